#include "heuristics/costs/assignment_bound.hh"

#include <algorithm>
#include <utility>
#include <vector>

#include "reading/propagators.hh"
#include "reading/reader.hh"

namespace postpone::detail {
namespace {

using Gecode::ExecStatus;

class AssignmentBound final : public CostPropagator, public reading::Legible {
 public:
  AssignmentBound(Gecode::Home home, ArcViews& values, Gecode::IntVar total,
                  const SpaceState& state)
      : CostPropagator(home, values, total), state_(state) {}

  AssignmentBound(Gecode::Space& home, AssignmentBound& other) : CostPropagator(home, other) {
    state_.update(home, other.state_);
  }

  Gecode::Actor* copy(Gecode::Space& home) override {
    return new (home) AssignmentBound(home, *this);
  }

  std::size_t dispose(Gecode::Space& home) override {
    CostPropagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::HI, x.size());
  }

  ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    auto& state = state_.as<AssignmentState>();
    const Pricing& pricing = *state.pricing;
    if (x.assigned()) {
      long long sum = 0;
      for (int from = 0; from < x.size(); ++from) {
        sum += pricing.cost(from, x[from].val());
      }
      GECODE_ME_CHECK(y.eq(home, sum));
      return home.ES_SUBSUMED(*this);
    }
    GECODE_ES_CHECK(repair(pricing, state.assignment));
    state.bound =
        pricing.lagrangean.base + state.assignment.value() + owed_to_cuts(pricing.lagrangean);
    GECODE_ME_CHECK(y.gq(home, whole_bound(state.bound)));
    return y.max() >= pricing.dearest ? Gecode::ES_FIX : fix_by_reduced_costs(home, state);
  }

  /// That the values differ, or make a circuit, is the work of another propagator.
  std::string_view read(reading::Reader& r) const override {
    const Pricing& pricing = *state_.as<AssignmentState>().pricing;
    constexpr reading::Wide most_costs = 1'000'000;
    if (x.size() * static_cast<reading::Wide>(pricing.lagrangean.reduced.front().size()) >
        most_costs) {
      throw reading::TooLarge();
    }
    reading::Sum excess = -1 * r.term(y);
    for (int from = 0; from < x.size(); ++from) {
      const int first = x[from].min();
      reading::Terms costs(x[from].max() - first + 1, pricing.cost(from, first));
      for (ArcValues to(x[from]); to(); ++to) {
        costs[to.val() - first] = pricing.cost(from, to.val());
      }
      excess += r.element(r.term(x[from]), first, costs);
    }
    r.relate(excess, formula::Relation::equal);
    return reading::cost_constraint;
  }

 private:
  /// The prices of a partial assignment still give a bound.
  ExecStatus repair(const Pricing& pricing, Assignment& assignment) const {
    for (int from = 0; from < x.size(); ++from) {
      const int to = assignment.successors()[from];
      if (to != Assignment::none && !x[from].in(to)) {
        assignment.release(from);
      }
    }
    const auto arcs = [&](int from, auto visit) {
      const std::vector<double>& row = pricing.lagrangean.reduced[from];
      for (ArcValues to(x[from]); to(); ++to) {
        visit(to.val(), row[to.val()]);
      }
    };
    for (int from = 0; from < assignment.size(); ++from) {
      if (assignment.successors()[from] == Assignment::none &&
          !(pricing.out_of_time && pricing.out_of_time()) && !assignment.augment(from, arcs)) {
        return Gecode::ES_FAILED;
      }
    }
    return Gecode::ES_OK;
  }

  /// Additive bounding: the slack that the domains force on the dualised cuts.
  double owed_to_cuts(const Lagrangean& costs) const {
    double owed = 0;
    for (const auto& [from, to, undirected, price] : costs.bonuses) {
      if (!x[from].in(to) && !(undirected && x[to].in(from))) {
        owed += price;
      }
    }
    std::vector<const Lagrangean::Subtour*> owner(costs.subtours.empty() ? 0 : x.size());
    for (const Lagrangean::Subtour& subtour : costs.subtours) {
      for (const int city : subtour.cities) {
        owner[city] = &subtour;
      }
      int exits = 0;
      for (const int city : subtour.cities) {
        ArcValues to(x[city]);
        while (to() && owner[to.val()] != &subtour) {
          ++to;
        }
        exits += to() ? 0 : 1;
      }
      owed += subtour.price * std::max(0, exits - 1);
    }
    return owed;
  }

  ExecStatus fix_by_reduced_costs(Gecode::Space& home, const AssignmentState& state) {
    bool changed = false;
    std::vector<int> too_dear;
    for (int from = 0; from < x.size(); ++from) {
      too_dear.clear();
      for (ArcValues to(x[from]); to(); ++to) {
        if (state.bound_with(from, to.val()) > y.max()) {
          too_dear.push_back(to.val());
        }
      }
      if (!too_dear.empty()) {
        Gecode::Iter::Values::Array values(too_dear.data(), static_cast<int>(too_dear.size()));
        GECODE_ME_CHECK(x[from].minus_v(home, values, false));
        changed = true;
      }
    }
    return changed ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }

  SpaceState state_;
};

}  // namespace

SpaceState post_assignment_bound(Gecode::Home home, std::shared_ptr<const Pricing> pricing,
                                 ArcViews x, Gecode::IntVar total) {
  const auto columns = static_cast<int>(pricing->lagrangean.reduced.front().size());
  const double base = pricing->lagrangean.base;
  SpaceState state = SpaceState::make(
      home, AssignmentState{std::move(pricing), Assignment(x.size(), columns), base});
  new (home) AssignmentBound(home, x, total, state);
  return state;
}

}  // namespace postpone::detail
