// Globals whose variables differ.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {
namespace {

void post_distinct(Encoder& encoder, const Terms& x, std::optional<Wide> except = std::nullopt) {
  const auto size = static_cast<Wide>(x.size());
  Wide widest = 0;
  std::set<int> variables;
  bool repeats = false;
  for (const Term term : x) {
    widest = std::max(widest, encoder.size(term));
    repeats = (term.view != 0 && !variables.insert(variable_of(term.view)).second) || repeats;
  }
  if (!except && !repeats && widest > 2 * size && widest * size > 2000) {
    encoder.add(distinct_bounds(x), 2 * x.size());
    return;
  }
  if (widest > 20 * size + 100) {
    for (std::size_t a = 0; a < x.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        post_nonzero(encoder, except ? ~encoder.equals(x[a], *except) : always, Sum(x[a]) - x[b]);
      }
    }
    return;
  }
  const std::map<Wide, Literals> values = takers(encoder, x);
  for (const auto& [value, literals] : values) {
    if (value != except) {
      encoder.at_most_one(literals);
    }
    if (!except && values.size() <= x.size()) {
      encoder.clause(literals);
    }
  }
}

void post_circuit(Encoder& encoder, Terms next, int first) {
  const auto size = static_cast<int>(next.size());
  for (Term& x : next) {
    x = x - first;
    encoder.restrict(x, {{0, size - 1}});
  }
  post_distinct(encoder, next);
  encoder.spend(Wide{size} * size);
  Literals arcs;
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      arcs.push_back(encoder.equals(next[from], to));
      if (to == from && size > 1) {
        encoder.clause({~arcs.back()});
      }
    }
  }
  if (!encoder.failed()) {
    encoder.add(no_subtour(std::move(next), std::move(arcs)), size);
  }
}

/// The cost that row `row` of the matrix has for `column`, which counts from 0.
Term cost_at(Encoder& encoder, const std::vector<int>& costs, std::size_t rows, std::size_t row,
             Term column) {
  const std::size_t width = costs.size() / rows;
  Terms entries;
  for (std::size_t k = row * width; k < (row + 1) * width; ++k) {
    entries.push_back(constant(costs[k]));
  }
  return element_of(encoder, column, entries);
}

}  // namespace

std::map<Wide, Literals> takers(Encoder& encoder, const Terms& x) {
  std::map<Wide, Literals> all;
  for (const Term term : x) {
    for (const Wide value : encoder.values(term)) {
      all[value].push_back(encoder.equals(term, value));
    }
  }
  return all;
}

void post(Variables& v, const formula::Distinct& c) {
  post_distinct(v.encoder, v.terms(c.x), c.except);
}

void post(Variables& v, const formula::Circuit& c) {
  post_circuit(v.encoder, v.terms(c.next), c.first);
}

void post(Variables& v, const formula::Inverse& c) {
  Encoder& encoder = v.encoder;
  const Terms f = v.terms(c.f);
  const Terms g = v.terms(c.g);
  const auto size = static_cast<int>(f.size());
  for (int i = 0; i < size; ++i) {
    encoder.restrict(f[i], {{c.f_first, c.f_first + size - 1}});
    encoder.restrict(g.at(i), {{c.g_first, c.g_first + size - 1}});
  }
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      const Literal back = encoder.equals(g[j], c.g_first + i);
      encoder.equivalent(encoder.equals(f[i], c.f_first + j), back);
    }
  }
}

void post(Variables& v, const formula::PricedPermutation& c) {
  const Terms x = v.terms(c.x);
  Sum sum(-v.term(c.total));
  for (std::size_t row = 0; row < x.size(); ++row) {
    sum.add(1, cost_at(v.encoder, c.costs, x.size(), row, x[row] - c.first));
  }
  post_zero(v.encoder, always, sum);
  if (c.is_circuit) {
    post_circuit(v.encoder, x, c.first);
  } else {
    post_distinct(v.encoder, x);
  }
}

void post(Variables& v, const formula::CircuitWithLegs& c) {
  const Terms next = v.terms(c.next);
  const Terms legs = v.terms(c.legs);
  post_circuit(v.encoder, next, 0);
  Sum sum(-v.term(c.total));
  for (std::size_t from = 0; from < next.size(); ++from) {
    const Term cost = cost_at(v.encoder, c.costs, next.size(), from, next[from]);
    post_zero(v.encoder, always, Sum(cost) - legs.at(from));
    sum.add(1, legs[from]);
  }
  post_zero(v.encoder, always, sum);
}

}  // namespace postpone::learning
