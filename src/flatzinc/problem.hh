/// \file
/// A FlatZinc file, read and ready to be searched.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "flatzinc/default_search.hh"
#include "flatzinc/flags.hh"
#include "flatzinc/model.hh"
#include "flatzinc/plan.hh"
#include "flatzinc/source.hh"

namespace postpone::flatzinc {

struct Problem {
  /// Throws InputError for a model that cannot be read.
  Problem(Source source, const Flags& flags, std::ostream& warnings);

  bool cuts_off_values() const {
    return reach && reach->beyond_at_all() == Reach::Beyond::declared;
  }
  bool enumerating() const { return !root->optimizes() && wanted > 1; }

  Gecode::FlatZinc::Printer printer;
  /// Propagated, and with its branchers unless it has failed.
  std::unique_ptr<Model> root = std::make_unique<Model>();
  /// The root with the branchers of `warm_start` ahead of the others, if it has any. The automatic
  /// search has their values in place of that.
  std::unique_ptr<Model> warm;
  std::vector<int> start;
  /// As in Source.
  std::vector<std::string> assumed;
  DefaultSearch rest;
  SearchPlan plan;
  /// The objective may not be that of the solve item.
  bool has_hierarchy = false;
  /// For the automatic search to learn clauses on. It may be null.
  std::shared_ptr<const formula::Formula> formula;
  /// How many solutions end the search.
  std::uint64_t wanted = 1;
  /// Null unless Gecode's limits on integers may have cut solutions off.
  std::unique_ptr<Reach> reach;

  Gecode::StatusStatistics at_root;
  std::uint64_t variables = 0;
  std::uint64_t propagators = 0;
  /// Those that the automatic search ranks by.
  std::size_t cost_constraints = 0;
};

}  // namespace postpone::flatzinc
