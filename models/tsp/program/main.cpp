// postpone-tsp

#include <filesystem>
#include <memory>
#include <utility>

#include "cli/flags/values.hh"
#include "cli/program/program.hh"
#include "io/error.hh"
#include "io/stable_hash.hh"
#include "tsp/io/read.hh"
#include "tsp/program/answer.hh"
#include "tsp/program/given_tour.hh"
#include "tsp/program/optima.hh"
#include "tsp/solver/solve.hh"

namespace postpone::tsp {
namespace {

/// The first three are those of Shape, and the last three those of Surface.
enum class Reading {
  points,
  matrix,
  edges,
  header,
  no_header,
  labels,
  no_labels,
  symmetric,
  asymmetric,
  degrees,
  lon_lat,
  plane
};
constexpr cli::Names<Reading, 12> reading_names{{"points", "matrix", "edges", "header", "no-header",
                                                 "labels", "no-labels", "symmetric", "asymmetric",
                                                 "degrees", "lon-lat", "plane"}};

struct TourJob : cli::Job {
  Problem problem;
  std::string name;
  Request request;
  /// The tour of `--check-tour`, which takes the place of a search.
  Tour given;

  int size() const override { return problem.instance.size; }
  std::string extension() const override { return ".tour"; }

  std::unique_ptr<cli::Answer> solve(const driver::Run& run,
                                     const cli::Listener& /*listener*/) const override {
    Found found;
    if (given.empty()) {
      found = find_route(problem, request, run);
    } else {
      found.outcome.status = driver::Status::feasible;
      found.tour = given;
    }
    return std::make_unique<TourAnswer>(problem, name, request, std::move(found));
  }
};

class Tours : public cli::Application {
 public:
  cli::About about() const override {
    return {"postpone-tsp",
            "[flags] FILE...",
            "Finds a shortest tour, and proves it. A FILE is in TSPLIB's format, in JSON, or a\n"
            "spreadsheet of points, distances or edges; - is standard input.",
            {"berlin52.tsp --output berlin52.tour --plot berlin52.svg",
             "--preset paper --stop-at known --branching label,partition gr17.tsp gr24.tsp",
             "--preset paper --branching label,safe --seed 1-20 --shuffle --plot runs.svg gr24.tsp",
             "--time-limit 10 --format json stops.csv", "--from Depot --to Harbour roads.csv",
             "--check-tour berlin52.tour berlin52.tsp"}};
  }

  void declare(cli::Flags& flags) override {
    flags.section("Tours");
    flags.option("stop-at", "COST|known",
                 "Stop at the first tour this short; known is the published optimum. It is never "
                 "used as a bound",
                 [this](auto value) { set_stop_at(value); });
    flags.option("bounds", "on|off",
                 "Prune by discrepancy-based bounds where ranks are reduced costs (default on)",
                 [this](auto value) {
                   request_.discrepancy_bounds = cli::Names<bool, 2>{{"off", "on"}}(value);
                 });
    flags.toggle("open", "Find a path through all cities, with no return", request_.route.open);
    flags.option("from", "CITY", "Where it starts, by number or name",
                 [this](auto value) { from_ = value; });
    flags.option("to", "CITY", "Where it ends; this implies --open",
                 [this](auto value) { to_ = value; });
    flags.option("start-tour", "FILE", "Improve on this tour",
                 [this](auto value) { start_path_ = value; });
    flags.option("check-tour", "FILE", "Check this tour and report its cost, with no search",
                 [this](auto value) { tour_path_ = value; });

    flags.section("Reading tours");
    flags.option("scale", "FACTOR", "Multiply the distances, and round them to whole numbers",
                 [this](auto value) { reading_.scale = cli::parse_positive(value); });
    flags.option("read-as", "LIST", "Force a reading: " + reading_names.all(),
                 [this](auto value) { set_reading(value); });
    flags.option(
        "weights", "NAME",
        "The column of an edge list, or the member of a JSON object, that has the distances",
        [this](auto value) { reading_.weights = value; });
  }

  std::string identity() const override {
    return std::string(" --bounds ") + (request_.discrepancy_bounds ? "on" : "off") + " --scale " +
           io::spell(reading_.scale.value_or(1)) + (stop_at_known_ ? " --stop-at known" : "") +
           (request_.stop_at ? " --stop-at " + io::spell_length(*request_.stop_at) : "") +
           read_as_ +
           (reading_.weights.empty() ? "" : " --weights " + io::printable(reading_.weights));
  }

  bool searches() const override { return !tour_path_; }

