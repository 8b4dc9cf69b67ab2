#include "tsp/solver/root_progress.hh"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace postpone::tsp {

RootProgress::RootProgress(const Network& network, const driver::Run& run, Incumbent& incumbent)
    : network_(network), run_(run), incumbent_(incumbent) {
  if (std::optional<driver::RootReader> record = driver::unfinished_root(run)) {
    restore_incumbent(network, *record, incumbent);
    steps_ = record->index(std::numeric_limits<int>::max());
    edges_ = read_edges(network, *record);
    cuts_ = read_cuts(network, *record);
  }
}

RootLp& RootProgress::start_lp(std::vector<Edge> core, Simplex::Code code, Crew crew) {
  core.insert(core.end(), edges_.begin(), edges_.end());
  return lp_.emplace(network_, std::move(core), run_.budget, crew, std::move(cuts_), code);
}

void RootProgress::finish_step() {
  steps_ += run_.budget.expired() ? 0 : 1;
  if (run_.checkpoint && run_.budget.elapsed() - last_save_ >= run_.checkpoint->interval_seconds) {
    save();
  }
}

void RootProgress::save() {
  if (!run_.checkpoint) {
    return;
  }
  driver::RootRecord record;
  record_incumbent(incumbent_, record);
  record.add(steps_);
  if (lp_) {
    record_edges(lp_->relaxation().graph().edges, record);
    cuts_.clear();
    for (const RowPointer& row : lp_->relaxation().snapshot().rows) {
      cuts_.push_back(row->cut);
    }
  } else {
    record_edges(edges_, record);
  }
  record.add(static_cast<std::int64_t>(cuts_.size()));
  for (const Cut& cut : cuts_) {
    record_cut(cut, record);
  }
  driver::save_unfinished_root(run_, record);
  last_save_ = run_.budget.elapsed();
}

void record_edges(const std::vector<Edge>& edges, driver::RootRecord& record) {
  record.add(static_cast<std::int64_t>(edges.size()));
  for (const Edge edge : edges) {
    record.add(edge.u);
    record.add(edge.v);
  }
}

std::vector<Edge> read_edges(const Network& network, driver::RootReader& record) {
  std::vector<Edge> edges(record.count());
  for (Edge& edge : edges) {
    edge = {record.index(network.cities()), record.index(network.nodes())};
    record.require(edge.u < edge.v && network.head(edge) >= 0);
  }
  return edges;
}

void record_cut(const Cut& cut, driver::RootRecord& record) {
  record.add(static_cast<std::int64_t>(cut.sets.size()) + (cut.splits.empty() ? 0 : 1));
  for (const NodeSet& set : cut.sets) {
    record.add_list(set);
  }
  if (!cut.splits.empty()) {
    record.add_list(cut.splits);
    record.has_dominoes = true;
  }
}

std::vector<Cut> read_cuts(const Network& network, driver::RootReader& record) {
  std::vector<Cut> cuts(record.count());
  for (Cut& cut : cuts) {
    cut.sets.resize(record.count());
    for (NodeSet& set : cut.sets) {
      set = record.indices(network.nodes());
    }
    // A handle and its teeth are an even number of lists.
    if (cut.sets.size() > 1 && cut.sets.size() % 2 == 1) {
      cut.splits = std::move(cut.sets.back());
      cut.sets.pop_back();
      record.require(static_cast<int>(cut.splits.size()) == cut.teeth());
      for (int tooth = 0; tooth < cut.teeth(); ++tooth) {
        record.require(cut.splits[tooth] < static_cast<int>(cut.sets[tooth + 1].size()));
      }
    }
  }
  return cuts;
}

void record_local_cut(const LocalCut& cut, driver::RootRecord& record) {
  record.has_local_cuts = true;
  record.add(cut.least);
  record.add(static_cast<std::int64_t>(cut.parts.size()));
  for (const NodeSet& part : cut.parts) {
    record.add_list(part);
  }
  record.add_list({cut.distances.begin(), cut.distances.end()});
}

LocalCut read_local_cut(const Network& network, driver::RootReader& record) {
  LocalCut cut;
  cut.least = record.index(LocalCut::longest + 1);
  cut.parts.resize(record.count());
  for (NodeSet& part : cut.parts) {
    part = record.indices(network.nodes());
  }
  const std::vector<int> distances = record.indices(cut.least + 1);
  record.require(distances.size() == (cut.parts.size() + 1) * (cut.parts.size() + 1));
  cut.distances.assign(distances.begin(), distances.end());
  return cut;
}

void record_incumbent(const Incumbent& incumbent, driver::RootRecord& record) {
  record.add_list(incumbent.tour());
  record.add(incumbent.bound().value_or(-max_tour_length - 1));
}

void restore_incumbent(const Network& network, driver::RootReader& record, Incumbent& incumbent) {
  const Tour tour = record.indices(network.cities());
  Tour cities(network.cities());
  std::iota(cities.begin(), cities.end(), 0);
  record.require(tour.empty() ||
                 (std::is_permutation(tour.begin(), tour.end(), cities.begin(), cities.end()) &&
                  (incumbent.offer(tour) || incumbent.cost() == length(network.instance(), tour))));
  incumbent.raise_bound(record.number());
}

}  // namespace postpone::tsp
