#include "automatic/tree.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "automatic/guided_brancher.hh"

namespace postpone::detail {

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
  // A dive through many variables would keep too many clones at Gecode's usual distance.
  const auto by_depth = static_cast<unsigned int>(std::sqrt(context_.declared().decisions()));
  own.c_d = given.c_d == Gecode::Search::Config::c_d ? std::max(given.c_d, by_depth) : given.c_d;
  own.step = given.step;
  own.measure = given.measure;
  own.profile = given.profile;
  own.memory_limit = strategy == Strategy::dfs ? given.memory_limit : given.memory_limit / 4;
  return own;
}

void Tree::start_run(SpacePtr root, Scope scope, Tactic tactic, std::uint64_t cutoff) {
  end_run();
  context_.count_run();
  if (root && !root->failed() && !tactic.suggestion && context_.has_suggestion()) {
    drop_suggestion(*root);
  }
  if (root && context_.propagate(*root)) {
    size_ =
        post_guided(*root, guide_, std::move(tactic)) + Gecode::PropagatorGroup::all.size(*root);
    context_.charge(size_);
    search_.restart(std::move(root));
    seen_ = {};
  } else {
    Gecode::Search::Statistics failed_root;
    failed_root.node = failed_root.fail = 1;
    context_.charge(failed_root, 0);
  }
  running_ = true;
  scope_ = scope;
  cutoff_ = cutoff;
  generation_ = context_.generation();
  effort_ = 0;
}

void Tree::end_run() {
  if (search_.root() != nullptr) {
    earlier_profile_ = profile();
    search_.restart(nullptr);
  }
  seen_ = search_.statistics();
  running_ = false;
}

Tree::End Tree::advance() {
  if (scope_ != Scope::aside && context_.best_space() != nullptr &&
      std::exchange(generation_, context_.generation()) != context_.generation()) {
    search_.solutions().impose(*context_.best_space());
  }
  SpacePtr solution = search_.next();
  account(search_.statistics());
  if (solution) {
    const Declared& declared = Declared::in(*solution);
    found_ = {declared.values(), declared.least_cost()};
    if (context_.offer({std::move(solution), search_.discrepancy()}, found_, this) &&
        context_.shared.goal == Goal::all) {
      owns_search_ = true;
      cutoff_ = no_cutoff;
    }
    return End::solution;
  }
  if (search_.resumable()) {
    return seen_.fail >= cutoff_ ? End::cut_off : End::paused;
  }
  if (!search_.complete()) {
    return End::spent;
  }
  if (scope_ == Scope::whole) {
    context_.prove(this);
  }
  return End::exhausted;
}

bool Tree::stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options&) {
  account(statistics);
  return statistics.fail >= cutoff_ || context_.turn_over();
}

void Tree::account(const Gecode::Search::Statistics& statistics) {
  Gecode::Search::Statistics more = statistics;
  more.node -= seen_.node;
  more.fail -= seen_.fail;
  more.propagate -= seen_.propagate;
  seen_ = statistics;
  if (more.node > 0 || more.fail > 0) {
    guide_.observe(more.fail > 0);
  }
  const Effort before = context_.effort();
  context_.charge(more, size_);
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
