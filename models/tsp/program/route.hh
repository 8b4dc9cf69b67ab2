/// \file
/// Where a route starts and ends.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/source.hh"
#include "tsp/io/problem.hh"

namespace postpone::tsp {

/// The city that the value of `flag` names: by its number or its name, or by one of them after
/// `number:` or `name:`. Fails unless there is just one.
int find_end(const io::Source& source, const Instance& instance, std::string_view flag,
             std::string_view city);

/// `tour` turned so that it starts and ends where `route` says, as far as its length allows.
Tour oriented(Tour tour, const Route& route, bool symmetric);

/// A city as a message speaks of it.
std::string describe(const Instance& instance, int city);

}  // namespace postpone::tsp
