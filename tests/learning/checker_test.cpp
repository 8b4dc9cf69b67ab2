// The checking mode catches each kind of fault that is planted here.

#include <gmock/gmock.h>

#include <memory>

#include "learning/box.hh"
#include "learning/solver.hh"

namespace postpone::learning {
namespace {

enum class Fault { none, too_strong, too_few_reasons, false_reason };

/// `x < y`
class Less final : public Propagator {
 public:
  Less(Term x, Term y, Fault fault) : Propagator(Cost::low), x_(x), y_(y), fault_(fault) {}

  void subscribe(Store& store) override { store.subscribe(*this, x_.view); }

  bool propagate(Store& store) override {
    const Wide least = store.trail().lower(x_);
    Literals reasons{at_least(x_, least + (fault_ == Fault::false_reason ? 1 : 0))};
    if (fault_ == Fault::too_few_reasons) {
      reasons.clear();
    }
    return store.set(at_least(y_, least + (fault_ == Fault::too_strong ? 2 : 1)), reasons);
  }

  bool is_violated(const Box& box) const override { return box.lower(x_) >= box.upper(y_); }

 private:
  Term x_;
  Term y_;
  Fault fault_;
};

auto unsound(const char* cause) {
  return testing::ThrowsMessage<Unsound>(testing::HasSubstr(cause));
}

void propagate_with(Fault fault) {
  Store store;
  store.check();
  const Term x{store.add_variable(0, 9)};
  const Term y{store.add_variable(0, 9)};
  store.add(std::make_unique<Less>(x, y, fault));
  store.close();
  store.propagate(1000);
  store.decide(at_least(x, 5));
  store.propagate(1000);
  EXPECT_EQ(store.trail().lower(y), 6);
}

TEST(Checker, ReplaysEachExplanationAgainstItsConstraint) {
  propagate_with(Fault::none);
  EXPECT_THAT([] { propagate_with(Fault::too_strong); }, unsound("does not follow"));
  EXPECT_THAT([] { propagate_with(Fault::too_few_reasons); }, unsound("does not follow"));
  EXPECT_THAT([] { propagate_with(Fault::false_reason); }, unsound("did not hold"));
}

TEST(Checker, HoldsEachClauseAgainstAKnownSolution) {
  Store store;
  store.check();
  const Term x{store.add_variable(0, 9)};
  const Term y{store.add_variable(0, 9)};
  store.close();
  Checker& checker = *store.checker();
  checker.know({0, 3, 4});
  checker.check_learnt({at_most(x, 3), at_least(y, 5)});
  const Literals cut{at_most(x, 2), at_least(y, 5)};
  EXPECT_THAT([&] { checker.check_learnt(cut); }, unsound("a learnt clause cuts off"));
  EXPECT_THAT([&] { checker.check_exhausted(); }, unsound("missed a solution"));
  store.add_clause(cut);
  EXPECT_THAT([&] { checker.check_reduction(); }, unsound("a clause cuts off"));
  checker.require(cut);
  checker.check_exhausted();
}

}  // namespace
}  // namespace postpone::learning
