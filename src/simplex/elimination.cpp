#include "simplex/elimination.hh"

#include <cmath>
#include <cstdint>
#include <limits>

namespace postpone::simplex {

namespace {

constexpr int none = -1;
constexpr double cancelled = 1e-11;
constexpr double least_pivot = 1e-8;
/// A pivot is at least this share of the largest entry in its column.
constexpr double threshold = 0.1;

/// Rows or columns by their number of entries.
class Buckets {
 public:
  Buckets(int items, int most) : first_(most + 1, none), links_(items) {}

  int first(int count) const { return first_[count]; }
  int next(int item) const { return links_[item].next; }

  void insert(int item, int count) {
    links_[item] = {first_[count], none, count};
    if (first_[count] != none) {
      links_[first_[count]].previous = item;
    }
    first_[count] = item;
  }

  void remove(int item) {
    const auto [next, previous, count] = links_[item];
    (previous == none ? first_[count] : links_[previous].next) = next;
    if (next != none) {
      links_[next].previous = previous;
    }
  }

  void move(int item, int count) {
    if (count != links_[item].count) {
      remove(item);
      insert(item, count);
    }
  }

 private:
  struct Link {
    int next;
    int previous;
    int count;
  };

  std::vector<int> first_;
  std::vector<Link> links_;
};

class Elimination {
 public:
  Elimination(int rows, std::vector<int> variables, Triangles& result)
      : variables_(std::move(variables)),
        most_(std::max(rows, static_cast<int>(variables_.size()))),
        result_(result),
        row_buckets_(rows, most_),
        column_buckets_(static_cast<int>(variables_.size()), most_),
        row_of_(variables_.size(), none),
        multiplier_(rows),
        met_(rows) {}

  /// The rows that have a pivot already go straight into U.
  void load(const SparseMatrix& matrix) {
    const int rows = static_cast<int>(result_.basic.size());
    std::vector<int> active(rows);
    std::vector<int> done(rows);
    std::vector<int> heights;
    for (const int variable : variables_) {
      heights.push_back(matrix.size(variable));
      for (const Coefficient entry : matrix[variable]) {
        ++(result_.basic[entry.index] == none ? active : done)[entry.index];
      }
    }
    columns_.reset(heights, 2);
    rows_.reset(active, 4);
    result_.upper_rows.reset(done, 4);
    result_.lower_columns.reset(std::vector<int>(rows));
    for (int column = 0; column < columns_.lists(); ++column) {
      for (const auto [row, value] : matrix[variables_[column]]) {
        if (result_.basic[row] == none) {
          columns_.push(column, {row, value});
          rows_.push(row, column);
        } else {
          result_.upper_rows.push(row, {column, value});
        }
      }
      column_buckets_.insert(column, columns_.size(column));
    }
    for (int row = 0; row < rows; ++row) {
      row_buckets_.insert(row, rows_.size(row));
    }
  }

  void run() {
    for (Pivot pivot = choose(); pivot.row != none; pivot = choose()) {
      apply(pivot);
    }
    SparseLists<Nonzero>& upper = result_.upper_rows;
    for (int row = 0; row < upper.lists(); ++row) {
      for (int k = upper.size(row) - 1; k >= 0; --k) {
        int& index = upper.at(row, k).index;
        index = row_of_[index];
        if (index == none) {
          upper.erase(row, k);
        }
      }
    }
  }

 private:
  struct Pivot {
    int row = none;
    int column = none;
    std::int64_t fill = std::numeric_limits<std::int64_t>::max();
  };

  /// Among the entries of `column`, or only that in `row`.
  void consider(int column, int row, Pivot& best) const {
    double largest = 0;
    for (const Nonzero& entry : columns_[column]) {
      largest = std::max(largest, std::abs(entry.value));
    }
    const double least = std::max(least_pivot, threshold * largest);
    for (const auto [index, value] : columns_[column]) {
      if ((row == none || row == index) && std::abs(value) >= least) {
        const auto fill = std::int64_t{rows_.size(index) - 1} * (columns_.size(column) - 1);
        best = fill < best.fill ? Pivot{index, column, fill} : best;
      }
    }
  }

