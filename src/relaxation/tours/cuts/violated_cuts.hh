/// \file
/// The violated rows of one round of cuts, each once.
#pragma once

#include <cstdint>
#include <unordered_set>
#include <utility>
#include <vector>

#include "relaxation/tours/cuts/cut.hh"
#include "relaxation/tours/cuts/support_of.hh"
#include "relaxation/tours/work/budget.hh"

namespace postpone::relaxation::tours {

class ViolatedCuts {
 public:
  /// `values` is the LP's solution over `graph`.
  ViolatedCuts(const Graph& graph, const double* values, const Budget& budget)
      : graph_(graph), values_(values), budget_(budget) {}

  std::size_t size() const { return found_.size(); }

  void offer(const RowPointer& row) { keep(measured(row)); }
  void offer(Cut cut) { keep(measured(std::move(cut))); }
  void offer(const std::vector<Cut>& cuts, unsigned int threads);

  /// Offers `combs`, and tightened forms of those that are violated and of `binding`. The result
  /// does not depend on `threads`.
  void offer_combs(const std::vector<Cut>& combs, const std::vector<const Cut*>& binding,
                   const Support& support, unsigned int threads);

  /// The most violated for their size.
  std::vector<RowPointer> best(std::size_t count);

 private:
  /// It has no row unless that is violated.
  struct Find {
    RowPointer row;
    double depth = 0;
  };

  Find measured(const RowPointer& row) const;
  Find measured(Cut cut) const;
  Find tighten(const Cut& comb, const Support& support) const;
  void keep(Find find);

  const Graph& graph_;
  const double* values_;
  Budget budget_;
  std::vector<Find> found_;
  std::unordered_set<std::uint64_t> keys_;
};

}  // namespace postpone::relaxation::tours
