#include "flatzinc/comparison/comparison.hh"

#include <algorithm>
#include <iostream>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "comparison/model_study.hh"
#include "flatzinc/comparison/child.hh"
#include "flatzinc/comparison/transcript.hh"
#include "flatzinc/exit_status.hh"

namespace postpone::flatzinc {
namespace {

using comparison::name_if_given;

/// MiniZinc ends a solver one second after its time limit. Half of that is left to the last run, so
/// that it has its share like the others.
constexpr std::uint64_t spare_milliseconds = 500;

std::vector<Flags> combinations(const Flags& flags) {
  std::vector<Flags> all;
  for (const std::optional<SearchOrder>& order : flags.lists.orders) {
    for (const std::optional<Ties>& ties : flags.lists.ties) {
      for (const std::optional<Branching>& branching : flags.lists.branchings) {
        Flags& run = all.emplace_back(flags.with(order, branching, ties));
        run.traces = run.statistics = true;
        // The profile shows whether the branchings could differ.
        run.explain = flags.explain || flags.lists.branchings.size() > 1;
      }
    }
  }
  return all;
}

comparison::Study study_of(const std::vector<Flags>& runs, const Flags& flags) {
  std::vector<comparison::Method> methods;
  for (const Flags& run : runs) {
    const std::optional<SearchOrder> order = run.automatic() ? automatic_engine() : run.order;
    methods.push_back(comparison::method_of(name_if_given(run.branching), name_if_given(run.ties),
                                            order ? std::optional(order->name) : std::nullopt));
  }
  return comparison::study_of(
      methods, flags.lists.seeds.empty() ? std::vector{flags.seed} : flags.lists.seeds);
}

void print_as_comments(const std::string& text) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::cout << (line.empty() ? "%" : "% ") << line << '\n';
  }
}

class Session {
 public:
  explicit Session(const Flags& flags)
      : flags_(flags),
        runs_(combinations(flags)),
        study_(study_of(runs_, flags)),
        plot_(flags.lists.plot),
        children_(flags.file,
                  flags.milliseconds > 0 ? flags.milliseconds + spare_milliseconds : 0) {
    const std::uint64_t share = flags.milliseconds / (runs_.size() * study_.seeds.size());
    milliseconds_ = flags.lists.run_milliseconds > 0 || flags.milliseconds == 0
                        ? flags.lists.run_milliseconds
                        : std::max<std::uint64_t>(share, 1);
  }

  int run() {
    study_.run({}, [&](const comparison::Turn& turn) {
      const bool skipped = refused_ || (best_ && Children::stopped());
      return skipped ? std::nullopt : search(turn);
    });
    if (refused_) {
      return input_error_status;
    }
    std::ostringstream table;
    study_.print(table);
    if (milliseconds_ > 0) {
      table << "\nEach run had " << milliseconds_ << " ms at most.\n";
    }
    print_as_comments(table.str());
    std::cout << explanations_ << (best_->answer.empty() ? "=====UNKNOWN=====\n" : best_->answer)
              << (flags_.statistics ? best_->statistics : "") << std::flush;
    plot_.write(study_);
    return any_survived_ ? 0 : 1;
  }

 private:
  std::optional<comparison::Trial> search(const comparison::Turn& turn) {
    Flags run = runs_[turn.method];
    run.seed = turn.seed;
    run.milliseconds = milliseconds_;
    const ChildOutput output = [&] {
      const comparison::Countdown countdown(turn);
      return children_.run(run);
    }();
    pass_on(output.errors);
    // A model that cannot be read is so for every run. A later refusal is of one run's flags.
    refused_ = output.status == input_error_status && !best_;
    if (refused_) {
      return std::nullopt;
    }
    any_survived_ = any_survived_ || output.status == 0 || Children::stopped();

    Transcript transcript(output.out, flags_.solutions.value_or(flags_.all ? 0 : 1));
    comparison::Trial trial = transcript.trial;
    trial.seconds = trial.seconds > 0 ? trial.seconds : output.seconds;
    if (run.order == gecode_engine()) {
      trial.discrepancy.reset();
      trial.profile.reset();
    }
    describe(trial, transcript.found);
    if (output.status != 0 && !Children::stopped()) {
      trial.status = "error";
      std::cerr << "Warning, " << name_of_run(turn) << " ended with status " << output.status
                << '\n';
    }
    if (flags_.explain && trial.profile) {
      explanations_ += "%\n% " + name_of_run(turn) + '\n' + transcript.explanation;
    }
    study_.maximises = study_.maximises || transcript.maximises;
    if (!best_ || transcript.beats(*best_)) {
      best_ = std::move(transcript);
    }
    return trial;
  }

  std::string name_of_run(const comparison::Turn& turn) const {
    const std::string label = study_.label(turn.method);
    return "the run" + (label.empty() ? "" : " of " + label) + " with seed " +
           std::to_string(turn.seed);
  }

  /// Most warnings are the same for every run.
  void pass_on(const std::string& errors) {
    std::istringstream lines(errors);
    for (std::string line; std::getline(lines, line);) {
      if (warned_.insert(line).second) {
        std::cerr << line << '\n';
      }
    }
  }

  const Flags& flags_;
  std::vector<Flags> runs_;
  comparison::Study study_;
  comparison::PlotFile plot_;
  Children children_;
  /// Of each run. Zero is no limit.
  std::uint64_t milliseconds_ = 0;
  std::optional<Transcript> best_;
  std::string explanations_;
  std::set<std::string> warned_;
  bool refused_ = false;
  bool any_survived_ = false;
};

}  // namespace

int compare(const Flags& flags) try {
  return Session(flags).run();
} catch (const InvalidOption& error) {
  throw InputError(error.what());
}

}  // namespace postpone::flatzinc
