/// \file
/// A search that reads the model from its space, and finds out as it runs what suits it:
///
///     postpone::bab::Auto<Model> engine(&model);  // in place of Gecode::BAB
///
/// docs/automatic.md describes its parts, and how they share the effort.
#pragma once

#include <postpone/options.hh>
#include <postpone/profile.hh>
#include <postpone/ready_made.hh>
#include <postpone/search.hh>

#include <gecode/int.hh>
#include <gecode/search.hh>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <type_traits>
#include <typeinfo>
#include <vector>

namespace Gecode {

class IntLexMinimizeSpace;
class IntLexMaximizeSpace;

}  // namespace Gecode

namespace postpone {

/// Names variables whose values make a solution. Call it once for each array. Without it, they are
/// those of the model's branchers. Other engines ignore it.
void decisions(Gecode::Home home, const Gecode::IntVarArgs& x);
/// Names Boolean decision variables.
void decisions(Gecode::Home home, const Gecode::BoolVarArgs& x);

/// Also names the objective: the variable that the model's `constrain` improves, or the first of
/// several. Leave it out if it is a float. Where the two disagree, as in their sense, the search
/// follows `constrain`, and `next()` throws InvalidObjective if that orders no solutions.
void decisions(Gecode::Home home, const Gecode::IntVarArgs& x, Gecode::IntVar objective,
               Sense sense = Sense::minimize);
/// The same for Boolean decision variables.
void decisions(Gecode::Home home, const Gecode::BoolVarArgs& x, Gecode::IntVar objective,
               Sense sense = Sense::minimize);

/// Names variables whose values follow from the decisions. The search may branch on them.
void auxiliaries(Gecode::Home home, const Gecode::IntVarArgs& x);
/// Names Boolean auxiliary variables.
void auxiliaries(Gecode::Home home, const Gecode::BoolVarArgs& x);

/// Names Booleans that are taken to hold, each of which switches a rule of the model on. If there
/// is then no solution, AutoEngine::core() says which rules clash. The arrays of several calls are
/// numbered on. To other engines it is a brancher that makes them true, so call it before `branch`.
void assume(Gecode::Home home, const Gecode::BoolVarArgs& rules);

/// The parts of the automatic search.
enum class Part {
  model,        ///< The model's branchers, depth-first.
  discrepancy,  ///< The model's branchers under LDS.
  restarts,     ///< Short runs that are guided by conflicts and by the best solution.
  proof,        ///< It runs no more. Where it would be the only tree, `restarts` runs.
  probing,      ///< It runs no more: `cores` raises the bound.
  learning,     ///< Clause learning on a copy of the constraints.
  // Sub-problems around a solution, by the variables that they leave free.
  random,    ///< It runs no more: the others free any where they find too few.
  adjacent,  ///< It runs no more: `linked` finds the neighbours.
  similar,   ///< Those of similar value.
  route,     ///< Stretches of a route, in an array of successors.
  ranked,    ///< Those that hold the values which others rank best, each within its best groups.
  reorder,   ///< All, in nearly their present order.
  given,     ///< Those that AutoOptions::keep leaves.
  received,  ///< Those that AutoOptions::start needs freed, or none for another MPI rank.
  // Clause learning with a linear relaxation. Each needs Part::learning and Part::relaxation.
  relaxation,  ///< On the whole problem.
  waves,       ///< On the values of least reduced cost, in groups that widen as cores demand.
  induced,     ///< Around the best solution.
  cores,       ///< Clause learning that assumes the least cost, and relaxes that where it must.
  local,       ///< Local search on violations.
  linked       ///< A sub-problem that leaves free the variables which constraints link.
};

/// The name of the enumerator.
std::string name_of(Part part);
/// The inverse. It throws InvalidOption with the names that there are.
Part parse_part(std::string_view name);
/// All the names, for a text of help.
std::string part_names();

/// What one part has found and cost, over all threads.
struct PartReport {
  Part part = Part::model;
  /// The trees that it has started.
  std::uint64_t runs = 0;
  /// Those that the engine has accepted.
  std::uint64_t solutions = 0;
  /// How much they improved the objective.
  std::uint64_t gain = 0;
  std::uint64_t nodes = 0;
  std::uint64_t fails = 0;
  /// Propagations, and for each node a charge for the size of its space.
  std::uint64_t effort = 0;
  /// Whether it has ended the search.
  bool proved = false;
};

/// A table with one line for each part.
std::ostream& operator<<(std::ostream& out, const std::vector<PartReport>& parts);

/// One line on a report of the automatic search, without its end.
std::ostream& operator<<(std::ostream& out, const Progress& progress);

/// Of Options, the search honours `clone`, `threads`, `c_d`, `a_d`, `stop`, `step`, `measure`,
/// `memory_limit` and `profile`. `next()` calls `progress`, on the caller's thread, for each
/// solution that it returns and each better bound. It throws InvalidOption for a
/// `discrepancy_limit`.
struct AutoOptions : Options {
  /// The defaults.
  AutoOptions() = default;
  /// `options`, with the defaults for the rest.
  AutoOptions(const Options& options) : Options(options) {}
  /// The same from Gecode's options.
  AutoOptions(const Gecode::Search::Options& options) : Options(options) {}

  /// On one thread, the seed and a limit on nodes or fails fix the run of a newly built model.
  unsigned int seed = 0;

