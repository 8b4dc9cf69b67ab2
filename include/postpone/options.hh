/// \file
/// Options of Postpone's engines.
#pragma once

#include <postpone/gecode_version.hh>
#include <postpone/order.hh>

#include <gecode/search.hh>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

namespace postpone {

/// Which solutions an engine returns.
enum class Goal {
  all,  ///< Each solution, once.
  best  ///< Ever better solutions, by the model's `constrain`.
};

/// What an alternative costs.
enum class CostMeasure {
  values,  ///< The number of values in the alternatives before it, as in the paper.
  groups   ///< The number of alternatives before it.
};

/// Lower bounds for a branch-and-bound search that minimises. An open node is dropped, without
/// being recomputed, once its bound reaches the best solution's objective. For a whole-numbered
/// objective, round the bounds up. A parallel search calls these from several threads at once.
struct Bounds {
  /// The objective of a solution. The others need it.
  std::function<double(const Gecode::Space& solution)> objective;

  /// No solution on a path of this discrepancy or more has a lower objective. See DiscrepancyBound.
  std::function<double(std::uint64_t discrepancy)> wave;

  /// No solution under this alternative has a lower objective. It is called for each alternative
  /// as soon as `node` has made `choice`.
  std::function<double(const Gecode::Space& node, const Gecode::Choice& choice,
                       unsigned int alternative)>
      alternative;
};

enum class Part;

/// How far a running search has come.
struct Progress {
  /// The wave last entered: a discrepancy (LDS), a depth (DDS), a cost (BestFirst), or 0.
  double wave = 0;
  /// The nodes and fails of all threads.
  Gecode::Search::Statistics statistics;
  /// A lower bound on the optimum from Options::bounds, or minus infinity. Under the automatic
  /// search no solution has a better objective, and it is infinite until there is such a bound.
  double bound = 0;

  // Only the automatic search gives the rest.

  /// Of the best solution so far.
  std::optional<int> objective{};
  /// Whether the news is a solution, and not a bound, and the part that has found it.
  bool is_solution = false;
  Part part{};
  /// Since the engine was made.
  double seconds = 0;
  /// Of several goals, the one that `objective` and `bound` are about, counted from 0.
  std::size_t goal = 0;
  /// How many values AutoOptions::start gives, and how many of them a solution has kept.
  std::size_t given = 0;
  std::size_t kept = 0;

  /// How far the objective is from the bound, as a share of the smaller of their magnitudes. It is
  /// infinite while either is missing, or 0 is between them.
  double gap() const;
};

/// Gecode's search options, and ours. `clone`, `threads`, `c_d`, `a_d`, `stop` and `tracer` are
/// honoured. Gecode's `d_l` is not: its default of 5 would make every search incomplete.
struct Options : Gecode::Search::Options {
  /// The defaults.
  Options() = default;
  /// Gecode's `options`, with the defaults for ours.
  Options(const Gecode::Search::Options& options) : Gecode::Search::Options(options) {}

  /// Paths of a greater discrepancy are left out. If any is, the search ends as `stopped()`.
  std::optional<std::uint64_t> discrepancy_limit;

  /// How much further than the last each wave of LDS or DDS reaches. At least 1.
  unsigned int step = 1;

  /// How discrepancies are counted.
  CostMeasure measure = CostMeasure::values;

  /// Bytes for the stored paths of open nodes. Near the limit the deepest open nodes are searched
  /// depth-first ahead of their turn: the order suffers, and completeness does not.
  std::size_t memory_limit = std::size_t{256} << 20U;

  /// How many open nodes may keep a clone, which spares them recomputation when their wave comes.
  /// It pays where propagation is slow. These clones do not count towards `memory_limit`.
  unsigned int kept_clones = 0;

  /// Lower bounds, for Goal::best.
  Bounds bounds;

  /// Whether to keep a TieProfile.
  bool profile = false;

  /// Called about ten times a second, between nodes and by one thread at a time. It must not call
  /// the engine.
  std::function<void(const Progress&)> progress;

  /// Like `stop`, but it never interrupts a sub-problem solver: `next()` returns once those that
  /// run have finished. It is asked only after a node has been searched. Use it to make time for
  /// save().
  Gecode::Search::Stop* pause = nullptr;
};

}  // namespace postpone
