// Globals that count values.

#include <cstddef>
#include <utility>

#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {
namespace {

Sum count(Encoder& encoder, const Terms& x, Term value) {
  Sum sum;
  for (const Term term : x) {
    sum.add(1, encoder.indicator(is_zero(encoder, Sum(term) - value)));
  }
  return sum;
}

}  // namespace

void post(Variables& v, const formula::Count& c) {
  using Kind = formula::Count::Kind;
  const Term number = v.term(c.number);
  const Term value = v.term(c.value);
  const Sum excess = count(v.encoder, v.terms(c.x), value) - number;
  if (c.kind == Kind::exactly) {
    post_zero(v.encoder, always, excess);
  } else {
    post_at_most(v.encoder, always, c.kind == Kind::at_most ? excess : Sum() - excess);
  }
}

void post(Variables& v, const formula::Among& c) {
  Sum sum(-v.term(c.number));
  for (const Term x : v.terms(c.x)) {
    sum.add(1, v.encoder.indicator(v.encoder.is_in(x, c.values)));
  }
  post_zero(v.encoder, always, sum);
}

void post(Variables& v, const formula::Sequence& c) {
  Terms inside;
  for (const Term x : v.terms(c.x)) {
    inside.push_back(v.encoder.indicator(v.encoder.is_in(x, c.values)));
  }
  const auto window = static_cast<std::size_t>(c.window);
  for (std::size_t end = window; end <= inside.size(); ++end) {
    Sum sum;
    for (std::size_t k = end - window; k < end; ++k) {
      sum.add(1, inside[k]);
    }
    post_at_most(v.encoder, always, Sum(constant(c.least)) - sum);
    post_at_most(v.encoder, always, sum - constant(c.most));
  }
}

void post(Variables& v, const formula::Cardinalities& c) {
  const Terms x = v.terms(c.x);
  const Terms counts = v.terms(c.counts);
  Sum total(constant(-static_cast<Wide>(x.size())));
  for (std::size_t k = 0; k < c.cover.size(); ++k) {
    post_zero(v.encoder, always, count(v.encoder, x, constant(c.cover[k])) - counts.at(k));
    total.add(1, counts[k]);
  }
  post_at_most(v.encoder, always, total);
}

void post(Variables& v, const formula::CardinalityBounds& c) {
  const Terms x = v.terms(c.x);
  for (std::size_t k = 0; k < c.cover.size(); ++k) {
    const Sum sum = count(v.encoder, x, constant(c.cover[k]));
    post_at_most(v.encoder, always, Sum(constant(c.least.at(k))) - sum);
    post_at_most(v.encoder, always, sum - constant(c.most.at(k)));
  }
}

void post(Variables& v, const formula::NumberOfValues& c) {
  Sum sum(-v.term(c.number));
  for (const auto& [value, literals] : takers(v.encoder, v.terms(c.x))) {
    sum.add(1, v.encoder.indicator(v.encoder.any_of(literals)));
  }
  post_zero(v.encoder, always, sum);
}

void post(Variables& v, const formula::Member& c) {
  Literals matches;
  for (const Term x : v.terms(c.x)) {
    matches.push_back(is_zero(v.encoder, Sum(x) - v.term(c.value)));
  }
  if (c.control.mode == formula::Control::Mode::always) {
    v.encoder.clause(std::move(matches));
  } else {
    v.control(c.control, v.encoder.any_of(std::move(matches)));
  }
}

void post(Variables& v, const formula::BinPacking& c) {
  Encoder& encoder = v.encoder;
  const Terms loads = v.terms(c.loads);
  const Terms bins = v.terms(c.bins);
  Sum total;
  for (std::size_t item = 0; item < bins.size(); ++item) {
    encoder.restrict(bins[item], {{0, static_cast<int>(loads.size()) - 1}});
    total.add(-1, constant(c.weights.at(item)));
  }
  for (std::size_t bin = 0; bin < loads.size(); ++bin) {
    Sum sum(-loads[bin]);
    for (std::size_t item = 0; item < bins.size(); ++item) {
      sum.add(c.weights[item],
              encoder.indicator(encoder.equals(bins[item], static_cast<Wide>(bin))));
    }
    post_zero(encoder, always, sum);
    total.add(1, loads[bin]);
  }
  post_zero(encoder, always, total);
}

}  // namespace postpone::learning
