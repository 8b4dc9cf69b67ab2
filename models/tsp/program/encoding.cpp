#include "tsp/program/encoding.hh"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <numeric>

#include "tsp/program/check.hh"

namespace postpone::tsp {
namespace {

/// A route leaves each city at most once, so it is no shorter than this.
double least_length(const Problem& problem) {
  double sum = 0;
  for (int from = 0; from < problem.instance.size; ++from) {
    double least = 0;
    problem.each_arc(from, [&](int, double distance) { least = std::min(least, distance); });
    sum += least;
  }
  return sum;
}

/// The range of lengths up to a ceiling. No arc of such a route is longer than the range is wide.
struct Range {
  double least;
  double ceiling;

  double width() const { return ceiling - least; }
  /// What the integers must hold: a route starts at length 0.
  double reach() const { return std::max(ceiling, 0.0) - least; }
  bool admits(double distance) const { return distance <= width() * (1 + 1e-12); }
};

/// The greatest common divisor of decimal numbers.
class Divisor {
 public:
  void add(double number) {
    constexpr double exact_below = 9e15;
    for (; exact_; power_ *= 10, multiple_ *= 10) {
      const double scaled = std::abs(number) * power_;
      exact_ =
          scaled < exact_below && static_cast<double>(multiple_) < exact_below && power_ <= 1e15;
      // A decimal number is a few roundings away from the double that holds it.
      if (exact_ && std::abs(scaled - std::round(scaled)) <= std::min(1e-3, scaled * 1e-15)) {
        const std::int64_t whole = std::llround(scaled);
        multiple_ = multiple_ == 1 ? 1 : std::gcd(multiple_, whole);
        return;
      }
    }
  }

  std::optional<double> value() const {
    return exact_
               ? std::optional(static_cast<double>(std::max<std::int64_t>(multiple_, 1)) / power_)
               : std::nullopt;
  }

 private:
  bool exact_ = true;
  double power_ = 1;
  std::int64_t multiple_ = 0;
};

/// The unit in which the arcs of `range` are whole, if there is one.
std::optional<double> whole_unit(const Problem& problem, Range range) {
  Divisor divisor;
  for (int from = 0; from < problem.instance.size && divisor.value(); ++from) {
    problem.each_arc(from, [&](int, double distance) {
      if (range.admits(distance)) {
        divisor.add(distance);
      }
    });
  }
  return divisor.value();
}

/// The same, if the integers hold `range` in it.
std::optional<double> exact_unit(const Problem& problem, Range range) {
  const std::optional<double> unit = whole_unit(problem, range);
  return unit && range.reach() / *unit < max_tour_length + 0.5 ? unit : std::nullopt;
}

/// The finest power of ten in which the integers hold `range`, with room for the rounding.
double rounded_unit(Range range, int cities) {
  constexpr double least_exponent = -300;
  return std::pow(
      10, std::max(least_exponent,
                   std::ceil(std::log10(range.reach() /
                                        static_cast<double>(max_tour_length - 2 * cities)))));
}

/// The distances between two powers of two.
struct Magnitude {
  double least = no_arc;
  /// How much they add to the sum of each city's longest arc, over the smaller ones.
  double rise = 0;
};

std::map<int, Magnitude> magnitudes(const Problem& problem) {
  std::map<int, Magnitude> all;
  constexpr int lowest = -1074;
  std::vector<std::pair<double, double>> row(1024 - lowest, {no_arc, 0});
  for (int from = 0; from < problem.instance.size; ++from) {
    problem.each_arc(from, [&](int, double distance) {
      if (distance > 0) {
        auto& [least, most] = row[std::ilogb(distance) - lowest];
        least = std::min(least, distance);
        most = std::max(most, distance);
      }
    });
    double longest = 0;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (const auto [least, most] = std::exchange(row[k], {no_arc, 0}); most > 0) {
        Magnitude& magnitude = all[static_cast<int>(k)];
        magnitude.least = std::min(magnitude.least, least);
        magnitude.rise += most - std::exchange(longest, most);
      }
    }
  }
  return all;
}

/// It may use missing arcs, and ignores fixed edges.
Tour nearest_neighbour_route(const Problem& problem, const Route& route) {
  Tour tour(problem.instance.size);
  std::iota(tour.begin(), tour.end(), 0);
  auto first = tour.begin();
  auto last = tour.end();
  if (route.to) {
    std::iter_swap(--last, first + *route.to);
  }
  if (route.from && first != last) {
    std::iter_swap(first, std::find(first, last, *route.from));
  }
  for (; last - first > 1; ++first) {
    std::iter_swap(first + 1, std::min_element(first + 1, last, [&](int a, int b) {
                     return problem.distance(*first, a) < problem.distance(*first, b);
                   }));
  }
  return tour;
}

/// Makes `instance` dense, unless few of its arcs exist.
void fill_matrix(Instance& instance, std::size_t arcs) {
  const std::size_t size = instance.size;
  constexpr std::size_t sparse_below_one_in = 16;
  if (arcs * sparse_below_one_in < size * size) {
    instance.roads.leaving.resize(size);
    return;
  }
  instance.distances.assign(size * size, instance.missing);
  for (std::size_t city = 0; city < size; ++city) {
    instance.distances[city * size + city] = 0;
  }
}

}  // namespace

