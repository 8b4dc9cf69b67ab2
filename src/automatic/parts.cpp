#include "automatic/parts.hh"

#include <algorithm>

#include "automatic/learning_part.hh"
#include "automatic/whole_problem.hh"

namespace postpone::detail {

const PartTable& part_table() {
  static constexpr PartTable table{{
      {Part::model, "model", 2, 0.4, make_model_search, 0},
      {Part::restarts, "restarts", 4, 0.6, make_restarts},
      {Part::discrepancy, "discrepancy", 1.5, 0.3, make_discrepancy_search, 2},
      {Part::proof, "proof", 2, 0.6, make_proof, 1},
      {Part::probing, "probing", 0.7, 0.3, make_probing, 3},
      {Part::learning, "learning", 14, 9, make_learning, 1},
      {Part::relaxation, "relaxation", 10, 12},
      {Part::waves, "waves", 10, 20},
      {Part::induced, "induced", 0, 24},
      {Part::random, "random", 0, 1},
      {Part::adjacent, "adjacent", 0, 1},
      {Part::similar, "similar", 0, 1},
      {Part::route, "route", 0, 1},
      {Part::ranked, "ranked", 0, 3},
      {Part::reorder, "reorder", 0, 1},
      {Part::given, "given", 0, 3},
      {Part::received, "received", 0, 0},
  }};
  return table;
}

const PartEntry& entry_of(Part part) {
  const PartTable& table = part_table();
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const PartEntry& entry) { return entry.part == part; });
  return table.at(found - table.begin());
}

}  // namespace postpone::detail
