/// \file
/// The syntax that TSPLIB's instances and tours share: keys with values, and sections of data.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/source.hh"

namespace postpone::tsp {

/// Whether `text` has a line that only a TSPLIB file would have.
bool looks_like_tsplib(std::string_view text);

class TsplibFile {
 public:
  explicit TsplibFile(io::Source& source);

  /// The value of a key, or the data of a section, by its name in upper case.
  std::optional<std::string_view> find(std::string_view name) const;

  /// The first word of a key's value, in upper case; empty if the key is absent.
  std::string word(std::string_view key) const;

  std::string_view name() const { return name_; }

  /// Fails if there is a section other than `known`, since to ignore one is to solve another
  /// problem.
  void allow_sections(std::initializer_list<std::string_view> known) const;

 private:
  io::Source& source_;
  std::string_view name_;
  std::map<std::string, std::string_view, std::less<>> entries_;
};

}  // namespace postpone::tsp
