#include "cli/program/session.hh"

#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "cli/program/progress.hh"
#include "driver/cluster.hh"
#include "io/stable_hash.hh"

namespace postpone::cli {
namespace {

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Null if memory ran out before there was any answer.
std::unique_ptr<Answer> solve(const Job& job, driver::Run run, const std::string& name,
                              const comparison::Turn& turn, bool watched,
                              const Listener& listener) {
  try {
    std::optional<ProgressLine> line;
    if (watched) {
      line.emplace(name, turn.progress(), run.budget);
      run.progress = [&line](const driver::ProgressUpdate& update) { line->update(update); };
    }
    return job.solve(run, listener);
  } catch (const std::exception& error) {
    if (!lacks_memory(error)) {
      throw;
    }
    return nullptr;
  }
}

comparison::Study study_of(const Application& application, const Command& command) {
  comparison::Study study;
  for (const std::optional<driver::Method>& method : command.methods(application)) {
    study.methods.push_back(settings_of(method));
  }
  study.seeds = command.seeds;
  study.planned_instances = command.files.size();
  study.objective_name = application.objective_name();
  study.shuffles = command.shuffle && application.searches();
  study.explains = command.explain;
  if (command.presets == std::vector{driver::Preset::fast}) {
    study.advice_on_ties =
        "The ranks of the default preset seldom tie; those of --preset paper do.";
  }
  if (!command.shuffle) {
    study.advice_on_seeds = "Under --shuffle the seed also renumbers the instance.";
  }
  return study;
}

}  // namespace

Session::Session(const Application& application, const Command& command, Guard& guard, bool leads)
    : application_(application),
      command_(command),
      guard_(guard),
      methods_(command.methods(application)),
      study_(study_of(application, command)) {
  if (leads) {
    guard_.attempt([&] { outputs_.emplace(command); });
    refused_ = !outputs_;
  }
}

void Session::run() {
  for (const std::string& path : command_.files) {
    run_file(path);
  }
  if (!outputs_ || study_.instances.empty()) {
    return;
  }
  if (const auto& plot = outputs_->plot(); plot && !single_run()) {
    guard_.attempt([&] { plot->write(study_.plot()); });
  }
  std::ostringstream table;
  study_.print(table);
  if (const auto& file = outputs_->table()) {
    guard_.attempt([&] { file->write(table.str()); });
  }
  if (command_.format == Format::table) {
    std::cout << table.str() << shown_solution_;
  }
}

void Session::run_file(const std::string& path) {
  Input input;
  bool sound = !refused_ && driver::stop_signal == 0 && guard_.attempt([&] { input = read(path); });
  const std::optional<int> size = input.job ? std::optional(input.job->size()) : std::nullopt;
  study_.run({input.name, size}, [&](const comparison::Turn& turn) {
    std::optional<comparison::Trial> trial;
    sound = sound && (!input.has_run || driver::stop_signal == 0) &&
            guard_.attempt([&] { trial = run_method(input, turn); });
    input.has_run = true;
    // The other ranks count the runs too, whether or not this one made them.
    if (command_.mpi) {
      driver::Cluster::end_run();
    }
    return trial;
  });
  if (!input.reported_as.empty()) {
    study_.instances.back().read_as = input.reported_as;
  }
  if (input.solution_file && !input.saved_cost) {
    guard_.warn(input.name + ": there is no solution for --output to save");
  }
}

Session::Input Session::read(const std::string& path) const {
  const auto start = driver::Budget::Clock::now();
  const double cpu_start = cpu_seconds();
  Input input;
  input.name = instance_name(path);
  try {
    const driver::Budget budget(command_.time_limit, start);
    io::Source source = io::Source::open(
        path, [budget] { return budget.expired(); }, command_.encoding,
        application_.most_megabytes());
    input.job = application_.read(source, input.name);
    input.content_hash = command_.checkpoint ? io::stable_hash(source.text()) : 0;
    input.read_as = source.read_as();
    input.marks = source.marks();
    for (const std::string& warning : source.warnings()) {
      guard_.warn(warning);
    }
    if (outputs_) {
      input.solution_file = outputs_->solution_file(input.name, input.job->extension());
    }
  } catch (const io::ReadingStopped&) {
    guard_.warn(input.name + ": stopped before the file was read");
  } catch (const std::bad_alloc&) {
    throw std::runtime_error(io::printable(path) + ": out of memory while reading it");
  }
  input.reading = driver::Budget::Clock::now() - start;
  input.reading_cpu_seconds = cpu_seconds() - cpu_start;
  return input;
}

driver::Run Session::prepare(const Input& input, const comparison::Turn& turn) const {
  const std::optional<driver::Method>& method = methods_[turn.method];
  driver::Run run;
  run.method = method.value_or(driver::Method());
  run.budget = driver::Budget(command_.time_limit, driver::Budget::Clock::now() - input.reading);
  run.seed = turn.seed;
  run.shuffle = command_.shuffle;
  run.limits = command_.limits;
  run.threads = command_.threads;
  run.mpi = command_.mpi;
  // The profile shows whether the branchings could differ.
  run.explain = command_.explain || command_.branchings.size() > 1;
  if (command_.checkpoint) {
    driver::CheckpointRequest& request = run.checkpoint.emplace();
    request.path = *command_.checkpoint;
    request.interval_seconds = command_.checkpoint_interval.value_or(request.interval_seconds);
    request.identity = input.name + " (content " + std::to_string(input.content_hash) + ")";
    for (const Field& flag : record_of(method)) {
      request.identity += " --" + flag.name + " " + to_text(flag.value);
    }
    request.identity += " --seed " + std::to_string(run.seed) + application_.identity() +
                        input.marks + (run.shuffle ? " --shuffle" : "");
  }
  return run;
}

/// All but the times. Throws if `answer`, which may be null, does not pass its check.
Report Session::report_of(const Input& input, const driver::Run& run, std::size_t column,
                          const Answer* answer) const {
  if (const auto fault = answer != nullptr ? answer->fault() : std::nullopt) {
    throw std::logic_error(input.name + ": internal error, the answer is withheld: " + *fault);
  }
  Report report;
  report.instance = input.name;
  report.size = input.job ? std::optional(input.job->size()) : std::nullopt;
  report.method = methods_[column];
  report.seed = run.seed;
  report.shuffle = run.shuffle;
  report.threads = run.threads;
  report.figures = answer != nullptr ? answer->figures() : application_.blank_figures();
  report.solution = answer != nullptr ? answer->solution() : application_.blank_solution();
  report.remarks = answer != nullptr ? answer->remarks() : application_.blank_remarks();
  report.read_as = input.read_as + (answer != nullptr ? answer->reading() : "");
  report.outcome = answer != nullptr ? answer->outcome() : driver::Outcome();
  // Every line of a CSV has the same columns.
  if (run.explain && !report.outcome.profile) {
    report.outcome.profile.emplace();
  }
  return report;
}

/// Prints one of many solutions. Its record has the instance and the solution, and nothing else.
bool Session::list(const Report& report, const Answer& answer) {
  listed_ = true;
  if (command_.format == Format::table) {
    std::cout << answer.to_text() << std::endl;
  } else if (command_.format == Format::json) {
    Record record{{"instance", report.instance}};
    record.insert(record.end(), report.solution.begin(), report.solution.end());
    std::cout << to_json(record) << std::endl;
  } else {
    Record record = record_of(report);
    for (Field& field : record) {
      const auto is_it = [&](const Field& part) { return part.name == field.name; };
      if (field.name != "instance" &&
          std::none_of(report.solution.begin(), report.solution.end(), is_it)) {
        field.value = Value();
      }
    }
    print_csv(record);
  }
  return std::cout.good();
}

void Session::print_csv(const Record& record) {
  if (!std::exchange(has_csv_header_, true)) {
    std::cout << to_csv_header(record) << '\n';
  }
  std::cout << to_csv(record) << std::endl;
}

std::optional<comparison::Trial> Session::run_method(Input& input, const comparison::Turn& turn) {
  const double cpu_start = cpu_seconds();
  const driver::Run run = prepare(input, turn);
  const bool watched = outputs_ && isatty(STDERR_FILENO) != 0;
  const Listener listener = [&](const Answer& one) {
    return list(as_asked(report_of(input, run, turn.method, &one)), one);
  };
  const auto answer =
      input.job ? solve(*input.job, run, input.name, turn, watched, listener) : nullptr;
  if (!outputs_) {
    return std::nullopt;
  }
  Report report = report_of(input, run, turn.method, answer.get());
  report.seconds = run.budget.elapsed();
  report.cpu_seconds = input.reading_cpu_seconds + cpu_seconds() - cpu_start;
  if (listed_) {
    report.solution = application_.blank_solution();
  }
  if (answer) {
    save(input, *answer);
  }
  if (const auto warning = answer && !input.has_run ? answer->warning() : std::nullopt) {
    guard_.warn(input.name + ": warning: " + *warning);
  }
  if (input.job && (!answer || report.outcome.out_of_memory)) {
    guard_.warn(input.name + ": out of memory; reporting the best answer so far");
  }
  comparison::Trial trial = trial_of(report);
  if (answer && !study_.objective_name.empty()) {
    trial.objective = answer->cost();
  }
  publish(as_asked(report));
  if (!input.has_run) {
    input.reported_as = report.read_as;
  }
  return trial;
}

Report Session::as_asked(Report report) const {
  if (!command_.explain) {
    report.outcome.profile.reset();
  }
  return report;
}

void Session::save(Input& input, const Answer& answer) {
  const auto cost = answer.cost();
  if (cost && input.solution_file && (!input.saved_cost || *cost < *input.saved_cost)) {
    input.saved_cost = cost;
    guard_.attempt([&] { input.solution_file->write(answer.to_file()); });
  }
  if (!single_run()) {
    return;
  }
  if (outputs_ && outputs_->plot()) {
    guard_.attempt([&] { outputs_->plot()->write(answer.to_svg()); });
  }
  if (cost && methods_.front() && command_.format == Format::table && !listed_) {
    shown_solution_ = "\n" + answer.to_text();
  }
}

void Session::publish(const Report& report) {
  if (command_.format == Format::json) {
    std::cout << to_json(record_of(report)) << std::endl;
  } else if (command_.format == Format::csv) {
    print_csv(record_of(report));
  }
}

}  // namespace postpone::cli
