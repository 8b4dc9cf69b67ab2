#include "heuristics/costs/held_karp.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "branching/bookkeeper.hh"
#include "relaxation/tours/branch_and_cut.hh"
#include "relaxation/tours/local_search/construct.hh"

namespace postpone::detail {

using Edge = CircuitLp::Link;
using Gecode::ExecStatus;

namespace {

/// Of cuts or of pricing. An LP that needs more gives the bound that it has reached.
constexpr int rounds_at_root = 1000;
constexpr int rounds_at_node = 100;
/// No limit of a search can end the look-ahead, so this keeps it to a few seconds.
constexpr std::int64_t effort_ahead = 250'000'000;
constexpr double tolerance = 1e-6;

/// Whether every tour within `gap` of the bound has `edge`.
bool required(const Edge& edge, double gap) { return edge.forced || -edge.price > gap; }

/// It only bounds the total, which the assignment bound beside it defines.
class HeldKarpBound final : public CostPropagator, public Bookkeeper {
 public:
  HeldKarpBound(Gecode::Home home, ArcViews& next, Gecode::IntVar total, const SpaceState& state)
      : CostPropagator(home, next, total), state_(state) {}

  HeldKarpBound(Gecode::Space& home, HeldKarpBound& other) : CostPropagator(home, other) {
    state_.update(home, other.state_);
  }

  Gecode::Actor* copy(Gecode::Space& home) override {
    return new (home) HeldKarpBound(home, *this);
  }

  std::size_t dispose(Gecode::Space& home) override {
    CostPropagator::dispose(home);
    return sizeof(*this);
  }

  /// It runs after all others.
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, x.size());
  }

  ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    return x.assigned() ? home.ES_SUBSUMED(*this) : state_.as<HeldKarp>().propagate(home, x, y);
  }

 private:
  SpaceState state_;
};

}  // namespace

/// The domains as a matrix, read by the edges of the LP.
class HeldKarp::Arcs {
 public:
  Arcs(const ArcViews& next, bool directed)
      : size_(next.size()), directed_(directed), state_(static_cast<std::size_t>(size_) * size_) {
    for (int from = 0; from < size_; ++from) {
      const State state = next[from].assigned() ? chosen : possible;
      for (Gecode::Int::ViewRanges<ArcView> range(next[from]); range(); ++range) {
        std::fill_n(state_.begin() + from * size_ + range.min(), range.width(), state);
      }
    }
  }

  bool has(int from, int to) const { return state_[from * size_ + to] != gone; }
  bool allows(const Edge& edge) const { return of(edge) != gone; }
  bool requires_edge(const Edge& edge) const { return of(edge) == chosen; }

 private:
  enum State : unsigned char { gone, possible, chosen };

  State of(const Edge& edge) const {
    const State forward = state_[edge.from * size_ + edge.to];
    return directed_ ? forward : std::max(forward, state_[edge.to * size_ + edge.from]);
  }

  int size_;
  bool directed_;
  std::vector<State> state_;
};

HeldKarp::HeldKarp(const std::vector<int>& costs, bool symmetric, const ArcViews& next) {
  const int size = next.size();
  const Arcs arcs(next, !symmetric);
  auto distances = std::make_shared<tours::Distances>();
  distances->size = size;
  distances->symmetric = symmetric;
  distances->distances = costs;
  std::vector<Edge> edges;
  for (int from = 0; from < size; ++from) {
    distances->distances[from * size + from] = 0;
    for (int to = symmetric ? from : 0; to < size; ++to) {
      if (const Edge edge{from, to}; from != to && arcs.allows(edge)) {
        edges.push_back(edge);
      }
    }
  }
  auto lp = std::make_shared<CircuitLp>(std::move(distances), std::move(edges));
  // If the LP has no solution its bound is infinite, and the propagator fails.
  lp->solve(std::numeric_limits<double>::infinity(), rounds_at_root);
  lp_ = std::move(lp);
}

