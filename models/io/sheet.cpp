#include "io/sheet.hh"

#include <algorithm>
#include <utility>

#include "io/comments.hh"
#include "io/printed_array.hh"
#include "io/sheet_comments.hh"
#include "io/text.hh"

namespace postpone::io {
namespace {

constexpr std::size_t none = std::string_view::npos;

/// The position of the quote that closes the one at `open`.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != none && at + 1 < text.size() && text[at + 1] == '"') {
    at = text.find('"', at + 2);
  }
  return at;
}

/// The first of the characters that `ends` outside quotes, or the size of `text`. A quote opens
/// only at the start of a cell.
template <class Ends>
std::size_t find_unquoted(std::string_view text, const Ends& ends) {
  bool at_start = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (ends(c)) {
      return at;
    }
    if (c == '"' && at_start) {
      const std::size_t close = closing_quote(text, at);
      at = close == none ? at : close;
    }
    at_start = c == ',' || c == ';' || c == '\t' || (c == ' ' && at_start);
  }
  return text.size();
}

bool separates(std::string_view row, char separator) {
  if (separator == '\t') {
    // Tabs that indent a row, or pad it after its commas, separate nothing.
    row = trim(row);
    if (row.find(",\t") != none || row.find("\t,") != none) {
      return false;
    }
    if (row.find_first_of(" ,") == none) {
      return true;
    }
  }
  // R labels the rows of a matrix as [1,].
  if (const std::string_view start = trim(row);
      starts_with(start, "[") && start.find(",]") != none) {
    return false;
  }
  return find_unquoted(row, [&](char c) { return c == separator; }) < row.size();
}

/// `row` without what is likely a comment, whose commas say nothing of the separator.
std::string_view before_comment(std::string_view row) {
  for (std::size_t at = 0; at < row.size(); ++at) {
    const bool starts_word = at == 0 || is_blank(row[at - 1]);
    const auto comment = starts_word && row[at] != ';' ? comment_at(row.substr(at)) : std::nullopt;
    if (comment && (!comment->glued || !is_digit(trim(row).back())) &&
        (at < 2 || !is_letter(row[at - 2]) || row.find_first_of(",;\t") < at)) {
      return row.substr(0, at);
    }
  }
  return row;
}

/// The separator of most rows. A comma comes last, since it may be a decimal mark.
char find_separator(const std::vector<std::string_view>& rows) {
  constexpr std::size_t sample = 9;
  std::vector<std::string_view> last;
  for (auto row = rows.rbegin(); row != rows.rend() && last.size() < sample; ++row) {
    if (const std::string_view data = before_comment(*row); !trim(data).empty()) {
      last.push_back(data);
    }
  }
  for (const char separator : {';', '\t', ','}) {
    const auto uses = [&](std::string_view row) {
      return row.find(separator) != none && separates(row, separator);
    };
    const std::size_t count = std::count_if(last.begin(), last.end(), uses);
    if (count > 0 && 2 * count + (uses(last.front()) ? 1 : 0) > last.size()) {
      return separator;
    }
  }
  return ' ';
}

std::string_view unquote(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
    return trim(cell.substr(1, cell.size() - 2));
  }
  return cell;
}

}  // namespace

std::vector<std::string_view> Sheet::cells(std::string_view row) const {
  if (printed) {
    return printed_cells(row);
  }
  const bool blanks = separator == ' ';
  const auto ends = [&](char c) { return blanks ? is_blank(c) : c == separator; };
  std::vector<std::string_view> found;
  for (;;) {
    row = blanks ? trim(row) : row;
    const std::size_t end = find_unquoted(row, ends);
    found.push_back(unquote(row.substr(0, end)));
    if (end == row.size()) {
      return found;
    }
    row.remove_prefix(end + 1);
  }
}

Sheet read_sheet(Source& source, std::string_view text) {
  if (std::optional<Sheet> printed = read_printed_array(source, text)) {
    return *std::move(printed);
  }
  Sheet sheet;
  const bool has_quotes = text.find('"') != none;
  while (!text.empty()) {
    const std::string_view start =
        text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
    const std::optional<Comment> comment = comment_at(start);
    if (comment && comment->closed) {
      sheet.comments.push_back(comment->text);
      text = start.substr(comment->whole.size());
      continue;
    }
    // A quote in a comment need not be closed.
    const std::size_t end = has_quotes && (!comment || start[0] == ';')
                                ? find_unquoted(text, [](char c) { return c == '\n'; })
                                : text.find('\n');
    const std::string_view row = text.substr(0, end);
    text.remove_prefix(std::min(text.size(), row.size() + 1));
    source.spend(1 + row.size());
    // Excel's `sep=;` only repeats what the rows show.
    const std::string_view content = unquote(row);
    // Nor does pandas' [3 rows x 3 columns] say more.
    const bool footer = starts_with(row, "[") && row.find(" rows x ") != none;
    if (!footer && (content.size() > 5 || !starts_with(upper(content), "SEP="))) {
      sheet.rows.push_back(row);
    }
  }
  sheet.separator = find_separator(sheet.rows);
  const auto blank = [&](std::string_view row) {
    return trim(row).empty() && (sheet.separator != '\t' || row.find('\t') == none);
  };
  sheet.rows.erase(std::remove_if(sheet.rows.begin(), sheet.rows.end(), blank), sheet.rows.end());
  remove_comments(source, sheet);
  return sheet;
}

std::string cell_text(std::string_view cell) {
  std::string text;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    text += cell[at];
    at += cell.substr(at, 2) == "\"\"" ? 1 : 0;
  }
  return text;
}

}  // namespace postpone::io
