/// \file
/// Turns the values of solutions that were found elsewhere into solutions here.
#pragma once

#include <deque>
#include <limits>
#include <utility>

#include "automatic/method.hh"

namespace postpone::detail {

class Received final : public Method {
 public:
  explicit Received(ThreadContext& context) : Method(context) {}

  /// For a solution that was valued in another sense, or by no objective.
  static constexpr ObjectiveCost unknown_cost = std::numeric_limits<int>::max();

  void add(Valuation valuation) { queue_.push_back(std::move(valuation)); }
  /// Those that have yet to be rebuilt.
  const std::deque<Valuation>& waiting() const { return queue_; }

  double weight() const override { return queue_.empty() ? 0 : 1; }
  void step() override;

  /// Whether a sub-problem solver, or the step of `constrain`, has left one out.
  bool lost_any() const { return lost_any_; }

 private:
  void start_run(const Valuation& valuation);

  /// The first is in hand.
  std::deque<Valuation> queue_;
  bool lost_any_ = false;
};

}  // namespace postpone::detail
