#include "learning/clauses.hh"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace postpone::learning {

void Clauses::watch(Literal literal, Literal blocker, int place) {
  const Literal trigger = ~literal;
  auto& buckets = watches_[trigger.view];
  if (buckets.empty()) {
    buckets.resize(trail_.buckets(trigger.view));
  }
  buckets[trail_.bucket(trigger)].push_back({trigger.bound, blocker, place});
}

int Clauses::store(const Literals& clause, int learnt) {
  watches_.resize(2 * static_cast<std::size_t>(trail_.variables()));
  int place = pair;
  if (clause.size() == 2 && learnt < 0) {
    ++pairs_;
  } else {
    place = static_cast<int>(pool_.size());
    pool_.push_back({static_cast<int>(clause.size()), learnt});
    pool_.insert(pool_.end(), clause.begin(), clause.end());
  }
  watch(clause[0], clause[1], place);
  watch(clause[1], clause[0], place);
  return place;
}

void Clauses::add(const Literals& clause) { store(clause, -1); }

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

std::optional<Conflict> Clauses::propagate(Event event, std::uint64_t& steps) {
  if (static_cast<std::size_t>(event.view) >= watches_.size() || watches_[event.view].empty()) {
    return std::nullopt;
  }
  auto& buckets = watches_[event.view];
  if (buckets.size() == 1) {
    return visit(buckets.front(), event, steps);
  }
  const int direction = is_negated(event.view) ? -1 : 1;
  const int end = trail_.bucket({event.view, event.bound}) + direction;
  for (int at = trail_.bucket({event.view, event.before + 1}); at != end; at += direction) {
    if (buckets[at].empty()) {
      continue;
    }
    if (const std::optional<Conflict> conflict = visit(buckets[at], event, steps)) {
      return conflict;
    }
  }
  return std::nullopt;
}

bool Clauses::rewatch(int place, std::uint64_t& steps) {
  Literal* const clause = &pool_[place + 1];
  Literal* const end = clause + size_of(place);
  Literal* const open =
      std::find_if(clause + 2, end, [&](Literal any) { return !trail_.fails(any); });
  steps += 3 + (open - clause) / 4;
  if (open == end) {
    return false;
  }
  std::swap(clause[1], *open);
  watch(clause[1], clause[0], place);
  return true;
}

std::optional<Conflict> Clauses::visit(std::vector<Watch>& watches, const Event& event,
                                       std::uint64_t& steps) {
  steps += 1 + watches.size();
  auto kept = watches.begin();
  for (auto next = watches.begin(); next != watches.end();) {
    Watch& watch = *kept++ = *next++;
    if (watch.trigger <= event.before || watch.trigger > event.bound ||
        trail_.holds(watch.blocker)) {
      continue;
    }
    Reason reason{Reason::Kind::literal, event.view, watch.trigger};
    if (watch.place != pair) {
      Literal* const clause = &pool_[watch.place + 1];
      if (clause[0].view == negated(event.view)) {
        std::swap(clause[0], clause[1]);
      }
      watch.blocker = clause[0];
      if (trail_.holds(clause[0])) {
        continue;
      }
      // The new watch is on another view, so `watches` does not move.
      if (rewatch(watch.place, steps)) {
        --kept;
        continue;
      }
      reason = {Reason::Kind::clause, watch.place};
    }
    if (trail_.fails(watch.blocker)) {
      const Conflict conflict{watch.blocker, reason};
      watches.erase(kept, next);
      return conflict;
    }
    trail_.push(watch.blocker, reason);
  }
  watches.erase(kept, watches.end());
  return std::nullopt;
}

void Clauses::explain(int place, View view, Literals& out) const {
  for (int at = place + 1; at <= place + size_of(place); ++at) {
    if (pool_[at].view != view) {
      out.push_back(~pool_[at]);
    }
  }
}

void Clauses::for_each(const std::function<void(const Literals&)>& visit) const {
  for (int place = 0; place < static_cast<int>(pool_.size()); place += 1 + size_of(place)) {
    visit({pool_.begin() + place + 1, pool_.begin() + place + 1 + size_of(place)});
  }
  for (View view = 0; view < static_cast<View>(watches_.size()); ++view) {
    for (const std::vector<Watch>& watches : watches_[view]) {
      for (const Watch& watch : watches) {
        if (watch.place == pair) {
          visit({~Literal{view, watch.trigger}, watch.blocker});
        }
      }
    }
  }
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
    const auto first = pool_.begin() + any.place + 1;
    return std::any_of(first, first + size_of(any.place),
                       [&](Literal literal) { return trail_.holds(literal); });
  };
  all.erase(std::remove_if(all.begin(), all.end(), satisfied), all.end());
  room_ = std::min(room_ + (all.size() > half ? 500 : 0), most_room);
  const auto merit = [](const Learnt& any) { return std::tuple(any.glue <= 2, any.activity); };
  std::stable_sort(all.begin(), all.end(),
                   [&](const Learnt& a, const Learnt& b) { return merit(a) > merit(b); });
  all.resize(std::min(all.size(), half));

  for (auto& buckets : watches_) {
    for (std::vector<Watch>& watches : buckets) {
      steps += 1 + watches.size();
      const auto goes = [&](const Watch& any) {
        return any.place != pair || trail_.holds(any.blocker);
      };
      watches.erase(std::remove_if(watches.begin(), watches.end(), goes), watches.end());
    }
  }
  const Literals old = std::exchange(pool_, {});
  steps += old.size();
  Literals open;
  const auto undecided = [&](int place) {
    const auto first = old.begin() + place + 1;
    const auto last = first + old[place].view;
    open.clear();
    std::copy_if(first, last, std::back_inserter(open),
                 [&](Literal any) { return !trail_.fails(any); });
    return std::none_of(first, last, [&](Literal any) { return trail_.holds(any); });
  };
  for (int place = 0; place < static_cast<int>(old.size()); place += 1 + old[place].view) {
    if (old[place].bound < 0 && undecided(place)) {
      add(open);
    }
  }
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
