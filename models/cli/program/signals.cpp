#include "cli/program/signals.hh"

#include <unistd.h>

#include <atomic>
#include <csignal>

#include "comparison/interrupt.hh"
#include "driver/budget.hh"

namespace postpone::cli {
namespace {

void on_signal(int number) {
  int none = 0;
  driver::stop_signal.compare_exchange_strong(none, number);
  if (comparison::repeats_request() && number == SIGINT) {
    _exit(128 + number);
  }
}

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // A file that outgrows its quota is then a failed write, which leaves the older file whole.
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace postpone::cli
