#include "flatzinc/objective_costs.hh"

#include <postpone/branch.hh>
#include <postpone/costs.hh>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "automatic/declared.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

/// Within this, sums and products of doubles are whole numbers that Gecode takes.
constexpr double largest = 1e9;

struct Term {
  double factor;
  IntVar x;
};

struct Sum {
  std::vector<Term> terms;
  double constant = 0;

  /// False if a double cannot be sure to hold the result.
  bool add_constant(double factor, double value) {
    constant += factor * value;
    return std::max(std::abs(constant), std::abs(factor * value)) < 0x1p52;
  }
};

/// Writes a sum as a constant plus terms that no equation defines.
class Expansion {
 public:
  explicit Expansion(const Model& model) {
    for (const Equation& equation : model.globals().equations) {
      const auto define = [&](const IntVar& x) {
        const auto same = [&](const IntVar& y) { return y.varimp() == x.varimp(); };
        const auto at = std::find_if(equation.x.begin(), equation.x.end(), same);
        if (std::count_if(at, equation.x.end(), same) == 1 &&
            std::abs(equation.factors[at - equation.x.begin()]) == 1) {
          definitions_.emplace(x.varimp(), std::pair(&equation, at - equation.x.begin()));
        }
      };
      define(equation.defined ? *equation.defined : model.iv[model.optVar()]);
    }
  }

  /// Of `shift` plus `sum`. It is absent if a number grows too large, or a definition too long.
  std::optional<Sum> expand(const std::vector<Term>& sum, double shift,
                            std::size_t longest_definition) const {
    constexpr int deepest = 4;
    Sum result{sum, shift};
    for (int depth = 0; depth <= deepest; ++depth) {
      // The terms of one variable are merged, so a shared sum is expanded once at each depth.
      std::unordered_map<const void*, std::size_t> places;
      bool exact = true;
      const auto add = [&](double factor, const IntVar& x) {
        if (x.assigned()) {
          exact = exact && result.add_constant(factor, x.val());
          return;
        }
        const auto [place, is_new] = places.try_emplace(x.varimp(), result.terms.size());
        if (is_new) {
          result.terms.push_back({0, x});
        }
        exact = exact && std::abs(result.terms[place->second].factor += factor) <= largest;
      };
      for (const auto& [factor, x] : std::exchange(result.terms, {})) {
        const auto definition = definitions_.find(x.varimp());
        if (x.assigned() || definition == definitions_.end() || depth == deepest) {
          add(factor, x);
          continue;
        }
        const auto [equation, own] = definition->second;
        const double scale = factor * equation->factors[own];
        exact = exact && equation->x.size() <= longest_definition &&
                result.add_constant(scale, equation->constant);
        for (int k = 0; exact && k < static_cast<int>(equation->x.size()); ++k) {
          if (k != own) {
            add(-scale * equation->factors[k], equation->x[k]);
          }
        }
      }
      if (!exact) {
        return std::nullopt;
      }
    }
    return std::abs(result.constant) <= largest ? std::optional(result) : std::nullopt;
  }

 private:
  std::unordered_map<const void*, std::pair<const Equation*, std::ptrdiff_t>> definitions_;
};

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
               ? (*table)[static_cast<std::size_t>(place)]
               : 0;
  }

  IntVar x;
  double scale = 1;
  double shift = 0;
  const std::vector<int>* table = nullptr;
};

class Recognition {
 public:
  explicit Recognition(Model& model) : model_(model), expansion_(model) {
    for (const Lookup& lookup : model.globals().lookups) {
      lookups_.emplace(lookup.result.varimp(), &lookup);
    }
    const Term objective{static_cast<double>(sign()), model.iv[model.optVar()]};
    objective_ = expansion_.expand({objective}, 0, Int::Limits::max).value_or(Sum());
    for (const Term& term : objective_.terms) {
      dependences_.push_back(dependence(term.x));
    }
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
      const auto row = rows.find(dependences_[t].x.varimp());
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
    const IntVar total(model_, -static_cast<int>(largest), static_cast<int>(largest));
    totals_ << total;
    for (std::size_t t = 0; t < covered.size(); ++t) {
      used_[t] = used_[t] || covered[t];
    }
    const IntArgs matrix(std::vector<int>(costs.begin(), costs.end()));
    return first ? cost_circuit(detail::suggestion(model_), matrix, offset, x, total)
                 : cost_assignment(detail::suggestion(model_), matrix, offset, x, total);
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
        x << objective_.terms[t].x;
      }
    }
    factors << -sign();
    x << model_.iv[model_.optVar()];
    linear(detail::suggestion(model_), factors, x, IRT_EQ, -static_cast<int>(objective_.constant));
  }

 private:
  int sign() const { return model_.method() == Model::MIN ? 1 : -1; }

  Dependence dependence(const IntVar& term) const {
    const auto found = lookups_.find(term.varimp());
    if (found == lookups_.end()) {
      return {term};
    }
    const Lookup& lookup = *found->second;
    std::vector<Term> indices;
    indices.reserve(lookup.indices.size());
    for (const auto& [factor, index] : lookup.indices) {
      indices.push_back({factor, index});
    }
    constexpr std::size_t longest_definition = 8;
    const std::optional<Sum> place = expansion_.expand(indices, lookup.shift, longest_definition);
    if (!place || place->terms.size() != 1) {
      return {term};
    }
    return {place->terms[0].x, place->terms[0].factor, place->constant, lookup.table.get()};
  }

  Model& model_;
  Expansion expansion_;
  /// Negated if it is maximised. It has no terms if it is too large to work with.
  Sum objective_;
  std::unordered_map<const void*, const Lookup*> lookups_;
  /// One for each term of the objective.
  std::vector<Dependence> dependences_;
  std::map<std::size_t, bool> used_;
  IntVarArgs totals_;
};

}  // namespace

std::size_t suggest_cost_constraints(Model& model) {
  const Globals& globals = model.globals();
  std::vector<std::pair<IntVarArgs, Ranking>> ranked = globals.costs;
  if (ranked.empty() && model.has_int_objective()) {
    Recognition recognition(model);
    const auto consider = [&](const IntVarArgs& x, std::optional<int> first) {
      if (const auto ranking = model.failed() ? std::nullopt : recognition.post(x, first)) {
        ranked.emplace_back(x, *ranking);
      }
    };
    for (const auto& [next, first] : globals.circuits) {
      consider(next, first);
    }
    for (const IntVarArgs& x : globals.all_different) {
      consider(x, std::nullopt);
    }
    recognition.link();
  }
  for (const auto& [x, ranking] : ranked) {
    postpone::branch(detail::suggestion(model), x, INT_VAR_SIZE_MIN(), ranking);
  }
  return ranked.size();
}

}  // namespace postpone::flatzinc
