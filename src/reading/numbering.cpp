#include "reading/numbering.hh"

#include <algorithm>

namespace postpone::detail {

formula::Operand Numbering::operand(const Variable& x) {
  const auto [entry, is_new] = numbers_.try_emplace(x, variables_.size());
  if (is_new) {
    variables_.push_back(x);
  }
  return {entry->second, true};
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
