#include "comparison/plot/axis.hh"

#include <algorithm>
#include <cmath>

#include "formatting.hh"

namespace postpone::plot {
namespace {

constexpr double most_steps = 6;
constexpr double noise = 1e-9;

/// The least of 1, 2 and 5 times a power of ten that reaches `rough`.
double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough * (1 - noise)) {
      return factor * power;
    }
  }
  return 10 * power;
}

int decimals_of(double step) { return std::max(0.0, std::ceil(-std::log10(step) - noise)); }

}  // namespace

Axis::Axis(double least, double most, bool logarithmic)
    : logarithmic_(logarithmic),
      least_(logarithmic ? std::log10(least) : least),
      most_(logarithmic ? std::log10(most) : most) {
  if (most_ <= least_) {
    most_ = least_ + 1;
  }
  const double rough = (most_ - least_) / most_steps;
  step_ = logarithmic ? std::ceil(rough) : round_step(rough);
  least_ = step_ * std::floor(least_ / step_ + noise);
  most_ = std::max(least_ + step_, step_ * std::ceil(most_ / step_ - noise));
}

double Axis::share(double value) const {
  const double place = !logarithmic_ ? value : value > 0 ? std::log10(value) : least_;
  return std::clamp((place - least_) / (most_ - least_), 0.0, 1.0);
}

std::vector<Axis::Tick> Axis::ticks() const {
  const int steps = static_cast<int>(std::lround((most_ - least_) / step_));
  std::vector<Tick> found;
  for (int i = 0; i <= steps; ++i) {
    const double place = least_ + i * step_;
    const double value = logarithmic_ ? std::pow(10, place) : place;
    const bool long_label = logarithmic_ && std::abs(place) > 5;
    found.push_back({static_cast<double>(i) / steps,
                     long_label ? "1e" + formatting::fixed(place, 0)
                                : grouped(value, decimals_of(logarithmic_ ? value : step_))});
  }
  return found;
}

std::string grouped(double value, int decimals) {
  std::string text = formatting::fixed(std::abs(value), decimals);
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3) {
    text.insert(end - 3, ",");
  }
  return value < 0 ? "-" + text : text;
}

}  // namespace postpone::plot
