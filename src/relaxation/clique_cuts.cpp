// Of literals that exclude each other in pairs, at most one is true.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <set>
#include <utility>

#include "relaxation/cuts.hh"

namespace postpone::relaxation {

Conflicts::Conflicts(Lp& lp) : cliques_of_(2 * lp.columns().size()), rivals_(cliques_of_.size()) {
  for (const Row& row : lp.relaxation().rows) {
    add_clique(lp, row, 1);
    add_clique(lp, row, -1);
    lp.charge(10 + 4 * row.entries.size());
  }
}

/// The heaviest literals of that side of the row, for as long as no two fit.
void Conflicts::add_clique(const Lp& lp, const Row& row, Wide sign) {
  Wide room = sign > 0 ? row.upper : -row.lower;
  std::vector<std::pair<Wide, int>> weighted;
  for (const auto& [column, factor] : row.entries) {
    const auto& [lower, upper, meaning] = lp.columns()[column];
    const Wide weight = sign * factor;
    room -= std::min(weight * lower, weight * upper);
    if (lower == 0 && upper == 1) {
      weighted.emplace_back(std::abs(weight), 2 * column + (weight < 0 ? 1 : 0));
    }
  }
  std::sort(weighted.rbegin(), weighted.rend());
  std::size_t size = 1;
  while (size < weighted.size() && weighted[size - 1].first + weighted[size].first > room) {
    ++size;
  }
  if (size > 1) {
    std::vector<int>& clique = cliques_.emplace_back();
    for (std::size_t k = 0; k < size; ++k) {
      clique.push_back(weighted[k].second);
      cliques_of_[clique.back()].push_back(static_cast<int>(cliques_.size()) - 1);
    }
  }
}

void Conflicts::add(const Lp& lp, int literal, const std::vector<Implied>& implied) {
  for (const auto& [column, sign, least] : implied) {
    if (column != literal / 2 && lp.columns()[column].lower == 0 &&
        lp.columns()[column].upper == 1 && least == (sign > 0 ? 1 : 0)) {
      const int rival = 2 * column + (sign > 0 ? 1 : 0);
      rivals_[literal].push_back(rival);
      rivals_[rival].push_back(literal);
    }
  }
}

/// Greedily, by falling value. A literal's mark is the number of the clique's first members that
/// it conflicts with, and is 0 between calls.
std::vector<int> Conflicts::grow(Lp& lp, int seed, std::vector<int>& marks) const {
  std::vector<int> clique;
  std::vector<int> candidates;
  const auto take = [&](int literal) {
    const auto size = static_cast<int>(clique.size());
    clique.push_back(literal);
    const auto mark = [&](const std::vector<int>& others) {
      lp.charge(others.size() / 2);
      for (const int other : others) {
        if (other != literal && marks[other] == size) {
          marks[other] = size + 1;
          if (size == 0) {
            candidates.push_back(other);
          }
        }
      }
    };
    for (const int known : cliques_of_[literal]) {
      mark(cliques_[known]);
    }
    mark(rivals_[literal]);
  };
  take(seed);
  std::sort(candidates.begin(), candidates.end(), [&](int a, int b) {
    return std::pair(value_of(lp, a), b) > std::pair(value_of(lp, b), a);
  });
  lp.charge(5 * candidates.size());
  double weight = value_of(lp, seed);
  for (const int candidate : candidates) {
    // Those of value 0 only make a cut stronger.
    if (value_of(lp, candidate) < rounding_slack && weight <= 1 + rounding_slack) {
      break;
    }
    if (marks[candidate] == static_cast<int>(clique.size())) {
      weight += value_of(lp, candidate);
      take(candidate);
    }
  }
  for (const int candidate : candidates) {
    marks[candidate] = 0;
  }
  std::sort(clique.begin(), clique.end());
  return clique;
}

void Conflicts::separate(Lp& lp, Cuts& cuts) const {
  constexpr std::uint64_t most_work = 5'000'000;
  const std::uint64_t limit = lp.work() + most_work;
  std::vector<int> marks(cliques_of_.size());
  std::set<std::vector<int>> found;
  for (int seed = 0; seed < static_cast<int>(marks.size()) && lp.work() < limit; ++seed) {
    const double value = value_of(lp, seed);
    if (cliques_of_[seed].size() + rivals_[seed].size() < 2 || value < rounding_slack ||
        value > 1 - rounding_slack) {
      continue;
    }
    if (const auto [clique, is_new] = found.insert(grow(lp, seed, marks)); is_new) {
      Sum excess(-1);
      for (const int literal : *clique) {
        excess += term_of(literal);
      }
      offer_cut(lp, excess, cuts);
    }
  }
}

}  // namespace postpone::relaxation
