#include "search/solutions.hh"

#include <postpone/branch.hh>

#include <algorithm>
#include <utility>

namespace postpone::detail {
bool beats(const Gecode::Space& solution, const Gecode::Space& rival) {
  const SpacePtr trial(solution.clone());
  trial->constrain(rival);
  Gecode::StatusStatistics unused;
  return trial->status(unused) != Gecode::SS_FAILED;
}

bool Solutions::constrain(Clone& clone) const {
  const auto lock = guard();
  clone.space->constrain(*best_);
  clone.generation = generation();
  return true;
}

void Solutions::make_best(const Gecode::Space& solution) {
  note_best(solution);
  best_.reset(solution.clone());
  if (bounds_.objective) {
    objective_.store(bounds_.objective(solution), std::memory_order_relaxed);
  }
  generation_.fetch_add(1, std::memory_order_release);
}

bool Solutions::accept(Clone& solved, Edge path, Delivery delivery) {
  if (delivery == Delivery::discarded && !records_next()) {
    return true;  // Counting takes no lock.
  }
  const auto lock = guard();
  if (goal_ == Goal::best) {
    if (solved.generation != generation() && !beats(*solved.space, *best_)) {
      return false;
    }
    make_best(*solved.space);
  }
  if (records_next()) {
    history_.push_back(path);
    any_.store(true, std::memory_order_relaxed);
  }
  if (delivery == Delivery::queued) {
    queue_.emplace_back(std::move(solved.space), std::move(path));
    waiting_.store(waiting() + 1, std::memory_order_relaxed);
  }
  return true;
}

void Solutions::impose(const Gecode::Space& solution) {
  if (best_ && beats(*best_, solution)) {
    return;
  }
  make_best(solution);
  queue_.clear();
  waiting_.store(0, std::memory_order_relaxed);
}

std::optional<Solution> Solutions::dequeue() {
  const auto lock = guard();
  if (queue_.empty()) {
    return std::nullopt;
  }
  Solution solution = std::move(queue_.front());
  queue_.pop_front();
  waiting_.store(waiting() - 1, std::memory_order_relaxed);
  return solution;
}

}  // namespace postpone::detail
