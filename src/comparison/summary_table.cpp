// The tables of many runs: each method's quartiles, and each method against the first.

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <ostream>
#include <tuple>

#include "comparison/sections.hh"
#include "comparison/table.hh"
#include "formatting.hh"

namespace postpone::comparison {
namespace {

using formatting::fixed;

constexpr double no_solution = std::numeric_limits<double>::infinity();

/// The instances that one block of rows is about.
struct Sample {
  std::string name;
  std::vector<const Instance*> instances;
};

std::vector<Sample> samples_of(const Study& study) {
  std::vector<Sample> samples;
  Sample all{"all", {}};
  for (const Instance& instance : study.instances) {
    all.instances.push_back(&instance);
    if (study.seeds.size() > 1) {
      samples.push_back({instance.name, {&instance}});
    }
  }
  if (all.instances.size() > 1) {
    samples.push_back(all);
  }
  return samples;
}

std::vector<const Trial*> trials_of(const Sample& sample, std::size_t method) {
  std::vector<const Trial*> trials;
  for (const Instance* instance : sample.instances) {
    for (const Trial& trial : instance->trials[method]) {
      trials.push_back(&trial);
    }
  }
  return trials;
}

/// With no zeros at the end of its decimals.
std::string shortly(double value) {
  constexpr double digits = 1e12;
  const double scale = std::pow(10, std::ceil(std::log10(std::abs(value) + 1)));
  return formatting::spell_length(
      value == std::floor(value) ? value : std::round(value / scale * digits) / (digits / scale));
}

/// Three significant digits.
std::string roughly(double ratio) {
  constexpr double least = 1e-9;
  constexpr double most = 1e9;
  if (ratio < least || ratio > most) {
    return ratio < least ? "0" : "inf";
  }
  return fixed(ratio, std::max(0, 2 - static_cast<int>(std::floor(std::log10(ratio * 1.0005)))));
}

class Summary {
 public:
  explicit Summary(const Study& study)
      : study_(study), samples_(samples_of(study)), named_(!study.instances.front().name.empty()) {
    for (std::size_t method = 0; method < study.methods.size(); ++method) {
      for (const Trial* trial : trials_of(samples_.back(), method)) {
        has_objective_ = has_objective_ || trial->objective;
        cut_short_ = cut_short_ || !trial->finished;
      }
    }
  }

  void print(std::ostream& out) const {
    out << quartiles();
    const Table against = contrasts();
    if (!against.rows.empty()) {
      out << '\n' << against << '\n';
      out << "Each run is paired with that of " << study_.label(0)
          << ". A ratio is the geometric mean of its effort over\n"
          << "the other's, with 1 added to the fails of both. The interval is Student's, over the "
          << draws() << ".\n";
    }
    if (cut_short_) {
      out << (against.rows.empty() ? "\n" : "")
          << "A figure after > or < is a bound, since it includes runs that were cut short. One in "
             "brackets\ncould have moved either way.\n";
    }
  }

 private:
  const char* draws() const {
    if (study_.seeds.size() == 1) {
      return "instances";
    }
    return samples_.size() == 1           ? "seeds"
           : draws_seeds(samples_.back()) ? "seeds,\nso it says nothing of other instances"
                                          : "seeds,\nand in the rows of all over the instances";
  }

  /// Lower is better.
  double cost_of(const Trial& trial) const {
    return trial.objective ? (study_.maximises ? -1 : 1) * *trial.objective : no_solution;
  }

  Table start_table() const {
    Table table;
    if (named_) {
      table.columns.push_back({"instance", "", true});
    }
    if (study_.methods.size() > 1) {
      table.columns.push_back({"method", "", true});
    }
    return table;
  }

  Table::Row& start_row(Table& table, const Sample& sample, std::size_t method) const {
    Table::Row& row = table.rows.emplace_back();
    if (named_) {
      row.push_back(sample.name);
    }
    if (study_.methods.size() > 1) {
      row.push_back(study_.label(method));
    }
    return row;
  }

  Table quartiles() const {
    constexpr std::array<double, 3> shares{0.25, 0.5, 0.75};
    // Objectives of different instances have no common median.
    const bool objectives = has_objective_ && study_.seeds.size() > 1;
    Table table = start_table();
    table.columns.push_back({"finished"});
    for (const std::string& group : {std::string("fails"), {"seconds"}, study_.objective_name}) {
      if (objectives || group != study_.objective_name) {
        table.columns.insert(table.columns.end(),
                             {{"q1", group}, {"median", group}, {"q3", group}});
      }
    }
    for (const Sample& sample : samples_) {
      for (std::size_t method = 0; method < study_.methods.size(); ++method) {
        std::vector<Effort> fails;
        std::vector<Effort> seconds;
        std::vector<Effort> costs;
        std::size_t finished = 0;
        for (const Trial* trial : trials_of(sample, method)) {
          fails.push_back({static_cast<double>(trial->fails), !trial->finished});
          seconds.push_back({trial->seconds, !trial->finished});
          costs.push_back({cost_of(*trial)});
          finished += trial->finished ? 1 : 0;
        }
        if (fails.empty()) {
          continue;
        }
        Table::Row& row = start_row(table, sample, method);
        row.push_back(std::to_string(finished) + " of " + std::to_string(fails.size()));
        for (const double share : shares) {
          const Figure figure = quantile(fails, share);
          row.push_back(marked(shortly(figure.value), figure.certainty));
        }
        for (const double share : shares) {
          const Figure figure = quantile(seconds, share);
          row.push_back(marked(fixed(figure.value, 3), figure.certainty));
        }
        for (std::size_t k = 0; objectives && k < shares.size(); ++k) {
          const double cost = quantile(costs, study_.maximises ? 1 - shares[k] : shares[k]).value;
          row.push_back(sample.instances.size() > 1 ? ""
                        : cost == no_solution       ? "-"
                                                    : shortly(study_.maximises ? -cost : cost));
        }
      }
    }
    return table;
  }

