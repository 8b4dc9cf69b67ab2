/// \file
/// The names by which flags and reports speak of methods and outcomes.
#pragma once

#include "cli/flags/values.hh"
#include "driver/method.hh"
#include "driver/run.hh"

namespace postpone::cli {

enum class Format { table, json, csv };

constexpr Names<Format, 3> format_names{{"table", "json", "csv"}};
constexpr Names<driver::Preset, 2> preset_names{{"fast", "paper"}};
constexpr Names<driver::Branching, 5> branching_names{
    {"partition", "label", "label-random", "gecode", "safe"}};
constexpr Names<driver::SubproblemMethod, 3> subproblem_names{{"dfs", "local", "mip"}};
constexpr Names<driver::Status, 6> status_names{
    {"optimal", "target", "feasible", "solved", "unsatisfiable", "unknown"}};

}  // namespace postpone::cli
