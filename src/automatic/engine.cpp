#include "automatic/engine.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <deque>
#include <iostream>
#include <map>
#include <utility>

#include "automatic/goals.hh"
#include "automatic/inference.hh"

namespace postpone::detail {

std::vector<PartReport> merged(const std::vector<PartReport>& reports) {
  std::map<Part, PartReport> sums;
  for (const PartReport& report : reports) {
    PartReport& sum = sums[report.part];
    sum = {report.part,
           sum.runs + report.runs,
           sum.solutions + report.solutions,
           sum.gain + report.gain,
           sum.nodes + report.nodes,
           sum.fails + report.fails,
           sum.effort + report.effort,
           sum.proved || report.proved};
  }
  std::vector<PartReport> all;
  for (const auto& [part, sum] : sums) {
    if (sum.runs > 0 || sum.proved) {
      all.push_back(sum);
    }
  }
  return all;
}

void Accounts::add(const AutoCore& search) {
  statistics += search.statistics();
  profile += search.profile();
  for (PartReport report : search.parts()) {
    report.proved = false;
    parts.push_back(report);
  }
  parts = merged(parts);
}

AutoSearch::AutoSearch(Gecode::Space* root, Goal goal, const AutoOptions& options, ThreadIndex rank,
                       LearningOptions learning)
    : goal_(goal),
      options_(options),
      rank_(rank),
      learning_(std::move(learning)),
      threads_(std::max(static_cast<unsigned int>(options.expand().threads), 1U)),
      pool_(threads_, [this](unsigned int thread) {
        try {
          if (thread == 0 || !starting_) {
            searchers_[thread]->run();
          }
        } catch (...) {
          supervisor_->interrupt();
          throw;
        }
      }) {
  SpacePtr owned(options.clone ? nullptr : root);
  options_.without = parts_left_out(options.without);
  if (options.discrepancy_limit) {
    throw InvalidOption("postpone::Auto: the search is complete, and takes no discrepancy limit");
  }
  if (!(options.keep >= 0 && options.keep <= 1)) {
    throw InvalidOption("postpone::AutoOptions: keep must be from 0 to 1");
  }
  if (!(options.gap >= 0)) {
    throw InvalidOption("postpone::AutoOptions: gap must not be negative");
  }
  if (options.clone && root != nullptr && root->status(at_root_) != Gecode::SS_FAILED) {
    owned.reset(root->clone());
  }
  start(std::move(owned));
}

void AutoSearch::start(SpacePtr root) {
  check_.reset();
  searchers_.clear();
  earlier_ = {};
  stopped_ = broken_ = false;
  reported_ = {0, {}, -infinity};
  const auto holds = [&] { return root && root->status(at_root_) != Gecode::SS_FAILED; };
  rules_ = holds() ? Rules::of(*root) : nullptr;
  if (rules_) {
    Rules::enforce(*root);
  }
  if (holds() && read(*root)) {
    Watchdog::post(*root);
    root->status(at_root_);
    make_searchers(std::move(root));
    return;
  }
  ++at_root_.fail;
  supervisor_.emplace(options_, threads_, earlier_.statistics);
  incumbent_.emplace(goal_);
}

bool AutoSearch::read(Gecode::Space& root) {
  awaits_objective_ = false;
  if (learning_.reads) {
    learning_.formula = read_model(root, goal_);
    if (learning_.formula->constraints.empty() || mistrusts_formula_) {
      learning_.formula.reset();
    }
    if (root.status(at_root_) == Gecode::SS_FAILED) {
      return false;
    }
    awaits_objective_ = goal_ == Goal::best && Declared::in(root).sign() == 0;
  } else if (learning_.formula) {
    learning_.formula = fitted(learning_.formula, Declared::in(root));
  }
  return true;
}

void AutoSearch::make_searchers(SpacePtr root) {
  supervisor_.emplace(options_, threads_, earlier_.statistics);
  incumbent_.emplace(goal_, Declared::in(*root));
  exchange_.clear();
  const Shared shared{options_,  goal_,     *incumbent_,       *supervisor_,
                      learning_, exchange_, awaits_objective_, rank_.count == 1};
  for (unsigned int thread = 0; thread < threads_; ++thread) {
    const ThreadIndex place{rank_.index + rank_.count * thread, rank_.count * threads_};
    SpacePtr own(thread + 1 < threads_ ? root->clone() : root.release());
    searchers_.push_back(std::make_unique<Searcher>(shared, thread, place, std::move(own)));
  }
  if (goal_ == Goal::best && declared().sign() != 0 && !declared().vouched_for()) {
    check_.emplace(searchers_.front()->context().root());
  }
}

void AutoSearch::follow_constrain(const Gecode::Space& best) try {
  using Finding = ObjectiveCheck::Finding;
  for (bool reversed = false; check_;) {
    Finding finding = check_->observe(best);
    if (finding == Finding::reversed && std::exchange(reversed, true)) {
      finding = Finding::differs;
    }
    if (finding == Finding::agrees || (finding == Finding::differs && cost_sign() == 0)) {
      return;
    }
    correct_objective(finding);
    impose(best);
  }
} catch (...) {
  broken_ = true;
  throw;
}

SpacePtr AutoSearch::clone_root() const {
  return SpacePtr(searchers_.front()->context().root().clone());
}

/// All that the searchers hold may rest on the objective as it was, and so may a proof.
void AutoSearch::correct_objective(ObjectiveCheck::Finding finding) {
  SpacePtr root = clone_root();
  if (finding == ObjectiveCheck::Finding::reversed) {
    Declared::in(*root).reverse_sense();
  } else {
    Declared::in(*root).set_objective_aside();
  }
  start_again(std::move(root));
}

void AutoSearch::adopt_objective(Gecode::Space& first) {
  awaits_objective_ = false;
  SpacePtr root = clone_root();
  const std::optional<Objective> objective = observe_objective(*root, first);
  if (!objective) {
    return;
  }
  for (Gecode::Space* const space : {root.get(), &first}) {
    Declared& x = Declared::in(*space);
    x.set_objective(x[objective->position].int_var(), objective->sense);
    x.mark_observed();
  }
  // It fails only if the model's branchers have left its constraints undecided.
  if (read(*root)) {
    start_again(std::move(root));
    impose(first);
  }
}

void AutoSearch::drop_formula() {
  std::cerr << "postpone: a solution of the model breaks its constraints as they were read. The "
               "search goes on without clause learning, and has dropped its bound. Unless the "
               "branchers leave variables unassigned, this is a fault of Postpone or of Gecode.\n";
  SpacePtr best;
  Valuation valuation;
  incumbent_->read(best, valuation);
  learning_.formula.reset();
  mistrusts_formula_ = true;
  start_again(clone_root());
  if (best) {
    incumbent_->impose(*best, valuation);
    follow_constrain(*best);
  }
}

void AutoSearch::start_again(SpacePtr root) {
  earlier_ = {supervisor_->statistics(), parts(), profile()};
  for (PartReport& report : earlier_.parts) {
    report.proved = false;
  }
  const std::deque<Valuation> received = searchers_.front()->received().waiting();
  check_.reset();
  searchers_.clear();
  make_searchers(std::move(root));
  for (const Valuation& valuation : received) {
    searchers_.front()->received().add({valuation.values, Received::unknown_cost});
  }
}

bool AutoSearch::impose(const Gecode::Space& best) {
  const SpacePtr copy(best.clone());
  const Declared& own = Declared::in(*copy);
  Valuation valuation{own.values(), 0};
  // That of another engine lacks what this one has read.
  if (!searchers_.empty() && own.decisions() != declared().decisions()) {
    valuation.values.clear();
  }
  valuation.values.resize(searchers_.empty() ? 0 : declared().decisions(), no_value);
  if (cost_sign() != 0 && own.sign() == 0) {
    correct_objective(ObjectiveCheck::Finding::differs);
  }
  if (const int sign = cost_sign(); sign != 0) {
    valuation.cost = sign > 0 ? own.objective().max() : -own.objective().min();
  }
  return incumbent_->impose(*copy, valuation);
}

void AutoSearch::reset(Gecode::Space* root) {
  at_root_ = {};
  ++options_.seed;
  start(SpacePtr(root));
}

Gecode::Space* AutoSearch::next() {
  supervisor_->resume();
  stopped_ = true;  // Should the search throw.
  while (!incumbent_->waiting() && !incumbent_->proved() && !broken_ && !is_within_gap()) {
    run_threads();
    const bool paused = supervisor_->end_pause();
    if (!incumbent_->waiting() && incumbent_->mismatch()) {
      drop_formula();
    } else if (incumbent_->waiting() || !paused || supervisor_->interrupted()) {
      break;
    } else {
      report(nullptr);
    }
  }
  std::optional<Incumbent::Found> found = incumbent_->dequeue();
  stopped_ = !found && !complete();
  if (!found) {
    report(nullptr);
    return nullptr;
  }
  discrepancy_ = found->discrepancy;
  review(*found);
  report(&*found);
  return found->space.release();
}

bool AutoSearch::is_within_gap() const {
  return options_.gap > 0 && reported_.gap() <= options_.gap;
}

void AutoSearch::report(const Incumbent::Found* solution) {
  if (!options_.progress && options_.gap == 0) {
    return;
  }
  const Part raiser = incumbent_->take_rise();
  Progress now = reported_;
  now.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  now.is_solution = solution != nullptr;
  now.part = solution != nullptr ? solution->part : raiser;
  now.statistics = statistics();
  const std::optional<int> proved = has_no_solution() ? std::nullopt : bound();
  now.bound = proved ? *proved : -infinity;
  now.given = now.kept = 0;
  if (solution != nullptr) {
    const Declared& x = Declared::in(*solution->space);
    if (x.sign() != 0 && x.objective().assigned()) {
      now.objective = x.objective().val();
    }
    const Values& values = solution->valuation.values;
    for (std::size_t k = 0; k < std::min(values.size(), options_.start.size()); ++k) {
      now.given += options_.start[k] != no_value ? 1 : 0;
      now.kept += options_.start[k] != no_value && options_.start[k] == values[k] ? 1 : 0;
    }
  }
  const bool is_news = solution != nullptr || (proved && now.bound != reported_.bound);
  reported_ = now;
  if (is_news && options_.progress) {
    options_.progress(now);
  }
}

std::vector<int> AutoSearch::core() {
  if (!rules_ || !has_no_solution()) {
    return {};
  }
  rules_->shrink_core(options_, statistics());
  return rules_->core();
}

bool AutoSearch::core_is_minimal() const {
  return has_no_solution() && (!rules_ || rules_->core_is_minimal());
}

void AutoSearch::review(Incumbent::Found& found) try {
  for (const auto& searcher : searchers_) {
    searcher->inspect(found);
  }
  if (awaits_objective_) {
    adopt_objective(*found.space);
  }
  follow_constrain(*found.space);
  if (incumbent_->mismatch() && !incumbent_->waiting()) {
    drop_formula();
  }
} catch (...) {
  broken_ = true;
  throw;
}

void AutoSearch::run_threads() {
  do {
    starting_ = searchers_.front()->starting();
    if (const std::exception_ptr error = pool_.run()) {
      broken_ = true;
      std::rethrow_exception(error);
    }
  } while (starting_ && !searchers_.front()->must_return());
}

void AutoSearch::constrain(const Gecode::Space& best) {
  if (goal_ != Goal::best) {
    throw Gecode::Search::NoBest("postpone::Auto::constrain");
  }
  if (impose(best)) {
    follow_constrain(best);
    if (const int sign = cost_sign(); sign != 0) {
      reported_.objective = static_cast<int>(sign * incumbent_->best().cost);
    }
  }
}

int AutoSearch::cost_sign() const {
  return !searchers_.empty() && declared().has_objective() ? declared().sign() : 0;
}

void AutoSearch::receive(Valuation valuation, int sign) {
  if (!searchers_.empty()) {
    valuation.cost = sign == cost_sign() ? valuation.cost : Received::unknown_cost;
    searchers_.front()->received().add(std::move(valuation));
  }
}

void AutoSearch::receive_bound(ObjectiveCost bound, int sign) {
  if (sign == cost_sign()) {
    incumbent_->raise_bound(bound, Part::received);
  }
}

bool AutoSearch::has_caught_up() const {
  if (searchers_.empty()) {
    return true;
  }
  const Received& received = searchers_.front()->received();
  return received.weight() == 0 && !received.lost_any();
}

bool AutoSearch::complete() const {
  return incumbent_->proved() && !incumbent_->waiting() && !broken_;
}

std::optional<int> AutoSearch::bound() const {
  if (searchers_.empty() || goal_ != Goal::best || declared().sign() == 0) {
    return std::nullopt;
  }
  ObjectiveCost bound = incumbent_->mismatch()
                            ? declared().least_cost()
                            : std::min(incumbent_->bound(), declared().greatest_cost());
  // It may rest on a solution that has yet to be checked.
  if (check_ && (incumbent_->waiting() || broken_ || !declared().has_objective())) {
    bound = complete() ? check_->best_cost() : check_->least_cost();
  }
  return static_cast<int>(declared().sign() * (check_ ? check_->bound_on_all(bound) : bound));
}

Gecode::Search::Statistics AutoSearch::statistics() const {
  Gecode::Search::Statistics sum = supervisor_->statistics() + at_root_;
  for (const PartReport& report : parts()) {
    sum.restart += report.runs;
  }
  sum.restart -= sum.restart > 0 ? 1 : 0;
  return sum;
}

std::vector<PartReport> AutoSearch::parts() const {
  std::vector<PartReport> all = earlier_.parts;
  for (const auto& searcher : searchers_) {
    for (const auto& [part, report] : searcher->context().reports()) {
      all.push_back(report);
    }
  }
  return merged(all);
}

TieProfile AutoSearch::profile() const {
  TieProfile all = earlier_.profile;
  for (const auto& searcher : searchers_) {
    all += searcher->profile();
  }
  return all;
}

std::unique_ptr<AutoCore> make_auto(Gecode::Space* root, Goal goal, const AutoOptions& options,
                                    Criteria criteria) {
  if (GoalSearch::applies(root, criteria)) {
    return std::make_unique<GoalSearch>(root, options, criteria);
  }
  return std::make_unique<AutoSearch>(root, goal, options);
}

}  // namespace postpone::detail
