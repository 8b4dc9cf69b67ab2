#include "learning/sums.hh"

#include <algorithm>

namespace postpone::learning {

void SumExplainer::explain(const Trail& trail, const std::vector<Summand>& sum, Wide limit,
                           Literal literal, int bounded, int position, Literals& out) {
  Wide excess = -limit - 1;
  risen_.clear();
  for (int k = static_cast<int>(sum.size()) - 1; k >= 0; --k) {
    const auto& [factor, reach, view] = sum[k];
    const int lower = k == bounded ? (~literal).bound : trail.lower_before(view, position);
    excess += factor * lower;
    if (k != bounded && lower > trail.lower_at_root(view)) {
      risen_.push_back({factor, {view, lower}});
    }
  }
  invariant(excess >= 0, "the bounds that explain a sum exceed its limit");
  auto kept = risen_.begin();
  for (const Risen& x : risen_) {
    const Wide rise = x.factor * (Wide{x.lower.bound} - trail.lower_at_root(x.lower.view));
    if (rise <= excess) {
      excess -= rise;
    } else {
      *kept++ = x;
    }
  }
  std::for_each(risen_.begin(), kept, [&](const Risen& x) {
    out.push_back({x.lower.view, static_cast<int>(x.lower.bound - excess / x.factor)});
    excess %= x.factor;
  });
}

}  // namespace postpone::learning
