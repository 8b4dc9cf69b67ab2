#include "relaxation/tours/local_search/descent.hh"

#include <algorithm>
#include <array>

namespace postpone::relaxation::tours {

namespace {

constexpr int widest = 4;
/// How many continuations a chain of reversals tries at each depth.
constexpr std::array<int, 12> breadth{widest, 3, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1};
constexpr int exchange_depth = 6;

}  // namespace

Descent::Descent(Ring& ring, const TourCosts& costs, const Neighbours& neighbours)
    : ring_(ring), costs_(costs), candidates_(ring.size()), is_awake_(ring.size()) {
  for (int from = 0; from < ring.size(); ++from) {
    candidates_[from].reserve(neighbours[from].size());
    for (const int to : neighbours[from]) {
      candidates_[from].push_back({to, costs(from, to)});
    }
    std::stable_sort(candidates_[from].begin(), candidates_[from].end(),
                     [](Candidate a, Candidate b) { return a.cost < b.cost; });
  }
}

void Descent::wake(int city) {
  if (!std::exchange(is_awake_[city], 1)) {
    awake_.push_back(city);
  }
}

std::int64_t Descent::step() {
  const int city = awake_.back();
  awake_.pop_back();
  is_awake_[city] = 0;
  best_gain_ = 0;
  best_mark_ = ring_.mark();
  best_touched_ = 0;
  added_.clear();
  touched_.clear();
  if (costs_.symmetric()) {
    for (const int base : {ring_.previous(city), ring_.next(city)}) {
      if (best_gain_ == 0) {
        touched_.assign({base, city});
        chain_reversals(base, city, costs_(base, city), 0);
      }
    }
  }
  if (best_gain_ == 0) {
    chain_exchanges(city, costs_.symmetric() ? 1 : exchange_depth);
  }
  ring_.undo_to(best_mark_);
  for (std::size_t i = 0; i < best_touched_; ++i) {
    wake(touched_[i]);
  }
  return best_gain_;
}

void Descent::note(std::int64_t closed_gain) {
  if (closed_gain > best_gain_) {
    best_gain_ = closed_gain;
    best_mark_ = ring_.mark();
    best_touched_ = touched_.size();
  }
}

bool Descent::was_added(int a, int b) const {
  return std::any_of(added_.begin(), added_.end(), [&](std::pair<int, int> edge) {
    return edge == std::pair(a, b) || edge == std::pair(b, a);
  });
}

/// `gain` counts the edge from `base` to `loose` as removed. Joining `loose` to another city frees
/// one of that city's neighbours, which becomes the loose end.
void Descent::chain_reversals(int base, int loose, std::int64_t gain, int depth) {
  struct Option {
    int joined;
    int freed;
    std::int64_t gain;
  };
  const bool forward = ring_.next(base) == loose;
  std::array<Option, widest + 1> options{};
  int count = 0;
  for (const auto [joined, cost] : candidates_[loose]) {
    if (gain - cost <= best_gain_) {
      break;
    }
    const int freed = forward ? ring_.previous(joined) : ring_.next(joined);
    if (joined == base || freed == loose || was_added(joined, freed)) {
      continue;
    }
    options[count] = {joined, freed, gain - cost + costs_(joined, freed)};
    for (int i = count; i > 0 && options[i].gain > options[i - 1].gain; --i) {
      std::swap(options[i], options[i - 1]);
    }
    count = std::min(count + 1, breadth[depth]);
  }
  for (int i = 0; i < count; ++i) {
    const Option& option = options[i];
    const std::size_t mark = ring_.mark();
    ring_.flip(forward ? loose : option.freed, forward ? option.freed : loose);
    added_.emplace_back(loose, option.joined);
    touched_.push_back(option.joined);
    touched_.push_back(option.freed);
    note(option.gain - costs_(option.freed, base));
    if (depth + 1 < static_cast<int>(breadth.size())) {
      chain_reversals(base, option.freed, option.gain, depth + 1);
    }
    if (best_gain_ > 0) {
      return;
    }
    added_.pop_back();
    touched_.resize(touched_.size() - 2);
    ring_.undo_to(mark);
  }
}

/// Each link replaces the arcs that leave `loose`, `b` and `c`, and `c` becomes the loose end.
void Descent::chain_exchanges(int loose, int depth) {
  const int base = ring_.next(loose);
  std::int64_t gain = costs_(loose, base);
  for (; depth > 0; --depth) {
    int best_b = -1;
    int best_c = -1;
    std::int64_t best_open = 0;
    std::int64_t best_closed = best_gain_;
    for (const auto [after_b, first_cost] : candidates_[loose]) {
      if (gain - first_cost <= best_gain_) {
        break;
      }
      const int b = ring_.previous(after_b);
      if (after_b == base || was_added(b, after_b)) {
        continue;
      }
      const std::int64_t half = gain - first_cost + costs_(b, after_b);
      for (const auto [after_c, second_cost] : candidates_[b]) {
        if (half - second_cost <= best_gain_) {
          break;
        }
        const int c = ring_.previous(after_c);
        if (ring_.steps(loose, c) <= ring_.steps(loose, b) || was_added(c, after_c)) {
          continue;
        }
        const std::int64_t open = half - second_cost + costs_(c, after_c);
        const std::int64_t closed = open - costs_(c, base);
        if (closed > best_closed || (best_closed == best_gain_ && open > best_open)) {
          best_closed = std::max(best_closed, closed);
          best_open = open;
          best_b = b;
          best_c = c;
        }
      }
    }
    if (best_b < 0) {
      return;
    }
    added_.emplace_back(loose, ring_.next(best_b));
    added_.emplace_back(best_b, ring_.next(best_c));
    touched_.insert(touched_.end(),
                    {loose, base, best_b, ring_.next(best_b), best_c, ring_.next(best_c)});
    ring_.exchange(loose, best_b, best_c);
    note(best_closed);
    loose = best_c;
    gain = best_open;
  }
}

}  // namespace postpone::relaxation::tours
