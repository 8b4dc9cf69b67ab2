/// \file
/// Makes each run of a comparison in a process of its own.
///
/// A run may have to be ended inside a propagation, which only the end of its process can do. Nor
/// does it then inherit the memory or the failure counts of another.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

#include "flatzinc/flags.hh"

namespace postpone::flatzinc {

struct ChildOutput {
  std::string out;
  std::string errors;
  /// Its exit status, or 128 plus the signal that ended it.
  int status = 0;
  double seconds = 0;
};

/// Only one may live. It takes over SIGINT, SIGTERM and SIGALRM, and passes them on to the run.
class Children {
 public:
  /// `file` is read now if it can be read only once. Zero is no time limit for all runs together.
  Children(const std::string& file, std::uint64_t milliseconds);

  /// What solve() writes under `flags`.
  ChildOutput run(Flags flags) const;

  /// Whether a signal has come, or the time is up.
  static bool stopped();

  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

 private:
  /// A copy of the model, or null.
  File model_;
};

}  // namespace postpone::flatzinc
