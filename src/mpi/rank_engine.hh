/// \file
/// What the leader and its followers have in common: a search that pauses for mail.
#pragma once

#include <mpi.h>

#include <functional>
#include <memory>
#include <utility>

#include "mpi/mailbox.hh"
#include "search/search_engine.hh"
#include "search/stop_function.hh"
#include "search/storage/node_reader.hh"
#include "search/storage/nodes.hh"

namespace postpone::detail {

/// What each rank builds by itself, before the ranks agree that all have succeeded.
struct RankParts {
  std::unique_ptr<StopFunction> stop = std::make_unique<StopFunction>();
  std::unique_ptr<StopFunction> pause = std::make_unique<StopFunction>();
  /// Its options name the two objects above.
  std::unique_ptr<TreeSearch> search;
};

class RankEngine : public SearchEngine {
 public:
  bool stopped() const override { return stopped_; }

 protected:
  RankEngine(RankParts parts, MPI_Comm ranks)
      : SearchEngine(std::move(parts.search)),
        mailbox_(ranks),
        stop_(std::move(parts.stop)),
        pause_(std::move(parts.pause)) {
    stop_->answer = [this](const auto& statistics) { return wants_stop(statistics); };
    pause_->answer = [this](const auto& statistics) { return wants_pause(statistics); };
  }

  /// The search's stop and pause objects. One thread at a time calls either.
  virtual bool wants_stop(const Gecode::Search::Statistics& statistics) = 0;
  virtual bool wants_pause(const Gecode::Search::Statistics& statistics) = 0;

  static Words pack(const StoredNodes& stored) {
    WordWriter words;
    write_nodes(stored, words);
    return words.take();
  }

  /// Gives each solution to `take`, and then the open nodes to the search. Returns whether it had
  /// any.
  bool unpack(WordReader& in, const std::function<void(const Edge&)>& take) {
    if (search().root() == nullptr) {
      return false;
    }
    NodeReader nodes(in, search());
    nodes.for_each_solution(take);
    search().add_work(nodes.open_nodes());
    return nodes.has_open_nodes();
  }

  Mailbox mailbox_;
  bool stopped_ = false;

 private:
  std::unique_ptr<StopFunction> stop_;
  std::unique_ptr<StopFunction> pause_;
};

/// `options` are the user's.
std::unique_ptr<EngineCore> make_leader(RankParts parts, const Options& options, MPI_Comm ranks);
std::unique_ptr<EngineCore> make_follower(RankParts parts, MPI_Comm ranks);

}  // namespace postpone::detail
