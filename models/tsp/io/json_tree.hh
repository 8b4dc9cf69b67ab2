/// \file
/// A JSON document, in which a list of numbers takes no more room than its numbers.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/source.hh"
#include "tsp/io/read_options.hh"

namespace postpone::tsp {

struct Json {
  enum class Kind { null, boolean, number, text, list, object };

  /// The member with the first of `keys` that it has, in any case and not null; or no member.
  const Json* find(std::initializer_list<std::string_view> keys) const;

  /// A list that holds numbers and nulls alone.
  bool is_row() const { return kind == Kind::list && items.empty(); }

  /// What it is, for a message.
  std::string describe() const;

  Kind kind = Kind::null;
  /// Its name, if it is a member of an object.
  std::string key{};
  double number = 0;
  std::string text{};
  /// Those of a row, with `no_arc` for null.
  std::vector<double> numbers{};
  /// The items of any other list, or the members of an object.
  std::vector<Json> items{};
};

/// Also takes comments, and the spellings of Python's dictionaries. Throws io::InputError.
Json parse_json(io::Source& source, const ReadOptions& options);

}  // namespace postpone::tsp
