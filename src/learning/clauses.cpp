#include "learning/clauses.hh"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace postpone::learning {

inline void Clauses::watch(Literal literal, Literal blocker, int place) {
  const Literal trigger = ~literal;
  Buckets& buckets = buckets_[trigger.view];
  if (buckets.empty()) {
    buckets = Buckets(trail_, trigger.view, static_cast<int>(lists_.size()));
    lists_.resize(buckets.end());
  }
  lists_[buckets.place_of(trigger.bound)].push_back({trigger.bound, blocker, place});
}

int Clauses::store(const Literals& clause, int learnt) {
  buckets_.resize(2 * static_cast<std::size_t>(trail_.variables()));
  const auto place = static_cast<int>(pool_.size());
  pool_.insert(pool_.end(), {{static_cast<int>(clause.size()), learnt}, {2, 0}});
  pool_.insert(pool_.end(), clause.begin(), clause.end());
  watch(clause[0], clause[1], place);
  watch(clause[1], clause[0], place);
  return place;
}

void Clauses::add(const Literals& clause) {
  if (clause.size() == 2 && !closed_) {
    pairs_.add(clause[0], clause[1]);
  } else {
    store(clause, -1);
  }
}

void Clauses::close() {
  buckets_.resize(2 * static_cast<std::size_t>(trail_.variables()));
  if (!std::exchange(closed_, true)) {
    pairs_.index(trail_);
  }
}

Reason Clauses::learn(const Literals& clause, int glue) {
  constexpr double huge = 1e100;
  increment_ *= 1.001;
  if (increment_ > huge) {
    for (Learnt& any : learnt_) {
      any.activity /= huge;
    }
    increment_ /= huge;
  }
  const int place = store(clause, static_cast<int>(learnt_.size()));
  learnt_.push_back({place, glue, increment_});
  learnt_literals_ += clause.size();
  return {Reason::Kind::clause, place};
}

inline Literal* Clauses::find_unwatched(int place, std::uint64_t& steps) {
  Literal* const clause = &pool_[place + header];
  const int size = size_of(place);
  int& cursor = cursor_of(place);
  int at = cursor;
  while (at < size && trail_.fails(clause[at])) {
    ++at;
  }
  steps += 3 + (at - cursor) / 4;
  if (at == size) {
    for (at = 2; at < cursor && trail_.fails(clause[at]); ++at) {
    }
    steps += at / 4;
    if (at == cursor) {
      return nullptr;
    }
  }
  cursor = at;
  return clause + at;
}

inline bool Clauses::visit(int list, const Event event, std::uint64_t& steps, Conflict& conflict) {
  // A new watch is on another view, so these do not move.
  Watch* const first = lists_[list].data();
  Watch* const end = first + lists_[list].size();
  std::uint64_t work = 1 + (end - first);
  Watch* kept = first;
  Watch* next = first;
  bool holds = true;
  while (next != end) {
    Watch& watch = *kept++ = *next++;
    if (trail_.holds(watch.blocker) || watch.trigger <= event.before ||
        watch.trigger > event.bound) {
      continue;
    }
    Literal* const clause = &pool_[watch.place + header];
    const Literal other = clause[clause[0].view == negated(event.view) ? 1 : 0];
    watch.blocker = other;
    if (trail_.holds(other)) {
      continue;
    }
    if (Literal* const open = find_unwatched(watch.place, work)) {
      if (trail_.holds(*open)) {
        watch.blocker = *open;
        continue;
      }
      clause[0] = other;
      clause[1] = std::exchange(*open, ~Literal{event.view, watch.trigger});
      this->watch(clause[1], other, watch.place);
      --kept;
      continue;
    }
    const Reason reason{Reason::Kind::clause, watch.place};
    if (trail_.fails(other)) {
      conflict = {other, reason};
      holds = false;
      break;
    }
    trail_.push(other, reason);
  }
  if (kept != next) {
    std::vector<Watch>& watches = lists_[list];
    watches.erase(watches.begin() + (kept - first), watches.begin() + (next - first));
  }
  steps += work;
  return holds;
}

// A list is two loads away, and its time goes mostly on missing the cache.
inline void Clauses::prefetch_after(int event) const {
  const auto list_of = [&](const Event& later) {
    const Buckets& buckets = buckets_[later.view];
    return buckets.empty() ? nullptr : &lists_[buckets.place_of(later.bound)];
  };
  if (event + 2 < trail_.size()) {
    __builtin_prefetch(list_of(trail_[event + 2]));
    __builtin_prefetch(pairs_.of(trail_[event + 2].view).first);
  }
  if (const auto* const list = event + 1 < trail_.size() ? list_of(trail_[event + 1]) : nullptr) {
    __builtin_prefetch(list->data());
  }
}

