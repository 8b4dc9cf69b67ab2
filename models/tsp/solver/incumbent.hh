/// \file
/// What a run knows so far: its best tour, and its best lower bound.
#pragma once

#include <cstdint>
#include <optional>

#include "driver/run.hh"
#include "relaxation/tours/best_tour.hh"
#include "tsp/solver/solve.hh"

namespace postpone::tsp {

class Incumbent final : public BestTour {
 public:
  Incumbent(const Instance& instance, const driver::Run& run, const Settings& settings)
      : instance_(instance), run_(run), stop_at_(settings.stop_at) {}

  const Tour& tour() const override { return result_.tour; }
  std::int64_t cost() const { return result_.cost; }
  std::optional<std::int64_t> bound() const { return result_.bound; }
  std::int64_t longest_wanted() const override {
    return tour().empty() ? instance_.longest : cost() - 1;
  }

  /// Whether `tour` is shorter and uses the fixed edges.
  bool wants(const Tour& tour) const;
  bool offer(Tour tour) override;
  void raise_bound(std::int64_t bound) override;
  /// Names the phase for the progress line.
  void enter(const char* phase);

  /// As optimal, or as the target.
  bool settles(std::int64_t length) const override {
    return proves(length) || meets_target(length);
  }
  bool settled() const override {
    return tour().empty() ? proves(instance_.longest + 1) : settles(cost());
  }

  /// `outcome` with the tour, the bound and the status that they justify.
  Result result(const driver::Outcome& outcome) &&;

 private:
  bool proves(std::int64_t length) const { return result_.bound && *result_.bound >= length; }
  bool meets_target(std::int64_t length) const { return stop_at_ && length <= *stop_at_; }
  void report() const;

  const Instance& instance_;
  const driver::Run& run_;
  std::optional<std::int64_t> stop_at_;
  const char* phase_ = "start";
  Result result_;
};

}  // namespace postpone::tsp
