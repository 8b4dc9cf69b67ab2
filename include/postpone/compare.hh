/// \file
/// Runs one model under several branchings, tie rules, engines and seeds.
#pragma once

#include <postpone/options.hh>
#include <postpone/profile.hh>
#include <postpone/rebranch.hh>

#include <gecode/search.hh>

#include <cstdint>
#include <functional>
#include <iostream>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace postpone {

/// What to compare. Every combination is run, and an empty list leaves the model's own choice.
struct Comparison {
  std::vector<Branching> branchings{Branching::label, Branching::partition, Branching::safe};
  std::vector<Ties> ties;
  /// If it is empty, LDS. It may also hold automatic_engine() and gecode_engine().
  std::vector<SearchOrder> orders;

  /// The limits of each run. With 0 there is none.
  double seconds = 10;
  std::uint64_t nodes = 0;
  /// A model with no `constrain` is searched for this many solutions, or with 0 for all.
  std::uint64_t solutions = 1;

  /// For the table. A model that has an integer `cost()`, as Gecode's IntMinimizeSpace, needs none.
  std::function<double(const Gecode::Space& solution)> objective;
  /// For each engine. Its `stop` ends a run too.
  Options options;
  /// For Branching::label_random and the automatic search.
  unsigned int seed = 0;
  /// Where the table and the tie profiles are printed, if anywhere.
  std::ostream* out = &std::cout;

  /// Each combination runs under each of these in place of `seed`. With several, the table has
  /// quartiles, and sets each combination against the first.
  std::vector<unsigned int> seeds{};
  /// A file for the objective of each run against time, and the share of runs finished, in SVG.
  std::string plot{};
  /// A further limit of each run.
  std::uint64_t fails = 0;
};

/// One run of a comparison.
struct ComparedRun {
  BranchingChange change;
  SearchOrder order;
  /// The search was exhausted, so its last solution is optimal, or there are no others.
  bool complete = false;
  std::uint64_t solutions = 0;
  /// The last of them, its objective and its discrepancy.
  std::shared_ptr<const Gecode::Space> solution{};
  std::optional<double> objective{};
  std::uint64_t discrepancy = 0;
  /// Until the last solution, and until the end. Seconds include building the model.
  std::uint64_t fails_to_last = 0;
  double seconds_to_last = 0;
  Gecode::Search::Statistics statistics{};
  double seconds = 0;
  TieProfile profile{};
  /// No limit came first: the search is complete, or has the solutions that were asked for.
  bool finished = false;
};

/// Runs the comparison. `make` builds a new model for each run, so that none learns from another.
/// Where Ctrl-C would end the process, the table of the runs so far is printed first.
std::vector<ComparedRun> compare(const std::function<std::unique_ptr<Gecode::Space>()>& make,
                                 Goal goal, const Comparison& comparison);

/// The same where the model depends on the seed, as by a random selection or by renumbering.
std::vector<ComparedRun> compare_seeded(
    const std::function<std::unique_ptr<Gecode::Space>(unsigned int seed)>& make, Goal goal,
    const Comparison& comparison);

namespace detail {

/// A model optimises if it overrides `constrain`. One that has made it private has done so.
template <class T, class = void>
inline constexpr Goal goal_of = Goal::best;
template <class T>
inline constexpr Goal
    goal_of<T, std::enable_if_t<
                   std::is_same_v<decltype(&T::constrain), decltype(&Gecode::Space::constrain)>>> =
        Goal::all;

template <class T, class = void>
inline constexpr bool has_cost = false;
template <class T>
inline constexpr bool has_cost<
    T,
    std::enable_if_t<std::is_same_v<decltype(std::declval<const T&>().cost()), Gecode::IntVar>>> =
    true;

/// `comparison` with the cost of `T` as its objective, if it has none.
template <class T>
Comparison with_cost(Comparison comparison) {
  if constexpr (has_cost<T>) {
    if (!comparison.objective) {
      comparison.objective = [](const Gecode::Space& solution) {
        return static_cast<const T&>(solution).cost().val();
      };
    }
  }
  return comparison;
}

}  // namespace detail

/// Compares searches of `T(arguments...)`, by branch and bound if `T` has a `constrain`:
///
///     postpone::compare<Tour>({}, distances);
template <class T, class... Arguments>
std::vector<ComparedRun> compare(Comparison comparison, const Arguments&... arguments) {
  return compare([&] { return std::make_unique<T>(arguments...); }, detail::goal_of<T>,
                 detail::with_cost<T>(std::move(comparison)));
}

}  // namespace postpone