  /// Runs on one instance are alike, and so are those under one seed. So a draw is all pairs of a
  /// seed, or all of an instance: whichever gives more draws, if the seeds are whole.
  bool draws_seeds(const Sample& sample) const {
    const auto whole = [&](const Instance* instance) {
      return instance->trials.back().size() == study_.seeds.size();
    };
    return sample.instances.size() == 1 ||
           (study_.seeds.size() > sample.instances.size() &&
            std::all_of(sample.instances.begin(), sample.instances.end(), whole));
  }

  template <class EffortOf>
  std::vector<std::vector<Pair>> pairs_of(const Sample& sample, std::size_t method,
                                          const EffortOf& effort) const {
    const bool by_seed = draws_seeds(sample);
    std::vector<std::vector<Pair>> draws;
    for (const Instance* instance : sample.instances) {
      const std::vector<Trial>& ours = instance->trials[method];
      for (std::size_t k = 0; k < ours.size(); ++k) {
        if (by_seed ? k == draws.size() : k == 0) {
          draws.emplace_back();
        }
        (by_seed ? draws[k] : draws.back())
            .push_back({effort(ours[k]), effort(instance->trials.front()[k])});
      }
    }
    return draws;
  }

  static void add_contrast(Table::Row& row, const std::vector<std::vector<Pair>>& draws) {
    const auto none_finished = [](const std::vector<Pair>& draw) {
      return std::all_of(draw.begin(), draw.end(), [](const Pair& pair) {
        return pair.ours.cut_short && pair.theirs.cut_short;
      });
    };
    if (std::all_of(draws.begin(), draws.end(), none_finished)) {
      row.insert(row.end(), 4, "-");
      return;
    }
    const Contrast found = contrast(draws);
    const Certainty certainty = found.ratio.certainty;
    row.insert(row.end(), {std::to_string(found.wins), std::to_string(found.losses),
                           marked(roughly(found.ratio.value), certainty), "-"});
    // Longer runs would move the mean one way, but the spread either way.
    if (found.interval) {
      row.back() = marked(roughly(found.interval->first) + " to " + roughly(found.interval->second),
                          certainty == Certainty::exact ? certainty : Certainty::open);
    }
  }

  /// The better objective wins, and of equal ones that of a run that finished.
  void add_answers(Table::Row& row, const Sample& sample, std::size_t method) const {
    std::size_t wins = 0;
    std::size_t losses = 0;
    const auto answer = [&](const Trial& trial) { return Effort{cost_of(trial), !trial.finished}; };
    for (const std::vector<Pair>& draw : pairs_of(sample, method, answer)) {
      for (const auto& [ours, theirs] : draw) {
        const auto our = std::tie(ours.value, ours.cut_short);
        const auto their = std::tie(theirs.value, theirs.cut_short);
        wins += our < their ? 1 : 0;
        losses += their < our ? 1 : 0;
      }
    }
    row.insert(row.end(), {std::to_string(wins), std::to_string(losses)});
  }

  Table contrasts() const {
    const bool answers = has_objective_ && cut_short_;
    Table table = start_table();
    table.columns.push_back({"pairs"});
    for (const char* group : {"fails", "seconds"}) {
      table.columns.insert(
          table.columns.end(),
          {{"wins", group}, {"losses", group}, {"ratio", group}, {"95% interval", group}});
    }
    if (answers) {
      table.columns.insert(table.columns.end(),
                           {{"wins", study_.objective_name}, {"losses", study_.objective_name}});
    }
    const auto fails = [](const Trial& trial) {
      return Effort{static_cast<double>(trial.fails) + 1, !trial.finished};
    };
    const auto seconds = [](const Trial& trial) {
      constexpr double tick = 1e-6;
      return Effort{std::max(trial.seconds, tick), !trial.finished};
    };
    for (const Sample& sample : samples_) {
      for (std::size_t method = 1; method < study_.methods.size(); ++method) {
        if (const std::size_t pairs = trials_of(sample, method).size(); pairs > 0) {
          Table::Row& row = start_row(table, sample, method);
          row.push_back(std::to_string(pairs));
          add_contrast(row, pairs_of(sample, method, fails));
          add_contrast(row, pairs_of(sample, method, seconds));
          if (answers) {
            add_answers(row, sample, method);
          }
        }
      }
    }
    return table;
  }

  const Study& study_;
  std::vector<Sample> samples_;
  bool named_;
  bool has_objective_ = false;
  bool cut_short_ = false;
};

}  // namespace

void print_summary(const Study& study, std::ostream& out) { Summary(study).print(out); }

}  // namespace postpone::comparison
