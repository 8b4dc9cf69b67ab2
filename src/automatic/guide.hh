/// \file
/// Chooses variables by the conflicts that they have met, and values by a solution.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <typeinfo>
#include <vector>

#include "automatic/declared.hh"
#include "random.hh"

namespace postpone::detail {

/// How one run branches.
struct Tactic {
  enum class Order {
    model,         ///< The model's branchers go first.
    afc,           ///< Accumulated failure count over size (Boussemart et al., 2004).
    failure_rate,  ///< The share of a variable's choices that failed, over size (Li et al., 2021).
    conflict_order,  ///< The latest to fail, then the least value (Gay et al., 2015).
    listed,          ///< That of `list`.
    hinted           ///< That of `hint` up to the first conflict, and then `afc`.
  };
  /// Where `hint` has no value that is left.
  enum class Value { least, greatest, random, cheapest };

  Order order = Order::model;
  /// Whether to branch on the auxiliary variables too.
  bool auxiliaries = false;
  /// Whether to halve a large domain, in place of trying one value.
  bool splits = false;
  /// Whether to keep what suggestion() marks.
  bool suggestion = false;
  Value value = Value::least;
  /// It may be null, and must outlive the run.
  const Values* hint = nullptr;
  /// Positions.
  std::vector<int> list{};
};

/// What a thread's runs have learnt of each variable.
struct Experience {
  struct Record {
    double tries = 1;
    double fails = 0.5;
    /// The number of the last conflict that a choice on it met.
    std::uint64_t conflict = 0;
    /// How far the cost's bound has lately risen with a low value, and with a high one.
    double rise_low = 0;
    double rise_high = 0;
  };

  std::vector<Record> records;
  std::uint64_t conflicts = 0;
};

/// A variable that was unassigned at the root of a run.
struct Candidate {
  Variable x;
  int position = 0;
};

/// The first alternative of a choice. The second is its negation.
struct Decision {
  enum class Relation { equal, at_most, at_least };

  int candidate = 0;
  Relation relation = Relation::equal;
  int value = 0;
};

class Guide {
 public:
  Guide(Experience& experience, Random& random) : experience_(experience), random_(random) {}

  void start(Tactic tactic, std::size_t candidates);
  /// Whether it goes ahead of the model's branchers.
  bool leads() const { return tactic_.order != Tactic::Order::model; }
  bool decides_auxiliaries() const { return tactic_.auxiliaries; }

  /// `x[first]` is the first of `size` that is unassigned. `cost` is the node's bound.
  Decision decide(const Candidate* x, int first, int size, ObjectiveCost cost);
  /// An alternative has been committed. Recomputation ends with that of the node to be searched.
  void committed(int candidate, int position, unsigned int alternative);
  /// Whether that node's variable was simply the next.
  bool chose_in_order() const {
    return last_ && tactic_.order == Tactic::Order::hinted && experience_.conflicts == started_;
  }
  /// That node has been searched.
  void observe(bool failed);

  /// The values at the node of this run that had the most, while there is no solution.
  const Values& deepest() const { return deepest_; }
  void keep_deepest(bool keep) { keeps_deepest_ = keep; }

  /// Whether a brancher that may break symmetries has made a choice in this run.
  bool met_symmetry_breaking = false;
  /// The type of the last brancher that has been asked about that.
  const std::type_info* last_chooser = nullptr;

 private:
  struct Commit {
    int candidate;
    int position;
    unsigned int alternative;
  };
  /// The last decision, until its node makes the next.
  struct Parent {
    int position;
    bool low;
    ObjectiveCost cost;
  };

  int select(const Candidate* x, int first, int size);
  template <class Merit>
  int best(const Candidate* x, int first, int size, Merit merit) const;
  int value_for(const Candidate& candidate);
  void note_depth(const Candidate* x, int size);

  Experience& experience_;
  Random& random_;
  Tactic tactic_;
  /// It breaks ties. With 0 the first variable wins them.
  std::uint32_t salt_ = 0;
  /// Failure counts change only at a fail, and are slow to sum. Negative where unknown.
  std::vector<double> afc_;
  bool afc_stale_ = false;
  /// The conflicts before this run.
  std::uint64_t started_ = 0;
  std::optional<Commit> last_;
  std::optional<Parent> parent_;
  /// The candidate of the last conflict, which goes first (Lecoutre et al., 2009).
  std::optional<int> culprit_;
  bool keeps_deepest_ = false;
  Values deepest_;
  int most_assigned_ = 0;
};

}  // namespace postpone::detail
