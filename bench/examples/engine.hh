/// \file
/// Takes the place of the engine in one of Gecode's examples. The variable POSTPONE_ENGINE chooses
/// what it is: `gecode`, `automatic`, or `reading` to print what is read and search nothing.
#pragma once

#include <gecode/driver.hh>
#include <gecode/int.hh>
#include <gecode/minimodel.hh>

// Two examples would draw their solutions with Qt's own headers.
#undef GECODE_HAS_QT

namespace postpone::bench {

/// It prints one line on standard error when it is destroyed.
Gecode::Search::Engine* make_engine(Gecode::Space* root, bool optimises,
                                    const Gecode::Search::Options& options);

template <class T, bool optimises>
struct Engine : Gecode::Search::Base<T> {
  Engine(T* root, const Gecode::Search::Options& options)
      : Gecode::Search::Base<T>(make_engine(root, optimises, options)) {}
  static constexpr bool best = optimises;
};

template <class T>
struct DFS : Engine<T, false> {
  using Engine<T, false>::Engine;
};

template <class T>
struct BAB : Engine<T, true> {
  using Engine<T, true>::Engine;
};

}  // namespace postpone::bench
