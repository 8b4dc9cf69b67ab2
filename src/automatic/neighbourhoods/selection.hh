/// \file
/// Chooses the variables that a neighbourhood leaves free.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "automatic/thread_context.hh"
#include "branching/posted_rankings.hh"

namespace postpone::detail {

/// Positions of decisions, ascending.
using Positions = std::vector<int>;

class Selection {
 public:
  explicit Selection(ThreadContext& context);

  /// The decisions that are unassigned at the root, each once: all, then those of the first arrays.
  const std::vector<Positions>& scopes() const { return scopes_; }

  /// Those that are wanted, and mean anything around the best solution.
  std::vector<Part> suitable(std::vector<Part> kinds) const;

  /// `count` variables of `scope`, or all of them, with the freest first.
  Positions choose(Part kind, const Positions& scope, const Values& solution, std::size_t count);

  /// Empty if the variable has no ranking.
  const RankedDomain& ranked(int position);

 private:
  class Chosen;
  struct Array {
    int first;
    int size;
  };

  bool suits(Part kind, const Values& solution) const;
  void linked(Chosen& chosen);
  void similar(Chosen& chosen, const Values& solution);
  void route(Chosen& chosen, const Values& solution);
  void exchange(Chosen& chosen, const Values& solution);

  int tempting_value(int position);
  /// If `array` holds a permutation, its least value.
  static std::optional<int> first_value(const Array& array, const Values& solution);

  ThreadContext& context_;
  Random& random_;
  std::vector<Array> arrays_;
  std::vector<Positions> scopes_;
  std::unordered_map<const void*, std::function<RankedDomain()>> rankings_;
  std::unordered_map<int, RankedDomain> ranked_;
};

}  // namespace postpone::detail