  /// Parts to leave out.
  std::set<Part> without;

  /// Values to try first, for the decisions in the order that they were named. It may be short.
  /// If a solution has them, it comes first. If none has, they are repaired.
  std::vector<int> start;

  /// Gives the fails of each run of Part::model in turn. Without it, that part never restarts.
  std::function<std::uint64_t()> restarts;

  /// In Part::given, the chance that a variable of the first array of decisions keeps its value.
  /// With 0 there is no such part.
  double keep = 0;

  /// The search stops once Progress::gap() is no more than this. That is no proof.
  double gap = 0;
};

namespace detail {

/// What AutoEngine<T> forwards to.
class AutoCore : public Gecode::Search::Engine {
 public:
  virtual bool complete() const = 0;
  virtual std::optional<int> bound() const = 0;
  virtual std::uint64_t discrepancy() const = 0;
  virtual std::vector<PartReport> parts() const = 0;
  virtual TieProfile profile() const = 0;
  virtual std::vector<int> core() = 0;
  virtual bool core_is_minimal() const = 0;
};

struct Criterion {
  Gecode::IntVar x;
  Sense sense;
};

/// The goals that a space's `constrain` orders lexicographically, and asks nothing more of.
using Criteria = std::vector<Criterion> (*)(const Gecode::Space&);

/// `criteria` may be null.
std::unique_ptr<AutoCore> make_auto(Gecode::Space* root, Goal goal, const AutoOptions& options,
                                    Criteria criteria = nullptr);

template <class T, class Base, class = void>
constexpr bool constrains_as = false;
template <class T, class Base>
constexpr bool constrains_as<T, Base, std::void_t<decltype(&T::constrain)>> =
    std::is_same_v<decltype(&T::constrain), void (Base::*)(const Gecode::Space&)>;

/// Null unless the model has the very `constrain` of one of Gecode's lexicographic spaces.
template <class T>
Criteria criteria_of(const T* root) {
  constexpr bool least = constrains_as<T, Gecode::IntLexMinimizeSpace>;
  if constexpr (least || constrains_as<T, Gecode::IntLexMaximizeSpace>) {
    using Base =
        std::conditional_t<least, Gecode::IntLexMinimizeSpace, Gecode::IntLexMaximizeSpace>;
    if (root != nullptr && typeid(*root) == typeid(T)) {
      return [](const Gecode::Space& space) {
        std::vector<Criterion> all;
        for (const Gecode::IntVar& x :
             static_cast<const Base&>(static_cast<const T&>(space)).cost()) {
          all.push_back({x, least ? Sense::minimize : Sense::maximize});
        }
        return all;
      };
    }
  }
  return nullptr;
}

}  // namespace detail

/// What Auto and bab::Auto have in common. `next()`, `statistics()` and `stopped()` are Gecode's.
/// After a stop object has fired, `next()` resumes. No thread runs between calls.
template <class T>
class AutoEngine : public Gecode::Search::Base<T> {
 public:
  /// Whether a part that left nothing out has ended: the only ground for claiming a proof.
  bool complete() const { return search().complete(); }

  /// No solution has a better objective, or first goal. It is absent until one is named or
  /// observed. Where `constrain` asks for a step, it may stay short of the last solution even after
  /// a proof.
  std::optional<int> bound() const { return search().bound(); }

  /// The parts that have run.
  std::vector<PartReport> parts() const { return search().parts(); }

  /// The tie profile of all parts, if Options::profile asked for it.
  TieProfile profile() const { return search().profile(); }

  /// Once the search is complete and has found no solution: the positions of rules of assume() that
  /// clash, ascending. It is empty if no rule is to blame. It searches until no rule can be left
  /// out, or until the stop object fires, and then another call goes on.
  std::vector<int> core() const { return search().core(); }
  /// Whether there is a solution without any one rule of the last core().
  bool core_is_minimal() const { return search().core_is_minimal(); }

 protected:
  explicit AutoEngine(std::unique_ptr<detail::AutoCore> core)
      : Gecode::Search::Base<T>(core.release()) {}

 private:
  detail::AutoCore& search() const { return static_cast<detail::AutoCore&>(*this->e); }
};

/// Automatic search for each solution once, in place of `Gecode::DFS`.
template <class T>
struct Auto : AutoEngine<T> {
  /// Searches `root`, which is cloned unless `options.clone` is false.
  explicit Auto(T* root, const AutoOptions& options = {})
      : AutoEngine<T>(detail::make_auto(root, Goal::all, options)) {}
  static constexpr bool best = false;
};

namespace bab {

/// Automatic search for ever better solutions, in place of `Gecode::BAB`.
template <class T>
struct Auto : AutoEngine<T> {
  /// Searches `root`, which is cloned unless `options.clone` is false.
  explicit Auto(T* root, const AutoOptions& options = {})
      : AutoEngine<T>(detail::make_auto(root, Goal::best, options, detail::criteria_of(root))) {}
  static constexpr bool best = true;
};

}  // namespace bab
}  // namespace postpone

#ifdef GECODE_HAS_GIST

namespace Gecode::Driver {

template <class T>
class GistEngine<postpone::bab::Auto<T>> : public GistEngine<BAB<T>> {};

}  // namespace Gecode::Driver

#endif
