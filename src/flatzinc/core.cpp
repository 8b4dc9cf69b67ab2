#include "flatzinc/core.hh"

#include <utility>

#include "search/stop_function.hh"

namespace postpone::flatzinc {

std::unique_ptr<detail::Rules> enforce_rules(Problem& problem) {
  Model& root = *problem.root;
  if (root.description().rules.empty() || root.status(problem.at_root) == Gecode::SS_FAILED) {
    return nullptr;
  }
  std::unique_ptr<Model> unassumed(static_cast<Model*>(root.clone()));
  if (problem.enumerating()) {
    problem.rest.post_auxiliaries(*unassumed);
    unassumed->status(problem.at_root);
  }
  auto rules = std::make_unique<detail::Rules>(std::move(unassumed));
  detail::Rules::enforce(root);
  root.status(problem.at_root);
  if (problem.warm) {
    detail::Rules::enforce(*problem.warm);
  }
  return rules;
}

void find_core(const Problem& problem, detail::Rules* rules, const Flags& flags,
               const Report& report, Outcome& outcome) {
  if (!outcome.complete || outcome.last || problem.root->description().rules.empty()) {
    return;
  }
  if (rules == nullptr) {
    outcome.core = {{}, true};
    return;
  }
  outcome.core = {rules->core(), false};
  report.concluded(outcome);
  detail::StopFunction stop;
  stop.answer = [&](const Gecode::Search::Statistics& all) {
    return deadline::expired() || (flags.nodes > 0 && all.node >= flags.nodes);
  };
  AutoOptions options;
  options.stop = &stop;
  options.threads = flags.threads;
  options.seed = flags.seed;
  rules->shrink_core(options, outcome.statistics);
  // A point that rounding has made Gecode refuse may have been a solution.
  if (!problem.root->floats()->doubt()) {
    outcome.core = {rules->core(), rules->core_is_minimal()};
  }
}

}  // namespace postpone::flatzinc
