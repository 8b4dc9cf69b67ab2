#include "tsp/program/offsets.hh"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "tsp/program/encoding.hh"

namespace postpone::tsp {
namespace {

/// The distances in a unit in which they are whole, if there is one, so that differences are exact.
class Scaled {
 public:
  explicit Scaled(const Problem& problem) : problem_(problem), unit_(common_unit(problem)) {}

  double operator()(int from, int to) const {
    const double distance = from == to ? no_arc : problem_.distance(from, to);
    return unit_ ? std::round(distance / *unit_) : distance;
  }

  double unit() const { return unit_.value_or(1); }

 private:
  const Problem& problem_;
  std::optional<double> unit_;
};

struct Offsets {
  std::vector<double> rows;
  std::vector<double> columns;
};

/// Offsets that account for all of each arc in a minimum spanning forest of rows and columns. Any
/// forest would cancel true offsets, and this one avoids the huge stand-ins for missing arcs. The
/// least of each row would not do, since one row lacks the least column.
Offsets fit_offsets(const Scaled& distance, int size) {
  // Prim's algorithm. The rows come first, and then the columns.
  std::vector<double> offset(2 * size);
  std::vector<double> nearest(2 * size, no_arc);
  std::vector<int> parent(2 * size);
  std::vector<int> left(2 * size);
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty()) {
    const auto next = std::min_element(left.begin(), left.end(),
                                       [&](int a, int b) { return nearest[a] < nearest[b]; });
    const int line = *next;
    left.erase(next);
    offset[line] = nearest[line] == no_arc ? 0 : nearest[line] - offset[parent[line]];
    for (const int other : left) {
      if ((line < size) != (other < size)) {
        const double length = distance(std::min(line, other), std::max(line, other) - size);
        parent[other] = length < nearest[other] ? line : parent[other];
        nearest[other] = std::min(nearest[other], length);
      }
    }
  }
  return {{offset.begin(), offset.begin() + size}, {offset.begin() + size, offset.end()}};
}

/// A path saves the offset of its last row, or of its first column. This is what each city saves
/// less than the one that saves most, as that end, which goes on the arc that closes the path.
std::vector<double> close_path(const std::vector<double>& offsets, std::optional<int> end,
                               std::optional<int> other_end, long double& total) {
  double most = -no_arc;
  for (int city = 0; city < static_cast<int>(offsets.size()); ++city) {
    most = end.value_or(city) == city && city != other_end ? std::max(most, offsets[city]) : most;
  }
  total -= most;
  std::vector<double> closing(offsets.size());
  for (int city = 0; city < static_cast<int>(offsets.size()); ++city) {
    closing[city] = end || city == other_end ? 0 : most - offsets[city];
  }
  return closing;
}

/// A gap between the distances and their stand-ins is found only above 0.
void make_positive(Reduction& reduction) {
  std::vector<double>& matrix = reduction.problem.matrix;
  const std::size_t size = reduction.problem.instance.size;
  const double rise = 1 - *std::min_element(matrix.begin(), matrix.end());
  for (std::size_t at = 0; at < matrix.size(); ++at) {
    matrix[at] += at % (size + 1) == 0 ? 0 : rise;
  }
  reduction.offset -= static_cast<long double>(size) * rise;
}

}  // namespace

Reduction without_offsets(const Problem& problem, const Route& route) {
  const int cities = problem.instance.size;
  const bool symmetric = problem.instance.symmetric;
  const Scaled distance(problem);
  auto [rows, columns] = fit_offsets(distance, cities);
  for (int city = 0; symmetric && city < cities; ++city) {
    rows[city] = columns[city] = std::floor((rows[city] + columns[city]) / 2);
  }
  const int size = cities + (route.open ? 1 : 0);
  Reduction reduction{{numbered_cities(size)}, 0, distance.unit()};
  reduction.offset = std::accumulate(rows.begin(), rows.end(), 0.0L) +
                     std::accumulate(columns.begin(), columns.end(), 0.0L);
  Problem& reduced = reduction.problem;
  reduced.instance.symmetric = symmetric;
  auto& fixed = reduced.instance.fixed_edges = problem.instance.fixed_edges;
  const auto rest = [&, &rows = rows, &columns = columns](int from, int to) {
    return distance(from, to) - (rows[from] + columns[to]);
  };
  reduced.matrix.resize(static_cast<std::size_t>(size) * size);
  const auto at = [&](int from, int to) -> double& {
    return reduced.matrix[static_cast<std::size_t>(from) * size + to];
  };
  for (int from = 0; from < cities; ++from) {
    for (int to = 0; to < cities; ++to) {
      at(from, to) = from == to ? 0 : rest(from, to);
    }
  }
  // Every route has the fixed edges too. Two cities use theirs twice.
  for (const auto& [from, to] : fixed) {
    if (cities > 2 && at(from, to) != no_arc) {
      reduction.offset += std::exchange(at(from, to), 0);
      at(to, from) = symmetric ? 0 : at(to, from);
    }
  }
  if (route.open) {
    const std::vector<double> first = close_path(columns, route.from, route.to, reduction.offset);
    const std::vector<double> last = close_path(rows, route.to, route.from, reduction.offset);
    for (int city = 0; city < cities; ++city) {
      at(cities, city) = symmetric ? std::max(first[city], last[city]) : first[city];
      at(city, cities) = symmetric ? at(cities, city) : last[city];
    }
    fix_ends(reduced.instance, route);
  }
  make_positive(reduction);
  reduction.offset *= reduction.unit;
  return reduction;
}

}  // namespace postpone::tsp
