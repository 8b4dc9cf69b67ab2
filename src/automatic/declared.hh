/// \file
/// The variables that a model has named for the automatic search.
#pragma once

#include <postpone/ready_made.hh>

#include <gecode/int.hh>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "branching/bookkeeper.hh"
#include "branching/per_thread_ptr.hh"
#include "reading/variable.hh"

namespace postpone::detail {

/// The objective, negated if it is maximised.
using ObjectiveCost = std::int64_t;

/// A value for each of the first so many declared variables.
using Values = std::vector<int>;
/// Below Gecode's limits.
constexpr int no_value = std::numeric_limits<int>::min();

/// Who has named variables.
enum class Source {
  model,
  branchers,    ///< The model's branchers try all their values.
  propagators,  ///< They need not follow from the decisions.
  guess         ///< A brancher may not expect them to have values.
};

/// A variable is known by its position: the decisions in the order of naming, then the
/// auxiliaries. As a propagator this reaches every clone and every solution. It subscribes to
/// nothing, and changes nothing.
class Declared final : public Gecode::Propagator, public Bookkeeper {
 public:
  /// That of `home`, which must not have failed. An empty one is posted if there is none.
  static Declared& in(Gecode::Space& home);

  void add_decisions(Gecode::Space& home, const std::vector<Variables>& arrays,
                     Source source = Source::model);
  void add_auxiliaries(Gecode::Space& home, const Variables& x, Source source = Source::model);
  void set_objective(const Gecode::IntVar& objective, Sense sense);
  Source source_of_decisions() const { return decisions_from_; }
  bool auxiliaries_follow() const { return auxiliaries_follow_; }

  /// Spares this space's clones the copying of them.
  void drop_auxiliaries();

  int size() const { return size_; }
  int decisions() const { return decisions_; }
  Variable operator[](int position) const {
    const Entry entry = (*entries_)[position];
    return kept_[entry.kept].sibling(entry.member);
  }
  /// Whether a call of postpone::decisions() began at `position`.
  bool starts_array(int position) const { return (*entries_)[position].starts_array; }
  /// Those that are unassigned have `no_value`.
  Values values() const;

  /// The model's `constrain` is known to ask for a better objective, and for nothing else.
  void vouch_for_objective() { standing_ = Standing::vouched_for; }
  bool vouched_for() const { return standing_ == Standing::vouched_for; }
  /// The objective has only been seen in what `constrain` did once.
  void mark_observed() { standing_ = Standing::observed; }
  bool observed() const { return standing_ == Standing::observed; }
  void reverse_sense() { sign_ = -sign_; }
  /// From now on `constrain` alone says what is better. An observed objective is forgotten.
  void set_objective_aside() {
    sign_ = observed() ? 0 : sign_;
    standing_ = Standing::aside;
  }

  /// Whether one is named, and has not been set aside.
  bool has_objective() const { return sign_ != 0 && standing_ != Standing::aside; }
  Gecode::IntVar objective() const { return objective_; }
  /// The factor between the objective and its cost. It is 0 if none is named.
  int sign() const { return sign_; }
  /// Both are 0 without an objective.
  ObjectiveCost least_cost() const;
  ObjectiveCost greatest_cost() const;
  /// False if that leaves the objective no value.
  bool limit_cost(Gecode::Space& home, ObjectiveCost most) const;

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Declared(home, *this); }
  std::size_t dispose(Gecode::Space& home) override;
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override;
  void reschedule(Gecode::Space& /*home*/) override {}
  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override;

 private:
  enum class Standing { claimed, vouched_for, observed, aside };
  struct Entry {
    int kept;
    int member;
    bool starts_array;
  };

  explicit Declared(Gecode::Home home);
  Declared(Gecode::Space& home, Declared& other);
  void insert(Gecode::Space& home, int at, const std::vector<Variables>& arrays);

  /// By position. All clones share them.
  PerThreadPtr<std::vector<Entry>> entries_{std::vector<Entry>()};
  /// What each clone copies. The members of a set that stand in a row take one place.
  Variable* kept_ = nullptr;
  int kept_size_ = 0;
  int size_ = 0;
  int decisions_ = 0;
  Gecode::Int::IntView objective_;
  int sign_ = 0;
  Standing standing_ = Standing::claimed;
  Source decisions_from_ = Source::model;
  bool auxiliaries_follow_ = true;
};

/// Marks constraints and branchers as a suggestion that the model can do without, such as a
/// relaxation and its ranking. Only some parts of the search use them.
Gecode::Home suggestion(Gecode::Space& home);
bool has_suggestion(const Gecode::Space& home);
/// `home` has not failed.
void drop_suggestion(Gecode::Space& home);

}  // namespace postpone::detail
