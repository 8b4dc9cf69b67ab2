#include "comparison/statistics.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace postpone::comparison {
namespace {

constexpr double pi = 3.14159265358979323846;

double interpolate(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double rest = place - static_cast<double>(below);
  // Infinite values must not be subtracted.
  return rest == 0 || values[below] == values[below + 1]
             ? values[below]
             : (1 - rest) * values[below] + rest * values[below + 1];
}

/// The probability that |t| is below sqrt(freedom) * tan(angle): Abramowitz and Stegun, 26.7.3-4.
double central_probability(double angle, std::size_t freedom) {
  const bool odd = freedom % 2 == 1;
  const double cosine = std::cos(angle);
  double series = 0;
  double term = odd ? cosine : 1;
  for (std::size_t power = odd ? 1 : 0; power + 2 <= freedom; power += 2) {
    series += term;
    term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  return odd ? 2 / pi * (angle + std::sin(angle) * series) : std::sin(angle) * series;
}

bool surely_less(const Effort& a, const Effort& b) { return !a.cut_short && a.value < b.value; }

}  // namespace

Figure quantile(const std::vector<Effort>& efforts, double share) {
  std::vector<double> least;
  std::vector<double> most;
  for (const auto& [value, cut_short] : efforts) {
    least.push_back(value);
    most.push_back(cut_short ? std::numeric_limits<double>::infinity() : value);
  }
  const double value = interpolate(least, share);
  return {value, interpolate(most, share) > value ? Certainty::at_least : Certainty::exact};
}

Figure sum(const std::vector<Effort>& efforts) {
  Figure total;
  for (const auto& [value, cut_short] : efforts) {
    total = {total.value + value, cut_short ? Certainty::at_least : total.certainty};
  }
  return total;
}

double student_quantile(double probability, std::size_t freedom) {
  double low = 0;
  double high = pi / 2;
  for (int step = 0; step < std::numeric_limits<double>::digits; ++step) {
    const double middle = (low + high) / 2;
    (central_probability(middle, freedom) < 2 * probability - 1 ? low : high) = middle;
  }
  return std::sqrt(static_cast<double>(freedom)) * std::tan(low);
}

Contrast contrast(const std::vector<std::vector<Pair>>& samples) {
  Contrast result;
  bool could_rise = false;
  bool could_fall = false;
  std::vector<double> logarithms;
  for (const std::vector<Pair>& sample : samples) {
    double total = 0;
    for (const auto& [ours, theirs] : sample) {
      result.wins += surely_less(ours, theirs) ? 1 : 0;
      result.losses += surely_less(theirs, ours) ? 1 : 0;
      could_rise = could_rise || ours.cut_short;
      could_fall = could_fall || theirs.cut_short;
      total += std::log(ours.value / theirs.value);
    }
    logarithms.push_back(total / static_cast<double>(sample.size()));
  }
  const auto count = static_cast<double>(logarithms.size());
  const double mean = std::accumulate(logarithms.begin(), logarithms.end(), 0.0) / count;
  result.ratio = {std::exp(mean), could_rise ? (could_fall ? Certainty::open : Certainty::at_least)
                                  : could_fall ? Certainty::at_most
                                               : Certainty::exact};
  const auto [least, most] = std::minmax_element(logarithms.begin(), logarithms.end());
  constexpr double noise = 1e-12;
  if (*most - *least > noise) {
    double squares = 0;
    for (const double logarithm : logarithms) {
      squares += (logarithm - mean) * (logarithm - mean);
    }
    const double margin =
        student_quantile(0.975, logarithms.size() - 1) * std::sqrt(squares / (count - 1) / count);
    result.interval = {std::exp(mean - margin), std::exp(mean + margin)};
  }
  return result;
}

}  // namespace postpone::comparison
