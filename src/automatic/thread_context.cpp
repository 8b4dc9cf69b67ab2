#include "automatic/thread_context.hh"

#include <postpone/branch.hh>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formula/graph.hh"

namespace postpone::detail {
namespace {

/// Copying this many propagators or variables takes about as long as one propagation.
constexpr std::uint64_t copies_per_propagation = 3;
/// What a node costs in an empty space.
constexpr Effort bare_node = 10;
/// What a solution of a small model costs. All threads stop for it, and the caller gets it.
constexpr Effort handing_over = 2000;

}  // namespace

ThreadContext::ThreadContext(const Shared& common, unsigned int thread, ThreadIndex own_place,
                             SpacePtr root)
    : shared(common),
      place(own_place),
      random(std::uint64_t{common.options.seed} << 32U | place.index),
      thread_(thread),
      loose_(std::move(root)),
      declared_(Declared::in(*loose_)),
      has_suggestion_(detail::has_suggestion(*loose_)),
      root_size_(Gecode::PropagatorGroup::all.size(*loose_) + declared_.size()),
      prices_(shared.learning.formula ? Prices(*shared.learning.formula) : Prices()) {
  experience.records.resize(declared_.size());
  work_for(Part::model);
  if (place.index == 0 && !shared.options.start.empty()) {
    Values start = shared.options.start;
    start.resize(declared_.decisions(), no_value);
    set_draft(std::move(start), Part::received);
  }
}

double ThreadContext::idleness() const {
  return static_cast<double>(effort_ - improved_at_) / static_cast<double>(effort_ + 1);
}

double ThreadContext::emphasis(Role role) const {
  const bool proves = place.leans_to_proofs();
  if (role != Role::finding) {
    return role == Role::any || place.count == 1 || proves ? 1 : 0;
  }
  // A solution that has stood for long is likely to lack only its proof.
  const double hope = generation_ > 0 ? 1 - 0.7 * idleness() * idleness() : 1;
  return hope * (place.count == 1 ? 1 : proves ? 0.25 : 2);
}

double ThreadContext::weight_of(Part part) const {
  const PartEntry& entry = entry_of(part);
  return shared.options.without.count(part) > 0
             ? 0
             : emphasis(entry.role) * (generation_ > 0 ? entry.improving : entry.searching);
}

bool ThreadContext::is_large() const {
  constexpr std::uint64_t largest_small = 20'000;
  return root_size_ > largest_small;
}

bool ThreadContext::is_huge() const {
  constexpr std::uint64_t largest_usual = 300'000;
  return root_size_ > largest_usual && shared.learning.formula;
}

const formula::Graph& ThreadContext::graph() {
  if (!graph_) {
    graph_ = std::make_shared<const formula::Graph>(*shared.learning.formula);
  }
  return *graph_;
}

SpacePtr ThreadContext::clone(const Gecode::Space& space) {
  charge(bare_node + 2 * root_size_ / copies_per_propagation);
  return SpacePtr(space.clone());
}

SpacePtr ThreadContext::open_any() { return clone(*loose_); }

SpacePtr ThreadContext::open_better() {
  if (!best_space_) {
    return open_any();
  }
  if (tight_generation_ == 0) {
    tight_.reset(loose_->clone());
  }
  if (tight_ && std::exchange(tight_generation_, generation_) != generation_) {
    tight_->constrain(*best_space_);
    if (tight_->failed() || !Declared::in(*tight_).limit_cost(*tight_, best_.cost - 1) ||
        !propagate(*tight_)) {
      if (watchdog.bit()) {
        tight_generation_ = 0;
        return nullptr;
      }
      tight_.reset();
      prove();
    } else if (has_objective()) {
      raise_bound(Declared::in(*tight_).least_cost());
    }
  }
  return tight_ ? clone(*tight_) : nullptr;
}

bool ThreadContext::propagate(Gecode::Space& space) {
  arm_watchdog();
  Gecode::Search::Statistics counts;
  const bool holds = space.status(counts) != Gecode::SS_FAILED;
  charge(counts, 0);
  return holds;
}

void ThreadContext::arm_watchdog(unsigned int patience) {
  const std::uint64_t least = 50'000 + 10 * root_size_;
  watchdog.allow(std::min(least + effort_ / 32, least << std::min(patience, 32U)));
}

void ThreadContext::refresh() {
  if (generation_ == shared.incumbent.generation()) {
    return;
  }
  const bool first = generation_ == 0;
  const ObjectiveCost before = best_.cost;
  generation_ = shared.incumbent.read(best_space_, best_);
  improved_at_ = effort_;
  if (!first && has_objective()) {
    const auto gain = static_cast<double>(before - best_.cost);
    usual_gain_ = usual_gain_ > 0 ? std::pow(usual_gain_, 0.75) * std::pow(gain, 0.25) : gain;
  }
  if (has_objective()) {
    raise_bound(declared_.least_cost());
  }
}

const Values& ThreadContext::best_in_full() {
  if (std::exchange(in_full_generation_, generation_) != generation_) {
    in_full_ = best_.values;
    const SpacePtr space = open_any();
    const Declared& x = Declared::in(*space);
    bool holds = x.limit_cost(*space, best_.cost);
    for (int i = 0; holds && i < static_cast<int>(best_.values.size()); ++i) {
      holds = best_.values[i] == no_value || x[i].assign(*space, best_.values[i]);
    }
    if (holds && propagate(*space)) {
      in_full_ = x.values();
    }
  }
  return in_full_;
}

bool ThreadContext::offer(Incumbent::Found found, const void* tree) {
  found.part = report_->part;
  const std::optional<ObjectiveCost> gain = shared.incumbent.offer(std::move(found), tree);
  if (gain) {
    charge(handing_over + root_size_);
    ++report_->solutions;
    report_->gain += *gain;
    gain_ += static_cast<double>(*gain);
  }
  refresh();
  return gain.has_value();
}

void ThreadContext::raise_bound(ObjectiveCost bound) {
  report_->proved = shared.incumbent.raise_bound(bound, report_->part) || report_->proved;
}

void ThreadContext::prove(const void* tree) {
  report_->proved = shared.incumbent.prove(report_->part, tree) || report_->proved;
}

void ThreadContext::work_for(Part part) {
  report_ = &reports_[part];
  report_->part = part;
}

void ThreadContext::count_run() { ++report_->runs; }

void ThreadContext::count(const Gecode::Search::Statistics& more) {
  statistics_ += more;
  shared.supervisor.publish(thread_, statistics_);
  report_->nodes += more.node;
  report_->fails += more.fail;
}

void ThreadContext::charge(const Gecode::Search::Statistics& more, std::uint64_t size) {
  count(more);
  charge(prices_.of(more.propagate, std::max<std::uint64_t>(more.node, 1)) + more.node * bare_node +
         (more.node + 3 * more.fail) * size / (4 * copies_per_propagation));
}

void ThreadContext::charge(Effort more) {
  effort_ += more;
  report_->effort += more;
}

void ThreadContext::charge_steps(std::uint64_t steps) {
  constexpr std::uint64_t steps_a_propagation = 8;
  charge(steps / steps_a_propagation + 1);
}

bool ThreadContext::turn_over() {
  const Incumbent& incumbent = shared.incumbent;
  return incumbent.waiting() || incumbent.proved() || shared.supervisor.poll() ||
         effort_ >= turn_end_ || shared.supervisor.paused() ||
         incumbent.generation() != generation_;
}

}  // namespace postpone::detail
