// The propagator of a table. It has no variables for the rows, so all that is learnt speaks of the
// columns.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "learning/box.hh"
#include "learning/propagators.hh"
#include "learning/row_set.hh"

namespace postpone::learning {
namespace {

using Word = RowSet::Word;

std::size_t words_for(std::size_t rows) {
  return (rows + RowSet::word_bits - 1) / RowSet::word_bits;
}

/// A value is named by its position among those of all columns.
class Table final : public Propagator {
 public:
  Table(const std::vector<TableColumn>& columns, const std::vector<int>& cells, std::size_t rows)
      : Propagator(rows <= few_rows ? Cost::low : Cost::middle),
        words_(words_for(rows)),
        every_row_(words_, ~Word{0}) {
    for (const auto& [x, values] : columns) {
      columns_.push_back({x, values_.size(), values_.size() + values.size()});
      values_.insert(values_.end(), values.begin(), values.end());
    }
    supports_.resize(values_.size() * words_);
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      const std::size_t row = cell / columns_.size();
      const std::size_t value = find(columns_[cell % columns_.size()], cells[cell]);
      supports_[value * words_ + row / RowSet::word_bits] |= Word{1} << row % RowSet::word_bits;
    }
  }

  void subscribe(Store& store) override {
    for (const TableValue& value : values_) {
      store.subscribe(*this, (~value.taken).view);
    }
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    const auto forbid = [&](std::size_t value) {
      return store.set(~values_[value].taken, lazily(static_cast<int>(value)));
    };
    const std::optional<std::size_t> fixed = find_live_rows(trail);
    store.steps += std::exchange(work_, 0) / 2;
    if (fixed && live_.empty()) {
      return forbid(*fixed);
    }
    for (const auto& [x, first, end] : open_) {
      for (std::size_t value = first; value < end; ++value) {
        if (!trail.fails(values_[value].taken) && !live_.meets(supports(value)) && !forbid(value)) {
          return false;
        }
      }
    }
    return true;
  }

  void explain(const Trail& trail, Literal /*literal*/, int detail, int position,
               Literals& out) const override {
    find_losses(trail, static_cast<std::size_t>(detail), position);
    find_needed();
    auto first = needed_.cbegin();
    for (const Column& column : columns_) {
      const auto end = std::lower_bound(first, needed_.cend(), column.end);
      if (first != end) {
        describe(trail, column, first, end, position, out);
      }
      first = end;
    }
  }

  bool is_violated(const Box& box) const override {
    std::vector<Word> fitting = every_row_;
    for (const auto& [x, first, end] : columns_) {
      Box own = box;
      for (std::size_t value = first; value < end; ++value) {
        if (box.holds(values_[value].taken)) {
          own.assume(at_least(x, values_[value].value));
          own.assume(at_most(x, values_[value].value));
        }
      }
      std::vector<Word> some(words_);
      for (std::size_t value = first; value < end; ++value) {
        const auto [number, taken] = values_[value];
        if (!own.fails(taken) && own.lower(x) <= number && number <= own.upper(x)) {
          add_supports(value, some);
        }
      }
      std::transform(some.begin(), some.end(), fitting.begin(), fitting.begin(), std::bit_and<>());
    }
    return std::all_of(fitting.begin(), fitting.end(), [](Word rows) { return rows == 0; });
  }

 private:
  static constexpr std::size_t few_rows = 256;

  struct Column {
    Term x;
    /// Its stretch of the values.
    std::size_t first;
    std::size_t end;
  };
  /// Rows that were lost with a value.
  struct Loss {
    std::size_t value;
    RowSet::Entry rows;
  };
  using Place = std::vector<std::size_t>::const_iterator;

  const Word* supports(std::size_t value) const { return &supports_[value * words_]; }

  void add_supports(std::size_t value, std::vector<Word>& rows) const {
    std::transform(rows.begin(), rows.end(), supports(value), rows.begin(), std::bit_or<>());
  }

  std::size_t find(const Column& column, Wide number) const {
    const TableValue* const end = values_.data() + column.end;
    const TableValue* const found =
        std::partition_point(values_.data() + column.first, end,
                             [&](const TableValue& any) { return any.value < number; });
    invariant(found != end && found->value == number, "a column has only its listed values");
    return found - values_.data();
  }

