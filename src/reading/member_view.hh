/// \file
/// Whether a set variable has a value, as a view over 0 and 1. It needs no propagator.
#pragma once

#include <gecode/int.hh>

#include <vector>

namespace postpone::detail {

/// Its functions are out of line, which spares all that includes it the headers of Gecode's sets.
class MemberView {
 public:
  MemberView() = default;
  MemberView(Gecode::VarImpBase* set, int value) : set_(set), value_(value) {}

  int min() const;
  int max() const;
  double afc() const;
  bool assigned() const { return min() == max(); }
  unsigned int size() const { return assigned() ? 1 : 2; }
  bool in(int value) const { return min() <= value && value <= max(); }

  Gecode::ModEvent lq(Gecode::Space& home, long long most) const;
  Gecode::ModEvent gq(Gecode::Space& home, long long least) const;
  Gecode::ModEvent nq(Gecode::Space& home, int value) const {
    return value == 0 ? gq(home, 1) : lq(home, value == 1 ? 0 : 1);
  }

  void update(Gecode::Space& home, const MemberView& other);
  Gecode::VarImpBase* varimp() const { return set_; }

 private:
  Gecode::VarImpBase* set_ = nullptr;
  int value_ = 0;
};

/// The values that a set may have or lack, in ascending order.
std::vector<int> open_values(Gecode::VarImpBase* set);

/// The sets of a model may have at most this many in all, for the search to decide them.
constexpr unsigned int most_open_values = 50'000;

}  // namespace postpone::detail

template <>
class Gecode::Int::ViewRanges<postpone::detail::MemberView> : public Iter::Ranges::Singleton {
 public:
  explicit ViewRanges(const postpone::detail::MemberView& x) : Singleton(x.min(), x.max()) {}
};
