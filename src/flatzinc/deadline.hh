/// \file
/// Ends the process in time, whatever it is doing.
///
/// At the time limit or a signal the search is asked to stop at its next node. But Gecode cannot be
/// interrupted while it parses or propagates. So if the process still runs a moment later, a signal
/// handler writes an answer that was prepared beforehand, and exits. That answer is also written if
/// the process crashes, as it may while it unwinds from a space that ran out of memory half copied.
#pragma once

#include <cstdint>
#include <string>

namespace postpone::flatzinc::deadline {

/// Starts the clock, and takes over SIGINT, SIGTERM, SIGALRM and the signals of a crash. Zero is no
/// time limit.
void start(std::uint64_t milliseconds);

/// Seconds since start().
double elapsed();

/// Whether the time is up, or a signal has come.
bool expired();

/// While one lives, the process is not ended. Hold one to write to standard output.
class Hold {
 public:
  Hold();
  ~Hold();
  Hold(const Hold&) = delete;
  Hold& operator=(const Hold&) = delete;

  /// What to write if the process must be ended. With `statistics`, the counts and the end of a
  /// block of statistics follow it.
  void set_last_words(std::string text, bool statistics) const;
};

/// Writes the last words and the cause, and ends the process with nothing destroyed or allocated.
[[noreturn]] void abandon(const char* cause);

/// The counts for those statistics.
void publish(std::uint64_t nodes, std::uint64_t fails);

}  // namespace postpone::flatzinc::deadline
