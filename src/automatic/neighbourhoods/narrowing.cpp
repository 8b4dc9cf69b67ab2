#include "automatic/neighbourhoods/narrowing.hh"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iterator>
#include <vector>

namespace postpone::detail {
namespace {

Positions others(const Positions& scope, Positions free) {
  std::sort(free.begin(), free.end());
  Positions rest;
  std::set_difference(scope.begin(), scope.end(), free.begin(), free.end(),
                      std::back_inserter(rest));
  return rest;
}

}  // namespace

bool Narrowing::keep_others(const Positions& scope, const Positions& free) {
  return keep(others(scope, free));
}

bool Narrowing::keep(const Positions& kept) {
  return std::all_of(kept.begin(), kept.end(), [&](int i) {
    return !x_[i].in(solution_[i]) || x_[i].assign(space_, solution_[i]);
  });
}

bool Narrowing::keep_at_random(double probability) {
  Positions kept;
  for (int i = 0; i < x_.decisions() && (i == 0 || !x_.starts_array(i)); ++i) {
    if (context_.random.chance(probability)) {
      kept.push_back(i);
    }
  }
  return keep(kept);
}

bool Narrowing::keep_others_gradually(const Positions& scope, const Positions& free) {
  Positions waiting = others(scope, free);
  context_.random.shuffle(waiting);
  const auto open = [&](int i) { return !x_[i].assigned(); };
  while (!waiting.empty()) {
    if (!context_.propagate(space_)) {
      return false;
    }
    waiting.erase(std::remove_if(waiting.begin(), waiting.end(), std::not_fn(open)), waiting.end());
    const auto left = static_cast<std::size_t>(std::count_if(scope.begin(), scope.end(), open));
    if (left <= free.size()) {
      break;
    }
    const std::size_t batch = std::min(waiting.size(), 1 + (left - free.size()) / 5);
    const Positions kept(waiting.end() - static_cast<std::ptrdiff_t>(batch), waiting.end());
    waiting.resize(waiting.size() - batch);
    context_.charge(scope.size() / 10);
    if (!keep(kept)) {
      return false;
    }
  }
  return true;
}

bool Narrowing::keep_best_ranked(const Positions& free, Selection& selection) {
  const std::size_t wanted = 2 + context_.random.below(5);
  for (const int position : free) {
    std::vector<int> group;
    for (const std::vector<int>& tied : selection.ranked(position)) {
      if (group.size() >= wanted) {
        break;
      }
      group.insert(group.end(), tied.begin(), tied.end());
    }
    if (group.empty()) {
      continue;
    }
    if (std::count(group.begin(), group.end(), solution_[position]) == 0) {
      group.push_back(solution_[position]);
    }
    std::sort(group.begin(), group.end());
    if (!x_[position].restrict(space_, {group.data(), group.data() + group.size()})) {
      return false;
    }
  }
  return true;
}

Positions Narrowing::reordered(const Positions& scope) {
  Random& random = context_.random;
  Positions order = scope;
  random.shuffle(order);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return solution_[a] < solution_[b]; });
  const auto size = static_cast<std::ptrdiff_t>(order.size());
  for (std::size_t moves = 1 + random.below(4); moves > 0; --moves) {
    const auto from = static_cast<std::ptrdiff_t>(random.below(size));
    const auto reach = static_cast<std::ptrdiff_t>(std::pow(size, random.fraction()));
    const std::ptrdiff_t to =
        std::clamp<std::ptrdiff_t>(random.chance(0.5) ? from - reach : from + reach, 0, size - 1);
    const int moved = order[from];
    order.erase(order.begin() + from);
    order.insert(order.begin() + to, moved);
  }
  return order;
}

bool Narrowing::force_change(Positions free) {
  if (!context_.propagate(space_)) {
    return false;
  }
  if (std::any_of(free.begin(), free.end(), [&](int i) { return !x_[i].in(solution_[i]); })) {
    return true;
  }
  free.erase(std::remove_if(free.begin(), free.end(), [&](int i) { return x_[i].assigned(); }),
             free.end());
  if (free.empty()) {
    return false;
  }
  const int changed = context_.random.among(free);
  return x_[changed].remove(space_, solution_[changed]);
}

}  // namespace postpone::detail
