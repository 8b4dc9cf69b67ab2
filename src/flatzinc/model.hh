/// \file
/// The space of a FlatZinc model.
#pragma once

#include <postpone/ranking.hh>

#include <gecode/flatzinc.hh>

#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "flatzinc/floats/system.hh"
#include "flatzinc/learning/recorder.hh"

namespace postpone::flatzinc {

namespace AST = Gecode::FlatZinc::AST;

/// How strongly a global constraint propagates when the model does not say.
enum class Propagation {
  as_gecode,  ///< The model's search annotations were tuned for Gecode's levels.
  on_domains  ///< A group of tied values is seldom an interval.
};

/// What is needed only while the constraints are posted.
struct Loading {
  /// A model repeats its tables and arrays in each constraint. They are built once.
  std::map<std::pair<int, std::vector<int>>, Gecode::TupleSet> tables;
  std::map<std::vector<int>, Gecode::IntSharedArray> arrays;
  /// Constraints that wait for the solve item, which Gecode's parser hands over last.
  std::vector<std::function<void(Propagation)>> deferred;
};

/// The sum of `factors[k] * x[k]` is `constant`.
struct Equation {
  std::vector<int> factors;
  std::vector<Gecode::IntVar> x;
  int constant = 0;
  std::optional<Gecode::IntVar> defined;
};

/// `result` is the entry of `table` at `shift` plus the sum of the indices times their factors.
struct Lookup {
  std::vector<std::pair<double, Gecode::IntVar>> indices;
  double shift = 0;
  std::shared_ptr<const std::vector<int>> table{};
  Gecode::IntVar result{};
};

/// The constraints that rankings are made from. Only the root has them.
struct Globals {
  std::vector<Gecode::IntVarArgs> all_different;
  /// The variables of each cost constraint, and its ranking.
  std::vector<std::pair<Gecode::IntVarArgs, Ranking>> costs;
  /// Each circuit, and the number of its first node.
  std::vector<std::pair<Gecode::IntVarArgs, int>> circuits;

  /// Whether the next two are filled.
  bool records_definitions = false;
  std::vector<Equation> equations;
  std::vector<Lookup> lookups;
  /// It is there if the automatic search is to learn clauses.
  std::optional<learning::Recorder> recorder;
};

class Model final : public Gecode::FlatZinc::FlatZincSpace {
 public:
  Model();
  Model(Model& other);
  Gecode::Space* copy() override { return new Model(*this); }

  Loading& loading() { return *loading_; }
  Globals& globals() const { return *globals_; }
  void finish_loading(Propagation propagation);

  bool optimizes() const { return method() != SAT; }
  bool has_int_objective() const { return optimizes() && optVarIsInt(); }
  bool has_float_objective() const { return optimizes() && !optVarIsInt(); }
  /// The best objective that the space may have, and the same negated if it is maximised.
  double objective() const;
  double cost() const { return method() == MAX ? -objective() : objective(); }

  bool has_floats() const { return all_floats.size() > 0; }
  /// In a clone it is null unless the model has floats.
  const std::shared_ptr<FloatSystem>& floats() const { return floats_; }
  /// Gives the floats of a solved space their values, or fails it.
  void settle_floats();
  /// Takes those values from a space that extends this one.
  void take_floats(const Model& extension) { settled_ = extension.settled_; }

  /// Prints a solution.
  void write(std::ostream& out, const Gecode::FlatZinc::Printer& printer) const;

  /// As FloatSystem counts them.
  Gecode::FloatVarArray all_floats;
  Gecode::BoolVarArray float_controls;

 private:
  std::unique_ptr<Loading> loading_;
  std::unique_ptr<Globals> globals_;
  std::shared_ptr<FloatSystem> floats_;
  /// The values of `fv`, once they are settled.
  std::shared_ptr<const Point> settled_;
};

}  // namespace postpone::flatzinc
