/// \file
/// Reads a FlatZinc file, and rewrites what Gecode's parser would refuse or crash on.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "flatzinc/reach.hh"

namespace postpone::flatzinc {

/// It is appended to a name that Gecode takes for a keyword.
constexpr std::string_view keyword_suffix = "_postpone_keyword";

struct Source {
  /// Named constants in arrays are written out, and domains are cut off at Gecode's limits.
  std::string text;
  /// Gecode's parser crashes on a variable with no value.
  bool has_empty_domain = false;
  /// Whether the solve item says how to search.
  bool has_search = false;
  /// The names of the Booleans of all calls of `fzn_assume`. In the text, each call has the place
  /// of its first as a second argument.
  std::vector<std::string> assumed;
  /// Null unless an integer variable may have values beyond those limits.
  std::unique_ptr<Reach> reach;
};

/// The path `-` is standard input. Throws InputError, also for a constant beyond Gecode's limits.
Source read_source(const std::string& path);

}  // namespace postpone::flatzinc
