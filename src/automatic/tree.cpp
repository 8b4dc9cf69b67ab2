#include "automatic/tree.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "automatic/guided_brancher.hh"

namespace postpone::detail {

namespace {

/// A dive through many variables would keep too many clones at Gecode's usual distance.
unsigned int commit_distance(const ThreadContext& context) {
  const AutoOptions& given = context.shared.options;
  if (given.c_d != Gecode::Search::Config::c_d) {
    return given.c_d;
  }
  constexpr double bytes_a_propagator = 100;
  const auto size = static_cast<double>(context.root_size());
  const double decisions = context.declared().decisions();
  const double all_clones = (decisions > 0 ? decisions : size) * size * bytes_a_propagator;
  const double by_memory = all_clones / (static_cast<double>(given.memory_limit) / 2 + 1);
  return std::max(given.c_d, static_cast<unsigned int>(
                                 std::max(std::sqrt(decisions), std::min(by_memory, size))));
}

}  // namespace

Tree::Tree(ThreadContext& context, Strategy strategy)
    : context_(context),
      guide_(context.experience, context.random),
      search_(nullptr, strategy, context.shared.goal, options(strategy)) {}

Options Tree::options(Strategy strategy) {
  const AutoOptions& given = context_.shared.options;
  Options own;
  own.clone = false;
  own.threads = 1;
  own.stop = this;
  own.a_d = given.a_d;
  own.c_d = commit_distance(context_);
  own.step = given.step;
  own.measure = given.measure;
  own.profile = given.profile;
  own.memory_limit = strategy == Strategy::dfs ? given.memory_limit : given.memory_limit / 4;
  return own;
}

void Tree::start_run(SpacePtr root, Scope scope, Tactic tactic, std::uint64_t cutoff) {
  end_run();
  context_.count_run();
  guide_.met_symmetry_breaking = false;
  if (root && !root->failed() && !tactic.suggestion && context_.has_suggestion()) {
    drop_suggestion(*root);
  }
  if (root && context_.propagate(*root)) {
    size_ =
        post_guided(*root, guide_, std::move(tactic)) + Gecode::PropagatorGroup::all.size(*root);
    if (!context_.shared.awaits_objective) {
      Declared::in(*root).drop_auxiliaries();
    }
    context_.charge(size_);
    search_.restart(std::move(root));
    seen_ = {};
  } else {
    Gecode::Search::Statistics failed_root;
    failed_root.node = failed_root.fail = 1;
    context_.charge(failed_root, 0);
  }
  spoilt_ = context_.watchdog.calm();
  running_ = true;
  rebuilding_ = false;
  scope_ = scope;
  cutoff_ = cutoff;
  generation_ = context_.generation();
  effort_ = 0;
}

void Tree::start_rebuilding(const Valuation& valuation, std::uint64_t cutoff) {
  SpacePtr root = context_.open_better();
  if (root) {
    const Declared& x = Declared::in(*root);
    const Values& values = valuation.values;
    bool holds = !context_.has_objective() || x.limit_cost(*root, valuation.cost);
    for (int i = 0; holds && i < std::min(x.size(), static_cast<int>(values.size())); ++i) {
      holds = values[i] == no_value || x[i].assign(*root, values[i]);
    }
    root.reset(holds ? root.release() : nullptr);
  }
  start_run(std::move(root), Scope::slice, {}, cutoff);
  rebuilding_ = true;
}

void Tree::end_run() {
  if (search_.root() != nullptr) {
    earlier_profile_ = profile();
    search_.restart(nullptr);
  }
  seen_ = search_.statistics();
  running_ = false;
}

/// The run that finds the first solution must list all the others, so it must leave none out.
void Tree::find_again(Gecode::Space& solution) {
  hint_ = Declared::in(solution).values();
  abandoned_ += spoilt_ ? 1 : 0;
  Tactic tactic{guide_.met_symmetry_breaking ? Tactic::Order::model : Tactic::Order::hinted};
  tactic.hint = &hint_;
  start_run(context_.open_better(), Scope::whole, tactic, cutoff_);
}

Tree::End Tree::advance() {
  if (scope_ != Scope::aside && context_.best_space() != nullptr &&
      std::exchange(generation_, context_.generation()) != context_.generation()) {
    search_.solutions().impose(*context_.best_space());
  }
  SpacePtr solution = search_.next();
  account(search_.statistics());
  spoilt_ = context_.watchdog.calm() || spoilt_;
  const bool may_repeat = guide_.decides_auxiliaries() && !context_.declared().auxiliaries_follow();
  if (solution && context_.shared.goal == Goal::all &&
      (spoilt_ || scope_ != Scope::whole || may_repeat)) {
    find_again(*solution);
    return End::paused;
  }
  if (solution) {
    offer(std::move(solution));
    return End::solution;
  }
  if (search_.resumable()) {
    return seen_.fail >= cutoff_ ? End::cut_off : End::paused;
  }
  if (spoilt_) {
    ++abandoned_;
    end_run();
    return End::abandoned;
  }
  // LDSB takes values for interchangeable that the choices of a leading guide have told apart.
  if (!search_.complete() || (guide_.leads() && guide_.met_symmetry_breaking)) {
    return End::spent;
  }
  if (scope_ == Scope::whole) {
    context_.prove(this);
  }
  return End::exhausted;
}

void Tree::offer(SpacePtr solution) {
  const Declared& declared = Declared::in(*solution);
  found_ = {declared.values(), declared.least_cost()};
  found_.values.resize(declared.decisions());
  // To judge the solution is no node, and must not be cut short.
  context_.watchdog.allow(Watchdog::unlimited);
  const bool accepted = context_.offer({std::move(solution), search_.discrepancy(), found_}, this);
  if (context_.shared.goal == Goal::all) {
    owns_search_ = accepted;
    cutoff_ = accepted ? no_cutoff : cutoff_;
  } else if (!accepted && scope_ != Scope::aside) {
    // Another thread was quicker. The run now asks for more than its own solution, and where
    // `constrain` has a step, that may be more than the best one asks for.
    spoilt_ = spoilt_ || !context_.has_objective() || found_.cost < context_.best().cost;
  }
}

bool Tree::stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options&) {
  account(statistics);
  // The run that lists all solutions cannot start again.
  if (owns_search_) {
    context_.watchdog.allow(Watchdog::unlimited);
  } else {
    context_.arm_watchdog(abandoned_);
  }
  return statistics.fail >= cutoff_ || context_.turn_over();
}

