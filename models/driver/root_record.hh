/// \file
/// What a solver worked out before its search, in the form that a checkpoint keeps.
///
/// Stored choices mean something only in the model that made them. With the record a resumed run
/// builds that model again, even if a later release or another machine would find another root.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "driver/run.hh"
#include "io/error.hh"

namespace postpone::driver {

class RootRecord {
 public:
  void add(std::int64_t number) { numbers_.push_back(number); }

  /// Bit for bit.
  void add_real(double real) { std::memcpy(&numbers_.emplace_back(), &real, sizeof(real)); }

  void add_list(const std::vector<int>& list) {
    add(static_cast<std::int64_t>(list.size()));
    numbers_.insert(numbers_.end(), list.begin(), list.end());
  }

  const std::vector<std::int64_t>& numbers() const { return numbers_; }

  /// A release without these kinds of cut would misread it, so its file has a later format.
  bool has_dominoes = false;
  bool has_local_cuts = false;

 private:
  std::vector<std::int64_t> numbers_;
};

/// Tells one model of an instance and its flags from another.
struct ModelStamp {
  /// Stored choices name variables by position. A model whose variables depend on more than the
  /// instance and the flags puts a hash of them here, so that another model never replays them.
  std::uint64_t hash = 0;
  /// Such a model also says what it was built from, for stored_root() to return.
  RootRecord root;
};

/// Reads a record in the order that it was written. Throws InputError where that makes no sense.
class RootReader {
 public:
  /// `path` names the checkpoint in errors.
  RootReader(RootRecord record, std::string path)
      : record_(std::move(record)), path_(std::move(path)) {}

  bool at_end() const { return next_ == record_.numbers().size(); }

  std::int64_t number() {
    require(!at_end());
    return record_.numbers()[next_++];
  }

  double real() {
    const std::int64_t bits = number();
    double real = 0;
    std::memcpy(&real, &bits, sizeof(real));
    return real;
  }

  /// From 0 up to, but without, `end`.
  int index(int end) {
    const std::int64_t read = number();
    require(read >= 0 && read < end);
    return static_cast<int>(read);
  }

  /// The length of what follows.
  int count() { return index(static_cast<int>(record_.numbers().size() - next_)); }

  std::vector<int> indices(int end) {
    std::vector<int> list(count());
    for (int& item : list) {
      item = index(end);
    }
    return list;
  }

  void require(bool sensible) const {
    if (!sensible) {
      throw io::InputError(path_ + ": the checkpoint's root does not fit the instance");
    }
  }

 private:
  RootRecord record_;
  std::string path_;
  std::size_t next_ = 0;
};

/// The record in the run's checkpoint, if there is such a file and it has one. Throws InputError if
/// the file is damaged, or is from another instance or other flags.
std::optional<RootReader> stored_root(const Run& run);

/// The same for a record that save_unfinished_root() wrote.
std::optional<RootReader> unfinished_root(const Run& run);

/// Saves what a solver has worked out so far, where its search has not begun. It leaves a
/// checkpoint that has a search as it is, and warns if it cannot write.
void save_unfinished_root(const Run& run, const RootRecord& record);

}  // namespace postpone::driver
