// A spreadsheet with a city on each row.

#include <algorithm>
#include <cmath>
#include <string>

#include "io/text.hh"
#include "tsp/io/sheet_numbers.hh"
#include "tsp/io/spreadsheet.hh"

namespace postpone::tsp {
namespace {

/// A stop may well be called Total, so the numbers must agree too.
void refuse_row_of_sums(const io::Source& source, const std::vector<City>& cities,
                        std::string_view first_cell) {
  double sum = 0;
  for (std::size_t i = 0; i + 1 < cities.size(); ++i) {
    sum += cities[i].place.x;
  }
  const std::string name = io::upper(cities.back().name.empty() ? first_cell : cities.back().name);
  if ((name.find("TOTAL") != std::string::npos || io::starts_with(name, "SUM")) &&
      std::abs(cities.back().place.x - sum) <= 0.01 * std::abs(sum)) {
    source.fail(cities.back().line, "this row sums the others, and is no city; remove it");
  }
}

}  // namespace

Problem read_points(io::Source& source, const Body& body, const ReadOptions& options) {
  const PointColumns columns = find_point_columns(source, body);
  checked_size(source, {}, static_cast<std::int64_t>(body.height()), options);
  if (body.header_is_numbers) {
    source.mark("header");
  }

  const bool by_name = columns.axes != Axes::unnamed;
  std::size_t width = by_name ? body.header.size() : std::max(columns.y, columns.z).value_or(0) + 1;
  // Names may follow the coordinates.
  for (const Body::Cells first = body.cells(0); !by_name && width < body.width; ++width) {
    if (columns.name < width && (width >= first.size() || !is_name(first[width]))) {
      break;
    }
  }
  SheetNumbers numbers(source, body.sheet.separator);
  std::vector<City> cities;
  for (std::size_t row = 0; row < body.height(); ++row) {
    const std::string_view line = body.sheet.rows[row];
    source.spend(line.size());
    const Body::Cells cells = body.cells(row);
    const auto cell = [&](std::size_t column) {
      return column < cells.size() ? cells[column] : line.substr(line.size());
    };
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const bool unnamed =
          by_name && column > 0 && column + 1 == width && body.header[column].empty();
      if (column >= width || unnamed) {
        Body::refuse_stray(source, line, cells[column]);
      }
    }
    const auto coordinate = [&](Column column) {
      return column ? numbers.read(cell(*column), "a coordinate") : 0;
    };
    City& city = cities.emplace_back();
    city.line = line;
    city.id = columns.id ? source.integer(cell(*columns.id), "a city's number")
                         : static_cast<std::int64_t>(row) + 1;
    city.place = {coordinate(columns.x), coordinate(columns.y), coordinate(columns.z)};
    city.name = columns.name ? io::printable(io::cell_text(cell(*columns.name))) : "";
  }
  numbers.finish();
  refuse_row_of_sums(source, cities, body.cells(body.height() - 1).front());
  if (columns.sorted) {
    sort_cities(source, cities);
  }
  return problem_of_points(source, std::move(cities),
                           {columns.axes, columns.z.has_value(), columns.id.has_value()}, options);
}

}  // namespace postpone::tsp
