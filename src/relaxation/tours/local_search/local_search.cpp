#include "relaxation/tours/local_search/local_search.hh"

#include <algorithm>
#include <array>

#include "relaxation/tours/local_search/descent.hh"
#include "relaxation/tours/local_search/ring.hh"

namespace postpone::relaxation::tours {

namespace {

using Cuts = std::array<int, 4>;

/// Four cities in the tour's order, a short random walk apart, so that the damage is local.
Cuts choose_cuts(const Ring& ring, const Neighbours& neighbours, std::mt19937& random) {
  constexpr int walk = 8;
  Cuts cuts{};
  int city = static_cast<int>(random() % ring.size());
  for (auto* cut = cuts.begin(); cut != cuts.end(); ++cut) {
    for (int step = 0; step < walk; ++step) {
      const std::size_t pick = random() % (neighbours[city].size() + 1);
      city = pick < neighbours[city].size() ? neighbours[city][pick] : ring.next(city);
    }
    while (std::find(cuts.begin(), cut, city) != cut) {
      city = ring.next(city);
    }
    *cut = city;
  }
  std::sort(cuts.begin(), cuts.end(),
            [&](int a, int b) { return ring.steps(0, a) < ring.steps(0, b); });
  return cuts;
}

/// The double bridge, which no single chain undoes. Returns the rise in cost.
std::int64_t kick(Ring& ring, const TourCosts& costs, const Cuts& cuts, Descent& descent) {
  std::int64_t rise = 0;
  for (const int city : cuts) {
    rise -= costs(city, ring.next(city));
    descent.wake(city);
    descent.wake(ring.next(city));
  }
  ring.exchange(cuts[0], cuts[1], cuts[2]);
  ring.exchange(cuts[0], cuts[1], cuts[3]);
  for (const int city : cuts) {
    rise += costs(city, ring.next(city));
  }
  return rise;
}

}  // namespace

Tour improve(Tour start, const TourCosts& costs, const Neighbours& neighbours, const Effort& effort,
             std::mt19937& random) {
  constexpr unsigned int steps_between_polls = 64;
  Ring ring(std::move(start));
  Descent descent(ring, costs, neighbours);
  std::int64_t cost = 0;
  for (const int city : ring.tour()) {
    cost += costs(city, ring.next(city));
    descent.wake(city);
  }
  for (unsigned int steps = 0; !descent.done(); ++steps) {
    if (steps % steps_between_polls == 0 && effort.enough(cost)) {
      return ring.tour();
    }
    cost -= descent.step();
    ring.commit();
  }
  const int kicks = ring.size() > static_cast<int>(Cuts().size()) ? effort.kicks : 0;
  for (int i = 0; i < kicks && !effort.enough(cost); ++i) {
    std::int64_t rise = kick(ring, costs, choose_cuts(ring, neighbours, random), descent);
    while (!descent.done()) {
      rise -= descent.step();
    }
    if (rise <= 0) {
      cost += rise;
      ring.commit();
    } else {
      ring.undo_to(0);
    }
  }
  return ring.tour();
}

}  // namespace postpone::relaxation::tours
