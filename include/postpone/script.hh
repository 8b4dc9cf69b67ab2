/// \file
/// Flags for a Gecode script, so that its branchings can be compared with no edit:
///
///     postpone::ScriptOptions<SizeOptions> options("Tour");  // was SizeOptions
///     options.parse(argc, argv);
///     postpone::run_script<Tour>(options);                   // was Script::run<Tour, BAB, ...>
#pragma once

#include <postpone/compare.hh>
#include <postpone/detail/any_engine.hh>
#include <postpone/engine.hh>
#include <postpone/rebranch.hh>
#include <postpone/search.hh>

#include <gecode/driver.hh>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace postpone {

/// `Base` with six more flags. Gecode has a `-branching` and a `-search` of its own, so ours have
/// a prefix. Each of the first three takes one name, or several with commas between them.
template <class Base = Gecode::Options>
class ScriptOptions : public Base {
 public:
  /// The arguments are those of `Base`.
  template <class... Arguments>
  explicit ScriptOptions(const char* name, const Arguments&... arguments)
      : Base(name, arguments...) {
    this->add(branchings_);
    this->add(ties_);
    this->add(orders_);
    this->add(seeds_);
    this->add(plot_);
    this->add(explain_);
  }

  /// What the flags ask for, with Gecode's limits. Throws InvalidOption for a name that is wrong.
  Comparison comparison() const {
    Comparison asked;
    asked.branchings = list(branchings_, "-postpone-branching", parse_branching);
    asked.ties = list(ties_, "-postpone-ties", parse_ties);
    asked.orders = list(orders_, "-postpone-search", parse_engine);
    asked.seeds = value_of(seeds_, "-postpone-seeds", parse_seeds);
    asked.plot = plot_.value() != nullptr ? plot_.value() : "";
    asked.seconds = this->time() / 1000.0;
    asked.nodes = this->node();
    // Gecode stops once that many are exceeded.
    asked.fails = this->fail() > 0 ? this->fail() + 1 : 0;
    asked.solutions = this->solutions();
    asked.seed = this->seed();
    asked.options.threads = this->threads();
    asked.options.c_d = this->c_d();
    asked.options.a_d = this->a_d();
    return asked;
  }

  /// Whether the table is wanted even for a single run.
  bool explain() const { return explain_.value(); }

 private:
  using Flag = Gecode::Driver::StringValueOption;

  /// Empty if the flag is not given.
  template <class Read>
  static auto value_of(const Flag& flag, const char* name, const Read& read) {
    try {
      return flag.value() != nullptr ? read(flag.value()) : decltype(read(""))();
    } catch (const InvalidOption& error) {
      throw InvalidOption(std::string(name) + ": " + error.what());
    }
  }

  template <class T>
  static std::vector<T> list(const Flag& flag, const char* name, T (*read)(std::string_view)) {
    return value_of(flag, name, [read](std::string_view text) {
      std::vector<T> items;
      for (const std::string_view item : detail::items_of(text)) {
        items.push_back(read(item));
      }
      return items;
    });
  }

  Flag branchings_{"postpone-branching", branching_names().c_str()};
  Flag ties_{"postpone-ties", tie_rule_forms().c_str()};
  Flag orders_{"postpone-search", engine_names().c_str()};
  Flag seeds_{"postpone-seeds", "run each combination under each -seed, as in 1-20 or 3,5"};
  Flag plot_{"postpone-plot", "draw the runs in this SVG file"};
  Gecode::Driver::BoolOption explain_{"postpone-explain", "print the table and the tie profile"};
};

namespace detail {

/// `Script::run` builds the model and the engine itself, and passes the engine none of our options.
/// So the model carries them.
template <class Model, class ScriptOptions>
class Rebranched final : public Model {
 public:
  static constexpr Goal goal = goal_of<Model>;

  explicit Rebranched(const ScriptOptions& options) : Model(options), options_(options) {
    const Comparison asked = options.comparison();
    BranchingChange change{std::nullopt, std::nullopt, asked.seed};
    if (!asked.branchings.empty()) {
      change.branching = asked.branchings.front();
    }
    if (!asked.ties.empty()) {
      change.ties = asked.ties.front();
    }
    rebranch(*this, change);
  }

  Rebranched(Rebranched& other) : Model(other), options_(other.options_) {}
  Gecode::Space* copy() override { return new Rebranched(*this); }

  SearchOrder order() const {
    const std::vector<SearchOrder> orders = options_.comparison().orders;
    return orders.empty() ? Strategy::lds : orders.front();
  }

  AutoOptions with_seed(AutoOptions options) const {
    options.seed = options_.seed();
    return options;
  }

 private:
  const ScriptOptions& options_;
};

template <class T>
struct ScriptEngine : AnyEngine<T> {
  ScriptEngine(T* root, const Options& options)
      : AnyEngine<T>(root, root != nullptr ? root->order() : Strategy::lds, T::goal,
                     root != nullptr ? root->with_seed(options) : AutoOptions(options)) {}
  static constexpr bool best = T::goal == Goal::best;
};

}  // namespace detail

/// `Script::run` under the branching, ties and engine that the flags name, by default the model's
/// own and LDS. It is branch and bound if `Model` has a `constrain`. Where a flag has several
/// names, or with seeds, a plot or `-postpone-explain`, it is compare() instead. The model then
/// finds the seed of each run in `options.seed()`.
template <class Model, class Base>
void run_script(const ScriptOptions<Base>& options) {
  const Comparison asked = options.comparison();
  if (options.explain() || asked.branchings.size() > 1 || asked.ties.size() > 1 ||
      asked.orders.size() > 1 || !asked.seeds.empty() || !asked.plot.empty()) {
    // Gecode's options cannot be copied. Those that have been parsed are no constant object.
    auto& seeded = const_cast<ScriptOptions<Base>&>(options);
    const auto make = [&](unsigned int seed) {
      if (seed != options.seed()) {
        seeded.seed(seed);
      }
      return std::make_unique<Model>(options);
    };
    compare_seeded(make, detail::goal_of<Model>, detail::with_cost<Model>(asked));
    if (asked.seed != options.seed()) {
      seeded.seed(asked.seed);
    }
  } else {
    Gecode::Script::run<detail::Rebranched<Model, ScriptOptions<Base>>, detail::ScriptEngine,
                        ScriptOptions<Base>>(options);
  }
}

}  // namespace postpone

#ifdef GECODE_HAS_GIST

template <class T>
class Gecode::Driver::GistEngine<postpone::detail::ScriptEngine<T>>
    : public GistEngine<std::conditional_t<T::goal == postpone::Goal::best, BAB<T>, DFS<T>>> {};

#endif
