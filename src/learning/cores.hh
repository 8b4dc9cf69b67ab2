/// \file
/// Core-guided search (Gange et al., 2020). It assumes that each summand of the cost has its least
/// value. A core says that some cannot, which raises the bound, and their sum takes their place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "learning/penalties.hh"

namespace postpone::learning {

class Cores {
 public:
  /// It may throw TooLarge, and so may search().
  Cores(Learner& learner, Term cost);

  /// Something else has used the solver since the last search().
  void resume() { posed_ = false; }
  /// It never ends with End::refuted or End::missed.
  Solver::End search(std::uint64_t steps);

 private:
  /// The bound of a penalty that is a core by itself is raised by doubling steps.
  struct Raising {
    Term x;
    Wide step = 1;
    std::uint64_t last_conflict = 0;
  };

  /// The places of the penalties that are assumed. It admits more if there are none.
  std::vector<int> assumed();
  /// Admits more penalties to be assumed. False if all are.
  bool admit_more();
  void find_cliques();
  void pose();
  void take(const Literals& core);

  Learner& learner_;
  Solver& solver_;
  const Trail& trail_;
  Penalties penalties_;
  /// Only the first so many are assumed: a new sum waits until the others have no more cores (Berg
  /// and Järvisalo, 2017). Of those, only the ones of at least this weight.
  std::size_t admitted_;
  Wide stratum_ = 1;
  Literal selector_;
  std::optional<Raising> raising_;
  bool has_cliques_ = false;
  bool posed_ = false;
};

}  // namespace postpone::learning
