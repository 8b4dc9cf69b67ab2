/// \file
/// What one run of a comparison has printed, read back.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "comparison/model_study.hh"

namespace postpone::flatzinc {

/// Under Flags::traces, each solution has such a line: the seconds and fails so far, and for an
/// objective whether it is maximised, and its value.
constexpr std::string_view found_mark = "%%%postpone-found: ";
/// With `--explain` too, the count of tied choices comes ahead of the explanation.
constexpr std::string_view ties_mark = "%%%postpone-ties: ";

struct Transcript {
  /// Reads the output of a run with Flags::traces and statistics. `wanted` is as in Found.
  Transcript(const std::string& output, std::uint64_t wanted);

  /// Whether this run's answer is the better one to print.
  bool beats(const Transcript& other) const;

  comparison::Trial trial;
  comparison::Found found;
  bool maximises = false;
  /// The solutions and the verdict; the comments of `--explain`; and the statistics.
  std::string answer;
  std::string explanation;
  std::string statistics;
};

}  // namespace postpone::flatzinc
