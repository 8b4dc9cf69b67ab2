/// \file
/// The cuts and probes that the ranks of one search pass on to each other.
#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "driver/bulletin.hh"
#include "relaxation/tours/lp/cut_pool.hh"
#include "relaxation/tours/lp/probe_history.hh"
#include "tsp/instance.hh"

namespace postpone::tsp {

/// What one node has found. It holds at every other node of the same graph.
struct Lesson {
  struct Probed {
    int edge;
    double value;
    Simplex::Probe rise;
  };

  std::vector<Cut> cuts;
  std::vector<Probed> probes;

  template <class Self>
  static auto fields(Self& self) {
    return std::tie(self.cuts, self.probes);
  }
};

struct Lessons {
  /// Null on a single rank, which calls neither function.
  driver::Bulletin* bulletin = nullptr;
  /// It tells this graph from any other.
  std::uint64_t topic = 0;

  void publish(const Lesson& lesson) const;

  /// Takes in what has come since the last call.
  void learn(const Graph& graph, CutPool& pool, ProbeHistory& history) const;
};

}  // namespace postpone::tsp
