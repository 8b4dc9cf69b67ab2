// The automatic search across processes. Each rank searches the whole problem with its own parts
// and seed. Solutions travel through rank 0 as the values of the decisions, and are rebuilt. The
// lemmas of the learners go the same way.

#include <postpone/mpi.hh>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "automatic/engine.hh"
#include "mpi/collective.hh"
#include "mpi/mailbox.hh"
#include "mpi/news.hh"
#include "search/stop_function.hh"

namespace postpone::detail {
namespace {

using Gecode::Search::Statistics;

struct LocalSearch {
  std::unique_ptr<StopFunction> stop = std::make_unique<StopFunction>();
  /// Its options name that object.
  std::unique_ptr<AutoSearch> search;
};

class AutoRank : public AutoCore {
 public:
  bool stopped() const override { return stopped_; }
  std::optional<int> bound() const override { return search_.bound(); }
  std::uint64_t discrepancy() const override { return search_.discrepancy(); }
  TieProfile profile() const override { return search_.profile(); }

 protected:
  AutoRank(LocalSearch local, Goal goal, MPI_Comm ranks)
      : local_(std::move(local)),
        search_(*local_.search),
        goal_(goal),
        mailbox_(ranks),
        rank_(rank_in(ranks)) {
    local_.stop->answer = [this](const Statistics& own) { return wants_stop(own); };
  }

  /// One thread at a time calls it.
  virtual bool wants_stop(const Statistics& own) = 0;

  void take_in(News& news) {
    if (news.solution) {
      search_.receive(std::move(*news.solution), news.sign);
    }
    search_.receive_bound(news.bound, news.sign);
    for (const auto& lemmas : std::exchange(news.lemmas, {})) {
      if (!is_own(*lemmas)) {
        search_.exchange().publish(*lemmas);
      }
    }
  }

  bool is_own(const learning::Lemmas& lemmas) const {
    return static_cast<int>(lemmas.author) % mailbox_.ranks() == rank_;
  }

  /// Those of the exchange that have not been sent. A follower sends only its own.
  void add_lemmas(News& news) {
    for (; const auto lemmas = search_.exchange().next(lemmas_seen_); ++lemmas_seen_) {
      if (rank_ == 0 || is_own(*lemmas)) {
        news.lemmas.push_back(lemmas);
      }
    }
  }

  LocalSearch local_;
  AutoSearch& search_;
  Goal goal_;
  Mailbox mailbox_;
  int rank_;
  MailClock clock_;
  std::uint64_t lemmas_seen_ = 0;
  bool stopped_ = false;
  bool quit_ = false;
};

class AutoLeader final : public AutoRank {
 public:
  AutoLeader(LocalSearch local, Goal goal, Options options, MPI_Comm ranks)
      : AutoRank(std::move(local), goal, ranks),
        options_(std::move(options)),
        followers_(mailbox_.ranks() - 1) {}

  ~AutoLeader() override { shut_down(); }
  AutoLeader(const AutoLeader&) = delete;
  AutoLeader& operator=(const AutoLeader&) = delete;

  Gecode::Space* next() override {
    stop_fired_ = false;
    stopped_ = true;  // Should the search throw.
    try {
      SpacePtr solution = run();
      stopped_ = !solution && !complete();
      // One tree lists all solutions, so from the first on the followers have nothing to do.
      if (complete() || (solution && goal_ == Goal::all)) {
        shut_down();
      }
      return solution.release();
    } catch (...) {
      shut_down();
      throw;
    }
  }

  void constrain(const Gecode::Space& best) override { search_.constrain(best); }
  bool complete() const override { return search_.complete(); }
  std::vector<int> core() override {
    stop_fired_ = false;
    return search_.core();
  }
  bool core_is_minimal() const override { return search_.core_is_minimal(); }
  Statistics statistics() const override { return with_followers(search_.statistics()); }

  std::vector<PartReport> parts() const override {
    std::vector<PartReport> all = search_.parts();
    for (const Follower& follower : followers_) {
      all.insert(all.end(), follower.news.parts.begin(), follower.news.parts.end());
    }
    return merged(all);
  }

 private:
  struct Follower {
    News news;
    bool idle = false;
  };

  Statistics with_followers(Statistics sum) const {
    for (const Follower& follower : followers_) {
      sum += follower.news.statistics;
    }
    return sum;
  }

  bool user_stops(const Statistics& own) {
    stop_fired_ = stop_fired_ ||
                  (options_.stop != nullptr && options_.stop->stop(with_followers(own), options_));
    return stop_fired_;
  }

  bool wants_stop(const Statistics& own) override {
    return user_stops(own) || (!quit_ && clock_.due() && (proved_ || mailbox_.has_mail()));
  }

  SpacePtr run() {
    for (;;) {
      read_mail();
      SpacePtr solution(search_.next());
      if (proved_ && search_.has_caught_up()) {
        search_.incumbent().prove(Part::received);
      }
      spread();
      if (solution || complete() || stop_fired_ || search_.is_within_gap()) {
        return solution;
      }
      if (!search_.interrupted()) {
        const auto idle = [](const Follower& follower) { return follower.idle; };
        if (quit_ || std::all_of(followers_.begin(), followers_.end(), idle) ||
            user_stops(search_.statistics())) {
          return nullptr;
        }
        mailbox_.back_off();
      }
    }
  }

