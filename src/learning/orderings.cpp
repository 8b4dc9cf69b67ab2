// Globals that put variables or values in order.

#include <algorithm>
#include <cstddef>
#include <utility>

#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {

void post(Variables& v, const formula::Lexicographic& c) {
  Encoder& encoder = v.encoder;
  const Terms x = v.terms(c.x);
  const Terms y = v.terms(c.y);
  Literal tied = always;
  for (std::size_t k = 0; k < std::min(x.size(), y.size()); ++k) {
    const Sum excess = Sum(x[k]) - y[k];
    if (encoder.fails(tied) || encoder.min(x[k]) >= encoder.max(y[k])) {
      post_at_most(encoder, tied, excess);
      continue;
    }
    const Literal before = std::exchange(tied, encoder.boolean());
    encoder.clause({~tied, before});
    post_at_most(encoder, before, excess + constant(1) - encoder.indicator(tied));
    post_at_most(encoder, tied, Sum() - excess);
  }
  if (x.size() > y.size() || (c.strict && x.size() == y.size())) {
    encoder.clause({~tied});
  }
}

void post(Variables& v, const formula::Increasing& c) {
  const Terms x = v.terms(c.x);
  for (std::size_t k = 1; k < x.size(); ++k) {
    post_at_most(v.encoder, always, Sum(x[k - 1]) - x[k]);
  }
}

void post(Variables& v, const formula::AllEqual& c) {
  const Terms x = v.terms(c.x);
  for (std::size_t k = 1; k < x.size(); ++k) {
    post_zero(v.encoder, always, Sum(x[k - 1]) - x[k], /*on_domains=*/true);
  }
}

void post(Variables& v, const formula::Precedence& c) {
  Encoder& encoder = v.encoder;
  Literal seen = never;
  for (const Term x : v.terms(c.x)) {
    encoder.clause({seen, ~encoder.equals(x, c.second)});
    seen = encoder.any_of({seen, encoder.equals(x, c.first)});
  }
}

void post(Variables& v, const formula::PositionOfExtreme& c) {
  Encoder& encoder = v.encoder;
  Terms x = v.terms(c.x);
  for (Term& term : x) {
    term = c.extreme == formula::Extreme::maximum ? -term : term;
  }
  const Term position = v.term(c.position);
  const Term least = element_of(encoder, position, x);
  for (std::size_t k = 0; k < x.size(); ++k) {
    post_at_most(encoder, always, Sum(least) - x[k]);
    post_at_most(encoder, ~at_most(position, static_cast<Wide>(k)), Sum(least + 1) - x[k]);
  }
}

}  // namespace postpone::learning
