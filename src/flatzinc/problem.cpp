#include "flatzinc/problem.hh"

#include <algorithm>
#include <functional>
#include <limits>
#include <new>
#include <optional>
#include <ostream>
#include <sstream>
#include <string>
#include <utility>

#include "automatic/objective_costs.hh"
#include "flatzinc/annotations.hh"
#include "flatzinc/constraints/registry.hh"
#include "flatzinc/decisions.hh"
#include "flatzinc/error.hh"
#include "flatzinc/goals.hh"
#include "flatzinc/tokens.hh"
#include "flatzinc/warm_start.hh"

namespace postpone::flatzinc {
namespace {

namespace FlatZinc = Gecode::FlatZinc;

void parse(Source source, const std::string& path, Problem& problem, std::ostream& warnings) {
  std::istringstream text(source.has_empty_domain ? "solve satisfy;" : source.text);
  source.text = std::string();
  std::ostringstream messages;
  register_constraints();
  if (FlatZinc::parse(text, problem.printer, messages, problem.root.get()) == nullptr) {
    const std::string all = messages.str();
    throw InputError(path + ": " + all.substr(0, all.find('\n')));
  }
  warnings << messages.str();
  if (source.has_empty_domain) {
    problem.root->fail();
  }
  problem.reach = std::move(source.reach);
  problem.assumed = std::move(source.assumed);
}

/// Gecode says that a number is out of limits, and not what they are.
std::string with_limits(const std::string& message) {
  if (message.find("out of limits") == std::string::npos ||
      message.find("Float") != std::string::npos) {
    return message;
  }
  const std::string for_sets = std::to_string(Gecode::Set::Limits::max);
  return message + ". Gecode's integers are within " + int_limits() +
         (message.find("Set") != std::string::npos
              ? ", and the members of its sets within -" + for_sets + ".." + for_sets
              : "");
}

void drop_what_cannot_apply(Problem& problem, const Flags& flags, std::ostream& warnings) {
  SearchPlan& plan = problem.plan;
  if (plan.restarts && problem.enumerating()) {
    warnings << "Warning, ignored the restart annotation: restarts would repeat solutions\n";
    plan.restarts = nullptr;
  }
  if (!plan.restarts && plan.neighbourhood.percentage > 0 && !flags.automatic()) {
    warnings << "Warning, ignored relax_and_reconstruct: it needs a restart annotation\n";
    plan.neighbourhood = {};
  }
}

void prepare_automatic_search(Problem& problem, const WarmStarts& starts) {
  Model& root = *problem.root;
  std::uint64_t open_values = 0;
  for (const Gecode::SetVar& set : root.sv) {
    open_values += set.unknownSize();
  }
  const bool with_sets = !root.failed() && open_values <= detail::most_open_values;
  declare_decisions(root, problem.rest, starts, with_sets, problem.enumerating());
  if (!starts.empty() && !root.failed()) {
    problem.start = values_by_decision(root, starts);
  }
  if (with_sets && !problem.enumerating()) {
    problem.formula = root.description().recorder.finish(root);
  }
}

/// Returns how many cost constraints the suggested ranking reads: the model's own, or else those
/// that are found in it.
std::size_t suggest_costs(Model& root) {
  Description& description = root.description();
  std::vector<detail::RankedVariables> ranked = description.costs;
  if (ranked.empty() && root.has_int_objective()) {
    Recorder& recorder = description.recorder;
    const formula::Operand objective =
        recorder.numbering().operand(detail::Variable(root.iv[root.optVar()]));
    ranked = detail::suggest_cost_constraints(
        root, recorder.formula(), recorder.numbering(), objective.value,
        root.method() == Model::MIN ? Sense::minimize : Sense::maximize);
  }
  detail::suggest_rankings(root, ranked);
  return ranked.size();
}

/// Takes those for which `is` holds out of `all`.
Annotations take(Annotations& all, bool (*is)(AST::Node*)) {
  const auto first = std::stable_partition(all.begin(), all.end(), std::not_fn(is));
  Annotations taken(first, all.end());
  all.erase(first, all.end());
  return taken;
}

void post_rules(Model& root) {
  Gecode::BoolVarArgs all;
  for (const Rule& rule : root.description().rules) {
    all << rule.x;
  }
  assume(root, all);
}

void load(Problem& problem, Source source, const Flags& flags, std::ostream& warnings) {
  Model& root = *problem.root;
  root.describe(flags.automatic());
  parse(std::move(source), flags.file, problem, warnings);
  Annotations annotations = search_annotations(root);
  const Annotations warm_starts = take(annotations, is_warm_start);
  const Annotations hierarchies = take(annotations, is_goal_hierarchy);
  problem.has_hierarchy = !hierarchies.empty();
  if (!root.failed()) {
    const int named = root.iv.size();
    read_goals(root, hierarchies, warnings);
    // The printer expects a name for each variable.
    for (int added = named; added < root.iv.size(); ++added) {
      problem.printer.addIntVarName("goal");
    }
  }
  const std::uint64_t asked = flags.solutions.value_or(flags.all || root.optimizes() ? 0 : 1);
  problem.wanted = asked == 0 ? std::numeric_limits<std::uint64_t>::max() : asked;
  // An annotation on variables that are not output would repeat solutions.
  if (flags.free_search && (!flags.automatic() || problem.enumerating())) {
    annotations.clear();
  }
  const bool as_gecode = is_gecode_search(annotations);
  root.finish_loading(as_gecode && !flags.free_search ? Propagation::as_gecode
                                                      : Propagation::on_domains);
  root.step = flags.float_step;
  problem.variables = root.iv.size() + root.bv.size() + root.sv.size() + root.fv.size();

  if (root.status(problem.at_root) == Gecode::SS_FAILED) {
    return;
  }
  problem.propagators = Gecode::PropagatorGroup::all.size(root);
  problem.rest = DefaultSearch(as_gecode);
  Gecode::BrancherGroup warm;
  // A search for many solutions would find the warm start's again.
  const WarmStarts starts =
      problem.enumerating() ? WarmStarts() : read_warm_starts(root, warm_starts, warnings);
  const bool warms = !starts.empty() && !flags.automatic();
  if (warms) {
    post_warm_starts(root(warm), starts);
  }
  if (flags.automatic() && root.optimizes()) {
    problem.cost_constraints = suggest_costs(root);
  }
  problem.plan =
      post_annotations(root, annotations, flags, problem.rest, problem.enumerating(), warnings);
  problem.rest.post(root, problem.enumerating());
  drop_what_cannot_apply(problem, flags, warnings);
  if (flags.automatic()) {
    prepare_automatic_search(problem, starts);
  }
  post_rules(root);
  root.shrinkArrays(problem.printer);
  if (warms && root.status(problem.at_root) != Gecode::SS_FAILED) {
    problem.warm.reset(static_cast<Model*>(root.clone()));
    warm.kill(root);
  }
  if (flags.ranks() && !problem.plan.ranked && problem.cost_constraints == 0) {
    warnings << "Warning, ignored --branching, --ties and --ranking: no search can take them\n";
  }
  rebranch(root, {flags.branching, flags.ties, flags.seed});
}

}  // namespace

Problem::Problem(Source source, const Flags& flags, std::ostream& warnings) {
  try {
    load(*this, std::move(source), flags, warnings);
  } catch (const FlatZinc::Error& error) {
    // Gecode's parser passes on its own exceptions as text.
    if (error.toString().find("memory exhausted") != std::string::npos) {
      throw std::bad_alloc();
    }
    throw InputError(with_limits(error.toString()));
  } catch (const Gecode::Int::OutOfLimits& error) {
    throw InputError(with_limits(error.what()));
  } catch (const Gecode::Set::OutOfLimits& error) {
    throw InputError(with_limits(error.what()));
  } catch (const AST::TypeError& error) {
    throw InputError("type error in the model: " + error.what());
  }
}

}  // namespace postpone::flatzinc
