/// \file
/// A tour under local search: an array with a journal, so that any change can be taken back.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "relaxation/tours/distances.hh"

namespace postpone::relaxation::tours {

class Ring {
 public:
  explicit Ring(Tour tour) : order_(std::move(tour)), place_(order_.size()) {
    for (int i = 0; i < size(); ++i) {
      place_[order_[i]] = i;
    }
  }

  const Tour& tour() const { return order_; }
  int size() const { return static_cast<int>(order_.size()); }
  int next(int city) const { return order_[wrap(place_[city] + 1)]; }
  int previous(int city) const { return order_[wrap(place_[city] + size() - 1)]; }
  /// How many steps lead from `from` to `to`.
  int steps(int from, int to) const { return wrap(place_[to] - place_[from] + size()); }

  /// Reverses the path from `first` to `last`, or the rest of the tour if that is shorter.
  void flip(int first, int last) {
    const int count = steps(first, last) + 1;
    if (2 * count <= size()) {
      reverse(place_[first], count);
    } else {
      reverse(wrap(place_[last] + 1), size() - count);
    }
  }

  /// Cuts the tour after `a`, `b` and `c`, which it visits in that order, and exchanges two of the
  /// three paths. Any two give the same tour, and no path changes direction.
  void exchange(int a, int b, int c) {
    while (steps(c, a) < steps(a, b) || steps(c, a) < steps(b, c)) {
      a = std::exchange(b, std::exchange(c, a));
    }
    const int start = wrap(place_[a] + 1);
    const int first = steps(a, b);
    const int second = steps(b, c);
    reverse(start, first + second);
    reverse(start, second);
    reverse(wrap(start + second), first);
  }

  std::size_t mark() const { return journal_.size(); }

  void undo_to(std::size_t mark) {
    for (; journal_.size() > mark; journal_.pop_back()) {
      apply(journal_.back());
    }
  }

  /// Makes the changes so far final.
  void commit() { journal_.clear(); }

 private:
  struct Reversal {
    int start;
    int count;
  };

  int wrap(int place) const { return place < size() ? place : place - size(); }

  void reverse(int start, int count) {
    journal_.push_back({start, count});
    apply(journal_.back());
  }

  void apply(Reversal reversal) {
    const int last = size() - 1;
    int i = reversal.start;
    int j = wrap(reversal.start + reversal.count - 1);
    for (int swaps = reversal.count / 2; swaps > 0; --swaps) {
      const int a = order_[i];
      const int b = order_[j];
      order_[i] = b;
      order_[j] = a;
      place_[b] = i;
      place_[a] = j;
      i = i == last ? 0 : i + 1;
      j = j == 0 ? last : j - 1;
    }
  }

  Tour order_;
  std::vector<int> place_;
  std::vector<Reversal> journal_;
};

}  // namespace postpone::relaxation::tours
