#include <postpone/subproblem.hh>

#include <memory>
#include <ostream>
#include <typeinfo>
#include <utility>
#include <vector>

#include "branching/entry_choice.hh"
#include "branching/free_group.hh"
#include "branching/overseer.hh"
#include "branching/solver_host.hh"
#include "branching/variables.hh"

namespace postpone {
namespace {

using detail::EntryChoice;
using detail::SolverHost;
using Gecode::Space;
using Rows = std::vector<std::vector<int>>;
using Step = EntryChoice::Step;

/// The solutions answered on a path, newest first. Clones share the tail.
struct Answered {
  std::vector<int> values;
  std::shared_ptr<const Answered> before;
};

class Question final : public Subproblem {
 public:
  template <class View>
  Question(const Space& home, const Gecode::ViewArray<View>& x, const Answered* answered,
           SolverHost* host)
      : home_(home), host_(host), domains_(x.size()) {
    for (int i = 0; i < x.size(); ++i) {
      detail::read_domain(x[i], domains_[i]);
    }
    for (; answered != nullptr; answered = answered->before.get()) {
      earlier_.insert(earlier_.begin(), answered->values);
    }
    if (host_ != nullptr) {
      host_->solver_starts();
    }
  }

  ~Question() override {
    if (host_ != nullptr) {
      host_->solver_ends();
    }
  }

  Question(const Question&) = delete;
  Question& operator=(const Question&) = delete;

  const Space& home() const override { return home_; }
  const Rows& domains() const override { return domains_; }
  const Rows& earlier() const override { return earlier_; }

  bool stop_requested() const override {
    interrupted_ = interrupted_ || (host_ != nullptr && host_->stop_requested());
    return interrupted_;
  }

  /// Whether the solver has been told to stop, and so has not given up of its own accord.
  bool interrupted() const { return interrupted_; }

 private:
  const Space& home_;
  SolverHost* host_;
  Rows domains_;
  Rows earlier_;
  mutable bool interrupted_ = false;
};

/// Stands between the branchers above a sub-problem and those inside it. Being a brancher, it
/// brings the solver to any engine.
template <class Var>
class EntryBrancher final : public Gecode::Brancher {
 public:
  using Kind = detail::Kind<Var>;

  EntryBrancher(Gecode::Home home, const typename Kind::Args& x, const SubproblemSolver& solver,
                OnGiveUp on_give_up)
      : Brancher(home),
        x_(home, x),
        solver_(solver ? std::make_shared<const SubproblemSolver>(solver) : nullptr),
        give_up_(solver && on_give_up == OnGiveUp::skip ? Step::skipped : Step::search) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  EntryBrancher(Space& home, EntryBrancher& other)
      : Brancher(home, other),
        solver_(other.solver_),
        answered_(other.answered_),
        give_up_(other.give_up_),
        passed_(other.passed_) {
    x_.update(home, other.x_);
  }

  Gecode::Actor* copy(Space& home) override { return new (home) EntryBrancher(home, *this); }

  std::size_t dispose(Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    solver_.reset();
    answered_.reset();
    Brancher::dispose(home);
    return sizeof(*this);
  }

  /// For this space's next choice. A clone has no host.
  void set_host(SolverHost& host) const { host_ = &host; }

  bool status(const Space& /*home*/) const override { return !passed_ && !x_.assigned(); }

  const Gecode::Choice* choice(Space& home) override {
    const unsigned int size = answered_ ? 0 : unassigned();
    if (!solver_) {
      return new EntryChoice(*this, Step::search, size);
    }
    const Question question(home, x_, answered_.get(), std::exchange(host_, nullptr));
    const Answer answer = (*solver_)(question);
    if (answer.kind() == Answer::Kind::none) {
      return new EntryChoice(*this, Step::refuted, size);
    }
    if (answer.kind() != Answer::Kind::gave_up) {
      const Step step =
          answer.kind() == Answer::Kind::solution ? Step::solution : Step::final_solution;
      auto choice = std::make_unique<const EntryChoice>(*this, step, size, answer.values());
      if (holds(home, *choice)) {
        return choice.release();
      }
    }
    return question.interrupted() ? new EntryChoice(*this, Step::ask_again, 0)
                                  : new EntryChoice(*this, give_up_, size);
  }

  const Gecode::Choice* choice(const Space& /*home*/, Gecode::Archive& archive) override {
    return EntryChoice::restore(*this, archive);
  }

  Gecode::ExecStatus commit(Space& home, const Gecode::Choice& choice,
                            unsigned int alternative) override {
    const auto& entry = static_cast<const EntryChoice&>(choice);
    switch (entry.step()) {
      case Step::search:
        passed_ = true;
        return Gecode::ES_OK;
      case Step::ask_again:
        return Gecode::ES_OK;
      case Step::solution:
      case Step::final_solution:
        return alternative == 0 ? assign(home, entry.values()) : exclude(home, entry.values());
      case Step::refuted:
      case Step::skipped:
        break;
    }
    return Gecode::ES_FAILED;
  }

  void print(const Space& /*home*/, const Gecode::Choice& choice, unsigned int alternative,
             std::ostream& out) const override {
    switch (static_cast<const EntryChoice&>(choice).step()) {
      case Step::search:
        out << "sub-problem";
        break;
      case Step::ask_again:
        out << "sub-problem: solver interrupted";
        break;
      case Step::refuted:
        out << "sub-problem: refuted by its solver";
        break;
      case Step::skipped:
        out << "sub-problem: skipped";
        break;
      case Step::solution:
      case Step::final_solution:
        out << (alternative == 0 ? "sub-problem: its solver's solution" : "sub-problem: the rest");
        break;
    }
  }