  /// The best in a few of the shortest rows and columns (Suhl and Suhl, 1990).
  Pivot choose() const {
    constexpr int enough = 4;
    Pivot best;
    int searched = 0;
    for (int count = 1; count <= most_; ++count) {
      const std::int64_t least_fill = std::int64_t{count - 1} * (count - 1);
      const auto satisfied = [&] {
        return best.row != none && (best.fill <= least_fill || ++searched >= enough);
      };
      for (int j = column_buckets_.first(count); j != none; j = column_buckets_.next(j)) {
        consider(j, none, best);
        if (satisfied()) {
          return best;
        }
      }
      for (int i = row_buckets_.first(count); i != none; i = row_buckets_.next(i)) {
        for (const int j : rows_[i]) {
          if (std::int64_t{count - 1} * (columns_.size(j) - 1) < best.fill) {
            consider(j, i, best);
          }
        }
        if (satisfied()) {
          return best;
        }
      }
    }
    return best;
  }

  void apply(Pivot pivot) {
    const double value = columns_.take(pivot.column, pivot.row).value;
    rows_.take(pivot.row, pivot.column);
    row_buckets_.remove(pivot.row);
    column_buckets_.remove(pivot.column);
    row_of_[pivot.column] = pivot.row;
    result_.basic[pivot.row] = variables_[pivot.column];
    result_.diagonal[pivot.row] = value;
    result_.order.push_back(pivot.row);
    for (const Nonzero& entry : columns_[pivot.column]) {
      multiplier_[entry.index] = entry.value / value;
      result_.lower_columns.push(pivot.row, {entry.index, entry.value / value});
      rows_.take(entry.index, pivot.column);
    }
    for (int k = 0; k < rows_.size(pivot.row); ++k) {
      const int column = rows_.at(pivot.row, k);
      const double top = columns_.take(column, pivot.row).value;
      result_.upper_rows.push(pivot.row, {column, top});
      if (columns_.size(pivot.column) > 0) {
        subtract(pivot.row, top, column);
      }
      column_buckets_.move(column, columns_.size(column));
    }
    for (const Nonzero& entry : result_.lower_columns[pivot.row]) {
      multiplier_[entry.index] = 0;
      row_buckets_.move(entry.index, rows_.size(entry.index));
    }
  }

  /// Takes `top` times the multipliers of `pivot_row` from `column`.
  void subtract(int pivot_row, double top, int column) {
    ++visit_;
    for (int k = columns_.size(column) - 1; k >= 0; --k) {
      Nonzero& entry = columns_.at(column, k);
      met_[entry.index] = visit_;
      entry.value -= top * multiplier_[entry.index];
      if (std::abs(entry.value) < cancelled) {
        rows_.take(entry.index, column);
        columns_.erase(column, k);
      }
    }
    for (const auto [row, multiplier] : result_.lower_columns[pivot_row]) {
      if (met_[row] != visit_) {
        columns_.push(column, {row, -top * multiplier});
        rows_.push(row, column);
      }
    }
  }

  std::vector<int> variables_;
  int most_;
  Triangles& result_;
  /// What is still to be eliminated. Only the columns hold its values.
  SparseLists<Nonzero> columns_;
  SparseLists<int> rows_;
  Buckets row_buckets_;
  Buckets column_buckets_;
  std::vector<int> row_of_;
  std::vector<double> multiplier_;
  std::vector<std::int64_t> met_;
  std::int64_t visit_ = 0;
};

}  // namespace

void eliminate(const SparseMatrix& columns, int first_slack, int rows,
               const std::vector<int>& variables, Triangles& result) {
  result.basic.assign(rows, none);
  result.diagonal.assign(rows, -1);
  result.order.clear();
  const auto add_slack = [&](int row) {
    result.basic[row] = first_slack + row;
    result.order.push_back(row);
  };
  std::vector<int> others;
  for (const int variable : variables) {
    if (variable >= first_slack) {
      add_slack(variable - first_slack);
    } else {
      others.push_back(variable);
    }
  }
  Elimination elimination(rows, std::move(others), result);
  elimination.load(columns);
  elimination.run();
  for (int row = 0; row < rows; ++row) {
    if (result.basic[row] == none) {
      add_slack(row);
    }
  }
}

}  // namespace postpone::simplex
