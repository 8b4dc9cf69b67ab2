// Probes each Boolean of the learner at the root. A value that fails is removed, and a bound that
// both values imply holds.

#include <algorithm>
#include <unordered_map>

#include "automatic/learner/course.hh"
#include "learning/lookahead.hh"

namespace postpone::detail {
namespace {

using namespace learning;

class ProbeRuns final : public Course {
 public:
  explicit ProbeRuns(const LearnerContext& context)
      : Course(context), variables_(context.learner.trail().variables()) {}

  Part part() const override { return Part::learning; }
  double weight() const override {
    constexpr double patience = 2e6;
    return 0.2 * context_.thread.weight_of(Part::learning) /
           (1 + static_cast<double>(idle_steps_) / patience);
  }

  void start() override { found_ = false; }

  End search(std::uint64_t steps) override {
    const std::uint64_t last = context_.steps() + steps;
    Literals facts;
    {
      Lookahead lookahead(context_.learner, 50 * steps);
      while (context_.steps() < last && facts.empty() && !lookahead.is_spent()) {
        next_ = (next_ + 1) % variables_;
        ++context_.learner.store().steps;
        facts = probe(lookahead, {2 * next_});
      }
    }
    for (const Literal fact : facts) {
      solver_.deduce({fact});
      found_ = true;
    }
    return End::paused;
  }

  double finish(const Result& result) override {
    idle_steps_ = found_ ? idle_steps_ / 2 : 2 * idle_steps_ + result.steps;
    idle_steps_ = std::min(idle_steps_, 100 * context_.steps());
    return 0;
  }

 private:
  Literals probe(Lookahead& lookahead, Term x) {
    const Trail& trail = context_.learner.trail();
    Literals common;
    if (trail.upper(x) - trail.lower(x) != 1) {
      return common;
    }
    const Literal up = at_least(x, trail.upper(x));
    if (lookahead.decide(up)) {
      return {~up};
    }
    implied_.clear();
    for (int at = 0; at < trail.size(); ++at) {
      implied_.push_back({trail[at].view, trail[at].bound});
    }
    lookahead.undo_all();
    if (!lookahead.is_spent() && lookahead.decide(~up)) {
      return {up};
    }
    for (const auto [view, bound] : implied_) {
      if (const Literal both{view, std::min(bound, trail.lower(view))};
          !trail.holds_at_root(both)) {
        common.push_back(both);
      }
    }
    lookahead.undo_all();
    return common;
  }

  int variables_;
  int next_ = 0;
  Literals implied_;
  bool found_ = false;
  std::uint64_t idle_steps_ = 0;
};

}  // namespace

void add_probe_runs(const LearnerContext& context, Courses& courses) {
  courses.push_back(std::make_unique<ProbeRuns>(context));
}

}  // namespace postpone::detail
