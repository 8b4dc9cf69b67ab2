#include "automatic/objective_check.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <string>

#include "search/solutions.hh"

namespace postpone::detail {

using Gecode::Space;

ObjectiveCheck::ObjectiveCheck(Space& root)
    : root_(root),
      sign_(Declared::in(root).sign()),
      at_root_(range_in(root)),
      ceiling_(at_root_.greatest),
      surest_(at_root_.least) {}

ObjectiveCheck::Range ObjectiveCheck::range_in(Space& space) const {
  const Gecode::IntVar x = Declared::in(space).objective();
  return sign_ > 0 ? Range{x.min(), x.max()} : Range{-x.max(), -x.min()};
}

SpacePtr ObjectiveCheck::within(Range costs) const {
  SpacePtr space(root_.clone());
  const Variable x(Declared::in(*space).objective());
  if (!x.at_least(*space, sign_ > 0 ? costs.least : -costs.greatest) ||
      !x.at_most(*space, sign_ > 0 ? costs.greatest : -costs.least)) {
    space->fail();
  }
  return space;
}

std::optional<bool> ObjectiveCheck::best_beats(ObjectiveCost cost) const {
  try {
    return beats(*best_, *within({cost, cost}));
  } catch (const Gecode::Exception&) {
    return std::nullopt;  // It has read the value of another variable.
  }
}

ObjectiveCheck::Finding ObjectiveCheck::observe(const Space& best) {
  best_.reset(best.clone());
  best_cost_ = range_in(*best_).greatest;
  if (!admitted_) {
    admitted_.reset(root_.clone());
  }
  const bool was_stable = admitted_->stable();
  admitted_->constrain(best);
  const bool untouched = was_stable && admitted_->stable();
  const bool plain = !admitted_->failed() && range_in(*admitted_).greatest < best_cost_;
  const bool plainly_reversed = !admitted_->failed() && range_in(*admitted_).least > best_cost_;
  if (!plain && admitted_->status() == Gecode::SS_FAILED) {
    // It shows no direction, but the solution may be at the far end of the objective's domain.
    ceiling_ = at_root_.least - 1;
    const bool reversed = !Declared::in(root_).observed() && best_cost_ > at_root_.least &&
                          best_beats(at_root_.least).value_or(false);
    return reversed ? Finding::reversed : Finding::agrees;
  }
  const Range admitted = range_in(*admitted_);
  ceiling_ = admitted.greatest;
  if (ceiling_ < best_cost_) {
    return Finding::agrees;
  }
  if (Declared::in(root_).observed()) {
    return Finding::differs;
  }
  // Propagation may also raise the cost by chance, where another variable is improved.
  if (plainly_reversed ||
      (admitted.least >= best_cost_ && ceiling_ > best_cost_ && admitted.least > at_root_.least &&
       admits_all({best_cost_ + 1, at_root_.greatest}))) {
    return Finding::reversed;
  }
  if (!beats(best, best)) {
    return Finding::differs;
  }
  // It admits ties, or the model has no `constrain`. The named objective then says what is better.
  if (ceiling_ == best_cost_) {
    return Finding::agrees;
  }
  if (untouched) {
    return best_beats(at_root_.greatest).value_or(true) ? Finding::agrees : Finding::reversed;
  }
  throw InvalidObjective(
      "postpone::decisions: the objective does not match the model's constrain, which after a "
      "solution of " +
      std::to_string(sign_ * best_cost_) +
      " admits that solution again, and both better and worse values of the objective");
}

bool ObjectiveCheck::admits_all(Range costs) const {
  const SpacePtr space = within(costs);
  if (space->status() == Gecode::SS_FAILED) {
    return true;
  }
  const Gecode::PropagatorGroup all = Gecode::PropagatorGroup::all;
  const unsigned int before = all.size(*space);
  const unsigned int values = domain_size(Declared::in(*space).objective());
  space->constrain(*best_);
  if (space->failed()) {
    return false;
  }
  // What it has posted must run once, wake nothing, and be subsumed.
  const unsigned int posted = all.size(*space) - before;
  Gecode::StatusStatistics counts;
  return space->status(counts) != Gecode::SS_FAILED && counts.propagate <= posted &&
         all.size(*space) == before && domain_size(Declared::in(*space).objective()) == values;
}

ObjectiveCost ObjectiveCheck::bound_on_all(ObjectiveCost bound) const {
  if (bound > surest_ && (!best_ || admits_all({at_root_.least, bound - 1}))) {
    surest_ = bound;
  } else if (surest_ <= ceiling_ && ceiling_ + 1 < bound &&
             admits_all({at_root_.least, ceiling_})) {
    surest_ = ceiling_ + 1;
  }
  return surest_;
}

}  // namespace postpone::detail
