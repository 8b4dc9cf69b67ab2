/// \file
/// Where the learners of one formula leave their bounds and short clauses for each other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <vector>

#include "learning/literal.hh"

namespace postpone::learning {

class Learner;

struct Lemmas {
  /// It is the same for learners whose variables mean the same.
  std::uint64_t fingerprint = 0;
  /// They hold in the solutions of at most this cost.
  Wide ceiling = 0;
  /// The number of their learner.
  unsigned int author = 0;
  std::vector<Literals> clauses;
};

/// Any thread may use it. It forgets the oldest lemmas once it has many.
class Exchange {
 public:
  void publish(Lemmas lemmas);
  void clear();
  /// The next that a reader has not seen, who has moved past `seen` so far. It moves past those
  /// that are forgotten. Null if there are none.
  std::shared_ptr<const Lemmas> next(std::uint64_t& seen) const;

 private:
  mutable std::mutex mutex_;
  std::deque<std::shared_ptr<const Lemmas>> kept_;
  std::uint64_t forgotten_ = 0;
  std::size_t clauses_ = 0;
};

/// One learner's dealings with an exchange.
class Correspondent {
 public:
  /// `learner` has just been translated. `cost` is the constant 0 if there is none.
  Correspondent(Exchange& exchange, Learner& learner, Term cost, unsigned int number);

  /// Sends what is new, and takes in what others have sent. All that the learner knows holds in the
  /// solutions of at most `ceiling`, and it seeks no others.
  void correspond(Wide ceiling);

 private:
  Exchange& exchange_;
  Learner& learner_;
  unsigned int number_;
  std::uint64_t fingerprint_ = 0;
  /// By view, the bound that the others know of.
  std::vector<int> known_;
  std::uint64_t seen_ = 0;
};

}  // namespace postpone::learning
