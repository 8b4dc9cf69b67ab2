#include "flatzinc/flags.hh"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iomanip>
#include <sstream>
#include <string_view>
#include <utility>

#include "flatzinc/error.hh"

namespace postpone::flatzinc {
namespace {

using Text = std::string_view;

constexpr unsigned int most_threads = 1024;

template <class Number>
Number number(Text text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw InputError(std::is_integral_v<Number> ? "a whole number, not negative" : "a number");
  }
  return value;
}

void set_threads(Flags& flags, Text text) {
  flags.threads = number<unsigned int>(text);
  if (flags.threads > most_threads) {
    throw InputError("at most " + std::to_string(most_threads));
  }
}

/// MiniZinc hands on any 64-bit seed, signed or not.
void set_seed(Flags& flags, Text text) {
  const bool negative = text.substr(0, 1) == "-";
  const auto magnitude = number<std::uint64_t>(text.substr(negative ? 1 : 0));
  flags.seed = static_cast<unsigned int>(negative ? ~magnitude : magnitude);
}

constexpr Text automatic = "auto";

/// `auto` leaves the choice to the model.
template <class T>
std::optional<T> unless_automatic(Text text, T (*parse)(Text), const std::string& names) {
  try {
    return text == automatic ? std::nullopt : std::optional(parse(text));
  } catch (const InvalidOption&) {
    throw InputError("one of auto, " + names);
  }
}

void set_order(Flags& flags, Text text) {
  flags.order = unless_automatic(text, parse_search_order, search_order_names());
}

void set_branching(Flags& flags, Text text) {
  flags.branching = unless_automatic(text, parse_branching, branching_names());
}

void set_ties(Flags& flags, Text text) {
  std::string forms = "exact";
  for (const NamedTieRule& rule : tie_rules()) {
    forms.append(", ").append(rule.name).append(":").append(rule.letter);
    forms.append(" (").append(rule.range).append(")");
  }
  flags.ties = unless_automatic(text, parse_ties, forms);
}

constexpr std::array<Text, 6> rankings{"reduced-costs", "occurrences",     "densities",
                                       "impacts",       "objective-bound", "near"};

std::string ranking_names(Text separator) {
  std::string names(automatic);
  for (const Text name : rankings) {
    names.append(separator).append(name);
  }
  return names;
}

void set_ranking(Flags& flags, Text text) {
  if (text != automatic && std::find(rankings.begin(), rankings.end(), text) == rankings.end()) {
    throw InputError("one of " + ranking_names(", "));
  }
  flags.ranking = text == automatic ? "" : text;
  std::replace(flags.ranking.begin(), flags.ranking.end(), '-', '_');
}

void set_discrepancy_limit(Flags& flags, Text text) {
  if (text != "none") {
    flags.discrepancy_limit = number<std::uint64_t>(text);
  }
}

void set_float_step(Flags& flags, Text text) {
  flags.float_step = number<double>(text);
  if (!std::isfinite(flags.float_step) || flags.float_step < 0) {
    throw InputError("a finite number, not negative");
  }
}

void set_without(Flags& flags, Text text) {
  std::istringstream names(std::string(text == "none" ? "" : text));
  for (std::string name; std::getline(names, name, ',');) {
    try {
      flags.without.insert(parse_part(name));
    } catch (const InvalidOption&) {
      throw InputError("none, or some of " + part_names() + ", with commas between");
    }
  }
}

struct Flag {
  Text name;
  /// Empty for a switch.
  Text value;
  std::string help;
  /// Throws an InputError that says what the value should be.
  void (*set)(Flags&, Text);
  /// For a flag that MiniZinc does not know: its type and default in the solver configuration.
  std::string type{};
  Text standard{};
};

const std::array<Flag, 21> table{{
    {"-a", "", "all solutions, or each better one", [](Flags& f, Text) { f.all = true; }},
    {"-i", "", "each better solution", [](Flags& f, Text) { f.intermediate = true; }},
    {"-n", "N", "stop after N solutions (0: all)",
     [](Flags& f, Text n) { f.solutions = number<std::uint64_t>(n); }},
    {"-f", "", "automatic search, with the annotations as one of its parts",
     [](Flags& f, Text) { f.free_search = true; }},
    {"-p", "N", "threads (default 1; 0: one for each processor)", set_threads},
    {"-r", "SEED", "seed of the random selections", set_seed},
    {"-s", "", "print statistics", [](Flags& f, Text) { f.statistics = true; }},
    {"-t", "MS", "time limit in milliseconds (0: none)",
     [](Flags& f, Text ms) { f.milliseconds = number<std::uint64_t>(ms); }},
    {"--search", "ENGINE",
     "auto, " + search_order_names() + "; auto is lds with a ranking, else dfs", set_order,
     "opt:auto:" + search_order_names(":"), automatic},
    {"--branching", "NAME", "auto, " + branching_names() + "; auto is the model's own",
     set_branching, "opt:auto:" + branching_names(":"), automatic},
    {"--ties", "RULE", "auto, " + tie_rule_forms(), set_ties, "string", automatic},
    {"--ranking", "NAME", ranking_names(", "), set_ranking, "opt:" + ranking_names(":"), automatic},
    {"--node-limit", "N", "stop after N nodes (0: none)",
     [](Flags& f, Text n) { f.nodes = number<std::uint64_t>(n); }, "int", "0"},
    {"--discrepancy-limit", "N", "leave out paths of a greater discrepancy", set_discrepancy_limit,
     "string", "none"},
    {"--float-step", "D", "the least improvement of a float objective", set_float_step, "float",
     "0.0"},
    {"--without", "PARTS", "parts of the automatic search to leave out", set_without, "string",
     "none"},
    {"--explain", "", "print the tie profile, and under -f what each part did",
     [](Flags& f, Text) { f.explain = true; }, "bool", "false"},
    {"--check-learning", "", "check each step of clause learning, which is slow",
     [](Flags& f, Text) { f.check_learning = true; }, "bool", "false"},
    {"--extra-flags", "", "describe the flags above for MiniZinc's solver configuration",
     [](Flags& f, Text) { f.action = Flags::Action::configure; }},
    {"--help", "", "print this text", [](Flags& f, Text) { f.action = Flags::Action::help; }},
    {"--version", "", "print the version",
     [](Flags& f, Text) { f.action = Flags::Action::version; }},
}};

const Flag& find_flag(const std::string& name) {
  const auto* flag = std::find_if(table.begin(), table.end(),
                                  [&](const Flag& candidate) { return candidate.name == name; });
  if (flag == table.end()) {
    throw InputError("unknown flag " + name + "; see --help");
  }
  return *flag;
}

}  // namespace

