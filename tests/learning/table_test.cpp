// Tables of each density, in the checking mode, against brute force.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <set>
#include <utility>
#include <vector>

#include "learning/learner.hh"

namespace postpone::test {
namespace {

using namespace learning;
using Values = std::vector<int>;

constexpr int variables = 5;
constexpr std::array<int, 5> domain{-1, 0, 1, 2, 4};

/// Its columns may be constants or hold a variable twice, and its cells may be out of the domain.
formula::Table drawn_table(std::mt19937& random) {
  formula::Table table;
  for (auto width = 3 + random() % 3; width > 0; --width) {
    const bool is_variable = random() % 10 > 0;
    table.x.push_back({is_variable ? static_cast<int>(random() % variables) : 1, is_variable});
  }
  const auto rows = (1 + random() % 100) << (2 * (table.x.size() - 3));
  table.cells.resize(rows * table.x.size());
  std::generate(table.cells.begin(), table.cells.end(),
                [&] { return random() % 30 == 0 ? 3 : domain.at(random() % domain.size()); });
  return table;
}

std::set<Values> rows_of(const formula::Table& table) {
  std::set<Values> rows;
  const auto width = static_cast<std::ptrdiff_t>(table.x.size());
  for (auto row = table.cells.begin(); row != table.cells.end(); row += width) {
    rows.emplace(row, row + width);
  }
  return rows;
}

std::set<Values> by_brute_force(const std::vector<formula::Table>& tables) {
  std::set<Values> all{{}};
  for (int k = 0; k < variables; ++k) {
    for (Values values : std::exchange(all, {})) {
      values.push_back(0);
      for (const int value : domain) {
        values.back() = value;
        all.insert(values);
      }
    }
  }
  for (const formula::Table& table : tables) {
    const std::set<Values> rows = rows_of(table);
    for (const Values& values : std::exchange(all, {})) {
      Values row;
      for (const auto [value, is_variable] : table.x) {
        row.push_back(is_variable ? values[value] : value);
      }
      if (rows.count(row) > 0) {
        all.insert(values);
      }
    }
  }
  return all;
}

std::set<Values> by_learning(const std::vector<formula::Table>& tables) {
  formula::Formula formula;
  formula.domains.assign(variables, {{-1, 2}, {4, 4}});
  formula.declared = {0, 1, 2, 3, 4};
  formula.constraints.assign(tables.begin(), tables.end());
  constexpr std::uint64_t ample_steps = 1'000'000'000;
  Learner learner(formula, variables);
  learner.store().check();
  learner.translate(ample_steps);
  std::set<Values> all;
  while (learner.solver().search(ample_steps) == Solver::End::solution) {
    Values values;
    Literals other;
    for (const Term x : learner.decisions()) {
      values.push_back(static_cast<int>(learner.trail().lower(x)));
      other.insert(other.end(), {at_most(x, values.back() - 1), at_least(x, values.back() + 1)});
    }
    all.insert(values);
    learner.solver().require(other);
  }
  return all;
}

TEST(Tables, HaveTheSolutionsOfBruteForce) {
  std::size_t solutions = 0;
  for (unsigned int seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    std::vector<formula::Table> tables(3);
    std::generate(tables.begin(), tables.end(), [&] { return drawn_table(random); });
    const std::set<Values> expected = by_brute_force(tables);
    ASSERT_EQ(by_learning(tables), expected) << "seed " << seed;
    solutions += expected.size();
  }
  EXPECT_GT(solutions, 1000U);
}

}  // namespace
}  // namespace postpone::test
