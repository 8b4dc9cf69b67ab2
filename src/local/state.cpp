#include "local/state.hh"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "local/translations.hh"

namespace postpone::local {

State::State(const Network& network, Values values)
    : network_(network),
      values_(std::move(values)),
      variables_(network.domains.size() + 1),
      stale_(network.nodes.size()) {
  list_readers();
  for (const Node& node : network.nodes) {
    Wide sum = node.constant;
    double factors = 0;
    for (const auto& [variable, value, factor] : node.inputs) {
      sum += factor * (!value ? values_[variable] : values_[variable] == *value ? 1 : 0);
      factors += std::abs(static_cast<double>(factor));
    }
    Variable& output = variables_[node.output];
    output.node = static_cast<int>(sums_.size());
    if (node.kind == Node::Kind::sum && factors > 0) {
      output.weight = output.unit = static_cast<double>(node.inputs.size()) / factors;
    }
    sums_.push_back(sum);
    is_leaf_.push_back(output.readers == variables_[node.output + 1].readers ? 1 : 0);
    steps += 10 + 5 * node.inputs.size();
  }
  for (int node = 0; node < static_cast<int>(sums_.size()); ++node) {
    tell(node, 0);
  }
  for (int variable = 0; variable < static_cast<int>(values_.size()); ++variable) {
    if (node_of(variable) < 0) {
      judge(variable, values_[variable]);
    }
  }
  settle();
}

void State::list_readers() {
  std::vector<int> plain(variables_.size());
  std::vector<int> by_value(variables_.size());
  for (const Node& node : network_.nodes) {
    for (const Input& input : node.inputs) {
      ++(input.value ? by_value : plain)[input.variable];
    }
  }
  int size = 0;
  for (std::size_t variable = 0; variable < variables_.size(); ++variable) {
    variables_[variable].readers = size;
    size += std::exchange(plain[variable], size);
    variables_[variable].value_readers = size;
    size += std::exchange(by_value[variable], size);
  }
  readers_.resize(size);
  for (int node = 0; node < static_cast<int>(network_.nodes.size()); ++node) {
    for (const auto& [variable, value, factor] : network_.nodes[node].inputs) {
      readers_[(value ? by_value : plain)[variable]++] = {node, value.value_or(0), factor};
    }
  }
  for (std::size_t variable = 0; variable + 1 < variables_.size(); ++variable) {
    std::sort(readers_.begin() + variables_[variable].value_readers,
              readers_.begin() + variables_[variable + 1].readers,
              [](const Reader& a, const Reader& b) {
                return std::pair(a.value, a.node) < std::pair(b.value, b.node);
              });
  }
}

void State::tell(int node, Wide change) {
  sums_[node] += change;
  if (std::exchange(stale_[node], 1) != 0) {
    return;
  }
  if (is_leaf_[node] != 0) {
    leaves_.push_back(node);
  } else {
    inner_.push(node);
    ++steps;
  }
}

void State::tell_value(int variable, Wide value, Wide sign) {
  const auto end = readers_.begin() + variables_[variable + 1].readers;
  auto reader = std::partition_point(readers_.begin() + variables_[variable].value_readers, end,
                                     [&](const Reader& any) { return any.value < value; });
  for (; reader != end && reader->value == value; ++reader) {
    tell(reader->node, sign * reader->factor);
  }
}

void State::change(int variable, Wide value) {
  const Wide before = std::exchange(values_[variable], value);
  if (before == value) {
    return;
  }
  const Variable& own = variables_[variable];
  for (int k = own.readers; k < own.value_readers; ++k) {
    tell(readers_[k].node, readers_[k].factor * (value - before));
  }
  if (own.value_readers < variables_[variable + 1].readers) {
    steps += 2;
    tell_value(variable, before, -1);
    tell_value(variable, value, 1);
  }
}

void State::judge(int variable, Wide value) {
  const auto& [least, greatest, ranges] = network_.domains[variable];
  const Wide violation = ranges != nullptr ? distance(*ranges, value)
                                           : std::max({least - value, value - greatest, Wide{0}});
  Variable& own = variables_[variable];
  rise_ += own.weight * static_cast<double>(violation - std::exchange(own.violation, violation));
  if (violation > 0 && own.place < 0) {
    own.place = static_cast<int>(violated_.size());
    violated_.push_back(variable);
  } else if (violation == 0 && own.place >= 0) {
    variables_[violated_[own.place] = violated_.back()].place = own.place;
    violated_.pop_back();
    own.place = -1;
  }
}

void State::compute(int node) {
  ++steps;
  stale_[node] = 0;
  const Node& own = network_.nodes[node];
  Wide& sum = sums_[node];
  if (own.function >= 0) {
    steps += network_.functions[own.function].steps;
    sum = network_.functions[own.function].compute(values_);
  }
  const bool holds = own.kind == Node::Kind::at_most_zero
                         ? sum <= 0
                         : (sum == 0) == (own.kind == Node::Kind::zero);
  const Wide value = own.kind == Node::Kind::sum ? sum : holds ? 1 : 0;
  judge(own.output, value);
  const Domain& domain = network_.domains[own.output];
  change(own.output, std::min(std::max(value, domain.least), domain.greatest));
}

void State::set(int variable, Wide value) {
  steps += 2;
  judge(variable, value);
  change(variable, value);
}

double State::settle() {
  while (!inner_.empty()) {
    const int node = inner_.top();
    inner_.pop();
    compute(node);
  }
  for (const int node : leaves_) {
    compute(node);
  }
  leaves_.clear();
  return std::exchange(rise_, 0);
}

}  // namespace postpone::local
