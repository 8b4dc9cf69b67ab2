/// \file
/// The choice of partitioning and of labelling.
#pragma once

#include <postpone/choice.hh>

#include <cstddef>
#include <iosfwd>
#include <vector>

#include "ranking/groups.hh"

namespace postpone::detail {

struct ChoiceForm {
  /// One alternative a value, in place of one a group.
  bool labels = false;
  /// It is inside a sub-problem.
  bool free = false;
  /// Safe partitioning has given up here, and labels all variables from this choice on.
  bool gives_up = false;
  /// For the first choice of a sub-problem, the number of its variables; else 0.
  unsigned int entered_size = 0;
  /// Safety::fail_share, for a sub-problem that this choice enters or leads to.
  unsigned int fail_share = 0;
};

/// Holds the groups' actual values, since `commit` may see a different domain than `choice` did.
/// They follow the object in one allocation: a choice is made at every node.
class RankedChoice final : public GroupChoice {
 public:
  static constexpr unsigned int small_domain = 12;

  /// The members of `groups` index `domain`.
  static const RankedChoice* make(const Gecode::Brancher& brancher, const ChoiceForm& form,
                                  int position, const std::vector<int>& domain,
                                  const Groups& groups);

  /// The same for a small domain in which only equal ranks tie. It sorts `ranks`.
  static const RankedChoice* make_small(const Gecode::Brancher& brancher, const ChoiceForm& form,
                                        int position, const std::vector<int>& domain,
                                        std::vector<double>& ranks);

  /// The inverse of archive().
  static const RankedChoice* restore(const Gecode::Brancher& brancher, Gecode::Archive& archive);

  void archive(Gecode::Archive& archive) const override;

  int position() const override { return position_; }

  IntSpan values(unsigned int alternative) const override {
    const int* all = value_storage();
    return {all + values_before(alternative), all + values_before(alternative + 1)};
  }

  /// Whether each alternative has one value.
  bool singles() const { return alternatives() == values_; }
  int value(unsigned int alternative) const { return value_storage()[alternative]; }

  unsigned int values_before(unsigned int alternative) const {
    return form_.labels ? alternative : group_start(alternative);
  }

  const ChoiceForm& form() const { return form_; }
  unsigned int groups() const { return groups_; }
  unsigned int group_size(unsigned int group) const {
    return end_storage()[group] - group_start(group);
  }

  bool has_regrets() const { return regrets_ != 0; }
  double regret(unsigned int alternative) const;

  std::size_t bytes() const { return bytes(values_, groups_, regrets_); }

  /// As in `x[3] in {2,5,7}` or `x[3] = 2`.
  void print(unsigned int alternative, std::ostream& out) const;

 private:
  RankedChoice(const Gecode::Brancher& brancher, const ChoiceForm& form, int position,
               unsigned int values, unsigned int groups, unsigned int regrets);

  static std::size_t bytes(std::size_t values, std::size_t groups, std::size_t regrets) {
    return sizeof(RankedChoice) + regrets * sizeof(double) + (values + groups) * sizeof(int);
  }

  unsigned int group_start(unsigned int group) const {
    return group == 0 ? 0 : end_storage()[group - 1];
  }

  const double* regret_storage() const { return reinterpret_cast<const double*>(this + 1); }
  const int* value_storage() const {
    return reinterpret_cast<const int*>(regret_storage() + regrets_);
  }
  const unsigned int* end_storage() const {
    return reinterpret_cast<const unsigned int*>(value_storage() + values_);
  }

  alignas(double) int position_;
  unsigned int values_;
  unsigned int groups_;
  unsigned int regrets_;
  ChoiceForm form_;
};

}  // namespace postpone::detail
