// Distances that are huge only by what every route shares, against brute force.

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <random>
#include <vector>

#include "tsp/program/check.hh"
#include "tsp/program/find_route.hh"
#include "tsp/solver/solve.hh"

namespace postpone::tsp {
namespace {

long double shortest(const Problem& problem, const Route& route) {
  Tour tour(problem.instance.size);
  std::iota(tour.begin(), tour.end(), 0);
  long double best = no_arc;
  do {
    if (!find_fault(problem, route, tour)) {
      best = std::min(best, route_length(problem, route, tour));
    }
  } while (std::next_permutation(tour.begin(), tour.end()));
  return best;
}

/// With `common`, all rows have one offset. Otherwise each row and column has its own.
Problem draw(std::mt19937_64& random, int size, bool symmetric, bool common) {
  const double sign = random() % 2 == 0 ? 1 : -1;
  std::vector<double> offsets(2 * size);
  for (double& offset : offsets) {
    offset = common ? sign * 5e11 : static_cast<double>(random() % 2'000'000'000'000) - 5e11;
  }
  Problem problem{numbered_cities(size), std::vector<double>(size * size)};
  problem.instance.symmetric = symmetric;
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const double distance = random() % 15 == 0
                                  ? (random() % 2 == 0 ? no_arc : 1e15)
                                  : offsets[from] + offsets[symmetric ? to : size + to] +
                                        static_cast<double>(random() % 50);
      problem.matrix[from * size + to] = from == to               ? 0
                                         : symmetric && to < from ? problem.distance(to, from)
                                                                  : distance;
    }
  }
  return problem;
}

TEST(Offsets, CostNoPrecision) {
  std::mt19937_64 random(23);
  driver::Run run;
  run.method = default_method(driver::Preset::fast);
  int exact = 0;
  constexpr int trials = 1000;
  for (int trial = 0; trial < trials; ++trial) {
    const int size = 2 + static_cast<int>(random() % 6);
    const bool common = trial % 4 < 2;
    Problem problem = draw(random, size, trial % 2 == 0, common);
    const std::vector<Route> routes{{}, {true, 0, 1}, {true}, {true, 1}, {true, std::nullopt, 0}};
    const Request request{routes[random() % routes.size()]};
    if (size > 4 && trial % 5 == 0) {
      problem.instance.fixed_edges.emplace_back(2, 3);
    }
    const long double best = shortest(problem, request.route);
    const Found found = find_route(problem, request, run);
    if (best == no_arc) {
      EXPECT_EQ(found.outcome.status, driver::Status::unsatisfiable) << trial;
      continue;
    }
    ASSERT_EQ(found.outcome.status, driver::Status::optimal) << trial;
    EXPECT_LE(route_length(problem, request.route, found.tour),
              best + 2 * (size + 1) * found.rounding)
        << trial;
    EXPECT_LE(found.bound, best) << trial;
    // A free end saves its own offset, which is then a true difference between paths.
    if (best < 5e14 &&
        (common || !request.route.open || (request.route.from && request.route.to))) {
      EXPECT_EQ(found.rounding, 0) << trial;
      EXPECT_EQ(found.claimed, best) << trial;
      ++exact;
    }
  }
  EXPECT_GT(exact, trials / 2);
}

}  // namespace
}  // namespace postpone::tsp
