// Rank 0: it searches like any other rank, and between nodes moves work from busy ranks to idle
// ones.

#include <postpone/exception.hh>

#include <algorithm>
#include <exception>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "mpi/rank_engine.hh"

namespace postpone::detail {
namespace {

class Leader final : public RankEngine {
 public:
  Leader(Gecode::Space* root, Strategy strategy, Goal goal, const Options& options, MPI_Comm ranks)
      : RankEngine(root, strategy, goal, options, ranks),
        options_(options),
        followers_(mailbox_.ranks() - 1) {}

  ~Leader() override { dismiss(); }
  Leader(const Leader&) = delete;
  Leader& operator=(const Leader&) = delete;

  Gecode::Space* next() override {
    search(false);
    return local_.found().waiting() > 0 ? local_.next() : nullptr;
  }

  std::uint64_t count() override {
    local_.discard_waiting();
    search(true);
    return solutions();
  }

  bool complete() const override { return !failed_ && busy() == 0 && local_.complete(); }
  bool resumable() const override { return !failed_ && (busy() > 0 || local_.resumable()); }

  double bound() const override {
    double least = failed_ ? -infinity : local_.bound();
    for (const FollowerState& follower : followers_) {
      least = std::min(least, follower.busy ? follower.bound : infinity);
    }
    return least;
  }

  Gecode::Space* first_solution() override { return local_.first_solution(); }

  void save(std::ostream& out) override {
    if (failed_) {
      throw InvalidCheckpoint("a search that has thrown cannot be saved");
    }
    guarded([this] { halt(); });
    local_.save(out);
  }

  void load(std::istream& in) override { local_.load(in); }

 private:
  struct FollowerState {
    bool busy = false;
    bool asked_to_share = false;
    bool asked_to_halt = false;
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

  bool user_stops(const Gecode::Search::Statistics& statistics) {
    stop_fired_ =
        stop_fired_ || (options_.stop != nullptr && options_.stop->stop(statistics, options_));
    return stop_fired_;
  }

  bool wants_pause(const Gecode::Search::Statistics& statistics) override {
    return user_stops(statistics) ||
           (clock_.due() && clock_.moved(statistics.node) && (any_idle_ || mailbox_.has_mail()));
  }

  template <class Action>
  void guarded(const Action& action) {
    try {
      action();
    } catch (...) {
      failed_ = true;
      stopped_ = true;
      dismiss();
      throw;
    }
  }

  /// Runs until a solution waits (unless `counting`), the stop object fires or the search is over.
  void search(bool counting) {
    stop_fired_ = false;
    if (!dismissed_) {
      if (std::exchange(counting_, counting) != counting) {
        tell_all(Tag::count, {counting ? 1U : 0U});
      }
      guarded([this] { work(); });
    }
    stopped_ = local_.found().waiting() == 0 && !complete();
  }

  void work() {
    // Mail stays unread while solutions wait, which holds back followers that find them too fast.
    while (local_.found().waiting() == 0) {
      read_mail();
      spread_best();
      if (local_.found().waiting() > 0) {
        return;
      }
      if (!local_.has_work() && busy() == 0) {
        dismiss();
        return;
      }
      if (stop_fired_) {
        halt();
        return;
      }
      feed();
      if (local_.has_work()) {
        local_.run_round(counting_ ? 0 : 1);
        spread_best();
      } else if (!user_stops(statistics())) {
        mailbox_.doze();
      }
    }
  }

  void read_mail() {
    // One message for each follower at most, so that they cannot keep the leader here for ever.
    for (std::size_t k = 0; k < followers_.size(); ++k) {
      const std::optional<Message> message = mailbox_.receive();
      if (!message) {
        return;
      }
      handle(*message);
    }
  }

