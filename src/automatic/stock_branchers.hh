/// \file
/// Recognises the branchers of Gecode that leave solutions out.
#pragma once

#include <gecode/kernel.hh>

namespace postpone::detail {

/// If the choice is that of `assign` on an integer or a Boolean: the implementation of its
/// variable. Otherwise null.
const void* assigned_by(const Gecode::Brancher& chooser, const Gecode::Choice& choice);

/// Whether it leaves out symmetric solutions, by LDSB.
bool breaks_symmetries(const Gecode::Brancher& brancher);
/// Whether a brancher of `home` does.
bool breaks_symmetries(const Gecode::Space& home);

}  // namespace postpone::detail
