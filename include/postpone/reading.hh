/// \file
/// What the automatic search reads from a model, and what it leaves out:
///
///     std::cout << postpone::reading_of(model);
///
/// docs/reading.md lists what can be read.
#pragma once

#include <gecode/kernel.hh>

#include <cstddef>
#include <iosfwd>
#include <map>
#include <string>

namespace postpone {

/// The propagators and branchers that a model has left after propagation.
struct Reading {
  /// How many there are of each kind.
  using Counts = std::map<std::string, std::size_t>;

  /// The propagators that were read, by the kind of their constraint.
  Counts read;
  /// The others, by their class. One that is disabled or too large says so after its name.
  Counts unread;
  /// The unassigned variables that were read. Each value that a set may have or lack counts as one.
  std::size_t variables = 0;
  /// The unassigned variables of the branchers that were read.
  std::size_t branched = 0;
  /// The branchers whose variables are unknown, by their class.
  Counts unread_branchers;
  /// False for a version of Gecode that has not been tested. Nothing is then read.
  bool tested_version = true;
  /// Whether propagation has failed, and left nothing to read.
  bool failed = false;
};

/// It propagates `model`, and changes nothing else.
Reading reading_of(Gecode::Space& model);

/// A table with one line for each kind.
std::ostream& operator<<(std::ostream& out, const Reading& reading);

}  // namespace postpone
