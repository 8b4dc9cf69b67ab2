#include "branching/choice_cost.hh"

namespace postpone::detail {

std::size_t ChoiceCost::bytes() const {
  if (ranked_ != nullptr) {
    return ranked_->bytes();
  }
  return entry_ != nullptr ? sizeof(EntryChoice) + entry_->values().size() * sizeof(int)
                           : sizeof(Gecode::PosValChoice<int>);
}

void ChoiceCost::add_to(TieProfile& profile) const {
  unsigned int entered = entry_ != nullptr ? entry_->entered_size() : 0;
  // A branch() within a sub-problem starts no new one.
  if (ranked_ != nullptr && !in_free_group_) {
    entered = ranked_->form().entered_size;
  }
  if (entered > 0) {
    ++profile.subproblems;
    ++profile.subproblem_sizes[entered];
  }
  if (ranked_ == nullptr || free_) {
    return;
  }
  bool tied = false;
  for (unsigned int group = 0; group < ranked_->groups(); ++group) {
    ++profile.group_sizes[ranked_->group_size(group)];
    tied = tied || ranked_->group_size(group) > 1;
  }
  ++profile.choices;
  profile.tied_choices += tied ? 1 : 0;
  profile.tied_best += ranked_->group_size(0) > 1 ? 1 : 0;
}

}  // namespace postpone::detail
