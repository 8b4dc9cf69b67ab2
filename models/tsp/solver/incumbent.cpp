#include "tsp/solver/incumbent.hh"

#include <algorithm>

#include "relaxation/tours/network.hh"

namespace postpone::tsp {

namespace {

bool uses_fixed_edges(const Instance& instance, const Tour& tour) {
  std::vector<int> successor(tour.size());
  for (std::size_t i = 0; i < tour.size(); ++i) {
    successor[tour[i]] = tour[(i + 1) % tour.size()];
  }
  return std::all_of(instance.fixed_edges.begin(), instance.fixed_edges.end(), [&](auto edge) {
    return successor[edge.first] == edge.second ||
           (instance.symmetric && successor[edge.second] == edge.first);
  });
}

}  // namespace

bool Incumbent::wants(const Tour& tour) const {
  return !tour.empty() && length(instance_, tour) <= longest_wanted() &&
         uses_fixed_edges(instance_, tour);
}

bool Incumbent::offer(Tour tour) {
  if (!wants(tour)) {
    return false;
  }
  std::rotate(tour.begin(), std::find(tour.begin(), tour.end(), 0), tour.end());
  result_.cost = length(instance_, tour);
  result_.tour = std::move(tour);
  report();
  return true;
}

void Incumbent::raise_bound(std::int64_t bound) {
  bound = std::min(bound, longest_wanted() + 1);
  if (bound >= -max_tour_length && !proves(bound)) {
    result_.bound = bound;
    report();
  }
}

void Incumbent::enter(const char* phase) {
  phase_ = phase;
  report();
}

void Incumbent::report() const {
  if (run_.progress) {
    driver::ProgressUpdate update;
    update.phase = phase_;
    update.bound = result_.bound;
    if (!tour().empty()) {
      update.cost = cost();
    }
    run_.progress(update);
  }
}

Result Incumbent::result(const driver::Outcome& outcome) && {
  result_.outcome = outcome;
  driver::Status& status = result_.outcome.status;
  if (tour().empty()) {
    status = driver::Status::unknown;
    if (proves(instance_.longest + 1)) {
      status = driver::Status::unsatisfiable;
      result_.bound.reset();
    }
  } else if (meets_target(cost())) {
    status = driver::Status::target;
  } else {
    status = proves(cost()) ? driver::Status::optimal : driver::Status::feasible;
  }
  return std::move(result_);
}

}  // namespace postpone::tsp
