#include "automatic/guided_brancher.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "branching/overseer.hh"
#include "reading/branchers.hh"

namespace postpone::detail {
namespace {

using Gecode::Space;

class GuidedChoice final : public Gecode::Choice {
 public:
  GuidedChoice(const Gecode::Brancher& brancher, const Decision& made)
      : Choice(brancher, 2), decision(made) {}

  const Decision decision;
};

/// Stands for the objective in a Decision.
constexpr int on_objective = -1;

/// It decides the candidates, and last of all halves the objective, if that is still open.
class GuidedBrancher final : public Overseer {
 public:
  GuidedBrancher(Space& home, const std::vector<Candidate>& x, const Declared& declared,
                 Guide& guide)
      : Overseer(home),
        x_(x.empty() ? nullptr : home.alloc<Candidate>(static_cast<int>(x.size()))),
        size_(static_cast<int>(x.size())),
        sign_(declared.sign()),
        guessed_(declared.source_of_decisions() == Source::guess),
        guide_(guide) {
    std::copy(x.begin(), x.end(), x_);
    if (sign_ != 0) {
      objective_ = declared.objective();
    }
  }

  GuidedBrancher(Space& home, GuidedBrancher& other)
      : Overseer(home, other),
        x_(other.size_ == 0 ? nullptr : home.alloc<Candidate>(other.size_)),
        size_(other.size_),
        first_(other.first_),
        sign_(other.sign_),
        guessed_(other.guessed_),
        guide_(other.guide_) {
    for (int i = 0; i < size_; ++i) {
      x_[i].x.update(home, other.x_[i].x);
      x_[i].position = other.x_[i].position;
    }
    if (sign_ != 0) {
      objective_.update(home, other.objective_);
    }
  }

  Gecode::Actor* copy(Space& home) override { return new (home) GuidedBrancher(home, *this); }

  std::size_t dispose(Space& home) override {
    Brancher::dispose(home);
    return sizeof(*this);
  }

  bool status(const Space& /*home*/) const override {
    return has_candidates() || (sign_ != 0 && !objective_.assigned());
  }

  bool leads() const override { return guide_.leads() && has_candidates(); }

  const Gecode::Choice* choice(Space& /*home*/) override {
    if (!has_candidates()) {
      const int half = Variable(Gecode::IntVar(objective_)).middle();
      return new GuidedChoice(
          *this, sign_ > 0 ? Decision{on_objective, Decision::Relation::at_most, half}
                           : Decision{on_objective, Decision::Relation::at_least, half + 1});
    }
    const ObjectiveCost cost = sign_ == 0 ? 0 : sign_ > 0 ? objective_.min() : -objective_.max();
    return new GuidedChoice(*this, guide_.decide(x_, first_, size_, cost));
  }

  /// Where `assign` would give a decision one value, the others follow as a second alternative.
  ChoicePtr review(const Brancher& chooser, ChoicePtr choice) override {
    if (std::exchange(guide_.last_chooser, &typeid(chooser)) != &typeid(chooser)) {
      guide_.met_symmetry_breaking =
          guide_.met_symmetry_breaking || guessed_ || reading::breaks_symmetries(chooser);
    }
    const void* const assigned =
        has_candidates() ? reading::assigned_by(chooser, *choice) : nullptr;
    if (assigned == nullptr) {
      return choice;
    }
    for (int k = first_; k < size_; ++k) {
      if (x_[k].x.implementation() == assigned) {
        const int value = static_cast<const Gecode::PosValChoice<int>&>(*choice).val();
        return std::make_unique<GuidedChoice>(*this, Decision{k, Decision::Relation::equal, value});
      }
    }
    return choice;
  }

  const Gecode::Choice* choice(const Space& /*home*/, Gecode::Archive& /*archive*/) override {
    throw Exception("postpone: the choices of the automatic search are not archived");
  }

  Gecode::ExecStatus commit(Space& home, const Gecode::Choice& choice,
                            unsigned int alternative) override {
    const auto [candidate, relation, value] = static_cast<const GuidedChoice&>(choice).decision;
    const Variable x =
        candidate == on_objective ? Variable(Gecode::IntVar(objective_)) : x_[candidate].x;
    if (candidate != on_objective) {
      guide_.committed(candidate, x_[candidate].position, alternative);
    }
    bool holds = false;
    switch (relation) {
      case Decision::Relation::equal:
        holds = alternative == 0 ? x.assign(home, value) : x.remove(home, value);
        break;
      case Decision::Relation::at_most:
        holds = alternative == 0 ? x.at_most(home, value) : x.at_least(home, value + 1LL);
        break;
      case Decision::Relation::at_least:
        holds = alternative == 0 ? x.at_least(home, value) : x.at_most(home, value - 1LL);
        break;
    }
    return holds ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  bool has_candidates() const {
    while (first_ < size_ && x_[first_].x.assigned()) {
      ++first_;
    }
    return first_ < size_;
  }

  Candidate* x_;
  int size_;
  /// No variable before this one is unassigned.
  mutable int first_ = 0;
  int sign_;
  bool guessed_;
  Gecode::Int::IntView objective_;
  Guide& guide_;
};

}  // namespace

std::size_t post_guided(Space& home, Guide& guide, Tactic tactic) {
  Declared& declared = Declared::in(home);
  std::vector<int> positions = std::move(tactic.list);
  const std::size_t listed = positions.size();
  // The model's branchers leave none of their own variables to the guide.
  const bool idle =
      tactic.order == Tactic::Order::model && declared.source_of_decisions() == Source::branchers;
  positions.resize(listed + (idle                 ? 0
                             : tactic.auxiliaries ? declared.size()
                                                  : declared.decisions()));
  std::iota(positions.begin() + static_cast<std::ptrdiff_t>(listed), positions.end(), 0);
  std::vector<Candidate> open;
  for (const int position : positions) {
    if (!declared[position].assigned()) {
      open.push_back({declared[position], position});
    }
  }
  new (home) GuidedBrancher(home, open, declared, guide);
  guide.start(std::move(tactic), open.size());
  return open.size();
}

}  // namespace postpone::detail
