/// \file
/// Open nodes, solutions and counts as words, for checkpoints and for other processes.
/// checkpoint.hh describes the layout, which stored checkpoints depend on.
#pragma once

#include <vector>

#include "search/branch_node.hh"
#include "search/counters.hh"
#include "search/storage/words.hh"

namespace postpone::detail {

/// Nodes as paths of archived choices. What the paths have in common is written once.
struct StoredNodes {
  std::vector<OpenNodes> open;
  std::vector<Edge> solutions;
};

/// NodeReader reads them.
void write_nodes(const StoredNodes& stored, WordWriter& out);

void write_counters(const Counters& counters, WordWriter& out);
Counters read_counters(WordReader& in);

}  // namespace postpone::detail
