/// \file
/// Every engine that parse_engine() names, behind the interface of Engine.
#pragma once

#include <postpone/automatic.hh>
#include <postpone/engine.hh>

#include <memory>
#include <utility>

namespace postpone::detail {

/// Gecode's engine and the automatic search have no checkpoints, and Gecode's has no discrepancies
/// and no profile.
std::unique_ptr<EngineCore> make_any_engine(Gecode::Space* root, const SearchOrder& order,
                                            Goal goal, const AutoOptions& options);

std::unique_ptr<EngineCore> as_engine(std::unique_ptr<AutoCore> search);

template <class T>
struct AnyEngine : Engine<T> {
  explicit AnyEngine(std::unique_ptr<EngineCore> core) : Engine<T>(std::move(core)) {}
  AnyEngine(T* root, const SearchOrder& order, Goal goal, const AutoOptions& options)
      : AnyEngine(make_any_engine(root, order, goal, options)) {}
};

}  // namespace postpone::detail
