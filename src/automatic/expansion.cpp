#include "automatic/expansion.hh"

#include <algorithm>
#include <cmath>

namespace postpone::detail {

using formula::Operand;

Expansion::Expansion(const formula::Formula& formula, const Numbering& numbering, int objective)
    : numbering_(numbering) {
  for (const formula::Linear* equation : formula.all<formula::Linear>()) {
    const formula::Operands& x = equation->x;
    const Operand defined = equation->defines.value_or(Operand{objective, true});
    const auto at = std::find(x.begin(), x.end(), defined);
    if (equation->relation == formula::Relation::equal &&
        equation->control.mode == formula::Control::Mode::always && !equation->total.is_variable &&
        std::count(at, x.end(), defined) == 1 &&
        std::abs(equation->factors.at(at - x.begin())) == 1 && numbering.are_integers(x)) {
      definitions_.emplace(defined.value, std::pair(equation, at - x.begin()));
    }
  }
}

std::optional<Expansion::Sum> Expansion::expand(Sum sum, std::size_t longest_definition) const {
  constexpr int deepest = 4;
  for (int depth = 0; depth <= deepest; ++depth) {
    if (!expand_once(sum, longest_definition, depth == deepest)) {
      return std::nullopt;
    }
  }
  return std::abs(sum.constant) <= largest ? std::optional(std::move(sum)) : std::nullopt;
}

/// The terms of one variable are merged, so a shared sum is expanded once at each depth.
bool Expansion::expand_once(Sum& sum, std::size_t longest_definition, bool last) const {
  const auto is_open = [&](Operand x) { return x.is_variable && !numbering_[x.value].assigned(); };
  std::unordered_map<int, std::size_t> places;
  const auto add = [&](double factor, Operand x) {
    if (!is_open(x)) {
      const double product = factor * (x.is_variable ? numbering_[x.value].min() : x.value);
      sum.constant += product;
      return std::max(std::abs(sum.constant), std::abs(product)) < 0x1p52;
    }
    const auto [place, is_new] = places.try_emplace(x.value, sum.terms.size());
    if (is_new) {
      sum.terms.push_back({0, x});
    }
    return std::abs(sum.terms[place->second].factor += factor) <= largest;
  };
  for (const auto& [factor, x] : std::exchange(sum.terms, {})) {
    const auto definition = is_open(x) && !last ? definitions_.find(x.value) : definitions_.end();
    if (definition == definitions_.end()) {
      if (!add(factor, x)) {
        return false;
      }
      continue;
    }
    const auto [equation, own] = definition->second;
    const double scale = factor * equation->factors[own];
    bool exact = equation->x.size() <= longest_definition && add(scale, equation->total);
    for (std::size_t k = 0; exact && k < equation->x.size(); ++k) {
      exact = k == own || add(-scale * equation->factors.at(k), equation->x[k]);
    }
    if (!exact) {
      return false;
    }
  }
  return true;
}

}  // namespace postpone::detail
