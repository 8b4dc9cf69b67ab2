// Every row and cut of the linear relaxation admits all of Gecode's solutions, at their cost.

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "learning/linear_bound.hh"
#include "reading/solutions.hh"
#include "relaxation/root.hh"

namespace postpone::test {
namespace {

using namespace Gecode;
using relaxation::Lp;

/// A drawn space with random costs on its variables.
struct Priced {
  explicit Priced(Draw& space) {
    list_by_gecode(*clone(space), solutions);
    reading::Tally tally;
    formula = formula_of(space, tally);
    formula.objective = static_cast<int>(formula.domains.size());
    formula.domains.push_back({{-100'000, 100'000}});
    formula::Linear sum{{},    {}, formula::Relation::equal, {*formula.objective, true}, {},
                        false, {}};
    for (const int variable : formula.declared) {
      const formula::Ranges& domain = formula.domains[variable];
      const bool is_moderate = domain.front().first > -100 && domain.back().last < 100;
      sum.factors.push_back(costs.emplace_back(is_moderate ? space.number(-9, 9) : 0));
      sum.x.push_back({variable, true});
    }
    formula.constraints.emplace_back(sum);
  }

  int cost(const std::vector<int>& solution) const {
    return std::inner_product(costs.begin(), costs.end(), solution.begin(), 0);
  }

