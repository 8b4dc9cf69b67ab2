#include "learning/analysis.hh"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <utility>

namespace postpone::learning {

Analysis::Analysis(Store& store, Activity& activity)
    : store_(store), trail_(store.trail()), activity_(activity) {}

const Nogood* Analysis::analyse() {
  in_clause_.resize(2 * static_cast<std::size_t>(trail_.variables()), -1);
  notes_.resize(std::max<std::size_t>(notes_.size(), trail_.size()));
  nogood_.clause.clear();
  reasons_.clear();
  store_.explain_conflict(reasons_);
  // An explanation that is weaker than the bounds may not depend on the last decision.
  level_ = open_ = 0;
  for (const Literal literal : reasons_) {
    if (!trail_.holds_at_root(literal)) {
      level_ = std::max(level_, trail_[trail_.cause(literal)].level);
    }
  }
  const bool refuted = selector_ && level_ == 1;
  if (refuted) {
    find_core();
  } else if (level_ > 0) {
    collect(resolve());
  }
  for (const int event : marked_) {
    notes_[event] = {};
  }
  marked_.clear();
  return refuted ? nullptr : &nogood_;
}

void Analysis::find_core() {
  core_ = {};
  for (int event = trail_.size(); !reasons_.empty() || open_ > 0;) {
    for (const Literal literal : reasons_) {
      need(literal);
    }
    reasons_.clear();
    if (open_ == 0) {
      break;
    }
    while (notes_[--event].mark != Mark::needed) {
    }
    --open_;
    const auto [view, before, bound, previous, level, reason] = trail_[event];
    if (reason.kind == Reason::Kind::decision) {
      core_.any = true;
    } else if (reason.kind == Reason::Kind::literal && reason.source == selector_->view) {
      core_.literals.push_back({view, bound});
    } else {
      store_.explain({view, notes_[event].bound}, reason, event, reasons_);
    }
  }
}

void Analysis::shorten_by_selector() {
  constexpr std::ptrdiff_t most_kept = 20;
  const auto assumed = [&](int event) { return trail_[event].level == 1; };
  if (selector_ && !exact_ && std::count_if(events_.begin(), events_.end(), assumed) > most_kept) {
    events_.erase(std::remove_if(events_.begin(), events_.end(), assumed), events_.end());
    events_.push_back(trail_.cause(*selector_));
    notes_[events_.back()] = {selector_->bound, Mark::needed};
    marked_.push_back(events_.back());
  }
}

void Analysis::need(Literal literal) {
  if (trail_.holds_at_root(literal)) {
    return;
  }
  const int event = trail_.cause(literal);
  Note& note = notes_[event];
  if (note.mark == Mark::needed) {
    note.bound = std::max(note.bound, literal.bound);
    return;
  }
  note = {literal.bound, Mark::needed};
  marked_.push_back(event);
  open_ += trail_[event].level == level_ ? 1 : 0;
  store_.steps += 3;
  if (!selector_ || exact_ || trail_[event].level > 1) {
    activity_.bump(literal);
  }
}

int Analysis::resolve() {
  for (int event = trail_.size();;) {
    for (const Literal literal : reasons_) {
      need(literal);
    }
    while (notes_[--event].mark != Mark::needed) {
    }
    if (--open_ == 0) {
      return event;
    }
    const Reason reason = trail_[event].reason;
    if (reason.kind == Reason::Kind::clause) {
      store_.clauses().bump(reason.source);
    }
    reasons_.clear();
    store_.explain({trail_[event].view, notes_[event].bound}, reason, event, reasons_);
  }
}

void Analysis::collect(int point) {
  events_ = {point};
  std::copy_if(marked_.begin(), marked_.end(), std::back_inserter(events_),
               [&](int event) { return trail_[event].level < level_; });
  shorten_by_selector();
  // The latest event of a view implies the others.
  std::sort(events_.begin(), events_.end(), std::greater<>());
  has_level_.assign(level_ + 1, false);
  auto kept = events_.begin();
  for (const int event : events_) {
    if (in_clause_[trail_[event].view] < 0) {
      in_clause_[trail_[event].view] = *kept++ = event;
      has_level_[trail_[event].level] = true;
    }
  }
  events_.erase(kept, events_.end());

  nogood_.level = nogood_.glue = 0;
  int last_level = -1;
  for (const int event : events_) {
    reasons_.clear();
    if (event == point || !is_implied(event, notes_[event].bound, 0)) {
      const int level = trail_[event].level;
      nogood_.clause.push_back(~Literal{trail_[event].view, notes_[event].bound});
      nogood_.level = nogood_.clause.size() == 2 ? level : nogood_.level;
      nogood_.glue += std::exchange(last_level, level) != level ? 1 : 0;
    }
  }
  for (const int event : events_) {
    in_clause_[trail_[event].view] = -1;
  }
}

bool Analysis::is_implied(int event, int bound, int depth) {
  constexpr int deepest = 30;
  const Event& cause = trail_[event];
  if (depth > deepest || !has_level_[cause.level] || !store_.is_brief(cause.reason)) {
    return false;
  }
  const std::size_t first = reasons_.size();
  store_.explain({cause.view, bound}, cause.reason, event, reasons_);
  const std::size_t last = reasons_.size();
  for (std::size_t k = first; k < last; ++k) {
    const Literal literal = reasons_[k];
    // Only an earlier literal may stand in, or two could each be dropped for the other.
    const int cover = in_clause_[literal.view];
    if (trail_.holds_at_root(literal) ||
        (cover >= 0 && cover < event && notes_[cover].bound >= literal.bound)) {
      continue;
    }
    const int earlier = trail_.cause(literal);
    if (selector_ && trail_[earlier].level == 1 && in_clause_[selector_->view] >= 0) {
      continue;
    }
    Mark& mark = notes_[earlier].mark;
    if (mark == Mark::none || mark == Mark::needed) {
      marked_.push_back(earlier);
      mark =
          is_implied(earlier, trail_[earlier].bound, depth + 1) ? Mark::implied : Mark::independent;
    }
    if (mark == Mark::independent) {
      return false;
    }
  }
  return true;
}

}  // namespace postpone::learning
