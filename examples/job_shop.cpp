// A job shop under Gecode's branch and bound, and under the automatic search.

#include <postpone/automatic.hh>

#include <gecode/int.hh>
#include <gecode/search.hh>

#include <iostream>
#include <memory>
#include <numeric>
#include <random>
#include <string>
#include <utility>
#include <vector>

using namespace Gecode;

/// Each of n jobs visits each of n machines, in a random order and for a random time.
class JobShop : public Space {
 public:
  explicit JobShop(int n) : start(*this, n * n, 0, 100 * n * n), makespan(*this, 0, 100 * n * n) {
    std::mt19937 random(1);
    std::vector<IntVarArgs> starts(n);
    std::vector<IntArgs> durations(n);
    for (int job = 0; job < n; ++job) {
      std::vector<int> machines(n);
      std::iota(machines.begin(), machines.end(), 0);
      for (int step = 0; step < n; ++step) {
        std::swap(machines[step], machines[step + random() % (n - step)]);
        const int duration = 1 + static_cast<int>(random() % 99);
        const IntVar begins = start[job * n + step];
        const IntVar next = step + 1 < n ? start[job * n + step + 1] : makespan;
        linear(*this, IntArgs{1, -1}, IntVarArgs{next, begins}, IRT_GQ, duration);
        starts[machines[step]] << begins;
        durations[machines[step]] << duration;
      }
    }
    for (int machine = 0; machine < n; ++machine) {
      unary(*this, starts[machine], durations[machine]);
    }
    branch(*this, start, INT_VAR_MIN_MIN(), INT_VAL_MIN());
    branch(*this, makespan, INT_VAL_MIN());
  }

  JobShop(JobShop& other) : Space(other) {
    start.update(*this, other.start);
    makespan.update(*this, other.makespan);
  }

  Space* copy() override { return new JobShop(*this); }

  void constrain(const Space& best) override {
    rel(*this, makespan, IRT_LE, static_cast<const JobShop&>(best).makespan.val());
  }

  IntVarArray start;
  IntVar makespan;
};

void report(const char* name, Search::Base<JobShop>& engine) {
  int makespan = 0;
  while (const std::unique_ptr<JobShop> better{engine.next()}) {
    makespan = better->makespan.val();
  }
  std::cout << name << ": makespan " << makespan << (engine.stopped() ? "\n" : ", optimal\n");
}

int main(int argc, char** argv) try {
  const int n = argc > 1 ? std::stoi(argv[1]) : 10;
  Search::NodeStop stop(20'000);
  Search::Options options;
  options.stop = &stop;

  JobShop stock(n);
  BAB<JobShop> plain(&stock, options);
  report("Gecode::BAB", plain);

  JobShop model(n);
  postpone::bab::Auto<JobShop> engine(&model, options);  // was Gecode::BAB<JobShop>
  report("postpone::bab::Auto", engine);
  std::cout << '\n' << engine.parts();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
