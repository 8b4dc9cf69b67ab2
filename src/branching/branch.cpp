#include <postpone/branch.hh>
#include <postpone/detail/seed.hh>
#include <postpone/rebranch.hh>

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "branching/free_group.hh"
#include "branching/ranked_brancher.hh"

namespace postpone {
namespace {

using Gecode::BoolVar;
using Gecode::Home;
using Gecode::IntVar;

/// The arguments that all posting functions share. On a failed space it posts nothing.
template <class Var>
class Posting {
 public:
  using Kind = detail::Kind<Var>;

  Posting(Home home, const typename Kind::Args& x,
          const Gecode::TieBreak<typename Kind::VarBranch>& vars, const Ranking& ranking,
          const Gecode::BranchFilter<Var>& filter, const Gecode::VarValPrint<Var, int>& print)
      : home_(home), x_(x) {
    const detail::RankingTree& tree = detail::RankingAccess::tree(ranking);
    contexts_ = detail::Contexts(home, tree.sources);
    if (home.failed()) {
      return;
    }
    settings_.rule = tree.rule;
    settings_.safety = tree.safety;
    settings_.ranker = std::make_shared<const detail::Ranker<Var>>(home, x, ranking, contexts_);
    settings_.print = print;
    settings_.selector =
        std::make_shared<const detail::Selector<Var>>(detail::expand<Var>(home, x, vars), filter);
    if (std::any_of(tree.sources.begin(), tree.sources.end(), [](const detail::Source& source) {
          return source.in_space && source.in_space->follows_best();
        })) {
      settings_.best = detail::follow_best_solution(home, x);
    }
  }

  void partition() { post(); }

  void label(std::optional<Gecode::Rnd> random) {
    if (random && !*random) {
      throw Gecode::UninitializedRnd("postpone::label");
    }
    settings_.labels = true;
    settings_.random = std::move(random);
    post();
  }

  void partition_then_label() {
    settings_.subproblem_rule.emplace(settings_.rule).ties = nullptr;
    post();
  }

 private:
  void post() {
    if (!home_.failed()) {
      settings_.complete(home_, x_);
      new (home_) detail::RankedBrancher<Var>(home_, x_, std::move(settings_), contexts_);
    }
  }

