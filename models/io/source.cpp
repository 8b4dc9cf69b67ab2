#include "io/source.hh"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "io/decode.hh"
#include "io/descriptor.hh"
#include "io/error.hh"
#include "io/text.hh"

namespace postpone::io {
namespace {

std::string read_all(const Descriptor& file, const std::string& name, const StopTest& stop,
                     std::size_t megabytes) {
  const auto check_size = [&](std::size_t size) {
    if (size > megabytes << 20U) {
      throw InputError(name + ": the file is larger than the limit of " +
                       std::to_string(megabytes) + " MB");
    }
  };
  std::string bytes;
  struct stat status {};
  if (fstat(file.number(), &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(status.st_size);
    bytes.reserve(status.st_size);
  }
  std::array<char, 1 << 16> chunk;
  for (;;) {
    // A pipe may stay silent for longer than the time limit.
    constexpr int wait_milliseconds = 100;
    pollfd wanted{file.number(), POLLIN, 0};
    const bool ready = poll(&wanted, 1, wait_milliseconds) > 0;
    if ((!ready || !S_ISREG(status.st_mode) || bytes.size() > 16 * chunk.size()) &&
        (stop && stop())) {
      throw ReadingStopped();
    }
    if (!ready) {
      continue;
    }
    const ssize_t count = read(file.number(), chunk.data(), chunk.size());
    if (count == 0) {
      return bytes;
    }
    if (count > 0) {
      check_size(bytes.size() + count);
      bytes.append(chunk.data(), count);
    } else if (errno != EINTR && errno != EAGAIN) {
      throw InputError(name + ": cannot read: " + std::strerror(errno));
    }
  }
}

}  // namespace

Source::Source(std::string name, std::string bytes, StopTest stop, const std::string& encoding)
    : name_(std::move(name)), stop_(std::move(stop)) {
  Decoded decoded = decode(name_, std::move(bytes), encoding);
  text_ = std::move(decoded.text);
  guessed_encoding_ = decoded.guessed;
  if (trim(text_).empty()) {
    fail({}, "the file is empty");
  }
  if (decoded.doubtful) {
    warn({},
         "the text is not UTF-8 and is read as Windows-1252, which may garble names; name its "
         "encoding, as in --encoding windows-1251");
  }
}

std::string Source::read_as() const {
  return join(notes_, ", ") + (guessed_encoding_ ? ", text in Windows-1252" : "");
}

Source Source::open(const std::string& path, const StopTest& stop, const std::string& encoding,
                    std::size_t megabytes) {
  const std::string name = path == "-" ? "stdin" : printable(path);
  const Descriptor file(path == "-" ? dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (!file.valid()) {
    throw InputError(name + ": cannot open: " + std::strerror(errno));
  }
  return {name, read_all(file, name, stop, megabytes), stop, encoding};
}

std::size_t Source::line_of(std::string_view where) const {
  const char* last = text_.data() + text_.size() - 1;
  return 1 + std::count(text_.data(), std::min(where.data(), last), '\n');
}

std::string Source::place(std::string_view where) const {
  return name_ + (where.data() == nullptr ? "" : ":" + std::to_string(line_of(where))) + ": ";
}

void Source::fail(std::string_view where, const std::string& cause) const {
  throw InputError(place(where) + cause);
}

void Source::warn(std::string_view where, const std::string& cause) {
  constexpr std::size_t most = 10;
  if (warnings_.size() < most) {
    warnings_.push_back(place(where) + "warning: " + cause);
  }
}

double Source::number(std::string_view word, std::string_view what) const {
  if (word.empty()) {
    fail(word, "expected " + std::string(what) + ", but the cell is empty");
  }
  const auto value = to_number(word);
  if (!value) {
    const bool comma = word.find(',') != std::string_view::npos;
    fail(word, "expected " + std::string(what) + ", but " + quote(word) +
                   " is not a finite number" +
                   (comma ? "; write a decimal point, and no other mark" : ""));
  }
  return *value;
}

std::int64_t Source::integer(std::string_view word, std::string_view what) const {
  const auto value = to_integer(word);
  if (!value) {
    fail(word, "expected " + std::string(what) + ", but " + quote(word) + " is not a whole number");
  }
  return *value;
}

}  // namespace postpone::io
