// Rank 0: it searches like any other rank, and between nodes moves work from busy ranks to idle
// ones.

#include <postpone/exception.hh>

#include <algorithm>
#include <exception>
#include <utility>
#include <vector>

#include "mpi/rank_engine.hh"
#include "search/storage/checkpoint.hh"

namespace postpone::detail {
namespace {

class Leader final : public RankEngine {
 public:
  Leader(RankParts parts, Options options, MPI_Comm ranks)
      : RankEngine(std::move(parts), ranks),
        options_(std::move(options)),
        followers_(mailbox_.ranks() - 1) {}

  ~Leader() override { shut_down(); }
  Leader(const Leader&) = delete;
  Leader& operator=(const Leader&) = delete;

  Gecode::Space* next() override {
    run(false);
    return search().solutions().waiting() > 0 ? next_solution() : nullptr;
  }

  std::uint64_t count() override {
    search().discard_waiting();
    run(true);
    return solutions();
  }

  bool complete() const override { return !failed_ && busy() == 0 && search().complete(); }
  bool resumable() const override { return !failed_ && (busy() > 0 || search().resumable()); }

  double bound() const override {
    double least = failed_ ? -infinity : search().bound();
    for (const FollowerState& follower : followers_) {
      least = std::min(least, follower.busy ? follower.bound : infinity);
    }
    return least;
  }

  void save(std::ostream& out) override {
    if (failed_) {
      throw InvalidCheckpoint("a search that has thrown cannot be saved");
    }
    guarded([this] { gather(Tag::halt); });
    save_search(search(), out);
  }

  void load(std::istream& in) override { load_search(search(), in); }

 private:
  struct FollowerState {
    bool busy = false;
    bool asked_to_share = false;
    /// How many requests to pause or halt it has yet to answer.
    unsigned int halts_owed = 0;
    /// Of the work that it was given, and so of all that it has.
    double bound = infinity;
  };

  int rank_of(const FollowerState& follower) const {
    return static_cast<int>(&follower - followers_.data()) + 1;
  }

  std::size_t busy() const {
    return std::count_if(followers_.begin(), followers_.end(),
                         [](const FollowerState& follower) { return follower.busy; });
  }

  void tell_all(Tag tag, const Words& words) {
    for (const FollowerState& follower : followers_) {
      mailbox_.send(rank_of(follower), tag, words);
    }
  }

  bool wants_stop(const Gecode::Search::Statistics& statistics) override {
    stop_fired_ =
        stop_fired_ || (options_.stop != nullptr && options_.stop->stop(statistics, options_));
    return stop_fired_;
  }

  bool wants_pause(const Gecode::Search::Statistics& statistics) override {
    return user_pauses(statistics) || (clock_.due() && (any_idle_ || mailbox_.has_mail()));
  }

  bool user_pauses(const Gecode::Search::Statistics& statistics) {
    pause_fired_ = pause_fired_ || (options_.pause != nullptr && statistics.node > nodes_before_ &&
                                    options_.pause->stop(statistics, options_));
    return pause_fired_;
  }

  template <class Action>
  void guarded(const Action& action) {
    try {
      action();
    } catch (...) {
      failed_ = true;
      stopped_ = true;
      shut_down();
      throw;
    }
  }

  /// Runs until a solution waits (unless `counting`), the stop object fires or the search is over.
  void run(bool counting) {
    stop_fired_ = false;
    pause_fired_ = false;
    nodes_before_ = statistics().node;
    if (!quit_) {
      if (std::exchange(counting_, counting) != counting) {
        tell_all(Tag::count, {counting ? 1U : 0U});
      }
      guarded([this] { work(); });
    }
    stopped_ = search().solutions().waiting() == 0 && !complete();
  }

  void work() {
    // Mail stays unread while solutions wait, which holds back followers that find them too fast.
    while (search().solutions().waiting() == 0) {
      read_mail();
      spread_best();
      if (search().solutions().waiting() > 0) {
        return;
      }
      if (!search().has_work() && busy() == 0) {
        shut_down();
        return;
      }
      if (stop_fired_ || pause_fired_) {
        gather(stop_fired_ ? Tag::halt : Tag::pause);
        return;
      }
      distribute_work();
      if (search().has_work()) {
        search().run_round(counting_ ? 0 : 1);
        spread_best();
      } else if (!wants_stop(statistics()) && !user_pauses(statistics())) {
        mailbox_.back_off();
      }
    }
  }

