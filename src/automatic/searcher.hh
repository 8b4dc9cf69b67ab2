/// \file
/// One thread of the automatic search. It gives its methods their turns.
#pragma once

#include <memory>
#include <vector>

#include "automatic/received.hh"
#include "automatic/shares.hh"
#include "automatic/thread_context.hh"

namespace postpone::detail {

class Searcher {
 public:
  Searcher(const Shared& shared, unsigned int thread, ThreadIndex place, SpacePtr root);

  /// Searches until a solution waits, the search is proved, stopped or paused, or it has nothing to
  /// do.
  void run();
  bool must_return() const;
  /// Whether it has yet to try AutoOptions::start, which is then all that run() does.
  bool starting() const { return starter() != nullptr; }

  void inspect(const Incumbent::Found& solution);

  Received& received() { return *received_; }
  const ThreadContext& context() const { return context_; }
  TieProfile profile() const;

 private:
  void add_methods();
  /// The one that works on AutoOptions::start, or null.
  Method* starter() const;
  bool in_opening();
  bool sweeps_first() const;
  double weight_of(const Method& method) const;
  /// False if no method has anything to do.
  bool take_turn();
  void give_turn(Method& method);
  void follow_owner();

  ThreadContext context_;
  std::vector<std::unique_ptr<Method>> methods_;
  Received* received_;
  Method* local_ = nullptr;
  Method* plain_dive_ = nullptr;
  /// The model's own search, until it has a solution or has had its first fails.
  Method* opening_ = nullptr;
  Shares shares_;
};

}  // namespace postpone::detail
