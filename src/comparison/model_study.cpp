#include "comparison/model_study.hh"

#include <unistd.h>
#include <postpone/exception.hh>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <iostream>
#include <utility>

#include "formatting.hh"

namespace postpone::comparison {
namespace {

std::string status_of(const Found& found) {
  if (found.solutions == 0) {
    return found.complete ? "unsatisfiable" : "unknown";
  }
  if (found.optimises) {
    return found.complete ? "optimal" : "feasible";
  }
  return found.complete ? "all found" : "solved";
}

[[noreturn]] void refuse_plot(const std::string& path) {
  throw InvalidOption("cannot write the plot to " + path + ": " + std::strerror(errno));
}

}  // namespace

void describe(Trial& trial, const Found& found) {
  trial.status = status_of(found);
  trial.finished =
      found.complete || (!found.optimises && found.wanted > 0 && found.solutions >= found.wanted);
  const auto if_known = [&](const std::optional<std::uint64_t>& count) {
    return count && found.solutions > 0 ? std::optional(std::to_string(*count)) : std::nullopt;
  };
  trial.cells = {
      {"objective",
       trial.objective ? std::optional(formatting::spell_length(*trial.objective)) : std::nullopt},
      {"solutions", std::to_string(found.solutions)},
      {"discr", if_known(trial.discrepancy)},
      {"fails to last", if_known(found.fails_to_last)}};
}

Method method_of(const std::optional<std::string>& branching,
                 const std::optional<std::string>& ties, const std::optional<std::string>& search) {
  const std::string own = "as posted";
  return {{"branching", branching.value_or(own)},
          {"ties", ties.value_or(own), true},
          {"search", search.value_or(own)}};
}

Study study_of(std::vector<Method> methods, std::vector<unsigned int> seeds) {
  Study study{std::move(methods), std::move(seeds)};
  study.advice_on_ties = "They need a ranking with ties, which a wider tie rule may give.";
  study.advice_on_seeds =
      "A seed reaches only label-random, the automatic search, and what the model draws by it.";
  return study;
}

Countdown::Countdown(const Turn& turn) : shown_(turn.total > 1 && isatty(STDERR_FILENO) != 0) {
  if (shown_) {
    std::cerr << turn.progress();
  }
}

Countdown::~Countdown() {
  if (shown_) {
    std::cerr << formatting::erase_line;
  }
}

PlotFile::PlotFile(std::string path) : path_(std::move(path)) {
  if (path_.empty()) {
    return;
  }
  const bool existed = access(path_.c_str(), F_OK) == 0;
  if (!std::ofstream(path_, std::ios::app)) {
    refuse_plot(path_);
  }
  if (!existed) {
    std::remove(path_.c_str());
  }
}

void PlotFile::write(const Study& study) const {
  if (path_.empty() || study.instances.empty()) {
    return;
  }
  std::ofstream file(path_);
  if (!(file << study.plot()).flush()) {
    refuse_plot(path_);
  }
}

}  // namespace postpone::comparison
