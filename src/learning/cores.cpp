#include "learning/cores.hh"

#include <algorithm>
#include <iterator>
#include <utility>

#include "learning/lookahead.hh"

namespace postpone::learning {

using End = Solver::End;

Cores::Cores(Learner& learner, Term cost)
    : learner_(learner),
      solver_(learner.solver()),
      trail_(learner.trail()),
      penalties_(learner, cost),
      admitted_(penalties_.all().size()),
      selector_(solver_.new_selector()) {
  for (const Penalties::Penalty& penalty : penalties_.all()) {
    stratum_ = std::max(stratum_, penalty.weight / 2);
  }
}

std::vector<int> Cores::assumed() {
  std::vector<int> places;
  do {
    learner_.store().steps += 2 * admitted_;
    for (int place = 0; place < static_cast<int>(admitted_); ++place) {
      if (penalties_.all()[place].weight >= stratum_ &&
          !trail_.holds_at_root(penalties_.at_its_least(place))) {
        places.push_back(place);
      }
    }
  } while (places.empty() && admit_more());
  return places;
}

bool Cores::admit_more() {
  if (admitted_ < penalties_.all().size()) {
    admitted_ = penalties_.all().size();
    return true;
  }
  Wide next = 0;
  for (const Penalties::Penalty& penalty : penalties_.all()) {
    next = penalty.weight < stratum_ ? std::max(next, penalty.weight) : next;
  }
  stratum_ = next > 0 ? (next + 1) / 2 : stratum_;
  return next > 0;
}

/// Of penalties that exclude each other's least values, all but one must rise (Ignatiev, Morgado
/// and Marques-Silva, 2019).
void Cores::find_cliques() {
  const std::vector<Penalties::Penalty>& all = penalties_.all();
  const auto size = static_cast<int>(all.size());
  std::vector<std::vector<int>> rivals(size);
  constexpr std::uint64_t most_steps = 10'000'000;
  Lookahead lookahead(learner_, most_steps);
  for (int place = 0; place < size && !lookahead.is_spent(); ++place) {
    if (const auto blamed = lookahead.decide(penalties_.at_its_least(place))) {
      penalties_.note_core(*blamed);
    }
    for (int at = 0; trail_.level() > 0 && at < trail_.size(); ++at) {
      if (const int other = penalties_.place_of(~Literal{trail_[at].view, trail_[at].bound});
          other >= 0) {
        rivals[place].push_back(other);
        rivals[other].push_back(place);
      }
    }
    lookahead.undo_all();
  }
  std::vector<int> order;
  for (int place = 0; place < size; ++place) {
    std::vector<int>& own = rivals[place];
    std::sort(own.begin(), own.end());
    own.erase(std::unique(own.begin(), own.end()), own.end());
    order.push_back(place);
  }
  // The heavy go first, and among them those that have few rivals to choose from.
  const auto before = [&](int a, int b) {
    return std::pair(-all[a].weight, rivals[a].size()) <
           std::pair(-all[b].weight, rivals[b].size());
  };
  std::stable_sort(order.begin(), order.end(), before);
  for (const int first : order) {
    while (all[first].weight > 0) {
      Literals clique{penalties_.at_its_least(first)};
      std::vector<int> open;
      std::copy_if(rivals[first].begin(), rivals[first].end(), std::back_inserter(open),
                   [&](int other) { return all[other].weight > 0; });
      while (!open.empty()) {
        const int next = *std::min_element(open.begin(), open.end(), before);
        clique.push_back(penalties_.at_its_least(next));
        learner_.store().steps += open.size();
        const auto is_out = [&](int other) {
          return !std::binary_search(rivals[next].begin(), rivals[next].end(), other);
        };
        open.erase(std::remove_if(open.begin(), open.end(), is_out), open.end());
      }
      if (clique.size() == 1) {
        break;
      }
      penalties_.note_core(clique, static_cast<int>(clique.size()) - 1);
    }
  }
}

void Cores::pose() {
  posed_ = true;
  solver_.assume(std::nullopt);
  if (raising_ && !trail_.fixed(raising_->x)) {
    constexpr std::uint64_t conflicts = 50;
    auto& [x, step, last_conflict] = *raising_;
    step = std::min(step, (trail_.upper(x) - trail_.lower(x)) / 2);
    last_conflict = solver_.counts().conflicts + conflicts;
    solver_.aim(at_most(x, trail_.lower(x) + step));
    return;
  }
  raising_.reset();
  Literals literals;
  for (const int place : assumed()) {
    literals.push_back(penalties_.at_its_least(place));
  }
  selector_ = solver_.renew(selector_);
  solver_.assume(Assumptions{selector_, std::move(literals), /*exact=*/true});
}

void Cores::take(const Literals& core) {
  penalties_.note_core(core);
  if (core.size() == 1) {
    raising_ = {penalties_.all()[penalties_.place_of(core.front())].x};
  }
}

End Cores::search(std::uint64_t steps) {
  if (!std::exchange(has_cliques_, true)) {
    find_cliques();
    penalties_.settle();
    return End::paused;
  }
  if (!posed_) {
    pose();
  }
  const End end = solver_.search(steps);
  if (end == End::refuted) {
    invariant(!solver_.core().any, "an exact core names its assumptions");
    take(shrink(learner_, solver_.core().literals));
  } else if (end == End::missed) {
    raising_->step = 2 * raising_->step + 1;
  } else if (end == End::solution && !raising_) {
    admit_more();
  } else if (raising_ &&
             (end == End::solution || solver_.counts().conflicts >= raising_->last_conflict)) {
    raising_.reset();
  } else {
    return end;
  }
  posed_ = false;
  if (end == End::refuted || end == End::missed) {
    penalties_.settle();
    return End::paused;
  }
  return end;
}

}  // namespace postpone::learning
