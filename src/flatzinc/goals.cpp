#include "flatzinc/goals.hh"

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

#include "flatzinc/error.hh"

namespace postpone::flatzinc {
namespace {

Gecode::IntVar as_integer(Model& model, AST::Node* x) {
  if (!x->isBool() && !x->isBoolVar()) {
    return model.arg2IntVar(x);
  }
  const Gecode::BoolVar holds = model.arg2BoolVar(x);
  const Gecode::IntVar number(model, 0, 1);
  Gecode::channel(model, holds, number);
  model.description().recorder.record_channel(holds, number);
  return number;
}

}  // namespace

bool is_goal_hierarchy(AST::Node* annotation) { return annotation->isCall("goal_hierarchy"); }

void read_goals(Model& model, const Annotations& hierarchies, std::ostream& warnings) {
  std::vector<AST::Call*> calls;
  for (AST::Node* hierarchy : hierarchies) {
    for (AST::Node* goal : hierarchy->getCall()->args->getArray()->a) {
      calls.push_back(goal->getCall());
    }
  }
  if (calls.empty()) {
    return;
  }
  const auto on_float = [](AST::Call* call) {
    return call->args->isFloatVar() || call->args->isFloat();
  };
  if (model.has_float_objective() || std::any_of(calls.begin(), calls.end(), on_float)) {
    warnings << "Warning, ignored goal_hierarchy: it takes integer and Boolean goals only\n";
    return;
  }
  std::vector<detail::Criterion> goals;
  for (AST::Call* call : calls) {
    const std::string& name = call->id;
    const bool least = name == "min_goal" || name == "int_min_goal";
    if (!least && name != "max_goal" && name != "int_max_goal" && name != "sat_goal") {
      throw InputError("goal_hierarchy: '" + name + "' is no goal");
    }
    goals.push_back({as_integer(model, call->args), least ? Sense::minimize : Sense::maximize});
  }
  if (model.optimizes()) {
    goals.push_back({model.iv[model.optVar()],
                     model.method() == Model::MIN ? Sense::minimize : Sense::maximize});
  }
  model.set_goals(goals);
}

}  // namespace postpone::flatzinc
