// Lists the solutions that clause learning alone finds for FlatZinc on standard input, each once
// for the variables of its search annotation, in the checking mode. It prints "=====UNKNOWN====="
// for a model with no formula, or once it has had its conflicts.
//
//   list-by-learning [CONFLICTS VALUE...]   the values of those variables are a known solution
//   list-by-learning --read                 takes the formula from the propagators, not the file
//   list-by-learning --predicates           names those that have a translation

#include <cstdint>
#include <iostream>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "automatic/declared.hh"
#include "automatic/inference.hh"
#include "flatzinc/meanings.hh"
#include "flatzinc/problem.hh"
#include "flatzinc/tokens.hh"
#include "learning/learner.hh"

namespace postpone::flatzinc {
namespace {

using namespace learning;

/// False if Gecode refuses it.
bool print(const Problem& problem, Learner& learner) {
  const std::unique_ptr<Model> space(static_cast<Model*>(problem.root->clone()));
  const detail::Declared& x = detail::Declared::in(*space);
  for (int position = 0; position < x.size(); ++position) {
    if (!x[position].assign(*space, learner.value(position))) {
      return false;
    }
  }
  if (space->status() == Gecode::SS_FAILED) {
    return false;
  }
  space->write(std::cout, problem.printer);
  std::cout << "----------\n";
  return true;
}

const char* search(const Problem& problem, Learner& learner, std::uint64_t conflicts) {
  Solver& solver = learner.solver();
  for (bool any = false; solver.counts().conflicts < conflicts;) {
    const Solver::End end = solver.search(100);
    if (end == Solver::End::exhausted) {
      return any ? "==========" : "=====UNSATISFIABLE=====";
    }
    if (end == Solver::End::overgrown) {
      throw TooLarge();
    }
    if (end == Solver::End::solution) {
      if (!print(problem, learner)) {
        return "=====REFUSED=====";
      }
      any = true;
      Literals another;
      for (const Term x : learner.decisions()) {
        const Wide value = learner.store().trail().lower(x);
        another.insert(another.end(), {at_most(x, value - 1), at_least(x, value + 1)});
      }
      solver.require(another);
    }
  }
  return "=====UNKNOWN=====";
}

const char* list(const Problem& problem, const std::vector<int>& arguments) {
  Learner learner(*problem.formula, detail::Declared::in(*problem.root).decisions());
  learner.store().check();
  while (!learner.translate(100)) {
  }
  if (!arguments.empty()) {
    learner.know({arguments.begin() + 1, arguments.end()}, 0);
  }
  const char* const verdict =
      search(problem, learner,
             arguments.empty() ? std::numeric_limits<std::uint64_t>::max() : arguments[0]);
  const auto [explanations, clauses, reductions] = learner.store().checker()->counts();
  std::cout << "%%%mzn-stat: explanations=" << explanations << "\n%%%mzn-stat: clauses=" << clauses
            << "\n%%%mzn-stat: reductions=" << reductions << '\n';
  return verdict;
}

void run(const std::vector<std::string>& words) {
  if (words == std::vector<std::string>{"--predicates"}) {
    for (const auto& [name, meaning] : meanings()) {
      std::cout << "% " << name << '\n';
    }
    return;
  }
  const bool reads = words == std::vector<std::string>{"--read"};
  std::vector<int> arguments;
  for (std::size_t k = reads ? 1 : 0; k < words.size(); ++k) {
    arguments.push_back(std::stoi(words[k]));
  }
  Flags flags;
  flags.file = "-";
  flags.free_search = true;
  Problem problem(read_source(flags.file), flags, std::cerr);
  if (reads && problem.root->status() != Gecode::SS_FAILED) {
    problem.formula = detail::read_model(*problem.root, Goal::all);
  }
  if (problem.reach) {
    std::cout << "% Searched within " << int_limits() << '\n';
  }
  const char* const verdict = problem.root->status() == Gecode::SS_FAILED
                                  ? "=====UNSATISFIABLE====="
                              : problem.formula ? list(problem, arguments)
                                                : "=====UNKNOWN=====";
  std::cout << verdict << '\n';
}

}  // namespace
}  // namespace postpone::flatzinc

int main(int argc, char** argv) {
  try {
    postpone::flatzinc::run({argv + 1, argv + argc});
    return 0;
  } catch (const postpone::learning::TooLarge&) {
    std::cerr << "too large to learn on, within " << postpone::flatzinc::int_limits() << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 1;
}
