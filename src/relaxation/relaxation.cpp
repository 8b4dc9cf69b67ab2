#include "relaxation/relaxation.hh"

#include <algorithm>
#include <stdexcept>
#include <variant>

#include "formula/stages.hh"
#include "relaxation/presolve.hh"
#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

/// What `add` has added before it gave up still holds.
template <class Add>
void attempt(Add add) {
  try {
    add();
  } catch (const TooLarge&) {
    return;
  } catch (const std::out_of_range&) {
    return;  // The arrays of a constraint differ in size, and Gecode has let that pass.
  }
}

}  // namespace

Relaxation relax(const formula::Formula& formula, int sign) {
  Builder b(formula);
  Sum cost;
  if (sign != 0 && formula.objective) {
    const Operand objective{*formula.objective, true};
    cost = sign * b.value(objective);
    b.result().largest_cost = std::max(-b.min(objective), b.max(objective));
  }
  for (const formula::Constraint* constraint : formula::definitions_first(formula)) {
    attempt([&] { std::visit([&](const auto& c) { add_rows(b, c); }, *constraint); });
  }
  attempt([&] { add_permuted_sums(b); });
  attempt([&] { add_makespan_energy(b); });
  b.finish();
  Relaxation& result = b.result();
  result.cost = std::move(cost);
  presolve(result);
  return std::move(result);
}

}  // namespace postpone::relaxation
