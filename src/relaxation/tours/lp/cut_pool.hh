/// \file
/// Cuts that were useful once, kept for when they are violated again.
#pragma once

#include <cstdint>
#include <mutex>
#include <unordered_set>
#include <vector>

#include "relaxation/tours/cuts/cut.hh"

namespace postpone::relaxation::tours {

/// The latest rows over one graph, each once. Any number of threads may share it.
class CutPool {
 public:
  /// A reader's own copy, so that checking the rows takes no lock.
  struct Copy {
    std::vector<RowPointer> rows;
    std::uint64_t arrivals = 0;
  };

  explicit CutPool(std::size_t capacity = 4000) : capacity_(capacity) {}

  std::size_t capacity() const { return capacity_; }

  void add(const std::vector<RowPointer>& rows);
  /// Copies what has arrived since the last call.
  void update(Copy& copy) const;

 private:
  std::size_t capacity_;
  mutable std::mutex mutex_;
  /// A ring, in which a new row takes the place of the oldest.
  Copy ring_;
  std::unordered_set<std::uint64_t> keys_;
};

}  // namespace postpone::relaxation::tours
