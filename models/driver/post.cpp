#include "driver/post.hh"

#include <postpone/automatic.hh>
#include <postpone/branch.hh>
#include <postpone/detail/seed.hh>

namespace postpone::driver {
namespace {

/// The decay of Gecode's own examples and FlatZinc interpreter.
constexpr double afc_decay = 0.99;

void post_stock(Gecode::Home home, const Gecode::IntVarArgs& x) {
  Gecode::branch(home, x, Gecode::INT_VAR_AFC_SIZE_MAX(afc_decay), Gecode::INT_VAL_MIN());
}

void post_stock(Gecode::Home home, const Gecode::BoolVarArgs& x) {
  Gecode::branch(home, x, Gecode::BOOL_VAR_AFC_MAX(afc_decay), Gecode::BOOL_VAL_MIN());
}

template <class Args, class Vars>
void post(Gecode::Home home, const Args& x, const Vars& vars, const Ranking& ranking,
          const Run& run, const SubproblemSolver& solver) {
  const Ranking as_given = run.method.ties.applied_to(ranking);
  const Ranking tied = run.method.branching == Branching::safe ? as_given.safe() : as_given;
  if (run.method.search == automatic_engine()) {
    decisions(home, x);
  }
  switch (run.method.branching) {
    case Branching::partition:
    case Branching::safe:
      if (solver) {
        partition(home, x, vars, tied);
        label(subproblem(home, x, solver), x, vars, ranking);
      } else {
        branch(home, x, vars, tied);
      }
      break;
    case Branching::label:
      label(home, x, vars, tied);
      break;
    case Branching::label_random:
      label(home, x, vars, tied, detail::rnd_from(run.seed));
      break;
    case Branching::gecode:
      post_stock(home, x);
      break;
  }
}

}  // namespace

void post_branching(Gecode::Home home, const Gecode::IntVarArgs& x,
                    const Gecode::TieBreak<Gecode::IntVarBranch>& vars, const Ranking& ranking,
                    const Run& run, const SubproblemSolver& solver) {
  post(home, x, vars, ranking, run, solver);
}

void post_branching(Gecode::Home home, const Gecode::BoolVarArgs& x,
                    const Gecode::TieBreak<Gecode::BoolVarBranch>& vars, const Ranking& ranking,
                    const Run& run, const SubproblemSolver& solver) {
  post(home, x, vars, ranking, run, solver);
}

}  // namespace postpone::driver
