/// \file
/// What the ranks of an `--mpi` run tell each other beside the messages of their engine.
#pragma once

#include "relaxation/tours/work/bulletin.hh"

namespace postpone::driver {

using relaxation::tours::Bulletin;

/// Null unless there are other ranks, and MPI may be called from several threads.
Bulletin* cluster_bulletin();

}  // namespace postpone::driver
