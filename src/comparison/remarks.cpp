// What a table's figures would let its reader believe wrongly.

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "comparison/sections.hh"
#include "formatting.hh"

namespace postpone::comparison {
namespace {

using formatting::join;

/// Methods that differ only in how they branch on one ranking, by their other flags.
std::map<std::string, std::vector<std::size_t>> rival_branchings(const Study& study) {
  std::map<std::string, std::vector<std::size_t>> rivals;
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    std::vector<std::string> others;
    bool ranked = false;
    for (std::size_t flag = 0; flag < study.methods[method].size(); ++flag) {
      const Setting& setting = study.methods[method][flag];
      const auto differs = [&](const Method& other) { return other[flag].value != setting.value; };
      if (setting.name == "branching") {
        ranked = setting.value != "gecode" && setting.value != "unranked";
      } else if (std::any_of(study.methods.begin(), study.methods.end(), differs)) {
        others.push_back(setting.name + " " + setting.value);
      }
    }
    if (ranked) {
      rivals[join(others, ", ")].push_back(method);
    }
  }
  return rivals;
}

bool is_safe(const Method& method) {
  return std::any_of(method.begin(), method.end(),
                     [](const Setting& setting) { return setting.value == "safe"; });
}

/// Absent unless two of `methods` have been profiled on `instance`. Safe partitioning may differ
/// with no tie, since it changes the order of search when it gives up.
std::optional<bool> could_differ(const Study& study, const Instance& instance,
                                 const std::vector<std::size_t>& methods) {
  std::size_t profiled = 0;
  bool differs = false;
  for (const std::size_t method : methods) {
    const std::vector<Trial>& trials = instance.trials[method];
    const std::vector<Trial>& first = instance.trials[methods.front()];
    const bool safe = is_safe(study.methods[method]) || is_safe(study.methods[methods.front()]);
    profiled += !trials.empty() && trials.front().profile ? 1 : 0;
    for (std::size_t k = 0; k < trials.size(); ++k) {
      differs =
          differs || (trials[k].profile && trials[k].profile->tied_choices > 0) ||
          (safe && trials[k].finished && first[k].finished && trials[k].nodes != first[k].nodes);
    }
  }
  return profiled > 1 ? std::optional(differs) : std::nullopt;
}

std::string some_of(std::vector<std::string> names) {
  constexpr std::size_t most = 6;
  if (const std::size_t count = names.size(); count > most) {
    names.resize(most - 1);
    return join(names, ", ") + " and " + std::to_string(count - names.size()) + " more";
  }
  return join(names, ", ");
}

void remark_on_ties(const Study& study, std::vector<std::string>& remarks) {
  std::vector<std::string> places;
  bool everywhere = true;
  for (const auto& [flags, methods] : rival_branchings(study)) {
    std::vector<std::string> untied;
    bool any_tied = false;
    for (const Instance& instance : study.instances) {
      const std::optional<bool> tied = could_differ(study, instance, methods);
      any_tied = any_tied || tied == true;
      if (tied == false) {
        untied.push_back(instance.name);
      }
    }
    everywhere = everywhere && !any_tied;
    if (!untied.empty()) {
      places.push_back((any_tied ? " on " + some_of(untied) : "") +
                       (flags.empty() ? "" : " under " + flags));
    }
  }
  if (!places.empty()) {
    remarks.push_back("No choice had a tie" + (everywhere ? "" : join(places, ";")) +
                      ", so the branchings could not differ" + (everywhere ? "." : " there."));
    if (!study.advice_on_ties.empty()) {
      remarks.push_back(study.advice_on_ties);
    }
  }
}

/// Runs that a limit has ended show nothing: a time limit makes them differ, and the others agree.
bool ignores_the_seed(const Study& study, std::size_t method) {
  bool shown = false;
  for (const Instance& instance : study.instances) {
    const std::vector<Trial>& trials = instance.trials[method];
    std::set<std::tuple<std::uint64_t, std::uint64_t, std::optional<double>>> searches;
    bool any_finished = false;
    for (const Trial& trial : trials) {
      searches.emplace(trial.nodes, trial.fails, trial.objective);
      any_finished = any_finished || trial.finished;
    }
    if (searches.size() > 1 && any_finished) {
      return false;
    }
    shown = shown || (trials.size() > 1 && searches.size() == 1 && trials.front().nodes > 0);
  }
  return shown;
}

void remark_on_seeds(const Study& study, std::vector<std::string>& remarks) {
  std::vector<std::string> labels;
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    if (ignores_the_seed(study, method)) {
      labels.push_back(study.label(method));
    }
  }
  if (!labels.empty()) {
    remarks.push_back("Every seed gave the same nodes and fails" +
                      (labels.size() < study.methods.size() ? " under " + join(labels, "; ") : "") +
                      ", so those runs are repeats and no sample.");
    if (!study.advice_on_seeds.empty()) {
      remarks.push_back(study.advice_on_seeds);
    }
  }
}

}  // namespace

std::vector<std::string> remarks_on(const Study& study) {
  std::vector<std::string> remarks;
  remark_on_ties(study, remarks);
  remark_on_seeds(study, remarks);
  std::size_t made = 0;
  for (const Instance& instance : study.instances) {
    for (const std::vector<Trial>& trials : instance.trials) {
      made += trials.size();
    }
  }
  const std::size_t planned = study.planned_instances * study.methods.size() * study.seeds.size();
  if (made < planned) {
    remarks.push_back("Only " + std::to_string(made) + " of the " + std::to_string(planned) +
                      " runs were made.");
  }
  return remarks;
}

}  // namespace postpone::comparison
