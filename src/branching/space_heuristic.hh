/// \file
/// A heuristic that reads more of its space than the variable that it ranks. A user's function can
/// cast the space to its model. A ready-made one cannot, so the brancher carries what it reads.
#pragma once

#include <postpone/detail/space_state.hh>
#include <postpone/ranking.hh>

#include <gecode/int.hh>

#include <cstddef>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "ranking/tree.hh"

namespace postpone::detail {

class BestSolution;

/// What one heuristic reads, in one space.
struct Context {
  Gecode::ViewArray<Gecode::Int::IntView> ints;
  Gecode::ViewArray<Gecode::Int::BoolView> bools;
  SpaceState state;
};

/// One for each source of a ranking, in the memory of a space. It is empty if none needs one.
class Contexts {
 public:
  Contexts() = default;
  /// It propagates `home` if a ready-made heuristic is to be called at the root.
  Contexts(Gecode::Home home, const std::vector<Source>& sources);
  Contexts(Gecode::Space& home, Contexts& other) {
    if (other.size_ > 0) {
      update(home, other);
    }
  }

  const Context& operator[](std::size_t source) const { return all_[source]; }

 private:
  void update(Gecode::Space& home, Contexts& other);

  Context* all_ = nullptr;
  int size_ = 0;
};

/// A propagated clone of a node.
struct Probe {
  std::unique_ptr<Gecode::Space> space;
  /// Null if it has failed.
  const Contexts* contexts;
};

class Prober {
 public:
  /// Tries the values from `least` to `most` for the brancher's variable at `position`.
  virtual Probe probe(int position, int least, int most) const = 0;

 protected:
  ~Prober() = default;
};

/// Where a brancher ranks.
struct Node {
  const Gecode::Space& home;
  const Contexts& contexts;
  /// Both are null under Ranking::at_root(), and `best` is unless a heuristic follows it.
  const Prober* prober;
  const BestSolution* best;
};

/// One domain to rank.
struct Query {
  const Context& context() const { return node.contexts[source]; }

  const Node& node;
  std::size_t source;
  /// Of the variable, in the array that the brancher was posted on.
  int position;
  /// What SpaceHeuristic::match() gave for that position.
  int member;
  const std::vector<int>& values;
};

/// It is immutable, and the lowest of its ranks is best.
class SpaceHeuristic {
 public:
  static constexpr int no_member = -1;

  virtual ~SpaceHeuristic() = default;

  /// Called for each brancher that is posted, in the space in which the heuristic was made.
  virtual Context install(Gecode::Home home) const = 0;

  /// Relates a brancher's variables, given by their implementations, to those of `context`.
  /// Throws InvalidRanking if they do not fit.
  virtual std::vector<int> match(const std::vector<const void*>& x,
                                 const Context& /*context*/) const {
    return std::vector<int>(x.size(), no_member);
  }

  /// `ranks` holds a 0 for each value.
  virtual void rank(const Query& query, std::vector<double>& ranks) const = 0;

  /// Where the ranks come from a relaxation, the value in its solution.
  virtual std::optional<int> relaxed_value(const Query& /*query*/) const { return std::nullopt; }

  virtual bool probes() const { return false; }
  virtual bool follows_best() const { return false; }

 protected:
  /// The index of each of `x` in `context.ints`, or no_member. Throws if there is none at all.
  static std::vector<int> members(const char* name, const std::vector<const void*>& x,
                                  const Context& context);
  /// The same by an `index` of the variables.
  static std::vector<int> members(const char* name, const std::vector<const void*>& x,
                                  const std::unordered_map<const void*, int>& index);
};

/// The safe ranking by `heuristic`.
Ranking ranking_by(std::shared_ptr<const SpaceHeuristic> heuristic);

/// Variables that a ranking keeps until it is posted. Gecode's argument arrays are for the stack.
class KeptVariables {
 public:
  explicit KeptVariables(const Gecode::IntVarArgs& x) : ints_(x.begin(), x.end()) {}
  explicit KeptVariables(const Gecode::BoolVarArgs& x) : bools_(x.begin(), x.end()) {}

  Context context(Gecode::Home home, const SpaceState& state = {}) const;

 private:
  std::vector<Gecode::IntVar> ints_;
  std::vector<Gecode::BoolVar> bools_;
};

}  // namespace postpone::detail
