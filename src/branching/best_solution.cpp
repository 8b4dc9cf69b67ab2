#include "branching/best_solution.hh"

#include <postpone/branch.hh>

#include <typeinfo>

#include "branching/bookkeeper.hh"
#include "branching/per_thread_ptr.hh"

namespace postpone {
namespace {

using detail::BestSolution;
using Gecode::Space;

/// Carries a brancher's variables into the solutions, from which Gecode deletes all branchers. It
/// subscribes to nothing, and so never runs.
template <class View>
class Follower final : public Gecode::Propagator, public detail::Bookkeeper {
 public:
  template <class Args>
  static std::shared_ptr<const BestSolution> post(Gecode::Home home, const Args& x) {
    const auto best = std::make_shared<BestSolution>(x.size());
    new (home) Follower(home, Gecode::ViewArray<View>(home, x), best);
    return best;
  }

  static void record(const Gecode::Propagator& any) {
    if (typeid(any) == typeid(Follower)) {
      const auto& follower = static_cast<const Follower&>(any);
      (*follower.best_)->record(follower.x_);
    }
  }

  Gecode::Actor* copy(Space& home) override { return new (home) Follower(home, *this); }

  std::size_t dispose(Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    best_.release();
    Propagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::PropCost cost(const Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }
  void reschedule(Space& /*home*/) override {}
  Gecode::ExecStatus propagate(Space&, const Gecode::ModEventDelta&) override {
    return Gecode::ES_FIX;
  }

 private:
  Follower(Gecode::Home home, const Gecode::ViewArray<View>& x,
           const std::shared_ptr<BestSolution>& best)
      : Propagator(home), x_(x), best_(best) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  Follower(Space& home, Follower& other) : Propagator(home, other), best_(other.best_) {
    x_.update(home, other.x_);
  }

  Gecode::ViewArray<View> x_;
  detail::PerThreadPtr<std::shared_ptr<BestSolution>> best_;
};

}  // namespace

std::shared_ptr<const BestSolution> detail::follow_best_solution(Gecode::Home home,
                                                                 const Gecode::IntVarArgs& x) {
  return Follower<Gecode::Int::IntView>::post(home, x);
}

std::shared_ptr<const BestSolution> detail::follow_best_solution(Gecode::Home home,
                                                                 const Gecode::BoolVarArgs& x) {
  return Follower<Gecode::Int::BoolView>::post(home, x);
}

void note_best(const Space& solution) {
  for (Gecode::Propagators all(solution, Gecode::PropagatorGroup::all); all(); ++all) {
    Follower<Gecode::Int::IntView>::record(all.propagator());
    Follower<Gecode::Int::BoolView>::record(all.propagator());
  }
}

}  // namespace postpone
