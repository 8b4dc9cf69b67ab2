#include "local/builder.hh"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace postpone::local {
namespace {

using formula::Relation;
using Mode = formula::Control::Mode;

/// No sum of a network is greater in magnitude.
constexpr Wide huge = Wide{1} << 60U;

/// Turns `sum <= 0` into its negation.
void negate(Node& node) {
  for (Input& input : node.inputs) {
    input.factor = -input.factor;
  }
  node.constant = 1 - node.constant;
}

}  // namespace

Sum& Sum::add(Wide factor, Operand x) {
  if (!x.is_variable) {
    node.constant += factor * x.value;
  } else if (factor != 0) {
    node.inputs.push_back({x.value, std::nullopt, factor});
  }
  return *this;
}

Sum& Sum::add_if(Wide factor, Operand x, int value) {
  if (!x.is_variable) {
    node.constant += x.value == value ? factor : 0;
  } else if (factor != 0) {
    node.inputs.push_back({x.value, value, factor});
  }
  return *this;
}

Builder::Builder(const formula::Formula& formula)
    : formula_(formula), in_tour_(formula.domains.size()) {
  for (const formula::Ranges& ranges : formula.domains) {
    add_variable({ranges.front().first, ranges.back().last, ranges.size() > 1 ? &ranges : nullptr});
  }
}

int Builder::add_variable(Domain domain) {
  network_.domains.push_back(domain);
  return static_cast<int>(network_.domains.size()) - 1;
}

Wide Builder::width(Operand x) const {
  return x.is_variable ? network_.domains[x.value].greatest - network_.domains[x.value].least : 0;
}

int Builder::value(Operand x) const {
  return x.is_variable ? static_cast<int>(network_.domains[x.value].least) : x.value;
}

formula::Ranges Builder::values(Operand x) const {
  return x.is_variable ? formula_.domains[x.value] : formula::Ranges{{x.value, x.value}};
}

void Builder::spend(std::size_t inputs) {
  constexpr std::size_t most_size = 12'000'000;
  size_ += inputs + 3;
  if (size_ > most_size) {
    throw Unsupported();
  }
}

Node Builder::prepared(Sum sum) {
  Node& node = sum.node;
  spend(node.inputs.size());
  double magnitude = std::abs(static_cast<double>(node.constant));
  auto kept = node.inputs.begin();
  for (const Input input : node.inputs) {
    const auto [least, greatest, ranges] = network_.domains[input.variable];
    const auto largest = static_cast<double>(input.value ? 1 : std::max(-least, greatest));
    magnitude += std::abs(static_cast<double>(input.factor)) * largest;
    if (magnitude > 4 * static_cast<double>(huge)) {
      throw Unsupported();
    }
    if (least < greatest) {
      *kept++ = input;
    } else if (node.function < 0) {
      node.constant += input.factor * (!input.value ? least : least == *input.value ? 1 : 0);
    }
  }
  node.inputs.erase(kept, node.inputs.end());
  return std::move(node);
}

Sum Builder::function(const std::vector<Operands>& operands,
                      std::function<Wide(const Values&)> compute, std::size_t work) {
  Sum sum;
  for (const Operands& array : operands) {
    for (const Operand x : array) {
      if (x.is_variable) {
        sum.node.inputs.push_back({x.value, std::nullopt, 0});
      }
    }
  }
  sum.node.function = static_cast<int>(network_.functions.size());
  network_.functions.push_back({std::move(compute), 1 + (sum.node.inputs.size() + work) / 8});
  return sum;
}

Operand Builder::introduce(Sum sum) {
  constexpr Wide widest = Wide{1} << 33U;
  const Operand x{add_variable({-widest, widest}), true};
  definitions_.push_back({prepared(std::move(sum)), x.value});
  return x;
}

void Builder::require(Sum sum, Wide least, Wide greatest) {
  checks_.push_back(prepared(std::move(sum)));
  checks_.back().output = add_variable({least, greatest});
}

void Builder::compare(Sum sum, Relation relation, formula::Control control) {
  Node& node = sum.node;
  node.constant += relation == Relation::less ? 1 : 0;
  node.kind = relation == Relation::equal     ? Node::Kind::zero
              : relation == Relation::unequal ? Node::Kind::nonzero
                                              : Node::Kind::at_most_zero;
  if (!is_fixed(control.literal)) {
    definitions_.push_back(
        {prepared(std::move(sum)), control.literal.value, control.mode == Mode::implied});
    return;
  }
  const bool holds = value(control.literal) != 0;
  if (!holds && control.mode == Mode::implied) {
    return;
  }
  // A sum shows how far off it is, where a truth value does not.
  if (node.kind == Node::Kind::at_most_zero && (holds || node.function < 0)) {
    if (!holds) {
      negate(node);
    }
    node.kind = Node::Kind::sum;
    require(std::move(sum), -huge, 0);
  } else if (node.kind == (holds ? Node::Kind::zero : Node::Kind::nonzero)) {
    node.kind = Node::Kind::sum;
    require(std::move(sum), 0, 0);
  } else {
    require(std::move(sum), holds ? 1 : 0, holds ? 1 : 0);
  }
}

