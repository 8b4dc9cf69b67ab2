#include "automatic/objective_costs.hh"

#include <postpone/branch.hh>
#include <postpone/costs.hh>

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>

#include "automatic/declared.hh"
#include "automatic/expansion.hh"

namespace postpone::detail {
namespace {

using namespace Gecode;
using formula::Operand;

constexpr double largest = Expansion::largest;

/// The entry of a table at a place, which counts from 0.
struct Lookup {
  Expansion::Sum place;
  const formula::Operands* table;
};

/// By the variable that gets the entry.
std::unordered_map<int, Lookup> lookups_of(const formula::Formula& formula) {
  std::unordered_map<int, Lookup> all;
  const formula::Operands* constants = nullptr;
  const auto add = [&](const auto& element, const Expansion::Sum& place) {
    const formula::Operands& table = *element.entries;
    if (&table == constants || formula::are_constants(table)) {
      constants = &table;
      if (element.result.is_variable) {
        all.emplace(element.result.value, Lookup{place, &table});
      }
    }
  };
  for (const auto* c : formula.all<formula::Element>()) {
    add(*c, {{{1, c->index}}, -1.0 * c->first});
  }
  for (const auto* c : formula.all<formula::MatrixElement>()) {
    const double width = 1.0 + c->columns.last - c->columns.first;
    add(*c, {{{width, c->row}, {1, c->column}}, -width * c->rows.first - c->columns.first});
  }
  return all;
}

/// A term as a function of one variable: the entry at `scale * x + shift` of a table, or else that
/// number itself.
struct Dependence {
  double at(int value) const {
    const double place = scale * value + shift;
    if (table == nullptr) {
      return place;
    }
    // No solution has a value that is outside the table.
    return place >= 0 && place < static_cast<double>(table->size())
               ? (*table)[static_cast<std::size_t>(place)].value
               : 0;
  }

  /// The variable's implementation.
  const void* x;
  double scale = 1;
  double shift = 0;
  const formula::Operands* table = nullptr;
};

class Recognition {
 public:
  Recognition(Space& home, const formula::Formula& formula, const Numbering& numbering,
              int objective, Sense sense)
      : home_(home),
        numbering_(numbering),
        variable_(numbering[objective].int_var()),
        sign_(sense == Sense::minimize ? 1 : -1) {
    const Expansion expansion(formula, numbering, objective);
    const Expansion::Term cost{static_cast<double>(sign_), {objective, true}};
    objective_ = expansion.expand({{cost}}, Int::Limits::max).value_or(Expansion::Sum());
    const auto is_in_space = [&](const Expansion::Sum& sum) {
      return std::all_of(sum.terms.begin(), sum.terms.end(), [&](const Expansion::Term& term) {
        return numbering.are_integers({term.x});
      });
    };
    const std::unordered_map<int, Lookup> lookups = lookups_of(formula);
    for (const auto& [factor, x] : objective_.terms) {
      dependences_.push_back({numbering[x.value].implementation()});
      const auto lookup = lookups.find(x.value);
      constexpr std::size_t longest_definition = 8;
      const auto place = lookup == lookups.end() || !is_in_space(lookup->second.place)
                             ? std::nullopt
                             : expansion.expand(lookup->second.place, longest_definition);
      if (place && place->terms.size() == 1) {
        const auto [scale, index] = place->terms.front();
        dependences_.back() = {numbering[index.value].implementation(), scale, place->constant,
                               lookup->second.table};
      }
    }
    used_.resize(dependences_.size());
  }

