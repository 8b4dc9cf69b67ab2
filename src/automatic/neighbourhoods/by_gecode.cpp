// Neighbourhoods that Gecode searches.

#include <optional>
#include <utility>
#include <vector>

#include "automatic/neighbourhoods/narrowing.hh"
#include "automatic/neighbourhoods/neighbourhoods.hh"
#include "automatic/neighbourhoods/walk.hh"

namespace postpone::detail {
namespace {

using End = Tree::End;

/// What searches a neighbourhood.
enum Solver : std::size_t { by_model, by_solution, by_conflicts, by_suggestion, solvers };

/// Whether values are kept a few at a time, under the bound, until few variables are left.
enum Variant : std::size_t { at_once, gradual, variants };

class NeighbourhoodTrees final : public Method {
 public:
  explicit NeighbourhoodTrees(ThreadContext& context) : Method(context) {}

  double weight() const override {
    return improving() && !useless_ ? neighbourhood_trees_weight * context_.emphasis(Role::finding)
                                    : 0;
  }

  void step() override {
    if (!walk_ && !prepare()) {
      useless_ = true;
      return;
    }
    const Effort effort = context_.effort();
    const double gain = context_.gain();
    if (!tree_.running()) {
      start();
    }
    context_.work_for(walk_->kind());
    const End end = tree_.advance();
    if (end == End::solution) {
      walk_->move_to(tree_.found());
    }
    walk_->add(static_cast<double>(context_.effort() - effort), context_.gain() - gain);
    constexpr unsigned int most_solutions = 10;
    if (end != End::paused && (end != End::solution || walk_->solutions() == most_solutions)) {
      tree_.end_run();
      solvers_.record(solver_, walk_->effort(), walk_->gain());
      walk_->finish(end == End::solution    ? Walk::End::sated
                    : end == End::exhausted ? Walk::End::exhausted
                                            : Walk::End::cut_off);
    }
  }

 private:
  bool prepare() {
    Selection& selection = selection_.emplace(context_);
    std::vector<Part> kinds = selection.suitable(
        {Part::similar, Part::linked, Part::route, Part::ranked, Part::reorder, Part::given});
    solvers_.set_weight(by_suggestion, context_.has_suggestion() ? 1 : 0);
    if (!kinds.empty()) {
      walk_.emplace(context_, selection, std::move(kinds), variants);
    }
    return walk_.has_value();
  }

  void start() {
    walk_->start_neighbourhood();
    solver_ = solvers_.pick().value();
    context_.work_for(walk_->kind());
    const bool aside = context_.has_objective() && walk_->limit() >= context_.best().cost;
    SpacePtr space = aside ? context_.open_any() : context_.open_better();
    Tactic tactic = solver_tactic();
    if (space && !tactic.suggestion && context_.has_suggestion()) {
      drop_suggestion(*space);
    }
    if (space && !narrow(*space, tactic)) {
      space.reset();
    }
    tree_.start_run(std::move(space), aside ? Tree::Scope::aside : Tree::Scope::slice,
                    std::move(tactic), walk_->fails());
  }

  Tactic solver_tactic() {
    using Value = Tactic::Value;
    static const std::vector<Value> values{Value::least, Value::cheapest, Value::cheapest,
                                           Value::greatest, Value::random};
    Tactic tactic;
    tactic.suggestion = solver_ == by_suggestion;
    if (solver_ == by_solution || solver_ == by_conflicts) {
      tactic.order = Tactic::Order::afc;
      tactic.value = context_.random.among(values);
      tactic.splits = context_.random.chance(0.3);
    }
    tactic.hint = solver_ == by_solution ? &walk_->centre().values : nullptr;
    return tactic;
  }

  /// Gives each variable its group. False if that fails.
  bool narrow(Gecode::Space& space, Tactic& tactic) {
    if (!Declared::in(space).limit_cost(space, walk_->limit())) {
      return false;
    }
    const Part kind = walk_->kind();
    const Positions& scope = walk_->scope();
    Narrowing narrowing(context_, space, walk_->centre().values);
    if (kind == Part::reorder) {
      tactic = {Tactic::Order::listed};
      tactic.list = narrowing.reordered(scope);
      return true;
    }
    const Positions free =
        kind == Part::given ? selection_->scopes().front() : walk_->choose_free();
    const bool holds = kind == Part::given ? narrowing.keep_at_random(context_.shared.options.keep)
                       : kind == Part::ranked ? narrowing.keep_others(scope, free) &&
                                                    narrowing.keep_best_ranked(free, *selection_)
                       : walk_->variant() == gradual ? narrowing.keep_others_gradually(scope, free)
                                                     : narrowing.keep_others(scope, free);
    return holds && (walk_->limit() < walk_->centre().cost || !context_.has_objective() ||
                     narrowing.force_change(free));
  }

  std::optional<Selection> selection_;
  std::optional<Walk> walk_;
  bool useless_ = false;
  Shares solvers_{solvers};
  std::size_t solver_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_neighbourhood_trees(ThreadContext& context) {
  return std::make_unique<NeighbourhoodTrees>(context);
}

}  // namespace postpone::detail
