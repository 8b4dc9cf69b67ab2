#include "automatic/learner/waves.hh"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <utility>

namespace postpone::detail {

using namespace learning;

Waves::Waves(const RootSolution& root, std::size_t first_freed)
    : certificate_(root.certificate), excess_(certificate_.excess(root.columns)) {
  for (const auto& [column, factor] : certificate_.entries) {
    const auto& [lower, upper, meaning] = root.columns[column];
    const std::optional<Term>& x = root.terms[column];
    // A reduced cost that small comes from rounding.
    const bool is_tied = std::abs(factor) < certificate_.scale / 4096 / (Wide{upper} - lower + 1);
    if (x && meaning && lower < upper && !is_tied) {
      groups_.push_back({*meaning, factor > 0 ? *x - lower : -*x + upper,
                         factor > 0 ? lower : upper, Wide{upper} - lower, std::abs(factor)});
    }
  }
  std::vector<Group*> all;
  all.reserve(groups_.size());
  for (Group& group : groups_) {
    all.push_back(&group);
  }
  widen_cheapest(all, first_freed);
}

void Waves::widen_cheapest(std::vector<Group*>& groups, std::size_t count) {
  if (groups.empty()) {
    return;
  }
  const auto last =
      groups.begin() + static_cast<std::ptrdiff_t>(std::min(count, groups.size()) - 1);
  std::nth_element(groups.begin(), last, groups.end(),
                   [](const Group* a, const Group* b) { return a->rise() < b->rise(); });
  const Wide tolerance = (*last)->rise();
  for (Group* const group : groups) {
    if (group->rise() <= tolerance) {
      group->allowed =
          std::min(std::max(2 * group->assumed + 1, tolerance / group->price), group->width);
    }
  }
}

Literals Waves::subproblem(Learner* best) {
  Literals literals;
  for (Group& group : groups_) {
    const Wide needed = best != nullptr ? std::abs(best->target(group.meaning) - group.origin) : 0;
    group.assumed = std::clamp(needed, group.allowed, group.width);
    if (group.assumed < group.width) {
      literals.push_back(group.within(group.assumed));
    }
  }
  return literals;
}

Wide Waves::widen(const Core& core) {
  std::set<std::pair<View, int>> named;
  for (const Literal literal : core.literals) {
    named.emplace(literal.view, literal.bound);
  }
  std::vector<Group*> blamed;
  Wide least = std::numeric_limits<Wide>::max();
  for (Group& group : groups_) {
    const Literal literal = group.within(group.assumed);
    if (group.assumed < group.width &&
        (core.any || named.count({literal.view, literal.bound}) > 0)) {
      blamed.push_back(&group);
      least = std::min<Wide>(least, certificate_.cost_for(excess_ + group.rise()));
    }
  }
  // The sub-problems grow by a steady share.
  const auto freed = static_cast<std::size_t>(std::count_if(
      groups_.begin(), groups_.end(), [](const Group& any) { return any.allowed > 0; }));
  widen_cheapest(blamed, 5 + freed / 3);
  return std::min<Wide>(least, greatest_value + 1);
}

}  // namespace postpone::detail
