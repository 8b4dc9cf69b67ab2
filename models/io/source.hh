/// \file
/// An input file: its text, and the means to speak of a place in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace postpone::io {

/// Time ran out, or a signal came, before the file was read.
class ReadingStopped : public std::exception {};

/// Says whether to stop reading. An empty one never does.
using StopTest = std::function<bool()>;

/// Room for the largest matrix that can be solved, in UTF-16.
constexpr std::size_t most_megabytes = 600;

class Source {
 public:
  /// Decodes `bytes`. Messages start with `name`. With no `encoding`, that is found from the bytes.
  Source(std::string name, std::string bytes, StopTest stop = nullptr,
         const std::string& encoding = "");
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  /// Reads the file at `path`, or standard input for `-`. Throws InputError, and reads no more
  /// than `megabytes` before it does.
  static Source open(const std::string& path, const StopTest& stop = nullptr,
                     const std::string& encoding = "", std::size_t megabytes = most_megabytes);

  std::string_view text() const { return text_; }

  /// Throws InputError as `file:line: cause`. The line is that of `where`, a view of text(); a
  /// default view stands for the whole file.
  [[noreturn]] void fail(std::string_view where, const std::string& cause) const;

  void warn(std::string_view where, const std::string& cause);
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Adds a few words on how the file is understood.
  void note(std::string phrase) { notes_.push_back(std::move(phrase)); }
  void note_first(std::string phrase) { notes_.insert(notes_.begin(), std::move(phrase)); }
  /// All those, as in "5 points, header skipped".
  std::string read_as() const;

  /// Names a reading that gives another problem than an earlier release made of the same text.
  /// Checkpoints hold these words, so that a search of that other problem is never resumed.
  void mark(std::string_view word) { marks_.append(" ").append(word); }
  const std::string& marks() const { return marks_; }

  /// The line, from 1, on which `where` starts.
  std::size_t line_of(std::string_view where) const;

  /// `word` as a number, or a failure that says that `what` was expected.
  double number(std::string_view word, std::string_view what) const;
  std::int64_t integer(std::string_view word, std::string_view what) const;

  /// Counts `steps` of a few nanoseconds each, and throws ReadingStopped when told to stop.
  /// A small file is always read to its end.
  void spend(std::size_t steps = 1) {
    constexpr std::size_t between_polls = 1 << 18;
    spent_ += steps;
    if (spent_ >= between_polls) {
      spent_ = 0;
      if (stop_ && stop_()) {
        throw ReadingStopped();
      }
    }
  }

 private:
  std::string place(std::string_view where) const;

  std::string name_;
  std::string text_;
  StopTest stop_;
  std::size_t spent_ = 0;
  std::vector<std::string> warnings_;
  std::vector<std::string> notes_;
  std::string marks_;
  bool guessed_encoding_ = false;
};

}  // namespace postpone::io
