#include "pls/solver/replicas.hh"

#include <algorithm>
#include <cstdint>

namespace postpone::pls {

namespace {

using Lanes = Replicas::Lanes;
using Vector = Lanes::Vector;

/// A slot's total counts as if it were between these, so that no weight overflows.
constexpr float tiny = 1e-12F;
constexpr float huge = 1e12F;

struct Sweep {
  Lanes exclusion;
  Lanes reinforcement;
  const std::vector<Replicas::Run>& runs;
  const std::vector<int>& members;
  std::vector<Lanes>& messages;
  std::array<int, Replicas::count>& favourites;
  int times;
};

/// Applies the Rule to a run of slots. Where `known_size` gives their size, the weights stay in
/// registers. Only correctly rounded operations appear, which makes the kernels agree.
template <int known_size>
[[gnu::always_inline]] inline void update(const Sweep& sweep, const Replicas::Run& run,
                                          const int* members) {
  const int size = known_size > 0 ? known_size : run.size;
  Lanes* own = sweep.messages.data() + run.view;
  const Lanes* second = sweep.messages.data() + (run.view + 1) % views;
  const Lanes* third = sweep.messages.data() + (run.view + 2) % views;
  const Vector exclusion = sweep.exclusion.of;
  const Vector reinforcement = sweep.reinforcement.of;
  std::array<Lanes, (known_size > 0 ? known_size : max_order)> weights;
  for (const int* end = members + size * run.slots; members != end; members += size) {
    Vector total{};
    for (int i = 0; i < size; ++i) {
      weights[i].of = second[members[i]].of * third[members[i]].of;
      total += weights[i].of;
    }
    const Vector inverse = 1 / total;
    total = total > tiny ? total : tiny;
    total = total < huge ? total : huge;
    const Vector excluded = exclusion * inverse * total;
    const Vector reinforced = reinforcement * inverse;
    for (int i = 0; i < size; ++i) {
      own[members[i]].of =
          1 / ((total - excluded * weights[i].of) * (1 - reinforced * weights[i].of));
    }
  }
}

/// Chooses the update() for a run's size, from `size` down.
template <int size>
[[gnu::always_inline]] inline void dispatch(const Sweep& sweep, const Replicas::Run& run,
                                            const int* members) {
  if constexpr (size > 0) {
    if (run.size != size) {
      return dispatch<size - 1>(sweep, run, members);
    }
  }
  update<size>(sweep, run, members);
}

[[gnu::always_inline]] inline void run_portable(const Sweep& sweep) {
  constexpr int largest_unrolled = 8;
  for (int time = 0; time < sweep.times; ++time) {
    const int* members = sweep.members.data();
    for (const Replicas::Run& run : sweep.runs) {
      dispatch<largest_unrolled>(sweep, run, members);
      members += run.size * run.slots;
    }
  }
  using Counts [[gnu::vector_size(sizeof(Vector))]] = std::int32_t;
  Counts favourites{};
  const std::vector<Lanes>& messages = sweep.messages;
  for (std::size_t i = 0; i < messages.size(); i += views) {
    favourites -= messages[i].of * messages[i + 1].of * messages[i + 2].of > 1;  // True is -1.
  }
  for (int replica = 0; replica < Replicas::count; ++replica) {
    sweep.favourites[replica] = favourites[replica];
  }
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void run_avx2(const Sweep& sweep) { run_portable(sweep); }
#endif

}  // namespace

Replicas::Replicas(const Restriction& restriction, Random& random)
    : messages_(views * restriction.allowed.size()) {
  const Candidates& all = restriction.candidates;
  std::vector<std::vector<int>> slots(all.slots());
  for (int i = 0; i < static_cast<int>(restriction.allowed.size()); ++i) {
    for (const int slot : all[restriction.allowed[i]].slot) {
      slots[slot].push_back(views * i);
    }
  }
  for (int view = 0; view < views; ++view) {
    const auto first = slots.begin() + view * all.holes();
    const auto last = first + all.holes();
    std::stable_sort(first, last, [](const auto& a, const auto& b) { return a.size() < b.size(); });
    for (auto slot = first; slot != last; ++slot) {
      if (slot == first || slot->size() != (slot - 1)->size()) {
        runs_.push_back({view, static_cast<int>(slot->size()), 0});
      }
      ++runs_.back().slots;
      members_.insert(members_.end(), slot->begin(), slot->end());
    }
  }
  for (Lanes& message : messages_) {
    for (int replica = 0; replica < count; ++replica) {
      message.of[replica] = static_cast<float>(5000 + random.below(1000)) / 10'000;
    }
  }
}

void Replicas::sweep(const Rules& rules, int times, [[maybe_unused]] Kernel kernel) {
  Sweep sweep{{}, {}, runs_, members_, messages_, favourites_, times};
  for (int replica = 0; replica < count; ++replica) {
    sweep.exclusion.of[replica] = rules[replica].exclusion;
    sweep.reinforcement.of[replica] = rules[replica].reinforcement;
  }
#ifdef __x86_64__
  if (kernel != Kernel::portable) {
    return run_avx2(sweep);
  }
#endif
  run_portable(sweep);
}

float Replicas::odds(std::size_t index, int replica) const {
  const Lanes* messages = &messages_[views * index];
  return messages[0].of[replica] * messages[1].of[replica] * messages[2].of[replica];
}

}  // namespace postpone::pls