void Tree::account(const Gecode::Search::Statistics& statistics) {
  Gecode::Search::Statistics more = statistics;
  more.node -= seen_.node;
  more.fail -= seen_.fail;
  more.propagate -= seen_.propagate;
  seen_ = statistics;
  const bool in_order = guide_.chose_in_order();
  if (more.node > 0 || more.fail > 0) {
    guide_.observe(more.fail > 0);
  }
  const Effort before = context_.effort();
  context_.charge(more, in_order && more.fail == 0 ? 0 : size_);
  effort_ += context_.effort() - before;
}

double Tree::estimate() const {
  const std::vector<OpenNodes> open = search_.list_work();
  double covered = open.empty() ? 1 : 0;
  if (!open.empty()) {
    const Edge next{open.front().parent, open.front().first};
    for (const Edge* edge = &next; edge->parent; edge = &edge->parent->from) {
      covered = (edge->alternative + covered) / edge->parent->alternatives;
    }
  }
  return covered > 0 ? static_cast<double>(effort_) / covered : infinity;
}

TieProfile Tree::profile() const {
  TieProfile all = earlier_profile_;
  if (context_.shared.options.profile && search_.root() != nullptr) {
    all += search_.counters().tie_profile();
  }
  return all;
}

}  // namespace postpone::detail
