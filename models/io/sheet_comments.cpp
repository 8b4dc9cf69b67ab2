#include "io/sheet_comments.hh"

#include <algorithm>
#include <utility>

#include "io/comments.hh"
#include "io/text.hh"

namespace postpone::io {
namespace {

using Cells = std::vector<std::string_view>;
constexpr std::size_t none = std::string_view::npos;
constexpr std::string_view marks = "#%/;!-<";

bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), is_digit); }

bool is_number(std::string_view cell) {
  return has_digit(cell) && (cell.find_first_not_of("0123456789+-.,") == none || to_number(cell));
}

bool is_word(std::string_view cell) {
  return !is_number(cell) && cell.find_first_not_of(".-_?*") != none;
}

class CommentFinder {
 public:
  /// The last row that is surely data shows what the others are like.
  explicit CommentFinder(const Sheet& sheet) : sheet_(sheet) {
    const auto data = [&](std::string_view row) { return has_digit(row) && !leading(row); };
    const auto plain = [&](std::string_view row) {
      return data(row) && without_trailing(row) == row;
    };
    auto last = std::find_if(sheet.rows.rbegin(), sheet.rows.rend(), plain);
    if (last == sheet.rows.rend()) {
      last = std::find_if(sheet.rows.rbegin(), sheet.rows.rend(), data);
    }
    if (last != sheet.rows.rend()) {
      const Cells cells = sheet.cells(without_trailing(*last));
      width_ = cells.size();
      unnamed_ = is_number(cells.front()) || !is_word(cells.front());
    }
  }

  /// The comment that `row` may be. A spreadsheet saves one in quotes.
  std::optional<Comment> leading(std::string_view row) const {
    row = trim(row);
    const bool quoted = starts_with(row, "\"");
    std::optional<Comment> comment = at(quoted ? sheet_.cells(row).front() : row);
    if (comment && quoted) {
      comment->glued = true;
    }
    return comment;
  }

  /// Whether `row`, which starts like `comment`, is a row like the others.
  bool is_data(std::string_view row, const Comment& comment) const {
    const Cells cells = sheet_.cells(row);
    const bool numbers = std::any_of(cells.begin(), cells.end(), is_number);
    if (cells.front() == "#" && sheet_.separator != ' ') {
      return numbers || (!below_numbers && cells.size() > 1 && !cells[1].empty());
    }
    return comment.glued && numbers && !unnamed_ && (width_ == 0 || cells.size() == width_);
  }

  /// Whether `row` would be a row of numbers, were it no comment.
  bool hides_data(std::string_view row) const {
    const Cells cells = sheet_.cells(row);
    return cells.size() == width_ && is_number(cells.back());
  }

  std::string_view without_trailing(std::string_view row) const {
    const std::string_view starts = sheet_.separator == ';' ? "#%/!<" : "#%/!<;";
    bool quoted = false;
    for (std::size_t k = 1; k < row.size(); ++k) {
      quoted = quoted != (row[k - 1] == '"');
      const char c = row[k];
      const bool mark = !is_digit(c) && (starts.find(c) != none || (c == '-' && row[k - 1] == ' '));
      if (quoted || !mark) {
        continue;
      }
      const std::optional<Comment> comment = at(row.substr(k));
      if (comment && ends_data(row, k, *comment)) {
        return row.substr(0, row.find_last_not_of(" \t", k - 1) + 1);
      }
    }
    return row;
  }

  bool below_numbers = false;

 private:
  std::optional<Comment> at(std::string_view text) const {
    const bool possible =
        !text.empty() && text[0] != sheet_.separator && marks.find(text[0]) != none;
    return possible ? comment_at(text) : std::nullopt;
  }

  bool ends_data(std::string_view row, std::size_t k, const Comment& comment) const {
    const std::string_view head = row.substr(0, k);
    const bool apart = is_blank(head.back());
    if (trim(head).empty() || (!apart && (row[k] == '%' || !is_digit(head.back()))) ||
        (comment.glued && !comment.text.empty() && is_digit(comment.text[0])) ||
        (comment.closed && !trim(row.substr(k + comment.whole.size())).empty())) {
      return false;
    }
    const Cells before = sheet_.cells(head.substr(0, head.find_last_not_of(" \t") + 1));
    const Cells all = sheet_.cells(row);
    if (sheet_.separator != ' ' && before.size() < width_ && all.size() == width_ &&
        is_number(all.back())) {
      return false;
    }
    if (is_number(before.back()) || sheet_.separator == ' ') {
      return true;
    }
    // After a name, the mark is part of it unless that would make more cells.
    return apart && !comment.glued && before.size() > 1 && before.size() >= width_ &&
           (all.size() > before.size() || !is_word(before.back()) ||
            std::none_of(before.begin(), before.end(), is_number));
  }

  const Sheet& sheet_;
  std::size_t width_ = 0;
  /// No name starts a row.
  bool unnamed_ = false;
};

}  // namespace

void remove_comments(Source& source, Sheet& sheet) {
  CommentFinder finder(sheet);
  std::vector<std::string_view> rows;
  std::vector<std::string_view> doubtful;
  bool hidden = false;
  for (const std::string_view row : sheet.rows) {
    source.spend(row.size());
    const std::optional<Comment> comment = finder.leading(row);
    if (comment && !finder.is_data(row, *comment)) {
      sheet.comments.push_back(comment->text);
      hidden = hidden || finder.hides_data(row);
      continue;
    }
    if (comment && has_digit(row)) {
      doubtful.push_back(row);
    }
    rows.push_back(finder.without_trailing(row));
    finder.below_numbers = finder.below_numbers || is_number(sheet.cells(rows.back()).back());
  }
  if (hidden) {
    source.mark("comments");
  }
  if (!doubtful.empty() && 2 * doubtful.size() < rows.size()) {
    source.warn(doubtful.front(),
                quote(sheet.cells(doubtful.front()).front()) +
                    " is read as a name; put a blank after the mark of a comment");
  }
  sheet.rows = std::move(rows);
}

}  // namespace postpone::io
