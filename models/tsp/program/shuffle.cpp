#include "tsp/program/shuffle.hh"

#include <algorithm>
#include <vector>

#include "driver/random.hh"

namespace postpone::tsp {
namespace {

/// All that the solver reads, with city i as `number[i]`.
Instance renumbered(const Instance& instance, const std::vector<int>& number) {
  Instance image;
  image.size = instance.size;
  image.symmetric = instance.symmetric;
  image.longest = instance.longest;
  image.missing = instance.missing;
  if (!instance.distances.empty()) {
    const std::vector<int> city = inverse_of(number);
    image.distances.reserve(instance.distances.size());
    for (const int from : city) {
      for (const int to : city) {
        image.distances.push_back(instance.distance(from, to));
      }
    }
  }
  image.roads.leaving.resize(instance.roads.leaving.size());
  for (std::size_t from = 0; from < instance.roads.leaving.size(); ++from) {
    auto& row = image.roads.leaving[number[from]] = instance.roads.leaving[from];
    for (auto& road : row) {
      road.to = number[road.to];
    }
    std::sort(row.begin(), row.end(), [](const auto& a, const auto& b) { return a.to < b.to; });
  }
  for (const auto& [from, to] : instance.fixed_edges) {
    image.fixed_edges.emplace_back(number[from], number[to]);
  }
  return image;
}

void renumber(Tour& tour, const std::vector<int>& number) {
  for (int& city : tour) {
    city = number[city];
  }
}

}  // namespace

Result solve_shuffled(const Instance& instance, const driver::Run& run, Settings settings) {
  const std::vector<int> number = Random(run.seed).permutation(instance.size);
  renumber(settings.start, number);
  Result result = solve(renumbered(instance, number), run, settings);
  Tour& tour = result.tour;
  renumber(tour, inverse_of(number));
  std::rotate(tour.begin(), std::find(tour.begin(), tour.end(), 0), tour.end());
  return result;
}

}  // namespace postpone::tsp
