#include "automatic/watchdog.hh"

#include <gecode/int.hh>

#include <type_traits>

#include "automatic/declared.hh"

namespace postpone::detail {
namespace {

using Gecode::Space;
using Gecode::Int::IntView;

/// To creep over fewer values takes a few hundredths of a second.
constexpr unsigned int wide_domain = 1U << 20U;

/// A solution outlives its search, so the propagator holds no pointer to the watchdog.
thread_local Watchdog* on_duty = nullptr;

class Watch final : public Gecode::NaryPropagator<IntView, Gecode::Int::PC_INT_BND>,
                    public Bookkeeper {
 public:
  Watch(Space& home, Gecode::ViewArray<IntView>& wide) : NaryPropagator(Gecode::Home(home), wide) {}
  Watch(Space& home, Watch& other) : NaryPropagator(home, other) {}

  Gecode::Actor* copy(Space& home) override { return new (home) Watch(home, *this); }

  /// The lowest, or the propagators that creep would always go first.
  Gecode::PropCost cost(const Space& /*home*/, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }

  Gecode::ExecStatus propagate(Space& /*home*/, const Gecode::ModEventDelta&) override {
    return on_duty == nullptr || on_duty->tolerates_change() ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }
};

}  // namespace

void Watchdog::post(Space& root) {
  const Declared& declared = Declared::in(root);
  Gecode::IntVarArgs wide;
  const auto consider = [&](auto x) {
    if constexpr (std::is_same_v<decltype(x), IntView>) {
      if (domain_size(Gecode::IntVar(x)) > wide_domain) {
        wide << Gecode::IntVar(x);
      }
    }
  };
  for (int position = 0; position < declared.size(); ++position) {
    declared[position].visit(consider);
  }
  if (declared.sign() != 0) {
    consider(IntView(declared.objective()));
  }
  if (wide.size() > 0) {
    Gecode::ViewArray<IntView> views(root, wide);
    new (root) Watch(root, views);
  }
}

Watchdog::Duty::Duty(Watchdog& watchdog) : outer_(std::exchange(on_duty, &watchdog)) {}

Watchdog::Duty::~Duty() { on_duty = outer_; }

}  // namespace postpone::detail
