#include "formula/graph.hh"

#include <tuple>
#include <variant>

namespace postpone::formula {
namespace {

// The fields that may hold variables.
auto fields(const Comparison& c) { return std::tie(c.x, c.y, c.control); }
auto fields(const Linear& c) { return std::tie(c.x, c.total, c.control); }
auto fields(const Connective& c) { return std::tie(c.x, c.control); }
auto fields(const Clause& c) { return std::tie(c.positive, c.negative, c.control); }
auto fields(const Negation& c) { return std::tie(c.x, c.y); }
auto fields(const Channel& c) { return std::tie(c.boolean, c.integer); }
auto fields(const Extremum& c) { return std::tie(c.x, c.result); }
auto fields(const Absolute& c) { return std::tie(c.x, c.result); }
auto fields(const Product& c) { return std::tie(c.x, c.y, c.result); }
auto fields(const Quotient& c) { return std::tie(c.x, c.divisor, c.result); }
auto fields(const Remainder& c) { return std::tie(c.x, c.divisor, c.result); }
auto fields(const Power& c) { return std::tie(c.x, c.result); }
auto fields(const Element& c) { return std::tie(c.index, c.entries, c.result); }
auto fields(const MatrixElement& c) { return std::tie(c.row, c.column, c.entries, c.result); }
auto fields(const Table& c) { return std::tie(c.x, c.control); }
auto fields(const Regular& c) { return std::tie(c.x); }
auto fields(const Distinct& c) { return std::tie(c.x); }
auto fields(const Circuit& c) { return std::tie(c.next); }
auto fields(const Inverse& c) { return std::tie(c.f, c.g); }
auto fields(const PricedPermutation& c) { return std::tie(c.x, c.total); }
auto fields(const CircuitWithLegs& c) { return std::tie(c.next, c.legs, c.total); }
auto fields(const Count& c) { return std::tie(c.x, c.value, c.number); }
auto fields(const Among& c) { return std::tie(c.x, c.number); }
auto fields(const Sequence& c) { return std::tie(c.x); }
auto fields(const Cardinalities& c) { return std::tie(c.x, c.counts); }
auto fields(const CardinalityBounds& c) { return std::tie(c.x); }
auto fields(const NumberOfValues& c) { return std::tie(c.x, c.number); }
auto fields(const Member& c) { return std::tie(c.x, c.value, c.control); }
auto fields(const BinPacking& c) { return std::tie(c.loads, c.bins); }
auto fields(const Lexicographic& c) { return std::tie(c.x, c.y); }
auto fields(const Increasing& c) { return std::tie(c.x); }
auto fields(const AllEqual& c) { return std::tie(c.x); }
auto fields(const Precedence& c) { return std::tie(c.x); }
auto fields(const PositionOfExtreme& c) { return std::tie(c.x, c.position); }
auto fields(const Cumulative& c) {
  return std::tie(c.start, c.duration, c.usage, c.present, c.capacity);
}
auto fields(const NoOverlap& c) { return std::tie(c.x, c.width, c.y, c.height); }
auto fields(const SetComparison& c) { return std::tie(c.a, c.b, c.control); }
auto fields(const SetOperation& c) { return std::tie(c.a, c.b, c.result); }
auto fields(const SetMember& c) { return std::tie(c.x, c.set, c.control); }
auto fields(const SetCardinality& c) { return std::tie(c.set, c.size); }
auto fields(const SetWeights& c) { return std::tie(c.set, c.total); }
auto fields(const SetElement& c) { return std::tie(c.index, c.sets, c.result); }
auto fields(const Disjoint& c) { return std::tie(c.a, c.b); }
auto fields(const Partition& c) { return std::tie(c.parts, c.whole); }
auto fields(const SetChannel& c) { return std::tie(c.x, c.sets); }
auto fields(const InverseSets& c) { return std::tie(c.f, c.g); }
auto fields(const Image& c) { return std::tie(c.x, c.indices, c.image); }
auto fields(const SetPrecedence& c) { return std::tie(c.sets); }

/// Enters the variables of the last constraint.
class Collector {
 public:
  Collector(const Formula& formula, Graph& graph) : formula_(formula), graph_(graph) {}

  void add(Operand x) {
    if (!x.is_variable) {
      return;
    }
    const Ranges& domain = formula_.domains[x.value];
    const auto constraint = static_cast<int>(graph_.variables_of.size()) - 1;
    std::vector<int>& own = graph_.constraints_of[x.value];
    if (domain.front().first < domain.back().last && (own.empty() || own.back() != constraint)) {
      own.push_back(constraint);
      graph_.variables_of.back().push_back(x.value);
    }
  }

  void add(Control control) { add(control.literal); }

  void add(Set set) {
    for (const auto& [value, variable] : formula_.sets[set.number].open) {
      add(Operand{variable, true});
    }
  }

  template <class Entry>
  void add(const std::vector<Entry>& all) {
    for (const Entry entry : all) {
      add(entry);
    }
  }

  void add(const SharedOperands& entries) {
    if (entries != constants_) {
      add(*entries);
      constants_ = are_constants(*entries) ? entries : constants_;
    }
  }

 private:
  const Formula& formula_;
  Graph& graph_;
  /// Many constraints may look into one large table.
  SharedOperands constants_;
};

}  // namespace

Graph::Graph(const Formula& formula) : constraints_of(formula.domains.size()) {
  Collector collector(formula, *this);
  const auto add_all = [&](const auto&... field) { (collector.add(field), ...); };
  for (const Constraint& constraint : formula.constraints) {
    variables_of.emplace_back();
    std::visit([&](const auto& c) { std::apply(add_all, fields(c)); }, constraint);
  }
}

}  // namespace postpone::formula
