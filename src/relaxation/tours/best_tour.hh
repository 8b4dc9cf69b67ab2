/// \file
/// What the parts of a search tell each other: its best tour, and its best lower bound.
#pragma once

#include <cstdint>

#include "relaxation/tours/distances.hh"

namespace postpone::relaxation::tours {

class BestTour {
 public:
  virtual ~BestTour() = default;

  /// Empty until there is one.
  virtual const Tour& tour() const = 0;
  /// The greatest length that would be an improvement.
  virtual std::int64_t longest_wanted() const = 0;

  /// Keeps `tour` if it is wanted.
  virtual bool offer(Tour tour) = 0;
  /// `bound` holds for every tour that is shorter than the best.
  virtual void raise_bound(std::int64_t bound) = 0;

  /// Whether a tour of this length ends the search.
  virtual bool settles(std::int64_t length) const = 0;
  /// Whether the best tour does, or there is proved to be none.
  virtual bool settled() const = 0;
};

}  // namespace postpone::relaxation::tours
