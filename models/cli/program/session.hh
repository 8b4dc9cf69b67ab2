/// \file
/// Carries out a command: every method and seed on every file, each answer checked, saved and
/// reported.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/program/application.hh"
#include "cli/program/command.hh"
#include "cli/program/guard.hh"
#include "cli/program/outputs.hh"
#include "cli/report/report.hh"
#include "comparison/study.hh"

namespace postpone::cli {

class Session {
 public:
  /// Only a session that `leads` prints and writes files.
  Session(const Application& application, const Command& command, Guard& guard, bool leads);

  void run();

 private:
  struct Input {
    std::string name;
    /// Null if a limit came first.
    std::unique_ptr<Job> job;
    std::uint64_t content_hash = 0;
    std::string read_as;
    /// Source::marks().
    std::string marks;
    /// Each run is charged for the reading.
    driver::Budget::Clock::duration reading{};
    double reading_cpu_seconds = 0;
    std::optional<io::OutputFile> solution_file;
    std::optional<double> saved_cost;
    bool has_run = false;
    /// Report::read_as of its first run.
    std::string reported_as;
  };

  void run_file(const std::string& path);
  Input read(const std::string& path) const;
  driver::Run prepare(const Input& input, const comparison::Turn& turn) const;
  std::optional<comparison::Trial> run_method(Input& input, const comparison::Turn& turn);
  Report report_of(const Input& input, const driver::Run& run, std::size_t column,
                   const Answer* answer) const;
  bool list(const Report& report, const Answer& answer);
  void print_csv(const Record& record);
  void save(Input& input, const Answer& answer);
  /// Without the profile that only the study wanted.
  Report as_asked(Report report) const;
  void publish(const Report& report);

  bool single_run() const {
    return command_.files.size() * methods_.size() * command_.seeds.size() == 1;
  }

  const Application& application_;
  const Command& command_;
  Guard& guard_;
  std::vector<std::optional<driver::Method>> methods_;
  /// Absent unless this session leads.
  std::optional<Outputs> outputs_;
  /// An output cannot be written, so nothing runs.
  bool refused_ = false;
  comparison::Study study_;
  std::string shown_solution_;
  bool has_csv_header_ = false;
  /// Solutions have been printed as they were found, so the report does not repeat one.
  bool listed_ = false;
};

}  // namespace postpone::cli
