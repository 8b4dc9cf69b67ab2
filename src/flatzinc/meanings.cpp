#include "flatzinc/meanings.hh"

#include <algorithm>

namespace postpone::flatzinc {
namespace {

using namespace formula;
using Mode = Control::Mode;
using I = Item&;

/// Calls `add` with the suffix, the mode and the further arguments of each form of a predicate.
template <class Add>
void in_each_form(Add add) {
  add("", Mode::always, 0);
  add("_imp", Mode::implied, 1);
  add("_reif", Mode::equivalent, 1);
}

void add_comparisons(Meanings& all, const std::string& type, const std::string& name,
                     Relation relation) {
  in_each_form([&](const char* suffix, Mode mode, int more) {
    const auto plain = [=](I i) {
      return Comparison{i.operand(0), relation, i.operand(1), i.control(mode)};
    };
    const auto linear = [=](I i) {
      return Linear{i.integers(0),   i.operands(1),  relation,   i.operand(2),
                    i.control(mode), i.on_domains(), i.defined()};
    };
    const bool defines = type == "int" && relation == Relation::equal && mode == Mode::always;
    all.insert({{type + "_" + name + suffix, {2 + more, plain}},
                {type + "_lin_" + name + suffix,
                 {3 + more, linear, defines ? Use::costs : Use::learning}}});
  });
}

void add_connective(Meanings& all, const std::string& name, Connective::Kind kind) {
  for (const Mode mode : {Mode::equivalent, Mode::implied}) {
    const std::string full = name + (mode == Mode::implied ? "_imp" : "");
    const auto of_pair = [=](I i) {
      return Connective{kind, {i.operand(0), i.operand(1)}, i.control(mode)};
    };
    const auto of_array = [=](I i) { return Connective{kind, i.operands(0), i.control(mode)}; };
    all.insert({{"bool_" + full, {3, of_pair}}, {"array_bool_" + full, {2, of_array}}});
  }
}

void add_extremum(Meanings& all, const std::string& name, Extreme extreme) {
  const auto of_pair = [=](I i) {
    return Extremum{extreme, {i.operand(0), i.operand(1)}, i.operand(2)};
  };
  const auto of_array = [=](I i) { return Extremum{extreme, i.operands(1), i.operand(0)}; };
  const auto position = [=](I i) {
    return PositionOfExtreme{extreme, i.operands(0), i.operand(1)};
  };
  all.insert({{"int_" + name, {3, of_pair}},
              {"array_int_" + name + "imum", {2, of_array}},
              {"postpone_arg_" + name, {2, position}}});
}

/// For a constraint whose fields are the item's first arguments.
template <class Type>
Type of_two(I i) {
  return {i.operand(0), i.operand(1)};
}

template <class Type>
Type of_three(I i) {
  return {i.operand(0), i.operand(1), i.operand(2)};
}

void add_builtins(Meanings& all) {
  for (const char* type : {"int", "bool"}) {
    add_comparisons(all, type, "eq", Relation::equal);
    add_comparisons(all, type, "ne", Relation::unequal);
    add_comparisons(all, type, "le", Relation::at_most);
    add_comparisons(all, type, "lt", Relation::less);
  }
  add_connective(all, "and", Connective::Kind::all);
  add_connective(all, "or", Connective::Kind::any);
  add_connective(all, "xor", Connective::Kind::odd);
  add_extremum(all, "min", Extreme::minimum);
  add_extremum(all, "max", Extreme::maximum);
  in_each_form([&](const std::string& suffix, Mode mode, int more) {
    const auto clause = [=](I i) { return Clause{i.operands(0), i.operands(1), i.control(mode)}; };
    all.insert({"bool_clause" + suffix, {2 + more, clause}});
  });
  const auto odd = [](I i) { return Connective{Connective::Kind::odd, i.operands(0), {}}; };
  const auto plus = [](I i) {
    return Linear{{1, 1}, {i.operand(0), i.operand(1)}, Relation::equal, i.operand(2), {}, false,
                  {}};
  };
  const auto power = [](I i) { return Power{i.operand(0), i.integer(1), i.operand(2)}; };
  all.insert({{"array_bool_xor", {1, odd}},
              {"bool2int", {2, of_two<Channel>}},
              {"bool_not", {2, of_two<Negation>}},
              {"bool_xor", {2, of_two<Negation>}},
              {"int_abs", {2, of_two<Absolute>}},
              {"int_div", {3, of_three<Quotient>}},
              {"int_mod", {3, of_three<Remainder>}},
              {"int_plus", {3, plus}},
              {"int_times", {3, of_three<Product>}},
              {"postpone_pow", {3, power}},
              {"postpone_times", {3, of_three<Product>}}});
}

/// Those that come for integers and for Booleans.
void add_typed(Meanings& all, const std::string& type) {
  const Use use = type == "int" ? Use::costs : Use::learning;
  const auto from_1 = [](I i) { return Element{i.operand(0), 1, i.entries(1), i.operand(2)}; };
  const auto in_range = [](I i) {
    return Element{i.operand(0), i.range(1).first, i.entries(2), i.operand(3)};
  };
  const auto in_matrix = [](I i) {
    return MatrixElement{i.operand(0), i.range(1),   i.operand(2),
                         i.range(3),   i.entries(4), i.operand(5)};
  };
  const auto at_most = [](I i) { return Lexicographic{i.operands(0), i.operands(1), false}; };
  const auto less = [](I i) { return Lexicographic{i.operands(0), i.operands(1), true}; };
  all.insert({{"array_" + type + "_element", {3, from_1, use}},
              {"array_var_" + type + "_element", {3, from_1, use}},
              {"postpone_" + type + "_element", {4, in_range, use}},
              {"postpone_" + type + "_element2d", {6, in_matrix, use}},
              {"array_" + type + "_lq", {2, at_most}},
              {"array_" + type + "_lt", {2, less}},
              {"postpone_increasing_" + type, {1, [](I i) { return Increasing{i.operands(0)}; }}}});
  in_each_form([&](const char* suffix, Mode mode, int more) {
    const auto table = [=](I i) { return Table{i.operands(0), i.integers(1), i.control(mode)}; };
    all.insert({"gecode_table_" + type + suffix, {2 + more, table}});
  });
}

template <bool is_circuit>
PricedPermutation priced(I i) {
  return {i.operands(2), is_circuit, i.integers(0), i.integer(1), i.operand(3)};
}

template <Count::Kind kind>
Count count(I i) {
  return {i.operands(0), i.operand(1), kind, i.operand(2)};
}

template <Mode mode>
formula::Member member(I i) {
  return {i.operands(0), i.operand(1), i.control(mode)};
}

template <bool optional>
Cumulative cumulative(I i) {
  const Operands start = i.operands(0);
  return {start, i.operands(1), i.operands(2),
          optional ? i.operands(4) : Operands(start.size(), {1}), i.operand(3)};
}

template <bool optional>
Cumulative unary(I i) {
  const Operands start = i.operands(0);
  const Operands ones(start.size(), {1});
  return {start, i.operands(1), ones, optional ? i.operands(2) : ones, {1}};
}

void add_globals(Meanings& all) {
  const auto add = [&](const char* name, int arity, auto read, Use use = Use::learning) {
    all.emplace(name, Meaning{arity, read, use});
  };
  add(
      "postpone_all_different", 1,
      [](I i) {
        return Distinct{i.operands(0), {}};
      },
      Use::rankings);
  add("postpone_all_different_except_0", 1, [](I i) { return Distinct{i.operands(0), 0}; });
  add(
      "postpone_circuit", 2,
      [](I i) {
        return Circuit{i.operands(0), i.integer(1)};
      },
      Use::costs);
  add("postpone_circuit_costs", 4, [](I i) {
    return CircuitWithLegs{i.operands(1), i.integers(0), i.operands(2), i.operand(3)};
  });
  add("postpone_cost_assignment", 4, priced<false>, Use::rankings);
  add("postpone_cost_circuit", 4, priced<true>, Use::rankings);
  add("postpone_inverse", 4, [](I i) {
    return Inverse{i.operands(0), i.integer(1), i.operands(2), i.integer(3)};
  });

  add("postpone_among", 3, [](I i) { return Among{i.operands(1), i.values(2), i.operand(0)}; });
  add("postpone_among_seq", 5, [](I i) {
    return Sequence{i.operands(0), i.values(1), i.integer(2), i.integer(3), i.integer(4)};
  });
  add("postpone_at_least", 3, count<Count::Kind::at_least>);
  add("postpone_at_most", 3, count<Count::Kind::at_most>);
  add("postpone_count", 3, count<Count::Kind::exactly>);
  add("postpone_global_cardinality", 3, [](I i) {
    return Cardinalities{i.operands(0), i.integers(1), i.operands(2)};
  });
  add("postpone_global_cardinality_low_up", 4, [](I i) {
    return CardinalityBounds{i.operands(0), i.integers(1), i.integers(2), i.integers(3)};
  });
  add("postpone_member", 2, member<Mode::always>);
  add("postpone_member_reif", 3, member<Mode::equivalent>);
  add("postpone_nvalue", 2, [](I i) { return NumberOfValues{i.operands(1), i.operand(0)}; });

  add("gecode_precede", 3, [](I i) {
    return Precedence{i.operands(0), i.integer(1), i.integer(2)};
  });
  add("gecode_regular", 6, [](I i) {
    return Regular{i.operands(0), i.integer(1), i.integer(2),
                   i.integers(3), i.integer(4), i.values(5)};
  });
  add("postpone_all_equal", 1, [](I i) { return AllEqual{i.operands(0)}; });

  add("gecode_nooverlap", 4, [](I i) {
    return NoOverlap{i.operands(0), i.operands(1), i.operands(2), i.operands(3)};
  });
  add("gecode_schedule_unary", 2, unary<false>);
  add("gecode_schedule_unary_optional", 3, unary<true>);
  add("postpone_bin_packing_load", 3, [](I i) {
    return BinPacking{i.operands(0), i.operands(1), i.integers(2)};
  });
  add("postpone_cumulative", 4, cumulative<false>);
  add("postpone_cumulative_optional", 5, cumulative<true>);
}

void add_set_comparison(Meanings& all, const std::string& name, SetComparison::Kind kind) {
  const auto form = [=](Mode mode) {
    return [=](I i) { return SetComparison{i.set(0), kind, i.set(1), i.control(mode)}; };
  };
  all.insert({{name, {2, form(Mode::always)}}, {name + "_reif", {3, form(Mode::equivalent)}}});
}

template <SetOperation::Kind kind>
SetOperation set_operation(I i) {
  return {i.set(0), kind, i.set(1), i.set(2)};
}

void add_sets(Meanings& all) {
  using Comparison = SetComparison::Kind;
  using Operation = SetOperation::Kind;
  add_set_comparison(all, "set_eq", Comparison::equal);
  add_set_comparison(all, "set_ne", Comparison::unequal);
  add_set_comparison(all, "set_lt", Comparison::less);
  add_set_comparison(all, "set_le", Comparison::at_most);
  add_set_comparison(all, "set_subset", Comparison::subset);
  add_set_comparison(all, "set_superset", Comparison::superset);
  const auto add = [&](const std::string& name, int arity, auto read) {
    all.emplace(name, Meaning{arity, read});
  };
  in_each_form([&](const std::string& suffix, Mode mode, int more) {
    add("set_in" + suffix, 2 + more, [=](I i) {
      return SetMember{i.operand(0), i.set(1), i.control(mode)};
    });
  });
  add("set_union", 3, set_operation<Operation::either>);
  add("set_intersect", 3, set_operation<Operation::both>);
  add("set_diff", 3, set_operation<Operation::first_only>);
  add("set_symdiff", 3, set_operation<Operation::just_one>);
  add("set_card", 2, [](I i) { return SetCardinality{i.set(0), i.operand(1)}; });
  for (const char* name : {"array_set_element", "array_var_set_element"}) {
    add(name, 3, [](I i) { return SetElement{i.operand(0), i.sets(1), i.set(2)}; });
  }
  add("array_set_partition", 2, [](I i) { return Partition{i.sets(0), i.set(1)}; });
  add("postpone_disjoint", 2, [](I i) { return Disjoint{i.set(0), i.set(1)}; });
  add("postpone_int_set_channel", 2, [](I i) { return SetChannel{i.operands(0), i.sets(1)}; });
  add("postpone_inverse_set", 2, [](I i) { return InverseSets{i.sets(0), i.sets(1)}; });
  add("postpone_precede_set", 3, [](I i) {
    return SetPrecedence{i.sets(0), i.integer(1), i.integer(2)};
  });
  add("postpone_range", 3, [](I i) { return Image{i.operands(0), i.set(1), i.set(2)}; });
  add("postpone_set_weights", 4, [](I i) {
    return SetWeights{i.set(2), i.integers(0), i.integers(1), i.operand(3)};
  });
}

}  // namespace

const Meanings& meanings() {
  static const Meanings by_name = [] {
    Meanings all;
    add_builtins(all);
    add_typed(all, "int");
    add_typed(all, "bool");
    add_globals(all);
    add_sets(all);
    return all;
  }();
  return by_name;
}

const Meaning* find_meaning(std::string_view predicate, int arity) {
  const auto [first, last] = meanings().equal_range(predicate);
  const auto found =
      std::find_if(first, last, [&](const auto& any) { return any.second.arity == arity; });
  return found == last ? nullptr : &found->second;
}

}  // namespace postpone::flatzinc