/// One `number` of each edge that leaves `from`, by the node that it leads to.
template <class Number>
std::vector<double> HeldKarp::row_of(int from, Number Edge::*number) const {
  std::vector<double> row(lp_->cities());
  for (const Edge& edge : lp_->links()) {
    if (edge.from == from || (edge.to == from && !lp_->directed())) {
      row[edge.from + edge.to - from] = edge.*number;
    }
  }
  return row;
}

int HeldKarp::likeliest(int from, const std::vector<int>& values, int offset) const {
  if (!guides_.empty()) {
    return guides_.front()->next[from];
  }
  const std::vector<double> row = row_of(from, &Edge::value);
  return *std::max_element(values.begin(), values.end(), [&](int a, int b) {
    return row[a - offset] < row[b - offset];
  }) - offset;
}

void HeldKarp::reduced_costs(int from, const std::vector<int>& values, int offset,
                             std::vector<double>& ranks) const {
  // Coarse enough that the simplex's perturbation of the costs breaks no tie.
  constexpr double grid = 1.0 / 64;
  std::vector<double> row = row_of(from, &Edge::price);
  if (!guides_.empty()) {
    row[guides_.front()->next[from]] = 0;
  }
  for (std::size_t k = 0; k < values.size(); ++k) {
    ranks[k] = std::round(std::max(0.0, row[values[k] - offset]) / grid) * grid;
  }
}

/// Whether the domains exclude the solution of the LP. Until they do, its bound cannot rise.
bool HeldKarp::outdated(const Arcs& arcs) const {
  return std::any_of(lp_->links().begin(), lp_->links().end(), [&](const Edge& edge) {
    return (edge.value > tolerance && !arcs.allows(edge)) ||
           (edge.value < 1 - tolerance && !edge.forced && arcs.requires_edge(edge));
  });
}

/// The edges that a tour within the domains, and within `gap` of the bound, may have.
std::vector<Edge> HeldKarp::links_left(const Arcs& arcs, double gap) const {
  std::vector<Edge> left;
  left.reserve(lp_->links().size());
  for (Edge edge : lp_->links()) {
    edge.forced = required(edge, gap) || arcs.requires_edge(edge);
    if (edge.forced || (arcs.allows(edge) && edge.price <= gap)) {
      left.push_back(edge);
    }
  }
  return left;
}

/// Sets the guides, and returns a bound on the total.
std::int64_t HeldKarp::look_ahead(const Arcs& arcs, int longest) {
  const int size = lp_->cities();
  const tours::Distances& costs = lp_->costs();
  const std::vector<Edge> edges = links_left(arcs, longest - lp_->bound());
  std::int64_t least = std::numeric_limits<int>::max();
  std::int64_t most = std::numeric_limits<int>::min();
  for (const Edge& edge : edges) {
    least = std::min<std::int64_t>(least, costs.distance(edge.from, edge.to));
    most = std::max<std::int64_t>(most, costs.distance(edge.from, edge.to));
  }
  // Where the integers reach, one missing arc makes a tour longer than any that has none.
  const std::int64_t missing = std::min<std::int64_t>(
      std::max<std::int64_t>(most, 0) + size * (most - least) + 1, std::numeric_limits<int>::max());
  if (missing <= most) {
    return Gecode::Int::Limits::min;
  }
  tours::Distances left = costs;
  left.missing = static_cast<int>(missing);
  for (int k = 0; k < size * size; ++k) {
    left.distances[k] = k / size == k % size ? 0 : left.missing;
  }
  for (const Edge& edge : edges) {
    const int cost = left.distances[edge.from * size + edge.to] =
        costs.distance(edge.from, edge.to);
    if (left.symmetric) {
      left.distances[edge.to * size + edge.from] = cost;
    }
    if (edge.forced) {
      left.fixed_edges.emplace_back(edge.from, edge.to);
    }
  }
  if (!tours::fixed_edges_admit_tour(left)) {
    return longest + 1LL;
  }
  auto [tour, bound] = tours::branch_and_cut(left, longest, effort_ahead);
  for (int way = 0; way < (left.symmetric ? 2 : 1) && !tour.empty(); ++way) {
    Guide guide{std::vector<int>(size), tours::length(left, tour)};
    for (int k = 0; k < size; ++k) {
      guide.next[tour[k]] = tour[(k + 1) % size];
    }
    guides_.push_back(std::make_shared<const Guide>(std::move(guide)));
    std::reverse(tour.begin(), tour.end());
  }
  return bound;
}

