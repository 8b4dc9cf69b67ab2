#include "flatzinc/solve.hh"

#include <postpone/detail/seed.hh>
#include <postpone/thread_regions.hh>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <exception>
#include <iostream>
#include <sstream>
#include <utility>

#include "flatzinc/core.hh"
#include "flatzinc/deadline.hh"
#include "flatzinc/problem.hh"
#include "flatzinc/proof.hh"
#include "flatzinc/report.hh"
#include "flatzinc/run.hh"

namespace postpone::flatzinc {
namespace {

/// Of an integer objective.
std::int64_t cost_of(const Model& solution) { return std::llround(solution.cost()); }

class Solver {
 public:
  Solver(const Flags& flags, Problem& problem, Report& report)
      : problem_(problem),
        root_(*problem.root),
        report_(report),
        random_(detail::rnd_from(flags.seed)),
        automatic_(flags.automatic()),
        verbose_(flags.verbose) {
    settings_.order = flags.order.value_or(problem.plan.ranked ? Strategy::lds : Strategy::dfs);
    settings_.goal = root_.optimizes() ? Goal::best : Goal::all;
    settings_.options.threads = flags.threads;
    settings_.options.discrepancy_limit = flags.discrepancy_limit;
    settings_.options.profile = flags.explain;
    settings_.options.seed = flags.seed;
    settings_.options.without = flags.without;
    settings_.options.gap = problem.cuts_off_values() ? 0 : flags.gap;
    settings_.learning = {problem.formula, flags.check_learning};
    settings_.nodes = flags.nodes == 0 ? unlimited : flags.nodes;
    outcome_.statistics.propagate = problem.at_root.propagate;
    if (!root_.failed() && root_.optimizes()) {
      outcome_.bound = root_.objective();
    }
    report.loaded(problem, outcome_);
  }

  void solve() {
    if (problem_.warm && !start_warm()) {
      return;
    }
    if (automatic_) {
      search_automatically();
      return;
    }
    while (search_until_restart()) {
      ++outcome_.statistics.restart;
      ++*problem_.plan.restarts;
      if (outcome_.last) {
        root_.constrain(*outcome_.last);
      }
    }
  }

  Outcome& outcome() { return outcome_; }

 private:
  /// Null if the root has failed.
  ModelPtr clone_root() {
    const bool failed = root_.status(outcome_.statistics) == Gecode::SS_FAILED;
    return ModelPtr(failed ? nullptr : static_cast<Model*>(root_.clone()));
  }

  bool out_of_budget() const {
    return deadline::expired() || outcome_.statistics.node >= settings_.nodes ||
           root_.floats()->has_given_up();
  }

  /// Looks for one solution near the values of `warm_start`. Returns whether more are wanted.
  bool start_warm() {
    RunSettings settings;
    settings.order = Strategy::lds;
    settings.goal = settings_.goal;
    settings.nodes = settings_.nodes;
    settings.fails = 1000;
    Run run(std::move(problem_.warm), settings, outcome_);
    ModelPtr solution = run.next();
    if (!solution) {
      if (!run.engine().complete()) {
        std::cerr << "Warning, found no solution near the values of warm_start; -f repairs them\n";
      }
      return true;
    }
    const bool more = accept(std::move(solution), run);
    root_.constrain(*outcome_.last);
    return more;
  }

  void log(Progress progress) const {
    progress.seconds = deadline::elapsed();
    progress.bound = problem_.cuts_off_values() ? -detail::infinity : progress.bound;
    if (verbose_) {
      std::ostringstream line;
      line << progress << '\n';
      std::cerr << line.str();
    }
  }

  /// For a solution of the model's own search. Returns whether it is within the gap.
  bool note_progress() const {
    Progress progress;
    progress.is_solution = true;
    progress.bound = -detail::infinity;
    if (root_.has_int_objective()) {
      progress.objective = static_cast<int>(outcome_.last->objective());
      progress.bound = outcome_.bound.value();
    }
    log(progress);
    const double gap = settings_.options.gap;
    return gap > 0 && progress.gap() <= gap && !root_.has_goals();
  }

