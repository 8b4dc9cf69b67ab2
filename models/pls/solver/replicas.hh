/// \file
/// Several independent runs of reinforced belief propagation, one to each lane of a vector.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "driver/random.hh"
#include "pls/solver/messages.hh"
#include "pls/solver/restriction.hh"

namespace postpone::pls {

/// Messages spends most of a sweep on moving numbers between its views. Replicas of one square
/// need no such moves, so a sweep of all eight takes little more than two of its sweeps.
class Replicas {
 public:
  static constexpr int count = 8;
  using Rules = std::array<Rule, count>;

  /// Nearly even odds, different in each replica.
  Replicas(const Restriction& restriction, Random& random);

  /// Updates every message `times` times, a view at a time, and counts the favourites.
  void sweep(const Rules& rules, int times, Kernel kernel = available_kernels().back());

  /// How many candidates had odds above 1 after the last sweep.
  int favourites(int replica) const { return favourites_[replica]; }

  /// Of `restriction.allowed[index]`.
  float odds(std::size_t index, int replica) const;

  /// A number for each replica.
  struct alignas(count * sizeof(float)) Lanes {
    using Vector [[gnu::vector_size(count * sizeof(float))]] = float;
    Vector of;
  };

  /// Slots of one view and one size, whose candidates follow each other in `members_`.
  struct Run {
    int view;
    int size;
    int slots;
  };

 private:
  std::vector<Run> runs_;
  /// For each slot, where the messages of each of its candidates start.
  std::vector<int> members_;
  /// For each candidate, the message from its slot in each view.
  std::vector<Lanes> messages_;
  std::array<int, count> favourites_{};
};

}  // namespace postpone::pls