void HeldKarp::drop_unfit_guides(const Arcs& arcs, Gecode::Int::IntView total) {
  const auto unfit = [&](const std::shared_ptr<const Guide>& guide) {
    bool fits = total.in(static_cast<long long>(guide->cost));
    for (int from = 0; from < lp_->cities() && fits; ++from) {
      fits = arcs.has(from, guide->next[from]);
    }
    return !fits;
  };
  guides_.erase(std::remove_if(guides_.begin(), guides_.end(), unfit), guides_.end());
}

ExecStatus HeldKarp::propagate(Gecode::Space& home, ArcViews& next, Gecode::Int::IntView total) {
  const Arcs arcs(next, lp_->directed());
  // The LP is told of no edge that the domains have yet to lose or take.
  ExecStatus status = fix_by_reduced_costs(home, next, arcs, total.max() - lp_->bound());
  if (status == Gecode::ES_FIX && outdated(arcs)) {
    auto lp = std::make_shared<CircuitLp>(*lp_, links_left(arcs, total.max() - lp_->bound()));
    if (!lp->solve(total.max(), rounds_at_node)) {
      return Gecode::ES_FAILED;
    }
    lp_ = std::move(lp);
    status = fix_by_reduced_costs(home, next, arcs, total.max() - lp_->bound());
  }
  if (status == Gecode::ES_FAILED) {
    return status;
  }
  GECODE_ME_CHECK(total.gq(home, whole_bound(lp_->bound())));
  if (status == Gecode::ES_FIX && !std::exchange(looked_ahead_, true)) {
    GECODE_ME_CHECK(total.gq(home, static_cast<long long>(look_ahead(arcs, total.max()))));
  }
  drop_unfit_guides(arcs, total);
  return status;
}

ExecStatus HeldKarp::fix_by_reduced_costs(Gecode::Space& home, ArcViews& next, const Arcs& arcs,
                                          double gap) const {
  if (gap < 0) {
    return Gecode::ES_FAILED;
  }
  bool changed = false;
  const auto holds = [&](Gecode::ModEvent event) {
    changed = changed || event != Gecode::ME_GEN_NONE;
    return !Gecode::me_failed(event);
  };
  const bool directed = lp_->directed();
  // For each node, the other end of an undirected edge that it must have.
  std::vector<int> neighbour(next.size(), -1);
  const auto join = [&](int a, int b) {
    std::array<int, 2> both{std::min(b, neighbour[a]), std::max(b, neighbour[a])};
    Gecode::Iter::Values::Array values(both.data(), 2);
    return (std::exchange(neighbour[a], b) < 0 || holds(next[a].inter_v(home, values, false))) &&
           (arcs.has(b, a) || holds(next[a].eq(home, b)));
  };
  for (const Edge& edge : lp_->links()) {
    const int a = edge.from;
    const int b = edge.to;
    bool alive = true;
    if (required(edge, gap)) {
      alive = directed ? holds(next[a].eq(home, b)) : join(a, b) && join(b, a);
    } else if (edge.price > gap && arcs.allows(edge)) {
      alive = holds(next[a].nq(home, b)) && (directed || holds(next[b].nq(home, a)));
    }
    if (!alive) {
      return Gecode::ES_FAILED;
    }
  }
  return changed ? Gecode::ES_NOFIX : Gecode::ES_FIX;
}

void post_held_karp(Gecode::Home home, const SpaceState& state, ArcViews next,
                    Gecode::IntVar total) {
  new (home) HeldKarpBound(home, next, total, state);
}

}  // namespace postpone::detail
