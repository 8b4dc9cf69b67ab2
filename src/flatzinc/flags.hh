/// \file
/// The command line of fzn-postpone: MiniZinc's standard flags, and our own.
#pragma once

#include <postpone/automatic.hh>
#include <postpone/order.hh>
#include <postpone/rebranch.hh>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace postpone::flatzinc {

/// What the flags ask to compare. An item that is absent leaves the choice to the model.
struct Lists {
  bool compares() const {
    return orders.size() * branchings.size() * ties.size() > 1 || !seeds.empty() || !plot.empty() ||
           run_milliseconds > 0;
  }

  std::vector<std::optional<SearchOrder>> orders{std::nullopt};
  std::vector<std::optional<Branching>> branchings{std::nullopt};
  std::vector<std::optional<Ties>> ties{std::nullopt};
  std::vector<unsigned int> seeds;
  std::string plot;
  /// Zero gives each run an equal share of Flags::milliseconds.
  std::uint64_t run_milliseconds = 0;
};

struct Flags {
  enum class Action { solve, help, version, configure };
  Action action = Action::solve;
  std::string file;

  bool all = false;
  bool intermediate = false;
  /// Zero asks for all of them.
  std::optional<std::uint64_t> solutions;
  bool free_search = false;
  bool statistics = false;
  bool verbose = false;
  /// Zero is one for each processor.
  unsigned int threads = 1;
  unsigned int seed = 0;
  /// Zero is no limit.
  std::uint64_t milliseconds = 0;
  /// Zero is no limit.
  std::uint64_t nodes = 0;

  /// Absent where the model decides.
  std::optional<SearchOrder> order;
  std::optional<Branching> branching;
  std::optional<Ties> ties;
  /// As in the name of its annotation, or empty.
  std::string ranking;
  std::optional<std::uint64_t> discrepancy_limit;
  double float_step = 0;
  double gap = 0;
  bool explain = false;
  std::set<Part> without;
  bool check_learning = false;

  Lists lists;
  /// This is one run of a comparison, which prints the lines that Transcript reads.
  bool traces = false;

  /// The flags of one combination of the lists.
  Flags with(const std::optional<SearchOrder>& engine, std::optional<Branching> its_branching,
             std::optional<Ties> its_ties) const;

  /// A model that does not say how to search gets the automatic search, unless the flags say.
  Flags for_model(bool has_search) const {
    Flags own = *this;
    own.free_search =
        free_search || (!has_search && !order && !discrepancy_limit && !ranks() && !traces);
    return own;
  }

  /// Whether the model's `int_search` and `bool_search` are to branch on a ranking.
  bool ranks() const { return branching || ties || !ranking.empty(); }
  /// With an engine or a discrepancy limit, `-f` only sets the annotations aside.
  bool automatic() const { return free_search && !order && !discrepancy_limit; }
};

/// Throws InputError.
Flags parse_flags(int argc, char** argv);

/// The text of --help.
std::string usage();

/// The entries of `extraFlags` in the solver configuration, as JSON.
std::string extra_flags();

}  // namespace postpone::flatzinc
