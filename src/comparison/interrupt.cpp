#include "comparison/interrupt.hh"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace postpone::comparison {
namespace {

std::atomic<std::int64_t> first_signal_at{0};
std::atomic<bool> interrupted{false};

void end_process() {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

void on_interrupt(int /*signal*/) {
  interrupted = true;
  if (repeats_request()) {
    end_process();
  }
}

}  // namespace

bool repeats_request() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t milliseconds = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  constexpr std::int64_t patience = 2000;
  std::int64_t first = 0;
  return !first_signal_at.compare_exchange_strong(first, milliseconds) &&
         milliseconds - first >= patience;
}

Interrupt::Interrupt() {
  struct sigaction action {};
  if (sigaction(SIGINT, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    installed_ = sigaction(SIGINT, &action, nullptr) == 0;
  }
}

Interrupt::~Interrupt() {
  if (installed_) {
    std::signal(SIGINT, SIG_DFL);
    if (requested()) {
      end_process();
    }
  }
}

bool Interrupt::requested() { return interrupted.load(std::memory_order_relaxed); }

}  // namespace postpone::comparison
