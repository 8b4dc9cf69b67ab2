#include "pls/solver/filter.hh"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "brute_force.hh"
#include "driver/random.hh"
#include "pls/solver/matching.hh"

namespace postpone::pls {
namespace {

/// What the permutations inside `domains` use of them.
std::vector<std::uint32_t> supported_by_permutations(const std::vector<std::uint32_t>& domains) {
  std::vector<std::uint32_t> supported(domains.size());
  std::vector<int> values(domains.size());
  std::iota(values.begin(), values.end(), 0);
  do {
    const bool inside = std::equal(values.begin(), values.end(), domains.begin(),
                                   [](int value, auto domain) { return domain >> value & 1U; });
    for (std::size_t slot = 0; inside && slot < values.size(); ++slot) {
      supported[slot] |= 1U << values[slot];
    }
  } while (std::next_permutation(values.begin(), values.end()));
  return supported;
}

template <class Mask>
class MatchingTest : public testing::Test {};
using Masks = testing::Types<std::uint32_t, std::uint64_t, Mask128>;
TYPED_TEST_SUITE(MatchingTest, Masks);

TYPED_TEST(MatchingTest, KeepsJustWhatSomePermutationUses) {
  using Mask = TypeParam;
  constexpr int size = 6;
  constexpr int bits = sizeof(Mask) * CHAR_BIT;
  Random random(1);
  std::vector<std::uint8_t> mates(bits);
  int pruned = 0;
  int failed = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const int shift = random.below(bits - size + 1);
    std::vector<std::uint32_t> small(size);
    std::vector<Mask> domains(bits);
    for (int slot = 0; slot < size; ++slot) {
      small[slot] = random.below(1 << size);
      domains[shift + slot] = Mask{small[slot]} << shift;
    }
    const std::vector<std::uint32_t> expected = supported_by_permutations(small);

    Matching<Mask> matching(domains.data(), mates.data(), Mask{(1U << size) - 1} << shift);
    ASSERT_EQ(matching.repair(), expected[0] != 0);
    if (expected[0] == 0) {
      ++failed;
      continue;
    }
    pruned += expected != small;
    matching.for_unsupported(
        [&](int slot, Mask values) { small[slot - shift] ^= static_cast<int>(values >> shift); });
    ASSERT_EQ(small, expected);
  }
  EXPECT_GT(pruned, 50);
  EXPECT_GT(failed, 50);
}

TEST(Filter, NarrowingLosesNoCompletion) {
  int refuted = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const Square square = small_square(seed);
    const std::vector<Square> expected = completions(square);
    const std::optional<Candidates> left = propagated_candidates(square);
    if (!left) {
      ++refuted;
      EXPECT_TRUE(expected.empty()) << seed;
      continue;
    }
    for (const Square& completion : expected) {
      ASSERT_TRUE(completes(completion, left->square())) << seed;
      for (int i = 0; i < left->holes(); ++i) {
        const int symbol = completion.cells[left->cell(i)];
        const int candidate = left->find(i, symbol);
        ASSERT_LT(candidate, left->first(i + 1));
        ASSERT_EQ((*left)[candidate].symbol(), symbol);
      }
    }
  }
  EXPECT_GT(refuted, 0);
}

}  // namespace
}  // namespace postpone::pls
