#include "relaxation/tours/cuts/violated_cuts.hh"

#include <algorithm>
#include <cmath>

#include "relaxation/tours/cuts/separation.hh"
#include "relaxation/tours/work/in_parallel.hh"

namespace postpone::relaxation::tours {

ViolatedCuts::Find ViolatedCuts::measured(const RowPointer& row) const {
  const double violation = row->violation(values_);
  return violation > least_violation ? Find{row, violation / std::sqrt(row->edges.size() + 1.0)}
                                     : Find{};
}

ViolatedCuts::Find ViolatedCuts::measured(Cut cut) const {
  if (keys_.count(fingerprint(cut)) > 0 || budget_.expired()) {
    return {};
  }
  return measured(std::make_shared<const Row>(std::move(cut), graph_));
}

ViolatedCuts::Find ViolatedCuts::tighten(const Cut& comb, const Support& support) const {
  std::optional<Cut> tighter = budget_.expired() ? std::nullopt : tightened(comb, support);
  return tighter ? measured(std::move(*tighter)) : Find{};
}

void ViolatedCuts::keep(Find find) {
  if (find.row && keys_.insert(find.row->key).second) {
    found_.push_back(std::move(find));
  }
}

void ViolatedCuts::offer(const std::vector<Cut>& cuts, unsigned int threads) {
  for (Find& find :
       in_parallel(threads, cuts.size(), [&](std::size_t i) { return measured(cuts[i]); })) {
    keep(std::move(find));
  }
}

void ViolatedCuts::offer_combs(const std::vector<Cut>& combs,
                               const std::vector<const Cut*>& binding, const Support& support,
                               unsigned int threads) {
  std::vector<const Cut*> fresh;
  std::unordered_set<std::uint64_t> seen;
  for (const Cut& comb : combs) {
    if (seen.insert(fingerprint(comb)).second) {
      fresh.push_back(&comb);
    }
  }
  const auto examine = [&](std::size_t i) -> std::pair<Find, Find> {
    if (i >= fresh.size()) {
      return {{}, tighten(*binding[i - fresh.size()], support)};
    }
    const Find plain = measured(*fresh[i]);
    return {plain, plain.row ? tighten(*fresh[i], support) : Find{}};
  };
  for (auto& [plain, tight] : in_parallel(threads, fresh.size() + binding.size(), examine)) {
    keep(std::move(plain));
    keep(std::move(tight));
  }
}

std::vector<RowPointer> ViolatedCuts::best(std::size_t count) {
  std::stable_sort(found_.begin(), found_.end(),
                   [](const Find& a, const Find& b) { return a.depth > b.depth; });
  std::vector<RowPointer> rows;
  for (std::size_t i = 0; i < std::min(count, size()); ++i) {
    rows.push_back(found_[i].row);
  }
  return rows;
}

}  // namespace postpone::relaxation::tours
