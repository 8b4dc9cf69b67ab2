#include "automatic/searcher.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "automatic/neighbourhoods/neighbourhoods.hh"
#include "automatic/whole_problem.hh"
#include "reading/branchers.hh"

namespace postpone::detail {
namespace {

bool watches_bound(const AutoOptions& options) { return options.progress || options.gap > 0; }

}  // namespace

Searcher::Searcher(const Shared& shared, unsigned int thread, ThreadIndex place, SpacePtr root)
    : context_(shared, thread, place, std::move(root)) {
  // Which solution stands for its symmetric ones depends on the tree, so the model's own lists
  // them.
  if (shared.goal == Goal::best || !reading::breaks_symmetries(context_.root())) {
    add_methods();
  } else if (place.index == 0) {
    methods_.push_back(make_model_search(context_));
  }
  received_ =
      static_cast<Received*>(methods_.emplace_back(std::make_unique<Received>(context_)).get());
  shares_ = Shares(methods_.size());
}

void Searcher::add_methods() {
  const ThreadIndex place = context_.place;
  const Shared& shared = context_.shared;
  const auto given = [&](Part part) { return shared.options.without.count(part) == 0; };
  const auto wanted = [&](Part part) {
    const bool is_further_tree = part == Part::restarts || part == Part::discrepancy;
    return given(part) && !(is_further_tree && context_.is_huge() && given(Part::model));
  };
  const bool starts = context_.draft().number > 0;
  if (starts) {
    methods_.push_back(make_dive_at_start(context_));
  }
  for (const PartEntry& entry : part_table()) {
    const bool is_ours = !entry.thread || *entry.thread % place.count == place.index;
    std::unique_ptr<Method> method =
        entry.make != nullptr && is_ours && wanted(entry.part) ? entry.make(context_) : nullptr;
    if (method) {
      opening_ = entry.part == Part::model ? method.get() : opening_;
      local_ = entry.part == Part::local ? method.get() : local_;
      methods_.push_back(std::move(method));
    }
  }
  if (shared.goal == Goal::best) {
    methods_.push_back(make_neighbourhood_trees(context_));
  }
  if (auto method = wanted(Part::learning) ? make_neighbourhood_learner(context_) : nullptr) {
    methods_.push_back(std::move(method));
  }
  if (opening_ != nullptr && given(Part::restarts) && context_.declared().decisions() > 0) {
    plain_dive_ = methods_.emplace_back(make_plain_dive(context_)).get();
  }
  if (starts) {
    methods_.push_back(make_dive_near_start(context_));
  }
}

Method* Searcher::starter() const {
  const auto found = std::find_if(methods_.begin(), methods_.end(), [](const auto& method) {
    return method->is_starting() && !method->tree().owns_search();
  });
  return found == methods_.end() ? nullptr : found->get();
}

bool Searcher::must_return() const {
  const Shared& shared = context_.shared;
  return shared.incumbent.waiting() || shared.incumbent.proved() || shared.incumbent.mismatch() ||
         shared.supervisor.interrupted() || shared.supervisor.paused();
}

void Searcher::inspect(const Incumbent::Found& solution) {
  for (const auto& method : methods_) {
    method->inspect(solution);
  }
}

void Searcher::run() {
  const Watchdog::Duty duty(context_.watchdog);
  if (starting()) {
    context_.refresh();
    while (starting() && !must_return()) {
      give_turn(*starter());
    }
    return;
  }
  while (!must_return()) {
    context_.refresh();
    if (context_.shared.goal == Goal::all && context_.generation() > 0) {
      follow_owner();
      return;
    }
    if (!take_turn()) {
      return;
    }
  }
}

void Searcher::follow_owner() {
  context_.set_turn(std::numeric_limits<Effort>::max());
  for (const auto& method : methods_) {
    if (!method->tree().owns_search()) {
      method->tree().end_run();
    } else if (method->weight() > 0) {
      method->step();
    }
  }
}

bool Searcher::in_opening() {
  constexpr std::uint64_t most_fails = 100;
  const PartReport& model = context_.reports().at(Part::model);
  if (opening_ != nullptr &&
      (model.solutions > 0 || model.fails >= most_fails || opening_->weight() == 0)) {
    opening_ = nullptr;
  }
  return opening_ != nullptr;
}

bool Searcher::sweeps_first() const {
  constexpr Effort sweeps = 15;
  return local_ != nullptr && context_.is_large() && context_.generation() == 0 &&
         (context_.effort() < sweeps * context_.root_size() || local_->tree().is_rebuilding()) &&
         local_->weight() > 0;
}

/// A large model needs much effort for its first dive, which other parts that clone would repeat.
double Searcher::weight_of(const Method& method) const {
  constexpr double repeated_dive = 0.25;
  const bool searching = opening_ != nullptr && context_.generation() == 0;
  if (context_.is_huge() && method.clones() && &method != plain_dive_) {
    return repeated_dive * std::min(method.weight(), 1.0);
  }
  if (&method == plain_dive_) {
    return searching ? first_dive_weight * method.weight() : 0;
  }
  return &method == opening_ ? first_dive_weight
                             : method.weight() * (searching && method.clones() ? repeated_dive : 1);
}

bool Searcher::take_turn() {
  if (received_->weight() > 0) {
    give_turn(*received_);
    return true;
  }
  const auto rebuilder = std::find_if(methods_.begin(), methods_.end(), [](const auto& method) {
    return method->tree().is_rebuilding() && method->weight() > 0;
  });
  // The model has posted LDSB during its search.
  const bool breaks_symmetries = opening_ != nullptr && opening_->weight() > 0 &&
                                 context_.shared.goal == Goal::all &&
                                 opening_->tree().guide().met_symmetry_breaking;
  if (!breaks_symmetries && sweeps_first()) {
    give_turn(*local_);
    return true;
  }
  // An easy model needs no other part.
  const Effort head_start = context_.is_huge() ? 0 : 5'000'000;
  if (breaks_symmetries ||
      (in_opening() && context_.generation() == 0 && context_.effort() < head_start)) {
    give_turn(*opening_);
    return true;
  }
  const bool has_trusted = std::any_of(methods_.begin(), methods_.end(),
                                       [](const auto& method) { return method->is_trusted(); });
  for (std::size_t k = 0; k < methods_.size(); ++k) {
    const Method& method = *methods_[k];
    const bool disturbs = has_trusted && method.clones() && !method.is_trusted();
    shares_.set_weight(k, disturbs ? 0 : weight_of(method));
  }
  // The longer nothing has gained, the less the earlier gains say.
  const double idle = context_.idleness();
  shares_.set_greed((context_.place.leans_to_proofs() ? 0.3 : 0.85) * (1 - idle) * (1 - idle));
  const std::optional<std::size_t> next =
      rebuilder != methods_.end() ? std::optional<std::size_t>(rebuilder - methods_.begin())
                                  : shares_.pick();
  if (!next) {
    return false;
  }
  const Effort effort = context_.effort();
  const double gain = context_.gain();
  give_turn(*methods_[*next]);
  shares_.record(*next, static_cast<double>(context_.effort() - effort), context_.gain() - gain);
  return true;
}

void Searcher::give_turn(Method& method) {
  constexpr Effort shortest = 5000;
  constexpr Effort longest = 1'000'000;
  const Effort end = context_.effort() + std::clamp(context_.effort() / 200, shortest, longest);
  context_.set_turn(end);
  do {
    method.step();
  } while (method.weight() > 0 && !context_.turn_over());
  // Only now, so that to watch the bound does not change the search.
  if (context_.shared.incumbent.has_risen() && watches_bound(context_.shared.options)) {
    context_.shared.supervisor.pause();
  }
}

TieProfile Searcher::profile() const {
  TieProfile all;
  for (const auto& method : methods_) {
    all += method->tree().profile();
  }
  return all;
}

}  // namespace postpone::detail
