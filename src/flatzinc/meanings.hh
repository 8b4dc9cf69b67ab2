/// \file
/// What each predicate of FlatZinc is in a formula.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "flatzinc/recorder.hh"

namespace postpone::flatzinc {

/// The first to need a constraint. Each needs those of the ones before it too.
enum class Use { rankings, costs, learning };

struct Meaning {
  int arity;
  std::function<formula::Constraint(Item&)> read;
  Use use = Use::learning;
};

/// By predicate.
using Meanings = std::multimap<std::string, Meaning, std::less<>>;

const Meanings& meanings();
/// Null if there is none.
const Meaning* find_meaning(std::string_view predicate, int arity);

}  // namespace postpone::flatzinc
