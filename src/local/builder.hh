/// \file
/// Collects the nodes of a network, and decides which variables they compute.
#pragma once

#include <cstddef>
#include <exception>
#include <vector>

#include "local/network.hh"

namespace postpone::local {

using formula::Operand;
using formula::Operands;

/// The formula has no network.
struct Unsupported : std::exception {};

/// A sum, as it is put together.
struct Sum {
  Sum& add(Wide factor, Operand x);
  /// Adds `factor` if `x` has that value.
  Sum& add_if(Wide factor, Operand x, int value);
  Sum& add(Wide more) {
    node.constant += more;
    return *this;
  }

  Node node;
};

inline Wide value_of(const Values& values, Operand x) {
  return x.is_variable ? values[x.value] : x.value;
}

class Builder {
 public:
  explicit Builder(const formula::Formula& formula);

  const formula::Formula& formula() const { return formula_; }
  bool is_fixed(Operand x) const { return width(x) == 0; }
  /// The least, if it has several.
  int value(Operand x) const;
  /// The greatest less the least.
  Wide width(Operand x) const;
  formula::Ranges values(Operand x) const;

  /// A function of those operands, which reads about `work` numbers besides.
  Sum function(const std::vector<Operands>& operands, std::function<Wide(const Values&)> compute,
               std::size_t work = 0);
  /// A variable of the network alone.
  Operand introduce(Sum sum);

  /// The sum is in that range.
  void require(Sum sum, Wide least, Wide greatest);
  /// The sum against 0.
  void compare(Sum sum, formula::Relation relation, formula::Control control = {});
  /// `x` equals the sum, and may be computed by it.
  void define(Operand x, Sum sum);
  /// Two Booleans are equal or opposite, and either may be computed from the other.
  void link(Operand x, Operand y, bool opposite);
  void add_tour(const Operands& next, int first);
  void add_group(const Operands& x);

  Network finish();

 private:
  /// A node that computes `variable`, or else is held against it.
  struct Definition {
    Node node;
    int variable;
    /// The variable may be less.
    bool half = false;
    /// The place of the definition that says the same the other way, or -1.
    int twin = -1;
  };

  Node prepared(Sum sum);
  void spend(std::size_t inputs);
  int add_variable(Domain domain);
  /// Returns the definitions that compute their variables, in an order that works.
  std::vector<int> choose_definitions() const;
  void hold_against(Definition definition);

  const formula::Formula& formula_;
  Network network_;
  std::vector<Definition> definitions_;
  /// Those whose outputs no definition reads.
  std::vector<Node> checks_;
  std::vector<bool> in_tour_;
  std::size_t size_ = 0;
};

}  // namespace postpone::local
