#include "flatzinc/floats/function.hh"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <limits>

#include "flatzinc/floats/nearest_rounding.hh"

namespace postpone::flatzinc {
namespace {

using Gecode::Space;
using View = Gecode::Float::FloatView;

constexpr double infinity = std::numeric_limits<double>::infinity();

struct Interval {
  double least = infinity;
  double most = -infinity;

  bool empty() const { return least > most; }
  void include(std::initializer_list<double> values) {
    least = std::min(least, std::min(values));
    most = std::max(most, std::max(values));
  }
  Interval within(double from, double to) const {
    return {std::max(least, from), std::min(most, to)};
  }
};

/// For a base that is not negative, the power is monotonic in each argument.
Interval corners(Interval x, Interval y) {
  Interval z;
  if (!x.empty() && !y.empty()) {
    const double least = std::abs(x.least);  // A negative zero has negative powers.
    const double most = std::abs(x.most);
    z.include({std::pow(least, y.least), std::pow(least, y.most), std::pow(most, y.least),
               std::pow(most, y.most)});
  }
  return z;
}

/// A negative base takes whole exponents only.
Interval power(Interval x, Interval y) {
  Interval z = corners(x.within(0, infinity), y);
  const Interval whole{std::ceil(y.least), std::floor(y.most)};
  const Interval size = corners(Interval{-x.most, -x.least}.within(0, infinity), whole);
  if (!size.empty()) {
    const bool odd = std::fmod(whole.least, 2) != 0;
    if (odd || whole.least < whole.most) {
      z.include({-size.least, -size.most});
    }
    if (!odd || whole.least < whole.most) {
      z.include({size.least, size.most});
    }
  }
  return z;
}

Interval rising(double (*function)(double), Interval x) {
  return x.empty() ? x : Interval{function(x.least), function(x.most)};
}

Interval exact_image(FloatFunction function, Interval x, Interval y) {
  switch (function) {
    case FloatFunction::sinh:
      return rising(std::sinh, x);
    case FloatFunction::cosh:
      return rising(std::cosh, {std::max({x.least, -x.most, 0.0}), std::max(-x.least, x.most)});
    case FloatFunction::tanh:
      return rising(std::tanh, x);
    case FloatFunction::asinh:
      return rising(std::asinh, x);
    case FloatFunction::acosh:
      return rising(std::acosh, x.within(1, infinity));
    case FloatFunction::atanh:
      return rising(std::atanh, x.within(-1, 1));
    case FloatFunction::pow:
      break;
  }
  return power(x, y);
}

/// The C library's functions are monotonic only up to a few floats. At a point, the value is
/// theirs.
Interval image(FloatFunction function, Interval x, Interval y) {
  Interval z = exact_image(function, x, y);
  for (int step = 0; step < 4 && !z.empty() && (x.least < x.most || y.least < y.most); ++step) {
    z = {std::nextafter(z.least, -infinity), std::nextafter(z.most, infinity)};
  }
  return z;
}

/// Numbers the floats in their order, and back.
template <class To, class From>
To renumber(From from) {
  std::int64_t bits = 0;
  std::memcpy(&bits, &from, sizeof bits);
  bits = bits < 0 ? std::numeric_limits<std::int64_t>::min() - bits : bits;
  To to = 0;
  std::memcpy(&to, &bits, sizeof to);
  return to;
}

/// The furthest float towards `to` up to which `refuted` holds from `from` on, or else `from`.
template <class Refuted>
double shave(double from, double to, Refuted refuted) {
  auto gone = renumber<std::int64_t>(from);
  auto kept = renumber<std::int64_t>(to);
  // It would gain little unless it gained the first sixteenth, and could creep.
  const auto step = kept / 16 - gone / 16;
  if (step == 0 || !refuted(renumber<double>(gone + step))) {
    return from;
  }
  for (std::int64_t half = 0; (half = kept / 2 - gone / 2) > 1 || half < -1;) {
    (refuted(renumber<double>(gone + half)) ? gone : kept) = gone + half;
  }
  return renumber<double>(gone);
}

class Function final : public Gecode::TernaryPropagator<View, Gecode::Float::PC_FLOAT_BND> {
 public:
  Function(Gecode::Home home, FloatFunction function, View x, View y, View z)
      : TernaryPropagator(home, x, y, z), function_(function) {}
  Function(Space& home, Function& other)
      : TernaryPropagator(home, other), function_(other.function_) {}

  Gecode::Actor* copy(Space& home) override { return new (home) Function(home, *this); }

  std::size_t dispose(Space& home) override {
    TernaryPropagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Space& home, const Gecode::ModEventDelta& /*med*/) override {
    Interval x{x0.min(), x0.max()};
    Interval y{x1.min(), x1.max()};
    Interval z{x2.min(), x2.max()};
    const bool decided = x0.assigned() && x1.assigned();
    if (!narrow(x, y, z)) {
      return Gecode::ES_FAILED;
    }
    GECODE_ME_CHECK(x0.eq(home, Gecode::FloatVal(x.least, x.most)));
    GECODE_ME_CHECK(x1.eq(home, Gecode::FloatVal(y.least, y.most)));
    GECODE_ME_CHECK(x2.eq(home, Gecode::FloatVal(z.least, z.most)));
    return decided ? home.ES_SUBSUMED(*this) : Gecode::ES_NOFIX;
  }

 private:
  bool narrow(Interval& x, Interval& y, Interval& z) const {
    const NearestRounding nearest;
    const auto results = [&](Interval a, Interval b) {
      return image(function_, a, b).within(z.least, z.most);
    };
    z = results(x, y);
    if (z.empty()) {
      return false;
    }
    x.least = shave(x.least, x.most, [&](double to) { return results({x.least, to}, y).empty(); });
    x.most = shave(x.most, x.least, [&](double to) { return results({to, x.most}, y).empty(); });
    y.least = shave(y.least, y.most, [&](double to) { return results(x, {y.least, to}).empty(); });
    y.most = shave(y.most, y.least, [&](double to) { return results(x, {to, y.most}).empty(); });
    return true;
  }

  FloatFunction function_;
};

}  // namespace

void post_function(Gecode::Home home, FloatFunction function, const Gecode::FloatVar& x,
                   const Gecode::FloatVar& y, const Gecode::FloatVar& z) {
  if (!home.failed()) {
    new (home) Function(home, function, x, y, z);
  }
}

}  // namespace postpone::flatzinc
