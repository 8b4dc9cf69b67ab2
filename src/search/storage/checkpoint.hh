/// \file
/// A whole search as a stream, in a format that stored files depend on. It has little-endian 32-bit
/// words. A 64-bit number or a double takes two, the low one first.
///
/// - Envelope: `PSTP`, the version 1, and the length and FNV-1a hash (64 bits each, over words) of
///   the rest.
/// - Search: the Strategy or a hash of the order's name, goal, cost measure, step, number of
///   branchers.
/// - Counts: nodes, fails, propagations, depth, solutions, the tie profile, and whether anything
///   was left out.
/// - Choices: their number; for each its parent (0 for none), the parent's alternative, whether it
///   is free, its Gecode archive, and its alternatives' bounds. In a ranked choice's archive, the
///   first word after Gecode's has three bits: it labels, safe partitioning has given up, and a
///   share of fails follows.
/// - Open nodes: their number; for each a choice, a range of its alternatives, and the wave.
/// - Solutions: their number; for each a choice and an alternative. They are every best solution in
///   turn, or the first of an enumeration.
#pragma once

#include <iosfwd>

#include "search/tree_search.hh"

namespace postpone::detail {

void save_search(TreeSearch& search, std::ostream& out);

/// `search` must be new. Throws InvalidCheckpoint rather than take only part of the stream.
void load_search(TreeSearch& search, std::istream& in);

}  // namespace postpone::detail
