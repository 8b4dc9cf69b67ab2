#include "solve.hh"

#include <postpone/engine.hh>
#include <postpone/thread_regions.hh>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <limits>
#include <memory>
#include <sstream>
#include <string>
#include <utility>

#include "branchers.hh"
#include "constraints.hh"
#include "error.hh"

namespace postpone::flatzinc {
namespace {

namespace FlatZinc = Gecode::FlatZinc;
using Gecode::Search::Statistics;

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

/// Stops a search at a signal, at the limit of time or nodes, or for a restart.
class Limits : public Gecode::Search::Stop {
 public:
  Limits(const std::atomic<bool>& interrupted, std::uint64_t milliseconds)
      : interrupted_(interrupted), seconds_(static_cast<double>(milliseconds) / 1000) {}

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  bool expired() const { return interrupted_ || (seconds_ > 0 && elapsed() >= seconds_); }

  /// What the next engine may use.
  void allow(std::uint64_t nodes, std::uint64_t fails) {
    nodes_ = nodes;
    fails_ = fails;
  }

  bool stop(const Statistics& statistics, const Gecode::Search::Options& /*options*/) override {
    return statistics.node >= nodes_ || statistics.fail > fails_ || expired();
  }

 private:
  using Clock = std::chrono::steady_clock;
  const std::atomic<bool>& interrupted_;
  Clock::time_point start_ = Clock::now();
  double seconds_;
  std::uint64_t nodes_ = unlimited;
  std::uint64_t fails_ = unlimited;
};

void parse(const std::string& path, Model& model, FlatZinc::Printer& printer,
           std::ostream& warnings) {
  std::ifstream file;
  if (path != "-") {
    file.open(path);
    if (!file || std::filesystem::is_directory(path)) {
      throw InputError("cannot read " + path);
    }
  }
  std::ostringstream messages;
  if (FlatZinc::parse(path == "-" ? std::cin : file, printer, messages, &model) == nullptr) {
    const std::string text = messages.str();
    throw InputError(path + ": " + text.substr(0, text.find('\n')));
  }
  warnings << messages.str();
}

class Solver {
 public:
  Solver(const Flags& flags, const std::atomic<bool>& interrupted, std::ostream& out)
      : flags_(flags), limits_(interrupted, flags.milliseconds), out_(out) {}

  void load(std::ostream& warnings) {
    register_constraints();
    parse(flags_.file, *root_, printer_, warnings);
    root_->step = flags_.float_step;
    const std::uint64_t asked = flags_.solutions.value_or(flags_.all || optimizing() ? 0 : 1);
    wanted_ = asked == 0 ? unlimited : asked;
    if (root_->status(statistics_) != Gecode::SS_FAILED) {
      plan_ = post_branchers(*root_, printer_, flags_, enumerating(), warnings);
      root_->shrinkArrays(printer_);
    }
    load_seconds_ = limits_.elapsed();
  }

  void search() {
    while (search_until_restart()) {
      ++statistics_.restart;
      ++*plan_.restarts;
      if (last_) {
        root_->constrain(*last_);
      }
    }
  }

  void report() const {
    if (last_ && !prints_each()) {
      print(*last_);
    }
    if (complete_) {
      out_ << (last_ ? "==========\n" : "=====UNSATISFIABLE=====\n");
    } else if (!last_) {
      out_ << "=====UNKNOWN=====\n";
    }
    if (flags_.explain) {
      print_profile();
    }
    if (flags_.statistics) {
      print_statistics();
    }
  }

 private:
  bool optimizing() const { return root_->method() != Model::SAT; }
  bool enumerating() const { return !optimizing() && wanted_ > 1; }
  bool prints_each() const {
    return !optimizing() || flags_.all || flags_.intermediate || flags_.solutions.has_value();
  }

  std::uint64_t nodes_left() const {
    return flags_.nodes == 0
               ? unlimited
               : flags_.nodes - std::min<std::uint64_t>(flags_.nodes, statistics_.node);
  }

