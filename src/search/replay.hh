/// \file
/// Commits stored choices to a space.
#pragma once

#include <vector>

#include "search/branch_node.hh"

namespace postpone::detail {

/// Takes an alternative. Choices are replayed with no propagation between them. But that
/// of `branch(home, function)` runs the model's own code, which may read what propagation assigns.
inline void commit(Gecode::Space& space, const Gecode::Choice& choice, const ChoiceCost& cost,
                   unsigned int alternative, Gecode::StatusStatistics& statistics) {
  if (choice.alternatives() == 1 && cost.foreign()) {
    space.status(statistics);
  }
  space.commit(choice, alternative);
}

inline void commit(Gecode::Space& space, const BranchNode& node, unsigned int alternative,
                   Gecode::StatusStatistics& statistics) {
  commit(space, *node.choice, node.choice_cost, alternative, statistics);
}

/// Takes a clone of the root along `path`.
inline void replay(Gecode::Space& space, const Edge& path) {
  std::vector<const Edge*> edges;
  for (const Edge* edge = &path; edge->parent; edge = &edge->parent->from) {
    edges.push_back(edge);
  }
  Gecode::StatusStatistics uncounted;
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
    commit(space, *(*edge)->parent, (*edge)->alternative, uncounted);
  }
}

}  // namespace postpone::detail
