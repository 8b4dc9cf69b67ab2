#include "simplex/triangle.hh"

#include <algorithm>
#include <numeric>

namespace postpone::simplex {

// A row's steps take consecutive times, from when the last step to it is done. Those of the rows
// that no step leads to all end by time 0: most are slacks', which solve_unit() can then pass over.
void Triangle::reset(const SparseLists<Nonzero>& lists, const std::vector<int>& order) {
  constexpr int unreached = -1;
  std::vector<int> ready(order.size(), unreached);
  std::vector<int> first_time(order.size());
  int earliest = 0;
  int latest = 0;
  for (const int row : order) {
    int time = first_time[row] = ready[row] == unreached ? -lists.size(row) : ready[row];
    earliest = std::min(earliest, time);
    for (const Nonzero& entry : lists[row]) {
      ready[entry.index] = std::max({ready[entry.index], ++time, 0});
    }
    latest = std::max(latest, time);
  }
  // The number of steps at each time, from its differences, and then where they start.
  std::vector<int> places(latest - earliest + 2);
  for (const int row : order) {
    first_time[row] -= earliest;
    ++places[first_time[row] + 1];
    --places[first_time[row] + lists.size(row) + 1];
  }
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::partial_sum(places.begin(), places.end(), places.begin());
  starts_.resize(order.size());
  for (const int row : order) {
    starts_[row] = places[std::max(first_time[row], -earliest)];
  }
  steps_.resize(places.back());
  for (const int row : order) {
    int* place = &places[first_time[row]];
    for (const auto [to, times] : lists[row]) {
      steps_[(*place++)++] = {row, to, times};
    }
  }
}

void Triangle::link(int step) {
  int& same_from = heads_[steps_[step].from].same_from;
  int& same_to = heads_[steps_[step].to].same_to;
  links_[step] = {same_from, same_to};
  same_from = same_to = step;
}

void Triangle::link_steps() {
  heads_.assign(starts_.size(), {none, none});
  links_.resize(steps_.size());
  for (int step = 0; step < static_cast<int>(steps_.size()); ++step) {
    link(step);
  }
}

void Triangle::solve_unit(int row, double* x) const {
  for (int k = heads_[row].same_from; k != none; k = links_[k].same_from) {
    if (k < starts_[row]) {
      x[steps_[k].to] -= steps_[k].times * x[row];
    }
  }
  solve_from(starts_[row], x);
}

void Triangle::move_to_end(int row, Slice<Nonzero> entries) {
  for (int k = heads_[row].same_from; k != none; k = links_[k].same_from) {
    steps_[k].times = 0;
  }
  for (int k = heads_[row].same_to; k != none; k = links_[k].same_to) {
    steps_[k].times = 0;
  }
  heads_[row] = {none, none};
  for (const auto [from, times] : entries) {
    steps_.push_back({from, row, times});
    links_.emplace_back();
    link(static_cast<int>(steps_.size()) - 1);
  }
  starts_[row] = static_cast<int>(steps_.size());
}

}  // namespace postpone::simplex
