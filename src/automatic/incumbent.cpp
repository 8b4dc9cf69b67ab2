#include "automatic/incumbent.hh"

#include <utility>

#include "search/solutions.hh"

namespace postpone::detail {

bool Incumbent::beats_best(const Gecode::Space& solution, ObjectiveCost cost) const {
  return !best_ || ((!has_objective_ || cost < valuation_.cost) &&
                    (!asks_constrain_ || beats(solution, *best_)));
}

void Incumbent::make_best(const Gecode::Space& solution, const Valuation& valuation) {
  best_.reset(solution.clone());
  valuation_ = valuation;
  generation_.fetch_add(1, std::memory_order_release);
}

std::optional<ObjectiveCost> Incumbent::offer(Found found, const void* tree) {
  const Valuation& valuation = found.valuation;
  const std::lock_guard lock(mutex_);
  ObjectiveCost gain = 0;
  if (goal_ == Goal::best) {
    if (!beats_best(*found.space, valuation.cost)) {
      return std::nullopt;
    }
    gain = !best_ ? 0 : has_objective_ ? valuation_.cost - valuation.cost : 1;
    make_best(*found.space, valuation);
  } else if (owner_ == nullptr) {
    owner_ = tree;
    valuation_ = valuation;
    generation_.store(1, std::memory_order_release);
  } else if (owner_ != tree) {
    return std::nullopt;
  }
  found.generation = generation();
  queue_.push_back(std::move(found));
  waiting_ = true;
  return gain;
}

bool Incumbent::impose(const Gecode::Space& solution, const Valuation& valuation) {
  const std::lock_guard lock(mutex_);
  if (!beats_best(solution, valuation.cost)) {
    return false;
  }
  make_best(solution, valuation);
  queue_.clear();
  waiting_ = false;
  return true;
}

std::optional<Incumbent::Found> Incumbent::dequeue() {
  const std::lock_guard lock(mutex_);
  if (queue_.empty()) {
    return std::nullopt;
  }
  Found found = std::move(queue_.front());
  queue_.pop_front();
  waiting_ = !queue_.empty();
  return found;
}

unsigned int Incumbent::read(SpacePtr& space, Valuation& valuation) const {
  const std::lock_guard lock(mutex_);
  space.reset(best_ ? best_->clone() : nullptr);
  valuation = valuation_;
  return generation();
}

Valuation Incumbent::best() const {
  const std::lock_guard lock(mutex_);
  return valuation_;
}

bool Incumbent::raise_bound(ObjectiveCost bound, Part part) {
  const std::lock_guard lock(mutex_);
  if (bound > bound_) {
    bound_ = bound;
    raised_by_ = proved() ? raised_by_ : part;
    risen_ = true;
  }
  return has_objective_ && best_ && bound_ >= valuation_.cost && !proved_.exchange(true);
}

ObjectiveCost Incumbent::bound() const {
  const std::lock_guard lock(mutex_);
  return best_ && (proved() || bound_ > valuation_.cost) ? valuation_.cost : bound_;
}

Part Incumbent::take_rise() {
  const std::lock_guard lock(mutex_);
  risen_ = false;
  return raised_by_;
}

bool Incumbent::prove(Part part, const void* tree) {
  const std::lock_guard lock(mutex_);
  const bool is_proof = (owner_ == nullptr || owner_ == tree) && !proved_.exchange(true);
  raised_by_ = is_proof ? part : raised_by_;
  return is_proof;
}

}  // namespace postpone::detail
