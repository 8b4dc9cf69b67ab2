/// \file
/// The file behind `--checkpoint`: lines of text that say whose it is, then Engine::save().
///
/// A file of format 2 is four lines of text, and then what Engine::save writes:
///
///     postpone checkpoint, format 2
///     NAME (content HASH) --preset ... --seed N
///     model HASH
///     root HASH NUMBER...
///
/// Format 1 lacks the fourth line. Format 3 is the four lines alone, with 0 as the model's hash,
/// from a tour run whose tree search has not begun. Format 4 is format 2 with domino-parity cuts in
/// its root, and format 5 has local cuts as well.
///
/// The second line ends in words for any flag or reading that makes another problem of the same
/// text, such as `--open` or `header`. The last hash is FNV-1a of the rest of its line. Each list
/// among the numbers of the root starts with its length. Squares have none, and tours have these:
///
/// - `fast`: the best tour; its lower bound; a bound on tours with other edges; the edges, as pairs
///   of nodes; the cuts, each a list of lists of nodes. A domino-parity cut ends in one more list:
///   how many nodes of each tooth are in its first half.
/// - Format 5: as for `fast`; then, to the end of the line, each local cut: its right-hand side;
///   its parts, a list of lists of nodes; and a list of the distances between them, by rows, with
///   all other nodes as the last part.
/// - `paper`: the LP's constant and each node's multiplier; the cuts, each a multiplier and a list
///   of nodes. A real number is written as its 64 bits.
/// - Format 3: the best tour; its lower bound; the number of finished steps; the LP's edges and
///   cuts, as for `fast`.
#pragma once

#include <postpone/detail/any_engine.hh>

#include "driver/root_record.hh"
#include "driver/run.hh"

namespace postpone::driver {

using AnyEngine = detail::AnyEngine<Gecode::Space>;

/// Loads the file into `engine`, if there is one. Throws InputError if it is damaged, or is from
/// another instance, other flags or another model.
void load_checkpoint(const CheckpointRequest& request, const ModelStamp& model, AnyEngine& engine);

/// Replaces the file atomically. Throws std::runtime_error if it cannot be written.
void save_checkpoint(const CheckpointRequest& request, const ModelStamp& model, AnyEngine& engine);

}  // namespace postpone::driver
