#include "tsp/program/find_route.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tsp/program/check.hh"
#include "tsp/program/encoding.hh"
#include "tsp/program/obstacle.hh"
#include "tsp/program/offsets.hh"
#include "tsp/program/shuffle.hh"
#include "tsp/solver/solve.hh"

namespace postpone::tsp {
namespace {

using driver::Status;

/// How the lengths of a problem that stands for the file's become the file's.
struct Conversion {
  double unit = 1;
  long double offset = 0;
  /// Its last city joins the ends of a path.
  bool closes_path = false;

  double of(double length) const { return static_cast<double>(length * unit + offset); }
};

/// `error` is the most by which a distance of `instance` is rounded, in the file's unit.
Found solve_in_units(const Instance& instance, Conversion conversion, double error,
                     const Request& request, driver::Run run) {
  const int closing_city = instance.size - 1;
  const double drift = error * instance.size;
  Settings settings{std::nullopt, request.discrepancy_bounds, request.start};
  if (request.stop_at) {
    constexpr double beyond_any_tour = 1e15;
    const double noise = std::min(1e-13 * std::abs(*request.stop_at), conversion.unit / 2);
    const auto rest = static_cast<double>(*request.stop_at - conversion.offset);
    settings.stop_at = static_cast<std::int64_t>(std::floor(
        std::clamp((rest - drift + noise) / conversion.unit, -beyond_any_tour, beyond_any_tour)));
  }
  if (conversion.closes_path && !settings.start.empty()) {
    settings.start.push_back(closing_city);
  }
  if (run.progress) {
    run.progress = [conversion, show = run.progress](driver::ProgressUpdate update) {
      for (std::optional<double>* length : {&update.cost, &update.bound}) {
        *length = *length ? std::optional(without_noise(conversion.of(**length))) : std::nullopt;
      }
      show(update);
    };
  }

  Result result =
      run.shuffle ? solve_shuffled(instance, run, settings) : solve(instance, run, settings);
  Found found{result.outcome, std::move(result.tour)};
  Tour& tour = found.tour;
  if (!tour.empty()) {
    found.claimed = conversion.of(static_cast<double>(result.cost));
  }
  if (conversion.closes_path && !tour.empty()) {
    std::rotate(tour.begin(), std::find(tour.begin(), tour.end(), closing_city) + 1, tour.end());
    tour.pop_back();
  }
  if (result.bound) {
    found.bound = conversion.of(static_cast<double>(*result.bound)) - drift;
  }
  found.rounding = found.outcome.status == Status::unsatisfiable ? 0 : error;
  return found;
}

/// Solves one problem after another, until one has a route.
class Attempts {
 public:
  Attempts(const Request& request, driver::Run run) : request_(request), run_(std::move(run)) {}

  /// Returns whether that settles the matter. `outer` converts the lengths of `problem`.
  bool solve(const Problem& problem, const Route& route, double ceiling, Conversion outer) {
    const driver::Outcome before = found.outcome;
    const Encoding encoding = encode(problem, route, ceiling);
    const Conversion conversion{encoding.unit * outer.unit, outer.offset, request_.route.open};
    found =
        solve_in_units(encoding.instance, conversion, encoding.error * outer.unit, request_, run_);
    run_.limits.spend(found.outcome.nodes, found.outcome.fails);
    found.outcome.nodes += before.nodes;
    found.outcome.fails += before.fails;
    // A checkpoint holds one search, and the other ranks have left after it.
    run_.checkpoint.reset();
    run_.mpi = false;
    return found.outcome.status != Status::unsatisfiable;
  }

  /// Solves `problem` without its offsets, if it is then rounded far less than to `unit`.
  bool solve_without_offsets(const Problem& problem, double unit) {
    constexpr double far_less = 1000;
    const Reduction reduction = without_offsets(problem, request_.route);
    Tour start = request_.start;
    if (request_.route.open && !start.empty()) {
      start.push_back(problem.instance.size);
    }
    const std::vector<double> all = ceilings(reduction.problem, {}, start);
    if (rounding_unit(reduction.problem, all.front()) * reduction.unit * far_less > unit) {
      return false;
    }
    if (run_.checkpoint) {
      run_.checkpoint->identity += " offsets";
    }
    for (const double ceiling : all) {
      if (solve(reduction.problem, {}, ceiling, {reduction.unit, reduction.offset})) {
        break;
      }
    }
    return true;
  }

  Found found;

 private:
  const Request& request_;
  driver::Run run_;
};

Found solve_under_each_ceiling(const Problem& problem, const Request& request,
                               const driver::Run& run) {
  Attempts attempts(request, run);
  // Distances that follow from coordinates have all their digits, whatever is taken from them.
  bool may_have_offsets =
      problem.instance.size > 1 && (!problem.geometry || problem.geometry->rounded);
  for (const double ceiling : ceilings(problem, request.route, request.start)) {
    const double unit = may_have_offsets ? rounding_unit(problem, ceiling) : 0;
    may_have_offsets = may_have_offsets && unit == 0;
    if ((unit > 0 && attempts.solve_without_offsets(problem, unit)) ||
        attempts.solve(problem, request.route, ceiling, {})) {
      break;
    }
  }
  return std::move(attempts.found);
}

}  // namespace

Found find_route(const Problem& problem, const Request& request, const driver::Run& run) {
  const Route& route = request.route;
  Found found;
  found.cause = find_obstacle(problem, route);
  if (found.cause) {
    found.outcome.status = Status::unsatisfiable;
    return found;
  }
  found = needs_no_encoding(problem, route) ? solve_in_units(problem.instance, {}, 0, request, run)
                                            : solve_under_each_ceiling(problem, request, run);
  // A ceiling or rounding may have hidden from the solver that the start is better.
  if (!request.start.empty() &&
      (found.tour.empty() ||
       route_length(problem, route, request.start) < route_length(problem, route, found.tour))) {
    found.tour = request.start;
    found.claimed.reset();
    found.outcome.discrepancy.reset();
    found.outcome.status =
        found.outcome.status == Status::unknown ? Status::feasible : found.outcome.status;
  }
  found.tour = oriented(std::move(found.tour), route, problem.instance.symmetric);
  return found;
}

}  // namespace postpone::tsp
