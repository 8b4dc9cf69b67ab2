#include "driver/bulletin_mpi.hh"

#include <chrono>
#include <utility>

#include "relaxation/tours/work/wire.hh"

namespace postpone::driver {

using relaxation::tours::encoded;
using relaxation::tours::WireReader;
namespace {

constexpr std::chrono::microseconds rest{500};

// A rank that has gone its own way reads no notes. These bound what that costs it and the others.
constexpr std::size_t most_bytes_unread = std::size_t{64} << 20U;
constexpr std::size_t most_parcels_under_way = 64;

}  // namespace

MpiBulletin::MpiBulletin() {
  MPI_Comm_dup(MPI_COMM_WORLD, &comm_);
  MPI_Comm_rank(comm_, &rank_);
  MPI_Comm_size(comm_, &ranks_);
}

MpiBulletin::~MpiBulletin() {
  stopping_ = true;
  if (carrier_.joinable()) {
    carrier_.join();
  }
  outgoing_.clear();
  // A rank enters the barrier once its own parcels are received, and receives until all have.
  for (carry(); !under_way_.empty(); carry()) {
    std::this_thread::sleep_for(rest);
  }
  MPI_Request barrier = MPI_REQUEST_NULL;
  MPI_Ibarrier(comm_, &barrier);
  for (int all_done = 0; all_done == 0; MPI_Test(&barrier, &all_done, MPI_STATUS_IGNORE)) {
    receive();
    std::this_thread::sleep_for(rest);
  }
  MPI_Comm_free(&comm_);
}

void MpiBulletin::start() {
  if (!carrier_.joinable()) {
    carrier_ = std::thread([this] {
      for (; !stopping_; std::this_thread::sleep_for(rest)) {
        carry();
      }
    });
  }
}

void MpiBulletin::end_run() {
  const std::lock_guard lock(mutex_);
  ++run_;
  arrived_.clear();
  bytes_arrived_ = 0;
  closed_.clear();
}

void MpiBulletin::publish(std::uint64_t topic, const std::string& note) {
  const std::lock_guard lock(mutex_);
  outgoing_ += encoded(topic + run_, note);
}

std::vector<std::string> MpiBulletin::take(std::uint64_t topic) { return remove(topic, false); }

std::vector<std::string> MpiBulletin::remove(std::uint64_t topic, bool for_good) {
  const std::lock_guard lock(mutex_);
  if (for_good) {
    closed_.insert(topic + run_);
  }
  auto entry = arrived_.extract(topic + run_);
  if (!entry) {
    return {};
  }
  for (const std::string& note : entry.mapped()) {
    bytes_arrived_ -= note.size();
  }
  return std::move(entry.mapped());
}

void MpiBulletin::carry() {
  std::string bytes;
  {
    const std::lock_guard lock(mutex_);
    bytes.swap(outgoing_);
  }
  if (!bytes.empty() && under_way_.size() < most_parcels_under_way) {
    Parcel& parcel = under_way_.emplace_back(Parcel{std::move(bytes), {}});
    parcel.requests.resize(ranks_ - 1);
    for (int k = 1; k < ranks_; ++k) {
      MPI_Issend(parcel.bytes.data(), static_cast<int>(parcel.bytes.size()), MPI_BYTE,
                 (rank_ + k) % ranks_, 0, comm_, &parcel.requests[k - 1]);
    }
  }
  receive();
  under_way_.remove_if([&](Parcel& parcel) {
    int received = 0;
    MPI_Testall(ranks_ - 1, parcel.requests.data(), &received, MPI_STATUSES_IGNORE);
    return received != 0;
  });
}

void MpiBulletin::receive() {
  while (true) {
    int waiting = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, comm_, &waiting, &status);
    if (waiting == 0) {
      return;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    std::string bytes(size, 0);
    MPI_Recv(bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, comm_, MPI_STATUS_IGNORE);
    const std::lock_guard lock(mutex_);
    for (WireReader parcel(bytes); !parcel.at_end();) {
      std::uint64_t topic = 0;
      std::string note;
      parcel(topic, note);
      if (closed_.count(topic) == 0 && bytes_arrived_ < most_bytes_unread) {
        bytes_arrived_ += note.size();
        arrived_[topic].push_back(std::move(note));
      }
    }
  }
}

}  // namespace postpone::driver
