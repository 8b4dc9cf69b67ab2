#include "local/search.hh"

#include <cmath>
#include <cstdlib>
#include <utility>

namespace postpone::local {
namespace {

/// The value of the domain that is nearest to `value`, from below where that is in a gap.
Wide nearest(const Domain& domain, Wide value) {
  value = std::min(std::max(value, domain.least), domain.greatest);
  if (domain.ranges == nullptr) {
    return value;
  }
  const auto above = std::partition_point(domain.ranges->begin(), domain.ranges->end(),
                                          [&](formula::Range any) { return any.first <= value; });
  return std::min<Wide>(value, std::prev(above)->last);
}

Wide quotient_away_from_zero(Wide a, Wide b) {
  return a / b + (a % b == 0 ? 0 : (a < 0) == (b < 0) ? 1 : -1);
}

}  // namespace

Search::Search(const Network& network, Objective objective, const Start& start,
               detail::Random& random)
    : network_(network),
      objective_(objective),
      random_(random),
      tours_(network),
      state_(network, first_values(start)),
      group_of_(network.domains.size(), -1) {
  for (int group = 0; group < static_cast<int>(network.groups.size()); ++group) {
    for (const int variable : network.groups[group]) {
      group_of_[variable] =
          group_of_[variable] < 0 || random.chance(0.5) ? group : group_of_[variable];
    }
  }
  if (!has_given_tours_) {
    // The value of the objective stops at its bounds, and its sum does not.
    const int node = objective.sign == 0 ? -1 : state_.node_of(objective.variable);
    tours_.shorten(
        state_, [&] { return node < 0 ? 0 : objective.sign * state_.sum(node); }, random);
  }
  if (objective.sign != 0) {
    const int node = state_.node_of(objective.variable);
    const std::size_t terms = node < 0 ? 1 : network.nodes[node].inputs.size();
    cost_unit_ = 1 / (state_.scale(objective.variable) * static_cast<double>(terms + 10));
    cost_weight_ = cost_unit_;
  }
}

Values Search::first_values(const Start& start) {
  Values values;
  for (const Domain& domain : network_.domains) {
    const std::size_t variable = values.size();
    values.push_back(nearest(domain, variable < start.size() ? start[variable].value_or(0) : 0));
  }
  has_given_tours_ = tours_.complete(values);
  return values;
}

void Search::move_to(const Start& start) {
  Values values = state_.values();
  for (std::size_t variable = 0; variable < start.size(); ++variable) {
    values[variable] =
        nearest(network_.domains[variable], start[variable] ? *start[variable] : values[variable]);
  }
  tours_.complete(values);
  for (int variable = 0; variable < static_cast<int>(values.size()); ++variable) {
    if (state_.node_of(variable) < 0) {
      state_.set(variable, values[variable]);
    }
  }
  state_.settle();
}

bool Search::search(std::uint64_t steps) {
  const std::uint64_t limit = state_.steps + steps;
  while (!(keep_if_better() && objective_.sign == 0) && state_.steps < limit) {
    step();
  }
  if (!since_best_) {
    return false;
  }
  const Move back(since_best_->rbegin(), since_best_->rend());
  since_best_.reset();
  make(back);
  best_ = state_.values();
  state_.steps += best_.size() / 16;
  make(Move(undo_.rbegin(), undo_.rend()));
  return true;
}

bool Search::keep_if_better() {
  if (!state_.violated().empty() || (objective_.sign != 0 && cost() >= best_cost_)) {
    return false;
  }
  best_cost_ = objective_.sign == 0 ? 0 : cost();
  since_best_.emplace();
  return true;
}

Search::Wish Search::mend(int violated) const {
  const int node = state_.node_of(violated);
  const Domain& domain = network_.domains[violated];
  if (node >= 0 && network_.nodes[node].kind != Node::Kind::sum) {
    return {violated, domain.least > 0 ? 1 : -1};
  }
  const Wide value = node < 0 ? state_.values()[violated] : state_.sum(node);
  return {violated, nearest(domain, value) - value};
}

std::optional<Search::Wish> Search::pass_on(int node, Wide change) {
  constexpr std::size_t most_tries = 300;
  const Node& own = network_.nodes[node];
  if (own.inputs.empty()) {
    return std::nullopt;
  }
  const Wide sum = state_.sum(node);
  if (own.kind == Node::Kind::at_most_zero) {
    change = sum > 0 ? -sum : 1 - sum;
  } else if (own.kind != Node::Kind::sum) {
    change = -sum;
  }
  std::size_t k = random_.below(own.inputs.size());
  if (own.function >= 0) {
    // The first input of an element is its index.
    return Wish{own.inputs[random_.chance(0.3) ? 0 : k].variable, 0};
  }
  for (std::size_t tries = std::min(own.inputs.size(), most_tries); tries > 0; --tries) {
    ++state_.steps;
    const auto& [variable, value, factor] = own.inputs[k];
    k = k + 1 == own.inputs.size() ? 0 : k + 1;
    const Wide present = state_.values()[variable];
    const bool up = (change > 0) == (factor > 0);
    const Domain& domain = network_.domains[variable];
    if (change == 0) {
      return Wish{variable, 0};
    }
    if (value ? up == (present != *value) : present != (up ? domain.greatest : domain.least)) {
      return Wish{variable, !value ? quotient_away_from_zero(change, factor)
                            : up   ? *value - present
                                   : 0};
    }
  }
  return std::nullopt;
}

void Search::step() {
  // While very many are violated, nearly any move gains. They are then taken in turn, which spares
  // the cache.
  constexpr std::size_t many = 2000;
  const std::vector<int>& violated = state_.violated();
  const bool feasible = violated.empty();
  const bool is_far = violated.size() > many;
  const int wishes = is_far ? 1 : 4;
  const Wish aim =
      feasible ? Wish{objective_.variable, objective_.sign * (best_cost_ - 1 - cost())}
               : mend(is_far ? violated[++sweep_ % violated.size()] : random_.among(violated));
  least_rise_ = std::numeric_limits<double>::infinity();
  chosen_.clear();
  state_.steps += 10;
  for (int k = 0, last = -1; k < wishes; ++k) {
    std::optional<Wish> wish = aim;
    while (wish && state_.node_of(wish->variable) >= 0) {
      state_.steps += 3;
      wish = pass_on(state_.node_of(wish->variable), wish->change);
    }
    if (wish && std::exchange(last, wish->variable) != wish->variable) {
      try_moves(*wish);
    }
  }
  constexpr double noise = 1e-12;
  if (least_rise_ > -noise) {
    if (feasible) {
      cost_weight_ += cost_unit_;
    } else {
      state_.stress(aim.variable);
    }
  }
  if (least_rise_ < -noise || (least_rise_ < noise && random_.chance(0.5)) ||
      (!chosen_.empty() && random_.chance(0.001))) {
    commit(chosen_);
  }
}

Wide Search::any_value(int variable) {
  const Domain& domain = network_.domains[variable];
  return nearest(
      domain, domain.least + static_cast<Wide>(random_.below(domain.greatest - domain.least + 1)));
}

bool Search::is_movable(int variable) const {
  return state_.node_of(variable) < 0 && !tours_.has(variable);
}

void Search::try_moves(Wish wish) {
  constexpr Wide narrow = 8;
  const int variable = wish.variable;
  const Domain& domain = network_.domains[variable];
  const Wide present = state_.values()[variable];
  if (tours_.has(variable)) {
    for (int length = 1; length <= 3; ++length) {
      try_move(tours_.relocate(state_.values(), variable, any_value(variable), length));
    }
    return;
  }
  if (domain.greatest - domain.least < narrow) {
    for (Wide value = domain.least; value <= domain.greatest; ++value) {
      try_value(variable, value);
    }
  } else {
    // A step of any order of magnitude is as likely as another.
    const auto width = static_cast<double>(domain.greatest - domain.least);
    const auto stride = static_cast<Wide>(std::pow(width, random_.fraction()));
    for (const Wide value :
         {present + wish.change, present + stride, present - stride, any_value(variable)}) {
      try_value(variable, nearest(domain, value));
    }
  }
  for (int k = 0; k < 2 && group_of_[variable] >= 0; ++k) {
    const int other = random_.among(network_.groups[group_of_[variable]]);
    const Wide theirs = state_.values()[other];
    if (is_movable(other) && theirs != present && nearest(domain, theirs) == theirs &&
        nearest(network_.domains[other], present) == present) {
      try_move({{variable, theirs}, {other, present}});
    }
  }
}

void Search::try_value(int variable, Wide value) {
  if (value != state_.values()[variable]) {
    single_.front() = {variable, value};
    try_move(single_);
  }
}

double Search::make(const Move& move) {
  const Wide before = objective_.sign == 0 ? 0 : cost();
  undo_.clear();
  for (const auto& [variable, value] : move) {
    undo_.emplace_back(variable, state_.values()[variable]);
    state_.set(variable, value);
  }
  const double rise = state_.settle();
  return objective_.sign == 0 ? rise : rise + cost_weight_ * static_cast<double>(cost() - before);
}

void Search::try_move(const Move& move) {
  if (move.empty()) {
    return;
  }
  const double rise = make(move);
  for (const auto& [variable, value] : undo_) {
    state_.set(variable, value);
  }
  state_.settle();
  ties_ = rise < least_rise_ ? 1 : ties_ + (rise == least_rise_ ? 1 : 0);
  if (rise <= least_rise_ && random_.below(ties_) == 0) {
    least_rise_ = rise;
    chosen_ = move;
  }
}

void Search::commit(const Move& move) {
  make(move);
  tours_.note(move);
  if (since_best_) {
    since_best_->insert(since_best_->end(), undo_.begin(), undo_.end());
  }
}

}  // namespace postpone::local
