#include "learning/penalties.hh"

#include <algorithm>
#include <limits>
#include <utility>

#include "learning/relations.hh"

namespace postpone::learning {

/// Replaces each variable by the rest of an equation in which it is the widest summand, and the
/// cost by the rest of any. The variable has the factor 1 there, and each equation serves once.
Sum expanded(const Encoder& encoder, Term cost) {
  constexpr int deepest = 8;
  const auto reach = [&](const Weighted& x) { return x.factor * encoder.width({x.view}); };
  std::unordered_map<int, std::pair<const Sum*, View>> definitions;
  for (const Sum& equation : encoder.equations()) {
    const Weighted* defined = &equation.summands.front();
    for (const Weighted& x : equation.summands) {
      if (variable_of(x.view) == variable_of(cost.view)) {
        defined = &x;
        break;
      }
      defined = std::pair(reach(x), -x.factor) > std::pair(reach(*defined), -defined->factor)
                    ? &x
                    : defined;
    }
    if (defined->factor == 1) {
      auto& [best, view] = definitions[variable_of(defined->view)];
      if (best == nullptr || best->summands.size() < equation.summands.size()) {
        best = &equation;
        view = defined->view;
      }
    }
  }
  Sum sum = simplified(encoder, cost);
  for (int depth = 0; depth < deepest; ++depth) {
    Sum next = sum;
    for (const auto& [factor, view] : sum.summands) {
      if (const auto entry = definitions.extract(variable_of(view))) {
        next.add(entry.mapped().second == view ? -factor : factor, *entry.mapped().first);
      }
    }
    sum = simplified(encoder, std::move(next));
  }
  return sum;
}

Penalties::Penalties(Learner& learner, Term cost)
    : learner_(learner), trail_(learner.trail()), cost_(cost) {
  const Sum plain = expanded(learner.encoder(), cost);
  constant_ = plain.constant;
  for (const auto& [factor, view] : plain.summands) {
    add(factor, {view});
  }
}

void Penalties::add(Wide weight, Term x) {
  places_.emplace(negated(x.view), static_cast<int>(all_.size()));
  all_.push_back({weight, x});
}

int Penalties::place_of(Literal literal) const {
  const auto found = places_.find(literal.view);
  return found == places_.end() ? -1 : found->second;
}

Literal Penalties::at_its_least(int place) const {
  return at_most(all_[place].x, trail_.lower_at_root(all_[place].x));
}

void Penalties::note_core(const Literals& core, int broken) {
  Wide weight = core.size() > 1 ? std::numeric_limits<Wide>::max() : 0;
  for (const Literal literal : core) {
    weight = std::min(weight, all_[place_of(literal)].weight);
  }
  for (const Literal literal : core) {
    all_[place_of(literal)].weight -= weight;
  }
  noted_.push_back({core, broken, weight});
}

void Penalties::add_sum(const NotedCore& core) {
  Sum sum;
  Wide least = core.broken;
  Wide greatest = 0;
  for (const Literal literal : core.literals) {
    const Term x = all_[place_of(literal)].x;
    sum.add(1, x);
    least += x.offset - literal.bound;
    greatest += trail_.upper_at_root(x);
  }
  Term total;
  learner_.extend([&](Variables& v) {
    total = v.encoder.integer(least, greatest);
    post_at_most(v.encoder, always, sum - total);
  });
  add(core.weight, total);
}

void Penalties::settle() {
  Solver& solver = learner_.solver();
  solver.assume(std::nullopt);
  for (const NotedCore& core : std::exchange(noted_, {})) {
    Literals clause;
    for (const Literal literal : core.literals) {
      clause.push_back(~literal);
    }
    solver.deduce(clause);
    if (core.weight > 0) {
      add_sum(core);
    }
  }
  Wide least = constant_;
  for (const auto& [weight, x] : all_) {
    least += weight * trail_.lower_at_root(x);
  }
  learner_.store().steps += all_.size();
  const Wide room = trail_.upper_at_root(cost_) - least;
  solver.deduce({at_least(cost_, least)});
  for (const auto& [weight, x] : all_) {
    if (weight > 0 && room >= 0 &&
        trail_.upper_at_root(x) - trail_.lower_at_root(x) > room / weight) {
      solver.deduce({at_most(x, trail_.lower_at_root(x) + room / weight)});
    }
  }
}

}  // namespace postpone::learning
