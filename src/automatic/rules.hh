/// \file
/// The rules that a model has assumed, and a minimal set of them that clash.
#pragma once

#include <postpone/automatic.hh>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "search/branch_node.hh"

namespace postpone::detail {

class Rules {
 public:
  /// `root` is propagated, and its branchers leave no constraint undecided. Null if it has no
  /// rules.
  static std::unique_ptr<Rules> of(const Gecode::Space& root);
  /// Makes the rules of `space` true, in place of their brancher.
  static void enforce(Gecode::Space& space);

  explicit Rules(SpacePtr root);
  ~Rules();

  /// No solution has all rules. Leaves out those that it can, until the stop object of `options`
  /// fires, to which the searches count on from `earlier`.
  void shrink_core(const AutoOptions& options, const Gecode::Search::Statistics& earlier);
  /// Ascending.
  std::vector<int> core() const;
  bool core_is_minimal() const { return open_.empty(); }

 private:
  class Refuter;
  enum class Verdict { clash, solution, unknown };

  /// If they clash, `rules` may become fewer that still do.
  Verdict test(std::vector<int>& rules, const AutoOptions& options);

  /// The rules do not hold in it.
  SpacePtr root_;
  std::unique_ptr<Refuter> refuter_;
  /// Together they clash. There is a solution without any one of the first.
  std::vector<int> needed_;
  std::vector<int> open_;
  /// How many the next test leaves out.
  std::size_t batch_ = 0;
  Gecode::Search::Statistics statistics_;
};

}  // namespace postpone::detail
