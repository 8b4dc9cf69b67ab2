// Local cuts (Applegate, Bixby, Chvátal and Cook, 2001). With all but a few nodes shrunk to one, a
// tour becomes a closed walk. If the solution, shrunk alike, is no mixture of such walks, an LP
// finds lengths under which it is shorter than any of them.

#include <algorithm>
#include <cmath>

#include "relaxation/tours/cuts/chunk.hh"
#include "relaxation/tours/cuts/closed_walks.hh"
#include "relaxation/tours/cuts/packing.hh"
#include "relaxation/tours/cuts/separation.hh"

namespace postpone::relaxation::tours {

namespace {

constexpr int nodes_in_a_chunk = 20;
constexpr int chunks_at_a_node = 6;
constexpr std::size_t most_states = 20'000;

/// Packs walks under a chunk's solution. It is a mixture of walks if a whole one fits.
class WalkPacking {
 public:
  WalkPacking(const Chunk& chunk, ClosedWalks& walks)
      : chunk_(chunk), walks_(walks), packing_(chunk.values), lengths_(chunk.edges.size()) {}

  /// Lengths under which every walk has at least 1, and the solution has less.
  std::optional<std::vector<double>> separating_lengths() {
    const std::size_t edges = lengths_.size();
    // Only walks that cross the solution's tight borders twice can be in a mixture. Trying those
    // first saves most of the pivots where there is no cut.
    std::vector<double> bias = tight_borders();
    for (std::size_t e = 0; e < edges; ++e) {
      bias[e] = 0.3 * bias[e] - 1e-3 * chunk_.values[e];
    }
    for (std::size_t pivots = 0; pivots < 4 * edges && !full(); ++pivots) {
      if (!find_walk(bias) || !gains() || !packing_.enter(walk_)) {
        break;
      }
    }
    // Now the bias only breaks ties, for the edges that have most room.
    for (std::size_t e = 0; e < edges; ++e) {
      bias[e] = 1e-5 * (1.5 - chunk_.values[e]);
    }
    bool pivoted = true;
    for (std::size_t pivots = 0; pivoted && pivots < 40 * edges && !full(); ++pivots) {
      const std::vector<double>& duals = packing_.duals();
      if (const auto least = std::min_element(duals.begin(), duals.end()); *least < -1e-9) {
        pivoted = packing_.enter_slack(least - duals.begin());
      } else if (!find_walk(bias)) {
        break;
      } else if (gains()) {
        pivoted = packing_.enter(walk_);
      } else {
        return duals;
      }
    }
    return std::nullopt;
  }

 private:
  bool full() const { return packing_.packed() > 1 - 1e-4; }
  bool gains() const { return packing_.gain(walk_) > 1e-7; }

  bool find_walk(const std::vector<double>& bias) {
    for (std::size_t e = 0; e < lengths_.size(); ++e) {
      lengths_[e] = static_cast<float>(packing_.duals()[e] + bias[e]);
    }
    return std::isfinite(walks_.shortest(lengths_, walk_));
  }

  /// For each edge, how many borders it crosses of single nodes and of whole edges' two ends.
  std::vector<double> tight_borders() const {
    const auto is_whole = [&](std::size_t e) {
      return chunk_.values[e] > 1 - integrality && chunk_.edges[e].v != chunk_.hub();
    };
    std::vector<int> sets_with(chunk_.hub(), 1);
    sets_with.push_back(0);
    std::vector<double> borders(chunk_.edges.size());
    for (std::size_t e = 0; e < borders.size(); ++e) {
      sets_with[chunk_.edges[e].u] += is_whole(e) ? 1 : 0;
      sets_with[chunk_.edges[e].v] += is_whole(e) ? 1 : 0;
    }
    for (std::size_t e = 0; e < borders.size(); ++e) {
      const auto [u, v] = chunk_.edges[e];
      borders[e] = sets_with[u] + sets_with[v] - (is_whole(e) ? 2 : 0);
    }
    return borders;
  }

  const Chunk& chunk_;
  ClosedWalks& walks_;
  Packing packing_;
  std::vector<float> lengths_;
  std::vector<int> walk_;
};

/// The least multiple of `lengths` that is whole. Empty unless that is small.
std::vector<float> whole(const std::vector<double>& lengths) {
  constexpr int most_times = 200;
  std::vector<float> multiple;
  for (int times = 2; times <= most_times && multiple.size() < lengths.size(); ++times) {
    multiple.clear();
    for (const double length : lengths) {
      const double rounded = std::round(length * times);
      if (std::abs(length * times - rounded) > 1e-3) {
        break;
      }
      multiple.push_back(static_cast<float>(std::clamp<double>(rounded, 0, times)));
    }
  }
  return multiple.size() == lengths.size() ? multiple : std::vector<float>();
}

/// Each edge of a tour stands for a shortest path in the chunk, and together they are a closed
/// walk. So the cut holds for any whole `lengths`, if `least` is that of the shortest walk.
LocalCut lifted(const Support& support, const Chunk& chunk, const std::vector<float>& lengths,
                std::uint8_t least) {
  const std::size_t size = chunk.nodes.size() + 1;
  LocalCut cut{{}, std::vector<std::uint8_t>(size * size, least), least};
  for (const int node : chunk.nodes) {
    cut.parts.push_back(support.expand({node}));
  }
  const auto shorten = [&](std::size_t u, std::size_t v, int length) {
    cut.distances[u * size + v] = cut.distances[v * size + u] =
        std::min(cut.distance(u, v), length);
  };
  for (std::size_t e = 0; e < lengths.size(); ++e) {
    shorten(chunk.edges[e].u, chunk.edges[e].v, static_cast<int>(lengths[e]));
  }
  for (std::size_t via = 0; via < size; ++via) {
    shorten(via, via, 0);
    for (std::size_t u = 0; u < size; ++u) {
      for (std::size_t v = 0; v < u; ++v) {
        shorten(u, v, cut.distance(u, via) + cut.distance(via, v));
      }
    }
  }
  return cut;
}

std::optional<LocalCut> cut_of(const Support& support, const Chunk& chunk) {
  std::optional<ClosedWalks> walks = ClosedWalks::of(chunk.hub(), chunk.edges, most_states);
  const auto fractions = walks ? WalkPacking(chunk, *walks).separating_lengths() : std::nullopt;
  const std::vector<float> lengths = fractions ? whole(*fractions) : std::vector<float>();
  if (!walks || lengths.empty()) {
    return std::nullopt;
  }
  std::vector<int> walk;
  const float least = std::min<float>(walks->shortest(lengths, walk), LocalCut::longest);
  return lifted(support, chunk, lengths, static_cast<std::uint8_t>(least));
}

}  // namespace

std::vector<LocalCut> violated_local_cuts(const Support& support, std::mt19937& random,
                                          const Budget& budget, Crew crew) {
  const Support shrunk = without_tight_triangles(support);
  const auto sets = neighbourhoods(shrunk, nodes_in_a_chunk, chunks_at_a_node, random);
  const auto cut_in = [&](std::size_t k) {
    return budget.expired() ? std::nullopt : cut_of(shrunk, Chunk(shrunk, sets[k]));
  };
  std::vector<LocalCut> cuts;
  for (std::optional<LocalCut>& cut :
       crew.share(sets.size(), cut_in, budget, support.members(), sets)) {
    if (cut) {
      cuts.push_back(std::move(*cut));
    }
  }
  return cuts;
}

}  // namespace postpone::relaxation::tours