  Home home_;
  const typename Kind::Args& x_;
  detail::BrancherSettings<Var> settings_;
  detail::Contexts contexts_;
};

template <class Var>
void apply(const BranchingChange& change, Gecode::Space& model, Gecode::Brancher& brancher) {
  auto* ranked = dynamic_cast<detail::RankedBrancher<Var>*>(&brancher);
  if (ranked == nullptr) {
    return;
  }
  ranked->change_settings(model, [&](detail::BrancherSettings<Var>& settings) {
    if (change.ties) {
      const Ranking posted = detail::RankingAccess::make({settings.rule, {}, std::nullopt});
      settings.rule = detail::RankingAccess::tree(change.ties->applied_to(posted)).rule;
    }
    if (!change.branching) {
      return;
    }
    if (settings.labels) {
      settings.subproblem_rule.emplace(settings.rule).ties = nullptr;
    }
    const Branching branching = *change.branching;
    settings.labels = branching != Branching::partition && branching != Branching::safe;
    settings.unranked = branching == Branching::unranked;
    settings.random.reset();
    if (branching == Branching::label_random) {
      settings.random = detail::rnd_from(change.seed);
    } else if (branching == Branching::partition) {
      settings.safety.reset();
    } else if (branching == Branching::safe && !settings.safety) {
      settings.safety.emplace();
    }
  });
}

}  // namespace

void branch(Home home, const Gecode::IntVarArgs& x,
            const Gecode::TieBreak<Gecode::IntVarBranch>& vars, const Ranking& ranking,
            const Gecode::IntBranchFilter& filter, const Gecode::IntVarValPrint& print) {
  Posting<IntVar>(home, x, vars, ranking, filter, print).partition_then_label();
}

void branch(Home home, const Gecode::BoolVarArgs& x,
            const Gecode::TieBreak<Gecode::BoolVarBranch>& vars, const Ranking& ranking,
            const Gecode::BoolBranchFilter& filter, const Gecode::BoolVarValPrint& print) {
  Posting<BoolVar>(home, x, vars, ranking, filter, print).partition_then_label();
}

void branch(Home home, IntVar x, const Ranking& ranking, const Gecode::IntVarValPrint& print) {
  branch(home, Gecode::IntVarArgs({x}), Gecode::INT_VAR_NONE(), ranking, nullptr, print);
}

void branch(Home home, BoolVar x, const Ranking& ranking, const Gecode::BoolVarValPrint& print) {
  branch(home, Gecode::BoolVarArgs({x}), Gecode::BOOL_VAR_NONE(), ranking, nullptr, print);
}

void partition(Home home, const Gecode::IntVarArgs& x,
               const Gecode::TieBreak<Gecode::IntVarBranch>& vars, const Ranking& ranking,
               const Gecode::IntBranchFilter& filter, const Gecode::IntVarValPrint& print) {
  Posting<IntVar>(home, x, vars, ranking, filter, print).partition();
}

void partition(Home home, const Gecode::BoolVarArgs& x,
               const Gecode::TieBreak<Gecode::BoolVarBranch>& vars, const Ranking& ranking,
               const Gecode::BoolBranchFilter& filter, const Gecode::BoolVarValPrint& print) {
  Posting<BoolVar>(home, x, vars, ranking, filter, print).partition();
}

void label(Home home, const Gecode::IntVarArgs& x,
           const Gecode::TieBreak<Gecode::IntVarBranch>& vars, const Ranking& ranking,
           const Gecode::IntBranchFilter& filter, const Gecode::IntVarValPrint& print) {
  Posting<IntVar>(home, x, vars, ranking, filter, print).label(std::nullopt);
}

void label(Home home, const Gecode::BoolVarArgs& x,
           const Gecode::TieBreak<Gecode::BoolVarBranch>& vars, const Ranking& ranking,
           const Gecode::BoolBranchFilter& filter, const Gecode::BoolVarValPrint& print) {
  Posting<BoolVar>(home, x, vars, ranking, filter, print).label(std::nullopt);
}

void label(Home home, const Gecode::IntVarArgs& x,
           const Gecode::TieBreak<Gecode::IntVarBranch>& vars, const Ranking& ranking,
           Gecode::Rnd random, const Gecode::IntBranchFilter& filter,
           const Gecode::IntVarValPrint& print) {
  Posting<IntVar>(home, x, vars, ranking, filter, print).label(random);
}

void label(Home home, const Gecode::BoolVarArgs& x,
           const Gecode::TieBreak<Gecode::BoolVarBranch>& vars, const Ranking& ranking,
           Gecode::Rnd random, const Gecode::BoolBranchFilter& filter,
           const Gecode::BoolVarValPrint& print) {
  Posting<BoolVar>(home, x, vars, ranking, filter, print).label(random);
}

std::unordered_map<const void*, std::function<detail::RankedDomain()>> detail::posted_rankings(
    Gecode::Space& home) {
  std::unordered_map<const void*, std::function<RankedDomain()>> rankings;
  const auto add = [&](const void* x, auto rank) { rankings.emplace(x, std::move(rank)); };
  for (Gecode::Branchers all(home, Gecode::BrancherGroup::all); all(); ++all) {
    if (const auto* ints = dynamic_cast<const RankedBrancher<IntVar>*>(&all.brancher())) {
      ints->for_each_ranking(home, add);
    } else if (const auto* bools = dynamic_cast<const RankedBrancher<BoolVar>*>(&all.brancher())) {
      bools->for_each_ranking(home, add);
    }
  }
  return rankings;
}

std::optional<detail::RankedVariableSet> detail::ranked_variables(
    const Gecode::Brancher& brancher) {
  if (const auto* ints = dynamic_cast<const RankedBrancher<IntVar>*>(&brancher)) {
    const Gecode::IntVarArgs x = ints->variables();
    return RankedVariableSet{{x.begin(), x.end()}, {}, ints->exhaustive()};
  }
  if (const auto* bools = dynamic_cast<const RankedBrancher<BoolVar>*>(&brancher)) {
    const Gecode::BoolVarArgs x = bools->variables();
    return RankedVariableSet{{}, {x.begin(), x.end()}, bools->exhaustive()};
  }
  return std::nullopt;
}

void rebranch(Gecode::Space& model, const BranchingChange& change) {
  if (model.failed()) {
    return;
  }
  for (Gecode::Branchers all(model, Gecode::BrancherGroup::all); all(); ++all) {
    // Gecode lists a space's branchers as constant, whether the space is or not.
    auto& brancher = const_cast<Gecode::Brancher&>(all.brancher());
    if (brancher.group() != detail::free_group()) {
      apply<IntVar>(change, model, brancher);
      apply<BoolVar>(change, model, brancher);
    }
  }
}

}  // namespace postpone
