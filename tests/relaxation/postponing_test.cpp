// Postponing by the reduced costs of plain models, against dynamic programming and stock Gecode.

#include <postpone/automatic.hh>
#include <postpone/branch.hh>

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <memory>

#include "automatic/learner/waves.hh"
#include "learning/linear_bound.hh"
#include "reading/solutions.hh"
#include "relaxation/root.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

/// Two knapsacks at once, with profits that follow the weights closely.
class Packing final : public IntMaximizeSpace {
 public:
  Packing(unsigned int seed, int items) : x(*this, items, 0, 1), total(*this, 0, 1'000'000) {
    Draw random(seed + 1);
    const IntArgs mass = random.numbers(items, 5, 40);
    const IntArgs volume = random.numbers(items, 1, 12);
    IntArgs profit = random.numbers(items, 0, 40);
    const int most_mass = 8 * items;
    const int most_volume = 2 * items;
    std::vector<std::vector<int>> best(most_mass + 1, std::vector<int>(most_volume + 1));
    for (int i = 0; i < items; ++i) {
      profit[i] += 10 * mass[i] + 30 * volume[i];
      for (int m = most_mass; m >= mass[i]; --m) {
        for (int v = most_volume; v >= volume[i]; --v) {
          best[m][v] = std::max(best[m][v], best[m - mass[i]][v - volume[i]] + profit[i]);
        }
      }
    }
    optimum = best.back().back();
    linear(*this, mass, x, IRT_LQ, most_mass);
    linear(*this, volume, x, IRT_LQ, most_volume);
    linear(*this, profit, x, IRT_EQ, total);
  }
  Packing(Packing& other) : IntMaximizeSpace(other), optimum(other.optimum) {
    x.update(*this, other.x);
    total.update(*this, other.total);
  }
  Space* copy() override { return new Packing(*this); }
  IntVar cost() const override { return total; }

  BoolVarArray x;
  IntVar total;
  int optimum;
};

/// An assignment problem, with no cost constraint.
class Matching final : public IntMinimizeSpace {
 public:
  Matching(unsigned int seed, int size) : x(*this, size, 0, size - 1) {
    Draw random(seed + 1);
    IntVarArgs costs;
    for (const IntVar& job : x) {
      costs << expr(*this, element(random.numbers(size, 0, 9999), job));
    }
    distinct(*this, x, IPL_DOM);
    total = expr(*this, sum(costs));
  }
  Matching(Matching& other) : IntMinimizeSpace(other) {
    x.update(*this, other.x);
    total.update(*this, other.total);
  }
  Space* copy() override { return new Matching(*this); }
  IntVar cost() const override { return total; }

  IntVarArray x;
  IntVar total;
};

template <class Model>
std::vector<int> costs_from(Search::Base<Model>& engine) {
  std::vector<int> all;
  while (const std::unique_ptr<Model> solution{engine.next()}) {
    all.push_back(solution->total.val());
  }
  return all;
}

template <class Model>
formula::Formula formula_of(Model& model) {
  model.status();
  detail::Numbering numbering;
  formula::Formula formula = reading::read_propagators(model, numbering);
  formula.objective = numbering.operand(detail::Variable(model.total)).value;
  formula.domains = numbering.domains();
  return formula;
}

/// Lots with a fixed charge and no limit. Its optimum is by Wagner and Whitin's recursion.
class Lots final : public IntMinimizeSpace {
 public:
  Lots(unsigned int seed, int periods) : total(*this, 0, 1'000'000) {
    Draw random(seed + 1);
    const IntArgs demand = random.numbers(periods, 5, 40);
    const IntArgs charge = random.numbers(periods, 40, 120);
    const IntVarArgs made(*this, periods, 0, 40 * periods);
    const IntVarArgs stock(*this, periods, 0, 40 * periods);
    const BoolVarArgs runs(*this, periods, 0, 1);
    std::vector<int> best{0};
    for (int last = 0; last < periods; ++last) {
      rel(*this, made[last] <= 40 * periods * runs[last]);
      rel(*this,
          stock[last] + demand[last] == made[last] + (last > 0 ? stock[last - 1] : LinIntExpr(0)));
      best.push_back(std::numeric_limits<int>::max());
      for (int first = last, lot = 0, holding = 0; first >= 0; --first) {
        holding += lot;
        lot += demand[first];
        best.back() = std::min(best.back(), best[first] + charge[first] + holding);
      }
    }
    optimum = best.back();
    rel(*this, total == sum(stock) + sum(charge, runs));
    x = BoolVarArray(*this, runs);
  }
  Lots(Lots& other) : IntMinimizeSpace(other), optimum(other.optimum) {
    x.update(*this, other.x);
    total.update(*this, other.total);
  }
  Space* copy() override { return new Lots(*this); }
  IntVar cost() const override { return total; }

  BoolVarArray x;
  IntVar total;
  int optimum;
};

TEST(Cuts, CloseTheGapOfFixedCharges) {
  for (unsigned int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Lots model(seed, 16);
    relaxation::Lp lp(relaxation::relax(formula_of(model), 1));
    ASSERT_EQ(lp.solve(ample_steps, std::numeric_limits<double>::infinity()),
              relaxation::Lp::End::optimal);
    EXPECT_LT(lp.objective(), 0.5 * model.optimum);
    ASSERT_EQ(relaxation::Root(lp).advance(ample_steps), relaxation::Lp::End::optimal);
    EXPECT_LE(lp.objective(), model.optimum + 0.01);
    EXPECT_GT(lp.objective(), 0.98 * model.optimum);
  }
}

