/// \file
/// The line on a terminal that follows a long run.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "driver/run.hh"

namespace postpone::cli {

/// Redraws a line of standard error while it lives, and then erases it. It has its own thread, so
/// that the clock runs on through a phase that reports nothing.
class ProgressLine {
 public:
  /// `turn` says how many runs remain, if there are others.
  ProgressLine(std::string instance, std::string turn, driver::Budget budget);
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void update(const driver::ProgressUpdate& update);

 private:
  void redraw_until_done();
  std::string describe() const;

  std::string instance_;
  std::string turn_;
  driver::Budget budget_;
  std::mutex mutex_;
  std::condition_variable done_changed_;
  bool done_ = false;
  driver::ProgressUpdate state_;
  std::thread thread_;
};

}  // namespace postpone::cli
