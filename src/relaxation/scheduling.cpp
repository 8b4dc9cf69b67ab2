// The energy of tasks on a resource.

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <deque>
#include <limits>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

/// The least that a task takes of its resource, over its whole duration.
Sum energy_of(Builder& b, const formula::Cumulative& c, std::size_t k) {
  const Wide usage = b.min(c.usage.at(k));
  const Wide duration = b.min(c.duration.at(k));
  if (b.min(c.present.at(k)) == 0) {
    return product(usage, duration) * b.value(c.present[k]);
  }
  return usage * b.value(c.duration[k]) + duration * (b.value(c.usage[k]) - usage);
}

/// By variable, a number that added to it is at most the objective.
using Tails = std::unordered_map<int, Wide>;

/// `earlier + gap <= later`
struct Precedence {
  int earlier;
  Wide gap;
};

/// Its other terms count as their least.
void add_precedences(const Builder& b, const formula::Linear& c, Wide sign,
                     std::unordered_multimap<int, Precedence>& before) {
  std::vector<std::pair<Operand, Wide>> terms{{c.total, -sign}};
  for (std::size_t k = 0; k < c.x.size(); ++k) {
    terms.emplace_back(c.x[k], sign * c.factors.at(k));
  }
  const auto least = [&](const auto& term) {
    return product(term.second, term.second > 0 ? b.min(term.first) : b.max(term.first));
  };
  Wide all = 0;
  for (const auto& term : terms) {
    all += least(term);
  }
  for (const auto& early : terms) {
    for (const auto& late : terms) {
      if (early.first.is_variable && late.first.is_variable && early.second == 1 &&
          late.second == -1) {
        before.emplace(late.first.value,
                       Precedence{early.first.value, all - least(early) - least(late)});
      }
    }
  }
}

/// By the later variable.
std::unordered_multimap<int, Precedence> precedences_of(const Builder& b) {
  std::unordered_multimap<int, Precedence> before;
  const auto add = [&](const formula::Linear& c) {
    constexpr std::size_t longest = 3;
    if (c.control.mode == formula::Control::Mode::always && c.x.size() <= longest &&
        c.relation != formula::Relation::unequal) {
      add_precedences(b, c, 1, before);
      if (c.relation == formula::Relation::equal) {
        add_precedences(b, c, -1, before);
      }
    }
  };
  for (const auto* c : b.formula().all<formula::Linear>()) {
    add(*c);
  }
  for (const auto* c : b.formula().all<formula::Comparison>()) {
    add({{1}, {c->x}, c->relation, c->y, c->control, false, {}});
  }
  for (const auto* c : b.formula().all<formula::Extremum>()) {
    for (const Operand x : c->extreme == formula::Extreme::maximum ? c->x : Operands()) {
      add({{1}, {x}, formula::Relation::at_most, c->result, {}, false, {}});
    }
  }
  return before;
}

/// Every path gives a valid tail, so the search for the longest may stop at any time.
Tails tails_of(const Builder& b, int objective) {
  constexpr Wide longest = Wide{1} << 32U;
  const std::unordered_multimap<int, Precedence> before = precedences_of(b);
  Tails tails{{objective, 0}};
  std::deque<int> changed{objective};
  for (std::size_t work = 0; !changed.empty() && work < 50 * before.size(); changed.pop_front()) {
    for (auto [at, last] = before.equal_range(changed.front()); at != last; ++at, ++work) {
      const Wide tail = tails[changed.front()] + at->second.gap;
      if (std::abs(tail) > longest) {
        continue;
      }
      const auto [known, is_new] = tails.try_emplace(at->second.earlier, tail);
      if (is_new || known->second < tail) {
        known->second = tail;
        changed.push_back(known->first);
      }
    }
  }
  return tails;
}

}  // namespace

void add_rows(Builder& b, const formula::Cumulative& c) {
  Resource resource{b.max(c.capacity), {}};
  Sum energy;
  Wide first = std::numeric_limits<int>::max();
  Wide last = -first;
  for (std::size_t k = 0; k < c.start.size(); ++k) {
    energy = std::move(energy) + energy_of(b, c, k);
    first = std::min(first, b.min(c.start[k]));
    last = std::max(last, b.max(c.start[k]) + b.max(c.duration[k]));
    if (b.min(c.present[k]) == 1 && b.min(c.duration[k]) > 0 && b.min(c.usage[k]) > 0) {
      resource.tasks.push_back(
          {b.value(c.start[k]), b.min(c.start[k]), b.min(c.duration[k]), b.min(c.usage[k])});
    }
  }
  b.result().resources.push_back(std::move(resource));
  b.at_most(energy - std::max<Wide>(last - first, 0) * b.value(c.capacity));
}

void add_makespan_energy(Builder& b) {
  const std::vector<const formula::Cumulative*> all = b.formula().all<formula::Cumulative>();
  if (all.empty() || !b.formula().objective) {
    return;
  }
  const Operand makespan{*b.formula().objective, true};
  const Tails tails = tails_of(b, makespan.value);
  for (const formula::Cumulative* c : all) {
    // Their shortest forms run from `first` until `rest` before the objective.
    Sum energy;
    std::optional<Wide> first;
    std::optional<Wide> rest;
    for (std::size_t k = 0; k < c->start.size(); ++k) {
      const auto tail = c->start[k].is_variable ? tails.find(c->start[k].value) : tails.end();
      if (const Wide duration = b.min(c->duration.at(k)); tail != tails.end()) {
        energy = std::move(energy) +
                 product(duration, b.min(c->usage.at(k))) * b.value(c->present.at(k));
        first = std::min(b.min(c->start[k]), first.value_or(b.min(c->start[k])));
        rest = std::min(tail->second - duration, rest.value_or(tail->second - duration));
      }
    }
    if (first && b.max(c->capacity) > 0) {
      b.at_most(energy - b.max(c->capacity) * (b.value(makespan) - *first - *rest));
    }
  }
}

}  // namespace postpone::relaxation
