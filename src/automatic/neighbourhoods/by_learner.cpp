// Neighbourhoods that a learner searches, as assumptions.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "automatic/learner/stride.hh"
#include "automatic/learner/thread_learner.hh"
#include "automatic/neighbourhoods/neighbourhoods.hh"
#include "automatic/neighbourhoods/walk.hh"
#include "learning/partial_order.hh"

namespace postpone::detail {
namespace {

using namespace learning;
using End = Solver::End;
using Time = PartialOrder::Time;

/// Up to two windows of time, or any tasks, or those of a few resources.
std::vector<Time> choose_times(std::vector<Time> times, std::size_t count, std::size_t variant,
                               Random& random) {
  random.shuffle(times);
  if (variant == 0 || times.empty()) {
    times.resize(count);
    return times;
  }
  if (variant == 1) {
    std::stable_sort(times.begin(), times.end(),
                     [](const Time& a, const Time& b) { return a.value < b.value; });
  } else {
    const std::size_t salt = 2 * random.below(1U << 20U) + 1;
    const auto key = [&](const Time& any) { return (any.resource + 2) * salt % 1009; };
    std::stable_sort(times.begin(), times.end(),
                     [&](const Time& a, const Time& b) { return key(a) < key(b); });
  }
  std::vector<Time> chosen;
  for (std::size_t windows = variant == 1 ? 1 + random.below(2) : 1; windows > 0; --windows) {
    const std::size_t width = (count - chosen.size()) / windows;
    const std::size_t centre = variant == 1 ? random.below(times.size()) : 0;
    const auto first =
        times.begin() + static_cast<std::ptrdiff_t>(
                            std::min(centre - std::min(centre, width / 2), times.size() - width));
    const auto last = first + static_cast<std::ptrdiff_t>(width);
    chosen.insert(chosen.end(), first, last);
    times.erase(first, last);
  }
  return chosen;
}

class NeighbourhoodLearner final : public Method {
 public:
  explicit NeighbourhoodLearner(ThreadContext& context) : Method(context) {}

  double weight() const override {
    // A second translation must not be most of the effort.
    const bool is_due = context_.translation && context_.effort() > 2 * *context_.translation;
    return improving() && is_due && !retired_
               ? neighbourhood_learner_weight * context_.emphasis(Role::finding)
               : 0;
  }

  bool clones() const override { return false; }

  void step() override {
    const Effort effort = context_.effort();
    const double gain = context_.gain();
    context_.work_for(stage_ == Stage::translating ? Part::learning : walk_->kind());
    advance();
    if (learner_) {
      learner_->account();
    }
    if (walk_) {
      walk_->add(static_cast<double>(context_.effort() - effort), context_.gain() - gain);
    }
    if (retired_) {
      order_.reset();
      learner_.reset();
    }
  }

 private:
  enum class Stage {
    translating,
    choosing,
    completing,  ///< It finds the values of all its variables in a centre that another part found.
    searching,
    rebuilding,
    finished
  };

  void advance() try {
    switch (stage_) {
      case Stage::translating:
        translate();
        break;
      case Stage::finished:
        walk_->finish(end_);
        [[fallthrough]];
      case Stage::choosing:
        choose();
        break;
      case Stage::completing:
        complete();
        break;
      case Stage::searching:
        search();
        break;
      case Stage::rebuilding:
        rebuild();
        break;
    }
  } catch (const TooLarge&) {
    retired_ = true;
  }

  void translate() {
    if (!learner_) {
      learner_ = std::make_unique<ThreadLearner>(context_);
    }
    retired_ = !learner_->translate_more();
    if (!learner_->translated()) {
      return;
    }
    cost_ = learner_->context().cost;
    learner_->prefer_low_costs();
    selector_ = solver().new_selector();
    order_.emplace(*learner_, selector_.view);
    std::vector<Part> kinds =
        selection_.emplace(context_).suitable({Part::similar, Part::linked, Part::route});
    if (!order_->empty() && context_.shared.options.without.count(Part::reorder) == 0) {
      kinds.push_back(Part::reorder);
    }
    retired_ = kinds.empty();
    if (!retired_) {
      walk_.emplace(context_, *selection_, std::move(kinds), order_->empty() ? 1 : 3);
      stage_ = Stage::choosing;
    }
  }

  Solver& solver() { return learner_->solver(); }
  std::uint64_t conflicts() { return solver().counts().conflicts; }

  void keep(int position, Literals& literals) const {
    if (const int value = walk_->centre().values[position]; value != no_value) {
      const Term x = learner_->decisions()[position];
      literals.insert(literals.end(), {at_least(x, value), at_most(x, value)});
    }
  }

