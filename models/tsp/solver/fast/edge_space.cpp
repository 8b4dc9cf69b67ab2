#include "tsp/solver/fast/edge_space.hh"

#include <algorithm>

#include "relaxation/tours/disjoint_sets.hh"
#include "relaxation/tours/support.hh"

namespace postpone::tsp {

using Gecode::ExecStatus;
using Gecode::Int::IntView;
using relaxation::integrality;

/// 1 for an edge of the tour.
using Used = Gecode::Int::NegBoolView;

using EdgePropagator =
    Gecode::MixNaryOnePropagator<Used, Gecode::Int::PC_BOOL_VAL, IntView, Gecode::Int::PC_INT_BND>;

namespace {

Range range(Used edge) { return {edge.one() ? 1 : 0, edge.zero() ? 0 : 1}; }

Gecode::ModEvent fix(Gecode::Space& home, Used edge, bool used) {
  return used ? edge.one(home) : edge.zero(home);
}

Gecode::ViewArray<Used> used_edges(Gecode::Space& home, const Gecode::BoolVarArray& dropped) {
  Gecode::ViewArray<Used> used(home, dropped.size());
  for (int e = 0; e < dropped.size(); ++e) {
    used[e] = Used(dropped[e]);
  }
  return used;
}

}  // namespace

/// Two edges at each node, and no cycle short of all the nodes.
class EdgeSpace::Cycle : public EdgePropagator {
 public:
  Cycle(Gecode::Home home, Gecode::ViewArray<Used>& edges, IntView length)
      : EdgePropagator(home, edges, length) {}
  Cycle(Gecode::Space& home, Cycle& other) : EdgePropagator(home, other) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Cycle(home, *this); }

  ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const Graph& graph = static_cast<const EdgeSpace&>(home).graph();
    GECODE_ES_CHECK(degrees(home, graph));
    relaxation::DisjointSets paths(graph.nodes());
    long long length = 0;
    int used = 0;
    for (int e = 0; e < x.size(); ++e) {
      if (x[e].one()) {
        length += graph.network.cost(graph.edges[e]);
        ++used;
        if (!paths.unite(graph.edges[e].u, graph.edges[e].v) && paths.count() > 1) {
          return Gecode::ES_FAILED;
        }
      }
    }
    if (used == graph.nodes()) {
      GECODE_ME_CHECK(y.eq(home, length));
      return home.ES_SUBSUMED(*this);
    }
    ExecStatus status = Gecode::ES_FIX;
    for (int e = 0; e < x.size() && paths.count() > 1; ++e) {
      if (x[e].none() && paths.find(graph.edges[e].u) == paths.find(graph.edges[e].v)) {
        GECODE_ME_CHECK(x[e].zero_none(home));
        status = Gecode::ES_NOFIX;
      }
    }
    return status;
  }

 private:
  ExecStatus degrees(Gecode::Space& home, const Graph& graph) {
    std::vector<int> pending(graph.nodes());
    std::iota(pending.begin(), pending.end(), 0);
    while (!pending.empty()) {
      const std::vector<Graph::Incidence>& around = graph.around[pending.back()];
      pending.pop_back();
      int used = 0;
      int possible = 0;
      for (const auto [other, e] : around) {
        used += range(x[e]).lower;
        possible += range(x[e]).upper;
      }
      if (used > 2 || possible < 2) {
        return Gecode::ES_FAILED;
      }
      if (used == possible || (used < 2 && possible > 2)) {
        continue;
      }
      for (const auto [other, e] : around) {
        if (x[e].none()) {
          GECODE_ME_CHECK(fix(home, x[e], used < 2));
          pending.push_back(other);
        }
      }
    }
    return Gecode::ES_OK;
  }
};

class EdgeSpace::LpBound : public EdgePropagator {
 public:
  LpBound(Gecode::Home home, Gecode::ViewArray<Used>& edges, IntView length)
      : EdgePropagator(home, edges, length) {}
  LpBound(Gecode::Space& home, LpBound& other) : EdgePropagator(home, other) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) LpBound(home, *this); }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, x.size());
  }

  ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    auto& space = static_cast<EdgeSpace&>(home);
    if (x.assigned()) {
      return home.ES_SUBSUMED(*this);
    }
    if (still_fits(*space.lp_)) {
      return Gecode::ES_FIX;
    }
    std::vector<Range> ranges(x.size());
    for (int e = 0; e < x.size(); ++e) {
      ranges[e] = range(x[e]);
    }
    const LpResult result = space.solver_->solve(space.lp_, ranges, y.max());
    if (!result.certificate) {
      return Gecode::ES_FIX;
    }
    const auto& [bound, reduced] = *result.certificate;
    GECODE_ME_CHECK(y.gq(home, static_cast<long long>(round_up(bound))));
    space.lp_ = result.lp;
    for (int e = 0; e < x.size(); ++e) {
      if (x[e].none() && bound + std::abs(reduced[e]) > y.max()) {
        GECODE_ME_CHECK(fix(home, x[e], reduced[e] < 0));
      }
    }
    return Gecode::ES_FIX;
  }

 private:
  /// Whether the last solution is within the domains, and so still optimal.
  bool still_fits(const NodeLp& lp) const {
    auto used = lp.values.begin();
    for (int e = 0; e < x.size(); ++e) {
      const double value = used != lp.values.end() && used->edge == e ? used++->value : 0;
      if (value < range(x[e]).lower - integrality || value > range(x[e]).upper + integrality) {
        return false;
      }
    }
    return !lp.values.empty();
  }
};

EdgeSpace::EdgeSpace(std::shared_ptr<NodeSolver> solver, Relaxation::Snapshot start,
                     std::int64_t longest)
    : TourSpace(longest),
      solver_(std::move(solver)),
      lp_(std::make_shared<const NodeLp>(NodeLp{std::move(start), {}})),
      dropped_(*this, graph().size(), 0, 1) {}

EdgeSpace::EdgeSpace(EdgeSpace& other) : TourSpace(other), solver_(other.solver_), lp_(other.lp_) {
  dropped_.update(*this, other.dropped_);
}

void EdgeSpace::post_cycle() {
  for (int e = 0; e < graph().size(); ++e) {
    if (graph().required[e]) {
      Gecode::rel(*this, dropped_[e], Gecode::IRT_EQ, 0);
    }
  }
  Gecode::ViewArray<Used> views = used_edges(*this, dropped_);
  (void)new (*this) Cycle(*this, views, length());
}

void EdgeSpace::post_lp_bound() {
  Gecode::ViewArray<Used> views = used_edges(*this, dropped_);
  (void)new (*this) LpBound(*this, views, length());
}

Tour EdgeSpace::tour() const {
  std::vector<Edge> edges;
  for (int e = 0; e < graph().size(); ++e) {
    if (dropped_[e].zero()) {
      edges.push_back(graph().edges[e]);
    }
  }
  return graph().network.tour_of(edges);
}

}  // namespace postpone::tsp
