#include "learning/variables.hh"

#include "learning/relations.hh"

namespace postpone::learning {

bool Variables::is_new(Operand operand) const {
  if (!operand.is_variable) {
    return false;
  }
  const Entry& entry = entries_[operand.value];
  const Ranges& values = formula_.domains[operand.value];
  return !entry.term && !entry.literal && values.front().first < values.back().last;
}

Term Variables::term(Operand operand) {
  if (!operand.is_variable) {
    return constant(operand.value);
  }
  Entry& entry = entries_[operand.value];
  if (!entry.term && entry.literal) {
    entry.term = encoder.indicator(*entry.literal);
  } else if (!entry.term) {
    const Ranges& values = formula_.domains[operand.value];
    entry.term = encoder.integer(values.front().first, values.back().last);
    encoder.restrict(*entry.term, values);
  }
  return entry.term.value();
}

Literal Variables::literal(Operand operand) {
  const std::optional<Literal> own =
      operand.is_variable ? entries_[operand.value].literal : std::nullopt;
  return own ? *own : at_least(term(operand), 1);
}

Members Variables::members(formula::Set set) {
  Members all;
  for (const auto& [first, last] : domain(set).sure) {
    encoder.spend(Wide{last} - first + 1);
    for (Wide value = first; value <= last; ++value) {
      all.emplace(value, always);
    }
  }
  encoder.spend(static_cast<Wide>(domain(set).open.size()));
  for (const auto& [value, variable] : domain(set).open) {
    all.emplace(value, literal({variable, true}));
  }
  return all;
}

void Variables::define(Operand operand, Term x) {
  if (is_new(operand)) {
    entries_[operand.value].term = x;
    encoder.restrict(x, formula_.domains[operand.value]);
  } else {
    post_zero(encoder, always, Sum(term(operand)) - x, /*on_domains=*/true);
  }
}

void Variables::define(Operand operand, Literal literal) {
  if (is_new(operand)) {
    entries_[operand.value].literal = literal;
  } else {
    encoder.equivalent(this->literal(operand), literal);
  }
}

bool Variables::share(int variable, const Variables& other, int theirs) {
  const Entry& entry = entries_[variable] = other.entries_[theirs];
  const Ranges& domain = formula_.domains[variable];
  if (domain == other.formula_.domains[theirs]) {
    return false;
  }
  encoder.restrict(entry.literal ? encoder.indicator(*entry.literal) : entry.term.value(), domain);
  return true;
}

void Variables::ensure(int variable) {
  if (!entries_[variable].literal) {
    term({variable, true});
  }
}

Literal Variables::is_at_least(int variable, Wide value) const {
  const Entry& entry = entries_[variable];
  if (entry.literal) {
    return value <= 0 ? always : value == 1 ? *entry.literal : never;
  }
  return at_least(entry.term.value(), value);
}

void Variables::control(formula::Control control, Literal literal) {
  if (control.mode == formula::Control::Mode::equivalent) {
    define(control.literal, literal);
  } else {
    encoder.clause({~this->literal(control.literal), literal});
  }
}

Terms Variables::terms(const Operands& operands) {
  encoder.spend_on_operands(operands.size());
  Terms all;
  all.reserve(operands.size());
  for (const Operand operand : operands) {
    all.push_back(term(operand));
  }
  return all;
}

Literals Variables::literals(const Operands& operands) {
  encoder.spend_on_operands(operands.size());
  Literals all;
  all.reserve(operands.size());
  for (const Operand operand : operands) {
    all.push_back(literal(operand));
  }
  return all;
}

std::vector<Members> Variables::members(const formula::Sets& sets) {
  std::vector<Members> all;
  all.reserve(sets.size());
  for (const formula::Set set : sets) {
    all.push_back(members(set));
  }
  return all;
}

}  // namespace postpone::learning
