#include "learning/model_order.hh"

#include <algorithm>
#include <limits>

namespace postpone::learning {

using Order = formula::Selection::Order;

void ModelOrder::add(Learner& learner, const std::vector<int>& variables,
                     formula::Selection selection) {
  constexpr Wide widest = 200;
  const bool by_size =
      selection.order == Order::least_size || selection.order == Order::greatest_size;
  Phase phase{{}, selection};
  learner.extend([&](Variables& v) {
    for (const int variable : variables) {
      const Term x = v.term({variable, true});
      Entry& entry = phase.entries.emplace_back(Entry{x, {}});
      if (by_size && v.encoder.max(x) - v.encoder.min(x) < widest) {
        entry.values = v.encoder.known_values(x);
      }
      if (2 * static_cast<Wide>(entry.values.size()) < v.encoder.size(x)) {
        entry.values.clear();
      }
    }
  });
  phases_.push_back(std::move(phase));
}

Term ModelOrder::select(Store& store, const Phase& phase) const {
  const Trail& trail = store.trail();
  const auto size = [&](const Entry& entry) -> Wide {
    store.steps += entry.values.size() / 8;
    return entry.values.empty() ? trail.upper(entry.x) - trail.lower(entry.x) + 1
                                : std::count_if(entry.values.begin(), entry.values.end(),
                                                [&](Literal any) { return !trail.fails(any); });
  };
  const Order order = phase.selection.order;
  Term chosen = phase.entries[first_].x;
  if (order == Order::listed) {
    return chosen;
  }
  store.steps += (phase.entries.size() - first_) / 4;
  Wide least = std::numeric_limits<Wide>::max();
  for (std::size_t k = first_; k < phase.entries.size(); ++k) {
    const Entry& entry = phase.entries[k];
    if (trail.fixed(entry.x)) {
      continue;
    }
    const Wide key = order == Order::least_size      ? size(entry)
                     : order == Order::greatest_size ? -size(entry)
                     : order == Order::least_value   ? trail.lower(entry.x)
                                                     : -trail.upper(entry.x);
    if (key < least) {
      least = key;
      chosen = entry.x;
    }
  }
  return chosen;
}

std::optional<Literal> ModelOrder::advise(Store& store) {
  const Trail& trail = store.trail();
  for (; phase_ < phases_.size(); ++phase_, first_ = 0) {
    const Phase& phase = phases_[phase_];
    const std::size_t before = first_;
    while (first_ < phase.entries.size() && trail.fixed(phase.entries[first_].x)) {
      ++first_;
    }
    store.steps += (first_ - before) / 8;
    if (first_ < phase.entries.size()) {
      const Term chosen = select(store, phase);
      const Term x = phase.selection.descends ? -chosen : chosen;
      const Wide width = phase.selection.splits ? trail.upper(x) - trail.lower(x) : 0;
      return at_most(x, trail.lower(x) + width / 2);
    }
  }
  return std::nullopt;
}

}  // namespace postpone::learning
