#include "automatic/neighbourhoods.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "automatic/narrowing.hh"
#include "automatic/selection.hh"
#include "automatic/shares.hh"

namespace postpone::detail {
namespace {

using End = Tree::End;

constexpr std::array kinds{Part::random, Part::adjacent, Part::similar, Part::route,
                           Part::ranked, Part::reorder,  Part::given};

/// What searches a neighbourhood.
enum Solver : std::size_t { by_model, by_solution, by_conflicts, by_suggestion, solvers };

/// One option from each of the Shares.
struct Neighbourhood {
  std::size_t kind = 0;
  std::size_t scope = 0;
  std::size_t solver = 0;
  /// Whether values are kept a few at a time, under the bound, until few variables are left.
  std::size_t gradual = 0;
};

/// The logarithm of the share of its scope that a neighbourhood frees. It moves in ever finer
/// steps.
class Extent {
 public:
  double value() const { return value_; }
  void move(double direction) { value_ += direction * std::max(0.04, 0.4 / std::sqrt(++moves_)); }

 private:
  double value_ = 0;
  double moves_ = 0;
};

class Neighbourhoods final : public Method {
 public:
  explicit Neighbourhoods(ThreadContext& context) : Method(context) {}

  double weight() const override { return improving() && !useless_ ? neighbourhoods_weight : 0; }

  void step() override {
    if (!selection_ && !prepare()) {
      useless_ = true;
      return;
    }
    const Effort effort = context_.effort();
    const double gain = context_.gain();
    if (!tree_.running()) {
      start();
    }
    context_.work_for(kinds[neighbourhood_.kind]);
    const End end = tree_.advance();
    if (end == End::solution) {
      move_to(tree_.found());
    }
    effort_ += static_cast<double>(context_.effort() - effort);
    gain_ += context_.gain() - gain;
    constexpr unsigned int most_solutions = 10;
    if (end != End::paused && (end != End::solution || solutions_ == most_solutions)) {
      finish(end);
    }
  }

 private:
  bool prepare() {
    Selection& selection = selection_.emplace(context_);
    bool any = false;
    for (std::size_t k = 0; k < kinds.size(); ++k) {
      const bool used = context_.shared.options.without.count(kinds[k]) == 0 &&
                        selection.suits(kinds[k], context_.best().values);
      kinds_.set_weight(k, used ? entry_of(kinds[k]).improving : 0);
      any = any || used;
    }
    scopes_ = Shares(selection.scopes().size());
    scopes_.set_weight(0, 2);
    solvers_.set_weight(by_suggestion, context_.has_suggestion() ? 1 : 0);
    return any && selection.scopes().front().size() > 1;
  }

  void start() {
    if (std::exchange(generation_, context_.generation()) != generation_) {
      current_ = context_.best();
      stale_ = 0;
    }
    neighbourhood_ = {kinds_.pick().value(), scopes_.pick().value(), solvers_.pick().value(),
                      fixings_.pick().value()};
    context_.work_for(kinds[neighbourhood_.kind]);
    effort_ = gain_ = 0;
    solutions_ = 0;
    const ObjectiveCost limit = cost_limit();
    const bool aside = context_.has_objective() && limit >= context_.best().cost;
    SpacePtr space = aside ? context_.open_any() : context_.open_better();
    Tactic tactic = solver_tactic();
    if (space && !tactic.suggestion && context_.has_suggestion()) {
      drop_suggestion(*space);
    }
    if (space && !narrow(*space, limit, tactic)) {
      space.reset();
    }
    // The longer nothing gains, the more fails a neighbourhood gets, and so the larger it grows.
    const std::uint64_t cutoff = 60 + std::min<std::uint64_t>(stale_ / 20, 500);
    tree_.start_run(std::move(space), aside ? Tree::Scope::aside : Tree::Scope::slice,
                    std::move(tactic), cutoff);
  }

  /// At first a gain is asked for. Once gains are rare, equal and then worse solutions will do.
  ObjectiveCost cost_limit() {
    constexpr std::uint64_t equal_after = 10;
    constexpr std::uint64_t worse_after = 100;
    Random& random = context_.random;
    if (!context_.has_objective() || stale_ < equal_after || random.chance(0.4)) {
      return current_.cost - 1 - static_cast<ObjectiveCost>(demand_ * random.fraction());
    }
    if (stale_ < worse_after || !random.chance(0.1)) {
      return current_.cost;
    }
    const double slack = std::max(context_.usual_gain(), 1.0) * -std::log(1 - random.fraction());
    return std::max<ObjectiveCost>(current_.cost, context_.best().cost + std::llround(slack));
  }

