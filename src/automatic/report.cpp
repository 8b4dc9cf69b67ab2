// The names of the parts, and the table of what each did.

#include <postpone/automatic.hh>
#include <postpone/exception.hh>

#include <algorithm>
#include <iomanip>
#include <ostream>
#include <sstream>

#include "automatic/parts.hh"

namespace postpone {

std::string name_of(Part part) { return std::string(detail::entry_of(part).name); }

std::string part_names() {
  std::string all;
  for (std::size_t part = 0; part < detail::part_table().size(); ++part) {
    all.append(all.empty() ? "" : ", ").append(name_of(static_cast<Part>(part)));
  }
  return all;
}

Part parse_part(std::string_view name) {
  for (const detail::PartEntry& entry : detail::part_table()) {
    if (entry.name == name) {
      return entry.part;
    }
  }
  throw InvalidOption("'" + std::string(name) + "' is none of the parts " + part_names());
}

std::ostream& operator<<(std::ostream& out, const std::vector<PartReport>& parts) {
  double effort = 0;
  for (const PartReport& part : parts) {
    effort += static_cast<double>(part.effort);
  }
  std::ostringstream table;
  table << std::fixed << std::setprecision(1);
  const auto row = [&](std::string_view name, const auto&... cells) {
    table << std::left << std::setw(12) << name << std::right;
    ((table << std::setw(11) << cells), ...);
  };
  row("part", "effort %", "runs", "nodes", "fails", "solutions", "gain");
  table << '\n';
  for (const PartReport& part : parts) {
    row(name_of(part.part), 100 * static_cast<double>(part.effort) / std::max(effort, 1.0),
        part.runs, part.nodes, part.fails, part.solutions, part.gain);
    table << (part.proved ? "  proved\n" : "\n");
  }
  return out << table.str();
}

}  // namespace postpone
