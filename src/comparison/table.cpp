#include "comparison/table.hh"

#include <algorithm>
#include <ostream>

#include "formatting.hh"

namespace postpone::comparison {
namespace {

using formatting::display_width;

/// The columns from `first` up to `end`, which share a group.
struct Span {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t width = 0;
};

constexpr std::size_t column_gap = 2;
constexpr std::size_t span_gap = 4;

std::string pad(const std::string& text, std::size_t width, bool left_aligned) {
  const std::string blanks(width - display_width(text), ' ');
  return left_aligned ? text + blanks : blanks + text;
}

/// Also widens the last column of a span that is narrower than its name.
std::vector<Span> find_spans(const Table& table, std::vector<std::size_t>& widths) {
  std::vector<Span> spans;
  for (std::size_t i = 0; i < widths.size(); ++i) {
    if (i == 0 || table.columns[i].group != table.columns[i - 1].group) {
      spans.push_back({i, i + 1, widths[i]});
    } else {
      spans.back().end = i + 1;
      spans.back().width += column_gap + widths[i];
    }
  }
  for (Span& span : spans) {
    const std::size_t needed = std::max(span.width, display_width(table.columns[span.first].group));
    widths[span.end - 1] += needed - span.width;
    span.width = needed;
  }
  return spans;
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Table& table) {
  Table::Row headings;
  for (const Table::Column& column : table.columns) {
    headings.push_back(column.heading);
  }
  std::vector<std::size_t> widths(headings.size());
  const auto measure = [&](const Table::Row& row) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(row[i]));
    }
  };
  measure(headings);
  measure(table.footer);
  std::for_each(table.rows.begin(), table.rows.end(), measure);
  const std::vector<Span> spans = find_spans(table, widths);

  const auto print_spans = [&](const auto& text_of) {
    std::string line;
    for (const Span& span : spans) {
      line += pad(text_of(span), span.width + span_gap, true);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << (line.empty() ? "" : "\n");
  };
  const auto print_row = [&](const Table::Row& row) {
    print_spans([&](const Span& span) {
      std::string text;
      for (std::size_t i = span.first; i < span.end; ++i) {
        text += pad(row[i], widths[i], table.columns[i].left_aligned).append(column_gap, ' ');
      }
      return text;
    });
  };
  const auto rule = [](const Span& span) { return std::string(span.width, '-'); };

  print_spans([&](const Span& span) { return table.columns[span.first].group; });
  print_row(headings);
  if (table.ruled) {
    print_spans(rule);
  }
  std::for_each(table.rows.begin(), table.rows.end(), print_row);
  if (!table.footer.empty()) {
    print_spans(rule);
    print_row(table.footer);
  }
  return out;
}

}  // namespace postpone::comparison
