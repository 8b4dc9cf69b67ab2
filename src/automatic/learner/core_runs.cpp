// Core-guided search, for as long as it closes the gap.

#include <algorithm>
#include <optional>

#include "automatic/learner/course.hh"
#include "learning/cores.hh"

namespace postpone::detail {
namespace {

using namespace learning;

class CoreRuns final : public Course {
 public:
  explicit CoreRuns(const LearnerContext& context) : Course(context) {}

  Part part() const override { return Part::cores; }

  /// It goes by the share of the gap that it has closed, or would soon close at its recent pace. It
  /// fades while the bound stands still.
  double weight() const override {
    constexpr double least = 0.15;
    constexpr double most = 3;
    const auto gap = static_cast<double>(context_.ceiling() - context_.bound() + 1);
    const double soon = recent_rise_ / (recent_steps_ + 1) * static_cast<double>(context_.steps());
    const double closed =
        !cores_ ? 1 : std::max({rise_ / (rise_ + gap), std::min(soon / gap, most), least});
    const double patience = 2e6 + static_cast<double>(context_.steps()) / 8;
    return too_large_
               ? 0
               : context_.thread.weight_of(Part::cores) * closed / (1 + idle_steps_ / patience);
  }

  void start() override {
    context_.thread.count_run();
    if (cores_) {
      cores_->resume();
    }
  }

  End search(std::uint64_t steps) override try {
    if (!cores_) {
      cores_.emplace(context_.learner, context_.cost);
    }
    return cores_->search(steps);
  } catch (const TooLarge&) {
    too_large_ = true;
    return End::paused;
  }

  bool is_over(const Progress& run) const override { return too_large_ || Course::is_over(run); }

  double finish(const Result& result) override {
    rise_ += static_cast<double>(result.rise);
    recent_rise_ = 0.6 * recent_rise_ + static_cast<double>(result.rise);
    recent_steps_ = 0.6 * recent_steps_ + static_cast<double>(result.steps);
    idle_steps_ =
        result.rise > 0 ? idle_steps_ / 2 : idle_steps_ + static_cast<double>(result.steps);
    return result.gain;
  }

 private:
  std::optional<Cores> cores_;
  /// Of the bound in all its runs.
  double rise_ = 0;
  double recent_rise_ = 0;
  double recent_steps_ = 0;
  double idle_steps_ = 0;
  bool too_large_ = false;
};

}  // namespace

void add_core_runs(const LearnerContext& context, Courses& courses) {
  if (context.has_cost()) {
    courses.push_back(std::make_unique<CoreRuns>(context));
  }
}

}  // namespace postpone::detail
