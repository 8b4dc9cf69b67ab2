// Sums, products and functions of floats.

#include <gecode/float/linear.hh>

#include <map>
#include <vector>

#include "flatzinc/constraints/call.hh"
#include "flatzinc/constraints/float_product.hh"
#include "flatzinc/error.hh"
#include "flatzinc/floats/function.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;
using Float::ScaleView;

FloatVar float_var(const Call& call, int k) { return call.home.arg2FloatVar(call[k]); }

/// Gecode's `linear` throws if the bounds of a sum overflow, as those of any two unbounded
/// variables do. Its propagators round outwards and cope with that, so they are posted directly.
class Sum {
 public:
  Sum() = default;

  explicit Sum(const Call& call) {
    const FloatValArgs a = call.home.arg2floatargs(call[0]);
    const FloatVarArgs x = call.home.arg2floatvarargs(call[1]);
    if (a.size() != x.size()) {
      throw InputError("a sum of floats has more or fewer coefficients than variables");
    }
    for (int i = 0; i < x.size(); ++i) {
      add(a[i], x[i]);
    }
  }

  Sum& add(const FloatVal& a, const FloatVar& x) {
    const auto [entry, added] = places_.try_emplace(x.varimp(), terms_.size());
    if (added) {
      terms_.push_back({a, x});
    } else {
      terms_[entry->second].a += a;
    }
    return *this;
  }

  /// `Relation` is Gecode's propagator for `=` or for `<=`.
  template <template <class, class> class Relation>
  void post(Model& home, FloatVal constant) const {
    ViewArray<ScaleView> plus(home, static_cast<int>(terms_.size()) + 1);
    ViewArray<ScaleView> minus(home, static_cast<int>(terms_.size()));
    // With no variable at all, the propagator would never run.
    plus[0] = ScaleView(1, FloatVar(home, 0, 0));
    int pluses = 1;
    int minuses = 0;
    for (const auto& [a, x] : terms_) {
      if (x.assigned()) {
        constant -= a * x.val();
      } else if (a.min() > 0) {
        plus[pluses++] = ScaleView(a, x);
      } else if (a.max() < 0) {
        minus[minuses++] = ScaleView(-a, x);
      }
    }
    plus.size(pluses);
    minus.size(minuses);
    GECODE_ES_FAIL((Relation<ScaleView, ScaleView>::post(home, plus, minus, constant)));
  }

  FloatVar as_variable(Model& home) {
    FloatVar total(home, Float::Limits::min, Float::Limits::max);
    add(-1, total).post<Float::Linear::Eq>(home, 0);
    return total;
  }

 private:
  struct Term {
    FloatVal a;
    FloatVar x;
  };

  std::vector<Term> terms_;
  std::map<const void*, std::size_t> places_;
};

template <FloatRelType relation>
void post_compared_sum(Call& call, const BoolVar& holds) {
  const FloatVar total = Sum(call).as_variable(call.home);
  rel(call.home, total, relation, float_var(call, 2), holds);
}

template <FloatRelType relation>
void post_reified_sum(Call& call) {
  post_compared_sum<relation>(call, call.bool_var(3));
}

void post_div(Call& call) {
  rel(call.home, float_var(call, 1), FRT_NQ, FloatVar(call.home, 0, 0));
  FloatProduct::post(call.home, float_var(call, 2), float_var(call, 1), float_var(call, 0));
}

void post_plus(Call& call) {
  Sum sum;
  sum.add(1, float_var(call, 0)).add(1, float_var(call, 1)).add(-1, float_var(call, 2));
  sum.post<Float::Linear::Eq>(call.home, 0);
}

void post_times(Call& call) {
  FloatProduct::post(call.home, float_var(call, 0), float_var(call, 1), float_var(call, 2));
}

template <FloatFunction function>
void post_unary(Call& call) {
  post_function(call.home, function, float_var(call, 0), FloatVar(call.home, 0, 0),
                float_var(call, 1));
}

void post_power(Call& call) {
  post_function(call.home, FloatFunction::pow, float_var(call, 0), float_var(call, 1),
                float_var(call, 2));
}

}  // namespace

Predicates float_predicates() {
  return {
      {"float_acosh", 2, post_unary<FloatFunction::acosh>},
      {"float_asinh", 2, post_unary<FloatFunction::asinh>},
      {"float_atanh", 2, post_unary<FloatFunction::atanh>},
      {"float_cosh", 2, post_unary<FloatFunction::cosh>},
      {"float_div", 3, post_div},
      {"float_lin_eq", 3,
       [](Call& c) { Sum(c).post<Float::Linear::Eq>(c.home, c[2]->getFloat()); }},
      {"float_lin_eq_reif", 4, post_reified_sum<FRT_EQ>},
      {"float_lin_le", 3,
       [](Call& c) { Sum(c).post<Float::Linear::Lq>(c.home, c[2]->getFloat()); }},
      {"float_lin_le_reif", 4, post_reified_sum<FRT_LQ>},
      {"float_lin_lt", 3, [](Call& c) { post_compared_sum<FRT_LE>(c, BoolVar(c.home, 1, 1)); }},
      {"float_lin_lt_reif", 4, post_reified_sum<FRT_LE>},
      {"float_plus", 3, post_plus},
      {"float_pow", 3, post_power},
      {"float_sinh", 2, post_unary<FloatFunction::sinh>},
      {"float_tanh", 2, post_unary<FloatFunction::tanh>},
      {"float_times", 3, post_times},
  };
}

}  // namespace postpone::flatzinc
