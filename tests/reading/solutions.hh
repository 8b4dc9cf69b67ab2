/// \file
/// All solutions of a drawn space, by Gecode and by its formula.
#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <vector>

#include "learning/learner.hh"
#include "reading/draw.hh"
#include "reading/propagators.hh"

namespace postpone::test {

struct Seeds {
  unsigned int first;
  unsigned int count;
};

/// POSTPONE_FUZZ_SCALE multiplies their number, and POSTPONE_FUZZ_SEED gives others.
Seeds seeds(unsigned int usual);

using Solutions = std::set<std::vector<int>>;

constexpr std::uint64_t ample_steps = 1'000'000'000;

std::unique_ptr<Draw> clone(const Draw& space);
/// It propagates `space`.
void list_by_gecode(Draw& space, Solutions& all);

/// Its declared variables are those that were drawn.
formula::Formula formula_of(const Draw& space, reading::Tally& tally);
/// All its declared variables are decisions.
Solutions list_by_learner(learning::Learner& learner);

}  // namespace postpone::test