  Tactic solver_tactic() {
    using Value = Tactic::Value;
    static const std::vector<Value> values{Value::least, Value::cheapest, Value::cheapest,
                                           Value::greatest, Value::random};
    Tactic tactic;
    tactic.suggestion = neighbourhood_.solver == by_suggestion;
    if (neighbourhood_.solver == by_solution || neighbourhood_.solver == by_conflicts) {
      tactic.order = Tactic::Order::afc;
      tactic.value = context_.random.among(values);
      tactic.splits = context_.random.chance(0.3);
    }
    tactic.hint = neighbourhood_.solver == by_solution ? &current_.values : nullptr;
    return tactic;
  }

  std::size_t count(const Positions& scope) {
    const auto size = static_cast<double>(scope.size());
    const double first = std::min(size / 4, 30.0);
    const double extent = common_extent().value() + own_extent().value();
    const double wanted = first * std::exp(extent) + context_.random.fraction();
    full_ = wanted >= size;
    least_ = wanted <= 2;
    return static_cast<std::size_t>(std::clamp(wanted, 2.0, size));
  }

  Extent& common_extent() { return extents_[{kinds.size(), neighbourhood_.scope, 0}]; }
  Extent& own_extent() {
    return extents_[{neighbourhood_.kind, neighbourhood_.scope, neighbourhood_.gradual}];
  }

  /// Gives each variable its group. False if that fails.
  bool narrow(Gecode::Space& space, ObjectiveCost limit, Tactic& tactic) {
    if (!Declared::in(space).limit_cost(space, limit)) {
      return false;
    }
    const Part kind = kinds[neighbourhood_.kind];
    const Positions& scope = selection_->scopes()[neighbourhood_.scope];
    Narrowing narrowing(context_, space, current_.values);
    if (kind == Part::reorder) {
      tactic = {Tactic::Order::listed};
      tactic.list = narrowing.reordered(scope);
      return true;
    }
    const Positions free = kind == Part::given
                               ? selection_->scopes().front()
                               : selection_->choose(kind, scope, current_.values, count(scope));
    const bool holds = kind == Part::given ? narrowing.keep_at_random(context_.shared.options.keep)
                       : kind == Part::ranked ? narrowing.keep_others(scope, free) &&
                                                    narrowing.keep_best_ranked(free, *selection_)
                       : neighbourhood_.gradual != 0 ? narrowing.keep_others_gradually(scope, free)
                                                     : narrowing.keep_others(scope, free);
    return holds &&
           (limit < current_.cost || !context_.has_objective() || narrowing.force_change(free));
  }

  void move_to(const Valuation& found) {
    ++solutions_;
    if (found.cost < current_.cost && found.cost >= context_.best().cost &&
        context_.generation() == generation_) {
      // To win back lost ground counts for a little.
      gain_ +=
          0.05 * std::min(static_cast<double>(current_.cost - found.cost), context_.usual_gain());
    }
    current_ = found;
  }

  void finish(End end) {
    tree_.end_run();
    ++stale_;
    demand_ = end == End::solution ? 2 * gain_ : demand_ / 2;
    kinds_.record(neighbourhood_.kind, effort_, gain_);
    scopes_.record(neighbourhood_.scope, effort_, gain_);
    solvers_.record(neighbourhood_.solver, effort_, gain_);
    fixings_.record(neighbourhood_.gradual, effort_, gain_);
    const Part kind = kinds[neighbourhood_.kind];
    const bool grows = end == End::exhausted && !full_;
    const bool shrinks =
        (end == End::cut_off || end == End::abandoned) && !least_ && solutions_ == 0;
    if (kind != Part::given && kind != Part::reorder && (grows || shrinks)) {
      common_extent().move(grows ? 0.5 : -0.5);
      own_extent().move(grows ? 1 : -1);
    }
  }

  std::optional<Selection> selection_;
  bool useless_ = false;
  Shares kinds_{kinds.size()};
  Shares scopes_;
  Shares solvers_{solvers};
  Shares fixings_{2};
  std::map<std::tuple<std::size_t, std::size_t, std::size_t>, Extent> extents_;

  /// The solution that the neighbourhoods are around, and the best's generation when it was that.
  Valuation current_;
  unsigned int generation_ = 0;
  /// The neighbourhoods since then.
  std::uint64_t stale_ = 0;
  /// The gain to ask for, after a neighbourhood that had many small ones.
  double demand_ = 0;

  // Of the run in hand.
  Neighbourhood neighbourhood_;
  bool full_ = false;
  bool least_ = false;
  double effort_ = 0;
  double gain_ = 0;
  unsigned int solutions_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_neighbourhoods(ThreadContext& context) {
  return std::make_unique<Neighbourhoods>(context);
}

}  // namespace postpone::detail
