/// \file
/// What the value of a column over 0 and 1 implies for the others, by propagation. That sees much
/// which the rows do not say, or say weakly (Savelsbergh, 1994).
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "relaxation/lp.hh"

namespace postpone::relaxation {

/// Literal `2 * column` says that the column is 1, and the next that it is 0.
inline double value_of(const Lp& lp, int literal) {
  return literal % 2 == 0 ? lp.values()[literal / 2] : 1 - lp.values()[literal / 2];
}

inline formula::Term term_of(int literal) {
  const formula::Term x(formula::Operand{literal / 2, true});
  return literal % 2 == 0 ? x : !x;
}

/// `sign * column >= least`
struct Implied {
  int column;
  int sign;
  Wide least;
};

/// What a literal implies in every solution that is wanted. A false one implies its own negation.
using Probe = std::function<std::vector<Implied>(int literal)>;

class Implications {
 public:
  explicit Implications(Probe probe) : probe_(std::move(probe)) {}

  /// Probes the literals that are fractional in the LP's solution, each once. Returns those.
  std::vector<int> probe_fractional(Lp& lp);
  const std::vector<Implied>& of(int literal) const { return *implied_[literal]; }

  /// A column is at least what the literals imply, weighted by their values. Those for the values
  /// of one variable share a cut.
  void separate(Lp& lp, std::vector<Row>& cuts) const;

 private:
  Probe probe_;
  /// By literal.
  std::vector<std::optional<std::vector<Implied>>> implied_;
  std::size_t size_ = 0;
};

}  // namespace postpone::relaxation
