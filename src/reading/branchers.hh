/// \file
/// What can be told of a brancher from outside.
#pragma once

#include <gecode/kernel.hh>

#include <optional>

#include "formula/selection.hh"
#include "reading/variable.hh"

namespace postpone::reading {

struct Branching {
  /// In the brancher's order, with a set as its open members.
  detail::Variables variables;
  /// Whether it tries all their values, up to symmetry, and goes on until all are assigned. One
  /// with a filter does not, nor one from `assign` or `partition`.
  bool exhaustive;
  /// Absent if it goes by failure counts, by chance, by a ranking or by a function of its own.
  std::optional<formula::Selection> selection = std::nullopt;
};

/// Absent for a brancher of the model's own, on floats, or on very wide sets.
std::optional<Branching> read_brancher(const Gecode::Brancher& brancher);

/// The implementation of the integer or Boolean that `choice` gives a value and no other, if
/// `chooser` comes from `Gecode::assign`. Else null.
const void* assigned_by(const Gecode::Brancher& chooser, const Gecode::Choice& choice);

/// Whether it skips the values that are symmetric to one that it has tried (LDSB).
bool breaks_symmetries(const Gecode::Brancher& brancher);
/// Whether any of its branchers does.
bool breaks_symmetries(const Gecode::Space& home);

}  // namespace postpone::reading
