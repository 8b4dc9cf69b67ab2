#include "learning/linear_bound.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "learning/box.hh"
#include "learning/lookahead.hh"
#include "relaxation/cuts.hh"

namespace postpone::learning {

using relaxation::rounding_slack;
using End = relaxation::Lp::End;

LinearBound::LinearBound(relaxation::Lp& lp, std::vector<std::optional<Term>> terms, Term cost)
    : Propagator(Cost::high),
      lp_(lp),
      terms_(std::move(terms)),
      cost_(cost),
      rises_(terms_.size()) {
  for (int column = 0; column < static_cast<int>(terms_.size()); ++column) {
    if (terms_[column]) {
      const auto variable = static_cast<std::size_t>(variable_of(terms_[column]->view));
      columns_of_.resize(std::max(columns_of_.size(), variable + 1));
      columns_of_[variable].push_back(column);
    }
  }
}

void LinearBound::start(Style style) {
  style_ = style;
  fresh_ = true;
  backtrack(0);
}

void LinearBound::backtrack(int level) {
  seen_.reset();
  branch_.reset();
  solved_ = has_solution_ = false;
  while (!inequalities_.empty() && inequalities_.back().level > level) {
    inequalities_.pop_back();
  }
}

bool LinearBound::take_bounds(const Trail& trail, int column) {
  const relaxation::Column& whole = lp_.relaxation().columns[column];
  const auto within = [&](Wide bound) {
    return static_cast<int>(std::clamp<Wide>(bound, whole.lower, whole.upper));
  };
  const int lower = within(trail.lower(*terms_[column]));
  const int upper = within(trail.upper(*terms_[column]));
  if (lower != lp_.columns()[column].lower || upper != lp_.columns()[column].upper) {
    lp_.set_bounds(column, lower, upper);
  }
  return lp_.values()[column] < lower - rounding_slack ||
         lp_.values()[column] > upper + rounding_slack;
}

bool LinearBound::take_bounds(Store& store) {
  const Trail& trail = store.trail();
  bool outside = false;
  if (seen_ && trail.level() > 0) {
    store.steps += trail.size() - *seen_;
    for (int at = *seen_; at < trail.size(); ++at) {
      const auto variable = static_cast<std::size_t>(variable_of(trail[at].view));
      for (std::size_t k = 0; variable < columns_of_.size() && k < columns_of_[variable].size();
           ++k) {
        outside = take_bounds(trail, columns_of_[variable][k]) || outside;
      }
    }
  } else {
    store.steps += terms_.size() / 2;
    for (int column = 0; column < static_cast<int>(terms_.size()); ++column) {
      outside = (terms_[column] && take_bounds(trail, column)) || outside;
    }
  }
  // The events of the root are forgotten at the next decision.
  seen_ = trail.level() > 0 ? trail.size() : 0;
  return outside;
}

std::vector<relaxation::Implied> LinearBound::probe(Learner& learner, int literal) const {
  const std::optional<Term>& probed = terms_[literal / 2];
  Lookahead lookahead(learner, steps_of_a_probe);
  if (!probed || lookahead.is_spent()) {
    return {};
  }
  const bool is_one = literal % 2 == 0;
  if (lookahead.decide(is_one ? at_least(*probed, 1) : at_most(*probed, 0))) {
    return {{literal / 2, is_one ? -1 : 1, is_one ? 0 : 1}};
  }
  std::vector<relaxation::Implied> all;
  for (const auto [view, bound] : lookahead.consequences()) {
    const auto variable = static_cast<std::size_t>(variable_of(view));
    if (variable >= columns_of_.size()) {
      continue;
    }
    for (const int column : columns_of_[variable]) {
      const Term x = *terms_[column];
      const int sign = x.view == view ? 1 : -1;
      all.push_back({column, sign, bound + sign * x.offset});
    }
  }
  return all;
}

bool LinearBound::schedule(Store& store) {
  const bool outside = take_bounds(store);
  const bool is_due = !solved_ || (outside && has_solution_);
  if (is_due) {
    store.schedule(*this);
  }
  return is_due;
}

End LinearBound::solve(const Trail& trail) {
  constexpr std::uint64_t most_work = 2'000'000;
  constexpr double margin = 0.05;
  // From the basis of a deep node, the way back to the root would take longer than most runs.
  if (std::exchange(fresh_, false) || (trail.level() == 0 && is_deep_)) {
    lp_.recall();
    lp_.tidy();
  }
  const double cutoff = static_cast<double>(trail.upper(cost_)) + margin;
  const bool all_rows = trail.level() <= 1 || ++solves_ % 4 == 0;
  End end = lp_.solve(most_work, cutoff, all_rows);
  if (end == End::optimal && all_rows) {
    relaxation::Cuts cuts;
    separate_subtours(lp_, cuts);
    if (!cuts.empty()) {
      lp_.add_cuts(std::move(cuts));
      end = lp_.solve(most_work, cutoff);
    }
  }
  is_deep_ = trail.level() > 0;
  if (!is_deep_ && end == End::optimal) {
    lp_.remember();
  }
  return end;
}

void LinearBound::note_rise(double objective) {
  if (const std::optional<Branch> branch = std::exchange(branch_, std::nullopt)) {
    const double rise = std::max(objective - branch->objective, 0.0) / branch->distance;
    for (Rise* const total : {&rises_[branch->column][branch->up ? 1 : 0], &all_rises_}) {
      total->sum += rise;
      ++total->count;
    }
  }
}

bool LinearBound::propagate(Store& store) {
  if (!style_) {
    return true;
  }
  const std::uint64_t before = lp_.work();
  take_bounds(store);
  const End end = solve(store.trail());
  solved_ = true;
  has_solution_ = end == End::optimal;
  next_.reset();
  note_rise(lp_.objective());
  const bool says_nothing = end != End::infeasible && variable_of(cost_.view) == 0;
  const std::optional<relaxation::Certificate> certificate =
      says_nothing ? std::nullopt : lp_.certify(end);
  store.steps += lp_.work() - before + (certificate ? certificate->entries.size() : 0);
  return !certificate || enforce(store, inequality_of(store.trail(), *certificate));
}

LinearBound::Inequality LinearBound::inequality_of(
    const Trail& trail, const relaxation::Certificate& certificate) const {
  const int first_detail = inequalities_.empty()
                               ? 0
                               : inequalities_.back().first_detail + 1 +
                                     static_cast<int>(inequalities_.back().sum.size());
  Inequality result{trail.level(), first_detail, {}, certificate.limit};
  result.sum.reserve(certificate.entries.size() + 1);
  // The certificate cannot overflow on the values of the terms, but might on those of their views.
  double room = 0x1p60;
  const auto add = [&](Wide factor, Term signed_term) {
    const Term x = factor > 0 ? signed_term : -signed_term;
    const Wide least = trail.lower_at_root(x.view);
    const Wide width = -trail.lower_at_root(negated(x.view)) - least;
    const double shift = std::abs(static_cast<double>(factor) * static_cast<double>(x.offset));
    if (width == 0 || shift > room) {
      result.limit -= std::abs(factor) * (least + x.offset);
    } else {
      room -= shift;
      result.limit -= std::abs(factor) * x.offset;
      result.sum.push_back({std::abs(factor), std::abs(factor) * width, x.view});
    }
  };
  for (const auto& [column, factor] : certificate.entries) {
    const relaxation::Column& whole = lp_.relaxation().columns[column];
    add(factor, terms_[column].value_or(constant(factor > 0 ? whole.lower : whole.upper)));
  }
  if (certificate.scale != 0) {
    add(-certificate.scale, cost_);
  }
  return result;
}

bool LinearBound::enforce(Store& store, Inequality inequality) {
  const Trail& trail = store.trail();
  Wide slack = inequality.limit;
  for (const Summand& x : inequality.sum) {
    slack -= x.factor * trail.lower(x.view);
  }
  const int before = trail.size();
  const Inequality& kept = inequalities_.emplace_back(std::move(inequality));
  if (slack < 0) {
    return store.set(never, lazily(kept.first_detail));
  }
  for (int k = 0; k < static_cast<int>(kept.sum.size()); ++k) {
    const auto& [factor, reach, view] = kept.sum[k];
    const Wide lower = trail.lower(view);
    if (reach > slack && factor * (trail.upper(view) - lower) > slack &&
        !store.set(at_most({view}, lower + slack / factor), lazily(kept.first_detail + 1 + k))) {
      return false;
    }
  }
  if (trail.size() == before || trail.level() == 0) {
    inequalities_.pop_back();
  }
  return true;
}

void LinearBound::explain(const Trail& trail, Literal literal, int detail, int position,
                          Literals& out) const {
  const Inequality& own = *std::prev(
      std::partition_point(inequalities_.begin(), inequalities_.end(),
                           [&](const Inequality& any) { return any.first_detail <= detail; }));
  const int bounded = detail - own.first_detail - 1;
  // Only those that have risen can be in the explanation, and the least of them are left out first.
  Wide limit = own.limit;
  risen_.clear();
  for (int k = 0; k < static_cast<int>(own.sum.size()); ++k) {
    const auto& [factor, reach, view] = own.sum[k];
    const Wide least = trail.lower_at_root(view);
    const Wide rise = trail.lower(view) > least ? trail.lower_before(view, position) - least : 0;
    if (k != bounded && rise > 0) {
      risen_.push_back({factor, factor * rise, view});
    } else if (k != bounded) {
      limit -= factor * least;
    }
  }
  std::sort(risen_.begin(), risen_.end(), [](const Summand& a, const Summand& b) {
    return std::pair(a.reach, a.view) > std::pair(b.reach, b.view);
  });
  if (bounded != whole_sum) {
    risen_.push_back(own.sum[bounded]);
  }
  explainer_.explain(trail, risen_, limit, literal,
                     bounded == whole_sum ? whole_sum : static_cast<int>(risen_.size()) - 1,
                     position, out);
}

bool LinearBound::is_violated(const Box& box) const {
  return std::any_of(inequalities_.begin(), inequalities_.end(), [&](const Inequality& any) {
    Wide least = 0;
    for (const Summand& x : any.sum) {
      least += x.factor * box.lower(Term{x.view});
    }
    return least > any.limit;
  });
}

double LinearBound::merit(int column, double fraction) const {
  const relaxation::Column& whole = lp_.relaxation().columns[column];
  const bool is_boolean = Wide{whole.upper} - whole.lower == 1;
  if (style_ == Style::dive) {
    return fraction + (is_boolean ? 1 : 0);
  }
  const double usual = all_rises_.mean(1e-3);
  return rises_[column][0].mean(usual) * fraction * rises_[column][1].mean(usual) * (1 - fraction) *
         (is_boolean ? 1 : 0.1);
}

/// The lower bounds go first, since most of the upper ones follow from them.
std::optional<Literal> LinearBound::next_whole_value(const Trail& trail) {
  for (std::size_t& next = *next_; next < 2 * terms_.size(); ++next) {
    const std::size_t column = next % terms_.size();
    if (const std::optional<Term>& x = terms_[column]) {
      const Wide value = std::llround(lp_.values()[column]);
      const Literal literal = next < terms_.size() ? at_least(*x, value) : at_most(*x, value);
      if (!trail.holds(literal) && !trail.fails(literal)) {
        return literal;
      }
    }
  }
  return std::nullopt;
}

std::optional<Literal> LinearBound::advise(Store& store) {
  if (style_ == Style::bound) {
    return std::nullopt;
  }
  if (!has_solution_ || next_) {
    return has_solution_ ? next_whole_value(store.trail()) : std::nullopt;
  }
  int best = -1;
  double greatest = -1;
  store.steps += terms_.size() / 4;
  for (int column = 0; column < static_cast<int>(terms_.size()); ++column) {
    const double value = lp_.values()[column];
    const relaxation::Column& bounds = lp_.columns()[column];
    if (value > bounds.lower + rounding_slack && value < bounds.upper - rounding_slack &&
        terms_[column]) {
      const double fraction = value - std::floor(value);
      if (fraction > rounding_slack && fraction < 1 - rounding_slack &&
          merit(column, fraction) > greatest) {
        best = column;
        greatest = merit(column, fraction);
      }
    }
  }
  if (best < 0) {
    next_ = 0;
    return next_whole_value(store.trail());
  }
  const double below = std::floor(lp_.values()[best]);
  const double fraction = lp_.values()[best] - below;
  const bool up = style_ == Style::dive || fraction > 0.3;
  branch_ = {best, up, up ? 1 - fraction : fraction, lp_.objective()};
  const Literal above = at_least(*terms_[best], static_cast<Wide>(below) + 1);
  return up ? above : ~above;
}

}  // namespace postpone::learning
