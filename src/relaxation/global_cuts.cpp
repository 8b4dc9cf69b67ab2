// The cuts of circuits and of resources.

#include <algorithm>
#include <cmath>
#include <utility>

#include "relaxation/builder.hh"
#include "relaxation/cuts.hh"
#include "relaxation/subtours.hh"

namespace postpone::relaxation {
namespace {

double value_of(const Lp& lp, const Sum& sum) {
  return static_cast<double>(sum.constant) + lp.value_of(sum.terms);
}

/// If the tasks ran without a pause from the earliest start, the middles of their energy would lie
/// on average half way (Queyranne, 1993).
Sum energy_excess(const std::vector<const Resource::Task*>& tasks, Wide capacity) {
  Wide earliest = tasks.front()->earliest;
  for (const Resource::Task* task : tasks) {
    earliest = std::min(earliest, task->earliest);
  }
  Sum sum;
  Wide all = 0;
  Wide halves = 0;
  for (const Resource::Task* task : tasks) {
    const Wide energy = product(task->duration, task->usage);
    sum = std::move(sum) - energy * (task->start - earliest);
    halves -= product(energy, task->duration);
    all += energy;
  }
  // The division rounds towards 0, which is no more than rounding up.
  return std::move(sum) + (product(all, all) / capacity + halves) / 2;
}

}  // namespace

void offer_cut(const Lp& lp, const Sum& sum, Cuts& cuts) {
  constexpr double least_distance = 1e-3;
  Row cut{merged(sum.terms), 0, -sum.constant};
  double norm = 0;
  double least = 0;
  double size = 0;
  for (const auto& [column, whole] : cut.entries) {
    const auto factor = static_cast<double>(whole);
    const Column& bounds = lp.relaxation().columns[column];
    norm += factor * factor;
    least += factor * (factor > 0 ? bounds.lower : bounds.upper);
    size += std::abs(factor) * std::max(std::abs(1.0 * bounds.lower), std::abs(1.0 * bounds.upper));
  }
  // Below that size the sums of doubles are exact.
  if (size < 0x1p50 && value_of(lp, sum) > least_distance * std::sqrt(norm)) {
    cut.lower = std::min(static_cast<Wide>(least), cut.upper);
    cuts.push_back(std::move(cut));
  }
}

void separate_subtours(Lp& lp, Cuts& cuts) {
  for (const Network& network : lp.relaxation().networks) {
    std::vector<SupportEdge> support;
    for (const Network::Arc& arc : network.arcs) {
      if (const double used = value_of(lp, arc.used); used > rounding_slack) {
        support.push_back({arc.from, arc.to, used});
      }
    }
    lp.charge(network.arcs.size() / 2 + 100 * support.size());
    for (const std::vector<int>& nodes : light_cuts(network.nodes, support, 1.95)) {
      std::vector<bool> inside(network.nodes);
      for (const int node : nodes) {
        inside[node] = true;
      }
      // The arcs within the smaller side are fewer than those that leave it.
      Sum excess(1 - static_cast<Wide>(nodes.size()));
      for (const Network::Arc& arc : network.arcs) {
        if (inside[arc.from] && inside[arc.to]) {
          excess = std::move(excess) + arc.used;
        }
      }
      lp.charge(network.arcs.size() / 2);
      offer_cut(lp, excess, cuts);
    }
  }
}

void separate_energy(Lp& lp, Cuts& cuts) {
  for (const Resource& resource : lp.relaxation().resources) {
    std::vector<std::pair<double, const Resource::Task*>> by_middle;
    by_middle.reserve(resource.tasks.size());
    for (const Resource::Task& task : resource.tasks) {
      by_middle.emplace_back(value_of(lp, task.start) + static_cast<double>(task.duration) / 2,
                             &task);
    }
    std::sort(by_middle.begin(), by_middle.end());
    std::vector<const Resource::Task*> first;
    // The first tasks in that order, in sets that grow by half.
    for (std::size_t wanted = 2; first.size() < by_middle.size() && resource.capacity > 0;
         wanted += wanted / 2) {
      while (first.size() < std::min(wanted, by_middle.size())) {
        first.push_back(by_middle[first.size()].second);
      }
      lp.charge(20 * first.size());
      try {
        offer_cut(lp, energy_excess(first, resource.capacity), cuts);
      } catch (const TooLarge&) {
        break;
      }
    }
  }
}

}  // namespace postpone::relaxation
