/// \file
/// Variable-depth descent to a local optimum.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "relaxation/tours/local_search/costs.hh"
#include "relaxation/tours/local_search/neighbours.hh"
#include "relaxation/tours/local_search/ring.hh"

namespace postpone::relaxation::tours {

/// A chain opens the tour at one edge and moves the gap about for as long as the edges removed
/// outweigh those added (Lin and Kernighan, 1973). The best prefix of the chain is kept.
class Descent {
 public:
  Descent(Ring& ring, const TourCosts& costs, const Neighbours& neighbours);

  /// Asks for chains to be tried from `city`.
  void wake(int city);
  bool done() const { return awake_.empty(); }

  /// Tries the chains from one waking city, and returns what they gained.
  std::int64_t step();

 private:
  struct Candidate {
    int city;
    std::int64_t cost;
  };

  void chain_reversals(int base, int loose, std::int64_t gain, int depth);
  void chain_exchanges(int loose, int depth);
  void note(std::int64_t closed_gain);
  bool was_added(int a, int b) const;

  Ring& ring_;
  const TourCosts& costs_;
  /// Cheapest first.
  std::vector<std::vector<Candidate>> candidates_;
  std::vector<int> awake_;
  std::vector<char> is_awake_;

  std::vector<std::pair<int, int>> added_;
  std::vector<int> touched_;
  std::int64_t best_gain_ = 0;
  std::size_t best_mark_ = 0;
  std::size_t best_touched_ = 0;
};

}  // namespace postpone::relaxation::tours
