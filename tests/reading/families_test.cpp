// The formula that is read from a space has the solutions of that space: as it was posted, at the
// root, and after random decisions, since a propagator rewrites itself as it runs.

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "reading/solutions.hh"

namespace postpone::test {
namespace {

Solutions list_by_formula(const Draw& space, bool& whole) {
  reading::Tally tally;
  const formula::Formula formula = formula_of(space, tally);
  for (const auto& [verdict, count] : tally) {
    // Gecode's own intermediate sets have no bounds until it has propagated.
    using Outcome = reading::Verdict::Outcome;
    whole = whole && verdict.outcome == Outcome::read;
    EXPECT_TRUE(verdict.outcome == Outcome::read ||
                (verdict.outcome == Outcome::too_large && !space.stable()))
        << verdict.name;
  }
  learning::Learner learner(formula, static_cast<int>(formula.declared.size()));
  EXPECT_TRUE(learner.translate(ample_steps));
  return list_by_learner(learner);
}

/// False if `space` fails, or has nothing left to decide.
bool decide(Draw& space) {
  detail::Variables open;
  std::copy_if(space.variables.begin(), space.variables.end(), std::back_inserter(open),
               [](const detail::Variable& x) { return !x.assigned(); });
  if (open.empty()) {
    return false;
  }
  const detail::Variable x = open[space.number(0, static_cast<int>(open.size()) - 1)];
  const int value = x.value(space.number(0, static_cast<int>(x.size()) - 1));
  return space.flip() ? x.assign(space, value) : x.remove(space, value);
}

class Reader : public testing::TestWithParam<Family> {
 protected:
  /// Returns how many solutions the space has. It is propagated after it has been read.
  static std::size_t compare(Draw& space) {
    bool whole = true;
    const Solutions read = list_by_formula(space, whole);
    Solutions own;
    if (space.status() != Gecode::SS_FAILED) {
      list_by_gecode(*clone(space), own);
    }
    if (whole && GetParam().match == Family::Match::exact) {
      EXPECT_EQ(read, own);
    } else {
      EXPECT_TRUE(std::includes(read.begin(), read.end(), own.begin(), own.end()));
    }
    return own.size();
  }
};

TEST_P(Reader, GivesTheSolutionsOfTheSpace) {
  const auto [first, draws] = seeds(24);
  unsigned int with_choice = 0;
  for (unsigned int seed = first; seed < first + draws && !HasFailure(); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    auto space = std::make_unique<Draw>(std::mt19937(seed)());
    GetParam().post(*space);
    if (space->failed() || compare(*space) == 0) {
      continue;
    }
    for (int depth = 0; !HasFailure(); ++depth) {
      SCOPED_TRACE(testing::Message() << "after " << depth << " decisions");
      // Some propagators tidy themselves when they are copied.
      space = space->flip() ? clone(*space) : std::move(space);
      with_choice += compare(*space) > 1 && depth == 0 ? 1 : 0;
      if (!decide(*space) || space->status() == Gecode::SS_FAILED) {
        break;
      }
    }
  }
  EXPECT_GE(with_choice, draws / 8);
}

INSTANTIATE_TEST_SUITE_P(Numbers, Reader, testing::ValuesIn(number_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Globals, Reader, testing::ValuesIn(global_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Tasks, Reader, testing::ValuesIn(task_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Sets, Reader, testing::ValuesIn(set_families()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace postpone::test