  void read_mail() {
    while (const std::optional<Message> message = mailbox_.receive()) {
      throw_if_failure(*message);
      Follower& follower = followers_[message->from - 1];
      follower = {read_news(message->words), message->tag == Tag::idle};
      take_in(follower.news);
      proved_ = proved_ || follower.news.proved;
    }
  }

  void spread() {
    Incumbent& incumbent = search_.incumbent();
    const bool improved = std::exchange(spread_, incumbent.generation()) != incumbent.generation();
    const bool raised = std::exchange(spread_bound_, incumbent.bound()) != incumbent.bound();
    News news;
    add_lemmas(news);
    if (quit_ || (news.lemmas.empty() && (goal_ != Goal::best || (!improved && !raised)))) {
      return;
    }
    if (improved && goal_ == Goal::best) {
      news.solution = std::make_unique<Valuation>(incumbent.best());
    }
    news.bound = search_.cost_bound();
    news.sign = search_.cost_sign();
    const Words words = write_news(news);
    for (int rank = 1; rank < mailbox_.ranks(); ++rank) {
      mailbox_.send(rank, Tag::best, words);
    }
  }

  void shut_down() {
    if (!std::exchange(quit_, true)) {
      dismiss_followers(mailbox_, complete());
    }
  }

  Options options_;
  std::vector<Follower> followers_;
  /// The generation of the best solution, and the bound, that the followers were last sent.
  unsigned int spread_ = 0;
  ObjectiveCost spread_bound_ = 0;
  /// A follower has. It counts here once that follower's solutions do.
  bool proved_ = false;
  bool stop_fired_ = false;
};

class AutoFollower final : public AutoRank {
 public:
  using Clock = std::chrono::steady_clock;

  AutoFollower(LocalSearch local, Goal goal, MPI_Comm ranks)
      : AutoRank(std::move(local), goal, ranks) {}

  ~AutoFollower() override { serve(); }
  AutoFollower(const AutoFollower&) = delete;
  AutoFollower& operator=(const AutoFollower&) = delete;

  Gecode::Space* next() override {
    serve();
    return nullptr;
  }

  void constrain(const Gecode::Space& /*best*/) override {}
  bool complete() const override { return quit_ && !stopped_; }
  std::vector<int> core() override { return {}; }
  bool core_is_minimal() const override { return false; }
  Statistics statistics() const override { return search_.statistics(); }
  std::vector<PartReport> parts() const override { return search_.parts(); }

 private:
  bool wants_stop(const Statistics& /*own*/) override {
    return clock_.due() && (Clock::now() >= next_report_ || mailbox_.has_mail());
  }

  void serve() {
    while (!quit_) {
      try {
        step();
      } catch (...) {
        done_ = true;
        Message failure = failure_message();
        mailbox_.send(0, failure.tag, std::move(failure.words));
      }
    }
  }

  void step() {
    if (const std::optional<Message> message = mailbox_.receive()) {
      handle(*message);
    } else if (done_ || idle_ || mailbox_.in_flight() >= backlog) {
      mailbox_.back_off();
    } else {
      search();
    }
  }

  void handle(const Message& message) {
    if (message.tag == Tag::quit) {
      quit_ = true;
      stopped_ = message.words.at(0) == 0;
      mailbox_.send(0, Tag::bye);
    } else if (!done_) {
      News news = read_news(message.words);
      take_in(news);
      idle_ = false;
    }
  }

  void search() {
    const SpacePtr solution(search_.next());
    News news;
    if (solution) {
      news.solution = std::make_unique<Valuation>(search_.incumbent().best());
    }
    news.proved = !solution && search_.complete();
    done_ = news.proved || (solution && goal_ == Goal::all);
    idle_ = done_ || (!solution && !search_.interrupted());
    if (solution || idle_ || Clock::now() >= next_report_) {
      news.bound = search_.cost_bound();
      news.sign = search_.cost_sign();
      news.statistics = statistics();
      news.parts = parts();
      add_lemmas(news);
      mailbox_.send(0, idle_ ? Tag::idle : Tag::report, write_news(news));
      next_report_ = Clock::now() + report_interval;
    }
  }

  Clock::time_point next_report_ = Clock::now() + report_interval;
  /// It has nothing to do until news comes, or for good.
  bool idle_ = false;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<AutoCore> make_mpi_auto(Gecode::Space* root, Goal goal, const AutoOptions& options,
                                        MPI_Comm ranks) {
  const int rank = rank_in(ranks);
  int size = 1;
  MPI_Comm_size(ranks, &size);
  LocalSearch local;
  build_on_all(ranks, [&] {
    SpacePtr owned(options.clone ? nullptr : root);
    check_for_ranks(options, goal);
    AutoOptions own = options;
    own.stop = local.stop.get();
    if (rank != 0) {
      own.gap = 0;
      own.progress = nullptr;
    }
    const ThreadIndex place{static_cast<unsigned int>(rank), static_cast<unsigned int>(size)};
    local.search = std::make_unique<AutoSearch>(owned ? owned.release() : root, goal, own, place);
  });
  if (rank == 0) {
    return std::make_unique<AutoLeader>(std::move(local), goal, options, ranks);
  }
  return std::make_unique<AutoFollower>(std::move(local), goal, ranks);
}

}  // namespace postpone::detail