void Builder::define(Operand x, Sum sum) {
  if (is_fixed(x)) {
    require(std::move(sum), value(x), value(x));
  } else {
    definitions_.push_back({prepared(std::move(sum)), x.value});
  }
}

void Builder::link(Operand x, Operand y, bool opposite) {
  const auto by = [&](Operand other) {
    return Sum().add(opposite ? -1 : 1, other).add(opposite ? 1 : 0);
  };
  if (is_fixed(x) || is_fixed(y)) {
    compare(by(y).add(-1, x), Relation::equal);
    return;
  }
  const auto first = static_cast<int>(definitions_.size());
  definitions_.push_back({prepared(by(x)), y.value, false, first + 1});
  definitions_.push_back({prepared(by(y)), x.value, false, first});
}

void Builder::add_tour(const Operands& next, int first) {
  Tour tour{{}, first};
  for (const Operand x : next) {
    if (is_fixed(x)) {
      tour.next.push_back(add_variable({value(x), value(x)}));
    } else if (in_tour_[x.value]) {
      throw Unsupported();
    } else {
      in_tour_[x.value] = true;
      tour.next.push_back(x.value);
    }
  }
  network_.tours.push_back(std::move(tour));
}

void Builder::add_group(const Operands& x) {
  std::vector<int>& group = network_.groups.emplace_back();
  for (const Operand any : x) {
    if (!is_fixed(any)) {
      group.push_back(any.value);
    }
  }
}

// A definition is chosen once its inputs are known, unless its variable is known by then. Where
// none is ready, a variable is left free: first those that nothing but a link could compute.
std::vector<int> Builder::choose_definitions() const {
  const std::size_t variables = network_.domains.size();
  std::vector<std::vector<int>> readers(variables);
  std::vector<std::size_t> missing;
  std::vector<int> reluctance(variables);
  std::vector<int> ready;
  for (const Definition& definition : definitions_) {
    const auto number = static_cast<int>(missing.size());
    for (const Input& input : definition.node.inputs) {
      readers[input.variable].push_back(number);
    }
    if (missing.emplace_back(definition.node.inputs.size()) == 0) {
      ready.push_back(number);
    }
    int& own = reluctance[definition.variable];
    own = std::max(own, definition.twin < 0 ? 2 : 1);
  }
  std::vector<bool> known(variables);
  std::vector<int> chosen;
  const auto know = [&](int variable) {
    known[variable] = true;
    for (const int reader : readers[variable]) {
      if (--missing[reader] == 0) {
        ready.push_back(reader);
      }
    }
  };
  const auto drain = [&] {
    // It grows meanwhile.
    for (std::size_t next = 0; next < ready.size();) {
      const auto definition = ready[next++];
      if (const int variable = definitions_[definition].variable; !known[variable]) {
        chosen.push_back(definition);
        know(variable);
      }
    }
    ready.clear();
  };
  for (std::size_t variable = 0; variable < variables; ++variable) {
    if (reluctance[variable] == 0 || (variable < in_tour_.size() && in_tour_[variable])) {
      know(static_cast<int>(variable));
    }
  }
  drain();
  const auto leave_free = [&](int variable) {
    if (!known[variable]) {
      know(variable);
      drain();
    }
  };
  // What a link could compute from a variable with a definition must wait for that.
  std::vector<int> patience = reluctance;
  for (const Definition& link : definitions_) {
    if (link.twin >= 0 && reluctance[definitions_[link.twin].variable] == 2) {
      patience[link.variable] = 2;
    }
  }
  for (const int most : {1, 2}) {
    for (const int variable : formula_.declared) {
      if (patience[variable] <= most) {
        leave_free(variable);
      }
    }
  }
  for (std::size_t variable = 0; variable < variables; ++variable) {
    leave_free(static_cast<int>(variable));
  }
  return chosen;
}

void Builder::hold_against(Definition definition) {
  const Operand x{definition.variable, true};
  Node& node = definition.node;
  Sum excess;
  if (node.function < 0 && node.kind == Node::Kind::sum) {
    excess.node = std::move(node);
  } else {
    node.output = add_variable({-huge, huge});
    excess.add(1, Operand{node.output, true});
    network_.nodes.push_back(std::move(node));
  }
  require(std::move(excess.add(-1, x)), 0, definition.half ? huge : 0);
}

Network Builder::finish() {
  std::vector<bool> settled(definitions_.size());
  const auto settle = [&](int number) {
    settled[number] = true;
    if (const int twin = definitions_[number].twin; twin >= 0) {
      settled[twin] = true;
    }
  };
  for (const int number : choose_definitions()) {
    settle(number);
    network_.nodes.push_back(std::move(definitions_[number].node));
    network_.nodes.back().output = definitions_[number].variable;
  }
  for (int number = 0; number < static_cast<int>(definitions_.size()); ++number) {
    if (!settled[number]) {
      settle(number);
      hold_against(std::move(definitions_[number]));
    }
  }
  std::move(checks_.begin(), checks_.end(), std::back_inserter(network_.nodes));
  return std::move(network_);
}

}  // namespace postpone::local
