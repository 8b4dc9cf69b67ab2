#include "io/temporary_file.hh"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "io/descriptor.hh"
#include "io/stable_hash.hh"
#include "io/text.hh"

namespace postpone::io {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const std::string& path) { return fs::path(path).replace_filename("."); }

/// How the names of the temporary files of `path` start.
std::string prefix_for(const std::string& path) {
  return ".postpone-" + std::to_string(stable_hash(fs::path(path).filename().string())) + "-";
}

std::string beside(const std::string& path, const std::string& ending) {
  return folder_of(path) / (prefix_for(path) + ending);
}

/// The permissions of the file at `path`, or those of a new one.
mode_t mode_for(const std::string& path) {
  if (struct stat old{}; stat(path.c_str(), &old) == 0) {
    return old.st_mode & 0777;
  }
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

/// The lock tells remove_leftovers() that the writer is alive.
bool fill(const Descriptor& file, const std::string& path, std::string_view content) {
  // Some file systems keep no locks or permissions, which is no reason to lose the answer.
  flock(file.number(), LOCK_EX | LOCK_NB);
  fchmod(file.number(), mode_for(path));
  return file.write(content) && fsync(file.number()) == 0;
}

bool discard(const std::string& temporary) {
  const int cause = errno;
  unlink(temporary.c_str());
  errno = cause;
  return false;
}

bool move(const std::string& temporary, const std::string& path) {
  return std::rename(temporary.c_str(), path.c_str()) == 0 || discard(temporary);
}

}  // namespace

bool replace_file(const std::string& path, std::string_view content) {
#ifdef O_TMPFILE
  if (const Descriptor file(open(folder_of(path).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600));
      file.valid()) {
    if (!fill(file, path, content)) {
      return false;
    }
    const std::string unnamed = "/proc/self/fd/" + std::to_string(file.number());
    const std::string named = beside(path, std::to_string(getpid()));
    if (linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, named.c_str(), AT_SYMLINK_FOLLOW) == 0) {
      return move(named, path);
    }
  }
#endif
  std::string temporary = beside(path, "XXXXXX");
  const Descriptor file(mkstemp(temporary.data()));
  return file.valid() && (fill(file, path, content) ? move(temporary, path) : discard(temporary));
}

bool can_write_beside(const std::string& path) {
  std::string trial = beside(path, "XXXXXX");
  if (!Descriptor(mkstemp(trial.data())).valid()) {
    return false;
  }
  unlink(trial.c_str());
  return true;
}

void remove_leftovers(const std::string& path) {
  const std::string prefix = prefix_for(path);
  std::error_code error;
  for (fs::directory_iterator entry(folder_of(path), error), end; !error && entry != end;
       entry.increment(error)) {
    if (starts_with(entry->path().filename().native(), prefix)) {
      const Descriptor file(open(entry->path().c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
      if (file.valid() && flock(file.number(), LOCK_EX | LOCK_NB) == 0) {
        unlink(entry->path().c_str());
      }
    }
  }
}

}  // namespace postpone::io
