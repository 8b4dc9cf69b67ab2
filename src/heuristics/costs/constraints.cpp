// Checks the arguments of a cost constraint, and chooses its propagators and its ranking.

#include <postpone/costs.hh>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <utility>

#include "branching/space_heuristic.hh"
#include "heuristics/costs/assignment_bound.hh"
#include "heuristics/costs/held_karp.hh"
#include "heuristics/costs/light_circuit.hh"

namespace postpone {
namespace detail {
namespace {

using namespace Gecode;

/// Reads the reduced costs of the node from a HeldKarp, or else from an AssignmentState.
class ReducedCosts final : public SpaceHeuristic {
 public:
  enum class Kind { assignment, held_karp };

  ReducedCosts(const char* name, const IntVarArgs& x, int offset, Kind kind,
               const SpaceState& state)
      : name_(name), x_(x), offset_(offset), kind_(kind), state_(state) {}

  Context install(Home home) const override { return x_.context(home, state_); }

  std::vector<int> match(const std::vector<const void*>& x, const Context& context) const override {
    return members(name_, x, context);
  }

  void rank(const Query& query, std::vector<double>& ranks) const override {
    if (query.member == no_member) {
      return;
    }
    const SpaceState& state = query.context().state;
    if (kind_ == Kind::held_karp) {
      state.as<HeldKarp>().reduced_costs(query.member, query.values, offset_, ranks);
      return;
    }
    for (std::size_t k = 0; k < ranks.size(); ++k) {
      ranks[k] = state.as<AssignmentState>().reduced(query.member, query.values[k] - offset_);
    }
  }

  std::optional<int> relaxed_value(const Query& query) const override {
    if (query.member == no_member) {
      return std::nullopt;
    }
    const SpaceState& state = query.context().state;
    return offset_ + (kind_ == Kind::held_karp
                          ? state.as<HeldKarp>().likeliest(query.member, query.values, offset_)
                          : state.as<AssignmentState>().assignment.successors()[query.member]);
  }

 private:
  const char* name_;
  KeptVariables x_;
  int offset_;
  Kind kind_;
  SpaceState state_;
};

/// What the two constraints do alike. Once the space has failed, it posts nothing.
class Posting {
 public:
  Posting(const char* name, Home home, const IntArgs& costs, int columns, int offset,
          const IntVarArgs& x)
      : name_(name),
        home_(home),
        costs_(std::make_shared<const std::vector<int>>(costs.begin(), costs.end())),
        columns_(columns),
        offset_(offset),
        x_(x) {
    if (!Int::Limits::valid(offset) || !Int::Limits::valid(0LL + offset + columns - 1)) {
      refuse("values from " + std::to_string(offset) + " pass the limits of Gecode's integers");
    }
    dom(home, x, offset, offset + columns - 1);
  }

  const std::vector<int>& costs() const { return *costs_; }
  ArcViews views() { return from_zero(home_, x_, offset_); }

  /// Bounds `total` by the dearest and the cheapest values. Returns it, or a copy if it is in `x`.
  IntVar bounded(IntVar total) {
    if (home_.failed()) {
      return total;
    }
    long long cheapest = 0;
    long long largest = 0;
    for (int i = 0; i < x_.size(); ++i) {
      const auto [least, most] = cost_range(i);
      cheapest += least;
      dearest_ += most;
      largest = std::max({largest, -least, most});
    }
    // Doubles hold sums on the grid of a Lagrangean exactly up to 2^41.
    constexpr long long exact = 1LL << 39U;
    const bool above = dearest_ > Int::Limits::max && total.max() == Int::Limits::max;
    if (above || (cheapest < Int::Limits::min && total.min() == Int::Limits::min)) {
      refuse("the total could overflow, as the costs may sum to " +
             std::to_string(above ? dearest_ : cheapest) +
             "; scale them down, remove the dear values from the domains, or bound the total");
    }
    if (largest * x_.size() > exact) {
      refuse("costs as large as " + std::to_string(largest) + " could overflow the bound on " +
             std::to_string(x_.size()) + " variables");
    }
    Int::IntView view(total);
    if (me_failed(view.gq(home_, cheapest)) || me_failed(view.lq(home_, dearest_))) {
      home_.fail();
    } else if (same(x_, total)) {
      const IntVar copy(home_, total.min(), total.max());
      rel(home_, total, IRT_EQ, copy);
      return copy;
    }
    return total;
  }