  /// The ranking, if most variables of `x` have a cost. `first` is given for a circuit.
  std::optional<Ranking> post(const IntVarArgs& x, std::optional<int> first) {
    int least = Int::Limits::max;
    int most = Int::Limits::min;
    std::unordered_map<const void*, int> rows;
    for (int i = 0; i < x.size(); ++i) {
      least = std::min(least, x[i].min());
      most = std::max(most, x[i].max());
      rows.emplace(x[i].varimp(), i);
    }
    const int offset = first.value_or(least);
    const double columns = first ? x.size() : 1.0 + most - least;
    constexpr double most_costs = 100'000;
    if (objective_.terms.empty() || x.size() < 4 || columns * x.size() > most_costs ||
        static_cast<int>(rows.size()) < x.size() || least < offset || most >= offset + columns) {
      return std::nullopt;
    }
    const auto width = static_cast<int>(columns);
    std::vector<double> costs(static_cast<std::size_t>(x.size()) * width);
    std::vector<bool> priced(x.size());
    std::vector<bool> covered(dependences_.size());
    for (std::size_t t = 0; t < dependences_.size(); ++t) {
      const auto row = rows.find(dependences_[t].x);
      if (row != rows.end() && !used_[t]) {
        covered[t] = priced[row->second] = true;
        for (IntVarValues value(x[row->second]); value(); ++value) {
          costs[row->second * width + value.val() - offset] +=
              objective_.terms[t].factor * dependences_[t].at(value.val());
        }
      }
    }
    const auto small = [&](double cost) { return std::abs(cost) * x.size() <= largest; };
    if (2 * std::count(priced.begin(), priced.end(), true) < x.size() ||
        !std::all_of(costs.begin(), costs.end(), small)) {
      return std::nullopt;
    }
    const IntVar total(home_, -static_cast<int>(largest), static_cast<int>(largest));
    totals_ << total;
    for (std::size_t t = 0; t < covered.size(); ++t) {
      used_[t] = used_[t] || covered[t];
    }
    const IntArgs matrix(std::vector<int>(costs.begin(), costs.end()));
    return first ? cost_circuit(suggestion(home_), matrix, offset, x, total)
                 : cost_assignment(suggestion(home_), matrix, offset, x, total);
  }

  /// States the objective anew, with the totals in place of their terms.
  void link() {
    if (totals_.size() == 0) {
      return;
    }
    IntArgs factors = IntArgs::create(totals_.size(), 1, 0);
    IntVarArgs x = totals_;
    for (std::size_t t = 0; t < dependences_.size(); ++t) {
      if (!used_[t]) {
        factors << static_cast<int>(objective_.terms[t].factor);
        x << numbering_[objective_.terms[t].x.value].int_var();
      }
    }
    factors << -sign_;
    x << variable_;
    linear(suggestion(home_), factors, x, IRT_EQ, -static_cast<int>(objective_.constant));
  }

 private:
  Space& home_;
  const Numbering& numbering_;
  IntVar variable_;
  int sign_;
  /// Negated if it is maximised. It has no terms if it is too large to work with.
  Expansion::Sum objective_;
  /// One of each for each term of the objective.
  std::vector<Dependence> dependences_;
  std::vector<bool> used_;
  IntVarArgs totals_;
};

}  // namespace

std::vector<RankedVariables> suggest_cost_constraints(Space& home, const formula::Formula& formula,
                                                      const Numbering& numbering, int objective,
                                                      Sense sense) {
  if (formula.all<formula::Circuit>().empty() && formula.all<formula::Distinct>().empty()) {
    return {};
  }
  Recognition recognition(home, formula, numbering, objective, sense);
  std::vector<RankedVariables> ranked;
  const auto consider = [&](const formula::Operands& operands, std::optional<int> first) {
    if (!numbering.are_integers(operands)) {
      return;
    }
    const IntVarArgs x = numbering.int_vars(home, operands);
    if (const auto ranking = home.failed() ? std::nullopt : recognition.post(x, first)) {
      ranked.emplace_back(x, *ranking);
    }
  };
  for (const auto* circuit : formula.all<formula::Circuit>()) {
    consider(circuit->next, circuit->first);
  }
  for (const auto* distinct : formula.all<formula::Distinct>()) {
    if (!distinct->except) {
      consider(distinct->x, std::nullopt);
    }
  }
  recognition.link();
  return ranked;
}

void suggest_rankings(Space& home, const std::vector<RankedVariables>& ranked) {
  for (const auto& [x, ranking] : ranked) {
    postpone::branch(suggestion(home), x, INT_VAR_SIZE_MIN(), ranking);
  }
}

}  // namespace postpone::detail
