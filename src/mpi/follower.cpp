// Any rank but 0: it searches what the leader gives it, and reports back.

#include <chrono>
#include <utility>
#include <vector>

#include "mpi/rank_engine.hh"

namespace postpone::detail {
namespace {

constexpr int leader = 0;

class Follower final : public RankEngine {
 public:
  using Clock = std::chrono::steady_clock;

  Follower(RankParts parts, MPI_Comm ranks) : RankEngine(std::move(parts), ranks) {
    // The root, and the count of its propagation, are the leader's.
    search().take_all_work();
    search().take_counters();
  }

  ~Follower() override { serve(); }
  Follower(const Follower&) = delete;
  Follower& operator=(const Follower&) = delete;

  Gecode::Space* next() override {
    serve();
    return nullptr;
  }

  std::uint64_t count() override {
    serve();
    return 0;
  }

  bool complete() const override { return quit_ && !stopped_; }
  bool resumable() const override { return !quit_; }
  double bound() const override { return -infinity; }
  Gecode::Space* first_solution() override { return nullptr; }
  void save(std::ostream& /*out*/) override {}
  void load(std::istream& /*in*/) override {}

 private:
  bool wants_stop(const Gecode::Search::Statistics& /*statistics*/) override {
    return stop_clock_.due() && (mailbox_.has_mail(Tag::halt) || mailbox_.has_mail(Tag::quit));
  }

  bool wants_pause(const Gecode::Search::Statistics& /*statistics*/) override {
    return pause_clock_.due() &&
           (owes_share_ || Clock::now() >= next_report_ || mailbox_.has_mail());
  }

  void serve() {
    while (!quit_) {
      try {
        step();
      } catch (...) {
        failed_ = true;
        busy_ = false;
        Message failure = failure_message();
        mailbox_.send(leader, failure.tag, std::move(failure.words));
      }
    }
  }

  void step() {
    if (const std::optional<Message> message = mailbox_.receive()) {
      handle(*message);
      return;
    }
    if (!busy_ || mailbox_.in_flight() >= backlog) {
      mailbox_.back_off();
      return;
    }
    constexpr std::size_t solutions_per_message = 64;
    const std::size_t wanted = counting_ ? 0 : solutions_per_message;
    search().run_round(search().goal() == Goal::best ? 1 : wanted);
    if (!search().has_work()) {
      report(Tag::idle, {});
      return;
    }
    report_if_due();
  }

  void report_if_due() {
    std::vector<OpenNodes> shared = owes_share_ ? search().take_share(2) : std::vector<OpenNodes>{};
    // Counts alone must not fill the backlog while the leader is in a slow node.
    if (mailbox_.in_flight() > 0) {
      next_report_ = Clock::now() + report_interval;
    }
    if (!shared.empty() || search().solutions().waiting() > 0 || Clock::now() >= next_report_) {
      report(Tag::report, std::move(shared));
    }
  }

  void handle(const Message& message) {
    WordReader words(message.words);
    if (message.tag == Tag::quit) {
      quit_ = true;
      stopped_ = words.word() == 0;
      mailbox_.send(leader, Tag::bye);
    }
    if (quit_ || failed_) {
      return;
    }
    if (message.tag == Tag::work || message.tag == Tag::best) {
      unpack(words, [this](const Edge& path) {
        search().add_solution(path, Solutions::Delivery::discarded);
      });
      busy_ = busy_ || message.tag == Tag::work;
    } else if (message.tag == Tag::share) {
      owes_share_ = busy_;
      if (busy_) {
        report_if_due();  // The next node may be slow.
      }
    } else if (message.tag == Tag::count) {
      counting_ = words.word() != 0;
    } else if (message.tag == Tag::pause || message.tag == Tag::halt) {
      report(Tag::halted, search().take_all_work());
    }
  }

  void report(Tag tag, std::vector<OpenNodes> open) {
    busy_ = tag == Tag::report;
    owes_share_ = owes_share_ && busy_ && open.empty();
    next_report_ = Clock::now() + report_interval;

    StoredNodes stored{std::move(open), {}};
    while (const std::optional<Solution> solution = search().solutions().dequeue()) {
      stored.solutions.push_back(solution->path);
    }
    // Of the solutions that were only counted, the leader may want one for first_solution().
    const Counters counters = search().take_counters();
    const bool sample = stored.solutions.empty() && counters.solutions > 0 && !sampled_;
    if (sample) {
      stored.solutions = search().solutions().history();
      sampled_ = true;
    }
    WordWriter words;
    write_counters(counters, words);
    words.word(sample ? 1 : 0);
    write_nodes(stored, words);
    mailbox_.send(leader, tag, words.take());
  }

  MailClock stop_clock_;
  MailClock pause_clock_;
  Clock::time_point next_report_;
  bool busy_ = false;
  bool owes_share_ = false;
  bool counting_ = false;
  bool sampled_ = false;
  bool failed_ = false;
  bool quit_ = false;
};

}  // namespace

std::unique_ptr<EngineCore> make_follower(RankParts parts, MPI_Comm ranks) {
  return std::make_unique<Follower>(std::move(parts), ranks);
}

}  // namespace postpone::detail
