#include "relaxation/presolve.hh"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>

namespace postpone::relaxation {
namespace {

template <class Visit>
void each_sum_for_cuts(Relaxation& relaxation, Visit visit) {
  for (Network& network : relaxation.networks) {
    for (Network::Arc& arc : network.arcs) {
      visit(arc.used);
    }
  }
  for (Resource& resource : relaxation.resources) {
    for (Resource::Task& task : resource.tasks) {
      visit(task.start);
    }
  }
}

class Presolve {
 public:
  explicit Presolve(Relaxation& relaxation)
      : relaxation_(relaxation),
        costs_(relaxation.columns.size()),
        uses_(costs_.size()),
        rows_of_(costs_.size()),
        dropped_(relaxation.rows.size()) {
    for (const auto& [column, factor] : relaxation.cost.terms) {
      costs_[column] += factor;
    }
    for (std::size_t row = 0; row < relaxation.rows.size(); ++row) {
      for (const auto& [column, factor] : relaxation.rows[row].entries) {
        ++uses_[column];
        rows_of_[column] ^= row;
      }
    }
    each_sum_for_cuts(relaxation, [&](const Sum& sum) {
      for (const auto& [column, factor] : sum.terms) {
        uses_[column] += 2;
      }
    });
  }

  void run() {
    for (int column = static_cast<int>(costs_.size()) - 1; column >= 0; --column) {
      waiting_.push_back(column);
    }
    while (!waiting_.empty()) {
      const int column = waiting_.back();
      waiting_.pop_back();
      if (uses_[column] == 1) {
        eliminate(column, rows_of_[column]);
      }
    }
    renumber();
  }

 private:
  /// Takes `times` the equation from the cost, unless a number would grow too large.
  bool substitute(const Row& row, Wide times) {
    const auto fits = [&](Wide old, Wide factor) {
      return std::abs(static_cast<double>(old) -
                      static_cast<double>(times) * static_cast<double>(factor)) < 0x1p41;
    };
    const bool all_fit =
        std::all_of(row.entries.begin(), row.entries.end(),
                    [&](const auto& entry) { return fits(costs_[entry.first], entry.second); });
    if (!all_fit || !fits(relaxation_.cost.constant, -row.lower)) {
      return false;
    }
    for (const auto& [column, factor] : row.entries) {
      costs_[column] -= times * factor;
    }
    relaxation_.cost.constant += times * row.lower;
    return true;
  }

  void eliminate(int column, std::size_t at) {
    Row& row = relaxation_.rows[at];
    const auto own = std::lower_bound(row.entries.begin(), row.entries.end(), column,
                                      [](const auto& entry, int any) { return entry.first < any; });
    const Wide factor = own->second;
    const Column& bounds = relaxation_.columns[column];
    // A literal that has no cost is needed all the same, to rank its value.
    if (row.lower != row.upper || std::abs(factor) != 1 ||
        (bounds.meaning && bounds.meaning->value) ||
        (costs_[column] != 0 && !substitute(row, costs_[column] * factor))) {
      return;
    }
    row.lower -= std::max(factor * bounds.lower, factor * bounds.upper);
    row.upper -= std::min(factor * bounds.lower, factor * bounds.upper);
    row.entries.erase(own);
    uses_[column] = 0;
    if (is_idle(row)) {
      dropped_[at] = true;
      for (const auto& [other, unused] : row.entries) {
        rows_of_[other] ^= at;
        if (--uses_[other] == 1) {
          waiting_.push_back(other);
        }
      }
    }
  }

  /// The bounds of the columns imply the row. It is narrowed to what they allow.
  bool is_idle(Row& row) const {
    Wide least = 0;
    Wide greatest = 0;
    for (const auto& [column, factor] : row.entries) {
      const Column& bounds = relaxation_.columns[column];
      least += std::min(factor * bounds.lower, factor * bounds.upper);
      greatest += std::max(factor * bounds.lower, factor * bounds.upper);
    }
    if (least <= row.upper && greatest >= row.lower) {
      row.lower = std::max(row.lower, least);
      row.upper = std::min(row.upper, greatest);
    }
    return row.lower == least && row.upper == greatest;
  }

  void renumber() {
    std::vector<int> numbers(costs_.size());
    std::vector<Column> columns;
    relaxation_.cost.terms.clear();
    for (std::size_t column = 0; column < costs_.size(); ++column) {
      numbers[column] = static_cast<int>(columns.size());
      if (costs_[column] != 0) {
        relaxation_.cost.terms.emplace_back(numbers[column], costs_[column]);
      }
      if (costs_[column] != 0 || uses_[column] > 0) {
        columns.push_back(relaxation_.columns[column]);
      }
    }
    const auto update = [&](Entries& entries) {
      for (auto& [column, factor] : entries) {
        column = numbers[column];
      }
    };
    std::vector<Row> rows;
    for (std::size_t at = 0; at < dropped_.size(); ++at) {
      if (!dropped_[at]) {
        update(rows.emplace_back(std::move(relaxation_.rows[at])).entries);
      }
    }
    each_sum_for_cuts(relaxation_, [&](Sum& sum) { update(sum.terms); });
    relaxation_.columns = std::move(columns);
    relaxation_.rows = std::move(rows);
  }

  Relaxation& relaxation_;
  // By column. The rows in which it occurs are kept as their exclusive or, which names the last.
  std::vector<Wide> costs_;
  std::vector<int> uses_;
  std::vector<std::size_t> rows_of_;
  std::vector<bool> dropped_;
  std::vector<int> waiting_;
};

}  // namespace

void presolve(Relaxation& relaxation) { Presolve(relaxation).run(); }

}  // namespace postpone::relaxation
