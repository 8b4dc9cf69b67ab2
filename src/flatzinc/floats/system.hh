/// \file
/// Turns a solved space's intervals into a point that satisfies the model.
///
/// Gecode calls a float assigned once its bounds are neighbours, and rounds outwards. So a solved
/// space may hold no solution: its sums may have overflowed, and one end of an interval may break a
/// strict inequality. Each is therefore checked at a point, as MiniZinc would work it out.
#pragma once

#include <gecode/flatzinc.hh>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "flatzinc/floats/relation.hh"

namespace postpone::flatzinc {

/// The model's constraints on floats. All clones of a model share one.
class FloatSystem {
 public:
  // While the model is read.

  void record(Gecode::FlatZinc::FlatZincSpace& model, const Gecode::FlatZinc::ConExpr& item);
  /// Gives the variables that the relations count by, which each clone must hold.
  void finish(Gecode::FlatZinc::FlatZincSpace& model, Gecode::FloatVarArray& x,
              Gecode::BoolVarArray& controls);

  // During search, on any thread.

  /// Whether the variable's value is worked out from the others', and not printed.
  bool is_computed(std::size_t variable) const { return definitions_[variable].has_value(); }

  /// All controls, and the variables that are not computed, are assigned. `cost` is the space's
  /// objective, negated if it is maximised. If there is no point, the refusal is noted.
  std::optional<Point> settle(const Gecode::FloatVarArray& x, const Gecode::BoolVarArray& controls,
                              double cost);

  /// The least cost of a refused space that may have held a solution between its floats.
  std::optional<double> doubt() const;
  /// So many spaces in a row were refused that to go on is hopeless.
  bool has_given_up() const;

 private:
  struct Misfits;
  using Ends = std::pair<double, double>;

  std::size_t number_of(const Gecode::FloatVar& x);
  void order_definitions();
  /// Fills in the computed variables.
  Misfits try_point(Point& point, const Gecode::BoolVarArray& controls) const;
  /// Gives each variable one of its two values, greedily.
  std::pair<Misfits, Point> choose_ends(const std::vector<Ends>& ends,
                                        const Gecode::BoolVarArray& controls) const;

  /// At the root.
  std::vector<Ends> domains_;
  std::vector<FloatRelation> relations_;
  /// By variable, the relation that computes it. In `computed_`, each needs only those before it.
  std::vector<std::optional<std::size_t>> definitions_;
  std::vector<std::size_t> computed_;

  // Of the root, until finish().
  std::vector<Gecode::FloatVar> variables_;
  std::vector<Gecode::BoolVar> controls_;
  std::unordered_map<const void*, std::size_t> numbers_;

  mutable std::mutex mutex_;
  std::optional<double> doubt_;
  std::atomic<std::uint64_t> refusals_{0};
};

/// The shortest text that MiniZinc reads as that float.
std::string float_text(double value);

}  // namespace postpone::flatzinc
