/// \file
/// Ends a propagation in which bounds creep, so that it cannot starve the other parts.
///
/// Gecode cannot be interrupted while it propagates. But bounds creep for long only over a wide
/// domain. So a propagator watches those, and fails the space once it has woken too often. That
/// failure refutes nothing, and whoever asked for the propagation must see bit().
#pragma once

#include <gecode/kernel.hh>

#include <cstdint>
#include <limits>
#include <utility>

namespace postpone::detail {

class Watchdog {
 public:
  static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

  /// Posts the propagator, if `root` declares a wide variable. It does nothing outside a Duty.
  static void post(Gecode::Space& root);

  /// While one lives, the watchdog guards the propagations of this thread.
  class Duty {
   public:
    explicit Duty(Watchdog& watchdog);
    ~Duty();
    Duty(const Duty&) = delete;
    Duty& operator=(const Duty&) = delete;

   private:
    Watchdog* outer_;
  };

  /// From now until the next call.
  void allow(std::uint64_t changes) { left_ = changes; }
  /// A wide domain has changed. False if that is one too many.
  bool tolerates_change() {
    if (left_ == 0) {
      bit_ = true;
      return false;
    }
    --left_;
    return true;
  }

  /// Whether it has failed a space since the last calm().
  bool bit() const { return bit_; }
  /// Returns bit().
  bool calm() { return std::exchange(bit_, false); }

 private:
  std::uint64_t left_ = unlimited;
  bool bit_ = false;
};

}  // namespace postpone::detail
