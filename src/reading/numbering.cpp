#include "reading/numbering.hh"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace postpone::detail {

Numbering::Slot& Numbering::slot_of(const Variable& x) {
  constexpr std::uint64_t golden = 0x9e3779b97f4a7c15U;
  for (std::uint64_t at = Variable::Hash()(x) * golden >> 32U;; ++at) {
    if (Slot& slot = slots_[at & (slots_.size() - 1)]; slot.number < 0 || slot.variable == x) {
      return slot;
    }
  }
}

formula::Operand Numbering::operand(const Variable& x) {
  if (const Slot& slot = slot_of(x); slot.number >= 0) {
    return {slot.number, true};
  }
  while (2 * variables_.size() >= slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.number >= 0) {
        slot_of(old.variable) = old;
      }
    }
  }
  slot_of(x) = {x, size()};
  variables_.push_back(x);
  return {size() - 1, true};
}

formula::Operand Numbering::introduce(formula::Range domain) {
  introduced_.emplace(size(), domain);
  variables_.emplace_back();
  return {size() - 1, true};
}

bool Numbering::are_integers(const formula::Operands& x) const {
  return std::all_of(x.begin(), x.end(), [&](formula::Operand any) {
    return !any.is_variable || variables_[any.value].is_integer();
  });
}

formula::Range Numbering::bounds(int number) const {
  const Variable& x = variables_[number];
  return in_space(number) ? formula::Range{x.min(), x.max()} : introduced_.at(number);
}

Gecode::IntVarArgs Numbering::int_vars(Gecode::Space& home, const formula::Operands& x) const {
  Gecode::IntVarArgs all;
  for (const auto [value, is_variable] : x) {
    all << (is_variable ? variables_[value].int_var() : Gecode::IntVar(home, value, value));
  }
  return all;
}

std::vector<formula::Ranges> Numbering::domains() const {
  std::vector<formula::Ranges> all;
  all.reserve(variables_.size());
  const auto ranges = [](auto x) { return ranges_of(Gecode::Int::ViewRanges<decltype(x)>(x)); };
  for (int number = 0; number < size(); ++number) {
    all.push_back(in_space(number) ? variables_[number].visit(ranges)
                                   : formula::Ranges{introduced_.at(number)});
  }
  return all;
}

}  // namespace postpone::detail
