#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "relaxation/tours/cuts/cut.hh"
#include "relaxation/tours/fingerprint.hh"

namespace postpone::relaxation::tours {

namespace {

class RowWriter {
 public:
  explicit RowWriter(const Graph& graph)
      : graph_(graph), mark_(graph.nodes()), times_(graph.nodes()), weight_(graph.size()) {}

  /// A border is also 2|S| less twice the edges inside. This takes the form with fewer edges.
  void add_border(const NodeSet& set) {
    border_.clear();
    inside_.clear();
    const int member = mark(set.begin(), set.end());
    for (const int node : set) {
      for (const auto [other, edge] : graph_.around[node]) {
        if (mark_[other] != member) {
          border_.push_back(edge);
        } else if (node < other) {
          inside_.push_back(edge);
        }
      }
    }
    const bool by_inside = inside_.size() < border_.size();
    for (const int edge : by_inside ? inside_ : border_) {
      add(edge, by_inside ? -2 : 1);
    }
    for (const int node : set) {
      times_[node] += by_inside ? 1 : 0;
    }
  }

  void add_surcharges(const Cut& cut) {
    std::vector<int> joining;
    for (int tooth = 0; tooth < cut.teeth(); ++tooth) {
      const NodeSet& set = cut.sets[tooth + 1];
      const int second_half = mark(set.begin() + cut.splits[tooth], set.end());
      for (int k = 0; k < cut.splits[tooth]; ++k) {
        for (const auto [other, edge] : graph_.around[set[k]]) {
          if (mark_[other] == second_half) {
            joining.push_back(edge);
          }
        }
      }
    }
    std::sort(joining.begin(), joining.end());
    const int handle = mark(cut.sets[0].begin(), cut.sets[0].end());
    for (auto first = joining.begin(); first != joining.end();) {
      const auto last = std::upper_bound(first, joining.end(), *first);
      const auto [u, v] = graph_.edges[*first];
      add(*first,
          surcharge(static_cast<int>(last - first), (mark_[u] == handle) != (mark_[v] == handle)));
      first = last;
    }
  }

  /// The equations clear the edges that leave the parts.
  void add_distances(const LocalCut& cut) {
    const std::size_t outside = cut.parts.size();
    const int first_mark = marks_ + 1;
    for (const NodeSet& part : cut.parts) {
      mark(part.begin(), part.end());
    }
    for (std::size_t own = 0; own < outside; ++own) {
      for (const int node : cut.parts[own]) {
        times_[node] += cut.distance(own, outside);
        for (const auto [other, edge] : graph_.around[node]) {
          if (const int far = mark_[other] - first_mark; far >= 0 && node < other) {
            add(edge,
                cut.distance(own, far) - cut.distance(own, outside) - cut.distance(far, outside));
          }
        }
      }
    }
  }

  /// Takes a node's equation wherever that clears more edges than it fills.
  void thin_out() {
    std::vector<int> pending;
    const int waiting = ++marks_;
    const auto wake = [&](int node) {
      if (std::exchange(mark_[node], waiting) != waiting) {
        pending.push_back(node);
      }
    };
    for (const int edge : used_) {
      wake(graph_.edges[edge].u);
      wake(graph_.edges[edge].v);
    }
    while (!pending.empty()) {
      const int node = pending.back();
      pending.pop_back();
      mark_[node] = 0;
      if (const int weight = commonest_weight(node); weight != 0) {
        times_[node] += weight;
        for (const auto [other, edge] : graph_.around[node]) {
          add(edge, -weight);
          wake(other);
        }
      }
    }
  }

  void finish(Row& row) {
    for (int node = 0; node < graph_.nodes(); ++node) {
      if (times_[node] != 0) {
        row.equations.emplace_back(node, times_[node]);
        row.least -= 2 * times_[node];
      }
    }
    row.edges.reserve(used_.size());
    row.weights.reserve(used_.size());
    for (const int edge : used_) {
      if (weight_[edge] != 0) {
        row.edges.push_back(edge);
        row.weights.push_back(std::exchange(weight_[edge], 0));
      }
    }
    row.edges.shrink_to_fit();
    row.weights.shrink_to_fit();
  }

 private:
  int mark(NodeSet::const_iterator first, NodeSet::const_iterator last) {
    ++marks_;
    std::for_each(first, last, [&](int node) { mark_[node] = marks_; });
    return marks_;
  }

  void add(int edge, int weight) {
    weight_[edge] += weight;
    used_.push_back(edge);
  }

  /// Among the small weights at `node`. It is 0 unless another is commoner.
  int commonest_weight(int node) const {
    constexpr int reach = 4;
    std::array<int, 2 * reach + 1> counts{};
    for (const Graph::Incidence& incidence : graph_.around[node]) {
      if (const int weight = weight_[incidence.edge]; std::abs(weight) <= reach) {
        ++counts[weight + reach];
      }
    }
    const auto* const most = std::max_element(counts.begin(), counts.end());
    return *most > counts[reach] ? static_cast<int>(most - counts.begin()) - reach : 0;
  }

  const Graph& graph_;
  std::vector<int> mark_;
  int marks_ = 0;
  std::vector<int> times_;
  std::vector<int> weight_;
  /// The edges that have had a weight, some more than once.
  std::vector<int> used_;
  std::vector<int> border_;
  std::vector<int> inside_;
};

}  // namespace

Row::Row(Cut source, const Graph& graph)
    : cut(std::move(source)), key(fingerprint(cut)), least(cut.crossings()) {
  RowWriter writer(graph);
  for (const NodeSet& set : cut.sets) {
    writer.add_border(set);
  }
  if (!cut.splits.empty()) {
    writer.add_surcharges(cut);
  }
  if (cut.teeth() > 0) {
    writer.thin_out();
  }
  writer.finish(*this);
}

Row::Row(std::shared_ptr<const LocalCut> source, const Graph& graph)
    : local(std::move(source)), least(local->least) {
  RowWriter writer(graph);
  writer.add_distances(*local);
  writer.thin_out();
  writer.finish(*this);
  // Overlapping chunks give the same row from different parts.
  for (std::size_t k = 0; k < edges.size(); ++k) {
    key += scramble(scramble(edges[k]) + static_cast<std::int64_t>(weights[k]));
  }
}

double Row::violation(const double* values) const {
  double sum = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    sum += weights[i] * values[edges[i]];
  }
  return least - sum;
}

}  // namespace postpone::relaxation::tours
