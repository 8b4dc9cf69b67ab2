/// \file
/// One run of a solver: what it is asked, and what every solver reports.
#pragma once

#include <postpone/profile.hh>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "driver/budget.hh"
#include "driver/method.hh"

namespace postpone::driver {

/// A step of a long run. A field that is absent has not changed.
struct ProgressUpdate {
  const char* phase = "search";
  std::optional<double> wave;
  std::optional<std::uint64_t> nodes;
  std::optional<double> cost;
  std::optional<double> bound;
};

struct CheckpointRequest {
  std::string path;
  /// Names the instance's content and the flags. A file with another identity is refused.
  std::string identity;
  double interval_seconds = 5;
};

/// The nodes and fails that are left to a run, which may make several searches.
struct CountLimits {
  static constexpr std::uint64_t none = std::numeric_limits<std::uint64_t>::max();

  bool reached_by(std::uint64_t made_nodes, std::uint64_t made_fails) const {
    return made_nodes >= nodes || made_fails >= fails;
  }

  void spend(std::uint64_t made_nodes, std::uint64_t made_fails) {
    nodes -= std::min(nodes, made_nodes);
    fails -= std::min(fails, made_fails);
  }

  std::uint64_t nodes = none;
  std::uint64_t fails = none;
};

struct Run {
  Method method;
  Budget budget;
  unsigned int seed = 1;
  unsigned int threads = 1;
  bool mpi = false;
  bool explain = false;
  /// The seed also renumbers the instance.
  bool shuffle = false;
  CountLimits limits;
  std::optional<CheckpointRequest> checkpoint;
  /// Empty unless a terminal is watching. Called by one thread at a time.
  std::function<void(const ProgressUpdate&)> progress;
};

enum class Status { optimal, target, feasible, solved, unsatisfiable, unknown };

struct Outcome {
  Status status = Status::unknown;
  std::uint64_t nodes = 0;
  std::uint64_t fails = 0;
  /// Of the path to the answer; absent where no search path gave it.
  std::optional<std::uint64_t> discrepancy;
  /// Present under Run::explain.
  std::optional<TieProfile> profile;
  /// The run ended early for lack of memory, and reports the best answer that it had.
  bool out_of_memory = false;
};

}  // namespace postpone::driver
