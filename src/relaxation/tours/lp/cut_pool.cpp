#include "relaxation/tours/lp/cut_pool.hh"

#include <utility>

namespace postpone::relaxation::tours {

void CutPool::add(const std::vector<RowPointer>& rows) {
  const std::lock_guard lock(mutex_);
  for (const RowPointer& row : rows) {
    if (!keys_.insert(row->key).second) {
      continue;
    }
    if (ring_.rows.size() < capacity_) {
      ring_.rows.push_back(row);
    } else {
      keys_.erase(std::exchange(ring_.rows[ring_.arrivals % capacity_], row)->key);
    }
    ++ring_.arrivals;
  }
}

void CutPool::update(Copy& copy) const {
  const std::lock_guard lock(mutex_);
  if (ring_.arrivals - copy.arrivals >= capacity_) {
    copy = ring_;
  }
  copy.rows.resize(ring_.rows.size());
  for (; copy.arrivals < ring_.arrivals; ++copy.arrivals) {
    copy.rows[copy.arrivals % capacity_] = ring_.rows[copy.arrivals % capacity_];
  }
}

}  // namespace postpone::relaxation::tours
