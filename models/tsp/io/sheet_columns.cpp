// Finds the coordinates, numbers and names among the columns of a spreadsheet of points.

#include <algorithm>
#include <set>
#include <string>

#include "io/text.hh"
#include "tsp/io/sheet_numbers.hh"
#include "tsp/io/spreadsheet.hh"

namespace postpone::tsp {
namespace {

/// The whole numbers of `column`, rising; none if it holds anything else.
std::vector<std::int64_t> whole_numbers(const Body& body, std::size_t column) {
  std::vector<std::int64_t> numbers;
  for (std::size_t row = 0; row < body.height(); ++row) {
    const Body::Cells cells = body.cells(row);
    const auto number = column < cells.size() ? io::to_integer(cells[column]) : std::nullopt;
    if (!number || *number < 0) {
      return {};
    }
    numbers.push_back(*number);
  }
  std::sort(numbers.begin(), numbers.end());
  return numbers;
}

/// A column of different numbers under a heading such as `CityId`, `nodeid`, `Nr` or `#`.
Column find_own_numbers(const Body& body) {
  for (std::size_t column = 0; column < body.header.size(); ++column) {
    const std::string_view heading = body.header[column];
    const std::size_t stem = heading.size() < 3 ? 0 : heading.size() - 2;
    const bool ends_in_id =
        stem > 0 && io::upper(heading.substr(stem)) == "ID" &&
        ((heading[stem] == 'I' && heading[stem - 1] >= 'a') ||
         find_column({heading.substr(0, stem)}, {"CITY", "NODE", "STOP", "POINT", "PLACE",
                                                 "CUSTOMER", "LOCATION", "OBJECT", "F"}));
    if (ends_in_id || heading == "#" || find_column({heading}, {"IDX", "NR", "NUM", "VERTEX"})) {
      const std::vector<std::int64_t> numbers = whole_numbers(body, column);
      if (!numbers.empty() && std::adjacent_find(numbers.begin(), numbers.end()) == numbers.end()) {
        return column;
      }
    }
  }
  return std::nullopt;
}

/// Whether most cells of `column` that are not empty are names, and whether no two are the same.
struct Names {
  Names(const Body& body, std::size_t column) {
    std::set<std::string_view> seen;
    std::size_t names = 0;
    std::size_t numbers = 0;
    for (std::size_t row = 0; row < body.height(); ++row) {
      const Body::Cells cells = body.cells(row);
      const std::string_view cell = column < cells.size() ? cells[column] : "";
      names += is_name(cell) ? 1 : 0;
      numbers += looks_numeric(cell) ? 1 : 0;
      seen.insert(cell);
    }
    mostly = names > numbers;
    different = seen.size() == body.height();
  }

  bool mostly;
  bool different;
};

PointColumns columns_by_position(const io::Source& source, const Body& body,
                                 const PointColumns& named) {
  // A stray cell is then the fault of its own row.
  Body::Cells first = body.cells(0);
  while (first.size() > 2 && first.back().empty() && !Names(body, first.size() - 1).mostly) {
    first.pop_back();
  }
  const std::size_t width = std::min(first.size(), body.width);
  const std::string_view top = body.sheet.rows.front();
  if (named.axes == Axes::lat_lon && !body.header_is_comment) {
    source.fail(body.header.front(), "the header must name both lat and lon");
  }
  if (body.header_is_numbers && body.header.front().empty() && (width == 3 || width == 4) &&
      looks_numeric(first[1])) {
    return {1, 2, width == 4 ? Column(3) : Column(), 0, {}};
  }
  PointColumns columns;
  std::vector<std::size_t> numeric;
  bool different = false;
  constexpr std::size_t most_columns = 20;
  for (std::size_t column = 0; column < width && width <= most_columns; ++column) {
    if (const Names names(body, column); width == 2 || !names.mostly) {
      numeric.push_back(column);
    } else if (!columns.name || (names.different && !different)) {
      columns.name = column;
      different = names.different;
    }
  }
  if (numeric.size() != 2 && numeric.size() != 3) {
    source.fail(top, std::to_string(body.height()) + " rows of " + std::to_string(body.width) +
                         " cells are neither points nor a square matrix; for points, name the "
                         "columns x,y or lat,lon in a header");
  }
  if (numeric.size() == 3) {
    columns.id = numeric.front();
    if (named.id != columns.id && named.name != columns.id && looks_numeric(first[numeric[0]]) &&
        !counts_rows(body, numeric.front())) {
      source.fail(top,
                  "three numbers may be id,x,y or x,y,z or from,to,distance; add one of these as a "
                  "header");
    }
  }
  columns.x = numeric.end()[-2];
  columns.y = numeric.back();
  return columns;
}

/// Makes `id` a column of numbers, and finds names in the first column under any heading.
void settle_labels(const Body& body, PointColumns& columns) {
  const Body::Cells first = body.cells(0);
  if (columns.id && whole_numbers(body, *columns.id).empty()) {
    columns.name = columns.name ? columns.name : columns.id;
    columns.id.reset();
  }
  const auto is_coordinate = [&](Column column) {
    return column == columns.x || column == columns.y || column == columns.z;
  };
  columns.id = is_coordinate(columns.id) ? std::nullopt : columns.id;
  columns.name = is_coordinate(columns.name) ? std::nullopt : columns.name;
  if (!columns.name && !is_coordinate(0) && !first[0].empty() && !looks_numeric(first[0])) {
    columns.name = 0;
  }
}

}  // namespace

bool counts_rows(const Body& body, std::size_t column) {
  const auto numbers = whole_numbers(body, column);
  return !numbers.empty() && numbers.front() <= 1 &&
         std::adjacent_find(numbers.begin(), numbers.end()) == numbers.end() &&
         numbers.back() - numbers.front() + 1 == static_cast<std::int64_t>(numbers.size());
}

PointColumns named_columns(const Body::Cells& header) {
  PointColumns columns;
  columns.x = find_column(header, {"LAT", "LATITUDE"});
  columns.y = find_column(header, {"LON", "LNG", "LONG", "LONGITUDE"});
  columns.axes = columns.x || columns.y ? Axes::lat_lon : Axes::x_y;
  if (columns.axes == Axes::x_y) {
    columns.x = find_column(header, {"X", "XCOORD", "EASTING"});
    columns.y = find_column(header, {"Y", "YCOORD", "NORTHING"});
    columns.z = find_column(header, {"Z", "ZCOORD"});
  }
  columns.id = find_column(header, {"ID", "NODE", "NO", "NUMBER", "INDEX"});
  columns.name = find_column(header, {"NAME", "CITY", "LABEL", "PLACE", "TOWN", "STOP"});
  return columns;
}

bool names_coordinates(const Body::Cells& header) {
  const PointColumns columns = named_columns(header);
  return columns.x && columns.y && columns.x != columns.y;
}

PointColumns find_point_columns(io::Source& source, const Body& body) {
  PointColumns columns = named_columns(body.header);
  if (!names_coordinates(body.header)) {
    columns = columns_by_position(source, body, columns);
    if (!body.header.empty() && !body.header_is_numbers && !body.header_is_comment) {
      source.warn(body.header.front(),
                  "this row names neither x,y nor lat,lon; it is skipped, and the last two columns "
                  "of numbers are read as x,y");
    }
  } else if (!columns.id) {
    columns.id = find_own_numbers(body);
    columns.sorted = false;
  }
  settle_labels(body, columns);
  return columns;
}

}  // namespace postpone::tsp
