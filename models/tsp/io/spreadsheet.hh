/// \file
/// Spreadsheets of points, of distances or of edges.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

#include "io/sheet.hh"
#include "io/source.hh"
#include "tsp/io/points.hh"
#include "tsp/io/problem.hh"

namespace postpone::tsp {

Problem read_spreadsheet(io::Source& source, const ReadOptions& options);

/// A sheet without its titles, comments and empty rows.
struct Body {
  using Cells = std::vector<std::string_view>;

  /// A number alone on a line above the data.
  struct Count {
    std::string_view line;
    std::int64_t cities;
  };

  io::Sheet sheet;
  std::optional<Count> count;
  /// The row right above the data, or none.
  Cells header;
  /// It looked like data, but is a data frame's default header, or `--read-as` says that it is one.
  bool header_is_numbers = false;
  bool header_is_comment = false;
  /// Neighbouring words are one name, as in `New York 40.7 -74.0`.
  bool joins_names = false;
  /// The columns in use: `width` of them after `indent` empty ones.
  std::size_t indent = 0;
  std::size_t width = 0;

  std::size_t height() const { return sheet.rows.size(); }

  /// The cells in use of a row. There are fewer than `width` if the row is short.
  Cells cells(std::size_t row) const;

  /// A stray separator shifts the cells after it, so none may stand beyond the last heading.
  static void refuse_stray(const io::Source& source, std::string_view line, std::string_view cell);
};

Body find_body(io::Source& source, const ReadOptions& options);

using Column = std::optional<std::size_t>;

/// The first column that has one of `names` as a word of its heading: `Lat (deg)`, `city_name`.
Column find_column(const Body::Cells& header, std::initializer_list<std::string_view> names);

/// Whether `column` holds names, or the numbers of the rows in their order.
bool labels_rows(const Body& body, std::size_t column);

/// The headings that a row of words may be: none if it is a sentence.
Body::Cells headings_in(Body::Cells words, char separator);

/// The headings in a comment above the data, as NumPy writes them, if some comment has such.
Body::Cells header_among_comments(io::Source& source, const Body& body);

// Points.

struct PointColumns {
  /// Latitude and longitude, if the axes are those.
  Column x;
  Column y;
  Column z;
  Column id;
  Column name;
  Axes axes = Axes::unnamed;
  /// Whether the cities are taken in the order of their numbers, and not of their rows.
  bool sorted = true;
};

PointColumns named_columns(const Body::Cells& header);
/// By the header, or else by what the columns hold.
PointColumns find_point_columns(io::Source& source, const Body& body);

bool names_coordinates(const Body::Cells& header);
/// Whether `column` numbers the rows from 0 or 1, in any order.
bool counts_rows(const Body& body, std::size_t column);
Problem read_points(io::Source& source, const Body& body, const ReadOptions& options);

// Distances. Each reader returns nothing if `body` does not have its shape.

/// Whether the square of `size` cells from a row and a column has no distances on its diagonal.
bool has_void_diagonal(const Body& body, std::size_t top, std::size_t left, std::size_t size);
void name_cities(io::Source& source, const Body::Cells& names, Instance& instance);
std::optional<Problem> read_matrix(io::Source& source, const Body& body,
                                   const ReadOptions& options);
std::optional<Problem> read_triangle(io::Source& source, const Body& body,
                                     const ReadOptions& options);

// Edges.

bool names_edges(const Body::Cells& header);
Problem read_edges(io::Source& source, const Body& body, const ReadOptions& options);

}  // namespace postpone::tsp
