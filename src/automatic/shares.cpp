#include "automatic/shares.hh"

#include <algorithm>

namespace postpone::detail {

std::optional<std::size_t> Shares::pick() {
  std::optional<std::size_t> next;
  for (std::size_t k = 0; k < options_.size(); ++k) {
    Option& option = options_[k];
    option.pass = std::max(option.pass, now_);
    if (option.weight > 0 && (!next || option.pass < options_[*next].pass)) {
      next = k;
    }
  }
  now_ = next ? options_[*next].pass : now_;
  return next;
}

void Shares::record(std::size_t option, double effort, double gain) {
  // The first gains are far the greatest, and must not count for long.
  constexpr double fading = 4;
  total_ += effort;
  const double kept = (gain > 0 ? 0.93 : 1) / (1 + fading * effort / (total_ + 1));
  for (Option& any : options_) {
    any.gain *= kept;
    any.effort *= kept;
  }
  Option& played = options_[option];
  played.gain += gain;
  played.effort += effort;
  if (played.weight > 0) {
    played.pass += (effort + 1) / share(played);
  }
}

double Shares::share(const Option& option) const {
  double weights = 0;
  double efforts = 1;
  for (const Option& any : options_) {
    weights += any.weight;
    efforts += any.effort;
  }
  // One lucky turn must not make a rate.
  const double prior = efforts / static_cast<double>(4 * options_.size());
  const auto rate = [&](const Option& any) {
    return any.weight > 0 ? any.gain / (any.effort + prior) : 0;
  };
  double rates = 0;
  for (const Option& any : options_) {
    rates += rate(any);
  }
  const double fixed = option.weight / weights;
  return rates > 0 ? (1 - greed_) * fixed + greed_ * rate(option) / rates : fixed;
}

}  // namespace postpone::detail
