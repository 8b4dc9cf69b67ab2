// Globals that count values, and those whose variables differ.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "flatzinc/learning/call.hh"
#include "flatzinc/learning/relations.hh"

namespace postpone::flatzinc::learning {
namespace {

/// For each value, the literals that give it to a variable of `x`.
std::map<Wide, Literals> takers(Encoder& encoder, const Terms& x) {
  std::map<Wide, Literals> all;
  for (const Term term : x) {
    for (const Wide value : encoder.values(term)) {
      all[value].push_back(encoder.equals(term, value));
    }
  }
  return all;
}

void post_distinct(Encoder& encoder, const Terms& x, std::optional<Wide> except = std::nullopt) {
  const auto size = static_cast<Wide>(x.size());
  if (std::any_of(x.begin(), x.end(),
                  [&](Term any) { return encoder.size(any) > 20 * size + 100; })) {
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

/// Each node comes later than the one before it, but for the first (Miller, Tucker and Zemlin).
void post_circuit(Encoder& encoder, const Terms& next, int first) {
  const auto size = static_cast<int>(next.size());
  Terms place;
  for (int node = 0; node < size; ++node) {
    encoder.restrict(next[node], {{first, first + size - 1}});
    place.push_back(node == 0 ? constant(0) : encoder.integer(1, size - 1));
  }
  post_distinct(encoder, next);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const Literal arc = encoder.equals(next[from], first + to);
      if (to == 0) {
        encoder.clause({~arc, at_least(place[from], size - 1)});
      } else {
        post_at_most(encoder, arc, Sum(place[from] + 1) - place[to]);
      }
    }
  }
}

void post_inverse(Call& call) {
  Encoder& encoder = call.encoder;
  const Terms f = call.terms(0);
  const Terms g = call.terms(2);
  const int f_first = call.integer(1);
  const int g_first = call.integer(3);
  const auto size = static_cast<int>(f.size());
  for (int i = 0; i < size; ++i) {
    encoder.restrict(f[i], {{f_first, f_first + size - 1}});
    encoder.restrict(g.at(i), {{g_first, g_first + size - 1}});
  }
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      encoder.equivalent(encoder.equals(f[i], f_first + j), encoder.equals(g[j], g_first + i));
    }
  }
}

Sum count(Encoder& encoder, const Terms& x, Term value) {
  Sum sum;
  for (const Term term : x) {
    sum.add(1, encoder.indicator(is_zero(encoder, Sum(term) - value)));
  }
  return sum;
}

Sum count_of(Call& call) { return count(call.encoder, call.terms(0), call.term(1)); }

void post_among(Call& call) {
  Sum sum(-call.term(0));
  for (const Term x : call.terms(1)) {
    sum.add(1, call.encoder.indicator(is_in(call.encoder, x, call.set(2))));
  }
  post_zero(call.encoder, always, sum);
}

/// `postpone_among_seq(x, values, window, least, most)`
void post_windows(Call& call) {
  Terms inside;
  for (const Term x : call.terms(0)) {
    inside.push_back(call.encoder.indicator(is_in(call.encoder, x, call.set(1))));
  }
  const auto window = static_cast<std::size_t>(call.integer(2));
  for (std::size_t end = window; end <= inside.size(); ++end) {
    Sum sum;
    for (std::size_t k = end - window; k < end; ++k) {
      sum.add(1, inside[k]);
    }
    post_at_most(call.encoder, always, Sum(call.term(3)) - sum);
    post_at_most(call.encoder, always, sum - call.term(4));
  }
}

void post_cardinalities(Call& call) {
  const Terms x = call.terms(0);
  const Terms cover = call.terms(1);
  const Terms counts = call.terms(2);
  Sum total(constant(-static_cast<Wide>(x.size())));
  for (std::size_t k = 0; k < cover.size(); ++k) {
    post_zero(call.encoder, always, count(call.encoder, x, cover[k]) - counts.at(k));
    total.add(1, counts[k]);
  }
  post_at_most(call.encoder, always, total);
}

void post_cardinality_bounds(Call& call) {
  const Terms x = call.terms(0);
  const Terms cover = call.terms(1);
  const Terms least = call.terms(2);
  const Terms most = call.terms(3);
  for (std::size_t k = 0; k < cover.size(); ++k) {
    const Sum sum = count(call.encoder, x, cover[k]);
    post_at_most(call.encoder, always, Sum(least.at(k)) - sum);
    post_at_most(call.encoder, always, sum - most.at(k));
  }
}

