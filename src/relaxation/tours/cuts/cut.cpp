#include "relaxation/tours/cuts/cut.hh"

#include <algorithm>

#include "relaxation/tours/fingerprint.hh"

namespace postpone::relaxation::tours {

std::uint64_t fingerprint(const Cut& cut) {
  std::uint64_t whole = 0;
  const auto add = [&](NodeSet::const_iterator first, NodeSet::const_iterator last) {
    std::uint64_t part = 0;
    std::for_each(first, last, [&](int node) { part += scramble(node); });
    whole += scramble(part);
  };
  for (std::size_t k = 0; k < cut.sets.size(); ++k) {
    const NodeSet& set = cut.sets[k];
    if (k == 0 || cut.splits.empty()) {
      add(set.begin(), set.end());
    } else {
      add(set.begin(), set.begin() + cut.splits[k - 1]);
      add(set.begin() + cut.splits[k - 1], set.end());
    }
  }
  return whole;
}

}  // namespace postpone::relaxation::tours
