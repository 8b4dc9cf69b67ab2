// All-different on bounds, for domains that are too wide to have a literal for each value.

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "learning/box.hh"
#include "learning/propagators.hh"

namespace postpone::learning {
namespace {

/// A Hall interval has as many terms as values, and pushes the bounds of the others past it. It
/// finds them by giving each term the least value that is left, by rising upper bound (Puget,
/// 1998).
class DistinctBounds final : public Propagator {
 public:
  explicit DistinctBounds(const Terms& x) : Propagator(Cost::high), sides_{x, x} {
    for (Term& term : sides_[1]) {
      term = -term;
    }
  }

  void subscribe(Store& store) override {
    for (const Terms& side : sides_) {
      for (const Term x : side) {
        store.subscribe(*this, x.view);
      }
    }
  }

  bool propagate(Store& store) override {
    store.steps += 4 * sides_[0].size();
    return push(store, sides_[0]) && push(store, sides_[1]);
  }

  bool is_violated(const Box& box) const override {
    const Terms& x = sides_[0];
    for (const Term low : x) {
      for (const Term high : x) {
        const Wide inside = std::count_if(x.begin(), x.end(), [&](Term any) {
          return box.lower(any) >= box.lower(low) && box.upper(any) <= box.upper(high);
        });
        if (inside > 0 && inside > box.upper(high) - box.lower(low) + 1) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  struct Interval {
    Wide first;
    Wide last;
  };

  /// The block that has `value`, or else the next.
  static std::vector<Interval>::iterator find(std::vector<Interval>& blocks, Wide value) {
    return std::partition_point(blocks.begin(), blocks.end(),
                                [&](const Interval& any) { return any.last < value; });
  }

  /// Gives a term the least value from `least` on that is not taken. Returns the block that has it.
  Interval take(Wide least) {
    auto block = find(taken_, least - 1);
    if (block == taken_.end() || block->first > least) {
      block = taken_.insert(block, {least, least - 1});
    }
    ++block->last;
    if (const auto next = block + 1; next != taken_.end() && next->first == block->last + 1) {
      block->last = next->last;
      taken_.erase(next);
    }
    return *block;
  }

  bool push(Store& store, Terms& x) {
    const Trail& trail = store.trail();
    // They are nearly in order from the last time.
    for (auto next = x.begin(); next != x.end(); ++next) {
      for (auto at = next; at != x.begin() && trail.upper(at[-1]) > trail.upper(at[0]); --at) {
        std::iter_swap(at - 1, at);
      }
    }
    taken_.clear();
    halls_.clear();
    seen_.clear();
    for (const Term term : x) {
      const Interval own{trail.lower(term), trail.upper(term)};
      if (const auto hall = find(halls_, own.first);
          hall != halls_.end() && hall->first <= own.first) {
        explain_push(x, own.first, hall->last, term);
        store.steps += seen_.size() / 2;
        if (!store.set(at_least(term, hall->last + 1), reasons_)) {
          return false;
        }
      }
      seen_.push_back(own);
      if (const Interval block = take(own.first); block.last >= own.last) {
        halls_.erase(find(halls_, block.first), halls_.end());
        halls_.push_back(block);
      }
    }
    return true;
  }

  /// By the shortest Hall interval that ends at `last` and has `value`.
  void explain_push(const Terms& x, Wide value, Wide last, Term pushed) {
    inside_.clear();
    for (std::size_t k = 0; k < seen_.size() && seen_[k].last <= last; ++k) {
      inside_.emplace_back(seen_[k].first, x[k]);
    }
    const auto later = [](const auto& a, const auto& b) { return a.first > b.first; };
    std::sort(inside_.begin(), inside_.end(), later);
    auto count = static_cast<std::size_t>(last - value + 1);
    while (inside_.at(count - 1).first < last + 1 - static_cast<Wide>(count)) {
      ++count;
    }
    const Wide first = last + 1 - static_cast<Wide>(count);
    reasons_ = {at_least(pushed, first)};
    for (std::size_t k = 0; k < count; ++k) {
      reasons_.insert(reasons_.end(),
                      {at_least(inside_[k].second, first), at_most(inside_[k].second, last)});
    }
  }

  /// The terms, and their negations.
  std::array<Terms, 2> sides_;
  /// Each is ascending, with gaps.
  std::vector<Interval> taken_;
  std::vector<Interval> halls_;
  /// The bounds of the terms that have a value.
  std::vector<Interval> seen_;
  std::vector<std::pair<Wide, Term>> inside_;
  Literals reasons_;
};

}  // namespace

std::unique_ptr<Propagator> distinct_bounds(const Terms& x) {
  return std::make_unique<DistinctBounds>(x);
}

}  // namespace postpone::learning
