#include "flatzinc/floats/system.hh"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "flatzinc/floats/nearest_rounding.hh"

namespace postpone::flatzinc {

namespace AST = Gecode::FlatZinc::AST;
using Gecode::FlatZinc::FlatZincSpace;

namespace {

/// The nearest number of 15 digits that is `value` or lies in that direction from it.
double brief_beyond(double value, int direction) {
  constexpr int decimals = 14;
  for (double near = value;; near += direction * std::abs(near) * 2e-15) {
    std::array<char, 32> digits{};
    std::to_chars(digits.begin(), digits.end(), near, std::chars_format::scientific, decimals);
    const double brief = std::strtod(digits.data(), nullptr);
    if (direction * (brief - value) >= 0 || !std::isnormal(near)) {
      return brief;
    }
  }
}

}  // namespace

std::string float_text(double value) {
  std::array<char, 32> digits{};
  const std::string text(digits.data(),
                         std::to_chars(digits.begin(), digits.end(), value == 0 ? 0.0 : value).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::size_t FloatSystem::number_of(const Gecode::FloatVar& x) {
  const auto [entry, is_new] = numbers_.try_emplace(x.varimp(), variables_.size());
  if (is_new) {
    variables_.push_back(x);
    definitions_.emplace_back();
  }
  return entry->second;
}

void FloatSystem::record(FlatZincSpace& model, const Gecode::FlatZinc::ConExpr& item) {
  using Test = FloatRelation::Test;
  const auto has = [&](const char* part) { return item.id.find(part) != std::string::npos; };
  FloatRelation relation;
  relation.function = float_function(item.id);
  relation.test = has("_ne")   ? Test::unequal
                  : has("_le") ? Test::at_most
                  : has("_lt") ? Test::less
                               : Test::equal;
  if (has("_lin_")) {
    for (AST::Node* factor : item[0]->getArray()->a) {
      relation.factors.push_back(factor->getFloat());
    }
    for (const Gecode::FloatVar& x : model.arg2floatvarargs(item[1])) {
      relation.variables.push_back(number_of(x));
    }
    relation.constant = item[2]->getFloat();
  } else {
    relation.factors = {1, -1};
    for (int k = 0; k < (relation.function != nullptr ? item.size() : 2); ++k) {
      relation.variables.push_back(number_of(model.arg2FloatVar(item[k])));
    }
  }
  if (has("_reif")) {
    relation.control = controls_.size();
    controls_.push_back(model.arg2BoolVar(item[item.size() - 1]));
  }
  if (item.ann != nullptr && item.ann->hasCall("defines_var")) {
    AST::Node* const defined = item.ann->getCall("defines_var")->args;
    if (defined->isFloatVar() && relation.can_define(number_of(model.arg2FloatVar(defined)))) {
      definitions_[number_of(model.arg2FloatVar(defined))] = relations_.size();
    }
  }
  relations_.push_back(std::move(relation));
}

void FloatSystem::finish(FlatZincSpace& model, Gecode::FloatVarArray& x,
                         Gecode::BoolVarArray& controls) {
  for (int i = 0; i < model.fv.size(); ++i) {
    // Gecode's parser counts every variable that is not output as introduced.
    const std::size_t variable = number_of(model.fv[i]);
    if (!model.fv_introduced[2 * i]) {
      definitions_[variable].reset();
    }
  }
  order_definitions();
  for (const Gecode::FloatVar& variable : variables_) {
    domains_.emplace_back(variable.min(), variable.max());
  }
  x = Gecode::FloatVarArray(model, Gecode::FloatVarArgs(variables_.begin(), variables_.end()));
  controls = Gecode::BoolVarArray(model, Gecode::BoolVarArgs(controls_.begin(), controls_.end()));
  variables_ = {};
  controls_ = {};
  numbers_ = {};
}

/// A variable whose definition needs itself is not computed.
void FloatSystem::order_definitions() {
  std::vector<std::vector<std::size_t>> users(definitions_.size());
  std::vector<std::size_t> needs(definitions_.size());
  for (std::size_t variable = 0; variable < definitions_.size(); ++variable) {
    if (!is_computed(variable)) {
      continue;
    }
    for (const std::size_t other : relations_[*definitions_[variable]].variables) {
      if (other != variable && is_computed(other)) {
        users[other].push_back(variable);
        ++needs[variable];
      }
    }
    if (needs[variable] == 0) {
      computed_.push_back(variable);
    }
  }
  for (std::size_t next = 0; next < computed_.size(); ++next) {
    for (const std::size_t user : users[computed_[next]]) {
      if (--needs[user] == 0) {
        computed_.push_back(user);
      }
    }
  }
  for (std::size_t variable = 0; variable < definitions_.size(); ++variable) {
    definitions_[variable] = needs[variable] == 0 ? definitions_[variable] : std::nullopt;
  }
}

struct FloatSystem::Misfits {
  int broken = 0;
  int rounded = 0;

  void add(Fit fit) {
    broken += fit == Fit::broken ? 1 : 0;
    rounded += fit == Fit::rounded ? 1 : 0;
  }
  bool operator<(const Misfits& other) const {
    return std::tie(broken, rounded) < std::tie(other.broken, other.rounded);
  }
};

FloatSystem::Misfits FloatSystem::try_point(Point& point,
                                            const Gecode::BoolVarArray& controls) const {
  Misfits misfits;
  for (const std::size_t variable : computed_) {
    const double value = relations_[*definitions_[variable]].value_for(variable, point);
    const auto [least, most] = domains_[variable];
    point[variable] = value;
    misfits.add(
        fit_of_error(std::max(least - value, value - most), std::abs(value), std::abs(value)));
  }
  for (const FloatRelation& relation : relations_) {
    misfits.add(relation.fit(
        point, !relation.control || controls[static_cast<int>(*relation.control)].one()));
  }
  return misfits;
}

std::pair<FloatSystem::Misfits, Point> FloatSystem::choose_ends(
    const std::vector<Ends>& ends, const Gecode::BoolVarArray& controls) const {
  Point point;
  std::vector<std::size_t> open;
  for (const auto& [least, most] : ends) {
    if (least < most) {
      open.push_back(point.size());
    }
    point.push_back(least < most && float_text(most).size() < float_text(least).size() ? most
                                                                                       : least);
  }
  // Each variable tries its other end. In a large model that is too dear for mere rounding.
  constexpr std::size_t small_model = 100'000;
  const Misfits enough{
      0, open.size() * relations_.size() < small_model ? 0 : Gecode::Int::Limits::max};
  Misfits misfits = try_point(point, controls);
  for (auto i = open.begin(); i != open.end() && enough < misfits; ++i) {
    Point other = point;
    other[*i] = point[*i] == ends[*i].first ? ends[*i].second : ends[*i].first;
    if (const Misfits there = try_point(other, controls); there < misfits) {
      misfits = there;
      point = std::move(other);
    }
  }
  return {misfits, std::move(point)};
}

std::optional<Point> FloatSystem::settle(const Gecode::FloatVarArray& x,
                                         const Gecode::BoolVarArray& controls, double cost) {
  const NearestRounding nearest;
  std::vector<Ends> exact;
  std::vector<Ends> brief;
  bool has_choice = false;
  for (int i = 0; i < x.size(); ++i) {
    const double least = x[i].min();
    const double most = is_computed(i) ? least : x[i].max();
    has_choice = has_choice || least < most;
    exact.emplace_back(least, most);
    brief.push_back(least == most ? exact.back()
                                  : Ends{std::max(brief_beyond(least, -1), domains_[i].first),
                                         std::min(brief_beyond(most, 1), domains_[i].second)});
  }
  // MiniZinc prints fewer digits than a float has, so a point that needs no more is the better.
  auto best = choose_ends(brief, controls);
  if (Misfits() < best.first) {
    best = std::min(best, choose_ends(exact, controls),
                    [](const auto& a, const auto& b) { return a.first < b.first; });
  }
  auto& [misfits, point] = best;
  if (misfits.broken == 0) {
    refusals_ = 0;
    return std::move(point);
  }
  if (has_choice) {
    ++refusals_;
    const std::lock_guard lock(mutex_);
    doubt_ = std::min(cost, doubt_.value_or(cost));
  }
  return std::nullopt;
}

std::optional<double> FloatSystem::doubt() const {
  const std::lock_guard lock(mutex_);
  return doubt_;
}

bool FloatSystem::has_given_up() const {
  constexpr std::uint64_t most_refusals = 20'000;
  return refusals_.load(std::memory_order_relaxed) > most_refusals;
}

}  // namespace postpone::flatzinc
