#include "relaxation/tours/lp/prices.hh"

#include <algorithm>

namespace postpone::relaxation::tours {

Prices::Prices(const Network& network, Multipliers multipliers)
    : network_(network),
      multipliers_(std::move(multipliers)),
      charge_(multipliers_.nodes),
      borders_at_(network.nodes()),
      teeth_at_(network.nodes()),
      required_from_(network.cities()) {
  for (int b = 0; b < static_cast<int>(borders().size()); ++b) {
    for (const int node : borders()[b].set) {
      charge_[node] += borders()[b].weight;
      borders_at_[node].push_back(b);
    }
  }
  for (const auto& [cut, weight] : multipliers_.surcharges) {
    const int number = static_cast<int>(in_handle_.size());
    std::vector<bool>& in_handle = in_handle_.emplace_back(network.nodes());
    for (const int node : cut.sets[0]) {
      in_handle[node] = true;
    }
    for (int tooth = 0; tooth < cut.teeth(); ++tooth) {
      const NodeSet& set = cut.sets[tooth + 1];
      const int* const split = set.data() + cut.splits[tooth];
      const Slice<int> first{set.data(), split};
      const Slice<int> second{split, set.data() + set.size()};
      for (const int& node : set) {
        teeth_at_[node].push_back({number, &node < split ? second : first});
      }
    }
  }
  for (const Edge edge : network.required()) {
    if (!teeth_at_[edge.u].empty() && !teeth_at_[edge.v].empty()) {
      std::vector<double> paid(network.cities());
      subtract_surcharges(edge.u, paid);
      multipliers_.constant += paid[network.head(edge)];
    }
    multipliers_.constant += network.cost(edge) - charge_[edge.u] - charge_[edge.v];
    for (const int b : borders_at_[edge.u]) {
      if (std::binary_search(borders_at_[edge.v].begin(), borders_at_[edge.v].end(), b)) {
        multipliers_.constant += 2 * borders()[b].weight;
      }
    }
    required_from_[edge.u].push_back(network.head(edge));
    if (!network.directed()) {
      required_from_[edge.v].push_back(edge.u);
    }
  }
}

void Prices::subtract_surcharges(int from, std::vector<double>& reduced) const {
  const int first_entry = network_.entry(0);
  const std::vector<Tooth>& teeth = teeth_at_[from];
  std::vector<int> joined(teeth.empty() ? 0 : network_.nodes());
  for (auto first = teeth.begin(), last = first; first != teeth.end(); first = last) {
    for (; last != teeth.end() && last->cut == first->cut; ++last) {
      for (const int node : last->across) {
        ++joined[node];
      }
    }
    const std::vector<bool>& in_handle = in_handle_[first->cut];
    const double weight = multipliers_.surcharges[first->cut].weight;
    for (auto tooth = first; tooth != last; ++tooth) {
      for (const int node : tooth->across) {
        const int count = std::exchange(joined[node], 0);
        if (count > 0 && node >= first_entry) {
          reduced[node - first_entry] -=
              weight * surcharge(count, in_handle[from] != in_handle[node]);
        }
      }
    }
  }
}

void Prices::row(int from, std::vector<double>& reduced) const {
  const int first_entry = network_.entry(0);
  for (int to = 0; to < network_.cities(); ++to) {
    reduced[to] =
        network_.instance().distance(from, to) - charge_[from] - charge_[first_entry + to];
  }
  // An edge inside a set was charged at both ends, and does not cross its border.
  for (const int b : borders_at_[from]) {
    const double refund = 2 * borders()[b].weight;
    for (const int node : borders()[b].set) {
      if (node >= first_entry) {
        reduced[node - first_entry] += refund;
      }
    }
  }
  subtract_surcharges(from, reduced);
  for (const int to : required_from_[from]) {
    reduced[to] = 0;
  }
}

}  // namespace postpone::relaxation::tours
