/// \file
/// Writes a sum as a constant plus variables that no equation of the formula defines.
#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "formula/formula.hh"
#include "reading/numbering.hh"

namespace postpone::detail {

class Expansion {
 public:
  /// Within this, sums and products of doubles are whole numbers that Gecode takes.
  static constexpr double largest = 1e9;

  struct Term {
    double factor;
    formula::Operand x;
  };
  struct Sum {
    std::vector<Term> terms;
    double constant = 0;
  };

  /// An equation that names no variable of its own may define `objective`.
  Expansion(const formula::Formula& formula, const Numbering& numbering, int objective);

  /// Its terms are unassigned variables, each once. It is absent if a number grows too large, or a
  /// definition too long.
  std::optional<Sum> expand(Sum sum, std::size_t longest_definition) const;

 private:
  /// Replaces each variable that has a definition, unless `last`. False if it must give up.
  bool expand_once(Sum& sum, std::size_t longest_definition, bool last) const;

  const Numbering& numbering_;
  /// By variable, an equation and the variable's place in it, where its factor is 1 or -1.
  std::unordered_map<int, std::pair<const formula::Linear*, std::size_t>> definitions_;
};

}  // namespace postpone::detail
