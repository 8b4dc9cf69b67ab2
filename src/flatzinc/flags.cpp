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

/// A list with commas, in which `auto` leaves the choice to the model.
template <class T>
std::vector<std::optional<T>> list_of(Text text, T (*parse)(Text), const std::string& names) {
  std::vector<std::optional<T>> items;
  try {
    for (const Text item : detail::items_of(text)) {
      items.push_back(item == automatic ? std::nullopt : std::optional(parse(item)));
    }
  } catch (const InvalidOption&) {
    throw InputError("one of auto, " + names + ", or several with commas between");
  }
  return items;
}

void set_order(Flags& flags, Text text) {
  flags.lists.orders = list_of(text, parse_engine, engine_names());
}

void set_branching(Flags& flags, Text text) {
  flags.lists.branchings = list_of(text, parse_branching, branching_names());
}

void set_seeds(Flags& flags, Text text) try {
  flags.lists.seeds = text == "none" ? std::vector<unsigned int>() : parse_seeds(text);
} catch (const InvalidOption&) {
  throw InputError("up to 100000 different seeds, as in 1-20 or 3,5");
}

void set_ties(Flags& flags, Text text) {
  std::string forms = "exact";
  for (const NamedTieRule& rule : tie_rules()) {
    forms.append(", ").append(rule.name).append(":").append(rule.letter);
    forms.append(" (").append(rule.range).append(")");
  }
  flags.lists.ties = list_of(text, parse_ties, forms);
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

double amount(Text text) {
  const auto value = number<double>(text);
  if (!std::isfinite(value) || value < 0) {
    throw InputError("a finite number, not negative");
  }
  return value;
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

const std::array<Flag, 26> table{{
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
    {"-v", "", "a line on standard error for each better solution or bound",
     [](Flags& f, Text) { f.verbose = true; }},
    {"--search", "LIST", "auto, " + engine_names() + "; auto goes by the annotations", set_order,
     "string", automatic},
    {"--branching", "LIST", "auto, " + branching_names() + "; auto is the model's own",
     set_branching, "string", automatic},
    {"--ties", "LIST", "auto, " + tie_rule_forms(), set_ties, "string", automatic},
    {"--seeds", "LIST", "compare each combination of those lists under each seed, as in 1-20",
     set_seeds, "string", "none"},
    {"--run-limit", "MS", "time for each run of a comparison (0: an equal share of -t)",
     [](Flags& f, Text ms) { f.lists.run_milliseconds = number<std::uint64_t>(ms); }, "int", "0"},
    {"--plot", "FILE", "draw the objective of each run against time, in SVG",
     [](Flags& f, Text path) { f.lists.plot = path == "none" ? "" : path; }, "string", "none"},
    {"--ranking", "NAME", ranking_names(", "), set_ranking, "opt:" + ranking_names(":"), automatic},
    {"--node-limit", "N", "stop after N nodes (0: none)",
     [](Flags& f, Text n) { f.nodes = number<std::uint64_t>(n); }, "int", "0"},
    {"--discrepancy-limit", "N", "leave out paths of a greater discrepancy", set_discrepancy_limit,
     "string", "none"},
    {"--float-step", "D", "the least improvement of a float objective",
     [](Flags& f, Text d) { f.float_step = amount(d); }, "float", "0.0"},
    {"--gap", "F", "stop within that share of the bound, as 0.01; it is no proof",
     [](Flags& f, Text share) { f.gap = amount(share); }, "float", "0.0"},
    {"--without", "PARTS", "parts of the automatic search to leave out", set_without, "string",
     "none"},
    {"--explain", "", "print the tie profile, and what each part of the automatic search did",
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

Flags Flags::with(const std::optional<SearchOrder>& engine, std::optional<Branching> its_branching,
                  std::optional<Ties> its_ties) const {
  Flags one = *this;
  const bool is_automatic = engine == automatic_engine();
  one.free_search = free_search || is_automatic;
  one.order = is_automatic ? std::nullopt : engine;
  one.branching = its_branching;
  one.ties = its_ties;
  one.lists = {};
  return one;
}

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
  const Lists& lists = flags.lists;
  for (const SearchOrder& engine : {automatic_engine(), gecode_engine()}) {
    if (flags.discrepancy_limit &&
        std::count(lists.orders.begin(), lists.orders.end(), engine) > 0) {
      throw InputError("--search " + engine.name + " takes no --discrepancy-limit");
    }
  }
  return lists.compares()
             ? flags
             : flags.with(lists.orders.front(), lists.branchings.front(), lists.ties.front());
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
