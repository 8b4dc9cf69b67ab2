// The names of the parts, the table of what each did, and the lines of progress.

#include <postpone/automatic.hh>
#include <postpone/exception.hh>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>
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

double Progress::gap() const {
  if (objective && objective == bound) {
    return 0;
  }
  const double value = objective.value_or(0);
  const double limit = std::isfinite(bound) ? bound : 0;
  return value * limit > 0 ? std::abs(value - limit) / std::min(std::abs(value), std::abs(limit))
                           : std::numeric_limits<double>::infinity();
}

std::ostream& operator<<(std::ostream& out, const Progress& progress) {
  const auto text = [](std::optional<int> value) { return value ? std::to_string(*value) : "-"; };
  std::ostringstream line;
  line << std::fixed << std::setprecision(2) << std::setw(7) << progress.seconds << " s  objective "
       << text(progress.objective) << "  bound "
       << text(std::isfinite(progress.bound) ? std::optional(static_cast<int>(progress.bound))
                                             : std::nullopt)
       << "  gap ";
  if (std::isfinite(progress.gap())) {
    line << 100 * progress.gap() << '%';
  } else {
    line << '-';
  }
  line << (progress.is_solution ? "  solution by " : "  bound by ") << name_of(progress.part);
  if (progress.goal > 0) {
    line << ", for goal " << progress.goal + 1;
  }
  if (progress.given > 0) {
    line << ", kept " << progress.kept << " of " << progress.given << " start values";
  }
  return out << line.str();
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
