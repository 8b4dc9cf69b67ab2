#include "heuristics/costs/held_karp.hh"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "branching/bookkeeper.hh"
#include "relaxation/subtours.hh"

namespace postpone::detail {

using Edge = EdgeLp::Edge;
using Gecode::ExecStatus;

namespace {

/// In multiplications. An LP that needs more gives the bound that it has reached.
constexpr std::int64_t effort_at_root = 2'000'000'000;
constexpr std::int64_t effort_at_node = 20'000'000;
constexpr double tolerance = 1e-6;

/// Whether every tour within `gap` of the bound has `edge`.
bool required(const Edge& edge, double gap) { return edge.lower == 1 || -edge.price > gap; }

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
  const Arcs arcs(next, !symmetric);
  std::vector<Edge> edges;
  Edge edge;
  for (edge.from = 0; edge.from < next.size(); ++edge.from) {
    for (edge.to = symmetric ? edge.from : 0; edge.to < next.size(); ++edge.to) {
      edge.cost = costs[edge.from * next.size() + edge.to];
      if (edge.from != edge.to && arcs.allows(edge)) {
        edges.push_back(edge);
      }
    }
  }
  lp_ = std::make_shared<EdgeLp>(next.size(), !symmetric, std::move(edges));
  // If the LP is infeasible its prices are still valid, and the propagators find that out again.
  solve(std::numeric_limits<double>::infinity(), effort_at_root);
}

/// False if no tour is left that costs at most `cutoff`.
bool HeldKarp::solve(double cutoff, std::int64_t effort) {
  const int most_rows = 4 * lp_->nodes();
  // The simplex method only estimates the objective, so it is let run a little beyond the cutoff.
  constexpr double margin = 0.01;
  EdgeLp::Status status = EdgeLp::Status::optimal;
  for (;;) {
    lp_->tidy();
    status = lp_->solve(cutoff + margin, effort);
    if (status != EdgeLp::Status::optimal || lp_->rows() >= most_rows) {
      break;
    }
    std::vector<relaxation::SupportEdge> used;
    for (const Edge& edge : lp_->edges()) {
      if (edge.value > 1e-7) {
        used.push_back({edge.from, edge.to, edge.value});
      }
    }
    std::vector<EdgeLp::Nodes> cuts = relaxation::light_cuts(lp_->nodes(), used, 2 - 1e-4);
    if (cuts.empty()) {
      break;
    }
    lp_->add_cuts(std::move(cuts));
    effort -= lp_->rows() * lp_->rows();
  }
  lp_->price();
  return status != EdgeLp::Status::infeasible && lp_->bound() <= cutoff;
}

Lagrangean HeldKarp::lagrangean() const {
  const int size = lp_->nodes();
  // A number this far below a point of the grid is taken to be on it.
  constexpr double noise = 1e-6;
  Lagrangean result;
  result.base = Lagrangean::on_grid(lp_->bound() - size * noise);
  result.reduced.assign(size, std::vector<double>(size));
  for (const Edge& edge : lp_->edges()) {
    result.reduced[edge.from][edge.to] = Lagrangean::on_grid(std::max(0.0, edge.price) + noise);
    if (!lp_->directed()) {
      result.reduced[edge.to][edge.from] = result.reduced[edge.from][edge.to];
    }
    if (-edge.price >= Lagrangean::grid) {
      result.bonuses.push_back(
          {edge.from, edge.to, !lp_->directed(), Lagrangean::on_grid(-edge.price)});
    }
  }
  lp_->each_cut([&](const EdgeLp::Nodes& nodes, double price) {
    if (price >= Lagrangean::grid) {
      result.subtours.push_back({nodes, Lagrangean::on_grid(price)});
    }
  });
  return result;
}

/// One `number` of each edge that leaves `from`, by the node that it leads to.
std::vector<double> HeldKarp::row_of(int from, double Edge::*number) const {
  std::vector<double> row(lp_->nodes());
  for (const Edge& edge : lp_->edges()) {
    if (edge.from == from || (edge.to == from && !lp_->directed())) {
      row[edge.from + edge.to - from] = edge.*number;
    }
  }
  return row;
}

int HeldKarp::likeliest(int from, const std::vector<int>& values, int offset) const {
  const std::vector<double> row = row_of(from, &Edge::value);
  return *std::max_element(values.begin(), values.end(), [&](int a, int b) {
    return row[a - offset] < row[b - offset];
  }) - offset;
}

void HeldKarp::reduced_costs(int from, const std::vector<int>& values, int offset,
                             std::vector<double>& ranks) const {
  const std::vector<double> row = row_of(from, &Edge::price);
  for (std::size_t k = 0; k < values.size(); ++k) {
    ranks[k] = Lagrangean::on_grid(std::max(0.0, row[values[k] - offset]) + Lagrangean::grid / 2);
  }
}

/// Whether the domains exclude the solution of the LP. Until they do, its bound cannot rise.
bool HeldKarp::outdated(const Arcs& arcs) const {
  return std::any_of(lp_->edges().begin(), lp_->edges().end(), [&](const Edge& edge) {
    return (edge.value > tolerance && edge.upper == 1 && !arcs.allows(edge)) ||
           (edge.value < 1 - tolerance && edge.lower == 0 && arcs.requires_edge(edge));
  });
}

void HeldKarp::restrict_to(const Arcs& arcs, double gap) {
  if (std::exchange(shared_, false)) {
    lp_ = std::make_shared<EdgeLp>(*lp_);
  }
  for (Edge& edge : lp_->edges()) {
    if (required(edge, gap) || arcs.requires_edge(edge)) {
      edge.lower = edge.upper;
    } else if (!arcs.allows(edge) || edge.price > gap) {
      edge.upper = 0;
    }
  }
}

ExecStatus HeldKarp::propagate(Gecode::Space& home, ArcViews& next, Gecode::Int::IntView total) {
  const Arcs arcs(next, lp_->directed());
  // The LP is told of no edge that the domains have yet to lose or take.
  const ExecStatus before = fix_by_reduced_costs(home, next, arcs, total.max() - lp_->bound());
  if (before != Gecode::ES_FIX) {
    return before;
  }
  const bool solves = outdated(arcs);
  if (solves) {
    restrict_to(arcs, total.max() - lp_->bound());
    if (!solve(total.max(), effort_at_node)) {
      return Gecode::ES_FAILED;
    }
  }
  GECODE_ME_CHECK(total.gq(home, whole_bound(lp_->bound())));
  return solves ? fix_by_reduced_costs(home, next, arcs, total.max() - lp_->bound())
                : Gecode::ES_FIX;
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
  for (const Edge& edge : lp_->edges()) {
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
