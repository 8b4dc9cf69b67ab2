/// \file
/// The exceptions that Postpone throws. Each is a `Gecode::Exception`.
#pragma once

#include <postpone/gecode_version.hh>

#include <gecode/support.hh>

#include <memory>
#include <string>

namespace postpone {

/// Base of Postpone's exceptions. Unlike Gecode's, its message is never cut short.
class Exception : public Gecode::Exception {
 public:
  /// An exception whose message is `cause`.
  explicit Exception(const std::string& cause)
      : Gecode::Exception("postpone", ""), cause_(std::make_shared<const std::string>(cause)) {}

  /// The cause, in one line.
  const char* what() const noexcept override { return cause_->c_str(); }

 private:
  std::shared_ptr<const std::string> cause_;
};

/// A heuristic gave NaN, or no rank at all, for a value.
class InvalidRank : public Exception {
 public:
  using Exception::Exception;
};

/// A tolerance is negative, not finite or out of range, or its ranking cannot take it.
class InvalidTolerance : public Exception {
 public:
  using Exception::Exception;
};

/// A ranking is malformed, or does not fit the variables that it is posted on.
class InvalidRanking : public Exception {
 public:
  using Exception::Exception;
};

/// The costs of a cost constraint do not fit its variables, or their sum could overflow.
class InvalidCosts : public Exception {
 public:
  using Exception::Exception;
};

/// The objective that `decisions` has named contradicts the model's `constrain`.
class InvalidObjective : public Exception {
 public:
  using Exception::Exception;
};

/// A search option is out of range, or does not fit the engine.
class InvalidOption : public Exception {
 public:
  using Exception::Exception;
};

/// A saved search is damaged, of an unknown version, or from another kind of search.
class InvalidCheckpoint : public Exception {
 public:
  using Exception::Exception;
};

/// The root has failed in a saved search and not in the model, or the other way round. If the model
/// is the same, one of its propagators has pruned more on one run than on the other.
class DifferentRoot : public InvalidCheckpoint {
 public:
  using InvalidCheckpoint::InvalidCheckpoint;
};

}  // namespace postpone
