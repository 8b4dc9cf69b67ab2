/// \file
/// What ends a piece of work early: its time limit, or a request to stop.
#pragma once

#include <atomic>
#include <chrono>
#include <limits>

namespace postpone::relaxation::tours {

/// Every phase polls expired(), from any thread.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  /// It never expires.
  Budget() = default;
  /// It expires after `limit` seconds, or once `stop` is not 0.
  Budget(double limit, Clock::time_point start, const std::atomic<int>& stop)
      : limit_(limit), start_(start), stop_(&stop) {}

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  double remaining() const { return limit_ - elapsed(); }
  bool limited() const { return limit_ < std::numeric_limits<double>::infinity(); }

  bool expired() const {
    return (stop_ != nullptr && stop_->load(std::memory_order_relaxed) != 0) ||
           (limited() && remaining() <= 0);
  }

 private:
  double limit_ = std::numeric_limits<double>::infinity();
  Clock::time_point start_;
  const std::atomic<int>* stop_ = nullptr;
};

}  // namespace postpone::relaxation::tours
