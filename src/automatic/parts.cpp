#include "automatic/parts.hh"

#include <algorithm>

#include "automatic/learner/learning_part.hh"
#include "automatic/local_part.hh"
#include "automatic/whole_problem.hh"

namespace postpone::detail {

const PartTable& part_table() {
  static constexpr PartTable table{{
      {Part::model, "model", 2, 0.4, Role::any, make_model_search, 0},
      {Part::restarts, "restarts", 3, 0.5, Role::finding, make_restarts},
      {Part::discrepancy, "discrepancy", 1, 0.2, Role::any, make_discrepancy_search, 1},
      {Part::learning, "learning", 12, 8, Role::any, make_learning},
      {Part::local, "local", 5, 1, Role::finding, make_local_search},
      {Part::cores, "cores", 4, 8, Role::proving},
      {Part::relaxation, "relaxation", 10, 12, Role::proving},
      {Part::waves, "waves", 10, 20, Role::proving},
      {Part::induced, "induced", 0, 24, Role::proving},
      {Part::linked, "linked", 0, 1},
      {Part::similar, "similar", 0, 1},
      {Part::route, "route", 0, 1},
      {Part::ranked, "ranked", 0, 3},
      {Part::reorder, "reorder", 0, 1},
      {Part::given, "given", 0, 3},
      {Part::received, "received", 0, 0},
      // Releases have offered these names.
      {Part::proof, "proof", 0, 0},
      {Part::probing, "probing", 0, 0},
      {Part::random, "random", 0, 0},
      {Part::adjacent, "adjacent", 0, 0},
  }};
  return table;
}

std::set<Part> parts_left_out(std::set<Part> named) {
  const auto is_out = [&](Part part) { return named.count(part) > 0; };
  if (is_out(Part::model) && is_out(Part::discrepancy) && !is_out(Part::proof)) {
    named.erase(Part::restarts);
  }
  return named;
}

const PartEntry& entry_of(Part part) {
  const PartTable& table = part_table();
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const PartEntry& entry) { return entry.part == part; });
  return table.at(found - table.begin());
}

}  // namespace postpone::detail
