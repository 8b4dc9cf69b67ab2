// The formula that is read from a space has the solutions of that space: as it was posted, at the
// root, and after random decisions, since a propagator rewrites itself as it runs.
//
// POSTPONE_FUZZ_SCALE multiplies the number of draws, and POSTPONE_FUZZ_SEED gives others.

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <set>

#include "learning/learner.hh"
#include "reading/draw.hh"
#include "reading/propagators.hh"

namespace postpone::test {
namespace {

using Solutions = std::set<std::vector<int>>;

unsigned int setting(const char* name, unsigned int usual) {
  const char* const text = std::getenv(name);
  return text != nullptr ? static_cast<unsigned int>(std::stoul(text)) : usual;
}

std::unique_ptr<Draw> clone(const Draw& space) {
  return std::unique_ptr<Draw>(static_cast<Draw*>(space.clone()));
}

void list_by_gecode(Draw& space, Solutions& all) {
  if (space.status() == Gecode::SS_FAILED) {
    return;
  }
  std::vector<int> values;
  for (std::size_t k = 0; k < space.variables.size(); ++k) {
    const detail::Variable x = space.variables[k];
    for (unsigned int which = 0; !x.assigned() && which < x.size(); ++which) {
      const std::unique_ptr<Draw> child = clone(space);
      if (child->variables[k].assign(*child, x.value(which))) {
        list_by_gecode(*child, all);
      }
    }
    if (!x.assigned()) {
      return;
    }
    values.push_back(x.min());
  }
  all.insert(values);
}

Solutions list_by_formula(const Draw& space, bool& whole) {
  detail::Numbering numbering;
  std::vector<int> declared;
  declared.reserve(space.variables.size());
  for (const detail::Variable& x : space.variables) {
    declared.push_back(numbering.operand(x).value);
  }
  reading::Tally tally;
  formula::Formula formula = reading::read_propagators(space, numbering, &tally);
  for (const auto& [verdict, count] : tally) {
    // Gecode's own intermediate sets have no bounds until it has propagated.
    using Outcome = reading::Verdict::Outcome;
    whole = whole && verdict.outcome == Outcome::read;
    EXPECT_TRUE(verdict.outcome == Outcome::read ||
                (verdict.outcome == Outcome::too_large && !space.stable()))
        << verdict.name;
  }
  formula.declared = declared;
  formula.domains = numbering.domains();
  const auto size = static_cast<int>(declared.size());
  learning::Learner learner(formula, size);
  constexpr std::uint64_t steps = 1'000'000'000;
  EXPECT_TRUE(learner.translate(steps));
  Solutions all;
  while (learner.solver().search(steps) == learning::Solver::End::solution) {
    std::vector<int> values;
    learning::Literals another;
    for (int position = 0; position < size; ++position) {
      values.push_back(learner.value(position));
      another.push_back(~learner.is_at_least(position, values.back()));
      another.push_back(learner.is_at_least(position, values.back() + 1LL));
    }
    all.insert(values);
    learner.solver().require(another);
  }
  return all;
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
  const unsigned int draws = 24 * setting("POSTPONE_FUZZ_SCALE", 1);
  const unsigned int first = 1'000'003 * setting("POSTPONE_FUZZ_SEED", 0);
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

std::string name_of(const testing::TestParamInfo<Family>& info) { return info.param.name; }

INSTANTIATE_TEST_SUITE_P(Numbers, Reader, testing::ValuesIn(number_families()), name_of);
INSTANTIATE_TEST_SUITE_P(Globals, Reader, testing::ValuesIn(global_families()), name_of);
INSTANTIATE_TEST_SUITE_P(Tasks, Reader, testing::ValuesIn(task_families()), name_of);
INSTANTIATE_TEST_SUITE_P(Sets, Reader, testing::ValuesIn(set_families()), name_of);

}  // namespace
}  // namespace postpone::test
