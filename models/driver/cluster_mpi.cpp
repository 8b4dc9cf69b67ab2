// Cluster for the programs that link MPI.

#include <mpi.h>
#include <postpone/mpi.hh>
#include <postpone/rebranch.hh>

#include <array>
#include <optional>
#include <utility>

#include "driver/bulletin_mpi.hh"
#include "driver/cluster.hh"
#include "driver/cluster_engine.hh"

namespace postpone::driver {
namespace {

/// Whether this rank has compared models in the current run.
bool compared = false;

std::optional<MpiBulletin> bulletin;

/// Once in each run, every rank says which model it has built, if any: a time limit may strike one
/// rank before its model is ready. Returns the ranks that can search together, or MPI_COMM_NULL.
MPI_Comm compare_models(std::optional<std::uint64_t> model_hash) {
  compared = true;
  const std::array<std::uint64_t, 2> mine{model_hash ? 1U : 0U, model_hash.value_or(0)};
  std::array<std::uint64_t, 2> leader = mine;
  MPI_Bcast(leader.data(), leader.size(), MPI_UINT64_T, 0, MPI_COMM_WORLD);
  MPI_Comm searching = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, model_hash && mine == leader ? 0 : MPI_UNDEFINED, 0, &searching);
  return searching;
}

}  // namespace

Cluster::Cluster(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_MULTIPLE, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  MPI_Allreduce(MPI_IN_PLACE, &provided, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (ranks > 1 && provided == MPI_THREAD_MULTIPLE) {
    bulletin.emplace();
  }
}

Cluster::~Cluster() {
  bulletin.reset();
  MPI_Finalize();
}

void Cluster::end_run() {
  int initialised = 0;
  MPI_Initialized(&initialised);
  if (initialised != 0 && !compared) {
    compare_models(std::nullopt);
  }
  compared = false;
  if (bulletin) {
    bulletin->end_run();
  }
}

Bulletin* cluster_bulletin() {
  if (!bulletin) {
    return nullptr;
  }
  bulletin->start();
  return &*bulletin;
}

std::unique_ptr<detail::AnyEngine<Gecode::Space>> cluster_engine(
    std::unique_ptr<Gecode::Space> root, const SearchOrder& order, Goal goal,
    const AutoOptions& options, std::uint64_t model_hash) {
  MPI_Comm searching = compare_models(model_hash);
  if (searching == MPI_COMM_NULL) {
    return nullptr;
  }
  auto engine = std::make_unique<detail::AnyEngine<Gecode::Space>>(
      order == automatic_engine()
          ? detail::as_engine(detail::make_mpi_auto(root.release(), goal, options, searching))
          : detail::make_mpi_engine(root.release(), order, goal, options, searching));
  MPI_Comm_free(&searching);
  return engine;
}

bool leads_cluster() { return mpi::leads(); }

}  // namespace postpone::driver
