#include "flatzinc/comparison/child.hh"

#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>

#include "flatzinc/exit_status.hh"
#include "flatzinc/solve.hh"

namespace postpone::flatzinc {
namespace {

using File = Children::File;

constexpr std::array<int, 3> stop_signals{SIGINT, SIGTERM, SIGALRM};

std::atomic<bool> is_stopped{false};
std::atomic<pid_t> running{0};

void on_signal(int /*signal*/) {
  is_stopped = true;
  if (const pid_t child = running; child > 0) {
    kill(child, SIGINT);
  }
}

[[noreturn]] void fail(const char* action) {
  throw std::system_error(errno, std::generic_category(), action);
}

File temporary_file() {
  File file(std::tmpfile(), std::fclose);
  if (!file) {
    fail("cannot make a temporary file");
  }
  return file;
}

std::string content_of(const File& file) {
  std::string content;
  std::array<char, 1 << 16> chunk{};
  for (;;) {
    const ssize_t count =
        pread(fileno(file.get()), chunk.data(), chunk.size(), static_cast<off_t>(content.size()));
    if (count <= 0) {
      return content;
    }
    content.append(chunk.data(), count);
  }
}

File copy_of(std::istream& in) {
  File copy = temporary_file();
  std::array<char, 1 << 16> chunk{};
  while (in.read(chunk.data(), chunk.size()).gcount() > 0) {
    const auto count = static_cast<std::size_t>(in.gcount());
    if (std::fwrite(chunk.data(), 1, count, copy.get()) != count || std::fflush(copy.get()) != 0) {
      fail("cannot keep a copy of the model");
    }
  }
  return copy;
}

/// A signal must not come between the start of a process and the note of its number.
void block_signals(int how) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : stop_signals) {
    sigaddset(&signals, signal);
  }
  sigprocmask(how, &signals, nullptr);
}

[[noreturn]] void be_the_child(const Flags& flags) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  for (const int signal : stop_signals) {
    std::signal(signal, SIG_DFL);
  }
  block_signals(SIG_UNBLOCK);
  _exit(exit_status_of([&] {
    solve(flags, std::cerr);
    return 0;
  }));
}

}  // namespace

Children::Children(const std::string& file, std::uint64_t milliseconds)
    : model_(nullptr, std::fclose) {
  if (std::error_code unknown; file == "-") {
    model_ = copy_of(std::cin);
  } else if (std::filesystem::is_fifo(file, unknown)) {
    std::ifstream pipe(file, std::ios::binary);
    model_ = copy_of(pipe);
  }
  for (const int signal : stop_signals) {
    std::signal(signal, on_signal);
  }
  constexpr std::uint64_t ten_years = 315'360'000'000;
  if (milliseconds > 0 && milliseconds < ten_years) {
    const itimerval timer{{},
                          {static_cast<time_t>(milliseconds / 1000),
                           static_cast<suseconds_t>(milliseconds % 1000 * 1000)}};
    setitimer(ITIMER_REAL, &timer, nullptr);
  }
}

bool Children::stopped() { return is_stopped; }

ChildOutput Children::run(Flags flags) const {
  const File out = temporary_file();
  const File errors = temporary_file();
  const auto start = std::chrono::steady_clock::now();
  block_signals(SIG_BLOCK);
  const pid_t child = fork();
  if (child == 0) {
    dup2(fileno(out.get()), STDOUT_FILENO);
    dup2(fileno(errors.get()), STDERR_FILENO);
    if (model_) {
      dup2(fileno(model_.get()), STDIN_FILENO);
      lseek(STDIN_FILENO, 0, SEEK_SET);
      std::clearerr(stdin);
      std::cin.clear();
      flags.file = "-";
    }
    be_the_child(flags);
  }
  running = child;
  block_signals(SIG_UNBLOCK);
  if (child < 0) {
    fail("cannot start a run");
  }
  if (stopped()) {
    kill(child, SIGINT);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  running = 0;
  constexpr int by_signal = 128;
  return {content_of(out), content_of(errors),
          WIFEXITED(status) ? WEXITSTATUS(status) : by_signal + WTERMSIG(status),
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
}

}  // namespace postpone::flatzinc
