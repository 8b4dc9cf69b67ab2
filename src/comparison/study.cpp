#include "comparison/study.hh"

#include <algorithm>
#include <ostream>
#include <utility>

#include "comparison/sections.hh"
#include "formatting.hh"

namespace postpone::comparison {
namespace {

using formatting::join;

bool is_shared(const std::vector<Method>& methods, std::size_t flag) {
  return std::all_of(methods.begin(), methods.end(), [&](const Method& method) {
    return method[flag].value == methods.front()[flag].value;
  });
}

std::string short_name(const Setting& setting) {
  return (setting.needs_name ? setting.name + " " : "") + setting.value;
}

/// As `--seed` takes them.
std::string spell_seeds(const std::vector<unsigned int>& seeds) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < seeds.size(); first = ++last) {
    while (last + 1 < seeds.size() && seeds[last + 1] == seeds[last] + 1ULL) {
      ++last;
    }
    ranges.push_back(std::to_string(seeds[first]) +
                     (last > first ? "-" + std::to_string(seeds[last]) : ""));
  }
  return join(ranges, ",");
}

/// Those of one method and instance are added up over the seeds.
void print_profiles(const Study& study, const Instance& instance, std::ostream& out) {
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    std::optional<TieProfile> total;
    for (const Trial& trial : instance.trials[method]) {
      if (trial.profile) {
        total = total.value_or(TieProfile()) += *trial.profile;
      }
    }
    std::vector<std::string> heading;
    if (instance.name.empty()) {
      for (const Setting& setting : study.methods[method]) {
        heading.push_back(short_name(setting));
      }
    } else {
      const std::string label = study.label(method);
      heading.push_back("Tie profile of " + instance.name + (label.empty() ? "" : ", ") + label);
    }
    if (study.seeds.size() > 1) {
      heading.emplace_back("over all seeds");
    }
    if (total) {
      out << '\n' << join(heading, ", ") << '\n' << *total;
    }
  }
}

}  // namespace

std::string Turn::progress() const {
  return total == 1 ? ""
                    : "run " + std::to_string(number) + " of " + std::to_string(total) + ", " +
                          std::to_string(total - number) + " to go";
}

void Study::run(Instance instance, const std::function<std::optional<Trial>(const Turn&)>& search) {
  const std::size_t total = planned_instances * seeds.size() * methods.size();
  instance.trials.resize(methods.size());
  for (const unsigned int seed : seeds) {
    for (std::size_t method = 0; method < methods.size(); ++method) {
      if (std::optional<Trial> trial = search({method, seed, ++turns, total})) {
        instance.trials[method].push_back(*std::move(trial));
      }
    }
  }
  if (!instance.trials.front().empty()) {
    instances.push_back(std::move(instance));
  }
}

std::string Study::title() const {
  std::vector<std::string> parts;
  for (std::size_t flag = 0; flag < methods.front().size(); ++flag) {
    if (is_shared(methods, flag)) {
      parts.push_back(methods.front()[flag].name + " " + methods.front()[flag].value);
    }
  }
  if (seeds.size() > 1 || shuffles) {
    parts.push_back((shuffles ? "shuffled by " : "") +
                    std::string(seeds.size() > 1 ? "seeds " : "seed ") + spell_seeds(seeds));
  }
  return join(parts, ", ");
}

std::string Study::label(std::size_t method) const {
  std::vector<std::string> parts;
  for (std::size_t flag = 0; flag < methods[method].size(); ++flag) {
    if (!is_shared(methods, flag)) {
      parts.push_back(short_name(methods[method][flag]));
    }
  }
  return join(parts, ", ");
}

void Study::print(std::ostream& out) const {
  if (instances.empty()) {
    return;
  }
  const bool one_seed = seeds.size() == 1;
  // A row of a user's model names all its flags.
  if (const std::string flags = title();
      !flags.empty() && !(one_seed && instances[0].name.empty())) {
    out << flags << "\n\n";
  }
  if (one_seed) {
    print_runs(*this, out);
  }
  // Two instances are no sample.
  if (!methods.front().empty() && (!one_seed || (instances.size() > 2 && methods.size() > 1))) {
    out << (one_seed ? "\n" : "");
    print_summary(*this, out);
  }
  const char* gap = "\n";
  for (const std::string& remark : remarks_on(*this)) {
    out << std::exchange(gap, "") << remark << '\n';
  }
  gap = "\n";
  for (const Instance& instance : instances) {
    if (!instance.read_as.empty()) {
      out << std::exchange(gap, "") << instance.name << " is read as " << instance.read_as << '\n';
    }
  }
  for (std::size_t k = 0; explains && k < instances.size(); ++k) {
    print_profiles(*this, instances[k], out);
  }
}

std::string marked(const std::string& text, Certainty certainty) {
  switch (certainty) {
    case Certainty::at_least:
      return "> " + text;
    case Certainty::at_most:
      return "< " + text;
    case Certainty::open:
      return "(" + text + ")";
    case Certainty::exact:
      break;
  }
  return text;
}

}  // namespace postpone::comparison
