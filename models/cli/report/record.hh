/// \file
/// Named values in order, and their forms for other programs.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace postpone::cli {

using Integers = std::vector<std::int64_t>;
using Histogram = std::map<unsigned int, std::uint64_t>;

/// Unlike a bool, no pointer or number turns into one.
enum class Switch { off, on };

/// The first alternative is null.
using Value = std::variant<std::monostate, std::int64_t, double, std::string, Integers,
                           std::vector<double>, std::vector<std::string>, std::vector<Integers>,
                           std::vector<std::vector<std::string>>, Histogram, Switch>;

struct Field {
  /// A dot nests it in JSON: `profile.choices`.
  std::string name;
  Value value;
};

using Record = std::vector<Field>;

inline Value integer(std::uint64_t count) { return static_cast<std::int64_t>(count); }

template <class Number>
Value integer_or_null(const std::optional<Number>& number) {
  return number ? Value(static_cast<std::int64_t>(*number)) : Value();
}

/// One object on one line, without the newline.
std::string to_json(const Record& record);

/// `value` as plain text: nothing for null, blanks between items, and `/` between rows.
std::string to_text(const Value& value);

/// The lines of RFC 4180, without their ends. Text that a spreadsheet would take for a formula
/// gets an apostrophe before it.
std::string to_csv_header(const Record& record);
std::string to_csv(const Record& record);

}  // namespace postpone::cli
