/// \file
/// The paper's model: a successor for each city, ranked by the root's reduced costs.

#include <postpone/choice.hh>
#include <postpone/discrepancy_bound.hh>

#include <algorithm>
#include <limits>

#include "driver/post.hh"
#include "relaxation/tours/fingerprint.hh"
#include "tsp/solver/paper/lagrangean.hh"
#include "tsp/solver/presets.hh"
#include "tsp/solver/subproblems/hook.hh"
#include "tsp/solver/tour_space.hh"

namespace postpone::tsp {

namespace {

using detail::many_cities;

class PaperModel : public TourSpace {
 public:
  PaperModel(const Instance& instance, const std::shared_ptr<const detail::Pricing>& pricing,
             std::int64_t longest, const driver::Run& run)
      : TourSpace(longest),
        instance_(instance),
        next_(*this, instance.size, 0, instance.size - 1),
        bound_(detail::priced_circuit(*this, pricing, 0, next_, length(), Gecode::IPL_DOM)) {
    const Gecode::IntVarArgs next(next_);
    for (int from = 0; from < instance.size; ++from) {
      std::vector<int> arcs;
      for (int to = 0; to < instance.size; ++to) {
        if (instance.has_arc(from, to)) {
          arcs.push_back(to);
        }
      }
      dom(*this, next[from], Gecode::IntSet(arcs.data(), static_cast<int>(arcs.size())));
    }
    for (const auto& [a, b] : instance.fixed_edges) {
      const Gecode::BoolVar forward(*this, instance.symmetric ? 0 : 1, 1);
      const Gecode::BoolVar backward(*this, 0, 1);
      rel(*this, next[a], Gecode::IRT_EQ, b, forward);
      rel(*this, next[b], Gecode::IRT_EQ, a, backward);
      rel(*this, forward, Gecode::IRT_NQ, backward);
    }

    const auto reduced_cost = [pricing](const Gecode::Space&, Gecode::IntVar, int from, int to) {
      return pricing->lagrangean.reduced[from][to];
    };
    driver::post_branching(*this, next, Gecode::INT_VAR_SIZE_MIN(), lowest(reduced_cost).as_costs(),
                           run, subproblem_solver<PaperModel>(run));
  }

  PaperModel(PaperModel& other) : TourSpace(other), instance_(other.instance_) {
    next_.update(*this, other.next_);
    bound_.update(*this, other.bound_);
  }

  Gecode::Space* copy() override { return new PaperModel(*this); }

  Tour tour() const override {
    std::vector<int> successor;
    for (const Gecode::IntVar& next : next_) {
      successor.push_back(next.val());
    }
    return follow(successor);
  }

  double bound_with(int from, int to) const {
    return bound_.as<detail::AssignmentState>().bound_with(from, to);
  }

  Restriction restriction(const std::vector<std::vector<int>>& domains) const {
    Restriction result{Network(instance_, true), {}, {}, length().max()};
    for (int from = 0; from < instance_.size; ++from) {
      for (const int to : domains[from]) {
        result.allowed.push_back(result.network.edge(from, to));
      }
    }
    return result;
  }

  static std::vector<int> values_of(const Tour& tour) {
    std::vector<int> successor(tour.size());
    for (std::size_t i = 0; i < tour.size(); ++i) {
      successor[tour[i]] = tour[(i + 1) % tour.size()];
    }
    return successor;
  }

 private:
  const Instance& instance_;
  Gecode::IntVarArray next_;
  detail::SpaceState bound_;
};

/// Additive bounding: the node's bound, and the least that the alternative adds to it.
double alternative_bound(const Gecode::Space& node, const Gecode::Choice& choice,
                         unsigned int alternative) {
  const auto& model = static_cast<const PaperModel&>(node);
  const auto* groups = dynamic_cast<const GroupChoice*>(&choice);
  if (groups == nullptr) {
    return model.length().min();
  }
  double least = std::numeric_limits<double>::infinity();
  for (const int to : groups->values(alternative)) {
    least = std::min(least, model.bound_with(groups->position(), to));
  }
  return std::ceil(least);
}

Bounds discrepancy_bounds(const Lagrangean& costs, const driver::Method& method) {
  Bounds bounds;
  bounds.alternative = alternative_bound;
  const bool grouped = method.branching == driver::Branching::partition;
  const bool labelled = method.branching == driver::Branching::label ||
                        method.branching == driver::Branching::label_random;
  // Safe partitioning moves the value of the best tour to the front.
  const bool in_rank_order = grouped || (labelled && method.ties.rule == nullptr);
  if (in_rank_order && costs.reduced.size() <= many_cities) {
    std::vector<std::vector<double>> domains = costs.reduced;
    for (std::size_t city = 0; city < domains.size(); ++city) {
      domains[city].erase(domains[city].begin() + static_cast<std::ptrdiff_t>(city));
    }
    const DiscrepancyBound bound(
        costs.base, domains,
        grouped ? DiscrepancyBound::Ties::grouped : DiscrepancyBound::Ties::split);
    bounds.wave = [bound](std::uint64_t discrepancy) { return std::ceil(bound(discrepancy)); };
  }
  return bounds;
}

}  // namespace

driver::Outcome solve_paper(const Instance& instance, const driver::Run& run,
                            const Settings& settings, Incumbent& incumbent) {
  const std::int64_t longest = std::max(incumbent.longest_wanted(), -max_tour_length);
  incumbent.enter("root bound");
  std::optional<driver::RootReader> stored = driver::stored_root(run);
  RootProgress progress(Network(instance), run, incumbent);
  const Multipliers multipliers =
      stored ? restore_multipliers(std::move(*stored), instance)
             : subtour_multipliers(instance, run.budget, incumbent, progress);
  std::optional<Lagrangean> relaxed = relax_subtours(instance, multipliers, run.budget);
  if (!relaxed) {
    progress.save();
    return {};
  }
  incumbent.raise_bound(round_up(relaxed->base));
  const auto pricing = std::make_shared<const detail::Pricing>(detail::Pricing{
      std::move(*relaxed), [&](int from, int to) { return instance.distance(from, to); },
      max_tour_length, [&] { return run.budget.expired(); }});
  const Lagrangean& costs = pricing->lagrangean;
  driver::SearchRequest request;
  if (settings.discrepancy_bounds) {
    request.options.bounds = discrepancy_bounds(costs, run.method);
  }
  if (instance.size > many_cities) {
    request.options.c_d = instance.size / 2;
  }
  // The bound of a wave is only true of paths that were ranked by the same reduced costs.
  Fingerprint ranks;
  for (const std::vector<double>& row : costs.reduced) {
    for (const double cost : row) {
      ranks.add(static_cast<std::int64_t>(cost / Lagrangean::grid));
    }
  }
  request.model.hash = ranks.value();
  if (run.checkpoint) {
    request.model.root = record_multipliers(multipliers);
  }
  return minimise(std::make_unique<PaperModel>(instance, pricing, longest, run), request,
                  max_tour_length + 1, run, incumbent);
}

}  // namespace postpone::tsp
