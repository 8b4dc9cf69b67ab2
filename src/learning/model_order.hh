/// \file
/// Decides as the model's own branchers would.
#pragma once

#include <cstddef>
#include <vector>

#include "formula/selection.hh"
#include "learning/learner.hh"

namespace postpone::learning {

class ModelOrder final : public Adviser {
 public:
  /// It goes after those that have been added. It may throw TooLarge.
  void add(Learner& learner, const std::vector<int>& variables, formula::Selection selection);
  bool empty() const { return phases_.empty(); }

  std::optional<Literal> advise(Store& store) override;
  void backtrack(int /*level*/) override { phase_ = first_ = 0; }

 private:
  struct Entry {
    Term x;
    /// The literals of its values, where they tell the size of its domain.
    Literals values;
  };
  struct Phase {
    std::vector<Entry> entries;
    formula::Selection selection;
  };

  Term select(Store& store, const Phase& phase) const;

  std::vector<Phase> phases_;
  /// All before this entry of this phase are fixed.
  std::size_t phase_ = 0;
  std::size_t first_ = 0;
};

}  // namespace postpone::learning