 private:
  unsigned int unassigned() const {
    unsigned int count = 0;
    for (const auto& view : x_) {
      count += view.assigned() ? 0 : 1;
    }
    return count;
  }

  /// Whether propagation accepts the solution in `choice`.
  static bool holds(const Space& home, const EntryChoice& choice) {
    const std::unique_ptr<Space> trial(home.clone());
    trial->commit(choice, 0);
    Gecode::StatusStatistics unused;
    return trial->status(unused) != Gecode::SS_FAILED;
  }

  Gecode::ExecStatus assign(Space& home, const std::vector<int>& values) {
    if (values.size() != static_cast<std::size_t>(x_.size())) {
      return Gecode::ES_FAILED;
    }
    for (int i = 0; i < x_.size(); ++i) {
      if (Gecode::me_failed(x_[i].eq(home, values[i]))) {
        return Gecode::ES_FAILED;
      }
    }
    return Gecode::ES_OK;
  }

  Gecode::ExecStatus exclude(Space& home, const std::vector<int>& values) {
    answered_ = std::make_shared<const Answered>(Answered{values, answered_});
    typename Kind::Args x(x_.size());
    for (int i = 0; i < x_.size(); ++i) {
      x[i] = Var(x_[i]);
    }
    Gecode::rel(home, x, Gecode::IRT_NQ, Gecode::IntArgs(values.begin(), values.end()));
    return home.failed() ? Gecode::ES_FAILED : Gecode::ES_OK;
  }

  Gecode::ViewArray<typename Kind::View> x_;
  std::shared_ptr<const SubproblemSolver> solver_;
  std::shared_ptr<const Answered> answered_;
  mutable SolverHost* host_ = nullptr;
  Step give_up_;
  bool passed_ = false;
};

template <class Var>
Gecode::Home post_entry(Gecode::Home home, const typename detail::Kind<Var>::Args& x,
                        const SubproblemSolver& solver, OnGiveUp on_give_up) {
  if (!home.failed()) {
    new (home) EntryBrancher<Var>(home, x, solver, on_give_up);
  }
  return cost_free(home);
}

/// Gecode lists a space's branchers as constant, whether the space is or not.
Gecode::Brancher& listed(const Gecode::Branchers& all) {
  return const_cast<Gecode::Brancher&>(all.brancher());
}

/// The choice of the first of the model's branchers that has one, or else that of the overseer.
const Gecode::Choice* overseen_choice(Space& home, detail::Overseer& overseer) {
  bool passed = false;
  for (Gecode::Branchers all(home, Gecode::BrancherGroup::all); all(); ++all) {
    Gecode::Brancher& brancher = listed(all);
    if (&brancher == &overseer) {
      passed = true;
    } else if (brancher.status(home)) {
      detail::ChoicePtr choice(passed ? brancher.choice(home) : home.choice());
      // Under a propagator that is not monotonic, `home` may have passed it over, and deleted it.
      const bool chose =
          passed || &Gecode::Branchers(home, Gecode::BrancherGroup::all).brancher() == &brancher;
      return (chose ? overseer.review(brancher, std::move(choice)) : std::move(choice)).release();
    }
  }
  return home.choice();
}

}  // namespace

const Gecode::Choice* detail::hosted_choice(Space& home, SolverHost& host) {
  using OnInts = EntryBrancher<Gecode::IntVar>;
  using OnBools = EntryBrancher<Gecode::BoolVar>;
  const Gecode::BrancherGroup mark = Overseer::mark();
  const Gecode::BrancherGroup favoured = Overseer::favoured();
  Overseer* overseer = nullptr;
  Gecode::Brancher* first = nullptr;
  for (Gecode::Branchers all(home, Gecode::BrancherGroup::all); all(); ++all) {
    Gecode::Brancher& brancher = listed(all);
    if (brancher.group() == mark) {
      overseer = static_cast<Overseer*>(&brancher);
      if (overseer->leads()) {
        return overseer->choice(home);
      }
    } else if (first == nullptr && brancher.group() == favoured && brancher.status(home)) {
      first = &brancher;
    }
    if (typeid(OnInts) == typeid(brancher)) {
      static_cast<const OnInts&>(brancher).set_host(host);
    } else if (typeid(OnBools) == typeid(brancher)) {
      static_cast<const OnBools&>(brancher).set_host(host);
    }
  }
  if (overseer == nullptr) {
    return home.choice();
  }
  return first != nullptr ? first->choice(home) : overseen_choice(home, *overseer);
}

Gecode::Home subproblem(Gecode::Home home, const Gecode::IntVarArgs& x,
                        const SubproblemSolver& solver, OnGiveUp on_give_up) {
  return post_entry<Gecode::IntVar>(home, x, solver, on_give_up);
}

Gecode::Home subproblem(Gecode::Home home, const Gecode::BoolVarArgs& x,
                        const SubproblemSolver& solver, OnGiveUp on_give_up) {
  return post_entry<Gecode::BoolVar>(home, x, solver, on_give_up);
}

Gecode::Home cost_free(Gecode::Home home) { return home(detail::free_group()); }

}  // namespace postpone
