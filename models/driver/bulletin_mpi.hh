/// \file
/// The Bulletin of the programs that link MPI.
#pragma once

#include <mpi.h>

#include <atomic>
#include <list>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <unordered_set>

#include "driver/bulletin.hh"

namespace postpone::driver {

/// MPI moves a long message only while both ranks call it, which a rank that solves an LP does not.
/// So a thread of its own carries the notes. Every rank constructs and destroys one.
class MpiBulletin final : public Bulletin {
 public:
  MpiBulletin();
  ~MpiBulletin() override;

  /// Starts the thread, unless it runs.
  void start();
  /// Every rank makes the same runs, so their number keeps the topics of two runs apart.
  void end_run();

  int rank() const override { return rank_; }
  int ranks() const override { return ranks_; }
  void publish(std::uint64_t topic, const std::string& note) override;
  std::vector<std::string> take(std::uint64_t topic) override;
  void close(std::uint64_t topic) override { remove(topic, true); }

 private:
  struct Parcel {
    std::string bytes;
    std::vector<MPI_Request> requests;
  };

  /// Sends and receives what it can without waiting.
  void carry();
  void receive();
  std::vector<std::string> remove(std::uint64_t topic, bool for_good);

  MPI_Comm comm_ = MPI_COMM_NULL;
  int rank_ = 0;
  int ranks_ = 1;
  std::thread carrier_;
  std::atomic<bool> stopping_{false};
  /// Only the carrier touches it.
  std::list<Parcel> under_way_;

  /// Guards all below.
  std::mutex mutex_;
  std::uint64_t run_ = 0;
  /// Notes, each after its topic.
  std::string outgoing_;
  std::unordered_map<std::uint64_t, std::vector<std::string>> arrived_;
  std::size_t bytes_arrived_ = 0;
  std::unordered_set<std::uint64_t> closed_;
};

}  // namespace postpone::driver
