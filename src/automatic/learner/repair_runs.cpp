// Repairs values that are nearly a solution. That is postponing: each decision has the group of its
// old value, until a core names it.

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "automatic/learner/course.hh"
#include "learning/lookahead.hh"

namespace postpone::detail {
namespace {

using namespace learning;

using Valued = std::vector<std::pair<Term, int>>;

Literals literals_of(const Valued& values) {
  Literals literals;
  for (const auto& [x, value] : values) {
    literals.insert(literals.end(), {at_least(x, value), at_most(x, value)});
  }
  return literals;
}

class RepairRuns final : public Course {
 public:
  explicit RepairRuns(const LearnerContext& context)
      : Course(context), selector_(solver_.new_selector()) {}

  Part part() const override { return source_; }

  double weight() const override {
    const ThreadContext& thread = context_.thread;
    const bool has_work = !kept_.empty() || drafts_ != thread.draft().number;
    return has_work && thread.generation() == 0 ? 0.2 * thread.weight_of(Part::learning) : 0;
  }

  bool is_urgent() const override {
    constexpr std::uint64_t most_steps = 100'000'000;
    const Part source = kept_.empty() ? context_.thread.draft().source : source_;
    return weight() > 0 && source == Part::received && steps_ < most_steps;
  }

  void start() override {
    if (kept_.empty()) {
      take(context_.thread.draft());
    }
    pose();
  }

  End search(std::uint64_t steps) override {
    const End end = solver_.search(steps);
    if (end == End::refuted) {
      widen(shrink(context_.learner, solver_.core().literals));
    } else if (end == End::paused && context_.conflicts() >= last_conflict_) {
      context_.thread.random.shuffle(kept_);
      kept_.resize(kept_.size() * 4 / 5);
    } else {
      return end;
    }
    pose();
    return End::paused;
  }

  bool is_over(const Progress& run) const override {
    return Course::is_over(run) || kept_.empty() || context_.thread.generation() > 0;
  }

  double finish(const Result& result) override {
    steps_ += result.steps;
    return 0;
  }

 private:
  void take(const Draft& draft) {
    drafts_ = draft.number;
    source_ = draft.source;
    context_.thread.work_for(source_);
    context_.thread.count_run();
    kept_ = context_.valued(draft.values);
    named_.clear();
    solver_.prefer(kept_);
  }

  void pose() {
    constexpr std::uint64_t conflicts = 200;
    last_conflict_ = context_.conflicts() + conflicts;
    selector_ = solver_.renew(selector_);
    solver_.assume(Assumptions{selector_, literals_of(kept_), /*exact=*/true});
    // Not all that a core has named need change.
    solver_.try_first(literals_of({named_.rbegin(), named_.rend()}));
  }

  void widen(const Literals& core) {
    std::set<int> named;
    for (const Literal literal : core) {
      named.insert(variable_of(literal.view));
    }
    const auto first = std::stable_partition(kept_.begin(), kept_.end(), [&](const auto& any) {
      return named.count(variable_of(any.first.view)) == 0;
    });
    named_.insert(named_.end(), first, kept_.end());
    kept_.erase(first, kept_.end());
  }

  Literal selector_;
  /// The decisions that still have their old values, and those that cores have named.
  Valued kept_;
  Valued named_;
  /// Of the last draft that it has taken.
  unsigned int drafts_ = 0;
  Part source_ = Part::received;
  std::uint64_t last_conflict_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace

void add_repair_runs(const LearnerContext& context, Courses& courses) {
  courses.push_back(std::make_unique<RepairRuns>(context));
}

}  // namespace postpone::detail
