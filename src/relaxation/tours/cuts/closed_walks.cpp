#include "relaxation/tours/cuts/closed_walks.hh"

#include <algorithm>
#include <limits>
#include <utility>

#include "relaxation/tours/fingerprint.hh"

namespace postpone::relaxation::tours {

namespace {

constexpr float infinity = std::numeric_limits<float>::infinity();

/// What the edges so far have done to the nodes that still have edges to come. Each of those is in
/// a seat, and the hub is in seat 0. A seat has a hexadecimal digit, which is the lowest seat of
/// its component. Above the digits it has a bit for its parity, which the hub does not need.
class State {
 public:
  static constexpr unsigned int seats = 12;

  std::uint64_t code() const { return code_; }

  /// False for a second use that is of no help to a shortest walk.
  bool use(unsigned int a, unsigned int b, int times) {
    const auto [kept, merged] = std::minmax({component(a), component(b)});
    code_ -= times > 0 ? members(merged) * (merged - kept) : 0;
    code_ ^= times == 1 ? parity(a) ^ parity(b) : 0;
    return times < 2 || kept != merged;
  }

  /// False if the node's degree is odd, or if its component can no longer reach the hub.
  bool leave(unsigned int seat) {
    const std::uint64_t own = std::uint64_t{1} << (4 * seat);
    if (component(seat) != seat) {
      code_ += own * (seat - component(seat));
    } else if (const std::uint64_t others = members(seat) ^ own; others != 0) {
      code_ += others * (__builtin_ctzll(others) / 4 - seat);
    } else {
      return false;
    }
    return (code_ & parity(seat)) == 0;
  }

 private:
  static std::uint64_t parity(unsigned int seat) {
    return seat == 0 ? 0 : std::uint64_t{1} << (4 * seats + seat);
  }

  std::uint64_t component(unsigned int seat) const { return (code_ >> (4 * seat)) & 15U; }

  /// A digit 1 for each seat of `component`.
  std::uint64_t members(std::uint64_t component) const {
    constexpr std::uint64_t ones = 0x111111111111;
    std::uint64_t differs = code_ ^ (component * ones);
    differs |= differs >> 2U;
    return ~(differs | differs >> 1U) & ones;
  }

  std::uint64_t code_ = 0xba9876543210;
};

/// The states after one edge, numbered as they arrive.
class Layer {
 public:
  const std::vector<State>& states() const { return states_; }

  void reset(std::size_t most) {
    std::size_t size = 4;
    while (size < most + most / 4) {
      size *= 2;
    }
    table_.assign(size, -1);
    states_.clear();
  }

  int number(State state) {
    for (std::uint64_t probe = scramble(state.code());; ++probe) {
      int& entry = table_[probe & (table_.size() - 1)];
      if (entry < 0) {
        entry = static_cast<int>(states_.size());
        states_.push_back(state);
      }
      if (states_[entry].code() == state.code()) {
        return entry;
      }
    }
  }

 private:
  std::vector<State> states_;
  std::vector<int> table_;
};

/// One end of an edge.
struct End {
  unsigned int seat = 0;
  /// The node has no later edge.
  bool last = false;
};

/// Empty if the seats run out.
std::vector<std::array<End, 2>> seated(int hub, const std::vector<Edge>& edges) {
  std::vector<int> left(hub + 1);
  for (const auto [u, v] : edges) {
    ++left[u];
    ++left[v];
  }
  std::array<int, State::seats> seats{};
  seats.fill(-1);
  seats[0] = hub;
  std::vector<std::array<End, 2>> all;
  for (const auto [u, v] : edges) {
    std::array<End, 2>& ends = all.emplace_back();
    for (int side = 0; side < 2; ++side) {
      const int node = side == 0 ? u : v;
      const bool first = std::find(seats.begin(), seats.end(), node) == seats.end();
      auto* const seat = std::find(seats.begin(), seats.end(), first ? -1 : node);
      if (seat == seats.end()) {
        return {};
      }
      *seat = node;
      ends[side] = {static_cast<unsigned int>(seat - seats.begin()),
                    --left[node] == 0 && node != hub};
    }
    for (const End& end : ends) {
      seats[end.seat] = end.last ? -1 : seats[end.seat];
    }
  }
  return all;
}

}  // namespace

std::optional<ClosedWalks> ClosedWalks::of(int hub, const std::vector<Edge>& edges,
                                           std::size_t most_states) {
  ClosedWalks walks;
  Layer before;
  Layer after;
  before.reset(1);
  before.number(State());
  for (const auto [a, b] : seated(hub, edges)) {
    const int first = walks.layers_.emplace_back(walks.arcs_.size() + before.states().size());
    after.reset(3 * before.states().size());
    for (const State& state : before.states()) {
      Arcs& arcs = walks.arcs_.emplace_back();
      for (int times = 0; times < 3; ++times) {
        State next = state;
        if (next.use(a.seat, b.seat, times) && (!a.last || next.leave(a.seat)) &&
            (!b.last || next.leave(b.seat))) {
          arcs[times] = first + after.number(next);
        }
      }
    }
    std::swap(before, after);
    if (walks.arcs_.size() + before.states().size() > most_states) {
      return std::nullopt;
    }
  }
  if (walks.layers_.size() == 1) {
    return std::nullopt;
  }
  // All seats are empty at the end, so there is at most one state.
  walks.to_end_.assign(walks.arcs_.size() + 1, 0);
  walks.to_end_[0] = infinity;
  return walks;
}

float ClosedWalks::shortest(const std::vector<float>& lengths, std::vector<int>& times) {
  const int edges = static_cast<int>(lengths.size());
  const auto by = [&](int state, int use, float length) {
    return to_end_[arcs_[state][use]] + static_cast<float>(use) * length;
  };
  for (int e = edges - 1; e >= 0; --e) {
    const float length = lengths[e];
    for (int state = layers_[e]; state < layers_[e + 1]; ++state) {
      to_end_[state] = std::min({by(state, 0, length), by(state, 1, length), by(state, 2, length)});
    }
  }
  times.assign(edges, 0);
  for (int e = 0, state = 1; e < edges; state = arcs_[state][times[e++]]) {
    for (int use = 1; use < 3; ++use) {
      times[e] = by(state, use, lengths[e]) < by(state, times[e], lengths[e]) ? use : times[e];
    }
  }
  return to_end_[1];
}

}  // namespace postpone::relaxation::tours
