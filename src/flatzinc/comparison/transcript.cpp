#include "flatzinc/comparison/transcript.hh"

#include <map>
#include <optional>
#include <sstream>
#include <tuple>

namespace postpone::flatzinc {
namespace {

/// The rest of `line`, if it starts with `mark`.
std::optional<std::istringstream> after(std::string_view mark, const std::string& line) {
  if (line.compare(0, mark.size(), mark) != 0) {
    return std::nullopt;
  }
  return std::istringstream(line.substr(mark.size()));
}

}  // namespace

Transcript::Transcript(const std::string& output, std::uint64_t wanted) {
  found.wanted = wanted;
  std::map<std::string, double> figures;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (auto solution = after(found_mark, line)) {
      comparison::Improvement better;
      ++found.solutions;
      if (*solution >> better.seconds >> found.fails_to_last >> maximises >> better.objective) {
        found.optimises = true;
        trial.improvements.push_back(better);
        trial.objective = better.objective;
      }
    } else if (auto ties = after(ties_mark, line)) {
      *ties >> trial.profile.emplace().tied_choices;
    } else if (after("%%%mzn-stat", line)) {
      statistics += line + '\n';
      std::string name;
      if (auto figure = after("%%%mzn-stat: ", line); figure && std::getline(*figure, name, '=')) {
        *figure >> figures[name];
      }
    } else {
      (trial.profile ? explanation : answer) += line + '\n';
      found.complete = found.complete || line == "==========" || line == "=====UNSATISFIABLE=====";
    }
  }
  trial.nodes = static_cast<std::uint64_t>(figures["nodes"]);
  trial.fails = static_cast<std::uint64_t>(figures["failures"]);
  trial.discrepancy = static_cast<std::uint64_t>(figures["discrepancy"]);
  // A run that had to be ended has no time of its own to tell.
  trial.seconds = figures.count("solveTime") > 0 ? figures["initTime"] + figures["solveTime"] : 0;
}

bool Transcript::beats(const Transcript& other) const {
  const auto merit = [](const Transcript& run) {
    const double gain = (run.maximises ? 1 : -1) * run.trial.objective.value_or(0);
    // One that has crashed may have found a solution, and not printed it.
    const bool solved = run.found.solutions > 0 && !run.answer.empty();
    return std::tuple(solved, gain, run.found.complete,
                      run.found.optimises ? 0 : run.found.solutions, !run.answer.empty());
  };
  return merit(*this) > merit(other);
}

}  // namespace postpone::flatzinc
