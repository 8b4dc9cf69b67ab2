/// \file
/// Reads the propagators of a space as a formula.
#pragma once

#include <gecode/kernel.hh>

#include <map>
#include <string_view>
#include <tuple>

#include "formula/formula.hh"
#include "reading/numbering.hh"

namespace postpone::reading {

/// What has become of a propagator.
struct Verdict {
  enum class Outcome { read, unknown, disabled, too_large };

  bool operator<(const Verdict& other) const {
    return std::tie(outcome, name) < std::tie(other.outcome, other.name);
  }

  Outcome outcome;
  /// Its kind if it was read, and else the mangled name of its type.
  std::string_view name;
};

/// The kind of the propagator that defines the total of cost_circuit() and of cost_assignment().
constexpr std::string_view cost_constraint = "cost constraint";

/// How many propagators have had each.
using Tally = std::map<Verdict, std::size_t>;

/// A propagator is what is left of its constraint, and is right only with the domains of the same
/// moment. So `home`, which has not failed, must not change before the caller has taken
/// Numbering::domains(). The formula has only its constraints and sets. Propagators with an id
/// below `first_id` are passed over.
formula::Formula read_propagators(const Gecode::Space& home, detail::Numbering& numbering,
                                  Tally* tally = nullptr, unsigned int first_id = 0);

/// Each propagator that is posted on a clone of `home` has at least this id.
unsigned int next_id(const Gecode::Space& home);

}  // namespace postpone::reading
