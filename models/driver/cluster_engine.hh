/// \file
/// The engine of an `--mpi` run.
#pragma once

#include <postpone/detail/any_engine.hh>

#include <cstdint>
#include <memory>

namespace postpone::driver {

/// An engine across the ranks whose `model_hash` is that of rank 0. Null on any other rank, and on
/// all ranks if rank 0 ends its run without a search.
std::unique_ptr<detail::AnyEngine<Gecode::Space>> cluster_engine(
    std::unique_ptr<Gecode::Space> root, const SearchOrder& order, Goal goal,
    const AutoOptions& options, std::uint64_t model_hash);

/// Whether this process is rank 0.
bool leads_cluster();

}  // namespace postpone::driver
