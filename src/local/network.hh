/// \file
/// A formula as a network of functions. A few variables are free, and each other is computed from
/// them. A constraint is violated by as much as such a value lies outside its domain.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "formula/formula.hh"
#include "formula/sum.hh"

namespace postpone::local {

using formula::Wide;
/// By variable.
using Values = std::vector<Wide>;

struct Function {
  std::function<Wide(const Values&)> compute;
  /// The work of one call, in steps.
  std::uint64_t steps;
};

struct Input {
  int variable;
  /// If there is one, the input is 1 where the variable has this value, and else 0.
  std::optional<int> value;
  Wide factor;
};

struct Node {
  /// The output is the sum, or whether that holds of it.
  enum class Kind : std::uint8_t { sum, at_most_zero, zero, nonzero };

  std::vector<Input> inputs;
  Wide constant = 0;
  /// The place of the function that stands for the sum, or -1.
  int function = -1;
  int output = -1;
  Kind kind = Kind::sum;
};

struct Domain {
  Wide least;
  Wide greatest;
  /// Null if it has no gaps.
  const formula::Ranges* ranges = nullptr;
};

/// Each move keeps its successors a tour, so no node checks that.
struct Tour {
  std::vector<int> next;
  int first;
};

struct Network {
  /// Those of the formula's variables come first.
  std::vector<Domain> domains;
  /// Each comes after those that compute its inputs.
  std::vector<Node> nodes;
  std::vector<Function> functions;
  std::vector<Tour> tours;
  /// Arrays in which it may pay to exchange two values.
  std::vector<std::vector<int>> groups;
};

/// Absent if the formula has set variables, or is too large. `formula` outlives it.
std::optional<Network> network_of(const formula::Formula& formula);

}  // namespace postpone::local
