#include "ranking/groups.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "ranking/dominance.hh"

namespace postpone::detail {
namespace {

using Scores = std::vector<double>;
using Ends = std::vector<unsigned int>;

/// Some consecutive members, which a rule reorders in place.
struct Slice {
  unsigned int* base;
  unsigned int from;
  unsigned int to;

  unsigned int* begin() const { return base + from; }
  unsigned int* end() const { return base + to; }
};

void split(const Rule& rule, const Ranks& ranks, Slice slice, Ends& ends);
Scores weighted_sums(const Rule& rule, const Ranks& ranks, Slice slice);

void sort_by(const Scores& scores, Slice slice) {
  const auto before = [&](unsigned int a, unsigned int b) {
    return scores[a] < scores[b] || (scores[a] == scores[b] && a < b);
  };
  // Most domains are small, and there std::sort spends its time in calls to memmove.
  constexpr unsigned int small = 12;
  if (slice.to - slice.from > small) {
    std::sort(slice.begin(), slice.end(), before);
    return;
  }
  for (unsigned int* next = slice.begin() + 1; next < slice.end(); ++next) {
    for (unsigned int* at = next; at > slice.begin() && before(at[0], at[-1]); --at) {
      std::swap(at[0], at[-1]);
    }
  }
}

Scores numeric_scores(const Rule& rule, const Ranks& ranks, Slice slice) {
  return rule.kind == Rule::Kind::heuristic ? ranks[rule.heuristic]
                                            : weighted_sums(rule, ranks, slice);
}

/// One number for each value, equal exactly where `part` ties.
Scores scores_of_part(const Rule& part, const Ranks& ranks, Slice slice) {
  Scores scores =
      part.numeric() ? numeric_scores(part, ranks, slice) : Scores(ranks.front().size());
  if (part.numeric() && !part.ties) {
    return scores;
  }
  Ends ends;
  split(part, ranks, slice, ends);
  Slice group{slice.base, slice.from, slice.from};
  for (std::size_t g = 0; g < ends.size(); ++g) {
    group = {slice.base, group.to, ends[g]};
    const auto by_score = [&](unsigned int a, unsigned int b) { return scores[a] < scores[b]; };
    const double shared = part.numeric()
                              ? scores[*std::min_element(group.begin(), group.end(), by_score)]
                              : static_cast<double>(g);
    for (const unsigned int value : group) {
      scores[value] = shared;
    }
  }
  return scores;
}

Scores weighted_sums(const Rule& rule, const Ranks& ranks, Slice slice) {
  Scores sums(ranks.front().size());
  Scores magnitudes(sums.size());
  for (const Rule& part : rule.parts) {
    if (part.weight == 0) {
      continue;  // Even an infinite rank adds nothing.
    }
    const Scores scores = scores_of_part(part, ranks, slice);
    for (const unsigned int value : slice) {
      sums[value] += part.weight * scores[value];
      magnitudes[value] += std::abs(part.weight * scores[value]);
      if (std::isnan(sums[value])) {
        throw InvalidRank("postpone::weighted: the rank is NaN, a sum of opposite infinities");
      }
    }
  }
  sort_by(sums, slice);
  for (unsigned int k = slice.from + 1; k < slice.to; ++k) {
    const unsigned int before = slice.base[k - 1];
    const unsigned int value = slice.base[k];
    const double gap = sums[value] - sums[before];
    if (std::isfinite(gap) && gap <= rounding * std::max(magnitudes[value], magnitudes[before])) {
      sums[value] = sums[before];
    }
  }
  return sums;
}

void split_by_score(const Scores& scores, Slice slice, Ends& ends) {
  sort_by(scores, slice);
  for (unsigned int k = slice.from + 1; k < slice.to; ++k) {
    if (scores[slice.base[k]] != scores[slice.base[k - 1]]) {
      ends.push_back(k);
    }
  }
  ends.push_back(slice.to);
}

void split_in_turn(const Rule& rule, const Ranks& ranks, Slice slice, Ends& ends) {
  Ends coarse{slice.to};
  for (const Rule& part : rule.parts) {
    Ends fine;
    unsigned int from = slice.from;
    for (const unsigned int to : coarse) {
      split(part, ranks, {slice.base, from, to}, fine);
      from = to;
    }
    coarse.swap(fine);
  }
  ends.insert(ends.end(), coarse.begin(), coarse.end());
}

void split_by_dominance(const Rule& rule, const Ranks& ranks, Slice slice, Ends& ends) {
  Ranks criteria;
  for (const Rule& part : rule.parts) {
    criteria.push_back(scores_of_part(part, ranks, slice));
  }
  const Dominance dominance =
      rule.kind == Rule::Kind::pareto ? Dominance::no_worse_on_all : Dominance::better_on_all;
  split_by_score(dominance_layers(criteria, {slice.begin(), slice.end()}, dominance), slice, ends);
}

/// Merges the groups from `ends[first]` on by `ties`. With no `scores`, it is shown their numbers.
void merge_groups(const TieRule& ties, const Scores* scores, Slice slice, std::size_t first,
                  Ends& ends) {
  thread_local Scores spare;
  Scores sorted = std::move(spare);
  sorted.clear();
  for (std::size_t g = first; g < ends.size(); ++g) {
    sorted.resize(ends[g] - slice.from, scores != nullptr ? (*scores)[slice.base[ends[g] - 1]]
                                                          : static_cast<double>(g - first));
  }
  std::size_t merged = first;
  std::size_t start = 0;
  for (std::size_t g = first; g < ends.size(); ++g) {
    const std::size_t wanted = ties(sorted, start);
    while (g + 1 < ends.size() && ends[g] - slice.from < wanted) {
      ++g;
    }
    ends[merged++] = ends[g];
    start = ends[g] - slice.from;
  }
  ends.resize(merged);
  spare = std::move(sorted);
}

/// Reorders a slice that is not empty, and appends where its groups end.
void split(const Rule& rule, const Ranks& ranks, Slice slice, Ends& ends) {
  const std::size_t first = ends.size();
  const Scores sums =
      rule.kind == Rule::Kind::weighted ? weighted_sums(rule, ranks, slice) : Scores();
  const Scores* scores = nullptr;
  if (rule.numeric()) {
    scores = rule.kind == Rule::Kind::heuristic ? &ranks[rule.heuristic] : &sums;
    split_by_score(*scores, slice, ends);
  } else if (rule.kind == Rule::Kind::lexicographic) {
    split_in_turn(rule, ranks, slice, ends);
  } else {
    split_by_dominance(rule, ranks, slice, ends);
  }
  if (rule.ties) {
    merge_groups(rule.ties, scores, slice, first, ends);
  }
}

/// The rule whose ranks are the costs of `rule`'s groups, if there is one.
const Rule* cost_rule(const Rule& rule) {
  if (rule.kind == Rule::Kind::lexicographic) {
    return cost_rule(rule.parts.front());
  }
  return rule.ranks_are_costs ? &rule : nullptr;
}

void fill_regrets(const Scores& costs, Groups& groups) {
  const double best = *std::min_element(costs.begin(), costs.end());
  unsigned int k = 0;
  for (const unsigned int end : groups.ends) {
    double cheapest = costs[groups.members[k]];
    for (; k < end; ++k) {
      cheapest = std::min(cheapest, costs[groups.members[k]]);
    }
    // The first alternative is always free, so that a dive is never cut short.
    groups.regrets.push_back(
        groups.regrets.empty()
            ? 0
            : std::max(groups.regrets.back(), cheapest == best ? 0 : cheapest - best));
  }
}

}  // namespace

void make_groups(const Rule& rule, const Ranks& ranks, Groups& groups) {
  const auto size = static_cast<unsigned int>(ranks.front().size());
  groups.members.resize(size);
  std::iota(groups.members.begin(), groups.members.end(), 0U);
  groups.ends.clear();
  groups.regrets.clear();
  const Slice all{groups.members.data(), 0, size};
  if (rule.sorts_only()) {
    split_by_score(ranks[rule.heuristic], all, groups.ends);  // The usual case, in short.
    return;
  }
  split(rule, ranks, all, groups.ends);

  if (groups.ends.size() < size) {
    unsigned int from = 0;
    for (const unsigned int to : groups.ends) {
      std::sort(groups.members.begin() + from, groups.members.begin() + to);
      from = to;
    }
  }
  if (const Rule* costs = cost_rule(rule)) {
    if (costs->kind == Rule::Kind::heuristic) {
      fill_regrets(ranks[costs->heuristic], groups);
    } else {
      std::vector<unsigned int> spare = groups.members;
      fill_regrets(weighted_sums(*costs, ranks, {spare.data(), 0, size}), groups);
    }
  }
}

std::optional<unsigned int> member_of(const std::vector<int>& domain, std::optional<int> value) {
  const auto found = value ? std::lower_bound(domain.begin(), domain.end(), *value) : domain.end();
  if (found == domain.end() || *found != value) {
    return std::nullopt;
  }
  return static_cast<unsigned int>(found - domain.begin());
}

void put_first(std::optional<unsigned int> member, Groups& groups) {
  const auto first = groups.members.begin();
  const auto last = first + groups.ends.front();
  if (const auto at = std::find(first, last, member); at != last) {
    std::rotate(first, at, at + 1);
  }
}

void promote(std::optional<unsigned int> member, Groups& groups) {
  auto& [members, ends, regrets] = groups;
  const auto from = std::find(members.begin(), members.end(), member);
  const auto group = std::upper_bound(ends.begin(), ends.end(), from - members.begin());
  if (!member || group == ends.begin()) {
    return;
  }
  std::rotate(std::lower_bound(members.begin(), members.begin() + ends.front(), *member), from,
              from + 1);
  std::for_each(ends.begin(), group, [](unsigned int& end) { ++end; });
  if (group[0] == group[-1]) {
    if (!regrets.empty()) {
      regrets.erase(regrets.begin() + (group - ends.begin()));
    }
    ends.erase(group);
  }
}

}  // namespace postpone::detail
