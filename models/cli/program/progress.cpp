#include "cli/program/progress.hh"

#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <iostream>
#include <utility>

#include "io/text.hh"

namespace postpone::cli {
namespace {

using formatting::erase_line;

/// A line that wrapped could not be erased.
std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 100;
}

}  // namespace

ProgressLine::ProgressLine(std::string instance, std::string turn, driver::Budget budget)
    : instance_(std::move(instance)),
      turn_(std::move(turn)),
      budget_(budget),
      thread_([this] { redraw_until_done(); }) {}

ProgressLine::~ProgressLine() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  done_changed_.notify_one();
  thread_.join();
}

void ProgressLine::update(const driver::ProgressUpdate& update) {
  const std::lock_guard lock(mutex_);
  state_.phase = update.phase;
  state_.wave = update.wave ? update.wave : state_.wave;
  state_.nodes = update.nodes ? update.nodes : state_.nodes;
  state_.cost = update.cost ? update.cost : state_.cost;
  state_.bound = update.bound ? update.bound : state_.bound;
}

std::string ProgressLine::describe() const {
  std::string line =
      turn_ + (turn_.empty() ? "" : "  ") + io::fixed(budget_.elapsed(), 1) + " s  " + state_.phase;
  if (state_.wave) {
    line += "  wave " + io::fixed(*state_.wave, 0);
  }
  if (state_.nodes) {
    line += "  nodes " + std::to_string(*state_.nodes);
  }
  if (state_.cost) {
    line += "  best " + io::spell_length(*state_.cost);
  }
  if (state_.cost && state_.bound && *state_.cost != 0) {
    const double gap = 100.0 * (*state_.cost - *state_.bound) / std::abs(*state_.cost);
    line += "  gap " + io::fixed(std::max(gap, 0.0), 2) + "%";
  }
  return line + "  " + instance_;
}

void ProgressLine::redraw_until_done() {
  constexpr std::chrono::milliseconds period(250);
  bool drawn = false;
  std::unique_lock lock(mutex_);
  // Among many runs, each may be over before its first period.
  for (bool at_once = !turn_.empty();
       std::exchange(at_once, false) ||
       !done_changed_.wait_for(lock, period, [this] { return done_; });) {
    try {
      std::cerr << std::string(erase_line) +
                       io::printable(describe().substr(0, terminal_width() - 1));
      drawn = true;
    } catch (const std::bad_alloc&) {
      // The search reports the lack of memory, and must live to give its answer.
      break;
    }
  }
  if (drawn) {
    std::cerr << erase_line;
  }
}

}  // namespace postpone::cli
