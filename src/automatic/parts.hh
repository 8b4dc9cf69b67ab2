/// \file
/// The one table of the parts: their names, their weights, and what runs them.
#pragma once

#include <postpone/automatic.hh>

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string_view>

namespace postpone::detail {

class Method;
class ThreadContext;

/// Of several threads, every second one is for proving, and the others for finding.
enum class Role { any, finding, proving };

struct PartEntry {
  Part part;
  std::string_view name;
  /// Its claim on a thread's effort before there is a solution, and after. A kind of neighbourhood
  /// has the second among the other kinds.
  double searching;
  double improving;
  Role role = Role::any;
  /// Null for a part that shares a method with others. It returns null where the part cannot run.
  std::unique_ptr<Method> (*make)(ThreadContext&) = nullptr;
  /// A part that would do the same on each thread runs on this one, counting round.
  std::optional<unsigned int> thread = std::nullopt;
};

using PartTable = std::array<PartEntry, static_cast<std::size_t>(Part::linked) + 1>;

/// In the order in which methods win a tie for a turn.
const PartTable& part_table();
const PartEntry& entry_of(Part part);
/// Those that are named, but that Part::restarts stays where Part::proof was to be the only tree.
std::set<Part> parts_left_out(std::set<Part> named);

/// The claims of all neighbourhoods that Gecode searches, and of all that a learner does.
constexpr double neighbourhood_trees_weight = 2.5;
constexpr double neighbourhood_learner_weight = 6;
/// That of a C++ model's own search while it may well be about to end.
constexpr double trusted_model_weight = 100;
/// That of a first dive which has outlasted its head start.
constexpr double first_dive_weight = 16;

}  // namespace postpone::detail
