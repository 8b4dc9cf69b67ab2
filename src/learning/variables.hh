/// \file
/// What stands for each variable and set of a formula in a store.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formula/formula.hh"
#include "learning/encoder.hh"

namespace postpone::learning {

using formula::Formula;
using formula::Operand;
using formula::Operands;

/// For each value that a set may have, whether it does.
using Members = std::map<Wide, Literal>;

/// Each is made when it is first asked for. One that is defined before then needs no variable of
/// its own.
class Variables {
 public:
  Variables(const Formula& formula, Encoder& target)
      : encoder(target), formula_(formula), entries_(formula.domains.size()) {}

  Term term(Operand operand);
  Terms terms(const Operands& operands);
  Literal literal(Operand operand);
  Literals literals(const Operands& operands);
  const formula::SetDomain& domain(formula::Set set) const { return formula_.sets.at(set.number); }
  Members members(formula::Set set);
  std::vector<Members> members(const formula::Sets& sets);

  bool is_new(Operand operand) const;
  void define(Operand operand, Term x);
  void define(Operand operand, Literal literal);
  /// A constraint holds just when `literal` does.
  void control(formula::Control control, Literal literal);

  /// The variable is that one of `other`, for which ensure() has been called, in a domain that may
  /// be smaller. Returns whether it is.
  bool share(int variable, const Variables& other, int theirs);

  /// Gives the variable a term, unless a literal stands for it.
  void ensure(int variable);
  /// What the variable is if the store's variables have the values that `of` gives.
  template <class Values>
  Wide value(int variable, const Values& of) const {
    const auto& [term, literal] = entries_[variable];
    return literal ? (of(Term{literal->view}) >= literal->bound ? 1 : 0)
                   : of(term.value_or(Term{}));
  }
  /// Once ensure() has been called. It makes no variable.
  Literal is_at_least(int variable, Wide value) const;

  Encoder& encoder;

 private:
  struct Entry {
    std::optional<Term> term;
    std::optional<Literal> literal;
  };

  const Formula& formula_;
  std::vector<Entry> entries_;
};

}  // namespace postpone::learning