void post_bin_packing(Call& call) {
  Encoder& encoder = call.encoder;
  const Terms loads = call.terms(0);
  const Terms bins = call.terms(1);
  const std::vector<int> weights = call.integers(2);
  Sum total;
  for (std::size_t item = 0; item < bins.size(); ++item) {
    encoder.restrict(bins[item], {{0, static_cast<int>(loads.size()) - 1}});
    total.add(-1, constant(weights.at(item)));
  }
  for (std::size_t bin = 0; bin < loads.size(); ++bin) {
    Sum sum(-loads[bin]);
    for (std::size_t item = 0; item < bins.size(); ++item) {
      sum.add(weights[item], encoder.indicator(encoder.equals(bins[item], static_cast<Wide>(bin))));
    }
    post_zero(encoder, always, sum);
    total.add(1, loads[bin]);
  }
  post_zero(encoder, always, total);
}

void post_number_of_values(Call& call) {
  Sum sum(-call.term(0));
  for (const auto& [value, literals] : takers(call.encoder, call.terms(1))) {
    sum.add(1, call.encoder.indicator(call.encoder.any_of(literals)));
  }
  post_zero(call.encoder, always, sum);
}

/// Of `postpone_member(x, value)`.
Literals matches(Call& call) {
  Literals all;
  for (const Term x : call.terms(0)) {
    all.push_back(is_zero(call.encoder, Sum(x) - call.term(1)));
  }
  return all;
}

/// `postpone_cost_assignment(costs, first, x, total)`, which a circuit is too.
void post_costs(Call& call) {
  Encoder& encoder = call.encoder;
  const Terms costs = call.terms(0);
  const Terms x = call.terms(2);
  Sum sum(-call.term(3));
  for (std::size_t row = 0; row < x.size(); ++row) {
    const auto width = static_cast<std::ptrdiff_t>(costs.size() / x.size());
    const auto first = costs.begin() + static_cast<std::ptrdiff_t>(row) * width;
    sum.add(1, element_of(encoder, x[row] - call.integer(1), {first, first + width}));
  }
  post_zero(encoder, always, sum);
}

/// `postpone_circuit_costs(matrix, next, costs, total)`, with the nodes numbered from 0.
void post_circuit_costs(Call& call) {
  Encoder& encoder = call.encoder;
  const Terms matrix = call.terms(0);
  const Terms next = call.terms(1);
  const Terms costs = call.terms(2);
  post_circuit(encoder, next, 0);
  Sum sum(-call.term(3));
  for (std::size_t from = 0; from < next.size(); ++from) {
    Terms row;
    for (std::size_t to = 0; to < next.size(); ++to) {
      row.push_back(matrix.at(from * next.size() + to));
    }
    post_zero(encoder, always, Sum(element_of(encoder, next[from], row)) - costs.at(from));
    sum.add(1, costs[from]);
  }
  post_zero(encoder, always, sum);
}

}  // namespace

void add_counting(Translations& all) {
  using C = Call&;
  all.insert({
      {"postpone_all_different", {1, [](C c) { post_distinct(c.encoder, c.terms(0)); }}},
      {"postpone_all_different_except_0",
       {1, [](C c) { post_distinct(c.encoder, c.terms(0), 0); }}},
      {"postpone_among", {3, post_among}},
      {"postpone_among_seq", {5, post_windows}},
      {"postpone_at_least",
       {3, [](C c) { post_at_most(c.encoder, always, Sum(c.term(2)) - count_of(c)); }}},
      {"postpone_at_most",
       {3, [](C c) { post_at_most(c.encoder, always, count_of(c) - c.term(2)); }}},
      {"postpone_bin_packing_load", {3, post_bin_packing}},
      {"postpone_circuit", {2, [](C c) { post_circuit(c.encoder, c.terms(0), c.integer(1)); }}},
      {"postpone_circuit_costs", {4, post_circuit_costs}},
      {"postpone_cost_assignment",
       {4,
        [](C c) {
          post_costs(c);
          post_distinct(c.encoder, c.terms(2));
        }}},
      {"postpone_cost_circuit",
       {4,
        [](C c) {
          post_costs(c);
          post_circuit(c.encoder, c.terms(2), c.integer(1));
        }}},
      {"postpone_count", {3, [](C c) { post_zero(c.encoder, always, count_of(c) - c.term(2)); }}},
      {"postpone_global_cardinality", {3, post_cardinalities}},
      {"postpone_global_cardinality_low_up", {4, post_cardinality_bounds}},
      {"postpone_inverse", {4, post_inverse}},
      {"postpone_member", {2, [](C c) { c.encoder.clause(matches(c)); }}},
      {"postpone_member_reif", {3, [](C c) { c.define(2, c.encoder.any_of(matches(c))); }}},
      {"postpone_nvalue", {2, post_number_of_values}},
  });
}

}  // namespace postpone::flatzinc::learning
