#include <postpone/compare.hh>
#include <postpone/detail/any_engine.hh>

#include <algorithm>
#include <chrono>
#include <string>

#include "comparison/interrupt.hh"
#include "comparison/model_study.hh"

namespace postpone {
namespace {

using comparison::name_if_given;
using Gecode::Space;
using Make = std::function<std::unique_ptr<Space>(unsigned int seed)>;

class Limits final : public Gecode::Search::Stop {
 public:
  explicit Limits(const Comparison& asked) : asked_(asked) {}

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  bool stop(const Gecode::Search::Statistics& statistics,
            const Gecode::Search::Options& options) override {
    Gecode::Search::Stop* own = asked_.options.stop;
    return (asked_.nodes > 0 && statistics.node >= asked_.nodes) ||
           (asked_.fails > 0 && statistics.fail >= asked_.fails) ||
           (asked_.seconds > 0 && seconds() >= asked_.seconds) ||
           comparison::Interrupt::requested() || (own != nullptr && own->stop(statistics, options));
  }

 private:
  using Clock = std::chrono::steady_clock;

  const Comparison& asked_;
  Clock::time_point start_ = Clock::now();
};

comparison::Trial search(const Make& make, Goal goal, const Comparison& asked, ComparedRun& run) {
  Limits limits(asked);
  std::unique_ptr<Space> model = make(run.change.seed);
  rebranch(*model, run.change);
  AutoOptions options = asked.options;
  options.stop = &limits;
  options.profile = true;
  options.clone = false;
  options.seed = run.change.seed;
  if (run.order == automatic_engine()) {
    // They speak of the paths of the model's own tree.
    options.bounds = {};
  }
  detail::AnyEngine<Space> engine(model.release(), run.order, goal, options);
  comparison::Trial trial;
  while (Space* solution = engine.next()) {
    run.solution.reset(solution);
    run.discrepancy = engine.discrepancy();
    run.fails_to_last = engine.statistics().fail;
    run.seconds_to_last = limits.seconds();
    if (asked.objective && goal == Goal::best) {
      trial.improvements.push_back({run.seconds_to_last, asked.objective(*solution)});
    }
    if (++run.solutions == asked.solutions && goal == Goal::all) {
      break;
    }
  }
  run.complete = engine.complete();
  run.statistics = engine.statistics();
  run.seconds = limits.seconds();
  run.profile = engine.profile();
  if (run.solution && asked.objective) {
    run.objective = asked.objective(*run.solution);
  }

  trial.objective = run.objective;
  trial.nodes = run.statistics.node;
  trial.fails = run.statistics.fail;
  trial.seconds = run.seconds;
  if (run.order != gecode_engine()) {
    trial.discrepancy = run.discrepancy;
    trial.profile = run.profile;
  }
  describe(trial,
           {goal == Goal::best, run.complete, run.solutions, asked.solutions, run.fails_to_last});
  run.finished = trial.finished;
  return trial;
}

/// Only the model's `constrain` knows which way is better. A run that improved has shown it, and
/// otherwise it is asked whether the greatest objective improves on the least.
bool maximises(const comparison::Study& study, const std::vector<ComparedRun>& runs) {
  for (const std::vector<comparison::Trial>& trials : study.instances.front().trials) {
    for (const comparison::Trial& trial : trials) {
      if (!trial.improvements.empty() && trial.improvements.front().objective != trial.objective) {
        return trial.improvements.front().objective < trial.objective;
      }
    }
  }
  const ComparedRun* least = nullptr;
  const ComparedRun* greatest = nullptr;
  for (const ComparedRun& run : runs) {
    if (run.objective) {
      least = least == nullptr || run.objective < least->objective ? &run : least;
      greatest = greatest == nullptr || run.objective > greatest->objective ? &run : greatest;
    }
  }
  if (least == greatest) {
    return false;
  }
  const std::unique_ptr<Space> trial(greatest->solution->clone());
  trial->constrain(*least->solution);
  return trial->status() != Gecode::SS_FAILED;
}

}  // namespace

std::vector<ComparedRun> compare_seeded(const Make& make, Goal goal, const Comparison& comparison) {
  if (!(comparison.seconds >= 0)) {
    throw InvalidOption("postpone::Comparison: seconds must not be negative");
  }
  const comparison::PlotFile plot(comparison.plot);
  std::vector<ComparedRun> combinations;
  std::vector<comparison::Method> methods;
  for (const std::optional<SearchOrder>& order : comparison::or_as_posted(comparison.orders)) {
    for (const std::optional<Ties>& ties : comparison::or_as_posted(comparison.ties)) {
      for (const auto& branching : comparison::or_as_posted(comparison.branchings)) {
        combinations.push_back({{branching, ties}, order.value_or(Strategy::lds)});
        methods.push_back(comparison::method_of(name_if_given(branching), name_if_given(ties),
                                                combinations.back().order.name));
      }
    }
  }
  comparison::Study study = comparison::study_of(
      methods, comparison.seeds.empty() ? std::vector{comparison.seed} : comparison.seeds);
  study.explains = true;

  std::optional<comparison::Interrupt> interrupt;
  if (comparison.out != nullptr) {
    interrupt.emplace();
  }
  std::vector<ComparedRun> runs;
  study.run({}, [&](const comparison::Turn& turn) -> std::optional<comparison::Trial> {
    if (comparison::Interrupt::requested()) {
      return std::nullopt;
    }
    const comparison::Countdown countdown(comparison.out != nullptr ? turn : comparison::Turn());
    runs.push_back(combinations[turn.method]);
    runs.back().change.seed = turn.seed;
    return search(make, goal, comparison, runs.back());
  });
  study.maximises =
      goal == Goal::best && study.seeds.size() > 1 && !runs.empty() && maximises(study, runs);
  if (comparison.out != nullptr) {
    study.print(*comparison.out);
    comparison.out->flush();
  }
  plot.write(study);
  return runs;
}

std::vector<ComparedRun> compare(const std::function<std::unique_ptr<Space>()>& make, Goal goal,
                                 const Comparison& comparison) {
  return compare_seeded([&](unsigned int /*seed*/) { return make(); }, goal, comparison);
}

}  // namespace postpone