  void search_automatically() {
    RunSettings settings = settings_;
    const SearchPlan& plan = problem_.plan;
    if (Gecode::Search::Cutoff* cutoffs = plan.restarts.get()) {
      settings.options.restarts = [cutoffs] {
        const std::uint64_t fails = (*cutoffs)();
        ++*cutoffs;
        return fails;
      };
    }
    settings.options.keep = std::clamp(plan.neighbourhood.percentage / 100.0, 0.0, 1.0);
    settings.options.start = problem_.start.empty() ? plan.neighbourhood.initial : problem_.start;
    if (verbose_) {
      settings.options.progress = [this](const Progress& progress) { log(progress); };
    }
    AutoRun run(clone_root(), settings, outcome_);
    for (bool more = true; more;) {
      ModelPtr solution = run.next();
      if (const std::optional<int> bound = run.engine().bound()) {
        outcome_.bound = *bound;
      }
      if (!solution) {
        outcome_.complete = run.engine().complete();
        break;
      }
      more = problem_.enumerating() && !extends(*solution) ? !undecided_
                                                           : accept(std::move(solution), run);
    }
    outcome_.parts = run.engine().parts();
  }

  /// Returns whether a restart is due.
  bool search_until_restart() {
    const SearchPlan& plan = problem_.plan;
    ModelPtr space = clone_root();
    RunSettings settings = settings_;
    settings.fails = plan.restarts ? (*plan.restarts)() : unlimited;
    // Neighbourhoods and constant cutoffs never end a search. So ever more rarely, a tenth of the
    // effort so far goes to the whole problem.
    const std::uint64_t restarts = outcome_.statistics.restart;
    const bool whole = restarts >= 64 && (restarts & (restarts - 1)) == 0;
    if (whole) {
      settings.fails =
          std::max<std::uint64_t>(settings.fails, (outcome_.statistics.fail + restarts) / 10);
    }
    const bool relaxed = space && !whole && restarts > 0 && enter_neighbourhood(*space);

    Run run(std::move(space), settings, outcome_);
    while (ModelPtr solution = run.next()) {
      if (problem_.enumerating() && !extends(*solution)) {
        if (undecided_) {
          return false;
        }
        continue;
      }
      if (!accept(std::move(solution), run) || !leap_if_creeping(run)) {
        return false;
      }
      if (plan.neighbourhood.percentage > 0 && !whole) {
        return true;
      }
    }
    outcome_.complete = !relaxed && !plan.incomplete && run.engine().complete();
    return plan.restarts && (relaxed || run.engine().resumable()) && !out_of_budget();
  }

  /// Lets a random part of the variables of `relax_and_reconstruct` keep their values. Returns
  /// whether any does.
  bool enter_neighbourhood(Model& space) {
    const auto& [percentage, initial] = problem_.plan.neighbourhood;
    bool any = false;
    for (int i = 0; i < space.iv_lns.size() && (outcome_.last || !initial.empty()); ++i) {
      if (static_cast<int>(random_(100U)) < percentage) {
        Gecode::dom(space, space.iv_lns[i],
                    outcome_.last ? outcome_.last->iv_lns[i].min() : initial[i]);
        any = true;
      }
    }
    return any;
  }

  /// Whether the auxiliary variables can be assigned too. One way to do so is enough.
  bool extends(Model& candidate) {
    if (!has_open_auxiliaries(candidate)) {
      return true;
    }
    ModelPtr space(static_cast<Model*>(candidate.clone()));
    problem_.rest.post_auxiliaries(*space);
    RunSettings settings;
    settings.nodes = settings_.nodes;
    Run run(std::move(space), settings, outcome_);
    const ModelPtr found = run.next();
    undecided_ = !found && !run.engine().complete();
    if (found) {
      candidate.take_floats(*found);
    }
    return found != nullptr;
  }

