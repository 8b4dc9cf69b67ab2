#include <string_view>

#include "cli/report/record.hh"
#include "io/text.hh"

namespace postpone::cli {
namespace {

struct TextOf {
  std::string operator()(std::monostate /*null*/) const { return ""; }
  std::string operator()(std::int64_t number) const { return std::to_string(number); }
  std::string operator()(Switch value) const { return value == Switch::on ? "true" : "false"; }
  std::string operator()(double number) const { return io::spell(number); }
  std::string operator()(const std::string& text) const { return io::printable(text); }

  std::string operator()(const Histogram& counts) const {
    std::vector<std::string> items;
    for (const auto& [size, count] : counts) {
      items.push_back(std::to_string(size) + ":" + std::to_string(count));
    }
    return io::join(items, " ");
  }

  std::string operator()(const std::vector<std::vector<std::string>>& rows) const {
    std::vector<std::string> items;
    items.reserve(rows.size());
    for (const std::vector<std::string>& row : rows) {
      items.push_back(io::printable(io::join(row, " ")));
    }
    return io::join(items, " / ");
  }

  template <class Item>
  std::string operator()(const std::vector<Item>& list) const {
    std::vector<std::string> items;
    items.reserve(list.size());
    for (const Item& item : list) {
      items.push_back((*this)(item));
    }
    return io::join(items, std::is_arithmetic_v<Item> ? " " : " / ");
  }
};

std::string csv_cell(const Value& value) {
  std::string text = to_text(value);
  const bool words = std::holds_alternative<std::string>(value) ||
                     std::holds_alternative<std::vector<std::string>>(value) ||
                     std::holds_alternative<std::vector<std::vector<std::string>>>(value);
  if (words && io::trim(text).find_first_of("=+-@") == 0) {
    text.insert(0, "'");
  }
  // Some spreadsheets split at semicolons too.
  if (text.find_first_of(",;\"") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char c : text) {
    quoted.append(c == '"' ? 2 : 1, c);
  }
  return quoted + '"';
}

}  // namespace

std::string to_text(const Value& value) { return std::visit(TextOf(), value); }

std::string to_csv_header(const Record& record) {
  std::vector<std::string> cells;
  for (const Field& field : record) {
    cells.push_back(field.name);
  }
  return io::join(cells, ",");
}

std::string to_csv(const Record& record) {
  std::vector<std::string> cells;
  for (const Field& field : record) {
    cells.push_back(csv_cell(field.value));
  }
  return io::join(cells, ",");
}

}  // namespace postpone::cli
