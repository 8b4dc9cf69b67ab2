#include "pls/solver/subproblem.hh"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <future>
#include <optional>
#include <vector>

#include "driver/random.hh"
#include "pls/solver/mip.hh"
#include "pls/solver/reinforce.hh"
#include "pls/solver/tabu.hh"

namespace postpone::pls {

namespace {

Restriction restriction(const Candidates& candidates, const Subproblem& subproblem,
                        const driver::Run& run) {
  const auto stop = [&] { return run.budget.expired() || subproblem.stop_requested(); };
  Restriction result{candidates, {}, stop};
  for (int i = 0; i < candidates.holes(); ++i) {
    int candidate = candidates.first(i);
    for (const int symbol : subproblem.domains()[i]) {
      while (candidates[candidate].symbol() != symbol) {
        ++candidate;
      }
      result.allowed.push_back(candidate);
    }
  }
  return result;
}

Answer answer(const Candidates& candidates, const std::optional<Filling>& filling) {
  if (!filling) {
    return Answer::gave_up();
  }
  std::vector<int> symbols;
  for (const int candidate : *filling) {
    symbols.push_back(candidates[candidate].symbol());
  }
  return Answer::solution(std::move(symbols));
}

std::optional<Filling> short_tabu_search(const Restriction& restriction, unsigned int seed) {
  constexpr std::int64_t most_patience = 2000;
  const auto spare =
      static_cast<std::int64_t>(restriction.allowed.size()) - restriction.candidates.holes();
  return tabu_search(restriction, std::min(spare, most_patience), seed);
}

/// Independent runs of reinforce(), until one succeeds or that of the calling thread ends.
std::optional<Filling> race(const Restriction& restriction, std::int64_t sweeps,
                            const driver::Run& run) {
  // Each run has its own messages, so a large square gets fewer.
  constexpr std::size_t most_candidates = 4'000'000;
  const std::size_t runs =
      std::min<std::size_t>(run.threads, most_candidates / restriction.allowed.size());
  Random seeds(Random(run.seed).next() + sweeps);
  std::atomic<bool> over{false};
  const auto compete = [&](bool asks_engine, std::uint64_t seed) {
    const auto stop = [&] {
      return over || (asks_engine ? restriction.stop() : run.budget.expired());
    };
    std::optional<Filling> filling =
        reinforce({restriction.candidates, restriction.allowed, stop}, sweeps, seed);
    if (filling || asks_engine) {
      over = true;
    }
    return filling;
  };
  std::vector<std::future<std::optional<Filling>>> others;
  for (std::size_t i = 1; i < runs; ++i) {
    others.push_back(std::async(std::launch::async, compete, false, seeds.next()));
  }
  std::optional<Filling> filling = compete(true, seeds.next());
  for (auto other = others.begin(); !filling && other != others.end(); ++other) {
    filling = other->get();
  }
  return filling;
}

Answer by_mip(const Restriction& restriction, const Subproblem& subproblem) {
  // Each further solution takes a whole run of Cbc, so DFS counts the rest of a rich sub-problem.
  constexpr std::size_t most_solutions = 8;
  if (subproblem.earlier().size() >= most_solutions) {
    return Answer::gave_up();
  }
  const Candidates& candidates = restriction.candidates;
  std::vector<Filling> excluded;
  for (const std::vector<int>& symbols : subproblem.earlier()) {
    Filling& filling = excluded.emplace_back();
    for (int i = 0; i < candidates.holes(); ++i) {
      filling.push_back(candidates.find(i, symbols[i]));
    }
  }
  const MipResult result = solve_mip(restriction, excluded);
  return result.infeasible ? Answer::none() : answer(candidates, result.filling);
}

}  // namespace

SubproblemSolver subproblem_solver(const Candidates& candidates, const driver::Run& run) {
  switch (run.method.subproblem) {
    case driver::SubproblemMethod::local:
      return [&candidates, &run](const Subproblem& subproblem) {
        // Local search cannot tell when it has seen every solution, so DFS finds the others.
        if (!subproblem.earlier().empty()) {
          return Answer::gave_up();
        }
        return answer(candidates,
                      short_tabu_search(restriction(candidates, subproblem, run), run.seed));
      };
    case driver::SubproblemMethod::mip:
      return [&candidates, &run](const Subproblem& subproblem) {
        return by_mip(restriction(candidates, subproblem, run), subproblem);
      };
    case driver::SubproblemMethod::dfs:
      break;
  }
  return nullptr;
}

SubproblemSolver whole_square_solver(const Candidates& candidates, const driver::Run& run,
                                     std::int64_t sweeps) {
  return [&candidates, &run, sweeps](const Subproblem& subproblem) {
    const Restriction whole = restriction(candidates, subproblem, run);
    const bool mostly_empty =
        3 * candidates.size() > candidates.holes() * candidates.square().order;
    const std::optional<Filling> filling =
        mostly_empty ? short_tabu_search(whole, run.seed) : std::nullopt;
    return answer(candidates, filling ? filling : race(whole, sweeps, run));
  };
}

}  // namespace postpone::pls
