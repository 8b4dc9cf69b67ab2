#include "theory/results.hh"

#include <algorithm>
#include <cstddef>
#include <iomanip>
#include <map>
#include <ostream>
#include <sstream>
#include <utility>

#include "cli/report/record.hh"
#include "comparison/plot/line_chart.hh"
#include "comparison/table.hh"
#include "io/text.hh"

namespace postpone::theory {
namespace {

using cli::integer;

/// Up to this many leaves, each one is shown.
constexpr std::size_t few_leaves = 10;

std::size_t most_leaves(const std::vector<Result>& results) {
  std::size_t most = 0;
  for (const Result& result : results) {
    most = std::max(most, result.visit.cumulative.size());
  }
  return most;
}

/// Each leaf as its values, a digit for each level.
std::vector<std::string> first_leaves(const Visit& visit) {
  std::vector<std::string> names;
  for (const Leaf& leaf : visit.first_leaves) {
    std::string& name = names.emplace_back();
    for (const int value : leaf) {
      name += std::to_string(value);
    }
  }
  return names;
}

cli::Record what_ran(const Result& result) {
  return {{"depth", integer(result.depth)},
          {"tied_levels", integer(result.tied_levels)},
          {"branching", cli::branching_names.of(result.method.branching)},
          {"search", result.method.search.name},
          {"seed", integer(result.seed)}};
}

void print_json(const std::vector<Result>& results, std::ostream& out) {
  for (const Result& result : results) {
    const Visit& visit = result.visit;
    cli::Record record = what_ran(result);
    record.insert(record.end(), {{"status", cli::status_names.of(visit.outcome.status)},
                                 {"leaves", integer(visit.cumulative.size())},
                                 {"nodes", integer(visit.outcome.nodes)},
                                 {"seconds", result.seconds},
                                 {"first_leaves", first_leaves(visit)},
                                 {"cumulative", visit.cumulative}});
    out << cli::to_json(record) << '\n';
  }
}

void print_csv(const std::vector<Result>& results, std::ostream& out) {
  out << cli::to_csv_header(what_ran({})) << ",leaf,cumulative\n";
  for (const Result& result : results) {
    const std::string run = cli::to_csv(what_ran(result));
    std::size_t leaf = 0;
    for (const double success : result.visit.cumulative) {
      out << run << ',' << ++leaf << ',' << io::spell(success) << '\n';
    }
  }
}

/// Every count up to a small `last`, and otherwise the powers of ten.
std::vector<std::size_t> milestones(std::size_t last) {
  std::vector<std::size_t> counts;
  for (std::size_t count = 1; count < last; count = last <= few_leaves ? count + 1 : count * 10) {
    counts.push_back(count);
  }
  counts.push_back(last);
  return counts;
}

std::string probability_text(double probability) {
  std::ostringstream text;
  if (probability < 0.001) {
    text << std::scientific << std::setprecision(1) << probability;
  } else {
    text << io::fixed(probability, 4);
  }
  return text.str();
}

void print_table(const std::vector<Result>& results, std::ostream& out) {
  const std::vector<std::size_t> counts = milestones(most_leaves(results));
  const bool with_order = counts.back() <= few_leaves && results.front().depth <= 3;
  comparison::Table table;
  table.columns = {{"tied"}, {"search", "", true}, {"branching", "", true}};
  for (const std::size_t count : counts) {
    table.columns.push_back({std::to_string(count), "success after leaf"});
  }
  if (with_order) {
    table.columns.push_back({"leaves", "", true});
  }
  for (const Result& result : results) {
    const std::vector<double>& cumulative = result.visit.cumulative;
    comparison::Table::Row row{
        std::to_string(result.tied_levels) + "/" + std::to_string(result.depth),
        result.method.search.name, cli::branching_names.of(result.method.branching)};
    for (const std::size_t count : counts) {
      row.push_back(count <= cumulative.size() ? probability_text(cumulative[count - 1]) : "-");
    }
    if (with_order) {
      row.push_back(io::join(first_leaves(result.visit), " "));
    }
    table.rows.push_back(std::move(row));
  }
  out << table;
}

/// Numbers the keys in the order in which they first come.
template <class Key>
std::size_t number_of(const Key& key, std::map<Key, std::size_t>& seen) {
  return seen.emplace(key, seen.size()).first->second;
}

}  // namespace

void print(const std::vector<Result>& results, cli::Format format, std::ostream& out) {
  switch (format) {
    case cli::Format::table:
      return print_table(results, out);
    case cli::Format::json:
      return print_json(results, out);
    case cli::Format::csv:
      return print_csv(results, out);
  }
}

std::string chart_of(const std::vector<Result>& results) {
  const Result& first = results.front();
  const bool one_tree = std::all_of(results.begin(), results.end(), [&](const Result& result) {
    return result.tied_levels == first.tied_levels;
  });
  plot::LineChart chart;
  chart.title = "The chance of having found the solution";
  chart.subtitle = "A tree of depth " + std::to_string(first.depth) + " and width 3";
  if (one_tree) {
    chart.subtitle += ", with a tie at " + std::to_string(first.tied_levels) + " of its levels";
  }
  const plot::Scales scales{"leaves visited", "probability of success", most_leaves(results) > 100};

  std::map<std::string, std::size_t> panels;
  std::map<std::pair<int, driver::Branching>, std::size_t> colours;
  for (const Result& result : results) {
    const driver::Branching branching = result.method.branching;
    plot::Curve curve;
    curve.label = cli::branching_names.of(branching);
    curve.label += one_tree ? "" : ", " + std::to_string(result.tied_levels) + " tied levels";
    curve.dashed = branching != driver::Branching::partition;
    // Among several trees, the two curves to compare share a colour.
    const bool paired = !one_tree && branching == driver::Branching::label;
    curve.colour =
        number_of({result.tied_levels, paired ? driver::Branching::partition : branching}, colours);
    for (const double success : result.visit.cumulative) {
      curve.points.push_back({static_cast<double>(curve.points.size() + 1), success});
    }
    const std::size_t panel = number_of(result.method.search.name, panels);
    chart.panels.resize(panels.size());
    const std::string engine = result.method.search.name;
    chart.panels[panel].title =
        result.method.search == Strategy::best_first ? "Best-first" : io::upper(engine);
    chart.panels[panel].scales = scales;
    chart.panels[panel].curves.push_back(std::move(curve));
  }
  return plot::to_svg(chart);
}

}  // namespace postpone::theory
