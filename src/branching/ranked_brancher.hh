/// \file
/// The brancher behind partitioning and labelling.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <ostream>
#include <utility>
#include <vector>

#include "branching/brancher_settings.hh"
#include "branching/membership.hh"
#include "branching/open_views.hh"
#include "branching/per_thread_ptr.hh"
#include "branching/posted_rankings.hh"
#include "branching/ranked_choice.hh"
#include "ranking/groups.hh"

namespace postpone::detail {

/// The buffers of one choice, kept for the thread's next. They are taken out while in use, since a
/// heuristic may run a search of its own.
class Workspace {
 public:
  struct Buffers {
    std::vector<int> tied;
    std::vector<int> domain;
    /// Never empty.
    Ranks ranks = Ranks(1);
    Groups groups;
  };

  Workspace() : buffers_(spare() ? std::move(spare()) : std::make_unique<Buffers>()) {}
  ~Workspace() { spare() = std::move(buffers_); }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  Buffers& buffers() { return *buffers_; }

 private:
  static std::unique_ptr<Buffers>& spare() {
    thread_local std::unique_ptr<Buffers> kept;
    return kept;
  }

  std::unique_ptr<Buffers> buffers_;
};

/// Both phases of branch() are one brancher, so that a clone copies its variables once.
template <class Var>
class RankedBrancher final : public Gecode::Brancher {
 public:
  using View = typename Kind<Var>::View;

  RankedBrancher(Gecode::Home home, const typename Kind<Var>::Args& x,
                 BrancherSettings<Var> settings, Contexts contexts)
      : Brancher(home), x_(home, x), contexts_(contexts), settings_(std::move(settings)) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  RankedBrancher(Gecode::Space& home, RankedBrancher& other)
      : Brancher(home, other),
        x_(home, other.x_),
        contexts_(home, other.contexts_),
        settings_(other.settings_),
        start_(other.start_),
        phase_(other.phase_) {}

  Gecode::Actor* copy(Gecode::Space& home) override {
    return new (home) RankedBrancher(home, *this);
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    settings_.release();
    Brancher::dispose(home);
    return sizeof(*this);
  }

  [[gnu::flatten]] bool status(const Gecode::Space& home) const override {
    return any_left(home) || (settings_->subproblem_rule && subproblem_size(home) > 0);
  }

  [[gnu::flatten]] const Gecode::Choice* choice(Gecode::Space& home) override {
    ChoiceForm form;
    advance(home, form);
    Workspace workspace;
    auto& [tied, domain, ranks, groups] = workspace.buffers();
    const int position = settings_->selector->select(home, x_.open(), start_, tied);
    if (settings_->plain && x_.open()[position].size() <= RankedChoice::small_domain) {
      settings_->ranker->rank(home, x_.open()[position], position, domain, ranks.front());
      return RankedChoice::make_small(*this, form, position, domain, ranks.front());
    }
    return any_choice(home, form, position, workspace.buffers());
  }

  const Gecode::Choice* choice(const Gecode::Space& /*home*/, Gecode::Archive& archive) override {
    std::unique_ptr<const RankedChoice> choice(RankedChoice::restore(*this, archive));
    if (choice->position() < 0 || choice->position() >= x_.open().size()) {
      throw InvalidCheckpoint("postpone: an archived choice is from another model");
    }
    return choice.release();
  }

  // Recomputation replays only this function, so it must make every lasting change of state.
  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice,
                            unsigned int alternative) override {
    const auto& ranked = static_cast<const RankedChoice&>(choice);
    if (phase_ == Phase::first && (ranked.form().free || ranked.form().gives_up)) {
      reopen(ranked.form().free ? Phase::subproblem : Phase::given_up);
    }
    const Gecode::ModEvent event =
        ranked.singles() ? x_.open()[ranked.position()].eq(home, ranked.value(alternative))
                         : keep_group(home, ranked.position(), ranked.values(alternative));
    return Gecode::me_failed(event) ? Gecode::ES_FAILED : Gecode::ES_OK;
  }

