/// \file
/// Lines, words and numbers. Every result is a view of the text given, so that Source can say where
/// it stands.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formatting.hh"

namespace postpone::io {

using formatting::fixed;
using formatting::join;
using formatting::printable;
using formatting::spell;
using formatting::spell_length;

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

std::string_view trim(std::string_view text);

/// Removes the first line from `rest`, and returns it without its newline.
std::string_view take_line(std::string_view& rest);

/// Removes the first run of characters other than blanks. It is empty at the end of the text.
std::string_view take_word(std::string_view& rest);

std::vector<std::string_view> words(std::string_view text);

/// `text` with ASCII letters in upper case.
std::string upper(std::string_view text);

/// The finite number that is all of `text`.
std::optional<double> to_number(std::string_view text);

/// The same if it is whole, however it is spelled: `007`, `7.0`, `7e0`.
std::optional<std::int64_t> to_integer(std::string_view text);

/// The start of `text` in quotes, for a message.
std::string quote(std::string_view text);

/// As in "1 city" and "5 cities".
std::string counted(std::int64_t count, std::string_view one, std::string_view several);

}  // namespace postpone::io
