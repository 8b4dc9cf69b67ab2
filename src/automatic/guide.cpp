#include "automatic/guide.hh"

#include <algorithm>
#include <limits>
#include <utility>

namespace postpone::detail {
namespace {

/// Up to this size, a domain is not split.
constexpr unsigned int small_domain = 4;

}  // namespace

void Guide::start(Tactic tactic, std::size_t candidates) {
  tactic_ = std::move(tactic);
  const bool first_run = experience_.conflicts == 0;
  salt_ = first_run || random_.chance(0.3) ? 0 : 2 * random_.below(1U << 30U) + 1;
  afc_.resize(candidates);
  afc_stale_ = true;
  last_chooser = nullptr;
  last_.reset();
  parent_.reset();
  culprit_.reset();
  most_assigned_ = 0;
  started_ = experience_.conflicts;
}

Decision Guide::decide(const Candidate* x, int first, int size, ObjectiveCost cost) {
  if (parent_) {
    Experience::Record& record = experience_.records[parent_->position];
    double& rise = parent_->low ? record.rise_low : record.rise_high;
    rise += (static_cast<double>(cost - parent_->cost) - rise) / 4;
  }
  if (keeps_deepest_) {
    note_depth(x, size);
  }
  const int chosen = select(x, first, size);
  const Variable& variable = x[chosen].x;
  const int value = value_for(x[chosen]);
  const int half = variable.middle();
  parent_ = {x[chosen].position, value <= half, cost};
  if (!tactic_.splits || variable.size() <= small_domain) {
    return {chosen, Decision::Relation::equal, value};
  }
  return value <= half ? Decision{chosen, Decision::Relation::at_most, half}
                       : Decision{chosen, Decision::Relation::at_least, half + 1};
}

template <class Merit>
int Guide::best(const Candidate* x, int first, int size, Merit merit) const {
  int chosen = first;
  double greatest = -std::numeric_limits<double>::infinity();
  std::uint32_t luckiest = 0;
  for (int i = first; i < size; ++i) {
    if (x[i].x.assigned()) {
      continue;
    }
    const double own = merit(i);
    const std::uint32_t luck = salt_ * static_cast<std::uint32_t>(i + 1) * 2654435761U;
    if (own > greatest || (own == greatest && luck > luckiest)) {
      chosen = i;
      greatest = own;
      luckiest = luck;
    }
  }
  return chosen;
}

int Guide::select(const Candidate* x, int first, int size) {
  if (culprit_ && !x[*culprit_].x.assigned()) {
    return *culprit_;
  }
  culprit_.reset();
  const std::vector<Experience::Record>& records = experience_.records;
  switch (tactic_.order) {
    case Tactic::Order::listed:
      return first;
    case Tactic::Order::failure_rate:
      return best(x, first, size, [&](int i) {
        const Experience::Record& record = records[x[i].position];
        const auto age = static_cast<double>(experience_.conflicts - record.conflict + 1);
        return (record.fails / record.tries + 1 / age) / x[i].x.size();
      });
    case Tactic::Order::conflict_order:
      return best(x, first, size, [&](int i) {
        const std::uint64_t conflict = records[x[i].position].conflict;
        return conflict > started_ ? 0x1p32 + static_cast<double>(conflict) : -x[i].x.min();
      });
    case Tactic::Order::hinted:
      if (experience_.conflicts == started_) {
        return first;
      }
      break;
    case Tactic::Order::model:
    case Tactic::Order::afc:
      break;
  }
  if (std::exchange(afc_stale_, false)) {
    std::fill(afc_.begin(), afc_.end(), -1);
  }
  return best(x, first, size, [&](int i) {
    if (afc_[i] < 0) {
      afc_[i] = x[i].x.afc();
    }
    return afc_[i] / x[i].x.size();
  });
}

int Guide::value_for(const Candidate& candidate) {
  const auto& [x, position] = candidate;
  if (tactic_.hint != nullptr && position < static_cast<int>(tactic_.hint->size())) {
    const int hinted = (*tactic_.hint)[position];
    if (x.in(hinted)) {
      return hinted;
    }
  }
  switch (tactic_.value) {
    case Tactic::Value::greatest:
      return x.max();
    case Tactic::Value::random:
      return x.value(random_.below(x.size()));
    case Tactic::Value::cheapest: {
      const Experience::Record& record = experience_.records[position];
      return record.rise_high < record.rise_low ? x.max() : x.min();
    }
    case Tactic::Value::least:
      break;
  }
  return x.min();
}

void Guide::note_depth(const Candidate* x, int size) {
  const auto assigned = static_cast<int>(
      std::count_if(x, x + size, [](const Candidate& any) { return any.x.assigned(); }));
  if (assigned <= most_assigned_) {
    return;
  }
  most_assigned_ = assigned;
  deepest_.resize(experience_.records.size(), no_value);
  for (int i = 0; i < size; ++i) {
    if (x[i].x.assigned()) {
      deepest_[x[i].position] = x[i].x.min();
    }
  }
}

void Guide::committed(int candidate, int position, unsigned int alternative) {
  last_ = {candidate, position, alternative};
}

void Guide::observe(bool failed) {
  if (failed) {
    afc_stale_ = true;
    parent_.reset();
  }
  if (!last_) {
    return;
  }
  Experience::Record& record = experience_.records[last_->position];
  if (last_->alternative == 0) {
    ++record.tries;
    record.fails += failed ? 1 : 0;
  }
  if (failed) {
    record.conflict = ++experience_.conflicts;
    culprit_ = culprit_.value_or(last_->candidate);
  }
  last_.reset();
}

}  // namespace postpone::detail
