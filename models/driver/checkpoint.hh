/// \file
/// The file behind `--checkpoint`: lines of text that say whose it is, then Engine::save().
#pragma once

#include <postpone/detail/any_engine.hh>

#include "driver/root_record.hh"
#include "driver/run.hh"

namespace postpone::driver {

using AnyEngine = detail::AnyEngine<Gecode::Space>;

/// Loads the file into `engine`, if there is one. Throws InputError if it is damaged, or is from
/// another instance, other flags or another model.
void load_checkpoint(const CheckpointRequest& request, const ModelStamp& model, AnyEngine& engine);

/// Replaces the file atomically. Throws std::runtime_error if it cannot be written.
void save_checkpoint(const CheckpointRequest& request, const ModelStamp& model, AnyEngine& engine);

}  // namespace postpone::driver
