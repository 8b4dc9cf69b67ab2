#include "reading/numbering.hh"

namespace postpone::detail {

formula::Operand Numbering::operand(const Variable& x) {
  const auto [entry, is_new] = numbers_.try_emplace(x.identity(), variables_.size());
  if (is_new) {
    variables_.push_back(x);
  }
  return {entry->second, true};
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
  for (const Variable& variable : variables_) {
    all.push_back(
        variable.visit([](auto x) { return ranges_of(Gecode::Int::ViewRanges<decltype(x)>(x)); }));
  }
  return all;
}

}  // namespace postpone::detail
