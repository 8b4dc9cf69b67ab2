/// \file
/// An integer or a Boolean variable behind one interface.
#pragma once

#include <gecode/int.hh>

#include "branching/membership.hh"
#include "invariant.hh"

namespace postpone::detail {

class Variable {
 public:
  Variable() = default;
  explicit Variable(const Gecode::IntVar& x) : implementation_(x.varimp()) {}
  explicit Variable(const Gecode::BoolVar& x) : implementation_(x.varimp()), boolean_(true) {}

  /// Calls `f` with the view.
  template <class F>
  auto visit(F f) const {
    using namespace Gecode::Int;
    return boolean_ ? f(BoolView(static_cast<BoolVarImp*>(implementation_)))
                    : f(IntView(static_cast<IntVarImp*>(implementation_)));
  }

  void update(Gecode::Space& home, const Variable& other) {
    boolean_ = other.boolean_;
    implementation_ = other.visit([&](auto x) -> Gecode::VarImpBase* {
      decltype(x) copy;
      copy.update(home, x);
      return copy.varimp();
    });
  }

  bool is_boolean() const { return boolean_; }
  Gecode::IntVar int_var() const {
    invariant(!boolean_, "a Boolean is not taken for an integer variable");
    return Gecode::Int::IntView(static_cast<Gecode::Int::IntVarImp*>(implementation_));
  }

  /// It tells variables apart within one space.
  const void* identity() const { return implementation_; }

  bool assigned() const {
    return visit([](auto x) { return x.assigned(); });
  }
  int min() const {
    return visit([](auto x) { return x.min(); });
  }
  int max() const {
    return visit([](auto x) { return x.max(); });
  }
  /// Rounded down.
  int middle() const {
    return static_cast<int>(min() + (static_cast<long long>(max()) - min()) / 2);
  }
  /// Gecode works out a width in an `int`, which a domain of over 2^31 values overflows.
  unsigned int size() const {
    return visit([](auto x) {
      if (width(x) <= Gecode::Int::Limits::max) {
        return x.size();
      }
      unsigned int size = 0;
      for (Gecode::Int::ViewRanges<decltype(x)> range(x); range(); ++range) {
        size += width(range);
      }
      return size;
    });
  }
  bool in(int value) const {
    return visit([&](auto x) { return x.in(value); });
  }
  double afc() const {
    return visit([](auto x) { return x.afc(); });
  }

  /// The value that has `k` smaller ones.
  int value(unsigned int k) const {
    return visit([&](auto x) {
      Gecode::Int::ViewRanges<decltype(x)> range(x);
      for (; k >= width(range); ++range) {
        k -= width(range);
      }
      return static_cast<int>(range.min() + static_cast<long long>(k));
    });
  }

  /// Each of these returns false if it leaves no value. The caller then fails the space.
  bool restrict(Gecode::Space& home, IntSpan group) const {
    return visit([&](auto x) { return !Gecode::me_failed(restrict_to(home, x, group)); });
  }
  bool assign(Gecode::Space& home, int value) const { return restrict(home, {&value, &value + 1}); }
  bool remove(Gecode::Space& home, int value) const {
    return visit([&](auto x) { return !Gecode::me_failed(x.nq(home, value)); });
  }
  bool at_most(Gecode::Space& home, long long value) const {
    return visit([&](auto x) { return !Gecode::me_failed(x.lq(home, value)); });
  }
  bool at_least(Gecode::Space& home, long long value) const {
    return visit([&](auto x) { return !Gecode::me_failed(x.gq(home, value)); });
  }

 private:
  template <class Bounded>
  static unsigned int width(const Bounded& x) {
    return static_cast<unsigned int>(static_cast<long long>(x.max()) - x.min() + 1);
  }

  Gecode::VarImpBase* implementation_ = nullptr;
  bool boolean_ = false;
};

/// For a variable that may have no bounds.
template <class Var>
unsigned int domain_size(const Var& x) {
  return Variable(x).size();
}

}  // namespace postpone::detail
