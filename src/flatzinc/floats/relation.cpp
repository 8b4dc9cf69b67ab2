#include "flatzinc/floats/relation.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace postpone::flatzinc {
namespace {

template <double (*function)(double)>
double of_first(double x, double /*y*/) {
  return function(x);
}

const std::map<std::string_view, FloatRelation::Function>& functions() {
  static const std::map<std::string_view, FloatRelation::Function> by_name{
      {"float_abs", of_first<std::fabs>},
      {"float_acos", of_first<std::acos>},
      {"float_acosh", of_first<std::acosh>},
      {"float_asin", of_first<std::asin>},
      {"float_asinh", of_first<std::asinh>},
      {"float_atan", of_first<std::atan>},
      {"float_atanh", of_first<std::atanh>},
      {"float_cos", of_first<std::cos>},
      {"float_cosh", of_first<std::cosh>},
      {"float_div", [](double x, double y) { return x / y; }},
      {"float_exp", of_first<std::exp>},
      {"float_ln", of_first<std::log>},
      {"float_log10", of_first<std::log10>},
      {"float_log2", of_first<std::log2>},
      {"float_max", [](double x, double y) { return std::max(x, y); }},
      {"float_min", [](double x, double y) { return std::min(x, y); }},
      {"float_plus", [](double x, double y) { return x + y; }},
      {"float_pow", [](double x, double y) { return std::pow(x, y); }},
      {"float_sin", of_first<std::sin>},
      {"float_sinh", of_first<std::sinh>},
      {"float_sqrt", of_first<std::sqrt>},
      {"float_tan", of_first<std::tan>},
      {"float_tanh", of_first<std::tanh>},
      {"float_times", [](double x, double y) { return x * y; }},
  };
  return by_name;
}

}  // namespace

FloatRelation::Function float_function(std::string_view predicate) {
  const auto found = functions().find(predicate);
  return found != functions().end() ? found->second : nullptr;
}

std::vector<std::string> float_predicate_names() {
  std::vector<std::string> names{"float_ne"};
  for (const auto& [name, function] : functions()) {
    names.emplace_back(name);
  }
  for (const std::string test : {"eq", "le", "lt", "lin_eq", "lin_le", "lin_lt"}) {
    names.insert(names.end(), {"float_" + test, "float_" + test + "_reif"});
  }
  return names;
}

Fit fit_of_error(double error, double largest, double smallest) {
  const double tolerance = std::min(1e-9 * std::max(largest, 1.0), 1e-3 * std::max(smallest, 1.0));
  return error <= 0                                   ? Fit::exact
         : error <= tolerance && std::isfinite(error) ? Fit::rounded
                                                      : Fit::broken;
}

Fit FloatRelation::fit(const Point& point, bool holds) const {
  double sum = 0;
  double largest = 0;
  double smallest = std::numeric_limits<double>::infinity();
  const auto add = [&](double term) {
    sum += term;
    largest = std::max(largest, std::abs(term));
    smallest = term != 0 ? std::min(smallest, std::abs(term)) : smallest;
  };
  if (function != nullptr) {
    add(value_for(variables.back(), point));
    add(-point[variables.back()]);
  } else {
    for (std::size_t k = 0; k < variables.size(); ++k) {
      add(factors[k] * point[variables[k]]);
    }
    add(-constant);
  }
  if (!std::isfinite(sum)) {
    return Fit::broken;
  }
  const auto exactly = [](bool true_here) { return true_here ? Fit::exact : Fit::broken; };
  if (test == Test::equal || test == Test::unequal) {
    return exactly((test == Test::equal) == holds
                       ? fit_of_error(std::abs(sum), largest, smallest) != Fit::broken
                       : sum != 0);
  }
  const double excess = holds ? sum : -sum;
  return (test == Test::less) == holds ? exactly(excess < 0)
                                       : fit_of_error(excess, largest, smallest);
}

bool FloatRelation::can_define(std::size_t variable) const {
  const auto at = std::find(variables.begin(), variables.end(), variable);
  return test == Test::equal && !control && std::count(at, variables.end(), variable) == 1 &&
         (function != nullptr ? at + 1 == variables.end() : factors[at - variables.begin()] != 0);
}

double FloatRelation::value_for(std::size_t variable, const Point& point) const {
  if (function != nullptr) {
    return function(point[variables.front()], point[variables[variables.size() - 2]]);
  }
  double others = 0;
  double own = 1;
  for (std::size_t k = 0; k < variables.size(); ++k) {
    if (variables[k] == variable) {
      own = factors[k];
    } else {
      others += factors[k] * point[variables[k]];
    }
  }
  return (constant - others) / own;
}

}  // namespace postpone::flatzinc
