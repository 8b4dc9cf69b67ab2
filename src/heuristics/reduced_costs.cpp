// The ranking by the linear relaxation of a whole model.

#include <postpone/ready_made.hh>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <memory>
#include <unordered_map>
#include <utility>

#include "branching/space_heuristic.hh"
#include "reading/propagators.hh"
#include "relaxation/root.hh"

namespace postpone {
namespace detail {
namespace {

using relaxation::Wide;

/// What each value of one variable adds to the bound, but for a constant.
struct Prices {
  double of(int value) const {
    const auto own = by_value.find(value);
    return slope * (value - origin) + (own != by_value.end() ? own->second : 0);
  }

  double slope = 0;
  /// The value that the slope favours.
  double origin = 0;
  std::map<int, double> by_value;
  /// That which the LP's solution leans to.
  std::optional<int> relaxed;
};

class ReducedCosts final : public SpaceHeuristic {
 public:
  ReducedCosts(std::unordered_map<const void*, int> members, std::vector<Prices> prices)
      : members_(std::move(members)), prices_(std::move(prices)) {}

  Context install(Gecode::Home /*home*/) const override { return {}; }

  std::vector<int> match(const std::vector<const void*>& x,
                         const Context& /*context*/) const override {
    return members("reduced_costs", x, members_);
  }

  void rank(const Query& query, std::vector<double>& ranks) const override {
    for (std::size_t k = 0; query.member != no_member && k < ranks.size(); ++k) {
      ranks[k] = prices_[query.member].of(query.values[k]);
    }
  }

  std::optional<int> relaxed_value(const Query& query) const override {
    return query.member != no_member ? prices_[query.member].relaxed : std::nullopt;
  }

 private:
  std::unordered_map<const void*, int> members_;
  std::vector<Prices> prices_;
};

/// The solved LP of a formula.
class Solved {
 public:
  Solved(const formula::Formula& formula, Sense sense)
      : lp_(relaxation::relax(formula, sense == Sense::minimize ? 1 : -1)),
        costs_(lp_.columns().size()) {
    // A few seconds. Any duals give ranks.
    constexpr std::uint64_t most_work = 200'000'000;
    const relaxation::Lp::End end = relaxation::Root(lp_).advance(most_work);
    if (const auto certificate = lp_.certify(end); certificate && certificate->scale != 0) {
      // Those that differ by the simplex's own noise must tie.
      constexpr double grid = 256;
      for (const auto& [column, factor] : certificate->entries) {
        costs_[column] = std::round(grid * static_cast<double>(factor) /
                                    static_cast<double>(certificate->scale)) /
                         grid;
      }
    }
    for (int column = 0; column < static_cast<int>(costs_.size()); ++column) {
      if (const auto& meaning = lp_.columns()[column].meaning) {
        columns_.emplace(*meaning, column);
      }
    }
  }

  Prices prices(int variable) const {
    Prices prices;
    const std::optional<relaxation::Alias>& alias = lp_.relaxation().aliases[variable];
    if (!alias) {
      return prices;
    }
    const auto own = [&](double value) {
      return static_cast<int>(std::llround(value) * alias->factor + alias->offset);
    };
    double greatest = 0;
    for (auto at = columns_.lower_bound(alias->meaning);
         at != columns_.end() && at->first.variable == alias->meaning.variable; ++at) {
      const auto& [meaning, column] = *at;
      const double cost = costs_[column];
      if (meaning.value == alias->meaning.value) {
        prices.slope = cost / static_cast<double>(alias->factor);
        prices.origin = own(cost > 0 ? lp_.columns()[column].lower : lp_.columns()[column].upper);
        prices.relaxed = own(lp_.values()[column]);
      } else if (meaning.value && !alias->meaning.value) {
        prices.by_value[own(*meaning.value)] = cost;
        if (lp_.values()[column] > greatest) {
          greatest = lp_.values()[column];
          prices.relaxed = own(*meaning.value);
        }
      }
    }
    return prices;
  }

  /// That which lets in only so many columns beyond the LP's own.
  double tolerance() const {
    constexpr std::size_t freed = 10;
    std::vector<double> sizes{0};
    for (const auto& [meaning, column] : columns_) {
      if (costs_[column] != 0) {
        sizes.push_back(std::abs(costs_[column]));
      }
    }
    const auto last =
        sizes.begin() + static_cast<std::ptrdiff_t>(std::min(freed, sizes.size() / 4));
    std::nth_element(sizes.begin(), last, sizes.end());
    return *last;
  }

 private:
  relaxation::Lp lp_;
  /// The reduced ones, by column.
  std::vector<double> costs_;
  std::map<relaxation::Meaning, int> columns_;
};

template <class Args>
Ranking by_relaxation(Gecode::Space& home, const Args& x, const Gecode::IntVar& total,
                      Sense sense) {
  std::unordered_map<const void*, int> members;
  std::vector<Prices> prices;
  double tolerance = 0;
  if (home.status() != Gecode::SS_FAILED) {
    Numbering numbering;
    formula::Formula formula = reading::read_propagators(home, numbering);
    for (const auto& variable : x) {
      formula.declared.push_back(numbering.operand(Variable(variable)).value);
    }
    formula.objective = numbering.operand(Variable(total)).value;
    formula.domains = numbering.domains();
    const Solved solved(formula, sense);
    for (int k = 0; k < x.size(); ++k) {
      members.emplace(x[k].varimp(), k);
      prices.push_back(solved.prices(formula.declared[k]));
    }
    tolerance = solved.tolerance();
  }
  return ranking_by(std::make_shared<ReducedCosts>(std::move(members), std::move(prices)))
      .as_costs()
      .within_absolute(tolerance);
}

}  // namespace
}  // namespace detail

Ranking reduced_costs(Gecode::Home home, const Gecode::IntVarArgs& x, Gecode::IntVar total,
                      Sense sense) {
  return detail::by_relaxation(home, x, total, sense);
}

Ranking reduced_costs(Gecode::Home home, const Gecode::BoolVarArgs& x, Gecode::IntVar total,
                      Sense sense) {
  return detail::by_relaxation(home, x, total, sense);
}

}  // namespace postpone
