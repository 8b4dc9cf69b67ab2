#include "local/network.hh"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <variant>

#include "local/translations.hh"

namespace postpone::local {

Wide distance(const formula::Ranges& ranges, Wide value) {
  const auto above = std::partition_point(ranges.begin(), ranges.end(),
                                          [&](formula::Range any) { return any.last < value; });
  if (above == ranges.end()) {
    return ranges.empty() ? 1 : value - ranges.back().last;
  }
  const Wide up = std::max<Wide>(above->first - value, 0);
  return above == ranges.begin() ? up : std::min(up, value - std::prev(above)->last);
}

std::optional<Network> network_of(const formula::Formula& formula) try {
  Builder builder(formula);
  for (const formula::Constraint& constraint : formula.constraints) {
    std::visit([&](const auto& c) { add(builder, c); }, constraint);
  }
  return builder.finish();
} catch (const Unsupported&) {
  return std::nullopt;
} catch (const std::out_of_range&) {
  return std::nullopt;  // The arrays of a constraint differ in size, and Gecode has let that pass.
}

}  // namespace postpone::local
