// The shortest round on which each customer is served within a window of time.
// `example-time-windows -help` lists the flags, and the last argument is the number of stops.

#include <postpone/postpone.hh>
#include <postpone/script.hh>

#include <gecode/minimodel.hh>

#include <cmath>
#include <iostream>
#include <random>
#include <vector>

using namespace Gecode;

/// Stop 0 is the depot. The windows lie around the times of one random round, so there is a
/// solution.
struct Day {
  explicit Day(int stops) : minutes(stops * stops), opens(stops), closes(stops) {
    std::mt19937 random(1);
    std::vector<double> x(stops);
    std::vector<double> y(stops);
    for (int i = 0; i < stops; ++i) {
      x[i] = static_cast<double>(random() % 50);
      y[i] = static_cast<double>(random() % 50);
    }
    for (int k = 0; k < stops * stops; ++k) {
      const double way = std::hypot(x[k / stops] - x[k % stops], y[k / stops] - y[k % stops]);
      minutes[k] = 1 + static_cast<int>(way);
    }
    for (int i = 1, now = 0; i < stops; ++i) {
      now += minutes[(i - 1) * stops + i];
      opens[i] = now - static_cast<int>(random() % 200);
      closes[i] = now + static_cast<int>(random() % 200);
    }
    opens[0] = closes[0] = 0;
  }

  IntArgs minutes;
  IntArgs opens;
  IntArgs closes;
};

class Round : public IntMinimizeScript {
 public:
  explicit Round(const SizeOptions& options)
      : ScriptBase(options),
        next(*this, options.size(), 0, options.size() - 1),
        driving(*this, 0, Int::Limits::max) {
    const int stops = next.size();
    const Day day(stops);
    IntVarArgs served;
    for (int i = 0; i < stops; ++i) {
      served << IntVar(*this, day.opens[i], day.closes[i]);
    }
    for (int i = 0; i < stops; ++i) {
      for (int j = 1; j < stops; ++j) {
        rel(*this, (next[i] == j) >> (served[i] + day.minutes[i * stops + j] <= served[j]));
      }
    }

    auto ranking = postpone::cost_circuit(*this, day.minutes, next, driving);
    branch(*this, next, INT_VAR_SIZE_MIN(), ranking);
    postpone::decisions(*this, next, driving);
  }

  Round(Round& other) : ScriptBase(other) {
    next.update(*this, other.next);
    driving.update(*this, other.driving);
  }

  Space* copy() override { return new Round(*this); }
  IntVar cost() const override { return driving; }
  void print(std::ostream& out) const override { out << driving << " minutes: " << next << '\n'; }

 private:
  IntVarArray next;
  IntVar driving;
};

int main(int argc, char** argv) try {
  postpone::ScriptOptions<SizeOptions> options("Round");  // was SizeOptions
  options.size(16);
  options.solutions(0);
  options.parse(argc, argv);
  postpone::run_script<Round>(options);  // was Script::run<Round, BAB, SizeOptions>
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
