/// \file
/// Linear expressions, over the variables of a formula or the columns of its relaxation.
#pragma once

#include <utility>
#include <vector>

#include "formula/operand.hh"

namespace postpone::formula {

using Wide = long long;

/// `factor * variable + offset`, or with the factor 0 a constant. A literal is a term over 0 and 1.
struct Term {
  Term(Wide value) : offset(value) {}
  Term(Operand x)
      : factor(x.is_variable ? 1 : 0),
        variable(x.is_variable ? x.value : 0),
        offset(x.is_variable ? 0 : x.value) {}

  bool is(Wide value) const { return factor == 0 && offset == value; }
  Term shifted(Wide more) const {
    Term moved = *this;
    moved.offset += more;
    return moved;
  }

  Wide factor = 0;
  int variable = 0;
  Wide offset = 0;
};

using Terms = std::vector<Term>;

inline Term operator*(Wide factor, Term x) {
  x.factor *= factor;
  x.offset *= factor;
  return x;
}

inline Term operator!(Term literal) { return (-1 * literal).shifted(1); }

inline Terms operator+(Terms a, const Terms& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

struct Sum {
  Sum() = default;
  Sum(Wide value) : constant(value) {}
  Sum(Term x) { *this += x; }
  explicit Sum(const Terms& x) {
    terms.reserve(x.size());
    for (const Term term : x) {
      *this += term;
    }
  }

  Sum& operator+=(Term x) {
    constant += x.offset;
    if (x.factor != 0) {
      terms.emplace_back(x.variable, x.factor);
    }
    return *this;
  }

  /// Each variable, and its factor. A variable may come twice.
  std::vector<std::pair<int, Wide>> terms;
  Wide constant = 0;
};

inline Sum operator+(Sum a, const Sum& b) {
  a.terms.insert(a.terms.end(), b.terms.begin(), b.terms.end());
  a.constant += b.constant;
  return a;
}

inline Sum operator-(Sum a, const Sum& b) {
  for (const auto& [variable, factor] : b.terms) {
    a.terms.emplace_back(variable, -factor);
  }
  a.constant -= b.constant;
  return a;
}

}  // namespace postpone::formula
