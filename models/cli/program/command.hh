/// \file
/// The flags that the solvers share.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "cli/flags/flags.hh"
#include "cli/flags/names.hh"
#include "cli/program/application.hh"
#include "driver/run.hh"

namespace postpone::cli {

struct Command {
  std::vector<std::string> files;
  std::vector<driver::Preset> presets = {driver::Preset::fast};
  /// An empty list leaves the choice to the preset.
  std::vector<driver::Branching> branchings;
  std::vector<SearchOrder> searches;
  std::vector<Ties> ties;
  std::vector<driver::SubproblemMethod> subproblems;
  double time_limit = std::numeric_limits<double>::infinity();
  driver::CountLimits limits;
  std::vector<unsigned int> seeds = {1};
  bool shuffle = false;
  unsigned int threads = 1;
  bool mpi = false;
  std::optional<std::string> checkpoint;
  std::optional<double> checkpoint_interval;
  /// Empty where it is found from the bytes.
  std::string encoding;
  Format format = Format::table;
  bool explain = false;
  std::optional<std::string> output;
  std::optional<std::string> plot;
  std::optional<std::string> table;

  void declare(Flags& flags);

  /// Every combination of the lists; or one absent method, if `application` does not search.
  std::vector<std::optional<driver::Method>> methods(const Application& application) const;

  std::size_t runs(const Application& application) const;

  /// Throws InputError if flags contradict each other.
  void check(const Application& application) const;
};

/// The file's name without its folder and extension.
std::string instance_name(const std::string& path);

}  // namespace postpone::cli
