// Roundings of a few rows that wide columns link, as flows link the nodes of a network and stocks
// the periods of a plan (Marchand and Wolsey, 2001). They are what bounds a fixed charge.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "relaxation/knapsack.hh"

namespace postpone::relaxation {
namespace {

class Paths {
 public:
  explicit Paths(Lp& lp) : lp_(lp), flows_(lp.columns().size()) {
    for (std::size_t column = 0; column < flows_.size(); ++column) {
      const double value = lp.values()[column];
      flows_[column].room =
          std::min(value - lp.columns()[column].lower, lp.columns()[column].upper - value);
    }
    for (int place = 0; place < static_cast<int>(lp.relaxation().rows.size()); ++place) {
      note(place);
    }
  }

  /// On a large LP, each round has time for another stretch of the rows.
  void separate(Cuts& cuts) {
    constexpr std::uint64_t most_work = 3'000'000;
    const std::uint64_t before = lp_.work();
    for (std::size_t k = 0; k < starts_.size() && lp_.work() < before + most_work; ++k) {
      for (const Wide sign : {1, -1}) {
        follow({{starts_[(before + k) % starts_.size()], sign}}, cuts);
      }
    }
  }

 private:
  /// A row in which a wide column has the factor 1 or -1.
  struct Link {
    /// What takes the column out of a sum in which it has that factor.
    Combination::value_type cancelling(Wide other) const { return {row, -other * factor}; }

    int row;
    Wide factor;
  };
  /// What is known of a wide column.
  struct Flow {
    /// To its nearest bound. That may be `bound`, a row with only a Boolean besides.
    double room = 0;
    std::optional<Link> bound;
    /// The other rows that are tight.
    std::vector<Link> links;
  };

  Wide width(int column) const {
    return Wide{lp_.columns()[column].upper} - lp_.columns()[column].lower;
  }

  void note(int place) {
    constexpr std::size_t longest = 60;
    const auto& [entries, lower, upper] = lp_.relaxation().rows[place];
    if (entries.size() > longest) {
      return;
    }
    lp_.charge(2 + entries.size());
    const double sum = lp_.value_of(entries);
    const double room =
        std::min(sum - static_cast<double>(lower), static_cast<double>(upper) - sum);
    bool links = false;
    for (std::size_t k = 0; k < entries.size(); ++k) {
      const auto [column, factor] = entries[k];
      if (width(column) <= 1 || std::abs(factor) != 1) {
        continue;
      }
      Flow& flow = flows_[column];
      const bool is_bound = entries.size() == 2 && width(entries[1 - k].first) == 1;
      if (is_bound && room < flow.room + (flow.bound ? -rounding_slack : rounding_slack)) {
        flow.room = room;
        flow.bound = {place, factor};
      } else if (!is_bound && room < rounding_slack) {
        flow.links.push_back({place, factor});
        links = true;
      }
    }
    if (links) {
      starts_.push_back(place);
    }
  }

  /// Another row, for the column that is furthest from its bounds.
  std::optional<Combination::value_type> next_row(const Combination& rows, const Entries& sum) {
    std::optional<Combination::value_type> next;
    double greatest = rounding_slack;
    const auto is_new = [&](const Link& link) {
      return std::none_of(rows.begin(), rows.end(),
                          [&](const auto& any) { return any.first == link.row; });
    };
    for (const auto& [column, factor] : sum) {
      const auto& [room, bound, links] = flows_[column];
      const auto link = std::find_if(links.begin(), links.end(), is_new);
      if (room > greatest && link != links.end()) {
        greatest = room;
        next = link->cancelling(factor);
      }
    }
    return next;
  }

  void round(Combination rows, const Entries& sum, Cuts& cuts) {
    for (const auto& [column, factor] : sum) {
      if (const std::optional<Link>& bound = flows_[column].bound) {
        rows.push_back(bound->cancelling(factor));
      }
    }
    // One row alone is for separate_knapsacks().
    if (rows.size() > 1 && fits(lp_, rows)) {
      offer_rounding(lp_, knapsack_of(lp_, rows), cuts);
    }
  }

  /// Adds rows until the sum gives a cut.
  void follow(Combination rows, Cuts& cuts) {
    constexpr std::size_t most_rows = 8;
    for (const std::size_t before = cuts.size(); rows.size() <= most_rows && fits(lp_, rows);) {
      const Entries sum = entries_of(lp_, rows);
      round(rows, sum, cuts);
      const auto next = cuts.size() > before ? std::nullopt : next_row(rows, sum);
      if (!next) {
        return;
      }
      rows.push_back(*next);
    }
  }

  Lp& lp_;
  /// By column.
  std::vector<Flow> flows_;
  /// The rows that are links.
  std::vector<int> starts_;
};

}  // namespace

void separate_paths(Lp& lp, Cuts& cuts) { Paths(lp).separate(cuts); }

}  // namespace postpone::relaxation