Flags parse_flags(int argc, char** argv) {
  Flags flags;
  for (int i = 1; i < argc; ++i) {
    const std::string word = argv[i];
    if (word.size() < 2 || word[0] != '-') {
      if (!flags.file.empty()) {
        throw InputError("one FlatZinc file is expected, but got " + flags.file + " and " + word);
      }
      flags.file = word;
      continue;
    }
    const Flag& flag = find_flag(word);
    if (!flag.value.empty() && i + 1 == argc) {
      throw InputError(word + " needs a value");
    }
    const char* value = flag.value.empty() ? "" : argv[++i];
    try {
      flag.set(flags, value);
    } catch (const InputError& expected) {
      throw InputError(word + " takes " + expected.what() + ", but got '" + value + "'");
    }
  }
  if (flags.action == Flags::Action::solve && flags.file.empty()) {
    throw InputError("no FlatZinc file; see --help");
  }
  return flags;
}

std::string extra_flags() {
  std::ostringstream out;
  const char* separator = "";
  for (const Flag& flag : table) {
    if (!flag.type.empty()) {
      out << std::exchange(separator, ",\n") << "    [" << std::quoted(flag.name) << ", "
          << std::quoted(flag.help) << ", " << std::quoted(flag.type) << ", "
          << std::quoted(flag.standard) << ']';
    }
  }
  return out.str();
}

std::string usage() {
  std::ostringstream out;
  out << "Usage: fzn-postpone [flags] FILE.fzn   (- is standard input)\n"
         "The FlatZinc solver behind `minizinc --solver postpone`.\n\n";
  for (const Flag& flag : table) {
    out << "  " << std::left << std::setw(24)
        << std::string(flag.name).append(" ").append(flag.value) << flag.help << '\n';
  }
  return out.str();
}

}  // namespace postpone::flatzinc
