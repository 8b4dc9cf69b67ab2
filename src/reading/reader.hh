/// \file
/// Writes down what propagators mean, as the constraints of a formula.
///
/// Each constraint that it adds follows from the space, or defines a variable of its own. So a
/// propagator may be given up half way, and what has been added for it still holds.
#pragma once

#include <gecode/int.hh>

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "formula/formula.hh"
#include "formula/sum.hh"
#include "reading/numbering.hh"

namespace postpone::reading {

using formula::Control;
using formula::Operand;
using formula::Operands;
using formula::Relation;
using formula::Sum;
using formula::Term;
using formula::Terms;
using formula::Wide;

/// A propagator's numbers do not fit an `int`, or the formula would be too large.
struct TooLarge {};

class Reader {
 public:
  /// It goes on from the variables that `numbering` has.
  explicit Reader(detail::Numbering& numbering);

  // Views.

  Term term(const detail::Variable& x);
  Term term(Gecode::Int::IntView x) { return term(detail::Variable(Gecode::IntVar(x))); }
  Term term(Gecode::Int::BoolView x) { return term(detail::Variable(Gecode::BoolVar(x))); }
  Term term(Gecode::Int::NegBoolView x) { return !term(x.base()); }
  Term term(Gecode::Int::MinusView x) { return -1 * term(x.base()); }
  Term term(Gecode::Int::OffsetView x) { return term(x.base()).shifted(x.offset()); }
  template <class Value, class Unsigned>
  Term term(Gecode::Int::ScaleView<Value, Unsigned> x) {
    return x.scale() * term(x.base());
  }
  static Term term(Gecode::Int::ConstIntView x) { return x.val(); }
  static Term term(Gecode::Int::ZeroIntView /*x*/) { return 0; }

  template <class View>
  Terms terms(const Gecode::ViewArray<View>& x) {
    Terms all;
    all.reserve(x.size());
    for (int i = 0; i < x.size(); ++i) {
      all.push_back(term(x[i]));
    }
    return all;
  }

  template <class View>
  Operand operand(const View& x) {
    return operand(term(x));
  }
  template <class View>
  Operands operands(const Gecode::ViewArray<View>& x) {
    return operands(terms(x));
  }
  template <class View>
  Control control(const View& b, Gecode::ReifyMode mode) {
    return control(term(b), mode);
  }

  // Terms.

  /// A scaled, shifted or negated variable gets a variable of its own.
  Operand operand(Term x);
  Operands operands(const Terms& x);
  Control control(Term literal, Gecode::ReifyMode mode);
  /// A constraint holds if `literal` does, or never.
  Control when(Term literal) { return control(literal, Gecode::RM_IMP); }
  static Control never() { return {Control::Mode::equivalent, {0}}; }
  /// One copy for all elements that look into the array.
  formula::SharedOperands entries(const Gecode::IntSharedArray& array);

  Term variable(Wide least, Wide greatest);
  Wide min(const Sum& sum) const;
  Wide max(const Sum& sum) const { return -min(Sum() - sum); }
  Term value_of(const Sum& sum);
  /// The entries are numbered from `first`.
  Term element(Term index, int first, const Terms& entries);
  Term extremum(formula::Extreme extreme, const Terms& x);

  // Constraints. A sum is compared with 0.

  void add(formula::Constraint&& constraint);
  void relate(const Sum& sum, Relation relation, Control control = {}, bool on_domains = false);
  void clause(const Terms& literals, Control control = {});
  void clauses(const std::vector<Terms>& all, Control control = {});

  /// Each is true just when that holds.
  Term holds(const Sum& sum, Relation relation);
  Term any_of(const Terms& literals);
  Term all_of(Terms literals);

  /// Whether a short equation that has been added makes `sum` 0, at least where `guard` is true. It
  /// sees those that came before its first call.
  bool knows_zero(const Sum& sum, Term guard = 1);

  /// Before so many more operands are made.
  void spend(Wide operands);

  formula::Formula& formula() { return formula_; }

 private:
  using Equation = std::pair<std::vector<Wide>, int>;

  formula::Linear linear(const Sum& sum, Relation relation, Control control);

  detail::Numbering& numbering_;
  formula::Formula formula_;
  std::map<std::tuple<int, Wide, Wide>, Operand> derived_;
  std::unordered_map<const int*, formula::SharedOperands> arrays_;
  std::optional<std::set<Equation>> equations_;
  Wide operands_ = 0;
};

/// A propagator of Postpone's own, which says itself what it means.
class Legible {
 public:
  /// Returns its kind.
  virtual std::string_view read(Reader& reader) const = 0;

 protected:
  ~Legible() = default;
};

}  // namespace postpone::reading
