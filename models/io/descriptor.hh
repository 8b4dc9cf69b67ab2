/// \file
/// Ownership of a POSIX file descriptor.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <string_view>

namespace postpone::io {

class Descriptor {
 public:
  /// Takes the result of `open`, which is negative after a failure.
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  ~Descriptor() {
    if (valid()) {
      close(number_);
    }
  }

  bool valid() const { return number_ >= 0; }
  int number() const { return number_; }

  /// Writes all of `content`, or returns false.
  bool write(std::string_view content) const {
    while (valid() && !content.empty()) {
      const ssize_t count = ::write(number_, content.data(), content.size());
      if (count < 0 && errno != EINTR) {
        return false;
      }
      content.remove_prefix(count < 0 ? 0 : count);
    }
    return valid();
  }

 private:
  int number_;
};

}  // namespace postpone::io