  /// The costs less the least of each row.
  Lagrangean without_cuts() const {
    Lagrangean result;
    for (int i = 0; i < x_.size(); ++i) {
      const auto least = static_cast<double>(cost_range(i).first);
      result.base += least;
      std::vector<double>& row = result.reduced.emplace_back();
      for (int column = 0; column < columns_; ++column) {
        row.push_back(std::max(0.0, costs()[i * columns_ + column] - least));
      }
    }
    return result;
  }

  std::shared_ptr<const Pricing> pricing(Lagrangean lagrangean) const {
    const auto cost = [costs = costs_, columns = columns_](int from, int to) {
      return (*costs)[from * columns + to];
    };
    return std::make_shared<const Pricing>(Pricing{std::move(lagrangean), cost, dearest_, nullptr});
  }

  Ranking ranking(ReducedCosts::Kind kind, const SpaceState& state) const {
    return ranking_by(std::make_shared<ReducedCosts>(name_, x_, offset_, kind, state)).as_costs();
  }

  /// For a constraint that has failed or has no variables.
  static Ranking no_ranking() {
    return lowest([](const Space&, IntVar, int, int) { return 0; }).as_costs();
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InvalidCosts(std::string("postpone::") + name_ + ": " + cause);
  }

  std::pair<long long, long long> cost_range(int i) const {
    const int* row = costs().data() + i * columns_;
    int least = row[x_[i].min() - offset_];
    int most = least;
    for (IntVarValues value(x_[i]); value(); ++value) {
      least = std::min(least, row[value.val() - offset_]);
      most = std::max(most, row[value.val() - offset_]);
    }
    return {least, most};
  }

  const char* name_;
  Home home_;
  std::shared_ptr<const std::vector<int>> costs_;
  int columns_;
  int offset_;
  const IntVarArgs& x_;
  long long dearest_ = 0;
};

IntPropLevel on_domains_by_default(IntPropLevel level) {
  return vbd(level) == IPL_DEF ? IPL_DOM : vbd(level);
}

bool is_symmetric(const IntArgs& costs, int size) {
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < from; ++to) {
      if (costs[from * size + to] != costs[to * size + from]) {
        return false;
      }
    }
  }
  return true;
}

void check_circuit(const IntArgs& costs, const IntVarArgs& next) {
  if (next.size() == 0) {
    throw Int::TooFewArguments("postpone::cost_circuit");
  }
  if (costs.size() != 1LL * next.size() * next.size()) {
    throw InvalidCosts("postpone::cost_circuit: " + std::to_string(costs.size()) + " costs for " +
                       std::to_string(next.size()) + " nodes, which need a square matrix");
  }
  if (same(next)) {
    throw Int::ArgumentSame("postpone::cost_circuit");
  }
}

}  // namespace

SpaceState priced_circuit(Home home, std::shared_ptr<const Pricing> pricing, int offset,
                          const IntVarArgs& next, IntVar total, IntPropLevel level) {
  SpaceState state =
      post_assignment_bound(home, std::move(pricing), from_zero(home, next, offset), total);
  // Gecode's takes no negative offset.
  if (next.size() <= many_cities && offset >= 0) {
    circuit(home, offset, next, level);
  } else {
    light_circuit(home, offset, next);
  }
  return state;
}

}  // namespace detail

using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntPropLevel;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Kind = detail::ReducedCosts::Kind;

