// Times the reading of ever larger models beside their posting, and prints a table.

#include <postpone/reading.hh>

#include <gecode/int.hh>

#include <chrono>
#include <cstdio>
#include <random>

namespace {

using namespace Gecode;

/// A mix of the propagators that models have most of.
struct Mix final : Space {
  explicit Mix(int propagators) {
    std::minstd_rand random;
    const IntVarArgs x(*this, propagators / 4, 0, 9);
    const BoolVarArgs b(*this, propagators / 4, 0, 1);
    const auto any = [&](const auto& all) { return all[static_cast<int>(random() % all.size())]; };
    for (int k = 0; k < propagators / 5; ++k) {
      linear(*this, IntArgs({2, 3, -1, 1}), IntVarArgs({any(x), any(x), any(x), any(x)}), IRT_LQ,
             45);
      rel(*this, any(x), IRT_LQ, any(x), any(b));
      clause(*this, BOT_OR, BoolVarArgs({any(b), any(b)}), BoolVarArgs({any(b), any(b)}), 1);
      element(*this, IntArgs::create(10, 9, -1), any(x), IntVar(*this, 0, 9));
      max(*this, any(x), any(x), IntVar(*this, 0, 9));
    }
  }
  Space* copy() override { return nullptr; }
};

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

int main() try {
  std::puts("| Propagators read | Posting, s | Reading, s | Ratio |\n| --: | --: | --: | --: |");
  for (const int size : {10'000, 100'000, 1'000'000}) {
    const double start = now();
    Mix model(size);
    model.status();
    const double posted = now();
    const postpone::Reading reading = postpone::reading_of(model);
    const double seconds = now() - posted;
    std::size_t read = 0;
    for (const auto& [kind, count] : reading.read) {
      read += count;
    }
    std::printf("| %zu | %.3f | %.3f | %.1f |\n", read, posted - start, seconds,
                seconds / (posted - start));
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
