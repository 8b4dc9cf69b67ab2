#include "learning/activity.hh"

namespace postpone::learning {

void Activity::bump(Literal literal) {
  Buckets& buckets = buckets_[variable_of(literal.view)];
  if (buckets.empty()) {
    buckets = Buckets(trail_, literal.positive().view, static_cast<int>(atoms_.size()));
    atoms_.resize(buckets.end());
  }
  const int atom = buckets.place_of(literal.positive().bound);
  atoms_[atom].score += increment_;
  atoms_[atom].literal = literal.positive();
  if (atoms_[atom].position < 0) {
    insert(atom);
  } else {
    sift_up(atom);
  }
}

void Activity::decay(double kept) {
  constexpr double huge = 1e100;
  increment_ /= kept;
  if (increment_ > huge) {
    for (Atom& atom : atoms_) {
      atom.score /= huge;
    }
    increment_ /= huge;
  }
}

std::optional<Literal> Activity::most_active() {
  for (; !heap_.empty(); remove_top()) {
    const Literal literal = atoms_[heap_.front()].literal;
    if (!trail_.holds(literal) && !trail_.fails(literal)) {
      return literal;
    }
    if (trail_.level() > 0) {
      removed_.emplace_back(heap_.front(), trail_.level());
    }
  }
  return std::nullopt;
}

void Activity::backtrack(int level) {
  for (; !removed_.empty() && removed_.back().second > level; removed_.pop_back()) {
    if (atoms_[removed_.back().first].position < 0) {
      insert(removed_.back().first);
    }
  }
}

void Activity::insert(int atom) {
  atoms_[atom].position = static_cast<int>(heap_.size());
  heap_.push_back(atom);
  sift_up(atom);
}

void Activity::sift_up(int atom) {
  int position = atoms_[atom].position;
  while (position > 0 && atoms_[heap_[(position - 1) / 2]].score < atoms_[atom].score) {
    place(heap_[(position - 1) / 2], position);
    position = (position - 1) / 2;
  }
  place(atom, position);
}

void Activity::remove_top() {
  atoms_[heap_.front()].position = -1;
  const int last = heap_.back();
  heap_.pop_back();
  const auto size = static_cast<int>(heap_.size());
  if (size == 0) {
    return;
  }
  int position = 0;
  for (int child = 1; child < size; child = 2 * position + 1) {
    if (child + 1 < size && atoms_[heap_[child + 1]].score > atoms_[heap_[child]].score) {
      ++child;
    }
    if (atoms_[heap_[child]].score <= atoms_[last].score) {
      break;
    }
    place(heap_[child], position);
    position = child;
  }
  place(last, position);
}

}  // namespace postpone::learning
