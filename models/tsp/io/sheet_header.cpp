// Tells the header of a spreadsheet from a title or a comment that has some of its words.

#include <algorithm>
#include <functional>
#include <string>

#include "io/text.hh"
#include "tsp/io/sheet_numbers.hh"
#include "tsp/io/spreadsheet.hh"

namespace postpone::tsp {
namespace {

using Cells = Body::Cells;

bool is_coordinate(std::string_view heading) {
  return find_column({heading}, {"X", "Y", "Z", "XCOORD", "YCOORD", "ZCOORD", "EASTING", "NORTHING",
                                 "LAT", "LATITUDE", "LON", "LNG", "LONG", "LONGITUDE"})
      .has_value();
}

bool is_usual(std::string_view heading) {
  return is_coordinate(heading) ||
         find_column({heading}, {"ID", "NODE", "NO", "NUMBER", "INDEX", "NAME", "CITY", "LABEL",
                                 "PLACE", "TOWN", "STOP", "DEMAND"});
}

bool is_prose(std::string_view word) {
  return !is_usual(word) &&
         find_column({word}, {"AND",         "ARE",    "BETWEEN", "BY",  "COLUMNS", "COORDINATE",
                              "COORDINATES", "COORDS", "EACH",    "FOR", "FORMAT",  "IS",
                              "NOT",         "OF",     "PAIRS",   "PER", "POINTS",  "POSITIONS",
                              "THE",         "VALUES", "WITH"});
}

bool is_sentence(std::string_view heading) { return io::words(heading).size() > 1; }

/// Whether the words of a comment are one for each column, and agree with what the columns hold.
bool fits(const Cells& headings, const Body& body) {
  const bool lacks_corner = headings.size() + 1 == body.width && headings.size() == body.height();
  if (!names_coordinates(headings)) {
    return (headings.size() == body.width || lacks_corner) &&
           !(names_edges(headings) && (is_sentence(headings[0]) || is_sentence(headings[1])));
  }
  const auto first = std::find_if(headings.begin(), headings.end(), is_coordinate);
  return headings.size() == body.width &&
         (std::all_of(headings.begin(), headings.end(), is_usual) ||
          !labels_rows(body, first - headings.begin()));
}

}  // namespace

bool labels_rows(const Body& body, std::size_t column) {
  std::optional<std::int64_t> next;
  for (std::size_t row = 0; row < body.height(); ++row) {
    const Cells cells = body.cells(row);
    if (column >= cells.size() || is_name(cells[column])) {
      return true;
    }
    const std::optional<std::int64_t> number = io::to_integer(cells[column]);
    if (!number || (next ? number != next : number > 1)) {
      return false;
    }
    next = *number + 1;
  }
  return true;
}

Cells headings_in(Cells words, char separator) {
  if (separator != ' ') {
    return words;
  }
  // As in `columns: x y`, and in `x y (metres)` or `x y in metres`.
  const auto colon = std::find_if(words.begin(), words.end(), [](std::string_view word) {
    return !word.empty() && word.back() == ':';
  });
  words.erase(words.begin(), colon == words.end() ? words.begin() : colon + 1);
  const auto unit = std::find_if(words.begin(), words.end(), [](std::string_view word) {
    return word == "in" || word.find_first_of("([") == 0;
  });
  if (names_coordinates({words.begin(), unit})) {
    words.erase(unit, words.end());
  }
  return std::any_of(words.begin(), words.end(), is_prose) ? Cells() : words;
}

Cells header_among_comments(io::Source& source, const Body& body) {
  Cells header;
  bool passed_over = false;
  for (const std::string_view comment : body.sheet.comments) {
    if (comment.data() > body.sheet.rows.front().data()) {
      continue;
    }
    Cells words = body.sheet.cells(comment);
    passed_over = passed_over || names_coordinates(words) || names_edges(words);
    while (!words.empty() && words.back().empty()) {
      words.pop_back();
    }
    const Cells headings = headings_in(words, body.sheet.separator);
    const auto says_much = [](const Cells& cells) {
      return names_coordinates(cells) || names_edges(cells);
    };
    const bool numbers = std::any_of(headings.begin(), headings.end(), looks_numeric);
    if (headings.size() > 1 && !numbers && fits(headings, body) &&
        (says_much(headings) || !says_much(header))) {
      header = headings;
    }
  }
  const bool over_numbering = body.height() > 3 && counts_rows(body, 0) && labels_rows(body, 0);
  if (names_coordinates(header) ? !std::all_of(header.begin(), header.end(), is_usual) ||
                                      (over_numbering && is_coordinate(header[0]))
                                : over_numbering && names_edges(header)) {
    source.warn(header.front(), "this comment is read as the header; if it is none, remove it");
  }
  if (passed_over && header.empty() && body.width > 2) {
    source.mark("remark");
  }
  return header;
}

Column find_column(const Cells& header, std::initializer_list<std::string_view> names) {
  Column partial;
  for (std::size_t column = 0; column < header.size(); ++column) {
    std::string heading = io::upper(header[column]);
    std::replace_if(heading.begin(), heading.end(), std::not_fn(io::is_letter), ' ');
    const auto words = io::words(heading);
    if (std::find_first_of(words.begin(), words.end(), names.begin(), names.end()) != words.end()) {
      if (words.size() == 1) {
        return column;
      }
      partial = partial ? partial : column;
    }
  }
  return partial;
}

}  // namespace postpone::tsp
