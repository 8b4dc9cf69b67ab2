// postpone-pls

#include <memory>
#include <string>
#include <utility>

#include "cli/flags/values.hh"
#include "cli/program/program.hh"
#include "pls/io/read.hh"
#include "pls/program/answer.hh"
#include "pls/program/check.hh"
#include "pls/program/shuffle.hh"
#include "pls/solver/solve.hh"

namespace postpone::pls {
namespace {

enum class Reading { labels, no_labels, from_0, from_1, clues, grid };
constexpr cli::Names<Reading, 6> reading_names{
    {"labels", "no-labels", "from-0", "from-1", "clues", "grid"}};

struct SquareJob : cli::Job {
  SquareFile file;
  std::string name;
  Settings settings;
  bool lists = false;

  int size() const override { return file.square.order; }

  std::string extension() const override {
    switch (file.notation.format) {
      case Format::gomes:
        return ".pls";
      case Format::dzn:
        return ".dzn";
      case Format::essence:
        return ".param";
      default:
        return file.notation.separator == ' ' ? ".txt" : ".csv";
    }
  }

  std::unique_ptr<cli::Answer> solve(const driver::Run& run,
                                     const cli::Listener& listener) const override {
    const Isotopy shuffle(file.square.order, Random(run.seed));
    const auto as_given = [&, back = shuffle.inverse()](const Square& completion) {
      return run.shuffle ? back(completion) : completion;
    };
    Settings asked = settings;
    if (lists) {
      asked.on_completion = [&](const Square& completion) {
        return listener(SquareAnswer(file, name, settings, {{}, as_given(completion)}));
      };
    }
    Result result = pls::solve(run.shuffle ? shuffle(file.square) : file.square, run, asked);
    if (result.completion) {
      result.completion = as_given(*result.completion);
    }
    return std::make_unique<SquareAnswer>(file, name, settings, std::move(result));
  }
};

class Squares : public cli::Application {
 public:
  cli::About about() const override {
    return {"postpone-pls",
            "[flags] FILE...",
            "Completes a partial Latin square. A FILE is Gomes' .pls, MiniZinc's .dzn, Essence' "
            ".param, a\nplain grid or CSV, or a list of clues; - is standard input.",
            {"square.pls --output completed.pls --plot completed.svg",
             "--preset paper --branching label,partition --seed 1-20 --shuffle --fail-limit 10000 "
             "hard.pls",
             "--count --threads 4 --checkpoint count.state --format json grid.csv"}};
  }

  void declare(cli::Flags& flags) override {
    flags.section("Squares");
    flags.toggle("count", "Count the completions", count_);
    flags.toggle("all", "Print every completion as it is found, and count them", all_);
    flags.option("read-as", "LIST", "Force a reading: " + reading_names.all(),
                 [this](auto value) { set_reading(value); });
  }

  std::string identity() const override {
    return (all_ ? " --all" : count_ ? " --count" : "") + read_as_;
  }

  driver::Method default_method(driver::Preset preset) const override {
    return pls::default_method(preset, settings());
  }

  std::size_t most_megabytes() const override { return pls::most_megabytes; }

  std::unique_ptr<cli::Job> read(io::Source& source, const std::string& name) const override {
    auto job = std::make_unique<SquareJob>();
    job->file = read_square_file(source, reading_);
    job->name = name;
    job->settings = settings();
    job->lists = all_;
    if (const auto repeat = find_repeat(job->file.square, job->file.notation)) {
      source.warn({}, *repeat + ", so there is no completion");
    }
    return job;
  }

  cli::Record blank_figures() const override { return {{"solutions", {}}}; }
  cli::Record blank_solution() const override { return {{"square", {}}}; }

 private:
  Settings settings() const { return {count_ || all_}; }

  void set_reading(std::string_view list) {
    read_as_ = " --read-as " + std::string(list);
    for (const Reading reading : cli::parse_list(list, reading_names)) {
      if (reading <= Reading::no_labels) {
        cli::set_once(reading_.labels, reading == Reading::labels, list);
      } else if (reading <= Reading::from_1) {
        cli::set_once(reading_.first_symbol, reading == Reading::from_0 ? 0 : 1, list);
      } else {
        cli::set_once(reading_.clues, reading == Reading::clues, list);
      }
    }
  }

  bool count_ = false;
  bool all_ = false;
  ReadOptions reading_;
  /// The flag as it was given, or nothing.
  std::string read_as_;
};

}  // namespace
}  // namespace postpone::pls

int main(int argc, char** argv) {
  postpone::pls::Squares application;
  return postpone::cli::run_program(application, argc, argv);
}
