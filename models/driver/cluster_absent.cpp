// Cluster for the programs that do not link MPI: it starts their twins in their place.

#include <unistd.h>

#include <filesystem>
#include <string>
#include <system_error>

#include "driver/bulletin.hh"
#include "driver/cluster.hh"
#include "driver/cluster_engine.hh"
#include "io/error.hh"

namespace postpone::driver {

Cluster::Cluster(int /*argc*/, char** argv) {
  std::error_code unknown;
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", unknown);
  const std::string twin = (unknown ? std::string(argv[0]) : self.string()) + "-mpi";
  execvp(twin.c_str(), argv);
  throw io::InputError("--mpi needs " + twin + ", which is built only where MPI is installed");
}

Cluster::~Cluster() = default;

void Cluster::end_run() {}

std::unique_ptr<detail::AnyEngine<Gecode::Space>> cluster_engine(
    std::unique_ptr<Gecode::Space> /*root*/, const SearchOrder& /*order*/, Goal /*goal*/,
    const AutoOptions& /*options*/, std::uint64_t /*model_hash*/) {
  throw io::InputError("--mpi: this program was built without MPI");
}

Bulletin* cluster_bulletin() { return nullptr; }

bool leads_cluster() { return true; }

}  // namespace postpone::driver