  void handle(const Message& message) {
    if (message.tag == Tag::out_of_memory) {
      throw std::bad_alloc();
    }
    if (message.tag == Tag::error) {
      throw Exception("rank " + std::to_string(message.from) + ": " +
                      std::string(message.words.begin(), message.words.end()));
    }
    FollowerState& follower = followers_[message.from - 1];
    WordReader words(message.words);
    local_.inherit(read_tally(words));
    Parcel parcel = local_.unpack(words);
    const bool counted = words.word() != 0;
    for (const Edge& path : parcel.solutions) {
      take_solution(path, counted);
    }
    if (message.tag != Tag::report) {
      follower.busy = false;
    }
    follower.asked_to_share = follower.asked_to_share && follower.busy && parcel.open.empty();
    follower.asked_to_halt = follower.asked_to_halt && message.tag != Tag::surrender;
    local_.add_work(std::move(parcel.open));
  }

  void take_solution(const Edge& path, bool counted) {
    if (goal_ == Goal::best || (!counting_ && !counted)) {
      local_.adopt_solution(path, Solutions::Fate::queued);
      if (counting_) {
        local_.discard_waiting();
      }
      return;
    }
    if (local_.found().history().empty()) {
      local_.adopt_solution(path, Solutions::Fate::discarded);
    }
    Tally found;
    found.solutions = counted ? 0 : 1;
    local_.inherit(found);
  }

  void spread_best() {
    const std::vector<Edge>& history = local_.found().history();
    if (goal_ == Goal::best && spread_ < history.size()) {
      tell_all(Tag::best,
               pack({{}, {history.begin() + static_cast<std::ptrdiff_t>(spread_), history.end()}}));
      spread_ = history.size();
    }
  }

  /// Gives each idle follower an even share of the best open nodes, and asks for more if needed.
  void feed() {
    std::size_t idle = followers_.size() - busy();
    for (FollowerState& follower : followers_) {
      if (follower.busy) {
        continue;
      }
      const Parcel parcel{local_.take_share(idle + 1), {}};
      if (parcel.open.empty()) {
        break;
      }
      follower.busy = true;
      follower.bound = least_bound(parcel.open);
      mailbox_.send(rank_of(follower), Tag::work, pack(parcel));
      --idle;
    }
    any_idle_ = idle > 0;
    ask_for_work(idle + (local_.has_work() ? 0 : 1));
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

  /// Brings all open nodes and counts home, so that the local engine holds the whole search.
  void halt() {
    for (FollowerState& follower : followers_) {
      if (follower.busy) {
        follower.asked_to_halt = true;
        mailbox_.send(rank_of(follower), Tag::halt);
      }
    }
    while (std::any_of(followers_.begin(), followers_.end(),
                       [](const FollowerState& follower) { return follower.asked_to_halt; })) {
      if (const std::optional<Message> message = mailbox_.receive()) {
        handle(*message);
      } else {
        mailbox_.doze();
      }
    }
  }

  void dismiss() {
    if (std::exchange(dismissed_, true)) {
      return;
    }
    tell_all(Tag::quit, {complete() ? 1U : 0U});
    for (std::size_t left = followers_.size(); left > 0;) {
      if (const std::optional<Message> message = mailbox_.receive()) {
        left -= message->tag == Tag::bye ? 1 : 0;
      } else {
        mailbox_.doze();
      }
    }
  }

  Options options_;
  std::vector<FollowerState> followers_;
  /// How much of the history of best solutions the followers have been sent.
  std::size_t spread_ = 0;
  std::size_t next_donor_ = 0;
  bool any_idle_ = false;
  bool counting_ = false;
  bool stop_fired_ = false;
  bool failed_ = false;
  bool dismissed_ = false;
};

}  // namespace

std::unique_ptr<EngineCore> make_leader(Gecode::Space* root, Strategy strategy, Goal goal,
                                        const Options& options, MPI_Comm ranks) {
  return std::make_unique<Leader>(root, strategy, goal, options, ranks);
}

}  // namespace postpone::detail