  void read_mail() {
    // Reports pile up during a slow node, and the last may be of an idle rank. The limit keeps
    // followers from holding the leader here for ever.
    for (std::size_t k = 0; k < backlog * followers_.size(); ++k) {
      const std::optional<Message> message = mailbox_.receive();
      if (!message) {
        return;
      }
      handle(*message);
      if (search().solutions().waiting() > 0) {
        return;
      }
    }
  }

  void handle(const Message& message) {
    throw_if_failure(message);
    FollowerState& follower = followers_[message.from - 1];
    WordReader words(message.words);
    search().add_counters(read_counters(words));
    const bool counted = words.word() != 0;
    const bool shared = unpack(words, [&](const Edge& path) { take_solution(path, counted); });
    if (message.tag != Tag::report) {
      follower.busy = false;
    }
    follower.asked_to_share = follower.asked_to_share && follower.busy && !shared;
    follower.halts_owed -= message.tag == Tag::halted ? 1 : 0;
  }

  void take_solution(const Edge& path, bool counted) {
    if (search().goal() == Goal::best || (!counting_ && !counted)) {
      search().add_solution(path, Solutions::Delivery::queued);
      if (counting_) {
        search().discard_waiting();
      }
      return;
    }
    if (search().solutions().history().empty()) {
      search().add_solution(path, Solutions::Delivery::discarded);
    }
    Counters found;
    found.solutions = counted ? 0 : 1;
    search().add_counters(found);
  }

  void spread_best() {
    const std::vector<Edge>& history = search().solutions().history();
    if (search().goal() == Goal::best && spread_ < history.size()) {
      tell_all(Tag::best,
               pack({{}, {history.begin() + static_cast<std::ptrdiff_t>(spread_), history.end()}}));
      spread_ = history.size();
    }
  }

  /// Gives each idle follower an even share of the best open nodes, and asks for more if needed.
  void distribute_work() {
    std::size_t idle = followers_.size() - busy();
    for (FollowerState& follower : followers_) {
      if (follower.busy) {
        continue;
      }
      const StoredNodes stored{search().take_share(idle + 1), {}};
      if (stored.open.empty()) {
        break;
      }
      follower.busy = true;
      follower.bound = least_bound(stored.open);
      mailbox_.send(rank_of(follower), Tag::work, pack(stored));
      --idle;
    }
    any_idle_ = idle > 0;
    ask_for_work(idle + (search().has_work() ? 0 : 1));
  }

  /// Has as many requests open as there are ranks in want. Followers are asked in turn.
  void ask_for_work(std::size_t wanted) {
    std::size_t asked = std::count_if(followers_.begin(), followers_.end(),
                                      [](const FollowerState& f) { return f.asked_to_share; });
    for (std::size_t k = 0; k < followers_.size() && asked < wanted; ++k) {
      FollowerState& follower = followers_[next_donor_++ % followers_.size()];
      if (follower.busy && !follower.asked_to_share) {
        follower.asked_to_share = true;
        mailbox_.send(rank_of(follower), Tag::share);
        ++asked;
      }
    }
  }

  void ask_busy_followers(Tag request) {
    for (FollowerState& follower : followers_) {
      if (follower.busy) {
        ++follower.halts_owed;
        mailbox_.send(rank_of(follower), request);
      }
    }
  }

  /// Brings all open nodes and counts home, so that the local search is the whole search. `request`
  /// is to pause or to halt, and a pause becomes a halt if the stop object fires meanwhile.
  void gather(Tag request) {
    ask_busy_followers(request);
    while (std::any_of(followers_.begin(), followers_.end(),
                       [](const FollowerState& follower) { return follower.halts_owed > 0; })) {
      if (const std::optional<Message> message = mailbox_.receive()) {
        handle(*message);
      } else if (request == Tag::pause && wants_stop(statistics())) {
        request = Tag::halt;
        ask_busy_followers(request);
      } else {
        mailbox_.back_off();
      }
    }
  }

  void shut_down() {
    if (!std::exchange(quit_, true)) {
      dismiss_followers(mailbox_, complete());
    }
  }

  Options options_;
  std::vector<FollowerState> followers_;
  /// How much of the history of best solutions the followers have been sent.
  std::size_t spread_ = 0;
  std::size_t next_donor_ = 0;
  MailClock clock_;
  /// When the caller last asked for more.
  std::uint64_t nodes_before_ = 0;
  bool any_idle_ = false;
  bool counting_ = false;
  bool stop_fired_ = false;
  bool pause_fired_ = false;
  bool failed_ = false;
  bool quit_ = false;
};

}  // namespace

std::unique_ptr<EngineCore> make_leader(RankParts parts, const Options& options, MPI_Comm ranks) {
  return std::make_unique<Leader>(std::move(parts), options, ranks);
}

}  // namespace postpone::detail
