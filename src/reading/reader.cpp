#include "reading/reader.hh"

#include <algorithm>
#include <memory>

namespace postpone::reading {
namespace {

int narrowed(Wide value) {
  if (!Gecode::Int::Limits::valid(value)) {
    throw TooLarge();
  }
  return static_cast<int>(value);
}

/// The same for each way of writing `sum = 0`, unless it has been multiplied.
std::vector<Wide> normal_form(const Sum& sum) {
  std::map<int, Wide> factors;
  for (const auto& [variable, factor] : sum.terms) {
    factors[variable] += factor;
  }
  std::vector<Wide> form;
  Wide sign = 0;
  for (const auto& [variable, factor] : factors) {
    if (factor != 0) {
      sign = sign != 0 ? sign : factor > 0 ? 1 : -1;
      form.insert(form.end(), {variable, sign * factor});
    }
  }
  form.push_back(sign < 0 ? -sum.constant : sum.constant);
  return form;
}

/// Stands for the guard of an equation that always holds.
constexpr int no_guard = -1;

}  // namespace

Reader::Reader(detail::Numbering& numbering) : numbering_(numbering) {}

void Reader::spend(Wide operands) {
  constexpr Wide most = 10'000'000;
  if (operands > most - operands_) {
    throw TooLarge();
  }
  operands_ += operands;
}

Term Reader::term(const detail::Variable& x) {
  return x.assigned() ? Term(x.min()) : Term(numbering_.operand(x));
}

Term Reader::variable(Wide least, Wide greatest) {
  return least == greatest ? Term(least)
                           : Term(numbering_.introduce({narrowed(least), narrowed(greatest)}));
}

Wide Reader::min(const Sum& sum) const {
  Wide least = sum.constant;
  for (const auto& [variable, factor] : sum.terms) {
    const formula::Range bounds = numbering_.bounds(variable);
    least += factor * (factor > 0 ? bounds.first : bounds.last);
  }
  return least;
}

Operand Reader::operand(Term x) {
  if (x.factor == 0 || (x.factor == 1 && x.offset == 0)) {
    return x.factor == 0 ? Operand{narrowed(x.offset)} : Operand{x.variable, true};
  }
  const std::tuple key(x.variable, x.factor, x.offset);
  if (const auto known = derived_.find(key); known != derived_.end()) {
    return known->second;
  }
  const Operand own = operand(variable(min(x), max(x)));
  if (x.factor == -1 && x.offset == 1 && min(x) == 0 && max(x) == 1) {
    add(formula::Negation{{x.variable, true}, own});
  } else {
    formula::Linear definition = linear(x - Sum(own), Relation::equal, {});
    definition.defines = own;
    add(std::move(definition));
  }
  return derived_[key] = own;
}

Operands Reader::operands(const Terms& x) {
  spend(static_cast<Wide>(x.size()));
  Operands all;
  all.reserve(x.size());
  for (const Term term : x) {
    all.push_back(operand(term));
  }
  return all;
}

Control Reader::control(Term literal, Gecode::ReifyMode mode) {
  if (mode == Gecode::RM_PMI) {
    const Term holds = variable(0, 1);
    clause({!holds, literal});
    return {Control::Mode::equivalent, operand(holds)};
  }
  return literal.is(1)
             ? Control()
             : Control{mode == Gecode::RM_IMP ? Control::Mode::implied : Control::Mode::equivalent,
                       operand(literal)};
}

formula::SharedOperands Reader::entries(const Gecode::IntSharedArray& array) {
  formula::SharedOperands& known = arrays_[array.begin()];
  if (!known) {
    known = std::make_shared<const Operands>(operands(Terms(array.begin(), array.end())));
  }
  return known;
}

Term Reader::value_of(const Sum& sum) {
  if (sum.terms.size() == 1) {
    const auto [variable, factor] = sum.terms.front();
    return (factor * Term(Operand{variable, true})).shifted(sum.constant);
  }
  const Term value = variable(min(sum), max(sum));
  relate(sum - value, Relation::equal);
  return value;
}

Term Reader::element(Term index, int first, const Terms& entries) {
  Wide least = min(entries.front());
  Wide greatest = max(entries.front());
  for (const Term entry : entries) {
    least = std::min(least, min(entry));
    greatest = std::max(greatest, max(entry));
  }
  const Term result = variable(least, greatest);
  add(formula::Element{operand(index), first, std::make_shared<const Operands>(operands(entries)),
                       operand(result)});
  return result;
}

Term Reader::extremum(formula::Extreme extreme, const Terms& x) {
  const auto pick = [&](Wide a, Wide b) {
    return extreme == formula::Extreme::minimum ? std::min(a, b) : std::max(a, b);
  };
  Wide least = min(x.front());
  Wide greatest = max(x.front());
  for (const Term term : x) {
    least = pick(least, min(term));
    greatest = pick(greatest, max(term));
  }
  const Term result = variable(least, greatest);
  add(formula::Extremum{extreme, operands(x), operand(result)});
  return result;
}

void Reader::add(formula::Constraint&& constraint) {
  spend(1);
  formula_.constraints.push_back(std::move(constraint));
}

formula::Linear Reader::linear(const Sum& sum, Relation relation, Control control) {
  spend(static_cast<Wide>(sum.terms.size()));
  formula::Linear c{{}, {}, relation, {}, control, false, {}};
  c.factors.reserve(sum.terms.size());
  c.x.reserve(sum.terms.size());
  for (const auto& [variable, factor] : sum.terms) {
    c.factors.push_back(narrowed(factor));
    c.x.push_back({variable, true});
  }
  // Gecode keeps the constant of a large sum in a `long long`.
  constexpr int unit = Gecode::Int::Limits::max;
  if (const Wide units = sum.constant / unit; units != 0) {
    c.factors.push_back(narrowed(units));
    c.x.push_back({unit});
  }
  c.total = {static_cast<int>(-(sum.constant % unit))};
  return c;
}

void Reader::relate(const Sum& sum, Relation relation, Control control, bool on_domains) {
  formula::Linear c = linear(sum, relation, control);
  c.on_domains = on_domains;
  add(std::move(c));
}

void Reader::clause(const Terms& literals, Control control) {
  spend(static_cast<Wide>(literals.size()));
  formula::Clause c{{}, {}, control};
  for (const Term literal : literals) {
    if (literal.is(1) && control.mode == Control::Mode::always) {
      return;
    }
    if (!literal.is(0)) {
      (literal.factor < 0 ? c.negative : c.positive)
          .push_back(operand(literal.factor < 0 ? !literal : literal));
    }
  }
  add(std::move(c));
}

void Reader::clauses(const std::vector<Terms>& all, Control control) {
  Terms hold;
  for (const Terms& literals : all) {
    if (control.mode == Control::Mode::always) {
      clause(literals);
    } else {
      hold.push_back(any_of(literals));
    }
  }
  if (control.mode != Control::Mode::always) {
    clause({all_of(std::move(hold))}, control);
  }
}

Term Reader::holds(const Sum& sum, Relation relation) {
  const Term literal = variable(0, 1);
  relate(sum, relation, {Control::Mode::equivalent, operand(literal)});
  return literal;
}

Term Reader::any_of(const Terms& literals) {
  Terms open;
  for (const Term literal : literals) {
    if (literal.is(1)) {
      return 1;
    }
    if (!literal.is(0)) {
      open.push_back(literal);
    }
  }
  if (open.size() <= 1) {
    return open.empty() ? Term(0) : open.front();
  }
  const Term any = variable(0, 1);
  clause(open, {Control::Mode::equivalent, operand(any)});
  return any;
}

Term Reader::all_of(Terms literals) {
  for (Term& literal : literals) {
    literal = !literal;
  }
  return !any_of(literals);
}

bool Reader::knows_zero(const Sum& sum, Term guard) {
  if (!equations_) {
    equations_.emplace();
    for (const formula::Linear* c : formula_.all<formula::Linear>()) {
      const bool always = c->control.mode == Control::Mode::always;
      if (c->relation == Relation::equal && c->x.size() <= 3 &&
          (always || c->control.literal.is_variable)) {
        Sum equation = -1 * Term(c->total);
        for (std::size_t k = 0; k < c->x.size(); ++k) {
          equation += c->factors[k] * Term(c->x[k]);
        }
        equations_->emplace(normal_form(equation), always ? no_guard : c->control.literal.value);
      }
    }
  }
  const std::vector<Wide> form = normal_form(sum);
  return form == std::vector<Wide>{0} || equations_->count({form, no_guard}) > 0 ||
         (guard.factor == 1 && equations_->count({form, guard.variable}) > 0);
}

}  // namespace postpone::reading