bool Clauses::propagate(int event, std::uint64_t& steps, Conflict& conflict) {
  const Event cause = trail_[event];
  prefetch_after(event);
  for (auto [next, end] = pairs_.above(cause.view, cause.before);
       next != end && next->trigger <= cause.bound; ++next) {
    ++steps;
    if (trail_.holds(next->implied)) {
      continue;
    }
    const Reason reason{Reason::Kind::literal, cause.view, next->trigger};
    if (trail_.fails(next->implied)) {
      conflict = {next->implied, reason};
      return false;
    }
    trail_.push(next->implied, reason);
  }
  const Buckets& buckets = buckets_[cause.view];
  if (buckets.empty()) {
    return true;
  }
  const int last = buckets.place_of(cause.bound);
  for (int list = buckets.place_of(cause.before + 1); list <= last; ++list) {
    if (!lists_[list].empty() && !visit(list, cause, steps, conflict)) {
      return false;
    }
  }
  return true;
}

void Clauses::explain(int place, View view, Literals& out) const {
  const Literal* const clause = &pool_[place + header];
  const std::size_t before = out.size();
  out.resize(before + size_of(place));
  Literal* next = &out[before];
  std::for_each(clause, clause + size_of(place), [&](Literal any) {
    *next = ~any;
    next += any.view != view ? 1 : 0;
  });
  out.resize(next - out.data());
}

void Clauses::for_each(const std::function<void(const Literals&)>& visit) const {
  for (int place = 0; place < static_cast<int>(pool_.size()); place += header + size_of(place)) {
    const auto first = pool_.begin() + place + header;
    visit({first, first + size_of(place)});
  }
  pairs_.for_each(visit);
}

void Clauses::bump(int place) {
  if (learnt_of(place) >= 0) {
    learnt_[learnt_of(place)].activity += increment_;
  }
}

bool Clauses::crowded() const {
  constexpr std::size_t literals_a_clause = 150;
  return learnt_.size() > room_ || learnt_literals_ > literals_a_clause * room_;
}

void Clauses::reduce(std::uint64_t& steps) {
  constexpr std::size_t most_room = 50'000;
  std::vector<Learnt> all = std::exchange(learnt_, {});
  const std::size_t half = all.size() / 2;
  const auto satisfied = [&](const Learnt& any) {
    const auto first = pool_.begin() + any.place + header;
    return std::any_of(first, first + size_of(any.place),
                       [&](Literal literal) { return trail_.holds(literal); });
  };
  all.erase(std::remove_if(all.begin(), all.end(), satisfied), all.end());
  room_ = std::min(room_ + (all.size() > half ? 500 : 0), most_room);
  const auto merit = [](const Learnt& any) { return std::tuple(any.glue <= 2, any.activity); };
  std::stable_sort(all.begin(), all.end(),
                   [&](const Learnt& a, const Learnt& b) { return merit(a) > merit(b); });
  all.resize(std::min(all.size(), half));

  for (std::vector<Watch>& watches : lists_) {
    steps += 1 + watches.size();
    // Or each list would keep the most room that it has ever needed.
    if (constexpr std::size_t spare = 16; watches.capacity() > 2 * watches.size() + spare) {
      watches.shrink_to_fit();
    }
    watches.clear();
  }
  closed_ = false;
  const Literals old = std::exchange(pool_, {});
  steps += old.size();
  Literals open;
  const auto undecided = [&](int place) {
    const auto first = old.begin() + place + header;
    const auto last = first + old[place].view;
    open.clear();
    std::copy_if(first, last, std::back_inserter(open),
                 [&](Literal any) { return !trail_.fails(any); });
    return std::none_of(first, last, [&](Literal any) { return trail_.holds(any); });
  };
  for (int place = 0; place < static_cast<int>(old.size()); place += header + old[place].view) {
    if (old[place].bound < 0 && undecided(place)) {
      add(open);
    }
  }
  close();
  steps += 2 * pairs_.size();
  learnt_literals_ = 0;
  for (Learnt learnt : all) {
    if (undecided(learnt.place)) {
      learnt.place = store(open, static_cast<int>(learnt_.size()));
      learnt_.push_back(learnt);
      learnt_literals_ += open.size();
    }
  }
}

}  // namespace postpone::learning
