/// \file
/// A value for each variable of a network, kept up to date as the free ones change.
#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <vector>

#include "local/network.hh"

namespace postpone::local {

class State {
 public:
  /// `values` has those of the free variables.
  State(const Network& network, Values values);

  /// A computed value is kept within its bounds.
  const Values& values() const { return values_; }
  /// The node that computes the variable, or -1.
  int node_of(int variable) const { return variables_[variable].node; }
  /// Before its test, if it has one.
  Wide sum(int node) const { return sums_[node]; }
  const std::vector<int>& violated() const { return violated_; }

  /// Changes a free variable. It takes effect with settle().
  void set(int variable, Wide value);
  /// Returns how much the weighted violations have risen since the last call.
  double settle();

  /// Makes a violation of the variable's domain count for more.
  void stress(int variable) { variables_[variable].weight += variables_[variable].unit; }
  /// The mean factor of the node that computes it.
  double scale(int variable) const { return 1 / variables_[variable].unit; }

  /// The work so far, in the steps of clause learning.
  std::uint64_t steps = 0;

 private:
  struct Reader {
    int node;
    /// Only a reader of one value has it.
    int value;
    Wide factor;
  };
  struct Variable {
    int node = -1;
    /// In `violated_`, or -1.
    int place = -1;
    /// Its readers begin here: those of the variable itself, and then by value those of one value.
    int readers = 0;
    int value_readers = 0;
    Wide violation = 0;
    double weight = 1;
    double unit = 1;
  };

  void list_readers();
  void tell(int node, Wide change);
  void tell_value(int variable, Wide value, Wide sign);
  void compute(int node);
  void judge(int variable, Wide value);
  void change(int variable, Wide value);

  const Network& network_;
  Values values_;
  /// One more ends the last one's readers.
  std::vector<Variable> variables_;
  std::vector<Reader> readers_;
  std::vector<int> violated_;
  // By node.
  std::vector<Wide> sums_;
  std::vector<char> stale_;
  std::vector<char> is_leaf_;
  /// Those that are stale. Nothing reads a leaf, so they need no order.
  std::priority_queue<int, std::vector<int>, std::greater<>> inner_;
  std::vector<int> leaves_;
  double rise_ = 0;
};

}  // namespace postpone::local
