#include "flatzinc/warm_start.hh"

#include <postpone/branch.hh>
#include <postpone/ready_made.hh>

#include <algorithm>
#include <ostream>

namespace postpone::flatzinc {
namespace {

/// A variable with too many values to rank is only tried at the given one.
void post_near(Gecode::Home home, const Gecode::IntVarArgs& x, const Gecode::IntArgs& values) {
  const auto small = [](const Gecode::Space&, Gecode::IntVar variable, int) {
    return detail::domain_size(variable) <= most_ranked_values;
  };
  label(home, x, Gecode::INT_VAR_NONE(), near(values), small);
  const auto given = [values](const Gecode::Space&, Gecode::IntVar variable, int i) {
    return variable.in(values[i]) ? values[i] : variable.min();
  };
  Gecode::branch(home, x, Gecode::INT_VAR_NONE(), Gecode::INT_VAL(given));
}

}  // namespace

bool is_warm_start(AST::Node* annotation) { return annotation->isCall("warm_start"); }

bool post_warm_starts(Model& model, const Annotations& warm_starts,
                      const Gecode::BrancherGroup& group, std::ostream& warnings) {
  bool any = false;
  for (AST::Node* annotation : warm_starts) {
    const std::vector<AST::Node*>& arguments = annotation->getCall()->getArgs(2)->a;
    const std::vector<AST::Node*>& values = arguments[1]->getArray()->a;
    // MiniZinc allows fewer values than variables.
    const auto size = static_cast<int>(std::min(values.size(), arguments[0]->getArray()->a.size()));
    if (size == 0) {
      continue;
    }
    if (values.front()->isBool()) {
      label(model(group), model.arg2boolvarargs(arguments[0]).slice(0, 1, size),
            Gecode::BOOL_VAR_NONE(), near(model.arg2boolargs(arguments[1]).slice(0, 1, size)));
    } else if (values.front()->isInt()) {
      post_near(model(group), model.arg2intvarargs(arguments[0]).slice(0, 1, size),
                model.arg2intargs(arguments[1]).slice(0, 1, size));
    } else {
      warnings << "Warning, ignored warm_start: it takes integer and Boolean variables only\n";
      continue;
    }
    any = true;
  }
  return any;
}

}  // namespace postpone::flatzinc
