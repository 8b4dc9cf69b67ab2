#include "pls/solver/reinforce.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "driver/random.hh"
#include "pls/solver/messages.hh"
#include "pls/solver/replicas.hh"

namespace postpone::pls {

namespace {

constexpr int sweeps_between_checks = 8;
constexpr std::int64_t shortest_attempt = 2000;
/// With this share of the holes undecided, the odds no longer point at any one filling.
constexpr float dissolved_above = 0.3F;
/// Reinforcement alone cannot settle larger domains than this, on average.
constexpr std::size_t tight_domain = 8;

/// Holds reinforcement just above the level at which the favourites dissolve. There the clashes are
/// fewest, and they still move.
class Thermostat {
 public:
  Rule rule() const { return {exclusion, reinforcement_}; }

  /// Takes the share of the holes that have no favourite. False if more reinforcement is called for
  /// and there is no more to give.
  bool adjust(float undecided) {
    if (undecided > dissolved_above) {
      if (!std::exchange(dissolved_, true)) {
        floor_ = reinforcement_ * margin;
      }
      reinforcement_ = std::min(reinforcement_ * rise, ceiling);
      saturated_ = saturated_ || reinforcement_ == ceiling;
      return !saturated_;
    }
    if (!saturated_ && (!dissolved_ || undecided < settled_below)) {
      dissolved_ = false;
      floor_ = std::max(floor_ * floor_fall, lowest_floor);
      reinforcement_ = std::min(std::max(reinforcement_ * fall, floor_), ceiling);
    }
    return true;
  }

 private:
  static constexpr float exclusion = 0.975F;
  static constexpr float settled_below = 0.1F;
  static constexpr float rise = 1.02F;
  static constexpr float fall = 0.997F;
  static constexpr float margin = 1.06F;
  static constexpr float floor_fall = 0.99998F;
  static constexpr float lowest_floor = 0.01F;
  static constexpr float ceiling = 0.4F;

  float reinforcement_ = 0.05F;
  float floor_ = lowest_floor;
  bool dissolved_ = true;
  /// The ceiling was reached. Sharpened priors hold the favourites in place, so it is kept.
  bool saturated_ = false;
};

/// Steers one of the replicas. More exclusion makes more clashes and moves them faster, and a
/// filling comes soonest with about one hole in 50 undecided. Reinforcement rises only while the
/// favourites are dissolved.
class Governor {
 public:
  Governor() = default;
  explicit Governor(float reinforcement)
      : least_reinforcement_(reinforcement), rule_{first_exclusion, reinforcement} {}

  Rule rule() const { return rule_; }

  /// Takes the share of the holes that have no favourite.
  void adjust(float undecided) {
    if (undecided > dissolved_above) {
      rule_.reinforcement = std::min(rule_.reinforcement * rise, most_reinforcement);
      return;
    }
    rule_.reinforcement -= fall * (rule_.reinforcement - least_reinforcement_);
    const float excess = std::clamp(undecided / aim, 0.0F, 3.0F) - 1;
    rule_.exclusion = std::clamp(rule_.exclusion - gain * excess * (1 - rule_.exclusion),
                                 least_exclusion, most_exclusion);
  }

 private:
  static constexpr float aim = 0.02F;
  static constexpr float gain = 0.01F;
  static constexpr float first_exclusion = 0.975F;
  static constexpr float least_exclusion = 0.96F;
  /// Beyond it, the favourites of a large square dissolve all at once.
  static constexpr float most_exclusion = 0.991F;
  static constexpr float rise = 1.06F;
  static constexpr float fall = 0.01F;
  static constexpr float most_reinforcement = 0.8F;

