#include "automatic/neighbourhoods/selection.hh"

#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_set>
#include <utility>

#include "formula/graph.hh"

namespace postpone::detail {

namespace {

/// By decision. Branchers often go on to variables that would follow, and a neighbourhood that kept
/// those could change nothing.
std::vector<bool> implied_by_earlier_arrays(ThreadContext& context) {
  std::vector<bool> implied(context.declared().decisions());
  if (context.declared().source_of_decisions() == Source::model) {
    return implied;
  }
  const SpacePtr space = context.open_any();
  const Declared& x = Declared::in(*space);
  const Values& values = context.best().values;
  bool holds = true;
  for (int first = 0, end = 0; holds && first < x.decisions(); first = end) {
    do {
      implied[end] = x[end].assigned();
      ++end;
    } while (end < x.decisions() && !x.starts_array(end));
    for (int i = first; holds && i < end; ++i) {
      holds = values[i] == no_value || x[i].assign(*space, values[i]);
    }
    holds = holds && context.propagate(*space);
  }
  context.watchdog.calm();
  return implied;
}

}  // namespace

/// A growing subset of a scope.
class Selection::Chosen {
 public:
  Chosen(const Positions& all, std::size_t count, int variables)
      : scope(all), count_(std::min(count, all.size())), left_(variables) {
    for (const int position : scope) {
      left_[position] = true;
    }
  }

  std::size_t missing() const { return count_ - taken_.size(); }
  const std::vector<bool>& left() const { return left_; }
  const Positions& taken() const { return taken_; }

  /// False if the variable is taken or out of scope, or the set is full.
  bool take(int position) {
    if (missing() == 0 || !left_[position]) {
      return false;
    }
    left_[position] = false;
    taken_.push_back(position);
    return true;
  }

  /// One that is left. The set must not be full.
  int any(Random& random) const {
    for (;;) {
      if (const int position = random.among(scope); left_[position]) {
        return position;
      }
    }
  }

  /// Takes up to `count` of those left, by rising key.
  template <class Key>
  void take_least(std::size_t count, Key key) {
    std::vector<std::pair<double, int>> keyed;
    for (const int position : scope) {
      if (left_[position]) {
        keyed.emplace_back(key(position), position);
      }
    }
    const auto end = keyed.begin() + static_cast<std::ptrdiff_t>(std::min(count, missing()));
    std::partial_sort(keyed.begin(), end, keyed.end());
    std::for_each(keyed.begin(), end, [&](const auto& entry) { take(entry.second); });
  }

  const Positions& scope;

