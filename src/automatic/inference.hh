/// \file
/// Works out what a model has not declared: its constraints, its decisions and its objective.
#pragma once

#include <postpone/options.hh>

#include <memory>
#include <optional>

#include "automatic/declared.hh"
#include "formula/formula.hh"

namespace postpone::detail {

/// Declares the variables that are read from `root`, which is propagated: as decisions if the model
/// has named none.
void declare_variables(Gecode::Space& root, Goal goal);
/// The same, and the costs in its objective are suggested.
std::shared_ptr<const formula::Formula> read_model(Gecode::Space& root, Goal goal);

/// For a formula that was made before `root` was narrowed or given another of its declared
/// variables as the objective. It is copied if that changes it.
std::shared_ptr<const formula::Formula> fitted(std::shared_ptr<const formula::Formula> formula,
                                               const Declared& root);

struct Objective {
  int position;
  Sense sense;
};

/// The declared variable that `constrain` moves past its value in `solution`, if any. The solution
/// has kept its auxiliaries.
std::optional<Objective> observe_objective(const Gecode::Space& root, Gecode::Space& solution);

/// What `constrain` has added to `space`, a clone of the root that has not been propagated since:
/// the propagators from `first_id` on, and the domains.
formula::Formula read_additions(Gecode::Space& space, unsigned int first_id);

}  // namespace postpone::detail
