#include "engine.hh"

#include <postpone/automatic.hh>
#include <postpone/reading.hh>

#include <chrono>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <sstream>
#include <string>

namespace postpone::bench {
namespace {

using Clock = std::chrono::steady_clock;
using Gecode::Space;

/// 0 for a model that has no `cost()`.
int cost_of(const Space& solution) {
  if (const auto* const model = dynamic_cast<const Gecode::IntMinimizeSpace*>(&solution)) {
    return model->cost().val();
  }
  const auto* const model = dynamic_cast<const Gecode::IntMaximizeSpace*>(&solution);
  return model != nullptr ? -model->cost().val() : 0;
}

/// An example has no flags for these.
AutoOptions from_environment(const Gecode::Search::Options& given) {
  AutoOptions options(given);
  if (const char* const seed = std::getenv("POSTPONE_SEED")) {
    options.seed = std::stoul(seed);
  }
  const char* const without = std::getenv("POSTPONE_WITHOUT");
  std::istringstream names(without != nullptr ? without : "");
  for (std::string name; std::getline(names, name, ',');) {
    options.without.insert(parse_part(name));
  }
  return options;
}

class Timed final : public Gecode::Search::Engine {
 public:
  Timed(Space* root, bool optimises, const Gecode::Search::Options& options, bool automatic) {
    if (automatic) {
      engine_ =
          detail::make_auto(root, optimises ? Goal::best : Goal::all, from_environment(options));
    } else {
      engine_.reset(
          (optimises ? Gecode::Search::babengine : Gecode::Search::dfsengine)(root, options));
    }
  }

  ~Timed() override {
    const std::chrono::duration<double> seconds = Clock::now() - start_;
    if (const auto* const search = dynamic_cast<const detail::AutoCore*>(engine_.get())) {
      std::cerr << search->parts();
    }
    std::cerr << "found=" << found_ << " cost=" << cost_ << " stopped=" << engine_->stopped()
              << " seconds=" << seconds.count() << '\n';
  }

  Space* next() override {
    Space* const solution = engine_->next();
    if (solution != nullptr) {
      found_ = true;
      cost_ = cost_of(*solution);
    }
    return solution;
  }

  Gecode::Search::Statistics statistics() const override { return engine_->statistics(); }
  bool stopped() const override { return engine_->stopped(); }

 private:
  Clock::time_point start_ = Clock::now();
  std::unique_ptr<Gecode::Search::Engine> engine_;
  bool found_ = false;
  int cost_ = 0;
};

}  // namespace

Gecode::Search::Engine* make_engine(Space* root, bool optimises,
                                    const Gecode::Search::Options& options) {
  const char* const chosen = std::getenv("POSTPONE_ENGINE");
  const std::string name = chosen != nullptr ? chosen : "automatic";
  if (name == "reading") {
    std::cerr << reading_of(*root);
    std::exit(0);
  }
  return new Timed(root, optimises, options, name != "gecode");
}

}  // namespace postpone::bench
