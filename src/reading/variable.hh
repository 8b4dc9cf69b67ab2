/// \file
/// An integer variable, a Boolean one, or whether a set has a value, behind one interface.
#pragma once

#include <gecode/int.hh>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

#include "branching/membership.hh"
#include "invariant.hh"
#include "reading/member_view.hh"

namespace postpone::detail {

class Variable {
 public:
  Variable() = default;
  explicit Variable(const Gecode::IntVar& x) : implementation_(x.varimp()) {}
  explicit Variable(const Gecode::BoolVar& x) : implementation_(x.varimp()), kind_(Kind::boolean) {}
  Variable(Gecode::VarImpBase* set, int value)
      : implementation_(set), member_(value), kind_(Kind::member) {}

  /// Calls `f` with the view.
  template <class F>
  auto visit(F f) const {
    using namespace Gecode::Int;
    return kind_ == Kind::integer   ? f(IntView(static_cast<IntVarImp*>(implementation_)))
           : kind_ == Kind::boolean ? f(BoolView(static_cast<BoolVarImp*>(implementation_)))
                                    : f(MemberView(implementation_, member_));
  }

  void update(Gecode::Space& home, const Variable& other) {
    *this = other;
    implementation_ = other.visit([&](auto x) -> Gecode::VarImpBase* {
      decltype(x) copy;
      copy.update(home, x);
      return copy.varimp();
    });
  }

  bool is_integer() const { return kind_ == Kind::integer && implementation_ != nullptr; }
  Gecode::IntVar int_var() const {
    invariant(is_integer(), "only an integer variable is taken for one");
    return Gecode::Int::IntView(static_cast<Gecode::Int::IntVarImp*>(implementation_));
  }

  /// Null unless it is a member of one.
  Gecode::VarImpBase* set() const { return kind_ == Kind::member ? implementation_ : nullptr; }

  /// 0 unless it is a member.
  int member() const { return member_; }
  /// Another member of the same set, or with 0 any other variable itself.
  Variable sibling(int member) const {
    Variable other = *this;
    other.member_ = member;
    return other;
  }

  /// The members of a set share that of the set. It differs in each clone.
  const void* implementation() const { return implementation_; }
  bool operator==(const Variable& other) const {
    return implementation_ == other.implementation_ && member_ == other.member_;
  }
  struct Hash {
    std::size_t operator()(const Variable& x) const noexcept {
      return std::hash<const void*>()(x.implementation_) * 31 + static_cast<std::size_t>(x.member_);
    }
  };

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
    return visit([&](auto x) {
      if constexpr (std::is_same_v<decltype(x), MemberView>) {
        const auto keeps = [&](int value) {
          return std::count(group.begin(), group.end(), value) > 0 || remove(home, value);
        };
        return keeps(0) && keeps(1);
      } else {
        return !Gecode::me_failed(restrict_to(home, x, group));
      }
    });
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
  enum class Kind : unsigned char { integer, boolean, member };

  template <class Bounded>
  static unsigned int width(const Bounded& x) {
    return static_cast<unsigned int>(static_cast<long long>(x.max()) - x.min() + 1);
  }

  Gecode::VarImpBase* implementation_ = nullptr;
  int member_ = 0;
  Kind kind_ = Kind::integer;
};

using Variables = std::vector<Variable>;

inline Variables open_members(Gecode::VarImpBase* set) {
  Variables all;
  for (const int value : open_values(set)) {
    all.emplace_back(set, value);
  }
  return all;
}

/// For a variable that may have no bounds.
template <class Var>
unsigned int domain_size(const Var& x) {
  return Variable(x).size();
}

}  // namespace postpone::detail
