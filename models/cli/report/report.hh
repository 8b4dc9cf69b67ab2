/// \file
/// What is told of one run.
#pragma once

#include <optional>
#include <string>

#include "cli/report/record.hh"
#include "comparison/study.hh"
#include "driver/run.hh"

namespace postpone::cli {

struct Report {
  std::string instance;
  /// Absent if the run ended before its file was read.
  std::optional<int> size;
  /// Absent if nothing was searched.
  std::optional<driver::Method> method;
  unsigned int seed = 1;
  bool shuffle = false;
  unsigned int threads = 1;
  driver::Outcome outcome;
  double seconds = 0;
  double cpu_seconds = 0;
  /// The numbers of this kind of problem, such as `cost`.
  Record figures;
  Record solution;
  /// How the file was understood. It is empty if the file was not read.
  std::string read_as;
  /// What qualifies the answer, such as `rounding`.
  Record remarks;

  /// Whether the run did what it was asked before any limit.
  bool finished() const {
    return outcome.status != driver::Status::feasible && outcome.status != driver::Status::unknown;
  }
};

/// The flags that make up `method`; all null if there is none.
Record record_of(const std::optional<driver::Method>& method);

Record record_of(const Report& report);

/// The same two for a study.
comparison::Method settings_of(const std::optional<driver::Method>& method);
comparison::Trial trial_of(const Report& report);

}  // namespace postpone::cli
