#include "io/comments.hh"

#include <algorithm>
#include <array>
#include <utility>

#include "io/text.hh"

namespace postpone::io {
namespace {

constexpr std::size_t none = std::string_view::npos;

bool is_sheet_error(std::string_view text) {
  constexpr std::array<std::string_view, 8> errors{"#N/A",   "#REF!", "#VALUE!", "#DIV/0!",
                                                   "#NAME?", "#NUM!", "#NULL!",  "#SPILL!"};
  const std::string_view cell = text.substr(0, text.find_first_of(" \t\n,;\""));
  // Their translations end alike, but for that of #N/A.
  const bool translated = cell.size() > 2 && is_letter(cell[1]) && upper(cell) == cell &&
                          (cell.back() == '!' || cell.back() == '?' || cell.size() <= 4);
  return translated || std::find(errors.begin(), errors.end(), cell) != errors.end();
}

std::optional<Comment> block_at(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> marks{
      {{"/*", "*/"}, {"<!--", "-->"}, {"\"\"\"", "\"\"\""}}};
  for (const auto& [open, close] : marks) {
    const std::size_t end = starts_with(text, open) ? text.find(close, open.size()) : none;
    if (end == none) {
      continue;
    }
    const std::string_view after = text.substr(end + close.size(), 1);
    // In CSV, triple quotes are a cell in quotes.
    if (open != close || after.empty() || after == "\n") {
      return Comment{text.substr(0, end + close.size()),
                     trim(text.substr(open.size(), end - open.size())), false, true};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Comment> comment_at(std::string_view text) {
  if (text.empty() || is_digit(text[0]) || is_letter(text[0])) {
    return std::nullopt;
  }
  if (const std::optional<Comment> block = block_at(text)) {
    return block;
  }
  if (starts_with(text, "```")) {
    return Comment{text.substr(0, text.find('\n')), text.substr(0, 0), false, true};
  }
  const char mark = text[0];
  const bool sure =
      (mark == '#' && !is_sheet_error(text)) || mark == '%' || starts_with(text, "//");
  if (!sure && mark != ';' && mark != '!' && !starts_with(text, "--")) {
    return std::nullopt;
  }
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::string_view rest = line.substr(std::min(line.find_first_not_of(mark), line.size()));
  const std::string_view words = trim(rest);
  if (!sure && (words.empty() || !is_letter(words[0]))) {
    return std::nullopt;
  }
  return Comment{line, words, !rest.empty() && !is_blank(rest[0])};
}

void skip_comments(std::string_view& rest) {
  for (;;) {
    while (!rest.empty() && is_blank(rest.front())) {
      rest.remove_prefix(1);
    }
    const std::optional<Comment> comment = comment_at(rest);
    if (!comment) {
      return;
    }
    rest.remove_prefix(comment->whole.size());
  }
}

std::string_view take_datum(std::string_view& rest) {
  skip_comments(rest);
  std::size_t end = 0;
  for (; end < rest.size() && !is_blank(rest[end]); ++end) {
    if (end > 0 && (rest[end] == '#' || rest[end] == '/') && comment_at(rest.substr(end))) {
      break;
    }
  }
  const std::string_view word = rest.substr(0, end);
  rest.remove_prefix(end);
  return word;
}

}  // namespace postpone::io
