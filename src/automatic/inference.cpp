#include "automatic/inference.hh"

#include <cstdlib>
#include <unordered_set>
#include <utility>
#include <variant>
#include <vector>

#include "automatic/objective_costs.hh"
#include "reading/branchers.hh"
#include "reading/propagators.hh"
#include "search/branch_node.hh"

namespace postpone::detail {
namespace {

using formula::Formula;
using formula::Operand;
using formula::Operands;
using Gecode::Space;

/// With `exhaustive`, those of the first branchers that are. Whatever the order in which their
/// variables get values, the other branchers then meet the nodes that they would in the model's
/// own tree.
std::vector<Variables> branched(const Space& root, bool exhaustive) {
  std::vector<Variables> arrays;
  for (Gecode::Branchers all(root, Gecode::BrancherGroup::all); all(); ++all) {
    std::optional<reading::Branching> branching = reading::read_brancher(all.brancher());
    if (branching && (branching->exhaustive || !exhaustive)) {
      arrays.push_back(std::move(branching->variables));
    } else if (exhaustive && all.brancher().status(root)) {
      break;
    }
  }
  return arrays;
}

/// For a model whose branchers are all its own: what its global constraints arrange, or else all.
std::vector<Variables> arranged(const Formula& formula, const Numbering& numbering) {
  std::vector<Variables> arrays;
  const auto add = [&](const Operands& x) {
    Variables& array = arrays.emplace_back();
    for (const auto [number, is_variable] : x) {
      if (is_variable && numbering.in_space(number)) {
        array.push_back(numbering[number]);
      }
    }
  };
  for (const auto* packing : formula.all<formula::BinPacking>()) {
    add(packing->bins);
  }
  for (const auto* circuit : formula.all<formula::Circuit>()) {
    add(circuit->next);
  }
  if (arrays.empty()) {
    Operands all;
    for (int number = 0; number < numbering.size(); ++number) {
      all.push_back({number, true});
    }
    add(all);
  }
  return arrays;
}

void number_declared(const Declared& declared, Numbering& numbering) {
  for (int position = 0; position < declared.size(); ++position) {
    numbering.operand(declared[position]);
  }
}

void declare_the_rest(Space& root, const Numbering& numbering) {
  Declared& declared = Declared::in(root);
  std::unordered_set<Variable, Variable::Hash> known;
  for (int position = 0; position < declared.size(); ++position) {
    known.insert(declared[position]);
  }
  Variables rest;
  for (int number = 0; number < numbering.size(); ++number) {
    if (numbering.in_space(number) && known.count(numbering[number]) == 0) {
      rest.push_back(numbering[number]);
    }
  }
  declared.add_auxiliaries(root, rest, Source::propagators);
}

void tie_to_positions(const Declared& declared, Numbering& numbering, Formula& formula) {
  for (int position = 0; position < declared.size(); ++position) {
    formula.declared.push_back(numbering.operand(declared[position]).value);
  }
  if (declared.has_objective()) {
    formula.objective = numbering.operand(Variable(declared.objective())).value;
  }
  formula.domains = numbering.domains();
}

/// A propagator does not say which variable was introduced for its sum. That one spans the most.
void find_definitions(Formula& formula, int decisions) {
  std::vector<bool> taken(formula.domains.size());
  for (int position = 0; position < decisions; ++position) {
    const int variable = formula.declared[position];
    taken[variable] = variable != formula.objective;
  }
  for (formula::Constraint& constraint : formula.constraints) {
    auto* const sum = std::get_if<formula::Linear>(&constraint);
    if (sum == nullptr || sum->defines || sum->relation != formula::Relation::equal ||
        sum->control.mode != formula::Control::Mode::always) {
      continue;
    }
    std::pair<bool, long long> best(false, 0);
    for (std::size_t k = 0; k < sum->x.size(); ++k) {
      const auto [number, is_variable] = sum->x[k];
      if (is_variable && !taken[number] && std::abs(sum->factors[k]) == 1) {
        const formula::Ranges& domain = formula.domains[number];
        const std::pair merit(number == formula.objective,
                              0LL + domain.back().last - domain.front().first);
        if (merit >= best) {
          best = merit;
          sum->defines = sum->x[k];
        }
      }
    }
    if (sum->defines) {
      taken[sum->defines->value] = true;
    }
  }
}

Formula read_and_declare(Space& root, Goal goal, Numbering& numbering, reading::Tally& tally) {
  Declared& declared = Declared::in(root);
  if (declared.decisions() == 0) {
    declared.add_decisions(root, branched(root, /*exhaustive=*/true), Source::branchers);
  }
  // A search for all solutions lists those of the model's own branchers, and so guesses nothing.
  if (declared.decisions() == 0 && goal == Goal::best) {
    declared.add_decisions(root, branched(root, /*exhaustive=*/false), Source::guess);
  }
  number_declared(declared, numbering);
  Formula formula = reading::read_propagators(root, numbering, &tally);
  if (declared.decisions() == 0 && goal == Goal::best) {
    declared.add_decisions(root, arranged(formula, numbering), Source::guess);
  }
  declare_the_rest(root, numbering);
  tie_to_positions(declared, numbering, formula);
  return formula;
}

}  // namespace

void declare_variables(Space& root, Goal goal) {
  Numbering numbering;
  reading::Tally tally;
  read_and_declare(root, goal, numbering, tally);
}

std::shared_ptr<const Formula> read_model(Space& root, Goal goal) {
  Numbering numbering;
  reading::Tally tally;
  Formula formula = read_and_declare(root, goal, numbering, tally);
  const Declared& declared = Declared::in(root);
  find_definitions(formula, declared.decisions());
  const bool priced = tally.count({reading::Verdict::Outcome::read, reading::cost_constraint}) > 0;
  if (goal == Goal::best && formula.objective && !priced) {
    const Sense sense = declared.sign() > 0 ? Sense::minimize : Sense::maximize;
    suggest_rankings(root,
                     suggest_cost_constraints(root, formula, numbering, *formula.objective, sense));
  }
  return std::make_shared<const Formula>(std::move(formula));
}

std::shared_ptr<const Formula> fitted(std::shared_ptr<const Formula> formula,
                                      const Declared& root) {
  std::shared_ptr<Formula> copy;
  const auto changed = [&]() -> Formula& {
    copy = copy ? copy : std::make_shared<Formula>(*formula);
    return *copy;
  };
  const auto narrow = [&](int number, const Variable& x) {
    const formula::Ranges& domain = formula->domains[number];
    if (x.min() > domain.front().first || x.max() < domain.back().last) {
      changed().domains[number] = x.visit(
          [](auto view) { return ranges_of(Gecode::Int::ViewRanges<decltype(view)>(view)); });
    }
  };
  std::optional<int> objective = formula->objective;
  for (int position = 0; position < root.size(); ++position) {
    narrow(formula->declared[position], root[position]);
    if (root.has_objective() && root[position] == Variable(root.objective())) {
      objective = formula->declared[position];
    }
  }
  if (objective != formula->objective) {
    changed().objective = objective;
  }
  if (objective && root.has_objective()) {
    narrow(*objective, Variable(root.objective()));
  }
  return copy ? copy : formula;
}

std::optional<Objective> observe_objective(const Space& root, Space& solution) {
  const SpacePtr better(root.clone());
  better->constrain(solution);
  if (better->failed()) {
    return std::nullopt;
  }
  const Declared& x = Declared::in(*better);
  const Declared& values = Declared::in(solution);
  for (int position = 0; position < values.size(); ++position) {
    if (x[position].is_integer() && values[position].assigned() &&
        (x[position].max() < values[position].min() ||
         x[position].min() > values[position].min())) {
      const bool lower = x[position].max() < values[position].min();
      return Objective{position, lower ? Sense::minimize : Sense::maximize};
    }
  }
  return std::nullopt;
}

Formula read_additions(Space& space, unsigned int first_id) {
  Numbering numbering;
  number_declared(Declared::in(space), numbering);
  Formula formula = reading::read_propagators(space, numbering, nullptr, first_id);
  tie_to_positions(Declared::in(space), numbering, formula);
  return formula;
}

}  // namespace postpone::detail
