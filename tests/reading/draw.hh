/// \file
/// A space with small random domains, on which a test posts one constraint with random arguments.
#pragma once

#include <gecode/int.hh>
#include <gecode/minimodel.hh>
#include <gecode/set.hh>

#include <initializer_list>
#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "reading/variable.hh"

namespace postpone::test {

class Draw final : public Gecode::Space {
 public:
  explicit Draw(unsigned int seed) : random_(seed) {}
  Draw(Draw& other) : Space(other), variables(other.variables), random_(other.random_) {
    for (std::size_t k = 0; k < variables.size(); ++k) {
      variables[k].update(*this, other.variables[k]);
    }
  }
  Space* copy() override { return new Draw(*this); }

  // Arguments.

  int number(int least, int most) {
    return least + static_cast<int>(random_() % static_cast<unsigned int>(most - least + 1));
  }
  bool flip() { return number(0, 1) == 1; }
  template <class T>
  T among(std::initializer_list<T> options) {
    return options.begin()[number(0, static_cast<int>(options.size()) - 1)];
  }
  Gecode::IntArgs numbers(int size, int least, int most) {
    Gecode::IntArgs all(size);
    for (int& value : all) {
      value = number(least, most);
    }
    return all;
  }
  /// It is not empty.
  Gecode::IntSet values(int least, int most, int draws = 4) {
    return Gecode::IntSet(numbers(draws, least, most));
  }
  Gecode::IntRelType relation() {
    using namespace Gecode;
    return among({IRT_EQ, IRT_NQ, IRT_LQ, IRT_LE, IRT_GQ, IRT_GR});
  }
  Gecode::IntPropLevel level() {
    using namespace Gecode;
    return among({IPL_DEF, IPL_VAL, IPL_BND, IPL_DOM});
  }
  Gecode::Reify reify() {
    const Gecode::BoolVar b = boolean();
    return {b, among({Gecode::RM_EQV, Gecode::RM_IMP, Gecode::RM_PMI})};
  }

  // Variables.

  Gecode::IntVar integer(int least = -2, int most = 3) {
    const Gecode::IntVar x = most - least < 5 && flip()
                                 ? Gecode::IntVar(*this, least, most)
                                 : Gecode::IntVar(*this, values(least, most, 5));
    variables.emplace_back(x);
    return x;
  }
  Gecode::BoolVar boolean() {
    const Gecode::BoolVar x(*this, 0, 1);
    variables.emplace_back(x);
    return x;
  }
  Gecode::SetVar set(int least = 0, int most = 2) {
    const Gecode::IntSet possible = flip() ? Gecode::IntSet(least, most) : values(least, most);
    return keep(
        {*this, Gecode::IntSet::empty, possible, flip() && flip() ? 1U : 0U, flip() ? 9U : 2U});
  }
  Gecode::SetVar whole_set(int most) { return keep({*this, Gecode::IntSet::empty, 0, most}); }
  Gecode::IntVarArgs integers(int size, int least = -2, int most = 3) {
    return many<Gecode::IntVarArgs>(size, [&] { return integer(least, most); });
  }
  Gecode::BoolVarArgs booleans(int size) {
    return many<Gecode::BoolVarArgs>(size, [&] { return boolean(); });
  }
  Gecode::SetVarArgs sets(int size, int least = 0, int most = 2) {
    return many<Gecode::SetVarArgs>(size, [&] { return set(least, most); });
  }
  /// Now and then, one variable takes the place of another.
  template <class Args>
  Args repeating(Args x) {
    if (x.size() > 0 && number(0, 4) == 0) {
      const int from = number(0, x.size() - 1);
      x[number(0, x.size() - 1)] = x[from];
    }
    return x;
  }

  /// All that have been drawn.
  detail::Variables variables;

 private:
  Gecode::SetVar keep(const Gecode::SetVar& x) {
    const detail::Variables members = detail::open_members(x.varimp());
    variables.insert(variables.end(), members.begin(), members.end());
    return x;
  }

  template <class Args, class Make>
  static Args many(int size, Make make) {
    Args all;
    for (int i = 0; i < size; ++i) {
      all << make();
    }
    return all;
  }

  std::minstd_rand random_;
};

struct Family {
  enum class Match {
    exact,
    /// The formula may have more solutions, for a reason given beside the family.
    relaxed
  };

  std::string name;
  void (*post)(Draw&);
  Match match = Match::exact;
};

inline std::ostream& operator<<(std::ostream& out, const Family& family) {
  return out << family.name;
}

using Families = std::vector<Family>;

Families number_families();
Families global_families();
Families task_families();
Families set_families();

}  // namespace postpone::test
