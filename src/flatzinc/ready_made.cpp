#include "flatzinc/ready_made.hh"

#include <postpone/ready_made.hh>

#include <algorithm>
#include <unordered_set>
#include <variant>
#include <vector>

#include "flatzinc/error.hh"

namespace postpone::flatzinc {
namespace {

using Gecode::IntVar;
using Gecode::IntVarArgs;

/// The variables that a brancher has left to assign.
class Open {
 public:
  explicit Open(const IntVarArgs& x) {
    for (const IntVar& variable : x) {
      if (!variable.assigned()) {
        open_.insert(variable.varimp());
      }
    }
  }

  bool empty() const { return open_.empty(); }
  bool meets(const IntVarArgs& x) const {
    return std::any_of(x.begin(), x.end(),
                       [&](const IntVar& variable) { return open_.count(variable.varimp()) > 0; });
  }

  /// For a ranking that says nothing of them. That is no fault only if there are none.
  Ranking unranked(const char* cause) const {
    if (!open_.empty()) {
      throw InputError(cause);
    }
    return lowest(RankTable());
  }

 private:
  std::unordered_set<const void*> open_;
};

/// Absent if no cost constraint has any of the variables.
std::optional<Ranking> of_cost_constraints(const Model& model, const Open& open) {
  std::vector<WeightedRanking> parts;
  for (const auto& [x, ranking] : model.description().costs) {
    if (open.meets(x)) {
      parts.push_back({1, ranking});
    }
  }
  if (parts.empty()) {
    return open.empty() ? std::optional(lowest(RankTable())) : std::nullopt;
  }
  return parts.size() == 1 ? parts.front().ranking : weighted(parts).as_costs();
}

Ranking all_densities(Model& model, const Open& open) {
  const Recorder& recorder = model.description().recorder;
  std::vector<IntVarArgs> all;
  for (const formula::Constraint& constraint : recorder.formula().constraints) {
    const auto* const distinct = std::get_if<formula::Distinct>(&constraint);
    if (distinct != nullptr && !distinct->except) {
      all.push_back(recorder.numbering().int_vars(model, distinct->x));
    } else if (const auto* const priced = std::get_if<formula::PricedPermutation>(&constraint)) {
      all.push_back(recorder.numbering().int_vars(model, priced->x));
    }
  }
  return std::any_of(all.begin(), all.end(), [&](const IntVarArgs& x) { return open.meets(x); })
             ? densities(all)
             : open.unranked("densities need an all_different on these variables");
}

template <class Args>
std::optional<Ranking> for_any_variables(std::string_view name, Model& model, const Args& x) {
  if (name == "impacts") {
    return impacts(x);
  }
  if (name == "near") {
    return near();
  }
  if (name != "objective_bound" && name != "reduced_costs") {
    return std::nullopt;
  }
  if (!model.has_int_objective()) {
    throw InputError(name == "objective_bound"
                         ? "the objective's bound needs an integer objective"
                         : "reduced costs need an integer objective, or a postpone_circuit or a "
                           "postpone_assignment on these variables");
  }
  const IntVar total = model.iv[model.optVar()];
  const Sense sense = model.method() == Model::MIN ? Sense::minimize : Sense::maximize;
  return name == "objective_bound" ? objective_bound(total, sense)
                                   : reduced_costs(model, x, total, sense);
}

}  // namespace

std::optional<Ranking> ready_made(std::string_view name, Model& model, const IntVarArgs& x) {
  if (name == "reduced_costs") {
    if (std::optional<Ranking> known = of_cost_constraints(model, Open(x))) {
      return known;
    }
  }
  if (name == "densities") {
    return all_densities(model, Open(x));
  }
  return name == "occurrences" ? occurrences(x) : for_any_variables(name, model, x);
}

std::optional<Ranking> ready_made(std::string_view name, Model& model,
                                  const Gecode::BoolVarArgs& x) {
  return for_any_variables(name, model, x);
}

}  // namespace postpone::flatzinc
