/// \file
/// What Gecode's views stand for, and sums of them.
#pragma once

#include <utility>
#include <vector>

#include "formula/operand.hh"

namespace postpone::reading {

using Wide = long long;

/// `factor * variable + offset`, or with the factor 0 a constant. A literal is a term over 0 and 1.
struct Term {
  Term(Wide value) : offset(value) {}
  Term(formula::Operand x)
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

Sum operator+(Sum a, const Sum& b);
Sum operator-(Sum a, const Sum& b);

}  // namespace postpone::reading
