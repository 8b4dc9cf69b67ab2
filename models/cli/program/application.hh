/// \file
/// What a kind of problem supplies to become a program.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "cli/flags/flags.hh"
#include "cli/report/record.hh"
#include "driver/run.hh"
#include "io/source.hh"

namespace postpone::cli {

/// What one run found. It refers to its Job.
class Answer {
 public:
  virtual ~Answer() = default;

  virtual const driver::Outcome& outcome() const = 0;

  /// The fault of the answer against its instance, if it has one.
  virtual std::optional<std::string> fault() const = 0;

  /// Lower is better. Absent if there is no solution.
  virtual std::optional<double> cost() const = 0;

  /// Report::figures and Report::solution. Their names are the same for every answer.
  virtual Record figures() const = 0;
  virtual Record solution() const = 0;

  /// Report::remarks, likewise.
  virtual Record remarks() const { return {}; }
  /// What the user must know of this answer, and what that adds to `read_as`.
  virtual std::optional<std::string> warning() const { return std::nullopt; }
  virtual std::string reading() const { return ""; }

  /// The solution for a terminal, and as a file of the input's family. Both need a solution.
  virtual std::string to_text() const = 0;
  virtual std::string to_file() const = 0;

  /// The instance, with the solution if there is one.
  virtual std::string to_svg() const = 0;
};

/// Prints one of many solutions, and returns whether more can be printed.
using Listener = std::function<bool(const Answer&)>;

/// An instance that has been read.
class Job {
 public:
  virtual ~Job() = default;

  virtual int size() const = 0;

  /// With its dot, for a solution's file.
  virtual std::string extension() const = 0;

  virtual std::unique_ptr<Answer> solve(const driver::Run& run, const Listener& listener) const = 0;
};

class Application {
 public:
  virtual ~Application() = default;

  virtual About about() const = 0;

  /// Adds the flags of this kind of problem.
  virtual void declare(Flags& flags) = 0;

  /// The values of those among them that shape the search.
  virtual std::string identity() const = 0;

  /// False if the flags ask only for a check.
  virtual bool searches() const { return true; }

  virtual driver::Method default_method(driver::Preset preset) const = 0;

  /// A larger file is refused unread.
  virtual std::size_t most_megabytes() const { return io::most_megabytes; }

  virtual std::unique_ptr<Job> read(io::Source& source, const std::string& name) const = 0;

  /// What Answer::cost() is called. Empty where all solutions are as good.
  virtual std::string objective_name() const { return ""; }

  /// Answer::figures, Answer::solution and Answer::remarks for a run that has no answer at all.
  virtual Record blank_figures() const = 0;
  virtual Record blank_solution() const = 0;
  virtual Record blank_remarks() const { return {}; }
};

}  // namespace postpone::cli
