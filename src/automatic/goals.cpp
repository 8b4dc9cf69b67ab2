#include "automatic/goals.hh"

#include <algorithm>
#include <utility>

#include "automatic/inference.hh"
#include "search/solutions.hh"

namespace postpone::detail {

using Gecode::Search::Statistics;

bool GoalSearch::applies(Gecode::Space* root, Criteria criteria) {
  if (root == nullptr || criteria == nullptr || root->failed()) {
    return false;
  }
  const std::vector<Criterion> all = criteria(*root);
  const Declared& declared = Declared::in(*root);
  return !all.empty() && (declared.sign() == 0 ||
                          (declared.objective().varimp() == all.front().x.varimp() &&
                           (declared.sign() > 0) == (all.front().sense == Sense::minimize)));
}

GoalSearch::GoalSearch(Gecode::Space* root, const AutoOptions& options, Criteria criteria,
                       LearningOptions learning)
    : options_(options), criteria_(criteria), learning_(std::move(learning)) {
  stop_.answer = [this](const Statistics& own) {
    const Statistics all = others_ + own;
    caller_stops_ = options_.stop != nullptr && options_.stop->stop(all, options_);
    return caller_stops_ || (best_ && all.node >= last_node_);
  };
  SpacePtr owned(options.clone ? nullptr : root);
  if (options.clone && root->status(dropped_.statistics) != Gecode::SS_FAILED) {
    owned.reset(root->clone());
  }
  start(std::move(owned));
}

void GoalSearch::start(SpacePtr root) {
  root_ = std::move(root);
  const auto holds = [&] {
    return root_ && root_->status(dropped_.statistics) != Gecode::SS_FAILED;
  };
  // All searches must have the same decisions.
  if (holds() && learning_.reads) {
    declare_variables(*root_, Goal::best);
  }
  root_.reset(holds() ? root_.release() : nullptr);
  goals_ = root_ ? criteria_(*root_).size() : 1;
  best_.reset();
  searches_.clear();
  turn_ = 0;
  stopped_ = false;
  add_search();
}

void GoalSearch::add_search() {
  const std::size_t goal = searches_.size();
  const auto aimed_copy = [&](const Gecode::Space& space) {
    SpacePtr copy(space.clone());
    const Criterion own = criteria_(*copy).at(goal);
    Declared& declared = Declared::in(*copy);
    declared.set_objective(own.x, own.sense);
    declared.vouch_for_objective();
    return copy;
  };
  SpacePtr root = root_ ? aimed_copy(*root_) : nullptr;
  for (std::size_t earlier = 0; earlier < goal; ++earlier) {
    Gecode::dom(*root, criteria_(*root)[earlier].x, criteria_(*best_)[earlier].x.val());
  }
  AutoOptions own = options_;
  own.clone = false;
  own.stop = &stop_;
  if (best_) {
    own.start.clear();
  }
  if (options_.progress) {
    own.progress = [this, goal](Progress progress) {
      progress.goal = goal;
      progress.statistics += others_;
      progress.seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
      options_.progress(progress);
    };
  }
  searches_.push_back(
      std::make_unique<AutoSearch>(root.release(), Goal::best, own, ThreadIndex(), learning_));
  if (best_) {
    searches_.back()->constrain(*aimed_copy(*best_));
  }
}

void GoalSearch::drop_searches(std::size_t kept) {
  for (; searches_.size() > kept; searches_.pop_back()) {
    dropped_.add(*searches_.back());
  }
}

bool GoalSearch::is_settled(std::size_t goal) const {
  return goal < searches_.size() &&
         (searches_[goal]->complete() || searches_[goal]->is_within_gap());
}

/// A goal that takes long to prove must not keep the later ones at their first values. But a later
/// one loses all with each gain of an earlier one, so it gets less.
void GoalSearch::extend_turn() {
  constexpr std::uint64_t fewest_nodes = 20'000;
  std::uint64_t nodes = std::max<std::uint64_t>(statistics().node / 2, fewest_nodes);
  for (std::size_t goal = 0; goal < turn_; ++goal) {
    nodes /= is_settled(goal) ? 1 : 3;
  }
  last_node_ = statistics().node + nodes + 1;
}

bool GoalSearch::pass_turn() {
  for (std::size_t passed = 0; passed < goals_; ++passed) {
    turn_ = (turn_ + 1) % goals_;
    if (!is_settled(turn_)) {
      extend_turn();
      return true;
    }
  }
  return false;
}

Gecode::Space* GoalSearch::next() {
  stopped_ = true;  // Should the search throw.
  for (;;) {
    if (turn_ == searches_.size()) {
      add_search();
    }
    others_ = dropped_.statistics;
    for (std::size_t goal = 0; goal < searches_.size(); ++goal) {
      others_ += goal == turn_ ? Statistics() : searches_[goal]->statistics();
    }
    caller_stops_ = false;
    AutoSearch& search = *searches_[turn_];
    if (SpacePtr solution{search.next()}) {
      best_.reset(solution->clone());
      discrepancy_ = search.discrepancy();
      drop_searches(turn_ + 1);
      extend_turn();
      stopped_ = false;
      return solution.release();
    }
    const bool can_go_on = is_settled(turn_) || (search.interrupted() && !caller_stops_);
    if (!best_ || !can_go_on || !pass_turn()) {
      stopped_ = !complete();
      return nullptr;
    }
  }
}

void GoalSearch::constrain(const Gecode::Space& best) {
  if (root_ && (!best_ || beats(best, *best_))) {
    best_.reset(best.clone());
    drop_searches(0);
    turn_ = 0;
    add_search();
    extend_turn();
  }
}

void GoalSearch::reset(Gecode::Space* root) {
  dropped_ = {};
  ++options_.seed;
  start(SpacePtr(root));
}

bool GoalSearch::complete() const {
  return searches_.size() == (best_ ? goals_ : 1) &&
         std::all_of(searches_.begin(), searches_.end(),
                     [](const auto& search) { return search->complete(); });
}

Statistics GoalSearch::statistics() const {
  Statistics sum = dropped_.statistics;
  for (const auto& search : searches_) {
    sum += search->statistics();
  }
  return sum;
}

std::vector<PartReport> GoalSearch::parts() const {
  std::vector<PartReport> all = dropped_.parts;
  for (const auto& search : searches_) {
    const std::vector<PartReport> more = search->parts();
    all.insert(all.end(), more.begin(), more.end());
  }
  return merged(all);
}

TieProfile GoalSearch::profile() const {
  TieProfile all = dropped_.profile;
  for (const auto& search : searches_) {
    all += search->profile();
  }
  return all;
}

std::vector<int> GoalSearch::core() {
  others_ = dropped_.statistics;
  return searches_.front()->core();
}

}  // namespace postpone::detail
