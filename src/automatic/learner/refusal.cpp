#include "automatic/learner/refusal.hh"

#include <algorithm>

namespace postpone::detail {
namespace {

/// It saves those that the root implies.
std::vector<Premise> premises_of(const ThreadContext& context, const Valuation& refused) {
  const Declared& x = context.declared();
  std::vector<Premise> all;
  for (int position = 0; position < x.size(); ++position) {
    const int value = refused.values.at(position);
    if (value > x[position].min()) {
      all.push_back({Premise::Kind::at_least, position, value});
    }
    if (value < x[position].max()) {
      all.push_back({Premise::Kind::at_most, position, value});
    }
  }
  if (context.has_objective()) {
    all.push_back({Premise::Kind::cost_at_most, 0, refused.cost});
  }
  return all;
}

/// False if `space` then fails.
bool assume(ThreadContext& context, Gecode::Space& space, const Declared& x,
            const Premise& premise) {
  const auto [kind, position, value] = premise;
  const bool holds = kind == Premise::Kind::at_least  ? x[position].at_least(space, value)
                     : kind == Premise::Kind::at_most ? x[position].at_most(space, value)
                                                      : x.limit_cost(space, value);
  context.charge(1);
  return holds && (space.stable() || context.propagate(space));
}

}  // namespace

// The premise at which the others fail is needed, and those after it are not. It is assumed first
// from then on, until the needed ones fail by themselves.
std::vector<Premise> explain_refusal(ThreadContext& context, const Valuation& refused) {
  constexpr std::size_t most_rounds = 32;
  std::vector<Premise> open = premises_of(context, refused);
  std::vector<Premise> needed;
  while (needed.size() < most_rounds) {
    const SpacePtr space = context.open_better();
    if (!space) {
      break;
    }
    if (context.has_suggestion()) {
      drop_suggestion(*space);
    }
    const Declared& x = Declared::in(*space);
    const auto holds = [&](const Premise& premise) { return assume(context, *space, x, premise); };
    if (!std::all_of(needed.begin(), needed.end(), holds)) {
      return needed;
    }
    const auto culprit = std::find_if_not(open.begin(), open.end(), holds);
    if (culprit == open.end()) {
      break;
    }
    needed.push_back(*culprit);
    open.erase(culprit, open.end());
  }
  needed.insert(needed.end(), open.begin(), open.end());
  return needed;
}

}  // namespace postpone::detail
