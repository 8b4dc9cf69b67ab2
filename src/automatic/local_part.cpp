#include "automatic/local_part.hh"

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "local/search.hh"

namespace postpone::detail {
namespace {

class LocalSearch final : public Method {
 public:
  explicit LocalSearch(ThreadContext& context)
      : Method(context), formula_(*context.shared.learning.formula) {}

  /// It is quick where it suits the model, so its claim fades while it finds nothing.
  double weight() const override {
    const double patience = 3e6 + 200 * static_cast<double>(context_.root_size());
    // Its gains on a large model show only when a solution is rebuilt, which is seldom.
    const bool leads =
        context_.is_large() && !retired_ && unbuilt_ && search_->best_cost() < context_.best().cost;
    const double usual = context_.weight_of(Part::local) * (leads || context_.is_huge() ? 20 : 1);
    return retired_ ? 0 : usual / (1 + static_cast<double>(idle_steps_) / patience);
  }

  bool clones() const override { return false; }

  void step() override {
    context_.work_for(Part::local);
    if (tree_.running()) {
      rebuild();
    } else if (search_) {
      search();
    } else {
      prepare();
    }
    if (retired_) {
      search_.reset();
      network_.reset();
    }
  }

 private:
  local::Search::Start start_at(const Values& values) const {
    local::Search::Start start(formula_.domains.size());
    for (std::size_t position = 0; position < std::min(values.size(), formula_.declared.size());
         ++position) {
      if (values[position] != no_value) {
        start[formula_.declared[position]] = values[position];
      }
    }
    return start;
  }

  Values declared_in(const local::Values& all) const {
    Values values;
    for (const int variable : formula_.declared) {
      values.push_back(static_cast<int>(all[variable]));
    }
    return values;
  }

  void prepare() {
    constexpr std::uint64_t steps_a_constraint = 40;
    context_.count_run();
    context_.charge_steps(steps_a_constraint * formula_.constraints.size());
    network_ = local::network_of(formula_);
    retired_ = !network_;
    if (network_) {
      const int sign = context_.has_objective() ? context_.declared().sign() : 0;
      search_.emplace(*network_, local::Objective{formula_.objective.value_or(0), sign},
                      start_at(context_.shared.options.start), context_.random);
    }
  }

  void search() {
    constexpr std::uint64_t steps_at_once = 20'000;
    retired_ = improving() && !context_.has_objective();
    if (retired_) {
      return;
    }
    // It goes on from its own values first, which may hold a short tour.
    if (improving()) {
      search_->beat(context_.best().cost);
    }
    if (improving() && steps_ > 0 && generation_ != context_.generation() && !unbuilt_) {
      generation_ = context_.generation();
      search_->move_to(start_at(context_.best_in_full()));
    }
    const bool found = search_->search(steps_at_once);
    const std::uint64_t steps = search_->state().steps - steps_;
    steps_ += steps;
    context_.charge_steps(steps);
    idle_steps_ = found ? idle_steps_ / 2 : idle_steps_ + steps;
    unbuilt_ = unbuilt_ || found;
    // To rebuild a solution takes as long as the model is large.
    const std::uint64_t rebuilding = 40 * context_.root_size();
    if (unbuilt_ && (!improving() || steps_ >= rebuilt_at_ + rebuilding)) {
      unbuilt_ = false;
      rebuilt_at_ = steps_;
      hand_over();
    } else if (!improving()) {
      leave_draft();
    }
  }

  void hand_over() {
    constexpr std::uint64_t most_fails = 100;
    const ObjectiveCost cost =
        context_.has_objective() ? context_.declared().sign() * search_->best()[*formula_.objective]
                                 : context_.declared().greatest_cost();
    if (!improving() || cost < context_.best().cost) {
      tree_.start_rebuilding({declared_in(search_->best()), cost}, most_fails);
    }
  }

  void leave_draft() {
    const std::size_t violations = search_->state().violated().size();
    if (violations < fewest_violations_ && steps_ > 100 * context_.root_size()) {
      fewest_violations_ = violations;
      context_.set_draft(declared_in(search_->state().values()), Part::local);
    }
  }

  void rebuild() {
    const Tree::End end = tree_.advance();
    if (tree_.owns_search()) {
      retired_ = end != Tree::End::solution && end != Tree::End::paused;
    } else if (end != Tree::End::paused) {
      tree_.end_run();
      generation_ = end == Tree::End::solution ? context_.generation() : generation_;
      // The formula lacks a constraint that matters, and this search cannot learn it.
      constexpr int most_refusals = 10;
      refusals_ = end == Tree::End::solution ? 0 : refusals_ + 1;
      retired_ = refusals_ > most_refusals || (refusals_ > 0 && !context_.has_objective());
    }
  }

  const formula::Formula& formula_;
  std::optional<local::Network> network_;
  std::optional<local::Search> search_;
  /// Those that the accounts have been told of, and those when Gecode last got a solution.
  std::uint64_t steps_ = 0;
  std::uint64_t rebuilt_at_ = 0;
  std::uint64_t idle_steps_ = 0;
  /// Of the best solution that it has found or gone to.
  unsigned int generation_ = 0;
  std::size_t fewest_violations_ = std::numeric_limits<std::size_t>::max();
  /// It has a solution that Gecode has yet to get.
  bool unbuilt_ = false;
  int refusals_ = 0;
  bool retired_ = false;
};

}  // namespace

std::unique_ptr<Method> make_local_search(ThreadContext& context) {
  return context.shared.learning.formula ? std::make_unique<LocalSearch>(context) : nullptr;
}

}  // namespace postpone::detail