  /// Also lists the open columns, and returns the value of one that is fixed.
  std::optional<std::size_t> find_live_rows(const Trail& trail) {
    std::optional<std::size_t> fixed;
    work_ += words_ + 2 * values_.size();
    live_.assign(every_row_.data(), words_);
    open_.clear();
    // The fixed columns come first, since they leave few words.
    for (const Column& column : columns_) {
      if (trail.fixed(column.x)) {
        fixed = find(column, trail.lower(column.x));
        work_ += live_.entries().size();
        live_.keep(supports(*fixed));
      } else {
        open_.push_back(column);
      }
    }
    for (const auto& [x, first, end] : open_) {
      for (std::size_t value = first; value < end; ++value) {
        if (trail.fails(values_[value].taken)) {
          work_ += live_.entries().size();
          live_.remove(supports(value));
        }
      }
    }
    return fixed;
  }

  /// How `own` lost its rows before `position`, in the order of the trail.
  void find_losses(const Trail& trail, std::size_t own, int position) const {
    unexplained_.assign(supports(own), words_);
    gone_.clear();
    for (std::size_t value = 0; value < values_.size(); ++value) {
      const Literal gone = ~values_[value].taken;
      if (trail.holds_at_root(gone)) {
        unexplained_.remove(supports(value));
      } else if (trail.held_before(gone, position)) {
        gone_.emplace_back(trail.cause(gone), value);
      }
    }
    std::sort(gone_.begin(), gone_.end());
    work_ += 2 * values_.size() + 10 * gone_.size();
    losses_.clear();
    for (auto next = gone_.begin(); !unexplained_.empty(); ++next) {
      invariant(next != gone_.end(), "a value is forbidden only when it has no row");
      const Word* const rows = supports(next->second);
      for (const auto [at, bits] : unexplained_.entries()) {
        if ((bits & rows[at]) != 0) {
          losses_.push_back({next->second, {at, bits & rows[at]}});
        }
      }
      work_ += 2 * unexplained_.entries().size();
      unexplained_.remove(rows);
    }
  }

  /// The values whose losses the later ones that are needed do not cover, ascending.
  void find_needed() const {
    needed_.clear();
    covered_.assign(words_, 0);
    for (auto loss = losses_.rbegin(); loss != losses_.rend(); ++loss) {
      if ((loss->rows.bits & ~covered_[loss->rows.at]) != 0) {
        needed_.push_back(loss->value);
        add_supports(loss->value, covered_);
      }
    }
    std::sort(needed_.begin(), needed_.end());
    work_ += losses_.size() + needed_.size() * words_ / 2;
  }

  /// Literals by which those values of a column were gone. One stands for several where it can.
  void describe(const Trail& trail, const Column& column, Place first, Place end, int position,
                Literals& out) const {
    const Term x = column.x;
    const Wide least = trail.lower_before(x, position);
    const Wide greatest = -trail.lower_before(-x, position);
    if (end - first > 1 && least == greatest) {
      // If this propagator has just fixed it, the clauses have yet to follow, and the value may be
      // one that find() refuses.
      const auto held = [&](const TableValue& any) {
        return any.value == least && trail.held_before(any.taken, position);
      };
      const TableValue* const last = values_.data() + column.end;
      if (const auto* fixed = std::find_if(values_.data() + column.first, last, held);
          fixed != last) {
        out.push_back(fixed->taken);
        return;
      }
    }
    const auto number = [&](std::size_t value) { return values_[value].value; };
    const auto low =
        std::partition_point(first, end, [&](std::size_t any) { return number(any) < least; });
    const auto high =
        std::partition_point(low, end, [&](std::size_t any) { return number(any) <= greatest; });
    if (low - first > 1) {
      out.push_back(at_least(x, number(*(low - 1)) + 1));
      first = low;
    }
    if (end - high > 1) {
      out.push_back(at_most(x, number(*high) - 1));
      end = high;
    }
    for (; first != end; ++first) {
      out.push_back(~values_[*first].taken);
    }
  }

  std::size_t words_;
  std::vector<Word> every_row_;
  std::vector<Column> columns_;
  std::vector<TableValue> values_;
  /// For each value, the rows that have it.
  std::vector<Word> supports_;

  /// In half steps, since the last were counted.
  mutable std::size_t work_ = 0;
  std::vector<Column> open_;
  RowSet live_;
  mutable RowSet unexplained_;
  /// Values, each after the event that removed it.
  mutable std::vector<std::pair<int, std::size_t>> gone_;
  mutable std::vector<Loss> losses_;
  mutable std::vector<Word> covered_;
  mutable std::vector<std::size_t> needed_;
};

}  // namespace

std::unique_ptr<Propagator> table(const std::vector<TableColumn>& columns,
                                  const std::vector<int>& cells) {
  invariant(!columns.empty() && !cells.empty(), "a table has a row and a column");
  return std::make_unique<Table>(columns, cells, cells.size() / columns.size());
}

}  // namespace postpone::learning