  driver::Method default_method(driver::Preset preset) const override {
    return tsp::default_method(preset);
  }

  std::unique_ptr<cli::Job> read(io::Source& source, const std::string& name) const override {
    auto job = std::make_unique<TourJob>();
    ReadOptions options = reading_;
    options.for_search = searches();
    job->problem = read_problem(source, options);
    job->name = name;
    job->request = request_;
    const Route& route = job->request.route = find_ends(source, job->problem);
    if (tour_path_ && start_path_) {
      throw io::InputError("--check-tour makes no search, so --start-tour has none to start");
    }
    if (tour_path_) {
      job->given = read_given_tour(*tour_path_, job->problem, route, source);
    } else if (stop_at_known_) {
      job->request.stop_at = find_optimum(source, *job);
    }
    if (start_path_) {
      const Tour& start = job->request.start =
          read_given_tour(*start_path_, job->problem, route, source);
      std::string cities;
      for (const int city : start) {
        cities += std::to_string(city) + " ";
      }
      source.mark("--start-tour " + std::to_string(io::stable_hash(cities)));
    }
    return job;
  }

  std::string objective_name() const override { return "cost"; }
  cli::Record blank_figures() const override { return {{"cost", {}}, {"bound", {}}}; }
  cli::Record blank_solution() const override { return {{"tour", {}}, {"names", {}}}; }
  cli::Record blank_remarks() const override { return {{"rounding", {}}, {"cause", {}}}; }

 private:
  void set_stop_at(std::string_view value) {
    stop_at_known_ = value == "known";
    request_.stop_at = io::to_number(value);
    if (!stop_at_known_ && !request_.stop_at) {
      cli::refuse_value(value, "a number, or known");
    }
  }

  void set_reading(std::string_view list) {
    read_as_ = " --read-as " + std::string(list);
    for (const Reading reading : cli::parse_list(list, reading_names)) {
      if (reading <= Reading::edges) {
        cli::set_once(reading_.shape, static_cast<Shape>(reading), list);
      } else if (reading <= Reading::no_header) {
        cli::set_once(reading_.header, reading == Reading::header, list);
      } else if (reading <= Reading::no_labels) {
        cli::set_once(reading_.labels, reading == Reading::labels, list);
      } else if (reading <= Reading::asymmetric) {
        cli::set_once(reading_.symmetric, reading == Reading::symmetric, list);
      } else {
        const int surface = static_cast<int>(reading) - static_cast<int>(Reading::degrees);
        cli::set_once(reading_.surface, static_cast<Surface>(surface), list);
      }
    }
  }

  /// The flags overrule the file.
  Route find_ends(io::Source& source, const Problem& problem) const {
    const Instance& instance = problem.instance;
    Route route = problem.route;
    route.open = route.open || request_.route.open || to_;
    route.from = from_ ? find_end(source, instance, "--from", *from_) : route.from;
    route.to = to_ ? find_end(source, instance, "--to", *to_) : route.to;
    if (route.to && route.from == route.to && instance.size > 1) {
      source.fail({},
                  "--from and --to name the same city; for a tour that returns, leave out --to");
    }
    if (route.open) {
      const auto end = [&](const char* flag, std::optional<int> city) {
        return city ? flag + std::to_string(instance.ids[*city]) : "";
      };
      source.mark("--open" + end(" --from ", route.from) + end(" --to ", route.to));
      source.note("an open path");
    }
    return route;
  }

  std::int64_t find_optimum(const io::Source& source, const TourJob& job) const {
    if (reading_.scale.value_or(1) != 1 || job.request.route.open) {
      source.fail(
          {}, "--stop-at known does not hold under --scale or --open; give the cost as a number");
    }
    for (const std::string& name :
         {job.name, std::filesystem::path(job.problem.name).stem().string()}) {
      if (const auto optimum = known_optimum(name, job.size())) {
        return *optimum;
      }
    }
    source.fail({}, "no optimum is known for " + io::quote(job.name) + " with " +
                        std::to_string(job.size()) + " cities; give --stop-at a number");
  }

  Request request_;
  bool stop_at_known_ = false;
  ReadOptions reading_;
  /// The flag as it was given, or nothing.
  std::string read_as_;
  std::optional<std::string> from_;
  std::optional<std::string> to_;
  std::optional<std::string> start_path_;
  std::optional<std::string> tour_path_;
};

}  // namespace
}  // namespace postpone::tsp

int main(int argc, char** argv) {
  postpone::tsp::Tours application;
  return postpone::cli::run_program(application, argc, argv);
}
