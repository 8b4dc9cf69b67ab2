#include "flatzinc/warm_start.hh"

#include <postpone/branch.hh>
#include <postpone/ready_made.hh>

#include <algorithm>
#include <ostream>
#include <unordered_map>

#include "automatic/declared.hh"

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

WarmStarts read_warm_starts(Model& model, const Annotations& annotations, std::ostream& warnings) {
  WarmStarts all;
  for (AST::Node* annotation : annotations) {
    const std::vector<AST::Node*>& arguments = annotation->getCall()->getArgs(2)->a;
    const std::vector<AST::Node*>& values = arguments[1]->getArray()->a;
    // MiniZinc allows fewer values than variables.
    const auto size = static_cast<int>(std::min(values.size(), arguments[0]->getArray()->a.size()));
    if (size == 0) {
      continue;
    }
    if (values.front()->isBool()) {
      all.push_back({{},
                     model.arg2boolvarargs(arguments[0]).slice(0, 1, size),
                     model.arg2boolargs(arguments[1]).slice(0, 1, size)});
    } else if (values.front()->isInt()) {
      all.push_back({model.arg2intvarargs(arguments[0]).slice(0, 1, size),
                     {},
                     model.arg2intargs(arguments[1]).slice(0, 1, size)});
    } else {
      warnings << "Warning, ignored warm_start: it takes integer and Boolean variables only\n";
    }
  }
  return all;
}

void post_warm_starts(Gecode::Home home, const WarmStarts& starts) {
  for (const auto& [ints, bools, values] : starts) {
    if (ints.size() > 0) {
      post_near(home, ints, values);
    } else {
      label(home, bools, Gecode::BOOL_VAR_NONE(), near(values));
    }
  }
}

std::vector<int> values_by_decision(Model& model, const WarmStarts& starts) {
  using detail::Variable;
  std::unordered_map<Variable, int, Variable::Hash> given;
  for (const auto& [ints, bools, values] : starts) {
    for (int i = 0; i < values.size(); ++i) {
      given.emplace(ints.size() > 0 ? Variable(ints[i]) : Variable(bools[i]), values[i]);
    }
  }
  const detail::Declared& x = detail::Declared::in(model);
  std::vector<int> all(x.decisions(), detail::no_value);
  for (int position = 0; position < x.decisions(); ++position) {
    // A variable may be among the decisions twice, and counts once.
    if (const auto entry = given.extract(x[position])) {
      all[position] = entry.mapped();
    }
  }
  return all;
}

}  // namespace postpone::flatzinc
