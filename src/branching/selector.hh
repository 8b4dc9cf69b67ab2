/// \file
/// Gecode's variable selection, with tie-breaking and a filter.
#pragma once

#include <gecode/int/branch.hh>

#include <memory>
#include <vector>

#include "branching/variables.hh"

namespace postpone::detail {

/// The criteria of `vars` that can matter, each with its AFC, action or CHB record set up.
template <class Var>
std::vector<typename Kind<Var>::VarBranch> expand(
    Gecode::Home home, const typename Kind<Var>::Args& x,
    const Gecode::TieBreak<typename Kind<Var>::VarBranch>& vars) {
  using VarBranch = typename Kind<Var>::VarBranch;
  std::vector<VarBranch> criteria;
  for (const VarBranch& criterion : {vars.a, vars.b, vars.c, vars.d}) {
    const bool none = criterion.select() == VarBranch::SEL_NONE;
    if (!none || criteria.empty()) {
      criteria.emplace_back(criterion).expand(home, x);
    }
    if (none || criterion.select() == VarBranch::SEL_RND) {
      break;
    }
  }
  return criteria;
}

/// All clones of a brancher share one. Gecode's criteria keep their state behind shared handles, so
/// a copy for each clone would do nothing but make threads contend for the reference counts.
///
/// Gecode's own ViewBrancher fixes the number of criteria and the filter at compile time, which
/// would take sixteen instantiations of each brancher.
template <class Var>
class Selector {
 public:
  using View = typename Kind<Var>::View;
  using Views = Gecode::ViewArray<View>;

  Selector(const std::vector<typename Kind<Var>::VarBranch>& criteria,
           const Gecode::BranchFilter<Var>& filter) {
    store_.criteria.reserve(criteria.size());
    for (const auto& criterion : criteria) {
      store_.criteria.push_back(Gecode::Int::Branch::viewsel(store_, criterion));
      store_.last_is_random = criterion.select() == Kind<Var>::VarBranch::SEL_RND;
    }
    if (filter) {
      filter_ = std::make_unique<Gecode::BrancherFilter<View>>(filter);
    }
  }

  bool filters() const { return filter_ != nullptr; }

  bool admits(const Gecode::Space& home, View x, int position) const {
    return !x.assigned() && (!filter_ || (*filter_)(home, x, position));
  }

  /// Moves `start` on to the first variable that is left, and returns whether there is one.
  bool any_left(const Gecode::Space& home, const Views& x, int& start) const {
    int first = start;
    while (first < x.size() && x[first].assigned()) {
      ++first;
    }
    start = filter_ ? first_admitted(home, x, first) : first;
    return start < x.size();
  }

  /// The position to branch on. The variable at `start` is the first that is left.
  int select(Gecode::Space& home, Views& x, int start, std::vector<int>& spare) const {
    const auto& criteria = store_.criteria;
    Gecode::ViewSel<View>& first = *criteria.front();
    if (criteria.size() == 1) {
      return filter_ ? first.select(home, x, start, *filter_) : first.select(home, x, start);
    }
    // A Gecode::Region would do, but takes a lock that all threads share.
    spare.resize(x.size() + 1);
    int* tied = spare.data();
    int size = 0;
    if (filter_) {
      first.ties(home, x, start, tied, size, *filter_);
    } else {
      first.ties(home, x, start, tied, size);
    }
    for (std::size_t k = 1; k + 1 < criteria.size() && size > 1; ++k) {
      criteria[k]->brk(home, x, tied, size);
    }
    return size > 1 ? criteria.back()->select(home, x, tied, size) : tied[0];
  }

 private:
  [[gnu::noinline]] int first_admitted(const Gecode::Space& home, const Views& x, int first) const {
    while (first < x.size() && !admits(home, x[first], first)) {
      ++first;
    }
    return first;
  }

  /// Gecode makes a criterion only in the memory of a space. This one is never searched.
  struct Store final : Gecode::Space {
    ~Store() override {
      for (Gecode::ViewSel<View>* criterion : criteria) {
        // In Gecode 6.2.0, disposing of a random selection does not release its generator.
        if (last_is_random && criterion == criteria.back()) {
          criterion->~ViewSel();
        } else {
          criterion->dispose(*this);
        }
      }
    }
    Gecode::Space* copy() override { return nullptr; }

    std::vector<Gecode::ViewSel<View>*> criteria;
    bool last_is_random = false;
  };

  Store store_;
  std::unique_ptr<Gecode::BrancherFilter<View>> filter_;
};

}  // namespace postpone::detail
