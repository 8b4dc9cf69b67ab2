/// \file
/// Chooses one neighbourhood after another, by what the earlier ones have gained, and moves their
/// centre.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "automatic/neighbourhoods/selection.hh"
#include "automatic/shares.hh"

namespace postpone::detail {

class Walk {
 public:
  enum class End {
    exhausted,
    cut_off,
    sated  ///< It has had many solutions.
  };

  /// `kinds` suit the best solution. Each has that many variants, whose sizes are kept apart.
  Walk(ThreadContext& context, Selection& selection, std::vector<Part> kinds, std::size_t variants);

  void start_neighbourhood();

  // Of the neighbourhood in hand.

  Part kind() const { return kinds_[kind_]; }
  std::size_t variant() const { return variant_; }
  const Positions& scope() const { return selection_.scopes()[scope_]; }
  const Valuation& centre() const { return centre_; }
  /// The greatest cost to accept. It may be that of the centre, or more.
  ObjectiveCost limit() const { return limit_; }
  /// The longer nothing gains, the more fails a neighbourhood gets, and so the larger it grows.
  std::uint64_t fails() const { return 60 + std::min<std::uint64_t>(stale_ / 20, 500); }
  /// How many of that many variables are to be free.
  std::size_t count(std::size_t variables);
  Positions choose_free();

  void move_to(const Valuation& found);
  /// What it has cost and gained so far, since the last call.
  void add(double effort, double gain) {
    effort_ += effort;
    gain_ += gain;
  }
  double effort() const { return effort_; }
  double gain() const { return gain_; }
  unsigned int solutions() const { return solutions_; }
  void finish(End end);

 private:
  /// The logarithm of the share of its scope that a neighbourhood frees. It moves in ever finer
  /// steps.
  class Extent {
   public:
    double value() const { return value_; }
    void move(double direction) { value_ += direction * std::max(0.04, 0.4 / std::sqrt(++moves_)); }

   private:
    double value_ = 0;
    double moves_ = 0;
  };

  ObjectiveCost choose_limit();
  Extent& common_extent() { return extents_[{kinds_.size(), scope_, 0}]; }
  Extent& own_extent() { return extents_[{kind_, scope_, variant_}]; }

  ThreadContext& context_;
  Selection& selection_;
  std::vector<Part> kinds_;
  Shares kind_shares_;
  Shares scope_shares_;
  Shares variant_shares_;
  std::map<std::tuple<std::size_t, std::size_t, std::size_t>, Extent> extents_;

  /// The solution that the neighbourhoods are around, and the best's generation when it was that.
  Valuation centre_;
  unsigned int generation_ = 0;
  /// The neighbourhoods since then.
  std::uint64_t stale_ = 0;
  /// The gain to ask for, after a neighbourhood that had many small ones.
  double demand_ = 0;

  std::size_t kind_ = 0;
  std::size_t scope_ = 0;
  std::size_t variant_ = 0;
  ObjectiveCost limit_ = 0;
  /// Whether it could be larger, and smaller. Neither holds unless count() has been asked.
  bool can_grow_ = false;
  bool can_shrink_ = false;
  double effort_ = 0;
  double gain_ = 0;
  unsigned int solutions_ = 0;
};

}  // namespace postpone::detail
