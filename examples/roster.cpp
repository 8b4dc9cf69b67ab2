// A week on a ward: plan it, learn why some requests cannot all be met, and repair the plan.

#include <postpone/automatic.hh>

#include <gecode/minimodel.hh>

#include <iostream>
#include <memory>
#include <string>
#include <vector>

using namespace Gecode;

constexpr int nurses = 5;
constexpr int days = 7;
enum Shift { off, early, night };
enum Day { monday, tuesday, wednesday, thursday, friday, saturday, sunday };

std::string nurse_name(int nurse) { return {static_cast<char>('A' + nurse)}; }
std::string day_name(int day) { return std::string("MonTueWedThuFriSatSun").substr(3 * day, 3); }

struct Request {
  int nurse;
  Day day;
  std::vector<int> shifts;
  std::string text;
};

class Ward : public IntLexMinimizeSpace {
 public:
  /// `old` is the plan to stay near, if there is one.
  Ward(const std::vector<Request>& requests, const std::vector<int>& old)
      : shift(*this, nurses * days, off, night), changes(*this, 0, nurses * days) {
    const Matrix<IntVarArray> x(shift, days, nurses);
    BoolVarArgs rules;
    const auto rule = [&](const std::string& name, const BoolExpr& holds) {
      names.push_back(name);
      rules << expr(*this, holds);
    };
    for (int day = 0; day < days; ++day) {
      rule(day_name(day) + " has two on early and one on nights",
           tally(x.col(day), early) == 2 && tally(x.col(day), night) == 1);
    }
    IntVarArgs nights;
    for (int nurse = 0; nurse < nurses; ++nurse) {
      BoolExpr rests = expr(*this, x(0, nurse) >= off);
      for (int day = 1; day < days; ++day) {
        rests = rests && (x(day - 1, nurse) != night || x(day, nurse) != early);
      }
      rule(nurse_name(nurse) + " has no early shift after a night", rests);
      rule(nurse_name(nurse) + " has two days off", tally(x.row(nurse), off) >= 2);
      nights << tally(x.row(nurse), night);
    }
    for (const auto& [nurse, day, shifts, text] : requests) {
      rule(nurse_name(nurse) + " " + text + " on " + day_name(day),
           dom(x(day, nurse), IntSet(IntArgs(shifts))));
    }
    postpone::assume(*this, rules);

    BoolVarArgs changed;
    for (int cell = 0; cell < static_cast<int>(old.size()); ++cell) {
      changed << expr(*this, shift[cell] != old[cell]);
    }
    linear(*this, changed, IRT_EQ, changes);
    most_nights = expr(*this, max(nights));
    branch(*this, shift, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
  }

  Ward(Ward& other) : IntLexMinimizeSpace(other) {
    shift.update(*this, other.shift);
    changes.update(*this, other.changes);
    most_nights.update(*this, other.most_nights);
  }

  Space* copy() override { return new Ward(*this); }
  IntVarArgs cost() const override { return {changes, most_nights}; }

  IntVarArray shift;
  IntVar changes;
  IntVar most_nights;
  /// Of the rules. Its clones do not need them.
  std::vector<std::string> names;

 private:
  IntVar tally(const IntVarArgs& x, Shift value) {
    const IntVar number(*this, 0, x.size());
    count(*this, x, value, IRT_EQ, number);
    return number;
  }
};

/// Prints the best plan and returns it, or says why there is none.
std::vector<int> plan(const std::vector<Request>& requests, const std::vector<int>& old = {}) {
  Ward model(requests, old);
  postpone::AutoOptions options;
  options.start = old;
  postpone::bab::Auto<Ward> engine(&model, options);
  std::unique_ptr<Ward> best;
  while (Ward* const better = engine.next()) {
    best.reset(better);
  }
  if (!best) {
    std::cout << "No plan. These rules clash:\n";
    for (const int position : engine.core()) {
      std::cout << "  " << model.names[position] << '\n';
    }
    return {};
  }
  std::cout << "Changes: " << best->changes << ", most nights: " << best->most_nights << '\n';
  std::vector<int> shifts;
  for (int cell = 0; cell < nurses * days; ++cell) {
    shifts.push_back(best->shift[cell].val());
    const bool kept = old.empty() || old[cell] == shifts.back();
    std::cout << (cell % days == 0 ? nurse_name(cell / days) + ":" : "") << (kept ? "  " : " *")
              << "-EN"[shifts.back()] << (cell % days == sunday ? "\n" : "");
  }
  return shifts;
}

int main() try {
  const std::vector<Request> requests{{0, saturday, {off}, "is off"},
                                      {2, friday, {night}, "works the night"},
                                      {2, saturday, {off, early}, "works no night"},
                                      {3, monday, {off}, "is off"}};
  const auto with = [&](const Request& more) {
    std::vector<Request> all = requests;
    all.push_back(more);
    return all;
  };
  const std::vector<int> first = plan(requests);
  std::cout << "\nB asks for Saturday off too.\n";
  plan(with({1, saturday, {off}, "is off"}));
  std::cout << "\nC is ill on Thursday.\n";
  plan(with({2, thursday, {off}, "is off"}), first);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
