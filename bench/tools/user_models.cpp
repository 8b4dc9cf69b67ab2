// bench-models tour|route|square FILE BRANCHING SECONDS
//
// What a user writes with the ready-made rankings. FILE is as for bench-gecode, and in a route a
// distance of -1 from i to j says that j comes before i. BRANCHING is a name of
// postpone::Branching, or `gecode` for the same model on stock Gecode. It prints whether the search
// was complete, its fails, the fails up to the last solution, and that solution.

#include <postpone/postpone.hh>

#include <gecode/int.hh>
#include <gecode/search.hh>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

namespace {

using namespace Gecode;

struct Model : Space {
  Model(int variables, int n) : x(*this, variables, 0, n - 1), total(*this, 0, Int::Limits::max) {}
  Model(Model& other) : Space(other) {
    x.update(*this, other.x);
    total.update(*this, other.total);
  }
  Space* copy() override { return new Model(*this); }
  void constrain(const Space& best) override {
    rel(*this, total, IRT_LE, static_cast<const Model&>(best).total.val());
  }

  IntVarArray x;
  IntVar total;
};

void tour(Model& model, const IntArgs& distances, bool stock) {
  if (stock) {
    const IntVarArgs legs(model, model.x.size(), 0, Int::Limits::max);
    circuit(model, distances, model.x, legs, model.total, IPL_DOM);
    branch(model, legs, INT_VAR_REGRET_MAX_MAX(), INT_VAL_MIN());
    branch(model, model.x, INT_VAR_MIN_MIN(), INT_VAL_MIN());
    return;
  }
  auto ranking = postpone::cost_circuit(model, distances, model.x, model.total);
  branch(model, model.x, INT_VAR_SIZE_MIN(), ranking);
}

/// From the first place to the last.
void route(Model& model, int n, IntArgs distances, bool stock) {
  const IntVarArgs position(model, n, 0, n - 1);
  distinct(model, position, IPL_DOM);
  rel(model, position[0], IRT_EQ, 0);
  rel(model, model.x[n - 1], IRT_EQ, 0);
  for (int i = 0; i < n - 1; ++i) {
    const IntVar following(model, 0, n - 1);
    element(model, position, model.x[i], following);
    linear(model, IntArgs({1, -1}), IntVarArgs({following, position[i]}), IRT_EQ, 1);
    for (int j = 0; j < n; ++j) {
      if (distances[i * n + j] == -1) {
        rel(model, model.x[i], IRT_NQ, j);
        rel(model, position[j], IRT_LE, position[i]);
      }
    }
  }
  std::replace(distances.begin(), distances.end(), -1, 0);
  tour(model, distances, stock);
}

void square(Model& model, int n, const IntArgs& given, bool stock) {
  for (int cell = 0; cell < n * n; ++cell) {
    if (given[cell] >= 0) {
      rel(model, model.x[cell], IRT_EQ, given[cell]);
    }
  }
  std::vector<IntVarArgs> lines;
  for (int line = 0; line < n; ++line) {
    distinct(model, lines.emplace_back(model.x.slice(line * n, 1, n)), IPL_DOM);
    distinct(model, lines.emplace_back(model.x.slice(line, n, n)), IPL_DOM);
  }
  if (stock) {
    branch(model, model.x, INT_VAR_AFC_SIZE_MAX(), INT_VAL_MIN());
  } else {
    branch(model, model.x, INT_VAR_SIZE_MIN(), postpone::densities(lines));
  }
}

void solve(const std::string& kind, std::istream& file, const std::string& branching,
           double seconds) {
  int n = 0;
  file >> n;
  IntArgs numbers(n * n);
  for (int& number : numbers) {
    file >> number;
  }
  if (!file) {
    throw std::runtime_error("cannot read the file");
  }
  const bool stock = branching == "gecode";
  const auto make = [&] {
    auto model = std::make_unique<Model>(kind == "square" ? n * n : n, n);
    kind == "square"  ? square(*model, n, numbers, stock)
    : kind == "route" ? route(*model, n, numbers, stock)
                      : tour(*model, numbers, stock);
    return model;
  };
  postpone::Comparison comparison;
  comparison.branchings.clear();
  if (stock) {
    comparison.orders = {postpone::gecode_engine()};
  } else {
    comparison.branchings = {postpone::parse_branching(branching)};
  }
  comparison.seconds = seconds;
  comparison.out = nullptr;
  const postpone::Goal goal = kind == "square" ? postpone::Goal::all : postpone::Goal::best;
  const postpone::ComparedRun run = postpone::compare(make, goal, comparison).front();
  std::cout << run.finished << ' ' << run.statistics.fail << ' ' << run.fails_to_last;
  if (run.solution) {
    for (const IntVar& x : static_cast<const Model&>(*run.solution).x) {
      std::cout << ' ' << x.val();
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 5) {
    throw std::runtime_error("usage: bench-models tour|route|square FILE BRANCHING SECONDS");
  }
  std::ifstream file(argv[2]);
  solve(argv[1], file, argv[3], std::stod(argv[4]));
} catch (const std::exception& error) {
  std::cerr << "bench-models: " << error.what() << '\n';
  return 1;
}
