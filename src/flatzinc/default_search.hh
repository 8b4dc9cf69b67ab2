/// \file
/// The branchers for the variables that no annotation names.
#pragma once

#include <type_traits>
#include <unordered_set>
#include <utility>
#include <vector>

#include "flatzinc/model.hh"

namespace postpone::flatzinc {

class DefaultSearch {
 public:
  /// With `as_gecode`, ties between variables fall as in Gecode's own interpreter.
  explicit DefaultSearch(bool as_gecode = false);

  /// The variables of one annotation.
  struct Named {
    std::vector<Gecode::IntVar> ints;
    std::vector<Gecode::BoolVar> bools;
  };

  /// Notes that another brancher assigns `x`, and returns those of them that are unassigned.
  template <class Args>
  Args take(const Args& x) {
    if constexpr (std::is_same_v<Args, Gecode::IntVarArgs>) {
      named_.push_back({{x.begin(), x.end()}, {}});
    } else if constexpr (std::is_same_v<Args, Gecode::BoolVarArgs>) {
      named_.push_back({{}, {x.begin(), x.end()}});
    }
    Args open;
    for (const auto& variable : x) {
      taken_.insert(variable.varimp());
      if (!variable.assigned()) {
        open << variable;
      }
    }
    return open;
  }

  bool names(const Gecode::SetVar& x) const { return taken_.count(x.varimp()) > 0; }
  const std::vector<Named>& named() const { return named_; }

  /// Posts branchers for the other variables and the objective. When `enumerating`, the auxiliary
  /// variables, which are not output, get none, as each way to assign them would repeat a solution.
  void post(Model& model, bool enumerating) const;

  /// Posts branchers for those auxiliary variables.
  void post_auxiliaries(Model& model) const;

  std::pair<Gecode::TieBreak<Gecode::IntVarBranch>, Gecode::IntValBranch> ints;
  std::pair<Gecode::BoolVarBranch, Gecode::BoolValBranch> bools;
  std::pair<Gecode::SetVarBranch, Gecode::SetValBranch> sets;
  std::pair<Gecode::TieBreak<Gecode::FloatVarBranch>, Gecode::FloatValBranch> floats;
  /// One brancher selects among the integers and the Booleans, by failure count over size.
  bool merges_ints_and_bools = true;

 private:
  template <class Args>
  struct Open {
    Open() = default;
    /// Gecode's arrays cannot be moved.
    Open(const Open&) = default;

    Args shown;
    Args auxiliary;
  };

  template <class Args, class Array>
  Open<Args> open(const Array& all, const std::vector<bool>& marks, int objective = -1) const;
  void post_discrete(Gecode::Home home, const Gecode::IntVarArgs& x, const Gecode::BoolVarArgs& b,
                     const Gecode::SetVarArgs& s, bool merged) const;

  void post_float_check(Model& model) const;

  bool as_gecode_;
  std::unordered_set<const void*> taken_;
  std::vector<Named> named_;
};

/// Whether `model` has an auxiliary variable that is unassigned and has no brancher, or floats
/// that have yet to be checked.
bool has_open_auxiliaries(const Model& model);

}  // namespace postpone::flatzinc
