/// \file
/// What ends a run early: its time limit, or a signal.
#pragma once

#include <atomic>
#include <chrono>
#include <limits>

#include "relaxation/tours/work/budget.hh"

namespace postpone::driver {

/// The signal that asked the program to stop, or 0.
inline std::atomic<int> stop_signal{0};

/// The time of one run. Every phase polls expired(), from any thread.
class Budget : public relaxation::tours::Budget {
 public:
  explicit Budget(double limit = std::numeric_limits<double>::infinity(),
                  Clock::time_point start = Clock::now())
      : relaxation::tours::Budget(limit, start, stop_signal) {}
};

}  // namespace postpone::driver
