#include "io/printed_array.hh"

#include <algorithm>
#include <string>
#include <utility>

#include "io/comments.hh"
#include "io/text.hh"

namespace postpone::io {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::string_view openers = "[({";
constexpr std::string_view closers = "])}";

bool opens(char c) { return c == '[' || c == '(' || c == '{'; }
bool closes(char c) { return c == ']' || c == ')' || c == '}'; }
bool separates(char c) { return c == ',' || c == ';' || c == ':' || c == '=' || c == '|'; }

/// Removes a bracket, a separator, a text in quotes or a word. A call such as `np.int64(7)` is its
/// argument.
std::string_view take_token(std::string_view& rest) {
  skip_comments(rest);
  if (rest.empty()) {
    return rest;
  }
  const auto ends = [](char c) { return is_blank(c) || opens(c) || closes(c) || separates(c); };
  std::size_t size = std::find_if(rest.begin(), rest.end(), ends) - rest.begin();
  if (rest[0] == '"' || rest[0] == '\'') {
    size = std::min(rest.find(rest[0], 1), rest.size() - 1) + 1;
  }
  std::string_view token = rest.substr(0, std::max<std::size_t>(size, 1));
  rest.remove_prefix(token.size());
  if (is_letter(token[0]) && starts_with(rest, "(")) {
    if (const std::size_t end = rest.find_first_of("[](){},\n", 1);
        end != none && rest[end] == ')') {
      token = trim(rest.substr(1, end - 1));
      rest.remove_prefix(end + 1);
      return token.empty() ? take_token(rest) : token;
    }
  }
  return token;
}

/// Whether an array starts on `line`: at once, after a name that it is given, or in a call.
bool starts_array(std::string_view line) {
  const std::size_t at = line.find_first_of(openers);
  if (at == none) {
    return false;
  }
  const std::string_view before = trim(line.substr(0, at));
  const std::size_t given = line.find('=');
  return before.empty() || before.back() == ':' ||
         (line.substr(at, 2) == "([" && words(before).size() == 1) ||
         (given != none && line.find_first_of(openers, given) != none &&
          (is_letter(before[0]) || before[0] == '_'));
}

/// Whether `name`, in quotes or not, is a usual one for the count of rows.
bool names_size(std::string_view name) {
  const std::vector<std::string_view> cells = printed_cells(name);
  const std::string word = cells.empty() ? "" : upper(cells.back());
  return word == "N" || word == "ORDER" || word == "SIZE";
}

/// Collects the innermost brackets. Between them stand only names and marks.
class Scanner {
 public:
  explicit Scanner(Source& source) : source_(source) {}

  /// Returns whether `rest` is all such an array.
  bool scan(std::string_view rest) {
    std::string_view last;
    std::string_view name;
    for (std::string_view token; !(token = take_token(rest)).empty();
         name = std::exchange(last, token)) {
      source_.spend(4);
      if ((last == "=" || last == ":") && to_integer(token) && names_size(name)) {
        size = token;
      }
      if (opens(token[0])) {
        if (numbers_) {
          return false;
        }
        open_ += token[0];
        row_ = token.data() + 1;
      } else if (closes(token[0])) {
        if (open_.empty() || closers[openers.find(open_.back())] != token[0]) {
          return false;
        }
        close(token.data());
      } else if (token == "..." || token == "\u2026") {
        source_.fail(token,
                     "the array was shortened at '...' when it was printed; save all of it, as "
                     "numpy.savetxt does");
      } else if (token == "=" && open_.empty() && deepest_ == 1 && rows.size() <= 2) {
        // Those were the sizes in a declaration such as `int d[4][4] =`.
        rows.clear();
      } else if (!is_letter(token[0]) && to_number(token) && last != "=" && last != ":") {
        if (row_ == nullptr) {
          return false;
        }
        numbers_ = true;
      }
    }
    return open_.empty();
  }

  std::vector<std::string_view> rows;
  /// What a member such as `"order": 4` states, or nothing.
  std::string_view size;

  bool nested() const { return deepest_ > 1; }

 private:
  void close(const char* end) {
    if (row_ != nullptr && row_ != end) {
      rows.emplace_back(row_, end - row_);
      deepest_ = std::max(deepest_, open_.size());
    }
    open_.pop_back();
    row_ = nullptr;
    numbers_ = false;
  }

  Source& source_;
  /// The brackets around the current place.
  std::string open_;
  /// Where the innermost of them starts, unless it has held another.
  const char* row_ = nullptr;
  bool numbers_ = false;
  std::size_t deepest_ = 0;
};

/// MATLAB has one pair of brackets, in which semicolons or lines end the rows.
std::vector<std::string_view> split_rows(std::string_view inside) {
  const char end = inside.find('|') != none ? '|' : inside.find(';') != none ? ';' : '\n';
  std::vector<std::string_view> rows;
  while (!inside.empty()) {
    rows.push_back(inside.substr(0, inside.find(end)));
    inside.remove_prefix(std::min(inside.size(), rows.back().size() + 1));
  }
  return rows;
}

}  // namespace

std::vector<std::string_view> printed_cells(std::string_view row) {
  std::vector<std::string_view> cells;
  std::string_view last;
  for (std::string_view token; !(token = take_token(row)).empty(); last = token) {
    if (token == "," && last == ",") {
      cells.push_back(token.substr(0, 0));
    } else if (token.size() > 1 && (token[0] == '"' || token[0] == '\'')) {
      cells.push_back(trim(token.substr(1, token.size() - 2)));
    } else if (!separates(token[0])) {
      cells.push_back(token);
    }
  }
  return cells;
}

std::optional<Sheet> read_printed_array(Source& source, std::string_view text) {
  constexpr std::size_t most_titles = 10;
  std::size_t titles = 0;
  Sheet sheet;
  sheet.printed = true;
  for (skip_comments(text); !starts_array(text.substr(0, text.find('\n'))); skip_comments(text)) {
    const std::string_view line = trim(take_line(text));
    const bool data =
        line.find_first_of("+-.0123456789") == 0 && line.find_first_of(" \t,;") != none;
    if (text.empty() || data || ++titles > most_titles) {
      return std::nullopt;
    }
    // Of the lines that define other things, only a size matters.
    const std::size_t given = line.find('=');
    if (given == none || names_size(line.substr(0, given))) {
      sheet.rows.push_back(line.substr(given == none ? 0 : given + 1));
    }
  }
  Scanner scanner(source);
  if (!scanner.scan(text) || scanner.rows.empty()) {
    return std::nullopt;
  }
  const std::vector<std::string_view> rows =
      scanner.rows.size() == 1 ? split_rows(scanner.rows.front()) : scanner.rows;
  // Words in brackets at the start of a line or two are titles.
  const std::string_view end = trim(text);
  if (!scanner.nested() && end.substr(end.rfind('\n') + 1).find_first_of("])}`#%/") == none) {
    return std::nullopt;
  }
  if (!scanner.size.empty()) {
    sheet.rows.push_back(scanner.size);
  }
  sheet.rows.insert(sheet.rows.end(), rows.begin(), rows.end());
  const auto empty = [](std::string_view row) {
    std::string_view token = take_token(row);
    while (!token.empty() && separates(token[0])) {
      token = take_token(row);
    }
    return token.empty();
  };
  sheet.rows.erase(std::remove_if(sheet.rows.begin(), sheet.rows.end(), empty), sheet.rows.end());
  return sheet;
}

}  // namespace postpone::io