Ranking cost_circuit(Home home, const IntArgs& costs, int offset, const IntVarArgs& next,
                     IntVar total, IntPropLevel level) {
  detail::check_circuit(costs, next);
  const int size = next.size();
  detail::Posting posting("cost_circuit", home, costs, size, offset, next);
  for (int node = 0; node < size && size > 1; ++node) {
    rel(home, next[node], Gecode::IRT_NQ, node + offset);
  }
  total = posting.bounded(total);
  if (home.failed()) {
    return detail::Posting::no_ranking();
  }
  const bool symmetric = detail::is_symmetric(costs, size);
  std::optional<detail::HeldKarp> lp;
  if (size >= 3 && detail::HeldKarp::fits_root(size, symmetric)) {
    lp.emplace(posting.costs(), symmetric, posting.views());
  }
  std::optional<detail::Lagrangean> with_cuts = lp ? lp->lagrangean() : std::nullopt;
  const detail::SpaceState assignment = detail::priced_circuit(
      home, posting.pricing(with_cuts ? std::move(*with_cuts) : posting.without_cuts()), offset,
      next, total, detail::on_domains_by_default(level));
  if (!lp || !detail::HeldKarp::fits_nodes(size, symmetric) || ba(level) == Gecode::IPL_BASIC ||
      home.failed()) {
    return posting.ranking(Kind::assignment, assignment);
  }
  const detail::SpaceState state = detail::SpaceState::make(home, std::move(*lp));
  post_held_karp(home, state, posting.views(), total);
  return posting.ranking(Kind::held_karp, state);
}

Ranking cost_circuit(Home home, const IntArgs& costs, const IntVarArgs& next, IntVar total,
                     IntPropLevel level) {
  return cost_circuit(home, costs, 0, next, total, level);
}

Ranking cost_circuit(Home home, const IntArgs& costs, int offset, const IntVarArgs& next,
                     const IntVarArgs& legs, IntVar total, IntPropLevel level) {
  if (legs.size() != next.size()) {
    throw Gecode::Int::ArgumentSizeMismatch("postpone::cost_circuit");
  }
  Ranking ranking = cost_circuit(home, costs, offset, next, total, level);
  const int size = next.size();
  for (int from = 0; from < size && !home.failed(); ++from) {
    const IntVar to(home, 0, size - 1);
    linear(home, IntArgs({1, -1}), IntVarArgs({next[from], to}), Gecode::IRT_EQ, offset,
           Gecode::IPL_DOM);
    IntArgs row(size);
    for (int column = 0; column < size; ++column) {
      // The cost of an arc that is gone, such as the diagonal's, may be beyond Gecode's limits.
      row[column] = next[from].in(column + offset) ? costs[from * size + column] : 0;
    }
    element(home, row, to, legs[from]);
  }
  linear(home, legs, Gecode::IRT_EQ, total);
  return ranking;
}

Ranking cost_circuit(Home home, const IntArgs& costs, const IntVarArgs& next,
                     const IntVarArgs& legs, IntVar total, IntPropLevel level) {
  return cost_circuit(home, costs, 0, next, legs, total, level);
}

Ranking cost_assignment(Home home, const IntArgs& costs, int offset, const IntVarArgs& x,
                        IntVar total, IntPropLevel level) {
  if (x.size() == 0 ? costs.size() != 0 : costs.size() % x.size() != 0) {
    throw InvalidCosts("postpone::cost_assignment: " + std::to_string(costs.size()) +
                       " costs do not make a row for each of " + std::to_string(x.size()) +
                       " variables");
  }
  if (x.size() == 0) {
    rel(home, total, Gecode::IRT_EQ, 0);
    return detail::Posting::no_ranking();
  }
  const int columns = costs.size() / x.size();
  distinct(home, x, detail::on_domains_by_default(level));
  if (columns < x.size()) {
    home.fail();
    return detail::Posting::no_ranking();
  }
  detail::Posting posting("cost_assignment", home, costs, columns, offset, x);
  total = posting.bounded(total);
  if (home.failed()) {
    return detail::Posting::no_ranking();
  }
  return posting.ranking(
      Kind::assignment,
      post_assignment_bound(home, posting.pricing(posting.without_cuts()), posting.views(), total));
}

Ranking cost_assignment(Home home, const IntArgs& costs, const IntVarArgs& x, IntVar total,
                        IntPropLevel level) {
  return cost_assignment(home, costs, 0, x, total, level);
}

}  // namespace postpone