  /// Returns whether more solutions are wanted.
  template <class Finder>
  bool accept(ModelPtr solution, Finder& finder) {
    ++outcome_.solutions;
    outcome_.discrepancy = finder.engine().discrepancy();
    outcome_.last = std::move(solution);
    const bool is_close = !automatic_ && note_progress();
    return report_.solution(outcome_) && outcome_.solutions < problem_.wanted && !is_close;
  }

  /// Branch and bound may improve an objective by one unit a solution, millions of times. After a
  /// long series of solutions, probes ask for its whole gain at once, then for twice that, and so
  /// on. Returns whether more solutions are wanted.
  bool leap_if_creeping(Run& run) {
    if (!root_.has_int_objective() || root_.has_goals()) {
      return true;
    }
    if (series_.solutions++ == 0) {
      series_.first_cost = cost_of(*outcome_.last);
      series_.fails_before = outcome_.statistics.fail;
    }
    if (series_.solutions < series_length_) {
      return true;
    }
    const std::int64_t gain = series_.first_cost - cost_of(*outcome_.last);
    const std::uint64_t fails = outcome_.statistics.fail - series_.fails_before + series_length_;
    const std::uint64_t solutions_before = outcome_.solutions;
    series_ = {};
    for (std::int64_t leap = gain; leap >= gain && !out_of_budget();) {
      const Probe result = probe(cost_of(*outcome_.last) - leap, fails);
      if (result == Probe::enough) {
        return false;
      }
      leap = result == Probe::found ? 2 * leap : leap / 2;
    }
    if (outcome_.solutions == solutions_before) {
      series_length_ *= 2;
    } else {
      run.engine().constrain(*outcome_.last);
    }
    return true;
  }

  enum class Probe { found, enough, missed };

  /// Searches for a solution of at most `cost`.
  Probe probe(std::int64_t cost, std::uint64_t fails) {
    const int sign = root_.method() == Model::MIN ? 1 : -1;
    ModelPtr space = clone_root();
    if (!space || static_cast<double>(cost) < sign * outcome_.bound.value()) {
      return Probe::missed;
    }
    Gecode::rel(*space, space->iv[space->optVar()], sign > 0 ? Gecode::IRT_LQ : Gecode::IRT_GQ,
                static_cast<int>(sign * cost));
    RunSettings settings = settings_;
    settings.options.threads = 1;
    settings.fails = fails;
    Run run(std::move(space), settings, outcome_);
    if (ModelPtr solution = run.next()) {
      return accept(std::move(solution), run) ? Probe::found : Probe::enough;
    }
    if (run.engine().complete() && !problem_.plan.incomplete) {
      outcome_.bound = static_cast<double>(sign * (cost + 1));
    }
    return Probe::missed;
  }

  struct Series {
    std::uint64_t solutions = 0;
    std::int64_t first_cost = 0;
    std::uint64_t fails_before = 0;
  };

  Problem& problem_;
  Model& root_;
  Report& report_;
  Gecode::Rnd random_;
  bool automatic_;
  bool verbose_;
  RunSettings settings_;
  Outcome outcome_;
  /// A limit cut extends() short.
  bool undecided_ = false;
  /// The solutions since the last probes. Their number doubles each time that probes miss.
  Series series_;
  std::uint64_t series_length_ = 64;
};

}  // namespace

void solve(const Flags& given, std::ostream& warnings) {
  Flags flags = given;
  Report report(flags, std::cout);
  deadline::start(flags.milliseconds);
  Source source = read_source(flags.file);
  flags = given.for_model(source.has_search);
  Problem problem(std::move(source), flags, warnings);
  const std::unique_ptr<detail::Rules> rules = enforce_rules(problem);
  Solver solver(flags, problem, report);
  try {
    solver.solve();
  } catch (...) {
    // Running out of memory must not cost the best solution.
    if (solver.outcome().last) {
      abandon(std::current_exception());
    }
    throw;
  }
  judge_proof(problem, solver.outcome());
  find_core(problem, rules.get(), flags, report, solver.outcome());
  report.finish(solver.outcome());
}

}  // namespace postpone::flatzinc