/// No solution is taken, so that each bound must come from a core.
TEST(Waves, BoundAllThatLiesOutsideACore) {
  int cores = 0;
  for (unsigned int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Packing model(seed, 60);
    const formula::Formula formula = formula_of(model);
    learning::Learner learner(formula, 0);
    ASSERT_TRUE(learner.translate(ample_steps));
    relaxation::Lp lp(relaxation::relax(formula, -1));
    const relaxation::Lp::End end = relaxation::Root(lp).advance(ample_steps);
    const learning::Term cost = -learner.objective();
    learning::LinearBound& bound = learner.add_bound(lp, cost);
    const detail::RootSolution root{lp.relaxation(), bound.terms(), lp.columns(), lp.values(),
                                    lp.certify(end).value()};
    detail::Waves waves(root, /*first_freed=*/1);
    learning::Solver& solver = learner.solver();
    solver.require({at_most(cost, -model.optimum)});
    solver.consult(&bound);
    learning::Solver::End outcome = learning::Solver::End::refuted;
    while (outcome == learning::Solver::End::refuted) {
      solver.assume(learning::Assumptions{solver.new_selector(), waves.subproblem(nullptr)});
      bound.start(learning::LinearBound::Style::prove);
      outcome = solver.search(ample_steps);
      if (outcome == learning::Solver::End::refuted) {
        ASSERT_LE(waves.widen(solver.core()), -model.optimum);
        ++cores;
      }
    }
    ASSERT_EQ(outcome, learning::Solver::End::solution);
    EXPECT_EQ(learner.store().trail().lower(learner.objective()), model.optimum);
  }
  EXPECT_GE(cores, 6);
}

TEST(AutomaticSearch, ProvesKnapsacksThatNeedTheRelaxation) {
  for (unsigned int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    Packing model(seed, 70);
    Gecode::branch(model, model.x, BOOL_VAR_NONE(), BOOL_VAL_MAX());
    AutoOptions options;
    options.without = seed == 1   ? std::set{Part::waves}
                      : seed == 2 ? std::set{Part::induced}
                                  : std::set<Part>{};
    bab::Auto<Packing> engine(&model, options);
    int last = 0;
    while (const std::unique_ptr<Packing> solution{engine.next()}) {
      last = solution->total.val();
      ASSERT_GE(engine.bound().value_or(model.optimum), model.optimum);
    }
    EXPECT_TRUE(engine.complete());
    EXPECT_EQ(last, model.optimum);
  }
}

TEST(AutomaticSearch, ProvesThatDutiesAreTooFew) {
  Draw model(1);
  const Matrix<BoolVarArgs> on(model.booleans(8 * 14), 14, 8);
  for (int person = 0; person < 8; ++person) {
    linear(model, on.row(person), IRT_LQ, 5);
  }
  for (int day = 0; day < 14; ++day) {
    linear(model, on.col(day), IRT_GQ, 3);
  }
  Gecode::branch(model, on.get_array(), BOOL_VAR_NONE(), BOOL_VAL_MAX());
  Search::NodeStop stop(100'000);
  AutoOptions options;
  options.stop = &stop;
  Auto<Draw> engine(&model, options);
  EXPECT_EQ(engine.next(), nullptr);
  EXPECT_TRUE(engine.complete());
}

/// The relaxation of an assignment problem is exact.
TEST(ReducedCosts, LeadStraightToAnOptimalAssignment) {
  for (unsigned int seed = 0; seed < 10; ++seed) {
    Matching stock(seed, 7);
    Gecode::branch(stock, stock.x, INT_VAR_NONE(), INT_VAL_MIN());
    Gecode::BAB<Matching> all(&stock);
    Matching model(seed, 7);
    postpone::branch(model, model.x, INT_VAR_SIZE_MIN(),
                     reduced_costs(model, model.x, model.total).within_absolute(0));
    Gecode::BAB<Matching> ranked(&model);
    EXPECT_EQ(costs_from(ranked), std::vector{costs_from(all).back()}) << seed;
  }
}

TEST(ReducedCosts, RankBooleansForAMaximum) {
  for (unsigned int seed = 0; seed < 6; ++seed) {
    Packing model(seed, 18);
    postpone::branch(model, model.x, BOOL_VAR_NONE(),
                     reduced_costs(model, model.x, model.total, Sense::maximize));
    bab::LDS<Packing> engine(&model);
    const std::vector<int> totals = costs_from(engine);
    EXPECT_GT(totals.front(), model.optimum / 2) << seed;
    EXPECT_EQ(totals.back(), model.optimum) << seed;
  }
}

TEST(ReducedCosts, RefuseOtherVariablesAndBearAFailedSpace) {
  Matching model(0, 4);
  const Ranking ranking = reduced_costs(model, model.x, model.total);
  EXPECT_THROW(postpone::branch(model, IntVarArgs(model, 2, 0, 3), INT_VAR_NONE(), ranking),
               InvalidRanking);
  Matching failed(0, 4);
  rel(failed, failed.total < 0);
  postpone::branch(failed, failed.x, INT_VAR_NONE(), reduced_costs(failed, failed.x, failed.total));
  EXPECT_EQ(failed.status(), SS_FAILED);
}

}  // namespace
}  // namespace postpone::test