  /// Returns whether a restart is due.
  bool search_until_restart() {
    limits_.allow(nodes_left(), plan_.restarts ? (*plan_.restarts)() : unlimited);
    Options options;
    options.threads = flags_.threads;
    options.stop = &limits_;
    options.discrepancy_limit = flags_.discrepancy_limit;
    options.profile = flags_.explain;
    Engine<Model> engine(root_.get(),
                         flags_.strategy.value_or(plan_.ranked ? Strategy::lds : Strategy::dfs),
                         optimizing() ? Goal::best : Goal::all, options);
    bool exhausted = false;
    while (!exhausted && solutions_ < wanted_ && !undecided_ && out_) {
      std::unique_ptr<Model> solution(engine.next());
      exhausted = solution == nullptr;
      if (solution && (!enumerating() || extends(*solution))) {
        accept(std::move(solution), engine.discrepancy());
      }
    }
    statistics_ += engine.statistics();
    if (flags_.explain) {
      profile_ += engine.profile();
    }
    complete_ = exhausted && engine.complete();
    return exhausted && plan_.restarts && engine.resumable() && !limits_.expired() &&
           nodes_left() > 0;
  }

  /// Whether the auxiliary variables can be assigned too. One way to do so is enough.
  bool extends(Model& candidate) {
    if (!has_open_auxiliaries(candidate)) {
      return true;
    }
    branch_on_auxiliaries(candidate);
    Gecode::Search::Options options;
    options.stop = &limits_;
    Gecode::DFS<Model> engine(&candidate, options);
    const std::unique_ptr<Model> witness(engine.next());
    statistics_ += engine.statistics();
    undecided_ = !witness && engine.stopped();
    return witness != nullptr;
  }

  void accept(std::unique_ptr<Model> solution, std::uint64_t discrepancy) {
    ++solutions_;
    discrepancy_ = discrepancy;
    last_ = std::move(solution);
    if (prints_each()) {
      print(*last_);
    }
  }

  void print(const Model& solution) const {
    solution.print(out_, printer_);
    out_ << "----------" << std::endl;
  }

  void print_profile() const {
    std::stringstream lines;
    lines << profile_;
    for (std::string line; std::getline(lines, line);) {
      out_ << "% " << line << '\n';
    }
  }

  void print_statistics() const {
    const auto print = [&](const char* name, auto value) {
      out_ << "%%%mzn-stat: " << name << '=' << value << '\n';
    };
    print("solutions", solutions_);
    print("nodes", statistics_.node);
    print("failures", statistics_.fail);
    print("restarts", statistics_.restart);
    print("propagations", statistics_.propagate);
    print("peakDepth", statistics_.depth);
    if (last_) {
      print("discrepancy", discrepancy_);
    }
    if (last_ && optimizing() && last_->optVarIsInt()) {
      print("objective", last_->iv[last_->optVar()].val());
    } else if (last_ && optimizing()) {
      out_ << std::setprecision(std::numeric_limits<double>::digits10);
      print("objective", last_->fv[last_->optVar()].med());
    }
    out_ << std::fixed << std::setprecision(6);
    print("initTime", load_seconds_);
    print("solveTime", limits_.elapsed() - load_seconds_);
    out_ << "%%%mzn-stat-end\n";
  }

  const Flags& flags_;
  Limits limits_;
  std::ostream& out_;

  FlatZinc::Printer printer_;
  std::unique_ptr<Model> root_ = std::make_unique<Model>();
  SearchPlan plan_;
  std::uint64_t wanted_ = 1;
  double load_seconds_ = 0;

  std::unique_ptr<Model> last_;
  std::uint64_t solutions_ = 0;
  std::uint64_t discrepancy_ = 0;
  /// A limit cut extends() short, so the engine's view of what is complete no longer holds.
  bool undecided_ = false;
  bool complete_ = false;
  Statistics statistics_;
  TieProfile profile_;
};

}  // namespace

void solve(const Flags& flags, const std::atomic<bool>& interrupted, std::ostream& out,
           std::ostream& warnings) {
  Solver solver(flags, interrupted, out);
  try {
    solver.load(warnings);
  } catch (const FlatZinc::Error& error) {
    throw InputError(error.toString());
  } catch (const FlatZinc::AST::TypeError& error) {
    throw InputError("type error in the model: " + error.what());
  }
  solver.search();
  solver.report();
}

}  // namespace postpone::flatzinc
