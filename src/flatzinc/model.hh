/// \file
/// The space of a FlatZinc model.
#pragma once

#include <postpone/automatic.hh>
#include <postpone/ranking.hh>

#include <gecode/flatzinc.hh>

#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "flatzinc/floats/system.hh"
#include "flatzinc/recorder.hh"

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

/// A Boolean that is assumed.
struct Rule {
  Gecode::BoolVar x;
  /// If it comes from MiniZinc's `assume`, its number is its place in Source::assumed. Else it is
  /// its index in the array of `postpone_assume`.
  bool is_named;
  int number;
};

/// What the search is made from. Only the root has it.
struct Description {
  explicit Description(bool everything) : recorder(everything) {}

  Recorder recorder;
  /// The variables of each cost constraint, and its ranking.
  std::vector<std::pair<Gecode::IntVarArgs, Ranking>> costs;
  std::vector<Rule> rules;
};

class Model final : public Gecode::FlatZinc::FlatZincSpace {
 public:
  Model();
  Model(Model& other);
  Gecode::Space* copy() override { return new Model(*this); }

  Loading& loading() { return *loading_; }
  /// Before the model is read. The automatic search needs `everything`.
  void describe(bool everything) { description_ = std::make_unique<Description>(everything); }
  Description& description() const { return *description_; }
  void finish_loading(Propagation propagation);

  /// The first becomes the objective.
  void set_goals(const std::vector<detail::Criterion>& goals);
  /// Whether it has more than one.
  bool has_goals() const { return !senses_.empty(); }
  /// Those of a model that has.
  static std::vector<detail::Criterion> goals_of(const Gecode::Space& model);
  void constrain(const Gecode::Space& best) override;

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
  Gecode::IntVarArray goals_;
  std::vector<Sense> senses_;
  std::unique_ptr<Loading> loading_;
  std::unique_ptr<Description> description_;
  std::shared_ptr<FloatSystem> floats_;
  /// The values of `fv`, once they are settled.
  std::shared_ptr<const Point> settled_;
};

}  // namespace postpone::flatzinc