bool needs_no_encoding(const Problem& problem, const Route& route) {
  const Instance& instance = problem.instance;
  std::int64_t total = 0;
  for (auto row = instance.distances.begin(); row != instance.distances.end();
       row += instance.size) {
    total += std::accumulate(row, row + instance.size, 0, [](int most, int distance) {
      return std::max(most, std::abs(distance));
    });
  }
  return !route.open && !instance.distances.empty() && total <= max_tour_length;
}

std::vector<double> ceilings(const Problem& problem, const Route& route, const Tour& start) {
  const double least = least_length(problem);
  std::vector<double> below_gaps;
  double longest = 0;
  for (const auto& [exponent, magnitude] : magnitudes(problem)) {
    if (longest > 0 && !Range{least, longest}.admits(magnitude.least)) {
      below_gaps.push_back(longest);
    }
    longest += magnitude.rise;
  }
  if (exact_unit(problem, {least, longest})) {
    return {longest};
  }
  for (const Tour& tour : {start, nearest_neighbour_route(problem, route)}) {
    if (!tour.empty() && !find_fault(problem, route, tour)) {
      longest = std::min(longest, static_cast<double>(route_length(problem, route, tour)));
    }
  }
  std::vector<double> all{longest};
  for (auto gap = below_gaps.rbegin(); gap != below_gaps.rend(); ++gap) {
    if (*gap < all.front() && !exact_unit(problem, {least, all.front()})) {
      all.insert(all.begin(), *gap);
    }
  }
  return all;
}

std::optional<double> common_unit(const Problem& problem) {
  return whole_unit(problem, {0, no_arc});
}

double rounding_unit(const Problem& problem, double ceiling) {
  const Range range{least_length(problem), ceiling};
  return exact_unit(problem, range) ? 0 : rounded_unit(range, problem.instance.size);
}

void fix_ends(Instance& instance, const Route& route) {
  if (route.open && route.from) {
    instance.fixed_edges.emplace_back(instance.size - 1, *route.from);
  }
  if (route.to) {
    instance.fixed_edges.emplace_back(*route.to, instance.size - 1);
  }
}

Encoding encode(const Problem& problem, const Route& route, double ceiling) {
  const int cities = problem.instance.size;
  const Range range{least_length(problem), ceiling};
  const std::optional<double> exact = exact_unit(problem, range);
  Encoding encoding{{}, exact ? *exact : rounded_unit(range, cities), 0};
  const auto whole = [&](double distance) { return std::llround(distance / encoding.unit); };
  const int slack = exact ? 0 : (cities + 1) / 2;

  Instance& instance = encoding.instance;
  instance.size = cities + (route.open ? 1 : 0);
  instance.symmetric = problem.instance.symmetric;
  instance.fixed_edges = problem.instance.fixed_edges;
  instance.longest = whole(ceiling) + slack;
  instance.missing = static_cast<std::int32_t>(instance.longest - whole(range.least) + slack + 1);
  std::size_t arcs = 0;
  for (int from = 0; from < cities; ++from) {
    problem.each_arc(from, [&](int, double distance) { arcs += range.admits(distance) ? 1 : 0; });
  }
  fill_matrix(instance, arcs);
  const auto add = [&](int from, int to, double distance) {
    const auto rounded = static_cast<std::int32_t>(whole(distance));
    encoding.error =
        exact ? 0 : std::max(encoding.error, std::abs(rounded * encoding.unit - distance));
    if (instance.distances.empty()) {
      instance.roads.leaving[from].push_back({to, rounded});
    } else {
      instance.distances[static_cast<std::size_t>(from) * instance.size + to] = rounded;
    }
  };
  for (int from = 0; from < cities; ++from) {
    problem.each_arc(from, [&](int to, double distance) {
      if (range.admits(distance)) {
        add(from, to, distance);
      }
    });
    if (route.open) {
      add(from, cities, 0);
      add(cities, from, 0);
    }
  }
  fix_ends(instance, route);
  return encoding;
}

}  // namespace postpone::tsp
