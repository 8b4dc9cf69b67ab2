/// \file
/// Small random problems, their answers by brute force, and their Gecode model.
#pragma once

#include <postpone/postpone.hh>

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace postpone::test {

using Assignment = std::vector<int>;

/// Variables over 0 to width - 1, forbidden pairs of values, and a cost for each value.
struct Problem {
  struct Conflict {
    int i, a, j, b;
  };

  /// With no conflicts, and costs and ranks of 0.
  Problem(int variables, int values);
  /// `density` is the share of pairs that are forbidden.
  static Problem random(unsigned int seed, int variables = 5, int values = 4, double density = 0.2);

  bool allows(const Assignment& x) const;
  int cost_of(const Assignment& x) const;
  /// In lexicographic order, by brute force.
  std::vector<Assignment> solutions() const;
  std::optional<int> optimum() const;

  int size;
  int width;
  std::vector<Conflict> conflicts;
  RankTable costs;
  /// Coarse, so that values tie, and only loosely related to the costs.
  RankTable ranks;
};

class Model : public Gecode::Space {
 public:
  using Post = std::function<void(Model&)>;

  Model(const Problem& problem, const Post& post_branchers);
  Model(Model& other);
  Gecode::Space* copy() override;
  void constrain(const Gecode::Space& best) override;
  bool slave(const Gecode::MetaInfo& info) override;

  Assignment assignment() const;

  Gecode::IntVarArray x;
  Gecode::IntVar cost;
  /// A portfolio deletes the branchers of its master, so each asset posts its own with this.
  Post in_slave;
};

struct NamedBrancher {
  const char* name;
  Model::Post post;
};

/// Every kind of brancher, with static and dynamic orders. They refer to `problem`.
std::vector<NamedBrancher> branchers(const Problem& problem);

/// partition and label() on the ranks of `problem`, in input order.
Model::Post partitioning(const Problem& problem);
Model::Post labelling(const Problem& problem);

/// The solutions that `engine` returns until it returns null.
std::vector<Assignment> drain(Gecode::Search::Base<Model>& engine);

std::vector<Assignment> sorted(std::vector<Assignment> solutions);

/// The cost of the last of `solutions`. It fails the test unless each is better than the one
/// before.
std::optional<int> last_cost(const Problem& problem, const std::vector<Assignment>& solutions);

/// Every strategy, with each of `kinds`, finds the solutions and the optimum that brute force does.
void expect_brute_force(const Problem& problem, const std::vector<NamedBrancher>& kinds,
                        const Options& options);

inline constexpr std::array<Strategy, 4> strategies{Strategy::dfs, Strategy::lds, Strategy::dds,
                                                    Strategy::best_first};

}  // namespace postpone::test
