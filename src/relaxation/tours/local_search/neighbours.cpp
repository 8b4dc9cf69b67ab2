#include "relaxation/tours/local_search/neighbours.hh"

#include <algorithm>

namespace postpone::relaxation::tours {

Neighbours best_neighbours(int cities, int count, const RowScores& scores, const Budget& budget) {
  Neighbours neighbours(cities);
  std::vector<double> score(cities);
  const auto better = [&](int a, int b) { return score[a] < score[b]; };
  for (int from = 0; from < cities && !budget.expired(); ++from) {
    scores(from, score);
    std::vector<int>& best = neighbours[from];
    best.reserve(count + 1);
    // Starting after `from` spreads ties, so that equal cities do not all name the same few.
    for (int step = 1; step < cities; ++step) {
      const int to = from + step < cities ? from + step : from + step - cities;
      if (static_cast<int>(best.size()) == count) {
        if (!better(to, best.back())) {
          continue;
        }
        best.pop_back();
      }
      best.insert(std::upper_bound(best.begin(), best.end(), to, better), to);
    }
  }
  return neighbours;
}

Neighbours nearest_neighbours(const Distances& instance, int count, const Budget& budget) {
  const auto distances = [&](int from, std::vector<double>& scores) {
    for (int to = 0; to < instance.size; ++to) {
      scores[to] = instance.distance(from, to);
    }
  };
  return best_neighbours(instance.size, count, distances, budget);
}

std::int64_t nearest_bound(const Distances& instance, const Neighbours& nearest) {
  std::int64_t sum = 0;
  for (int city = 0; city < instance.size; ++city) {
    if (nearest[city].empty()) {
      return -max_tour_length - 1;
    }
    sum += instance.distance(city, nearest[city].front());
  }
  return sum;
}

}  // namespace postpone::relaxation::tours
