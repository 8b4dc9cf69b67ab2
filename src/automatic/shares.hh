/// \file
/// Divides effort among options: partly by fixed weights, and partly by what they have gained.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace postpone::detail {

/// It is a stride scheduler (Waldspurger and Weihl, 1995), so an option gets its share of the
/// effort however long its turns are.
class Shares {
 public:
  explicit Shares(std::size_t options = 0) : options_(options) {}

  /// All start at 1. An option of weight 0 is not picked.
  void set_weight(std::size_t option, double weight) { options_[option].weight = weight; }
  /// How much of the effort follows the gains, from 0 to less than 1.
  void set_greed(double greed) { greed_ = greed; }

  /// The option that is furthest behind its share.
  std::optional<std::size_t> pick();
  void record(std::size_t option, double effort, double gain);

 private:
  struct Option {
    double weight = 1;
    /// Both fade with each later gain, and as the effort of all grows.
    double gain = 0;
    double effort = 0;
    /// The effort so far, each turn's divided by the share that the option then had.
    double pass = 0;
  };

  double share(const Option& option) const;

  std::vector<Option> options_;
  double greed_ = 0.7;
  /// The pass of the last pick. An option that has been idle goes on from there.
  double now_ = 0;
  double total_ = 0;
};

}  // namespace postpone::detail
