// The table of a study with one seed, in which every run is shown.

#include <algorithm>
#include <functional>
#include <ostream>
#include <utility>

#include "comparison/sections.hh"
#include "comparison/table.hh"
#include "formatting.hh"

namespace postpone::comparison {
namespace {

using formatting::fixed;

/// More would not fit a terminal.
constexpr std::size_t methods_abreast = 3;

/// A column that each method has. Without an amount it has no sum.
struct Measure {
  std::string heading;
  std::function<std::string(const Trial&)> cell;
  std::function<double(const Trial&)> amount = nullptr;
  int decimals = 0;
};

Measure summed(std::string heading, const std::function<double(const Trial&)>& amount,
               int decimals) {
  return {std::move(heading), [=](const Trial& run) { return fixed(amount(run), decimals); },
          amount, decimals};
}

template <class Number>
std::string or_dash(const std::optional<Number>& number) {
  return number ? std::to_string(*number) : "-";
}

template <class Test>
bool any_run(const Study& study, const Test& test) {
  for (const Instance& instance : study.instances) {
    for (const std::vector<Trial>& trials : instance.trials) {
      if (std::any_of(trials.begin(), trials.end(), test)) {
        return true;
      }
    }
  }
  return false;
}

std::vector<Measure> choose_measures(const Study& study) {
  const bool alone = study.methods.size() == 1;
  std::vector<Measure> measures;
  const std::vector<Cell>& cells = study.instances.front().trials.front().front().cells;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    // Side by side, a second figure, the bound, matters only where a limit ended a run.
    const auto informs = [&](const Trial& run) {
      return run.cells[i].text && (alone || i == 0 || !run.finished);
    };
    if (any_run(study, informs)) {
      measures.push_back(
          {cells[i].heading, [i](const Trial& run) { return run.cells[i].text.value_or("-"); }});
    }
  }
  if (study.methods.front().empty()) {
    return measures;
  }
  measures.push_back(summed("seconds", std::mem_fn(&Trial::seconds), 3));
  if (alone) {
    measures.push_back(summed("nodes", std::mem_fn(&Trial::nodes), 0));
  }
  measures.push_back(summed("fails", std::mem_fn(&Trial::fails), 0));
  // The answer of a run that goes on may lie on a path of any discrepancy.
  measures.push_back(
      {"discr", [](const Trial& run) { return or_dash(run.discrepancy); },
       [](const Trial& run) { return run.finished ? run.discrepancy.value_or(0) : 0; }});
  return measures;
}

void add_method(Table& table, const Study& study, std::size_t method,
                const std::vector<Measure>& measures) {
  const auto add_column = [&](const Measure& measure, bool left_aligned) {
    table.columns.push_back({measure.heading, study.label(method), left_aligned});
    std::vector<Effort> amounts;
    for (std::size_t i = 0; i < study.instances.size(); ++i) {
      const std::vector<Trial>& ran = study.instances[i].trials[method];
      table.rows[i].push_back(ran.empty() ? "" : measure.cell(ran.front()));
      amounts.push_back({ran.empty() || !measure.amount ? 0 : measure.amount(ran.front()),
                         ran.empty() || !ran.front().finished});
    }
    return sum(amounts);
  };
  const Figure finished =
      add_column({"status", std::mem_fn(&Trial::status), std::mem_fn(&Trial::finished)}, true);
  table.footer.push_back(fixed(finished.value, 0) + " of " +
                         std::to_string(study.instances.size()));
  for (const Measure& measure : measures) {
    const Figure total = add_column(measure, false);
    table.footer.push_back(
        measure.amount ? marked(fixed(total.value, measure.decimals), total.certainty) : "");
  }
}

void print_side_by_side(const Study& study, std::ostream& out) {
  const std::vector<Measure> measures = choose_measures(study);
  const std::size_t methods = study.methods.size();
  const std::size_t abreast = methods == 4 ? 2 : methods_abreast;
  for (std::size_t first = 0; first < methods; first += abreast) {
    Table table{{{"instance", "", true}, {"size"}}, {}, {"sum", ""}};
    for (const Instance& instance : study.instances) {
      table.rows.push_back({instance.name, or_dash(instance.size)});
    }
    for (std::size_t i = first; i < std::min(first + abreast, methods); ++i) {
      add_method(table, study, i, measures);
    }
    if (study.instances.size() == 1) {
      table.footer.clear();
    }
    out << (first == 0 ? "" : "\n") << table;
  }
}

void print_one_below_another(const Study& study, std::ostream& out) {
  const std::vector<std::vector<Trial>>& trials = study.instances.front().trials;
  Table table;
  table.ruled = false;
  for (const Setting& setting : study.methods.front()) {
    table.columns.push_back({setting.name, "", true});
  }
  table.columns.push_back({"status", "", true});
  for (const Cell& cell : trials.front().front().cells) {
    table.columns.push_back({cell.heading});
  }
  table.columns.insert(table.columns.end(), {{"fails"}, {"nodes"}, {"seconds"}});
  for (std::size_t method = 0; method < trials.size(); ++method) {
    for (const Trial& run : trials[method]) {
      Table::Row& row = table.rows.emplace_back();
      for (const Setting& setting : study.methods[method]) {
        row.push_back(setting.value);
      }
      row.push_back(run.status);
      for (const Cell& cell : run.cells) {
        row.push_back(cell.text.value_or("-"));
      }
      row.insert(row.end(),
                 {std::to_string(run.fails), std::to_string(run.nodes), fixed(run.seconds, 3)});
    }
  }
  out << table;
}

}  // namespace

void print_runs(const Study& study, std::ostream& out) {
  if (study.instances.front().name.empty()) {
    print_one_below_another(study, out);
  } else {
    print_side_by_side(study, out);
  }
}

}  // namespace postpone::comparison
