#include "flatzinc/deadline.hh"

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <csignal>
#include <ctime>
#include <mutex>
#include <string_view>
#include <utility>

namespace postpone::flatzinc::deadline {
namespace {

/// MiniZinc follows its first signal by a second, and then by a kill, at intervals of 200 ms.
constexpr timeval grace{0, 150'000};

enum class Output { free, held, ending };

std::chrono::steady_clock::time_point started;
std::atomic<bool> is_expired{false};
std::atomic<Output> output{Output::free};
std::atomic<std::uint64_t> nodes_so_far{0};
std::atomic<std::uint64_t> fails_so_far{0};
// Only the holder of `output` touches these two. The string is never destroyed, as a signal may
// come while the process exits.
std::string& last_words = *new std::string;
bool last_statistics = false;

void write_out(std::string_view text, int file = STDOUT_FILENO) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) {
      _exit(1);
    }
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

void write_count(std::string_view name, std::uint64_t count) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), count).ptr;
  write_out("%%%mzn-stat: ");
  write_out(name);
  write_out({digits.data(), static_cast<std::size_t>(end - digits.data())});
  write_out("\n");
}

void set_alarm(timeval first) {
  const itimerval timer{grace, first};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void on_signal(int /*signal*/) {
  if (!is_expired.exchange(true)) {
    set_alarm(grace);
  }
}

bool seize_output() {
  Output expected = Output::free;
  return output.compare_exchange_strong(expected, Output::ending);
}

void write_last_words() {
  write_out(last_words);
  if (last_statistics) {
    write_count("nodes=", nodes_so_far);
    write_count("failures=", fails_so_far);
    write_out("%%%mzn-stat-end\n");
  }
}

void on_alarm(int /*signal*/) {
  if (is_expired.exchange(true) && seize_output()) {
    write_last_words();
    _exit(0);
  }
}

/// The thread that holds the output may be the one that has crashed, so the wait is bounded.
void say_last_words() {
  constexpr timespec pause{0, 10'000'000};
  constexpr int most_pauses = 50;
  int pauses = 0;
  while (!seize_output() && pauses++ < most_pauses) {
    nanosleep(&pause, nullptr);
  }
  if (output != Output::ending || pauses <= most_pauses) {
    write_last_words();
  }
}

constexpr std::array crashes{SIGSEGV, SIGBUS, SIGABRT};
std::array<struct sigaction, crashes.size()> earlier_actions{};

void on_crash(int signal) {
  say_last_words();
  for (std::size_t k = 0; k < crashes.size(); ++k) {
    sigaction(crashes[k], &earlier_actions[k], nullptr);
  }
  raise(signal);
}

void catch_crashes() {
  // Under a cap on memory, the stack may be what cannot grow.
  static std::array<char, std::size_t{1} << 16U> spare_stack;
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && stack.ss_flags == SS_DISABLE) {
    stack.ss_sp = spare_stack.data();
    stack.ss_size = spare_stack.size();
    stack.ss_flags = 0;
    sigaltstack(&stack, nullptr);
  }
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = SA_ONSTACK;
  for (std::size_t k = 0; k < crashes.size(); ++k) {
    sigaction(crashes[k], &action, &earlier_actions[k]);
  }
}

}  // namespace

void abandon(const char* cause) {
  say_last_words();
  for (const char* text : {"fzn-postpone: ", cause, "\n"}) {
    write_out(text, STDERR_FILENO);
  }
  _exit(1);
}

void start(std::uint64_t milliseconds) {
  started = std::chrono::steady_clock::now();
  static std::once_flag once;
  std::call_once(once, catch_crashes);
  std::signal(SIGALRM, on_alarm);
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  constexpr std::uint64_t ten_years = 315'360'000'000;
  if (milliseconds > 0 && milliseconds < ten_years) {
    set_alarm({static_cast<time_t>(milliseconds / 1000),
               static_cast<suseconds_t>(milliseconds % 1000 * 1000)});
  }
}

double elapsed() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
}

bool expired() { return is_expired.load(std::memory_order_relaxed); }

Hold::Hold() {
  Output expected = Output::free;
  while (!output.compare_exchange_strong(expected, Output::held)) {
    pause();  // The handler is ending the process on another thread.
  }
}

Hold::~Hold() { output = Output::free; }

void Hold::set_last_words(std::string text, bool statistics) const {
  last_words = std::move(text);
  last_statistics = statistics;
}

void publish(std::uint64_t nodes, std::uint64_t fails) {
  nodes_so_far.store(nodes, std::memory_order_relaxed);
  fails_so_far.store(fails, std::memory_order_relaxed);
}

}  // namespace postpone::flatzinc::deadline
