/// \file
/// What the alternatives of any choice cost: all that the engines know of branchers.
#pragma once

#include <postpone/profile.hh>

#include <gecode/kernel.hh>

#include <cstddef>
#include <cstdint>
#include <typeinfo>

#include "branching/entry_choice.hh"
#include "branching/free_group.hh"
#include "branching/ranked_choice.hh"

namespace postpone::detail {

/// What an alternative, or a path, costs.
struct Cost {
  std::uint64_t discrepancy = 0;
  /// The regret where ranks are costs, and else the discrepancy.
  double real = 0;
};

/// Refers to a choice, which must outlive it.
class ChoiceCost {
 public:
  /// For a choice that `home` has just made.
  ChoiceCost(const Gecode::Space& home, const Gecode::Choice& choice)
      : ChoiceCost(chooser_is_free(home), choice) {}
  /// For a restored choice, given what free() said of the original.
  ChoiceCost(bool free, const Gecode::Choice& choice) : in_free_group_(free), free_(free) {
    if (typeid(choice) == typeid(RankedChoice)) {
      ranked_ = static_cast<const RankedChoice*>(&choice);
      free_ = free_ || ranked_->form().free;
    } else if (typeid(choice) == typeid(EntryChoice)) {
      entry_ = static_cast<const EntryChoice*>(&choice);
      free_ = true;
    }
  }

  bool free() const { return free_; }

  /// Whether the choice is of a brancher that is not ours.
  bool foreign() const { return ranked_ == nullptr && entry_ == nullptr; }

  /// It is zero for the first alternative, and never falls from one to the next.
  Cost cost(unsigned int alternative, bool count_values) const {
    const unsigned int whole = discrepancy(alternative, count_values);
    const bool by_regret = !free_ && ranked_ != nullptr && ranked_->has_regrets();
    return {whole, by_regret ? ranked_->regret(alternative) : whole};
  }

  unsigned int discrepancy(unsigned int alternative, bool count_values) const {
    if (free_) {
      return 0;
    }
    return ranked_ != nullptr && count_values ? ranked_->values_before(alternative) : alternative;
  }

  /// The fails that a sub-problem which starts at or after this choice may use at first, or 0.
  unsigned int fail_share() const { return ranked_ != nullptr ? ranked_->form().fail_share : 0; }

  /// Whether safe partitioning labels here. That part of the tree has a share like a sub-problem.
  bool gives_up() const { return ranked_ != nullptr && ranked_->form().gives_up; }

  /// Whether the choice drops a sub-problem that may hold solutions.
  bool skips() const { return entry_ != nullptr && entry_->step() == EntryChoice::Step::skipped; }

  /// The size of the choice; for those of other branchers, that of Gecode's usual one.
  std::size_t bytes() const;

  void add_to(TieProfile& profile) const;

 private:
  /// `Space::choice` deletes the branchers before the one that it asks, which is then the first.
  static bool chooser_is_free(const Gecode::Space& home) {
    const Gecode::Branchers branchers(home, Gecode::BrancherGroup::all);
    return branchers() && branchers.brancher().group() == free_group();
  }

  const RankedChoice* ranked_ = nullptr;
  const EntryChoice* entry_ = nullptr;
  bool in_free_group_;
  bool free_;
};

}  // namespace postpone::detail
