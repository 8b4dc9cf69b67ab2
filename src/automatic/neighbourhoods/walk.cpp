#include "automatic/neighbourhoods/walk.hh"

#include <utility>

#include "automatic/parts.hh"

namespace postpone::detail {

Walk::Walk(ThreadContext& context, Selection& selection, std::vector<Part> kinds,
           std::size_t variants)
    : context_(context),
      selection_(selection),
      kinds_(std::move(kinds)),
      kind_shares_(kinds_.size()),
      scope_shares_(selection.scopes().size()),
      variant_shares_(variants) {
  for (std::size_t k = 0; k < kinds_.size(); ++k) {
    kind_shares_.set_weight(k, entry_of(kinds_[k]).improving);
  }
  scope_shares_.set_weight(0, 2);
}

void Walk::start_neighbourhood() {
  if (std::exchange(generation_, context_.generation()) != context_.generation()) {
    centre_ = context_.best();
    stale_ = 0;
  }
  kind_ = kind_shares_.pick().value();
  scope_ = scope_shares_.pick().value();
  variant_ = variant_shares_.pick().value();
  limit_ = choose_limit();
  can_grow_ = can_shrink_ = false;
  effort_ = gain_ = 0;
  solutions_ = 0;
}

/// At first a gain is asked for. Once gains are rare, equal and then worse solutions will do.
ObjectiveCost Walk::choose_limit() {
  constexpr std::uint64_t equal_after = 10;
  constexpr std::uint64_t worse_after = 100;
  Random& random = context_.random;
  if (!context_.has_objective() || stale_ < equal_after || random.chance(0.4)) {
    return centre_.cost - 1 - static_cast<ObjectiveCost>(demand_ * random.fraction());
  }
  if (stale_ < worse_after || !random.chance(0.1)) {
    return centre_.cost;
  }
  const double slack = std::max(context_.usual_gain(), 1.0) * -std::log(1 - random.fraction());
  return std::max<ObjectiveCost>(centre_.cost, context_.best().cost + std::llround(slack));
}

std::size_t Walk::count(std::size_t variables) {
  const auto size = static_cast<double>(variables);
  const double first = std::min(size / 4, 30.0);
  const double extent = common_extent().value() + own_extent().value();
  const double wanted = first * std::exp(extent) + context_.random.fraction();
  can_grow_ = wanted < size;
  can_shrink_ = wanted > 2;
  return static_cast<std::size_t>(std::min(std::max(wanted, 2.0), size));
}

Positions Walk::choose_free() {
  return selection_.choose(kind(), scope(), centre_.values, count(scope().size()));
}

void Walk::move_to(const Valuation& found) {
  ++solutions_;
  if (found.cost < centre_.cost && found.cost >= context_.best().cost &&
      context_.generation() == generation_) {
    // To win back lost ground counts for a little.
    gain_ += 0.05 * std::min(static_cast<double>(centre_.cost - found.cost), context_.usual_gain());
  }
  centre_ = found;
}

void Walk::finish(End end) {
  ++stale_;
  demand_ = end == End::sated ? 2 * gain_ : demand_ / 2;
  kind_shares_.record(kind_, effort_, gain_);
  scope_shares_.record(scope_, effort_, gain_);
  variant_shares_.record(variant_, effort_, gain_);
  const bool grows = end == End::exhausted && can_grow_;
  if (grows || (end == End::cut_off && can_shrink_ && solutions_ == 0)) {
    common_extent().move(grows ? 0.5 : -0.5);
    own_extent().move(grows ? 1 : -1);
  }
}

}  // namespace postpone::detail
