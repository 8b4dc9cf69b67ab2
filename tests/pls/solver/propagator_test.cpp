#include "pls/solver/propagator.hh"

#include <gtest/gtest.h>

#include <memory>
#include <vector>

#include "brute_force.hh"
#include "driver/random.hh"

namespace postpone::pls {
namespace {

using Gecode::IntVar;
using Gecode::IntVarArgs;

/// The holes of a square, under our propagator or under Gecode's own constraints.
class Holes : public Gecode::Space {
 public:
  Holes(const Candidates& candidates, bool stock)
      : x(*this, candidates.holes(), 0, candidates.square().order - 1) {
    if (stock) {
      post_stock(candidates.square());
    } else {
      latin_square(*this, x, LocalFilter(*this, candidates));
    }
  }
  Holes(Holes& other) : Space(other) { x.update(*this, other.x); }
  Space* copy() override { return new Holes(*this); }

  std::vector<std::vector<int>> domains() const {
    std::vector<std::vector<int>> all(x.size());
    for (int i = 0; i < x.size(); ++i) {
      for (Gecode::IntVarValues value(x[i]); value(); ++value) {
        all[i].push_back(value.val());
      }
    }
    return all;
  }

  Gecode::IntVarArray x;

 private:
  /// Each row is channelled to the columns of its symbols, which the third view makes distinct.
  void post_stock(const Square& square) {
    const int n = square.order;
    IntVarArgs cells;
    int next = 0;
    for (const int symbol : square.cells) {
      cells << (symbol == hole ? x[next++] : IntVar(*this, symbol, symbol));
    }
    IntVarArgs columns(*this, n * n, 0, n - 1);
    for (int i = 0; i < n; ++i) {
      channel(*this, cells.slice(i * n, 1, n), columns.slice(i * n, 1, n), Gecode::IPL_DOM);
      distinct(*this, cells.slice(i * n, 1, n), Gecode::IPL_DOM);
      distinct(*this, cells.slice(i, n, n), Gecode::IPL_DOM);
      distinct(*this, columns.slice(i, n, n), Gecode::IPL_DOM);
    }
  }
};

/// A square whose first row, first column and symbol 0 are all open, among other holes. Those
/// three lines are as wide as the order.
Square with_three_wide_lines(int order, Random& random) {
  Square square = generate({order, order * order / 6 + 6 * order, true, false, random.next()});
  for (int cell = 0; cell < order * order; ++cell) {
    if (cell < order || cell % order == 0 || square.cells[cell] == 0) {
      square.cells[cell] = hole;
    }
  }
  return square;
}

/// Dives at random under both models, for at most `steps`. Returns whether they failed.
bool dive_side_by_side(const Square& square, int steps, Random& random) {
  const Candidates candidates = Candidates::of(square).value();
  auto ours = std::make_unique<Holes>(candidates, false);
  Holes stock(candidates, true);
  while (true) {
    const bool failed = stock.status() == Gecode::SS_FAILED;
    EXPECT_EQ(ours->status() == Gecode::SS_FAILED, failed);
    if (failed || ours->failed()) {
      return true;
    }
    const std::vector<std::vector<int>> domains = stock.domains();
    EXPECT_TRUE(ours->domains() == domains);
    if (stock.x.assigned() || steps-- == 0 || testing::Test::HasFailure()) {
      return false;
    }
    ours.reset(static_cast<Holes*>(ours->clone()));
    for (int changes = 1 + random.below(3); changes > 0;) {
      const int i = random.below(candidates.holes());
      if (domains[i].size() > 1) {
        const int symbol = domains[i][random.below(static_cast<int>(domains[i].size()))];
        const Gecode::IntRelType relation = random.below(2) == 0 ? Gecode::IRT_EQ : Gecode::IRT_NQ;
        rel(*ours, ours->x[i], relation, symbol);
        rel(stock, stock.x[i], relation, symbol);
        --changes;
      }
    }
  }
}

TEST(Propagator, ReachesGecodesFixpointOnSmallSquares) {
  Random random(1);
  int failed = 0;
  constexpr int dives = 300;
  for (int seed = 0; seed < dives; ++seed) {
    const int order = 4 + seed % 9;
    const Square square = generate({order, order * order * 6 / 10, false, false, random.next()});
    failed += dive_side_by_side(square, 1000, random);
  }
  EXPECT_GT(failed, 20);
  EXPECT_LT(failed, dives - 20);
}

TEST(Propagator, ReachesGecodesFixpointAtEachWordSize) {
  Random random(2);
  for (const int order : {32, 33, 64, 65, max_order}) {
    SCOPED_TRACE(order);
    const Square square = with_three_wide_lines(order, random);
    ASSERT_EQ(Candidates::of(square)->width(), order);
    dive_side_by_side(square, 3000 / order, random);
  }
}

}  // namespace
}  // namespace postpone::pls
