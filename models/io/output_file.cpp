#include "io/output_file.hh"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "io/descriptor.hh"
#include "io/error.hh"
#include "io/temporary_file.hh"
#include "io/text.hh"

namespace postpone::io {

OutputFile::OutputFile(const std::string& path)
    : shown_(printable(path)), path_(path == "/dev/stdout" ? "-" : path), stream_(path_ == "-") {
  const auto refuse = [&](int cause) {
    throw InputError(shown_ + ": cannot write: " + std::strerror(cause));
  };
  if (stream_) {
    return;
  }
  if (struct stat old{}; stat(path.c_str(), &old) == 0) {
    if (S_ISDIR(old.st_mode)) {
      refuse(EISDIR);
    }
    if (access(path.c_str(), W_OK) != 0) {
      refuse(errno);
    }
    stream_ = !S_ISREG(old.st_mode);
    if (stream_) {
      return;
    }
    // A symbolic link stays one.
    path_ = std::filesystem::canonical(path);
  } else if (errno != ENOENT || path.empty()) {
    refuse(errno);
  }
  remove_leftovers(path_);
  if (!can_write_beside(path_)) {
    refuse(errno);
  }
}

void OutputFile::write(std::string_view content) const {
  const auto open_stream = [&] {
    return Descriptor(path_ == "-" ? dup(STDOUT_FILENO) : open(path_.c_str(), O_WRONLY));
  };
  if (!(stream_ ? open_stream().write(content) : replace_file(path_, content))) {
    throw std::runtime_error(shown_ + ": cannot write: " + std::strerror(errno));
  }
}

}  // namespace postpone::io
