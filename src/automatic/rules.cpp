#include "automatic/rules.hh"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "automatic/engine.hh"
#include "automatic/inference.hh"
#include "automatic/rule_brancher.hh"
#include "learning/lookahead.hh"
#include "search/stop_function.hh"

namespace postpone::detail {

using namespace learning;
using Gecode::Search::Statistics;

/// One learner for all tests, with the rules as assumptions. Its formula may be a relaxation, so
/// only its refutations count.
class Rules::Refuter {
 public:
  explicit Refuter(const Gecode::Space& root) {
    const SpacePtr space(root.clone());
    const Gecode::BoolVarArgs rules = take_rules(*space);
    Declared& declared = Declared::in(*space);
    declared.add_auxiliaries(*space, {rules.begin(), rules.end()}, Source::propagators);
    formula_ = read_model(*space, Goal::all);
    std::unordered_map<Variable, int, Variable::Hash> positions;
    for (int position = 0; position < declared.size(); ++position) {
      positions.emplace(declared[position], position);
    }
    for (const Gecode::BoolVar& rule : rules) {
      positions_.push_back(positions.at(Variable(rule)));
    }
    learner_.emplace(*formula_, declared.decisions());
  }

  /// Whether it finds that they clash, and then keeps those that are to blame. Else `start` may get
  /// values that are worth a try. It asks `stops` as it goes.
  template <class Stops>
  bool refutes(std::vector<int>& rules, std::vector<int>& start, Stops stops) try {
    while (patience_ > 0 && !learner_->translated()) {
      if (!learner_->translate(steps_at_once) && stops()) {
        return false;
      }
    }
    return patience_ > 0 && search(rules, start, stops);
  } catch (const TooLarge&) {
    patience_ = 0;
    return false;
  } catch (const std::out_of_range&) {
    patience_ = 0;
    return false;
  }

 private:
  static constexpr std::uint64_t steps_at_once = 20'000;

  Literal literal_of(int rule) { return learner_->is_at_least(positions_[rule], 1); }

  template <class Stops>
  bool search(std::vector<int>& rules, std::vector<int>& start, Stops stops) {
    Solver& solver = learner_->solver();
    selector_ = selector_ ? solver.renew(*selector_) : solver.new_selector();
    Literals literals;
    std::transform(rules.begin(), rules.end(), std::back_inserter(literals),
                   [&](int rule) { return literal_of(rule); });
    solver.assume(Assumptions{*selector_, literals, /*exact=*/true});
    Solver::End end = Solver::End::paused;
    for (int turn = 0; turn < patience_ && end == Solver::End::paused && !stops(); ++turn) {
      end = solver.search(steps_at_once);
    }
    patience_ = end == Solver::End::overgrown ? 0
                : end == Solver::End::paused  ? (patience_ + 1) / 2
                                              : patience_;
    const auto broken = std::find_if(literals.begin(), literals.end(), [&](Literal any) {
      return learner_->trail().holds_at_root(~any);
    });
    if (end != Solver::End::exhausted && end != Solver::End::refuted && broken == literals.end()) {
      for (std::size_t k = 0; end == Solver::End::solution && k < learner_->decisions().size();
           ++k) {
        start.push_back(learner_->value(static_cast<int>(k)));
      }
      return false;
    }
    const Literals core = end == Solver::End::exhausted ? Literals()
                          : broken != literals.end()    ? Literals{*broken}
                                                        : shrink(*learner_, solver.core().literals);
    const auto is_innocent = [&](int rule) {
      return std::find(core.begin(), core.end(), literal_of(rule)) == core.end();
    };
    rules.erase(std::remove_if(rules.begin(), rules.end(), is_innocent), rules.end());
    return true;
  }

  std::shared_ptr<const Formula> formula_;
  std::optional<Learner> learner_;
  /// By rule, among the declared variables.
  std::vector<int> positions_;
  std::optional<Literal> selector_;
  /// The turns that a test gets. It falls with each that they do not decide.
  int patience_ = 1000;
};

std::unique_ptr<Rules> Rules::of(const Gecode::Space& root) {
  return rules_in(root).size() > 0 ? std::make_unique<Rules>(SpacePtr(root.clone())) : nullptr;
}

void Rules::enforce(Gecode::Space& space) {
  if (const Gecode::BoolVarArgs rules = take_rules(space); rules.size() > 0) {
    Gecode::rel(space, rules, Gecode::IRT_EQ, 1);
  }
}

Rules::Rules(SpacePtr root) : root_(std::move(root)), open_(rules_in(*root_).size()) {
  std::iota(open_.begin(), open_.end(), 0);
}

Rules::~Rules() = default;

Rules::Verdict Rules::test(std::vector<int>& rules, const AutoOptions& options) {
  AutoOptions own = options;
  own.start.clear();
  if (refuter_->refutes(rules, own.start, [&] { return options.stop->stop({}, options); })) {
    return Verdict::clash;
  }
  SpacePtr space(root_->clone());
  const Gecode::BoolVarArgs all = take_rules(*space);
  for (const int rule : rules) {
    Gecode::rel(*space, all[rule], Gecode::IRT_EQ, 1);
  }
  AutoSearch search(space.release(), Goal::all, own);
  const SpacePtr solution(search.next());
  statistics_ += search.statistics();
  return solution ? Verdict::solution : search.complete() ? Verdict::clash : Verdict::unknown;
}

// The batch that is left out doubles while the rest clash, and halves when they do not.
void Rules::shrink_core(const AutoOptions& options, const Statistics& earlier) {
  StopFunction stop;
  stop.answer = [&](const Statistics& own) {
    return options.stop != nullptr &&
           options.stop->stop(Statistics(earlier) + statistics_ + own, options);
  };
  AutoOptions own{Options(options)};
  own.clone = false;
  own.stop = &stop;
  own.progress = nullptr;
  own.seed = options.seed;
  // The head start of the model's own search would be paid for each test.
  own.without = {Part::model, Part::discrepancy};
  if (!refuter_ && !open_.empty()) {
    refuter_ = std::make_unique<Refuter>(*root_);
    std::vector<int> unused;
    refuter_->refutes(open_, unused, [&] { return stop.answer({}); });
    batch_ = 1;
  }
  while (!open_.empty() && !stop.answer({})) {
    batch_ = std::min(batch_, open_.size());
    std::vector<int> rest(open_.begin(), open_.end() - static_cast<std::ptrdiff_t>(batch_));
    rest.insert(rest.end(), needed_.begin(), needed_.end());
    const Verdict verdict = test(rest, own);
    if (verdict == Verdict::unknown) {
      return;
    }
    if (verdict == Verdict::clash) {
      const auto is_needed = [&](int rule) {
        return std::count(needed_.begin(), needed_.end(), rule) > 0;
      };
      rest.erase(std::remove_if(rest.begin(), rest.end(), is_needed), rest.end());
      open_ = std::move(rest);
      batch_ *= 2;
    } else if (batch_ > 1) {
      batch_ /= 2;
    } else {
      needed_.push_back(open_.back());
      open_.pop_back();
    }
  }
}

std::vector<int> Rules::core() const {
  std::vector<int> all = needed_;
  all.insert(all.end(), open_.begin(), open_.end());
  std::sort(all.begin(), all.end());
  return all;
}

}  // namespace postpone::detail
