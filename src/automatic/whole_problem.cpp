#include "automatic/whole_problem.hh"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "automatic/tactics.hh"
#include "branching/posted_rankings.hh"
#include "search/luby.hh"

namespace postpone::detail {
namespace {

using End = Tree::End;
using Scope = Tree::Scope;

/// In fails.
constexpr std::uint64_t shortest_run = 50;

/// A factor for the weight of a run that may end within a few times the effort so far.
double promise(const Tree& tree, const ThreadContext& context) {
  if (!tree.running() || tree.fails() < 100) {
    return 1;
  }
  const double left = (tree.estimate() - static_cast<double>(tree.effort())) /
                      static_cast<double>(context.effort());
  return left < 2 ? 3 : left < 30 ? 2 : 1;
}

/// Gecode's further trees are there for first solutions. A learner does better with the rest.
bool is_relieved(const ThreadContext& context) {
  return context.shared.goal == Goal::best && context.generation() > 0 && context.has_able_learner;
}

/// One run that takes the decisions in their order, and so spends nothing on choosing among them.
class Dive final : public Method {
 public:
  enum class Kind {
    plain,
    at_start,   ///< Among the solutions that have the values of AutoOptions::start.
    near_start  ///< It only tries those first.
  };

  Dive(ThreadContext& context, Kind kind) : Method(context), kind_(kind) {}

  double weight() const override {
    return !done_ && (kind_ == Kind::plain || is_starting() || tree_.owns_search()) ? 1 : 0;
  }
  bool is_starting() const override {
    return kind_ != Kind::plain && !done_ && (kind_ == Kind::at_start || !improving());
  }

  void step() override {
    constexpr std::uint64_t fails_to_complete = 1000;
    const Values& start = context_.shared.options.start;
    context_.work_for(kind_ == Kind::plain ? Part::restarts : Part::received);
    if (!tree_.running() && kind_ == Kind::at_start) {
      tree_.start_rebuilding({context_.draft().values, context_.declared().greatest_cost()},
                             fails_to_complete);
    } else if (!tree_.running()) {
      Tactic tactic{Tactic::Order::hinted};
      tactic.hint = &start;
      tree_.start_run(context_.open_better(), Scope::whole, tactic,
                      kind_ == Kind::plain ? 1 : fails_to_complete);
    }
    const End end = tree_.advance();
    done_ = end != End::paused && !(end == End::solution && tree_.owns_search());
    if (done_) {
      tree_.end_run();
    }
  }

 private:
  Kind kind_;
  bool done_ = false;
};

class ModelSearch final : public Method {
 public:
  explicit ModelSearch(ThreadContext& context) : Method(context) {}

  double weight() const override {
    // It lists the solutions under LDSB even if the options leave it out.
    const double usual = std::max(context_.weight_of(Part::model), 0.1);
    return spent_ ? 0 : is_trusted() ? trusted_model_weight : promise(tree_, context_) * usual;
  }

  /// The branchers of a C++ model were written for it, and often finish it within a second. `-f`
  /// says that those of a MiniZinc model are not to be relied on.
  bool is_trusted() const override {
    constexpr double at_first = 5e6;
    constexpr double a_second = 25e6;
    const auto effort = static_cast<double>(context_.reports().at(Part::model).effort);
    if (!context_.shared.learning.reads || spent_ || !tree_.running() || effort > a_second) {
      return false;
    }
    // A first solution may lie early in a tree that is too large to exhaust.
    const double hopeless = improving() ? 1e9 : 1e14;
    return tree_.estimate() < (effort < at_first ? hopeless : a_second);
  }

  void step() override {
    context_.work_for(Part::model);
    if (!tree_.running()) {
      const auto& restarts = context_.shared.options.restarts;
      Tactic tactic;
      tactic.hint = &context_.shared.options.start;
      tree_.start_run(context_.open_better(), Scope::whole, tactic,
                      restarts ? std::max<std::uint64_t>(restarts(), 1) : Tree::no_cutoff);
    }
    const End end = tree_.advance();
    spent_ = end == End::spent;
    if (end == End::cut_off && lists_representatives()) {
      tree_.extend(Tree::no_cutoff);
    } else if (end == End::cut_off) {
      tree_.end_run();
    }
  }

 private:
  bool lists_representatives() {
    return context_.shared.goal == Goal::all && tree_.guide().met_symmetry_breaking;
  }

  bool spent_ = false;
};

class DiscrepancySearch final : public Method {
 public:
  explicit DiscrepancySearch(ThreadContext& context)
      : Method(context, Strategy::lds),
        is_ranked_(context.has_suggestion() || !posted_rankings(context.root()).empty()) {}

  double weight() const override {
    return spent_ || (is_relieved(context_) && !is_ranked_) ? 0
           : context_.has_suggestion()                      ? entry_of(Part::discrepancy).searching
                                                            : context_.weight_of(Part::discrepancy);
  }

  void step() override {
    context_.work_for(Part::discrepancy);
    if (!tree_.running()) {
      Tactic tactic;
      tactic.suggestion = true;
      tree_.start_run(context_.open_better(), Scope::whole, tactic);
    }
    spent_ = tree_.advance() == End::spent;
  }

 private:
  /// A ranking keeps it useful.
  bool is_ranked_;
  bool spent_ = false;
};

/// Its cutoffs grow without limit, which makes the whole search complete.
class Restarts final : public Method {
 public:
  explicit Restarts(ThreadContext& context) : Method(context), tactics_(context) {}

  double weight() const override {
    return spent_ || is_relieved(context_) ? 0 : context_.weight_of(Part::restarts);
  }

  void step() override {
    context_.work_for(Part::restarts);
    if (!tree_.running()) {
      tactic_ = tactics_.next();
      gain_ = 0;
      tree_.guide().keep_deepest(!improving());
      tree_.start_run(context_.open_better(), Scope::whole, tactics_.tactic(tactic_),
                      shortest_run * luby_.next());
    }
    const double before = context_.gain();
    const End end = tree_.advance();
    gain_ += context_.gain() - before;
    spent_ = end == End::spent;
    if (end == End::cut_off) {
      tactics_.record(tactic_, tree_, gain_);
      if (!improving()) {
        tactics_.keep_deepest(tree_.guide().deepest());
      }
      tree_.end_run();
    }
  }

 private:
  Tactics tactics_;
  Luby luby_;
  std::size_t tactic_ = 0;
  double gain_ = 0;
  bool spent_ = false;
};

}  // namespace

std::unique_ptr<Method> make_dive_at_start(ThreadContext& context) {
  return std::make_unique<Dive>(context, Dive::Kind::at_start);
}

std::unique_ptr<Method> make_dive_near_start(ThreadContext& context) {
  return std::make_unique<Dive>(context, Dive::Kind::near_start);
}

std::unique_ptr<Method> make_plain_dive(ThreadContext& context) {
  return std::make_unique<Dive>(context, Dive::Kind::plain);
}

std::unique_ptr<Method> make_model_search(ThreadContext& context) {
  return std::make_unique<ModelSearch>(context);
}

std::unique_ptr<Method> make_discrepancy_search(ThreadContext& context) {
  return std::make_unique<DiscrepancySearch>(context);
}

std::unique_ptr<Method> make_restarts(ThreadContext& context) {
  return std::make_unique<Restarts>(context);
}

}  // namespace postpone::detail
