#include "automatic/rule_brancher.hh"

#include <postpone/automatic.hh>

#include <cstddef>

namespace postpone {
namespace detail {
namespace {

using namespace Gecode;

BrancherGroup mark() {
  static const BrancherGroup group;
  return group;
}

/// Its one choice has one alternative, which makes all the rules true.
class RuleBrancher final : public Brancher {
 public:
  RuleBrancher(Space& home, const BoolVarArgs& all) : Brancher(home(mark())), rules(home, all) {}
  RuleBrancher(Space& home, RuleBrancher& other) : Brancher(home, other), done_(other.done_) {
    rules.update(home, other.rules);
  }

  Actor* copy(Space& home) override { return new (home) RuleBrancher(home, *this); }
  std::size_t dispose(Space& home) override {
    Brancher::dispose(home);
    return sizeof(*this);
  }

  bool status(const Space& /*home*/) const override { return !done_; }
  const Choice* choice(Space& /*home*/) override { return new Enforce(*this); }
  const Choice* choice(const Space& /*home*/, Archive& /*archive*/) override {
    return new Enforce(*this);
  }

  ExecStatus commit(Space& home, const Choice& /*choice*/, unsigned int /*alternative*/) override {
    done_ = true;
    for (Int::BoolView rule : rules) {
      GECODE_ME_CHECK(rule.one(home));
    }
    return ES_OK;
  }

  ViewArray<Int::BoolView> rules;

 private:
  struct Enforce final : Choice {
    explicit Enforce(const Brancher& brancher) : Choice(brancher, 1) {}
  };

  bool done_ = false;
};

}  // namespace

BoolVarArgs rules_in(const Space& home) {
  BoolVarArgs all;
  for (Branchers each(home, mark()); each(); ++each) {
    for (const Int::BoolView rule : static_cast<const RuleBrancher&>(each.brancher()).rules) {
      all << BoolVar(rule);
    }
  }
  return all;
}

BoolVarArgs take_rules(Space& home) {
  const BoolVarArgs all = rules_in(home);
  if (all.size() > 0) {
    mark().kill(home);
  }
  return all;
}

}  // namespace detail

void assume(Gecode::Home home, const Gecode::BoolVarArgs& rules) {
  if (!home.failed() && rules.size() > 0) {
    new (home) detail::RuleBrancher(home, rules);
  }
}

}  // namespace postpone
