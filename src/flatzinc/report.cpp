#include "flatzinc/report.hh"

#include <algorithm>
#include <iomanip>
#include <limits>
#include <ostream>
#include <sstream>

#include "flatzinc/comparison/transcript.hh"
#include "flatzinc/tokens.hh"

namespace postpone::flatzinc {
namespace {

template <class Value>
void print_statistic(std::ostream& out, const char* name, const Value& value) {
  out << "%%%mzn-stat: " << name << '=' << value << '\n';
}

void print_seconds(std::ostream& out, const char* name, double seconds) {
  print_statistic(out, name, std::to_string(seconds));
}

/// A better value may lie beyond the limit, where no search can go.
bool objective_at_limit(const Model& solution) {
  return solution.has_int_objective() &&
         solution.objective() == (solution.method() == Model::MIN ? Gecode::Int::Limits::min
                                                                  : Gecode::Int::Limits::max);
}

std::string found_line(const Model& solution, std::uint64_t fails) {
  std::ostringstream line;
  line << std::setprecision(std::numeric_limits<double>::max_digits10) << found_mark
       << deadline::elapsed() << ' ' << fails;
  if (solution.optimizes()) {
    line << ' ' << (solution.method() == Model::MAX) << ' ' << solution.objective();
  }
  return line.str();
}

}  // namespace

Report::Report(const Flags& flags, std::ostream& out) : flags_(flags), out_(out) {
  prepare(deadline::Hold(), {});
}

void Report::loaded(const Problem& problem, const Outcome& outcome) {
  problem_ = &problem;
  load_seconds_ = deadline::elapsed();
  prepare(deadline::Hold(), outcome);
}

bool Report::solution(const Outcome& outcome) {
  const deadline::Hold hold;
  const bool at_once =
      !outcome.last->optimizes() || flags_.all || flags_.intermediate || flags_.solutions;
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  outcome.last->write(text, problem_->printer);
  text << "----------\n";
  unprinted_ = at_once ? "" : text.str();
  // First, or a crash could say UNKNOWN after a solution.
  prepare(hold, outcome);
  if (at_once) {
    out_ << text.str() << std::flush;
  }
  if (flags_.traces) {
    out_ << found_line(*outcome.last, outcome.statistics.fail) << std::endl;
  }
  return static_cast<bool>(out_);
}

void Report::finish(const Outcome& outcome) {
  const deadline::Hold hold;
  out_ << unprinted_ << verdict(outcome);
  if (flags_.explain && flags_.traces) {
    out_ << ties_mark << outcome.profile.tied_choices << '\n';
  }
  if (flags_.explain) {
    std::stringstream lines;
    lines << outcome.profile;
    if (!outcome.parts.empty()) {
      lines << outcome.parts;
    }
    for (std::string line; std::getline(lines, line);) {
      out_ << "% " << line << '\n';
    }
  }
  if (flags_.statistics) {
    out_ << statistics(outcome);
    print_statistic(out_, "nodes", outcome.statistics.node);
    print_statistic(out_, "failures", outcome.statistics.fail);
    print_statistic(out_, "restarts", outcome.statistics.restart);
    print_statistic(out_, "propagations", outcome.statistics.propagate);
    print_statistic(out_, "peakDepth", outcome.statistics.depth);
    print_seconds(out_, "solveTime", deadline::elapsed() - load_seconds_);
    out_ << "%%%mzn-stat-end\n";
  }
  out_.flush();
  hold.set_last_words("", false);
}

void Report::prepare(const deadline::Hold& hold, const Outcome& outcome) const {
  hold.set_last_words(
      unprinted_ + verdict(outcome) + (flags_.statistics ? statistics(outcome) : ""),
      flags_.statistics);
}

std::string Report::verdict(const Outcome& outcome) const {
  std::string proof = !outcome.complete ? (outcome.last ? "" : "=====UNKNOWN=====\n")
                      : outcome.last    ? "==========\n"
                                        : "=====UNSATISFIABLE=====\n";
  if (outcome.complete && outcome.core) {
    proof += core_lines(*outcome.core);
  }
  if (outcome.beyond == Reach::Beyond::declared) {
    return "% No proof: the model's integers may exceed Gecode's limits, " + int_limits() + ".\n" +
           proof;
  }
  if (outcome.beyond == Reach::Beyond::unbounded) {
    return "% An integer variable has no bounds, and was searched within " + int_limits() + ".\n" +
           (outcome.last && objective_at_limit(*outcome.last) ? "" : proof);
  }
  return proof;
}

std::string Report::core_lines(const Core& core) const {
  const std::vector<Rule>& rules = problem_->root->description().rules;
  std::string text;
  for (const bool named : {false, true}) {
    std::vector<int> numbers;
    for (const int place : core.rules) {
      if (rules[place].is_named == named) {
        numbers.push_back(rules[place].number);
      }
    }
    std::sort(numbers.begin(), numbers.end());
    std::string list;
    for (const int number : numbers) {
      list += (list.empty() ? "" : ", ") +
              (named ? problem_->assumed.at(number) : std::to_string(number));
    }
    if (std::any_of(rules.begin(), rules.end(),
                    [&](const Rule& any) { return any.is_named == named; })) {
      text += named ? "%%%mzn-core: [" + list + "]\n"
                    : "% core:" + (list.empty() ? "" : " " + list) + "\n";
    }
  }
  return text + (core.rules.empty() ? "% The model has no solution even without its rules.\n"
                 : core.is_minimal
                     ? ""
                     : "% The core may not be minimal: a limit has ended its search.\n");
}

/// Those that change only with a solution.
std::string Report::statistics(const Outcome& outcome) const {
  std::ostringstream out;
  out << std::setprecision(std::numeric_limits<double>::digits10);
  print_statistic(out, "solutions", outcome.solutions);
  if (outcome.last) {
    print_statistic(out, "discrepancy", outcome.discrepancy);
  }
  const bool optimized = outcome.last && outcome.last->optimizes();
  if (optimized) {
    print_statistic(out, "objective", outcome.last->objective());
  }
  if (optimized && outcome.complete) {
    print_statistic(out, "objectiveBound", outcome.last->objective());
  } else if (outcome.bound && !outcome.complete && !problem_->cuts_off_values()) {
    print_statistic(out, "objectiveBound", *outcome.bound);
  }
  if (problem_ != nullptr) {
    print_statistic(out, "variables", problem_->variables);
    print_statistic(out, "propagators", problem_->propagators);
    if (flags_.automatic()) {
      print_statistic(out, "costConstraints", problem_->cost_constraints);
    }
    print_seconds(out, "initTime", load_seconds_);
  }
  return out.str();
}

}  // namespace postpone::flatzinc
