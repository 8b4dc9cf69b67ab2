/// \file
/// A model of any shape: its constraints, its branchers and its `constrain` are given as functions.
#pragma once

#include <postpone/postpone.hh>

#include <gecode/minimodel.hh>

#include <functional>
#include <initializer_list>
#include <memory>
#include <random>
#include <vector>

namespace postpone::test {

struct Shape : Gecode::Space {
  using Build = std::function<void(Shape&)>;
  using Constrain = void (*)(Shape&, const Shape& best);

  static void lower(Shape& m, const Shape& best) {
    rel(m, m.cost, Gecode::IRT_LE, best.cost.val());
  }
  static void raise(Shape& m, const Shape& best) {
    rel(m, m.cost, Gecode::IRT_GR, best.cost.val());
  }

  explicit Shape(const Build& build, Constrain after = lower) : improve(after) { build(*this); }
  Shape(Shape& other) : Space(other), improve(other.improve) {
    x.update(*this, other.x);
    cost.update(*this, other.cost);
    second.update(*this, other.second);
  }
  Space* copy() override { return new Shape(*this); }
  void constrain(const Space& best) override { improve(*this, static_cast<const Shape&>(best)); }

  std::vector<int> values() const {
    std::vector<int> all;
    for (const Gecode::IntVar& variable : x) {
      all.push_back(variable.val());
    }
    return all;
  }

  Gecode::IntVarArray x;
  Gecode::IntVar cost{*this, 0, Gecode::Int::Limits::max};
  Gecode::IntVar second{*this, 0, Gecode::Int::Limits::max};
  Constrain improve;
};

/// Variables of four values, with a price below `dearest` for the values of some pairs.
inline void price_pairs(Shape& m, unsigned int seed, int size = 8, unsigned int dearest = 3000) {
  std::mt19937 random(seed);
  m.x = Gecode::IntVarArray(m, size, 0, 3);
  Gecode::IntVarArgs prices;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) {
      if (j == i - 1 || random() % 100 < 25) {
        Gecode::IntArgs table(16);
        for (int& price : table) {
          price = static_cast<int>(random() % dearest);
        }
        prices << expr(m, element(table, 4 * m.x[i] + m.x[j]));
      }
    }
  }
  linear(m, prices, Gecode::IRT_EQ, m.cost);
}

inline void branch_on_all(Gecode::Space& home) {
  Gecode::branch(home, static_cast<Shape&>(home).x, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
}

using Solutions = std::vector<std::unique_ptr<Shape>>;

inline Solutions all_from(Gecode::Search::Base<Shape>& engine) {
  Solutions all;
  while (Shape* const solution = engine.next()) {
    all.emplace_back(solution);
  }
  return all;
}

inline AutoOptions only(std::initializer_list<Part> parts) {
  AutoOptions options;
  for (int part = 0; part <= static_cast<int>(Part::linked); ++part) {
    options.without.insert(static_cast<Part>(part));
  }
  options.without.erase(Part::received);
  for (const Part part : parts) {
    options.without.erase(part);
  }
  return options;
}

}  // namespace postpone::test