  float least_reinforcement_ = 0;
  Rule rule_{first_exclusion};
};

/// The allowed candidates with odds above 1, unless two of them clash. `odds` takes a position in
/// `restriction.allowed`.
template <class Odds>
std::optional<Filling> favourites(const Restriction& restriction, Odds odds) {
  const Candidates& all = restriction.candidates;
  std::vector<bool> filled(all.slots());
  Filling filling;
  for (std::size_t i = 0; i < restriction.allowed.size(); ++i) {
    if (odds(i) > 1) {
      for (const int slot : all[restriction.allowed[i]].slot) {
        if (filled[slot]) {
          return std::nullopt;
        }
        filled[slot] = true;
      }
      filling.push_back(restriction.allowed[i]);
    }
  }
  return filling;
}

/// Uneven priors break the symmetries of a square, and make each seed a different search.
void perturb(const Restriction& restriction, Messages& messages, Random& random) {
  for (const int candidate : restriction.allowed) {
    messages.scale(candidate, static_cast<float>(20'000 + random.below(1000)) / 20'000);
  }
}

/// Multiplies each prior by the 16th root of the belief. Large domains need this: their shares are
/// too small for any reinforcement to act on.
void sharpen(const Restriction& restriction, Messages& messages) {
  for (const int candidate : restriction.allowed) {
    const float belief = messages.odds(candidate) / (1 + messages.odds(candidate));
    messages.scale(candidate, std::sqrt(std::sqrt(std::sqrt(std::sqrt(belief)))));
  }
}

std::optional<Filling> attempt(const Restriction& restriction, const FactorGraph& graph,
                               std::int64_t sweeps, Random& random) {
  const int holes = restriction.candidates.holes();
  Messages messages(graph);
  perturb(restriction, messages, random);
  Thermostat thermostat;
  for (std::int64_t done = 0; done < sweeps && !restriction.stop(); done += sweeps_between_checks) {
    messages.sweep(thermostat.rule(), sweeps_between_checks);
    const int undecided = holes - messages.favourites();
    if (undecided == 0) {
      const auto odds = [&](std::size_t i) { return messages.odds(restriction.allowed[i]); };
      if (std::optional<Filling> filling = favourites(restriction, odds)) {
        return filling;
      }
    }
    if (!thermostat.adjust(static_cast<float>(undecided) / static_cast<float>(holes))) {
      sharpen(restriction, messages);
    }
  }
  return std::nullopt;
}

/// Replicas that are never restarted, each with its own level of reinforcement.
std::optional<Filling> persevere(const Restriction& restriction, std::int64_t sweeps,
                                 Random& random) {
  const int holes = restriction.candidates.holes();
  Replicas replicas(restriction, random);
  std::array<Governor, Replicas::count> governors;
  for (int i = 0; i < Replicas::count; ++i) {
    governors[i] = Governor(static_cast<float>(i + 4) / 70);
  }
  for (std::int64_t done = 0; done < sweeps && !restriction.stop(); done += sweeps_between_checks) {
    Replicas::Rules rules{};
    std::transform(governors.begin(), governors.end(), rules.begin(), std::mem_fn(&Governor::rule));
    replicas.sweep(rules, sweeps_between_checks);
    for (int replica = 0; replica < Replicas::count; ++replica) {
      const int undecided = holes - replicas.favourites(replica);
      if (undecided == 0) {
        const auto odds = [&](std::size_t i) { return replicas.odds(i, replica); };
        if (std::optional<Filling> filling = favourites(restriction, odds)) {
          return filling;
        }
      }
      governors[replica].adjust(static_cast<float>(undecided) / static_cast<float>(holes));
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Filling> reinforce(const Restriction& restriction, std::int64_t sweeps,
                                 std::uint64_t seed) {
  const FactorGraph graph(restriction.candidates, restriction.allowed);
  Random random(seed);
  // In a loose square a clash that outlasts the first settling seldom goes, so attempts are short:
  // their lengths are 1, 2, 1, 4, 1, 2, 1, 8, ... times the shortest. A tight one gets one only.
  for (std::int64_t number = 1; sweeps > 0 && !restriction.stop(); ++number) {
    const std::int64_t length = std::min(sweeps, shortest_attempt * (number & -number));
    if (std::optional<Filling> filling = attempt(restriction, graph, length, random)) {
      return filling;
    }
    sweeps -= length;
    if (restriction.allowed.size() <= tight_domain * restriction.candidates.holes()) {
      return persevere(restriction, sweeps / 2, random);  // Its sweeps take twice as long.
    }
  }
  return std::nullopt;
}

}  // namespace postpone::pls
