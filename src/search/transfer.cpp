// The part of LocalEngine that moves work and solutions out of a search and into another.

#include <postpone/exception.hh>

#include <algorithm>
#include <utility>

#include "search/envelope.hh"
#include "search/local_engine.hh"

namespace postpone::detail {
namespace {

/// Asks an engine's stop object on behalf of a search within it, once that has left its root.
class StopBeyondRoot final : public Gecode::Search::Stop {
 public:
  StopBeyondRoot(const Gecode::Search::Statistics& outer, const Options& options)
      : outer_(outer), options_(options) {}

  bool stop(const Gecode::Search::Statistics& inner,
            const Gecode::Search::Options& /*options*/) override {
    return inner.node > 0 && options_.stop != nullptr && options_.stop->stop(outer_, options_);
  }

 private:
  Gecode::Search::Statistics outer_;
  const Options& options_;
};

}  // namespace

Parcel LocalEngine::unpack(WordReader& in) const {
  return root_ ? read_parcel(in, *root_, team_->policy) : Parcel{};
}

Tally LocalEngine::take_tally() {
  Tally taken = tally();
  team_->inherited = {};
  returned_ = 0;
  for (const auto& worker : workers_) {
    worker->clear_tally();
  }
  return taken;
}

void LocalEngine::add_work(std::vector<OpenNodes> nodes) {
  for (const OpenNodes& open : nodes) {
    team_->frontier.charge(open);
  }
  team_->give(nodes);
}

std::vector<OpenNodes> LocalEngine::take_all_work() {
  for (const auto& worker : workers_) {
    worker->surrender();
  }
  return team_->frontier.extract(team_->frontier.size(), 1);
}

std::vector<OpenNodes> LocalEngine::take_share(std::size_t parts) {
  constexpr std::size_t largest_share = 4096;
  if (team_->frontier.empty()) {
    for (const auto& worker : workers_) {
      worker->share();
    }
  }
  const bool busy = std::any_of(workers_.begin(), workers_.end(),
                                [](const auto& worker) { return worker->has_work(); });
  const std::size_t spare = team_->frontier.size() - (busy || team_->frontier.empty() ? 0 : 1);
  return team_->frontier.extract(std::min((spare + parts - 1) / parts, largest_share), parts);
}

// A propagator that is not monotonic may assign less on replay than it did in the search, so the
// replayed node is searched. Any solution below it is the one sought, or under branch and bound
// the last one is at least as good. That search can be long, and gives nothing if it is stopped.
std::optional<Clone> LocalEngine::recompute_solution(const Edge& path) const {
  Clone clone{SpacePtr(root_->clone()), 0};
  team_->solutions.tighten(clone);
  std::vector<const Edge*> edges;
  for (const Edge* edge = &path; edge->parent; edge = &edge->parent->from) {
    edges.push_back(edge);
  }
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
    clone.space->commit(*(*edge)->parent->choice, (*edge)->alternative);
  }
  StopBeyondRoot stop(statistics(), options_);
  Options below;
  below.clone = false;
  below.stop = goal_ == Goal::best ? &stop : nullptr;
  LocalEngine search(clone.space.release(), Strategy::dfs, goal_, below);
  do {
    Gecode::Space* solution = search.next();
    if (solution == nullptr) {
      break;
    }
    clone.space.reset(solution);
  } while (goal_ == Goal::best);
  const bool stopped = goal_ == Goal::best && search.resumable();
  return stopped ? std::nullopt : std::optional(std::move(clone));
}

void LocalEngine::adopt_solution(const Edge& path, Solutions::Fate fate) {
  pending_.push_back({path, fate});
  adopt_pending();
}

/// False if the stop object fired.
bool LocalEngine::adopt_pending() {
  for (; !pending_.empty(); pending_.pop_front()) {
    const auto& [path, fate] = pending_.front();
    std::optional<Clone> solved = recompute_solution(path);
    if (!solved) {
      return false;
    }
    if (solved->space) {
      found().accept(*solved, path, fate);
    }
  }
  return true;
}

Gecode::Space* LocalEngine::first_solution() {
  if (goal_ != Goal::all || found().history().empty()) {
    return nullptr;
  }
  const Edge& path = found().history().front();
  discrepancy_ = team_->policy.cost(path).discrepancy;
  return recompute_solution(path).value_or(Clone{}).space.release();
}

/// What must match for stored choices and waves to keep their meaning. The last word is 0 if the
/// root has failed.
Words LocalEngine::fingerprint() const {
  return {static_cast<std::uint32_t>(strategy_), static_cast<std::uint32_t>(goal_),
          static_cast<std::uint32_t>(options_.measure), options_.step,
          root_ ? Gecode::BrancherGroup::all.size(*root_) : 0};
}

void LocalEngine::save(std::ostream& out) {
  if (broken_) {
    throw InvalidCheckpoint("a search that has thrown cannot be saved");
  }
  Parcel parcel;
  Tally counts = tally();
  parcel.solutions = found().history();
  if (goal_ == Goal::all) {
    // Solutions that the caller has not seen are stored as open nodes, and found again.
    for (const Solution& solution : found().queue()) {
      const Edge& path = solution.path;
      parcel.open.push_back({path.parent, path.alternative, path.alternative + 1, 0, {}});
    }
    parcel.solutions.resize(counts.solutions > 0 ? parcel.solutions.size() : 0);
  } else if (counts.solutions > 0 && found().waiting() == 0 && pending_.empty()) {
    --counts.solutions;  // The best will be returned again.
  }
  for (const Pending& solution : pending_) {
    parcel.solutions.push_back(solution.path);
  }
  for (const auto& worker : workers_) {
    worker->list(parcel.open);
  }
  for (OpenNodes& nodes : team_->frontier.list()) {
    parcel.open.push_back(std::move(nodes));
  }
  WordWriter words;
  for (const std::uint32_t word : fingerprint()) {
    words.word(word);
  }
  write_tally(counts, words);
  write_parcel(parcel, words);
  write_envelope(words.take(), out);
}

void LocalEngine::load(std::istream& in) {
  if (statistics().node > 0) {
    throw InvalidCheckpoint("only a new engine can load a saved search");
  }
  const Words words = read_envelope(in);
  WordReader reader(words);
  const Words own = fingerprint();
  Words stored(own.size());
  std::generate(stored.begin(), stored.end(), [&] { return reader.word(); });
  // A propagator that is not monotonic may decide the root in one run and not in the other. Choices
  // from below it are then of no use, and an optimisation loses nothing by starting again.
  const bool afresh =
      goal_ == Goal::best && (stored.back() == 0 || !root_ || root_->status() == Gecode::SS_SOLVED);
  if (!std::equal(stored.begin(), stored.end() - (afresh ? 1 : 0), own.begin())) {
    throw InvalidCheckpoint("the saved search is of another model, engine or cost measure");
  }
  if (afresh) {
    return;
  }
  const Tally counts = read_tally(reader);
  Parcel parcel = unpack(reader);
  for (const Edge& path : parcel.solutions) {
    const bool returned_again = goal_ == Goal::best;
    pending_.push_back(
        {path, returned_again ? Solutions::Fate::queued : Solutions::Fate::discarded});
  }
  adopt_pending();
  while (found().waiting() > 1) {
    found().dequeue();
  }
  take_all_work();
  add_work(std::move(parcel.open));
  team_->inherited = counts;
}

}  // namespace postpone::detail