  Gecode::NGL* ngl(Gecode::Space& home, const Gecode::Choice& choice,
                   unsigned int alternative) const override {
    const auto& ranked = static_cast<const RankedChoice&>(choice);
    return new (home) Membership<Var>(home, x_.at(ranked.position()), ranked.values(alternative));
  }

  void print(const Gecode::Space& home, const Gecode::Choice& choice, unsigned int alternative,
             std::ostream& out) const override {
    const auto& ranked = static_cast<const RankedChoice&>(choice);
    if (!settings_->print) {
      ranked.print(alternative, out);
      return;
    }
    const char* separator = "";
    for (const int value : ranked.values(alternative)) {
      out << std::exchange(separator, " or ");
      settings_->print(home, *this, 0, Var(x_.at(ranked.position())), ranked.position(), value,
                       out);
    }
  }

  /// Calls `f(implementation, rank)` for each variable that is left. `rank()` gives its groups.
  template <class F>
  void for_each_ranking(const Gecode::Space& home, F f) const {
    for (int position = 0; position < x_.open().size(); ++position) {
      const View x = x_.open()[position];
      if (x.assigned() || x.size() > Ranker<Var>::largest_domain) {
        continue;
      }
      f(x.varimp(), [this, &home, x, position] {
        Workspace workspace;
        auto& [tied, domain, ranks, groups] = workspace.buffers();
        const Probes probes(home, *this);
        settings_->ranker->rank({home, contexts_, &probes, settings_->best.get()}, x, position,
                                domain, ranks);
        make_groups(settings_->rule, ranks, groups);
        RankedDomain ranked(groups.ends.size());
        for (unsigned int group = 0, k = 0; k < groups.members.size(); ++k) {
          group += k == groups.ends[group] ? 1 : 0;
          ranked[group].push_back(domain[groups.members[k]]);
        }
        return ranked;
      });
    }
  }

  typename Kind<Var>::Args variables() const {
    typename Kind<Var>::Args x(x_.open().size());
    for (int position = 0; position < x.size(); ++position) {
      x[position] = Var(x_.at(position));
    }
    return x;
  }

  /// Whether it goes on until all are assigned.
  bool exhaustive() const {
    return (settings_->labels || settings_->subproblem_rule) && !settings_->selector->filters();
  }

  /// Lets `change` alter the settings of this brancher and its future clones.
  template <class Change>
  void change_settings(Gecode::Space& home, Change change) {
    BrancherSettings<Var> settings = *settings_;
    change(settings);
    settings.complete(home, variables());
    settings_.reset(std::move(settings));
  }

 private:
  enum class Phase : unsigned char { first, subproblem, given_up };

  class Probes final : public Prober {
   public:
    Probes(const Gecode::Space& home, const RankedBrancher& brancher)
        : home_(home), brancher_(brancher) {}

    Probe probe(int position, int least, int most) const override {
      std::unique_ptr<Gecode::Space> clone(home_.clone());
      Gecode::Branchers all(*clone, Gecode::BrancherGroup::all);
      while (all.brancher().id() != brancher_.id()) {
        ++all;
      }
      const auto& twin = static_cast<const RankedBrancher&>(all.brancher());
      const Var x(twin.x_.open()[position]);
      Gecode::rel(*clone, x, Gecode::IRT_GQ, least);
      Gecode::rel(*clone, x, Gecode::IRT_LQ, most);
      Gecode::StatusStatistics uncounted;
      const bool failed = clone->status(uncounted) == Gecode::SS_FAILED;
      return {std::move(clone), failed ? nullptr : &twin.contexts_};
    }

   private:
    const Gecode::Space& home_;
    const RankedBrancher& brancher_;
  };

