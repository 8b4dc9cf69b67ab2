/// \file
/// Makes the columns and rows of a relaxation.
///
/// Each row holds by itself, so a constraint may be given up half way.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "relaxation/relaxation.hh"

namespace postpone::relaxation {

using formula::Operand;
using formula::Operands;

/// A number or the relaxation would be too large to be of use.
struct TooLarge {};

/// They throw TooLarge long before they could overflow, also in a sum of a million results.
Wide product(Wide a, Wide b);
Sum operator*(Wide factor, Sum sum);

/// In ascending order, with each column once and no factor of 0.
Entries merged(Entries entries);

/// For each value that something may have, an expression that is 1 if it has and else 0.
using Literals = std::map<Wide, Sum>;

class Builder {
 public:
  explicit Builder(const formula::Formula& formula);

  const formula::Formula& formula() const { return formula_; }
  Relaxation& result() { return result_; }

  // Variables. Each gets its column when it is first asked for.

  Sum value(Operand x);
  Wide min(Operand x) const;
  Wide max(Operand x) const;
  Wide size(Operand x) const;
  /// They throw TooLarge for a wide domain.
  Literals literals(Operand x);
  Sum equals(Operand x, Wide value);
  Sum is_in(Operand x, const formula::Ranges& values);
  /// Whether a set has the value.
  Sum has(formula::Set set, int value);

  /// Whether it has neither a column nor an expression yet.
  bool is_new(Operand x) const;
  /// If `x` is new and `sum` short, that stands for it.
  void define(Operand x, const Sum& sum);

  // Expressions.

  Sum column(Wide lower, Wide upper);
  Wide min(const Sum& sum) const;
  Wide max(const Sum& sum) const { return -min(Sum() - sum); }

  /// `sum <= 0` and `sum = 0`.
  void at_most(const Sum& sum) { add_row(sum, false); }
  void equal(const Sum& sum) { add_row(sum, true); }
  /// The same where `guard`, which is 0 or 1, is 1.
  void at_most_if(const Sum& guard, const Sum& sum);
  void equal_if(const Sum& guard, const Sum& sum);

  /// Whether there is room for so many more coefficients in rows that a model can do without.
  bool has_room(Wide coefficients) const;
  /// Notes what each variable has become.
  void finish();

 private:
  /// By a row or a column.
  void grow(Wide coefficients);
  void add_row(const Sum& sum, bool equation);
  Sum add_column(Column column);
  /// Of the values of a column that stands for a variable.
  const Literals& encoding(int column);

  const formula::Formula& formula_;
  Relaxation result_;
  /// By variable.
  std::vector<std::optional<Sum>> values_;
  /// By column.
  std::map<int, Literals> encodings_;
  Wide size_ = 0;
};

}  // namespace postpone::relaxation
