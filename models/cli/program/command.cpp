#include "cli/program/command.hh"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "cli/flags/values.hh"
#include "io/decode.hh"
#include "io/error.hh"

namespace postpone::cli {
namespace {

constexpr int max_threads = 1024;

template <class Value, class Parse>
Flags::Setter list_into(std::vector<Value>& list, Parse parse) {
  return [&list, parse](std::string_view value) { list = parse_list(value, parse); };
}

Flags::Setter path_into(std::optional<std::string>& path) {
  return [&path](std::string_view value) {
    if (value.empty() || io::starts_with(value, "--")) {
      refuse_value(value, "the path of a file");
    }
    path = value;
  };
}

/// With 0 there is no limit.
Flags::Setter limit_into(std::uint64_t& limit) {
  return [&limit](std::string_view value) {
    const std::int64_t count = parse_integer(value, 0, std::numeric_limits<std::int64_t>::max());
    limit = count == 0 ? driver::CountLimits::none : count;
  };
}

/// A sole seed may be spelled as any whole number is.
std::vector<unsigned int> seeds_of(std::string_view list) {
  const std::optional<std::int64_t> sole = io::to_integer(list);
  return parse_seeds(sole ? std::to_string(*sole) : std::string(list));
}

std::string engines() { return search_order_names() + ", " + automatic_engine().name; }

SearchOrder engine_of(std::string_view name) try {
  return name == automatic_engine().name ? automatic_engine() : parse_search_order(name);
} catch (const InvalidOption&) {
  refuse_value(name, "one of " + engines());
}

/// Replaces each method by one for each of `values`, unless there are none.
template <class Value>
void vary(std::vector<driver::Method>& methods, Value driver::Method::*member,
          const std::vector<Value>& values) {
  if (values.empty()) {
    return;
  }
  std::vector<driver::Method> varied;
  for (const driver::Method& method : methods) {
    for (const Value& value : values) {
      varied.emplace_back(method).*member = value;
    }
  }
  methods = std::move(varied);
}

}  // namespace

void Command::declare(Flags& flags) {
  flags.section("Method (every combination of the lists runs, as in --branching label,partition)");
  flags.option("preset", "LIST",
               "The model, the heuristic and the defaults of the next four flags: fast (the "
               "default), or paper for the paper's experiment",
               list_into(presets, preset_names));
  flags.option("branching", "LIST", branching_names.all(), list_into(branchings, branching_names));
  flags.option("search", "LIST", "The engine: " + engines(), list_into(searches, engine_of));
  flags.option("ties", "LIST", "The tie rule: " + tie_rule_forms(), list_into(ties, parse_ties));
  flags.option("subproblem", "LIST", "What solves a sub-problem: " + subproblem_names.all(),
               list_into(subproblems, subproblem_names));

  flags.section("Each run");
  flags.option("encoding", "NAME",
               "That of the files, such as windows-1251, if it is not Unicode or Windows-1252",
               [this](auto value) {
                 encoding = value;
                 if (!io::is_encoding(encoding)) {
                   refuse_value(value, "one that iconv --list names");
                 }
               });
  flags.option("time-limit", "SECONDS", "Stop with the best answer so far; reading counts",
               [this](auto value) { time_limit = parse_non_negative(value); });
  flags.option("node-limit", "N", "Stop after this many nodes; on one thread that repeats exactly",
               limit_into(limits.nodes));
  flags.option("fail-limit", "N", "The same for fails", limit_into(limits.fails));
  flags.option("seed", "LIST",
               "With one thread it fixes the search (default 1). Under several, as in 1-20 or 3,5, "
               "each method runs with each",
               [this](auto value) { seeds = seeds_of(value); });
  flags.toggle("shuffle", "Renumber the instance by the seed; answers keep the file's numbers",
               shuffle);
  flags.option("threads", "N", "Search threads (default 1)",
               [this](auto value) { threads = parse_integer(value, 1, max_threads); });
  flags.toggle("mpi", "Share the search among the processes of mpirun or srun", mpi);
  flags.option("checkpoint", "FILE", "Save the search here, and resume from it if it exists",
               path_into(checkpoint));
  flags.option(
      "checkpoint-interval", "SECONDS",
      "Between saves (default " + io::spell(driver::CheckpointRequest().interval_seconds) + ")",
      [this](auto value) { checkpoint_interval = parse_positive(value); });

  flags.section("Results");
  flags.option("format", "FORMAT", format_names.all() + "; json is one object a line",
               [this](auto value) { format = format_names(value); });
  flags.toggle("explain", "Report the ties that the search met", explain);
  flags.option("output", "PATH", "Save the best solution; for several files, name a folder",
               path_into(output));
  flags.option("plot", "FILE.svg",
               "Draw the solution; for several runs, the share finished by fails and by time",
               path_into(plot));
  flags.option("table", "FILE", "Also save the table, whatever the format", path_into(table));
}

std::vector<std::optional<driver::Method>> Command::methods(const Application& application) const {
  if (!application.searches()) {
    return {std::nullopt};
  }
  std::vector<driver::Method> all;
  all.reserve(presets.size());
  for (const driver::Preset preset : presets) {
    all.push_back(application.default_method(preset));
  }
  vary(all, &driver::Method::branching, branchings);
  vary(all, &driver::Method::search, searches);
  vary(all, &driver::Method::ties, ties);
  vary(all, &driver::Method::subproblem, subproblems);
  return {all.begin(), all.end()};
}

std::size_t Command::runs(const Application& application) const {
  return files.size() * methods(application).size() * seeds.size();
}

void Command::check(const Application& application) const {
  const auto refuse_if = [](bool fault, const char* cause) {
    if (fault) {
      throw io::InputError(cause);
    }
  };
  const auto piped = std::count(files.begin(), files.end(), "-");
  refuse_if(files.empty(), "no file given; - is standard input, and --help has examples");
  refuse_if(piped > 1, "standard input can be read only once");
  refuse_if(mpi && piped > 0,
            "--mpi cannot take standard input, since each process reads the file");
  refuse_if(checkpoint && runs(application) > 1,
            "--checkpoint holds one run; give one file, and no lists");
  refuse_if(checkpoint && std::count(searches.begin(), searches.end(), automatic_engine()) > 0,
            "--checkpoint cannot save the automatic search; choose another --search");
  refuse_if(!application.searches() && seeds.size() > 1,
            "a check makes no search, so it takes no list of seeds");
  refuse_if(checkpoint_interval && !checkpoint, "--checkpoint-interval needs --checkpoint");
}

std::string instance_name(const std::string& path) {
  return path == "-" ? "stdin" : io::printable(std::filesystem::path(path).stem().string());
}

}  // namespace postpone::cli
