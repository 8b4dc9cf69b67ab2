#include "search/frontier.hh"

#include <algorithm>
#include <utility>

namespace postpone::detail {

void Frontier::charge(const OpenNodes& nodes) {
  std::size_t bytes = entry_bytes;
  for (BranchNode* node = nodes.parent.get(); node != nullptr && node->ledger == nullptr;
       node = node->from.parent.get()) {
    node->ledger = &bytes_;
    bytes += node->bytes();
  }
  bytes_.fetch_add(bytes, std::memory_order_relaxed);
}

bool Frontier::reserve_clone() {
  std::int64_t spare = spare_clones_.load(std::memory_order_relaxed);
  while (spare > 0) {
    if (spare_clones_.compare_exchange_weak(spare, spare - 1, std::memory_order_relaxed)) {
      return true;
    }
  }
  return false;
}

void Frontier::push(OpenNodes nodes) {
  if (nodes.wave == infinity) {
    draining_.push_back(std::move(nodes));
    return;
  }
  waiting_.push_back({std::move(nodes), arrivals_++});
  std::push_heap(waiting_.begin(), waiting_.end(), later);
}

void Frontier::pop(std::size_t most, std::vector<OpenNodes>& taken) {
  // Draining starts short of the limit, so that the waves between drains can still postpone.
  if (draining_.empty() && bytes_.load(std::memory_order_relaxed) > memory_limit_ / 8 * 7) {
    start_draining();
  }
  taken.push_back(take());
  while (taken.size() < most && !empty() &&
         (draining_.empty() ? waiting_.front().nodes : draining_.back()).wave ==
             taken.back().wave) {
    taken.push_back(take());
  }
}

std::vector<OpenNodes> Frontier::extract(std::size_t count, std::size_t stride) {
  std::vector<OpenNodes> extracted;
  std::vector<OpenNodes> passed;
  for (std::size_t turn = 0; extracted.size() < count && !empty(); ++turn) {
    (turn % stride == 0 ? extracted : passed).push_back(take());
  }
  for (OpenNodes& nodes : extracted) {
    settle(nodes);
    nodes.kept = {};
  }
  for (OpenNodes& nodes : passed) {
    push(std::move(nodes));
  }
  return extracted;
}

OpenNodes Frontier::take() {
  OpenNodes nodes;
  if (draining_.empty()) {
    std::pop_heap(waiting_.begin(), waiting_.end(), later);
    nodes = std::move(waiting_.back().nodes);
    waiting_.pop_back();
  } else {
    nodes = std::move(draining_.back());
    draining_.pop_back();
  }
  return nodes;
}

void Frontier::settle(const OpenNodes& nodes) {
  bytes_.fetch_sub(entry_bytes, std::memory_order_relaxed);
  if (nodes.kept.space) {
    spare_clones_.fetch_add(1, std::memory_order_relaxed);
  }
}

// The deepest nodes have the smallest subtrees, so finishing them frees memory soonest.
void Frontier::start_draining() {
  const auto place = [](const Entry& entry) {
    return std::make_pair(entry.nodes.parent ? entry.nodes.parent->depth : 0, entry.arrival);
  };
  const auto deepest = waiting_.begin() + static_cast<std::ptrdiff_t>(waiting_.size() * 3 / 4);
  std::nth_element(waiting_.begin(), deepest, waiting_.end(),
                   [&](const Entry& a, const Entry& b) { return place(a) < place(b); });
  std::sort(deepest, waiting_.end(),
            [](const Entry& a, const Entry& b) { return a.arrival > b.arrival; });
  for (auto entry = deepest; entry != waiting_.end(); ++entry) {
    entry->nodes.wave = infinity;
    draining_.push_back(std::move(entry->nodes));
  }
  waiting_.erase(deepest, waiting_.end());
  std::make_heap(waiting_.begin(), waiting_.end(), later);
}

double Frontier::bound() const {
  double least = least_bound(draining_);
  for (const Entry& entry : waiting_) {
    least = std::min(least, entry.nodes.bound());
  }
  return least;
}

std::vector<OpenNodes> Frontier::list() const {
  std::vector<const Entry*> turns;
  turns.reserve(waiting_.size());
  for (const Entry& entry : waiting_) {
    turns.push_back(&entry);
  }
  std::sort(turns.begin(), turns.end(),
            [](const Entry* a, const Entry* b) { return later(*b, *a); });
  std::vector<OpenNodes> all;
  all.reserve(size());
  const auto add = [&](const OpenNodes& nodes) {
    all.push_back({nodes.parent, nodes.first, nodes.last, nodes.wave, {}});
  };
  std::for_each(draining_.begin(), draining_.end(), add);
  for (const Entry* entry : turns) {
    add(entry->nodes);
  }
  return all;
}

}  // namespace postpone::detail
