// Clause learning on the whole problem, with no relaxation.

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "automatic/learner/course.hh"
#include "automatic/learner/stride.hh"
#include "learning/model_order.hh"
#include "reading/branchers.hh"

namespace postpone::detail {
namespace {

using namespace learning;

/// Those of the model's first branchers that choose in a way that the learner can copy.
ModelOrder order_of(const LearnerContext& context) {
  const Declared& declared = context.thread.declared();
  std::unordered_map<Variable, int, Variable::Hash> numbers;
  for (int position = 0; position < declared.decisions(); ++position) {
    numbers.emplace(declared[position], context.learner.formula().declared[position]);
  }
  ModelOrder order;
  for (Gecode::Branchers all(context.thread.root(), Gecode::BrancherGroup::all); all(); ++all) {
    const std::optional<reading::Branching> branching = reading::read_brancher(all.brancher());
    if (!branching) {
      continue;
    }
    if (!branching->selection) {
      break;
    }
    std::vector<int> variables;
    for (const Variable& x : branching->variables) {
      if (const auto found = numbers.find(x); found != numbers.end()) {
        variables.push_back(found->second);
      }
    }
    if (!variables.empty()) {
      order.add(context.learner, variables, *branching->selection);
    }
  }
  return order;
}

class PlainRuns final : public Course {
 public:
  PlainRuns(const LearnerContext& context, ModelOrder order)
      : Course(context), order_(std::move(order)) {}

  Part part() const override { return Part::learning; }
  /// Once there is a solution, it is of little use where a conflict takes milliseconds.
  double weight() const override {
    constexpr double slow = 200'000;
    const bool improving = context_.thread.generation() > 0;
    const double ordered = improving ? 0.15 : 0.5;
    const double pace = static_cast<double>(steps_) / static_cast<double>(all_conflicts_ + 100);
    return context_.thread.weight_of(Part::learning) * (order_.empty() ? 1 : ordered) /
           (improving ? std::min(1 + pace / slow, 8.0) : 1);
  }

  void start() override {
    solver_.consult(order_.empty() ? nullptr : &order_);
    order_.backtrack(0);
    ceiling_.reset();
  }

  End search(std::uint64_t steps) override {
    const bool improving = context_.has_cost() && context_.thread.generation() > 0;
    if (improving && ceiling_ != context_.ceiling()) {
      ceiling_ = context_.ceiling();
      solver_.aim(at_most(context_.cost, stride_.aim(context_.bound(), *ceiling_)));
      conflicts_ = 0;
    }
    const std::uint64_t before = context_.conflicts();
    const End end = solver_.search(steps);
    conflicts_ += context_.conflicts() - before;
    all_conflicts_ += context_.conflicts() - before;
    if (end == End::solution && conflicts_ <= Stride::patience) {
      stride_.lengthen();
    } else if (end == End::missed || (stride_.asks_for_more() && conflicts_ > Stride::patience)) {
      stride_.shorten();
      ceiling_.reset();
    }
    return end == End::missed ? End::paused : end;
  }

  double finish(const Result& result) override {
    steps_ += result.steps;
    return result.gain;
  }

 private:
  ModelOrder order_;
  Stride stride_;
  /// As it was when the aim was set, and the conflicts since.
  std::optional<Wide> ceiling_;
  std::uint64_t conflicts_ = 0;
  /// Of all its runs.
  std::uint64_t steps_ = 0;
  std::uint64_t all_conflicts_ = 0;
};

}  // namespace

void add_plain_runs(const LearnerContext& context, Courses& courses) {
  courses.push_back(std::make_unique<PlainRuns>(context, ModelOrder()));
  if (ModelOrder order = order_of(context); !order.empty()) {
    courses.push_back(std::make_unique<PlainRuns>(context, std::move(order)));
  }
}

}  // namespace postpone::detail
