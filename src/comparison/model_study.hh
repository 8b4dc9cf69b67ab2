/// \file
/// A study of one model, as compare() and the MiniZinc solver make it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "comparison/study.hh"

namespace postpone::comparison {

/// What a search of a model has found, beside the counts of its Trial.
struct Found {
  bool optimises = false;
  /// The search was exhausted.
  bool complete = false;
  std::uint64_t solutions = 0;
  /// How many end a search with no objective; 0 for all.
  std::uint64_t wanted = 1;
  std::uint64_t fails_to_last = 0;
};

/// Gives `trial` its status and its cells.
void describe(Trial& trial, const Found& found);

template <class T>
std::optional<std::string> name_if_given(const std::optional<T>& value) {
  return value ? std::optional(name_of(*value)) : std::nullopt;
}

Method method_of(const std::optional<std::string>& branching,
                 const std::optional<std::string>& ties, const std::optional<std::string>& search);

Study study_of(std::vector<Method> methods, std::vector<unsigned int> seeds);

/// The items of `list`, or one that is absent.
template <class T>
std::vector<std::optional<T>> or_as_posted(const std::vector<T>& list) {
  return list.empty() ? std::vector<std::optional<T>>(1)
                      : std::vector<std::optional<T>>(list.begin(), list.end());
}

/// Shows Turn::progress() on standard error while it lives, if that is a terminal.
class Countdown {
 public:
  explicit Countdown(const Turn& turn);
  ~Countdown();
  Countdown(const Countdown&) = delete;
  Countdown& operator=(const Countdown&) = delete;

 private:
  bool shown_;
};

/// The file of a plot, or none if `path` is empty.
class PlotFile {
 public:
  /// Throws InvalidOption if it cannot be written, so that no search is wasted.
  explicit PlotFile(std::string path);
  void write(const Study& study) const;

 private:
  std::string path_;
};

}  // namespace postpone::comparison