 private:
  std::size_t count_;
  std::vector<bool> left_;
  Positions taken_;
};

Selection::Selection(ThreadContext& context)
    : context_(context),
      random_(context.random),
      scopes_(1),
      rankings_(posted_rankings(context.root())) {
  const Declared& x = context.declared();
  const std::vector<bool> implied = implied_by_earlier_arrays(context);
  std::unordered_set<Variable, Variable::Hash> seen;
  std::vector<Positions> by_array;
  for (int i = 0; i < x.decisions(); ++i) {
    if (x.starts_array(i)) {
      arrays_.push_back({i, 0});
      by_array.emplace_back();
    }
    ++arrays_.back().size;
    const bool is_objective = x.has_objective() && x[i] == Variable(x.objective());
    if (!x[i].assigned() && !is_objective && !implied[i] && seen.insert(x[i]).second) {
      scopes_.front().push_back(i);
      by_array.back().push_back(i);
    }
  }
  // A search that goes item by item has many small arrays, which mean little apart.
  constexpr std::ptrdiff_t most_arrays = 8;
  if (x.source_of_decisions() != Source::model &&
      std::count_if(by_array.begin(), by_array.end(),
                    [](const Positions& array) { return !array.empty(); }) > most_arrays) {
    return;
  }
  constexpr std::size_t most_scopes = 4;
  constexpr std::size_t least_size = 4;
  for (Positions& array : by_array) {
    if (scopes_.size() < most_scopes && array.size() >= least_size &&
        array.size() < scopes_.front().size()) {
      scopes_.push_back(std::move(array));
    }
  }
}

std::optional<int> Selection::first_value(const Array& array, const Values& solution) {
  Values sorted(solution.begin() + array.first, solution.begin() + array.first + array.size);
  std::sort(sorted.begin(), sorted.end());
  const bool distinct = std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
  return distinct && 0LL + sorted.back() - sorted.front() == array.size - 1
             ? std::optional(sorted.front())
             : std::nullopt;
}

std::vector<Part> Selection::suitable(std::vector<Part> kinds) const {
  const auto is_out = [&](Part kind) {
    return scopes_.front().size() <= 1 || context_.shared.options.without.count(kind) > 0 ||
           !suits(kind, context_.best().values);
  };
  kinds.erase(std::remove_if(kinds.begin(), kinds.end(), is_out), kinds.end());
  return kinds;
}

bool Selection::suits(Part kind, const Values& solution) const {
  const Declared& x = context_.declared();
  const auto any_variable = [&](auto holds) {
    return std::any_of(scopes_.front().begin(), scopes_.front().end(),
                       [&](int position) { return holds(x[position]); });
  };
  switch (kind) {
    case Part::route:
      return std::any_of(arrays_.begin(), arrays_.end(), [&](const Array& array) {
        return array.size > 4 && first_value(array, solution);
      });
    case Part::ranked:
      return any_variable(
          [&](const Variable& v) { return rankings_.count(v.implementation()) > 0; });
    case Part::reorder:
      return any_variable([](const Variable& v) { return v.size() > 20; });
    case Part::linked:
      return context_.shared.learning.formula != nullptr;
    case Part::given:
      return context_.shared.options.keep > 0;
    default:
      return true;
  }
}

Positions Selection::choose(Part kind, const Positions& scope, const Values& solution,
                            std::size_t count) {
  Chosen chosen(scope, count, context_.declared().size());
  context_.charge(scope.size() / 2);
  switch (kind) {
    case Part::linked:
      linked(chosen);
      break;
    case Part::similar:
      similar(chosen, solution);
      break;
    case Part::route:
      route(chosen, solution);
      break;
    case Part::ranked:
      exchange(chosen, solution);
      break;
    default:
      break;
  }
  chosen.take_least(chosen.missing(), [&](int) { return random_.fraction(); });
  return chosen.taken();
}

/// Those that are nearest to one of them in the graph of the formula. A constraint is as long as
/// chance has it, and the longer the more variables it has.
void Selection::linked(Chosen& chosen) {
  const formula::Graph& graph = context_.graph();
  const std::vector<int>& declared = context_.shared.learning.formula->declared;
  std::vector<int> position_of(graph.constraints_of.size(), -1);
  for (const int position : chosen.scope) {
    position_of[declared[position]] = position;
  }
  std::vector<bool> reached(graph.constraints_of.size());
  std::vector<bool> entered(graph.variables_of.size());
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(0, declared[chosen.any(random_)]);
  std::uint64_t steps = reached.size() / 8;
  while (!queue.empty() && chosen.missing() > 0) {
    const auto [distance, variable] = queue.top();
    queue.pop();
    if (reached[variable]) {
      continue;
    }
    reached[variable] = true;
    if (position_of[variable] >= 0) {
      chosen.take(position_of[variable]);
    }
    for (const int constraint : graph.constraints_of[variable]) {
      const std::vector<int>& others = graph.variables_of[constraint];
      const double length = static_cast<double>(others.size()) * random_.fraction();
      for (std::size_t k = 0; k < others.size() && !entered[constraint]; ++k) {
        queue.emplace(distance + length * (1 + random_.fraction()), others[k]);
        steps += 4;
      }
      entered[constraint] = true;
    }
  }
  context_.charge_steps(steps);
}

/// Such as a window of time, or the contents of a few bins.
void Selection::similar(Chosen& chosen, const Values& solution) {
  const bool only_equal = random_.chance(0.5);
  for (std::size_t windows = 1 + random_.below(2), round = 0; chosen.missing() > 0 && round < 20;
       ++round) {
    const int pivot = solution[chosen.any(random_)];
    const auto equal = static_cast<std::size_t>(
        std::count_if(chosen.scope.begin(), chosen.scope.end(),
                      [&](int at) { return chosen.left()[at] && solution[at] == pivot; }));
    // A single bin has nothing to trade with.
    const std::size_t room = round == 0 && (only_equal || windows > 1 || equal >= chosen.missing())
                                 ? (chosen.missing() + 1) / 2
                                 : chosen.missing();
    chosen.take_least(only_equal ? std::min(equal, room) : room, [&](int position) {
      return std::abs(static_cast<double>(solution[position]) - pivot) + random_.fraction();
    });
  }
}

void Selection::route(Chosen& chosen, const Values& solution) {
  std::vector<std::pair<Array, int>> routes;
  for (const Array& array : arrays_) {
    if (const std::optional<int> offset = first_value(array, solution)) {
      routes.emplace_back(array, *offset);
    }
  }
  if (routes.empty()) {
    return;
  }
  const auto [next, offset] = random_.among(routes);
  const std::size_t length = 1 + chosen.missing() / (1 + random_.below(4));
  for (int tries = 0; tries < 10 && chosen.missing() > 0; ++tries) {
    auto node = static_cast<int>(random_.below(next.size));
    const std::size_t missing = chosen.missing();
    for (int steps = 0; steps < next.size && missing - chosen.missing() < length; ++steps) {
      for (const Array& parallel : arrays_) {
        if (parallel.size == next.size) {
          chosen.take(parallel.first + node);
        }
      }
      node = solution[next.first + node] - offset;
    }
  }
}

const RankedDomain& Selection::ranked(int position) {
  const auto [entry, is_new] = ranked_.try_emplace(position);
  if (is_new) {
    const auto ranking = rankings_.find(context_.declared()[position].implementation());
    if (ranking != rankings_.end()) {
      entry->second = ranking->second();
    }
  }
  return entry->second;
}

int Selection::tempting_value(int position) {
  const RankedDomain& groups = ranked(position);
  if (groups.empty()) {
    const Variable& x = context_.declared()[position];
    return x.value(random_.below(x.size()));
  }
  std::size_t group = 0;
  while (group + 1 < groups.size() && random_.chance(0.7)) {
    ++group;
  }
  return random_.among(groups[group]);
}

/// A chain of ejections: a free variable wants a value, so one that holds it is freed too.
void Selection::exchange(Chosen& chosen, const Values& solution) {
  std::vector<std::pair<int, int>> holders;
  for (const int position : chosen.scope) {
    holders.emplace_back(solution[position], position);
  }
  std::sort(holders.begin(), holders.end());
  for (std::size_t tries = 20 * chosen.missing(); tries > 0 && chosen.missing() > 0; --tries) {
    if (chosen.taken().empty() || tries % 16 == 0) {
      chosen.take(chosen.any(random_));
      continue;
    }
    const int wanting = random_.chance(0.5) ? chosen.taken().back() : random_.among(chosen.taken());
    const int value = tempting_value(wanting);
    const auto first = std::lower_bound(holders.begin(), holders.end(), std::pair(value, 0));
    const auto last = std::lower_bound(first, holders.end(), std::pair(value + 1, 0));
    if (first != last) {
      chosen.take(first[static_cast<std::ptrdiff_t>(random_.below(last - first))].second);
    }
  }
}

}  // namespace postpone::detail