  /// Moves on to the next phase if that is due, and describes the next choice in `form`.
  void advance(const Gecode::Space& home, ChoiceForm& form) {
    Patience* patience = settings_->patience.get();
    if (!any_left(home)) {
      form.entered_size = subproblem_size(home);
      reopen(Phase::subproblem);
      any_left(home);
    } else if (patience != nullptr && phase_ == Phase::first && subproblem_size(home) > 0 &&
               !patience->allows_choice(settings_->best->solutions())) {
      // Discrepancies find a first solution sooner. Depth-first search improves and proves faster.
      reopen(settings_->best->solutions() > 0 ? Phase::subproblem : Phase::given_up);
      any_left(home);
      form.entered_size = phase_ == Phase::subproblem ? unassigned() : 0;
    }
    if (patience != nullptr && phase_ != Phase::first) {
      patience->note_labelling();
    }
    form.labels = settings_->labels || phase_ != Phase::first;
    form.free = phase_ == Phase::subproblem;
    form.gives_up = phase_ == Phase::given_up;
    form.fail_share = settings_->safe() ? settings_->safety->fail_share : 0;
  }

  // This and keep_group() are out of line, to keep the usual cases short.
  [[gnu::noinline]] const Gecode::Choice* any_choice(Gecode::Space& home, const ChoiceForm& form,
                                                     int position, Workspace::Buffers& buffers) {
    auto& [tied, domain, ranks, groups] = buffers;
    if (settings_->unranked) {
      read_domain(x_.open()[position], domain);
      ranks.assign(1, {domain.begin(), domain.end()});
      make_groups(Rule(), ranks, groups);
      return RankedChoice::make(*this, form, position, domain, groups);
    }
    const Probes probes(home, *this);
    const Node node{home, contexts_, &probes, settings_->best.get()};
    settings_->ranker->rank(node, x_.open()[position], position, domain, ranks);
    const std::optional<Rule>& inner = settings_->subproblem_rule;
    make_groups(phase_ != Phase::first && inner ? *inner : settings_->rule, ranks, groups);
    if (settings_->random) {
      shuffle_ties(*settings_->random, groups);
    }
    if (settings_->safe()) {
      const std::optional<int> best =
          settings_->safety->keep_best ? settings_->best->value(position) : std::nullopt;
      if (form.labels) {
        put_first(member_of(domain, settings_->ranker->relaxed_value(node, position, domain)),
                  groups);
        put_first(member_of(domain, best), groups);
      } else {
        promote(member_of(domain, best), groups);
      }
    }
    return RankedChoice::make(*this, form, position, domain, groups);
  }

  [[gnu::noinline]] Gecode::ModEvent keep_group(Gecode::Space& home, int position, IntSpan group) {
    const View x = x_.open()[position];
    if (group.size() > 1) {
      x_.set_aside(home, position);
    }
    return restrict_to(home, x, group);
  }

  static void shuffle_ties(Gecode::Rnd random, Groups& groups) {
    unsigned int from = 0;
    for (const unsigned int to : groups.ends) {
      for (unsigned int left = to - from; left > 1; --left) {
        std::swap(groups.members[from + left - 1], groups.members[from + random(left)]);
      }
      from = to;
    }
  }

  bool any_left(const Gecode::Space& home) const {
    return settings_->selector->any_left(home, x_.open(), start_);
  }

  unsigned int subproblem_size(const Gecode::Space& home) const {
    return std::count_if(x_.begin(), x_.end(), [&](const auto& postponed) {
      return settings_->selector->admits(home, postponed.view, postponed.position);
    });
  }

  unsigned int unassigned() const {
    return std::count_if(x_.open().begin(), x_.open().end(),
                         [](const View& x) { return !x.assigned(); });
  }

  void reopen(Phase phase) {
    phase_ = phase;
    x_.reopen();
    start_ = 0;
  }

  OpenViews<Var> x_;
  Contexts contexts_;
  PerThreadPtr<BrancherSettings<Var>> settings_;
  /// No variable before this one is left.
  mutable int start_ = 0;
  Phase phase_ = Phase::first;
};

}  // namespace postpone::detail