  Solutions solutions;
  formula::Formula formula;
  std::vector<int> costs;
};

void expect_admitted(Lp& lp, const Priced& priced, const std::vector<int>& solution) {
  std::map<int, int> values;
  for (std::size_t k = 0; k < solution.size(); ++k) {
    values[priced.formula.declared[k]] = solution[k];
  }
  for (int column = 0; column < static_cast<int>(lp.columns().size()); ++column) {
    const auto& [lower, upper, meaning] = lp.relaxation().columns[column];
    if (meaning && values.count(meaning->variable) > 0) {
      const int own = values[meaning->variable];
      const int value = meaning->value ? static_cast<int>(own == *meaning->value) : own;
      ASSERT_TRUE(lower <= value && value <= upper);
      lp.set_bounds(column, value, value);
    }
  }
  ASSERT_EQ(lp.solve(ample_steps, std::numeric_limits<double>::infinity()), Lp::End::optimal)
      << testing::PrintToString(solution);
  const std::optional<relaxation::Certificate> certificate = lp.certify(Lp::End::optimal);
  if (certificate) {
    EXPECT_LE(certificate->cost_for(certificate->excess(lp.columns())), priced.cost(solution));
  }
}

class Relaxed : public testing::TestWithParam<Family> {
 protected:
  template <class Check>
  static void on_draws(unsigned int usual, Check check) {
    const auto [first, draws] = seeds(usual);
    for (unsigned int seed = first; seed < first + draws && !HasFailure(); ++seed) {
      SCOPED_TRACE(testing::Message() << "seed " << seed);
      Draw space(std::mt19937{seed}());
      GetParam().post(space);
      if (space.status() != SS_FAILED) {
        check(Priced(space));
      }
    }
  }
};

TEST_P(Relaxed, AdmitsEverySolution) {
  on_draws(16, [](const Priced& priced) {
    Lp lp(relaxation::relax(priced.formula, 1));
    const Lp::End end = relaxation::Root(lp).advance(ample_steps);
    ASSERT_TRUE(end == Lp::End::optimal ||
                (end == Lp::End::infeasible && priced.solutions.empty()));
    for (const std::vector<int>& solution : priced.solutions) {
      ASSERT_NO_FATAL_FAILURE(expect_admitted(lp, priced, solution));
    }
  });
}

TEST_P(Relaxed, AdmitsEverySolutionAfterProbing) {
  on_draws(8, [](const Priced& priced) {
    learning::Learner learner(priced.formula, static_cast<int>(priced.costs.size()));
    ASSERT_TRUE(learner.translate(ample_steps));
    Lp lp(relaxation::relax(priced.formula, 1));
    const learning::LinearBound& bound = learner.add_bound(lp, learner.objective());
    relaxation::Root(lp, [&](int literal) {
      return bound.probe(learner, literal);
    }).advance(ample_steps);
    for (const std::vector<int>& solution : priced.solutions) {
      ASSERT_NO_FATAL_FAILURE(expect_admitted(lp, priced, solution));
    }
  });
}

TEST_P(Relaxed, HasTheRootsCostAgainWhenRecalledAndInItsPricedPart) {
  on_draws(8, [](const Priced& priced) {
    constexpr double no_cutoff = std::numeric_limits<double>::infinity();
    Lp lp(relaxation::relax(priced.formula, 1));
    if (relaxation::Root(lp).advance(ample_steps) != Lp::End::optimal || priced.solutions.empty()) {
      return;
    }
    const double root = lp.objective();
    lp.remember();
    Lp light(lp.priced_part());
    ASSERT_EQ(light.solve(ample_steps, no_cutoff), Lp::End::optimal);
    EXPECT_NEAR(light.objective(), root, 0.1);

    ASSERT_NO_FATAL_FAILURE(expect_admitted(lp, priced, *priced.solutions.rbegin()));
    for (int column = 0; column < static_cast<int>(lp.columns().size()); ++column) {
      const relaxation::Column& whole = lp.relaxation().columns[column];
      lp.set_bounds(column, whole.lower, whole.upper);
    }
    lp.recall();
    ASSERT_EQ(lp.solve(ample_steps, no_cutoff), Lp::End::optimal);
    EXPECT_NEAR(lp.objective(), root, 0.1);
  });
}

/// The ceiling is tight, so that reduced costs remove values.
TEST_P(Relaxed, ExplainsItselfToTheLearner) {
  on_draws(8, [](const Priced& priced) {
    std::vector<int> costs{0};
    for (const std::vector<int>& solution : priced.solutions) {
      costs.push_back(priced.cost(solution));
    }
    std::sort(costs.begin(), costs.end());
    const int ceiling = costs[std::min<std::size_t>(costs.size() / 2, 10)];
    learning::Learner learner(priced.formula, static_cast<int>(priced.costs.size()));
    learner.store().check();
    ASSERT_TRUE(learner.translate(ample_steps));
    Lp lp(relaxation::relax(priced.formula, 1));
    learning::LinearBound& bound = learner.add_bound(lp, learner.objective());
    learner.solver().require({at_most(learner.objective(), ceiling)});
    learner.solver().consult(&bound);
    using Style = learning::LinearBound::Style;
    bound.start(ceiling % 2 == 0 ? Style::prove : Style::bound);
    const Solutions found = list_by_learner(learner);
    for (const std::vector<int>& solution : priced.solutions) {
      EXPECT_EQ(found.count(solution), priced.cost(solution) <= ceiling ? 1 : 0);
    }
  });
}

/// Those on which cuts are found.
Families cut_families() {
  return {
      {"knapsacks",
       [](Draw& d) {
         const BoolVarArgs x = d.booleans(9);
         for (int row = 0; row < 3; ++row) {
           linear(d, d.numbers(9, -6, 20), x, d.among({IRT_LQ, IRT_LQ, IRT_GQ}), d.number(20, 45));
         }
       }},
      {"integer_knapsacks",
       [](Draw& d) {
         const IntVarArgs x = d.integers(4, -1, 4);
         for (int row = 0; row < 2; ++row) {
           linear(d, d.numbers(4, -7, 13), x, d.among({IRT_LQ, IRT_GQ}), d.number(0, 30));
         }
       }},
      {"flows",
       [](Draw& d) {
         const IntVarArgs flow = d.integers(4, -1, 4);
         const BoolVarArgs open = d.booleans(4);
         for (int arc = 0; arc < 4; ++arc) {
           rel(d, flow[arc] <= d.number(2, 5) * open[arc]);
           rel(d, flow[arc] >= d.number(0, 3) * open[arc] - 1);
         }
         rel(d, flow[0] + flow[1] - flow[2] == d.number(0, 4));
         rel(d, d.number(1, 3) * flow[2] + flow[3] >= d.number(1, 5));
       }},
      {"conflicts",
       [](Draw& d) {
         const BoolVarArgs x = d.booleans(9);
         for (int pair = 0; pair < 24; ++pair) {
           const int first = d.number(0, 7);
           const BoolVar& second = x[d.number(first + 1, 8)];
           rel(d, x[first], d.number(0, 4) == 0 ? BOT_IMP : BOT_OR, second, 1);
         }
       }},
      {"loose_tables",
       [](Draw& d) {
         const IntVarArgs x = d.integers(5, 0, 2);
         for (int table = 0; table < 8; ++table) {
           TupleSet allowed(2);
           for (int pair = 0; pair < 9; ++pair) {
             if (d.number(0, 4) > 0) {
               allowed.add({pair / 3, pair % 3});
             }
           }
           allowed.finalize();
           const int first = d.number(0, 3);
           extensional(d, IntVarArgs{x[first], x[d.number(first + 1, 4)]}, allowed);
         }
       }},
      {"subtours", [](Draw& d) { circuit(d, d.integers(6, 0, 5)); }},
      {"timed_round",
       [](Draw& d) {
         const IntVarArgs next = d.integers(3, 0, 2);
         const IntVarArgs arrival = d.integers(3, 0, 7);
         circuit(d, next);
         for (int i = 0; i < 3; ++i) {
           const LinIntExpr leaves = i == 0 ? LinIntExpr(0) : LinIntExpr(arrival[i]);
           rel(d, element(arrival, next[i]) >= leaves + element(d.numbers(3, 0, 3), next[i]));
         }
       }},
      {"energy", [](Draw& d) {
         const IntVarArgs start = d.integers(4, 0, 6);
         const IntArgs durations = d.numbers(4, 1, 3);
         cumulative(d, d.number(2, 3), start, durations, d.numbers(4, 1, 2));
       }}};
}

INSTANTIATE_TEST_SUITE_P(Numbers, Relaxed, testing::ValuesIn(number_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Globals, Relaxed, testing::ValuesIn(global_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Tasks, Relaxed, testing::ValuesIn(task_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Sets, Relaxed, testing::ValuesIn(set_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Cuts, Relaxed, testing::ValuesIn(cut_families()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace postpone::test
