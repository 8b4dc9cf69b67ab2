/// \file
/// One engine of the several that a search may start: for restarts, probes and auxiliary variables.
#pragma once

#include <postpone/automatic.hh>
#include <postpone/detail/any_engine.hh>

#include <cstdint>
#include <exception>
#include <limits>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

#include "automatic/goals.hh"
#include "flatzinc/deadline.hh"
#include "flatzinc/report.hh"

namespace postpone::flatzinc {

using ModelPtr = std::unique_ptr<Model>;

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

struct RunSettings {
  SearchOrder order = Strategy::dfs;
  Goal goal = Goal::all;
  AutoOptions options;
  detail::LearningOptions learning;
  /// For this engine.
  std::uint64_t fails = unlimited;
  /// For all engines together.
  std::uint64_t nodes = unlimited;
};

/// Ends the process with the best solution so far, and names the exception as the cause.
[[noreturn]] inline void abandon(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    deadline::abandon("out of memory");
  } catch (const Gecode::MemoryExhausted&) {
    deadline::abandon("out of memory");
  } catch (const std::exception& any) {
    deadline::abandon(any.what());
  }
}

/// It stops at its limits or at the deadline, and adds its counts to those of the outcome.
template <class Core>
class RunOf final : private Gecode::Search::Stop {
 public:
  RunOf(ModelPtr space, RunSettings settings, Outcome& outcome)
      : outcome_(outcome),
        fails_(settings.fails),
        nodes_(settings.nodes),
        floats_(space ? space->floats() : nullptr) {
    settings.options.clone = false;
    settings.options.stop = this;
    if constexpr (std::is_same_v<Core, detail::AutoCore>) {
      if (space && space->has_goals()) {
        engine_ = std::make_unique<detail::GoalSearch>(space.release(), settings.options,
                                                       Model::goals_of, settings.learning);
      } else {
        engine_ =
            std::make_unique<detail::AutoSearch>(space.release(), settings.goal, settings.options,
                                                 detail::ThreadIndex(), settings.learning);
      }
    } else {
      engine_ =
          detail::make_any_engine(space.release(), settings.order, settings.goal, settings.options);
    }
  }

  ~RunOf() override { outcome_.profile += engine_->profile(); }
  RunOf(const RunOf&) = delete;
  RunOf& operator=(const RunOf&) = delete;

  ModelPtr next() {
    others_ = outcome_.statistics;
    others_.node -= counted_.node;
    others_.fail -= counted_.fail;
    others_.propagate -= counted_.propagate;
    others_.restart -= counted_.restart;
    ModelPtr solution(static_cast<Model*>(search()));
    counted_ = engine_->statistics();
    outcome_.statistics = others_ + counted_;
    return solution;
  }

  Core& engine() { return *engine_; }

 private:
  /// After an exception the engine may hold a space that cannot be destroyed. But it still gives up
  /// the solutions that its other threads have found.
  Gecode::Space* search() {
    try {
      if (!error_) {
        return engine_->next();
      }
    } catch (...) {
      error_ = std::current_exception();
    }
    Gecode::Space* const solution = engine_->next();
    if (solution == nullptr && outcome_.last) {
      abandon(error_);
    }
    if (solution == nullptr) {
      std::rethrow_exception(error_);
    }
    return solution;
  }

  bool stop(const Gecode::Search::Statistics& own,
            const Gecode::Search::Options& /*options*/) override {
    const std::uint64_t nodes = others_.node + own.node;
    deadline::publish(nodes, others_.fail + own.fail);
    return nodes >= nodes_ || own.fail > fails_ || deadline::expired() ||
           (floats_ && floats_->has_given_up());
  }

  Outcome& outcome_;
  std::uint64_t fails_;
  std::uint64_t nodes_;
  std::shared_ptr<const FloatSystem> floats_;
  std::exception_ptr error_;
  /// The outcome's counts are the sum of these two.
  Gecode::Search::Statistics others_;
  Gecode::Search::Statistics counted_;
  std::unique_ptr<Core> engine_;
};

using Run = RunOf<detail::EngineCore>;
using AutoRun = RunOf<detail::AutoCore>;

}  // namespace postpone::flatzinc