  void choose() {
    walk_->start_neighbourhood();
    context_.work_for(walk_->kind());
    const Valuation& centre = walk_->centre();
    const auto decisions = static_cast<int>(learner_->decisions().size());
    if (followed_.cost == centre.cost && !followed_.values.empty() &&
        std::equal(centre.values.begin(), centre.values.begin() + decisions,
                   followed_.values.begin())) {
      pose();
      return;
    }
    Literals literals;
    for (int position = 0; position < decisions; ++position) {
      keep(position, literals);
    }
    selector_ = solver().renew(selector_);
    solver().assume(Assumptions{selector_, std::move(literals)});
    solver().aim(at_most(cost_, centre.cost));
    last_conflict_ = conflicts() + 1000;
    stage_ = Stage::completing;
  }

  void complete() {
    const End end = solver().search(ThreadLearner::steps_at_once);
    if (end == End::solution) {
      followed_ = walk_->centre();
      solver().follow_solution();
      pose();
    } else {
      retired_ = end != End::paused || conflicts() >= last_conflict_;
    }
  }

  void pose() {
    context_.count_run();
    selector_ = solver().renew(selector_);
    Literals literals;
    Literals changes;
    if (walk_->kind() == Part::reorder) {
      const std::vector<Time> times = order_->times();
      const std::vector<Time> free =
          choose_times(times, walk_->count(times.size()), walk_->variant(), context_.random);
      literals = order_->keep_others(free, selector_);
      for (const Time& time : free) {
        changes.push_back(change_of({2 * time.variable}));
      }
    } else {
      Positions free = walk_->choose_free();
      std::sort(free.begin(), free.end());
      for (const int position : walk_->scope()) {
        if (std::binary_search(free.begin(), free.end(), position)) {
          changes.push_back(change_of(learner_->decisions()[position]));
        } else {
          keep(position, literals);
        }
      }
    }
    solver().assume(Assumptions{selector_, std::move(literals)});
    solver().aim(at_most(cost_, walk_->limit()));
    // Or it would find the centre again.
    if (walk_->limit() >= walk_->centre().cost) {
      context_.random.shuffle(changes);
      changes.resize(std::min<std::size_t>(changes.size(), 5));
      solver().try_first(std::move(changes));
    }
    last_conflict_ = conflicts() + walk_->fails();
    stride_ = {};
    stage_ = Stage::searching;
  }

  /// A bound that the centre does not keep.
  Literal change_of(Term x) {
    const Trail& trail = learner_->trail();
    const Wide value = solver().target(x);
    const bool up = value <= trail.lower_at_root(x) ||
                    (value < trail.upper_at_root(x) && context_.random.chance(0.5));
    return up ? at_least(x, value + 1) : at_most(x, value - 1);
  }

  void search() {
    const End end = solver().search(ThreadLearner::steps_at_once);
    retired_ = end == End::exhausted || end == End::overgrown;
    if (end == End::solution) {
      const ObjectiveCost before = followed_.cost;
      followed_ = learner_->solution();
      solver().follow_solution();
      walk_->move_to(followed_);
      if (followed_.cost < before) {
        stride_.lengthen();
        last_conflict_ = conflicts() + walk_->fails();
      }
      aim_lower();
    } else if (end == End::missed && stride_.asks_for_more()) {
      stride_.shorten();
      aim_lower();
    } else if (end != End::paused || conflicts() >= last_conflict_) {
      end_ = end == End::paused ? Walk::End::cut_off : Walk::End::exhausted;
      const bool is_best = followed_.cost < context_.best().cost;
      if (is_best) {
        tree_.start_rebuilding(followed_, walk_->fails());
      }
      stage_ = is_best ? Stage::rebuilding : Stage::finished;
    }
  }

  void aim_lower() {
    solver().aim(at_most(cost_, stride_.aim(learner_->trail().lower(cost_), followed_.cost - 1)));
  }

  void rebuild() {
    const Tree::End end = tree_.advance();
    if (end == Tree::End::paused) {
      return;
    }
    tree_.end_run();
    stage_ = Stage::finished;
    // The formula lacks a constraint that matters.
    constexpr int most_refusals = 20;
    refusals_ = end == Tree::End::solution ? 0 : refusals_ + 1;
    retired_ = refusals_ > most_refusals;
    if (end != Tree::End::solution) {
      walk_->move_to(context_.best());
    }
  }

  std::unique_ptr<ThreadLearner> learner_;
  std::optional<PartialOrder> order_;
  std::optional<Selection> selection_;
  std::optional<Walk> walk_;
  Term cost_;
  Literal selector_;
  /// The solution that the solver follows.
  Valuation followed_;
  Stage stage_ = Stage::translating;
  std::uint64_t last_conflict_ = 0;
  Stride stride_;
  Walk::End end_ = Walk::End::exhausted;
  int refusals_ = 0;
  bool retired_ = false;
};

}  // namespace

std::unique_ptr<Method> make_neighbourhood_learner(ThreadContext& context) {
  return context.shared.learning.formula && context.has_objective()
             ? std::make_unique<NeighbourhoodLearner>(context)
             : nullptr;
}

}  // namespace postpone::detail
