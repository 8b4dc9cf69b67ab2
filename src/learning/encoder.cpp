#include "learning/encoder.hh"

#include <algorithm>
#include <iterator>
#include <utility>

namespace postpone::learning {

void Encoder::grow(std::size_t more) {
  size_ += more;
  if (size_ > most_size) {
    throw TooLarge();
  }
}

void Encoder::spend(Wide values) {
  if (values > static_cast<Wide>(most_size / 8)) {
    throw TooLarge();
  }
  store_.steps += 10 + 4 * values;
}

Term Encoder::integer(Wide least, Wide greatest) {
  if (least < -greatest_value || greatest > greatest_value) {
    throw TooLarge();
  }
  if (least >= greatest) {
    clause({least == greatest ? always : never});
    return constant(least);
  }
  grow(12);
  store_.steps += 30;
  return {store_.add_variable(static_cast<int>(least), static_cast<int>(greatest))};
}

void Encoder::restrict(Term x, const Ranges& domain) {
  if (domain.empty()) {
    clause({});
    return;
  }
  clause({at_least(x, domain.front().first)});
  clause({at_most(x, domain.back().last)});
  std::map<Wide, Wide> gaps;
  for (std::size_t k = 1; k < domain.size(); ++k) {
    clause({at_most(x, domain[k - 1].last), at_least(x, domain[k].first)});
    const Wide a = underlying(x, domain[k - 1].last + 1);
    const Wide b = underlying(x, domain[k].first - 1);
    gaps.emplace(std::min(a, b), std::max(a, b));
  }
  if (!gaps.empty()) {
    gaps_.emplace(variable_of(x.view), std::move(gaps));
  }
}

bool Encoder::has(Term x, Wide value) const {
  if (value < min(x) || value > max(x)) {
    return false;
  }
  const auto gaps = gaps_.find(variable_of(x.view));
  if (gaps == gaps_.end()) {
    return true;
  }
  const auto next = gaps->second.upper_bound(underlying(x, value));
  return next == gaps->second.begin() || std::prev(next)->second < underlying(x, value);
}

Wide Encoder::size(Term x) const {
  const Term variable{2 * variable_of(x.view)};
  Wide size = width(x) + 1;
  if (const auto gaps = gaps_.find(variable_of(x.view)); gaps != gaps_.end()) {
    for (const auto& [first, last] : gaps->second) {
      size -= std::max<Wide>(std::min(last, max(variable)) - std::max(first, min(variable)) + 1, 0);
    }
  }
  return size;
}

std::vector<Wide> Encoder::values(Term x) {
  spend(size(x));
  const Term variable{2 * variable_of(x.view)};
  std::vector<Wide> all;
  Wide next = min(variable);
  const auto take_until = [&](Wide end) {
    for (; next < end && next <= max(variable); ++next) {
      all.push_back((is_negated(x.view) ? -next : next) + x.offset);
    }
  };
  if (const auto gaps = gaps_.find(variable_of(x.view)); gaps != gaps_.end()) {
    for (const auto& [first, last] : gaps->second) {
      take_until(first);
      next = std::max(next, last + 1);
    }
  }
  take_until(max(variable) + 1);
  if (is_negated(x.view)) {
    std::reverse(all.begin(), all.end());
  }
  return all;
}

Literal Encoder::equals(Term x, Wide value) {
  store_.steps += 5;
  if (!has(x, value)) {
    return never;
  }
  if (fixed(x)) {
    return always;
  }
  const auto [entry, is_new] =
      equalities_.try_emplace(key(variable_of(x.view), underlying(x, value)));
  if (is_new) {
    entry->second = all_of({at_least(x, value), at_most(x, value)});
  }
  return entry->second;
}

Literals Encoder::known_values(Term x) const {
  Literals all;
  for (Wide value = min(x); value <= max(x); ++value) {
    const auto found = equalities_.find(key(variable_of(x.view), underlying(x, value)));
    if (found != equalities_.end()) {
      all.push_back(found->second);
    }
  }
  return all;
}

Literal Encoder::is_in(Term x, const Ranges& set) {
  Literals ranges;
  for (const auto& [first, last] : set) {
    ranges.push_back(first == last ? equals(x, first)
                                   : all_of({at_least(x, first), at_most(x, last)}));
  }
  return any_of(std::move(ranges));
}

Term Encoder::indicator(Literal literal) {
  if (holds(literal) || fails(literal)) {
    return constant(holds(literal) ? 1 : 0);
  }
  if (const Term x{literal.view}; width(x) == 1) {
    return x - min(x);
  }
  const Literal positive = literal.positive();
  const auto [entry, is_new] = indicators_.try_emplace(key(positive.view, positive.bound));
  if (is_new) {
    entry->second = integer(0, 1);
    equivalent(positive, at_least(entry->second, 1));
  }
  return positive == literal ? entry->second : -entry->second + 1;
}

void Encoder::clause(Literals literals) {
  const std::size_t before = store_.clauses().literals();
  store_.add_clause(std::move(literals));
  grow(2 * (store_.clauses().literals() - before));
}

void Encoder::equivalent(Literal a, Literal b) {
  clause({~a, b});
  clause({a, ~b});
}

Literal Encoder::witness(const Literals& literals) {
  Literals open;
  for (const Literal literal : literals) {
    if (fails(literal)) {
      return never;
    }
    if (!holds(literal)) {
      open.push_back(literal);
    }
  }
  if (open.size() <= 1) {
    return open.empty() ? always : open.front();
  }
  const Literal witness = boolean();
  for (const Literal literal : open) {
    clause({~witness, literal});
  }
  return witness;
}

Literal Encoder::all_of(Literals literals) {
  const int variables = trail_.variables();
  const Literal all = witness(literals);
  if (trail_.variables() > variables) {
    for (Literal& literal : literals) {
      literal = ~literal;
    }
    literals.push_back(all);
    clause(std::move(literals));
  }
  return all;
}

Literal Encoder::any_of(Literals literals) {
  for (Literal& literal : literals) {
    literal = ~literal;
  }
  return ~all_of(std::move(literals));
}

void Encoder::at_most_one(Literals literals) {
  literals.erase(
      std::remove_if(literals.begin(), literals.end(), [&](Literal any) { return fails(any); }),
      literals.end());
  const auto size = static_cast<int>(literals.size());
  if (size <= (roomy() ? 32 : 5)) {
    for (int a = 0; a < size; ++a) {
      for (int b = 0; b < a; ++b) {
        clause({~literals[a], ~literals[b]});
      }
    }
    return;
  }
  const Term which = integer(0, size - 1);
  for (int k = 0; k < size; ++k) {
    clause({~literals[k], at_least(which, k)});
    clause({~literals[k], at_most(which, k)});
  }
}

void Encoder::add(std::unique_ptr<Propagator> propagator, std::size_t arity) {
  grow(12 + 3 * arity);
  store_.steps += 10 * arity;
  store_.add(std::move(propagator));
}

}  // namespace postpone::learning
