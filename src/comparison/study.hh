/// \file
/// Every method under every seed on every instance. compare(), the MiniZinc solver and the programs
/// each say how one run is made, and a study does the rest.
#pragma once

#include <postpone/profile.hh>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace postpone::comparison {

/// One flag of a method.
struct Setting {
  std::string name;
  std::string value;
  /// Its value alone would not say which flag it is.
  bool needs_name = false;
};

/// All methods of a study have the same flags. With none, nothing is searched.
using Method = std::vector<Setting>;

struct Improvement {
  double seconds = 0;
  double objective = 0;
};

/// A cell of the table that only one kind of problem has, such as `bound`.
struct Cell {
  std::string heading;
  std::optional<std::string> text;
};

/// What is kept of one run.
struct Trial {
  std::string status;
  /// It did what it was asked before any limit.
  bool finished = false;
  std::optional<double> objective;
  std::vector<Cell> cells;
  std::uint64_t nodes = 0;
  std::uint64_t fails = 0;
  double seconds = 0;
  std::optional<std::uint64_t> discrepancy;
  std::optional<TieProfile> profile;
  std::vector<Improvement> improvements;
};

struct Instance {
  /// Empty for a user's model, which is the only instance of its study.
  std::string name;
  std::optional<int> size{};
  std::string read_as{};
  /// By method, and then by seed. A signal may leave the last ones out.
  std::vector<std::vector<Trial>> trials{};
};

/// The run that is due.
struct Turn {
  std::size_t method = 0;
  unsigned int seed = 0;
  /// Among all runs of the study, from 1.
  std::size_t number = 1;
  std::size_t total = 1;

  /// As in "run 3 of 40, 37 to go". Empty for a sole run.
  std::string progress() const;
};

struct Study {
  /// Makes the runs of `instance`, all methods under one seed before the next, so that a study that
  /// is cut short has whole pairs. `search` is called for each, and returns nothing if it skips it.
  void run(Instance instance, const std::function<std::optional<Trial>(const Turn&)>& search);

  /// The flags on which all methods agree, and the seeds if there are several.
  std::string title() const;
  /// The flags that set a method apart.
  std::string label(std::size_t method) const;

  /// The table, what its reader must know, and under `explains` the tie profiles.
  void print(std::ostream& out) const;

  /// In SVG: the objective against time where runs have improvements, and the share of runs
  /// finished against fails and against time.
  std::string plot() const;

  std::vector<Method> methods;
  std::vector<unsigned int> seeds;
  /// How many times run() will be called.
  std::size_t planned_instances = 1;
  /// The heading of Trial::objective.
  std::string objective_name = "objective";
  bool maximises = false;
  /// The seed also renumbers each instance.
  bool shuffles = false;
  bool explains = false;
  /// What to try where no choice had a tie, and where the seed changed nothing.
  std::string advice_on_ties{};
  std::string advice_on_seeds{};

  /// Those with any run.
  std::vector<Instance> instances{};
  std::size_t turns = 0;
};

}  // namespace postpone::comparison
