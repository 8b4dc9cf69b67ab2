/// \file
/// Consecutive items of a vector.
#pragma once

namespace postpone::simplex {

template <class T>
struct Slice {
  const T* first;
  const T* last;

  const T* begin() const { return first; }
  const T* end() const { return last; }
};

}  // namespace postpone::simplex
