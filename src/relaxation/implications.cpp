#include "relaxation/implications.hh"

#include <algorithm>
#include <map>
#include <tuple>

#include "relaxation/cuts.hh"

namespace postpone::relaxation {

std::vector<int> Implications::probe_fractional(Lp& lp) {
  constexpr std::size_t most_size = 1'000'000;
  implied_.resize(2 * lp.columns().size());
  std::vector<int> probed;
  for (int literal = 0; literal < static_cast<int>(implied_.size()) && size_ < most_size;
       ++literal) {
    const Column& bounds = lp.columns()[literal / 2];
    const double value = value_of(lp, literal);
    if (!implied_[literal] && bounds.lower == 0 && bounds.upper == 1 && value > rounding_slack &&
        value < 1 - rounding_slack) {
      size_ += implied_[literal].emplace(probe_(literal)).size();
      probed.push_back(literal);
    }
  }
  return probed;
}

void Implications::separate(Lp& lp, Cuts& cuts) const {
  // By the column and its sign, and the variable or else the literal.
  std::map<std::tuple<int, int, int>, std::pair<double, Sum>> rises;
  for (int literal = 0; literal < static_cast<int>(implied_.size()); ++literal) {
    if (!implied_[literal] || value_of(lp, literal) < rounding_slack) {
      continue;
    }
    const std::optional<Meaning>& meaning = lp.columns()[literal / 2].meaning;
    const int group = literal % 2 == 0 && meaning && meaning->value ? meaning->variable : ~literal;
    lp.charge(implied_[literal]->size());
    for (const auto& [column, sign, least] : *implied_[literal]) {
      const Column& bounds = lp.columns()[column];
      const Wide rise = least - (sign > 0 ? bounds.lower : -bounds.upper);
      if (rise > 0 && sign * lp.values()[column] < static_cast<double>(least) - rounding_slack) {
        auto& [value, sum] = rises[{column, sign, group}];
        value += static_cast<double>(rise) * value_of(lp, literal);
        sum += rise * term_of(literal);
        lp.charge(20);
      }
    }
  }
  // Only the deepest cut on each side of a column.
  for (auto first = rises.begin(); first != rises.end();) {
    const auto [column, sign, group] = first->first;
    const auto end = rises.lower_bound({column, sign + 1, 0});
    const auto deepest = std::max_element(
        first, end, [](const auto& a, const auto& b) { return a.second.first < b.second.first; });
    const Column& bounds = lp.columns()[column];
    const formula::Term x(formula::Operand{column, true});
    offer_cut(lp,
              deepest->second.second + (-sign * x).shifted(sign > 0 ? bounds.lower : -bounds.upper),
              cuts);
    first = end;
  }
}

}  // namespace postpone::relaxation
