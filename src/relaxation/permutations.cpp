// Globals whose variables differ.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

void distinct(Builder& b, const Operands& x, std::optional<int> except = std::nullopt) {
  Wide values = 0;
  for (const Operand any : x) {
    values += b.size(any);
  }
  // With many more values than variables, the rows say little.
  const auto size = static_cast<Wide>(x.size());
  if (values > size * (4 * size + 10)) {
    return;
  }
  std::map<Wide, Sum> takers;
  for (const Operand any : x) {
    for (const auto& [value, literal] : b.literals(any)) {
      takers[value] = std::move(takers[value]) + literal;
    }
  }
  for (const auto& [value, count] : takers) {
    if (!except && takers.size() == x.size()) {
      b.equal(count - 1);
    } else if (value != except) {
      b.at_most(count - 1);
    }
  }
}

void circuit(Builder& b, const Operands& next, int first) {
  distinct(b, next);
  Network network{static_cast<int>(next.size()), {}};
  for (int from = 0; from < network.nodes; ++from) {
    for (const auto& [value, used] : b.literals(next[from])) {
      if (const Wide to = value - first; to >= 0 && to < network.nodes && to != from) {
        network.arcs.push_back({from, static_cast<int>(to), used});
      } else if (network.nodes > 1) {
        b.equal(used);
      }
    }
  }
  b.result().networks.push_back(std::move(network));
}

/// Of the variable in that row of the matrix.
Sum cost_of(Builder& b, const Operands& x, const std::vector<int>& costs, std::size_t row,
            int first) {
  const auto width = static_cast<Wide>(costs.size() / x.size());
  Sum cost;
  for (const auto& [value, literal] : b.literals(x[row])) {
    if (value >= first && value < first + width) {
      cost = std::move(cost) + costs[row * width + value - first] * literal;
    } else {
      b.equal(literal);
    }
  }
  return cost;
}

/// By their indices.
using Elements = std::multimap<int, const formula::Element*>;

/// The sum of the elements like `model` at all of `x`, less that of their array. Absent if one has
/// no such element.
std::optional<Sum> permuted_excess(Builder& b, const Elements& elements,
                                   const formula::Element& model, const Operands& x) {
  const Operands& entries = *model.entries;
  Sum excess;
  for (std::size_t k = 0; k < x.size(); ++k) {
    const Wide place = b.min(x[k]) - model.first;
    if (place < 0 || b.max(x[k]) - model.first >= static_cast<Wide>(entries.size())) {
      return std::nullopt;
    }
    Operand result = entries[place];
    if (b.min(x[k]) < b.max(x[k])) {
      const auto [first, last] = elements.equal_range(x[k].value);
      const auto alike = std::find_if(first, last, [&](const auto& any) {
        return any.second->first == model.first &&
               (any.second->entries == model.entries || *any.second->entries == entries);
      });
      if (alike == last) {
        return std::nullopt;
      }
      result = alike->second->result;
    }
    excess = std::move(excess) + b.value(result) - b.value(entries[k]);
  }
  return excess;
}

}  // namespace

void add_rows(Builder& b, const formula::Distinct& c) { distinct(b, c.x, c.except); }

void add_rows(Builder& b, const formula::Circuit& c) { circuit(b, c.next, c.first); }

void add_rows(Builder& b, const formula::Inverse& c) {
  for (std::size_t i = 0; i < c.f.size(); ++i) {
    for (std::size_t j = 0; j < c.g.size(); ++j) {
      const Sum there = b.equals(c.f[i], c.f_first + static_cast<Wide>(j));
      b.equal(there - b.equals(c.g[j], c.g_first + static_cast<Wide>(i)));
    }
  }
}

void add_rows(Builder& b, const formula::PricedPermutation& c) {
  Sum excess = Sum() - b.value(c.total);
  for (std::size_t row = 0; row < c.x.size(); ++row) {
    excess = std::move(excess) + cost_of(b, c.x, c.costs, row, c.first);
  }
  b.equal(excess);
  if (c.is_circuit) {
    circuit(b, c.x, c.first);
  } else {
    distinct(b, c.x);
  }
}

void add_rows(Builder& b, const formula::CircuitWithLegs& c) {
  Sum excess = Sum() - b.value(c.total);
  for (std::size_t from = 0; from < c.next.size(); ++from) {
    const Sum leg = b.value(c.legs.at(from));
    b.equal(cost_of(b, c.next, c.costs, from, 0) - leg);
    excess = std::move(excess) + leg;
  }
  b.equal(excess);
  circuit(b, c.next, 0);
}

void add_permuted_sums(Builder& b) {
  Elements elements;
  for (const auto* element : b.formula().all<formula::Element>()) {
    if (element->index.is_variable) {
      elements.emplace(element->index.value, element);
    }
  }
  const auto consider = [&](const Operands& x) {
    const auto open =
        std::find_if(x.begin(), x.end(), [&](Operand any) { return b.min(any) < b.max(any); });
    if (open == x.end()) {
      return;
    }
    for (auto [at, last] = elements.equal_range(open->value); at != last; ++at) {
      if (at->second->entries->size() == x.size()) {
        b.equal(permuted_excess(b, elements, *at->second, x).value_or(Sum()));
      }
    }
  };
  for (const auto* c : b.formula().all<formula::Circuit>()) {
    consider(c->next);
  }
  for (const auto* c : b.formula().all<formula::Distinct>()) {
    consider(c->except ? Operands() : c->x);
  }
}

}  // namespace postpone::relaxation
