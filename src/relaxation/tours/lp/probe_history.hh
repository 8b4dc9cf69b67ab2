/// \file
/// What the probes of a search have shown so far (pseudo-costs).
#pragma once

#include <algorithm>
#include <mutex>
#include <optional>
#include <vector>

#include "relaxation/tours/lp/simplex.hh"

namespace postpone::relaxation::tours {

/// The mean rise of the bound for each unit of change in an edge. Any number of threads may share
/// it.
class ProbeHistory {
 public:
  explicit ProbeHistory(int edges) : edges_(edges) {}

  /// `value` is the edge's in the LP, and is fractional.
  void record(int edge, double value, Simplex::Probe rise) {
    const Simplex::Probe rate{rise.without / value, rise.with / (1 - value)};
    const std::lock_guard lock(mutex_);
    edges_[edge].add(rate);
    latest_.add(rate);
  }

  /// An edge that was never probed is taken to be like the latest that were. Empty until one is.
  std::optional<Simplex::Probe> expect(int edge, double value) const {
    const std::lock_guard lock(mutex_);
    const Mean& mean = edges_[edge].probes > 0 ? edges_[edge] : latest_;
    if (mean.probes == 0) {
      return std::nullopt;
    }
    return Simplex::Probe{mean.rate.without * value, mean.rate.with * (1 - value)};
  }

 private:
  /// It follows the last few probes, since rises shrink as the search goes deeper.
  struct Mean {
    Simplex::Probe rate{0, 0};
    int probes = 0;

    void add(Simplex::Probe sample) {
      constexpr int memory = 4;
      probes = std::min(probes + 1, memory);
      rate.without += (sample.without - rate.without) / probes;
      rate.with += (sample.with - rate.with) / probes;
    }
  };

  mutable std::mutex mutex_;
  std::vector<Mean> edges_;
  Mean latest_;
};

}  // namespace postpone::relaxation::tours
