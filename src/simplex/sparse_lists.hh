/// \file
/// The rows or the columns of a sparse matrix, in one block of memory.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "simplex/slice.hh"

namespace postpone::simplex {

/// Unlike assign(), this compiles to memset, which is several times faster.
inline void set_to_zeros(std::vector<double>& dense, std::size_t size) {
  dense.resize(size);
  std::fill(dense.begin(), dense.end(), 0.0);
}

struct Nonzero {
  int index;
  double value;
};

/// The entries of a dense vector that are not noise.
class Gathered {
 public:
  /// `value` gives the entry at each index. Taking no branch on it is worth the idle stores.
  template <class Value>
  void gather(int size, double noise, Value value) {
    entries_.resize(size + 1);
    Nonzero* last = entries_.data();
    for (int index = 0; index < size; ++index) {
      const double entry = value(index);
      *last = {index, entry};
      last += std::abs(entry) > noise ? 1 : 0;
    }
    size_ = last - entries_.data();
  }

  Nonzero* begin() { return entries_.data(); }
  Nonzero* end() { return entries_.data() + size_; }

 private:
  std::vector<Nonzero> entries_;
  std::size_t size_ = 0;
};

/// A list that outgrows its place moves to the end of the block, so push() ends the life of every
/// Slice.
template <class Item>
class SparseLists {
 public:
  /// Makes an empty list for each of `sizes`, with room for that many items and `spare` more.
  void reset(const std::vector<int>& sizes, int spare = 0) {
    places_.resize(sizes.size());
    int end = 0;
    for (std::size_t list = 0; list < sizes.size(); ++list) {
      places_[list] = {end, 0, sizes[list] + spare};
      end += sizes[list] + spare;
    }
    items_.resize(end);
  }

  /// Adds an empty list.
  void open() { places_.push_back({static_cast<int>(items_.size()), 0, 0}); }
  /// push() for the list that was opened last.
  void append(Item item) {
    items_.push_back(item);
    places_.back().room = ++places_.back().size;
  }

  int lists() const { return static_cast<int>(places_.size()); }
  int size(int list) const { return places_[list].size; }

  Slice<Item> operator[](int list) const {
    const Item* const first = items_.data() + places_[list].start;
    return {first, first + size(list)};
  }
  Item& at(int list, int k) { return items_[places_[list].start + k]; }

  void push(int list, Item item) {
    Place& place = places_[list];
    if (place.size == place.room) {
      const int start = static_cast<int>(items_.size());
      place.room = 2 * place.size + 4;
      items_.resize(start + place.room);
      std::copy_n(items_.begin() + place.start, place.size, items_.begin() + start);
      place.start = start;
    }
    items_[place.start + place.size++] = item;
  }

  /// The last item takes the place of item `k`.
  void erase(int list, int k) { at(list, k) = at(list, --places_[list].size); }

  /// Removes the item of that index, which must be there.
  Item take(int list, int index) {
    int k = 0;
    while (index_of(at(list, k)) != index) {
      ++k;
    }
    const Item item = at(list, k);
    erase(list, k);
    return item;
  }

  /// Makes this the transpose of `other`, with `count` lists.
  void transpose(const SparseLists& other, int count) {
    std::vector<int> sizes(count);
    for (int list = 0; list < other.lists(); ++list) {
      for (const Item& item : other[list]) {
        ++sizes[item.index];
      }
    }
    reset(sizes);
    for (int list = 0; list < other.lists(); ++list) {
      for (const Item& item : other[list]) {
        at(item.index, places_[item.index].size++) = {list, item.value};
      }
    }
  }

 private:
  struct Place {
    int start;
    int size;
    int room;
  };

  static int index_of(int item) { return item; }
  static int index_of(const Nonzero& item) { return item.index; }

  std::vector<Place> places_;
  std::vector<Item> items_;
};

/// A float holds a small integer exactly. No bound rests on a coefficient that it has rounded.
struct Coefficient {
  int index;
  float value;
};

using SparseMatrix = SparseLists<Coefficient>;

}  // namespace postpone::simplex
