#include "flatzinc/recorder.hh"

#include <utility>

#include "automatic/declared.hh"
#include "flatzinc/meanings.hh"

namespace postpone::flatzinc {

namespace AST = Gecode::FlatZinc::AST;
using detail::ranges_of;
using detail::Variable;
using Gecode::FlatZinc::FlatZincSpace;

bool Recorder::too_large() const {
  constexpr std::size_t most_operands = 10'000'000;
  return operands_ > most_operands;
}

template <class Array>
formula::Operand Recorder::operand_at(const Array& all, int position, std::vector<int>& numbers) {
  numbers.resize(all.size(), -1);
  int& number = numbers[position];
  if (number < 0) {
    number = numbering_.operand(Variable(all[position])).value;
  }
  return {number, true};
}

void Recorder::record(FlatZincSpace& model, const Gecode::FlatZinc::ConExpr& item) {
  const Meaning* const meaning = find_meaning(item.id, item.size());
  const Use wanted = !everything_ ? Use::rankings : too_large() ? Use::costs : Use::learning;
  if (meaning != nullptr && meaning->use <= wanted) {
    Item arguments(*this, model, item);
    formula_.constraints.push_back(meaning->read(arguments));
  }
}

void Recorder::record_channel(const Gecode::BoolVar& boolean, const Gecode::IntVar& integer) {
  formula_.constraints.emplace_back(formula::Channel{numbering_.operand(Variable(boolean)),
                                                     numbering_.operand(Variable(integer))});
}

std::shared_ptr<const formula::Formula> Recorder::finish(FlatZincSpace& model) {
  if (too_large() || model.fv.size() > 0) {
    return nullptr;
  }
  for (const auto& [position, number] : set_numbers_) {
    const Gecode::SetVar set = model.sv[position];
    formula_.sets[number].sure = ranges_of(Gecode::SetVarGlbRanges(set));
    for (const int value : detail::open_values(set.varimp())) {
      const formula::Operand member = numbering_.operand(Variable(set.varimp(), value));
      formula_.sets[number].open.emplace_back(value, member.value);
    }
  }
  const detail::Declared& declared = detail::Declared::in(model);
  for (int position = 0; position < declared.size(); ++position) {
    formula_.declared.push_back(numbering_.operand(declared[position]).value);
  }
  if (declared.has_objective()) {
    formula_.objective = numbering_.operand(Variable(declared.objective())).value;
  }
  formula_.domains = numbering_.domains();
  return std::make_shared<const formula::Formula>(std::move(formula_));
}

formula::Operand Item::operand(AST::Node& node) {
  ++recorder_.operands_;
  if (int value = 0; node.isInt(value)) {
    return {value};
  }
  if (node.isIntVar()) {
    return recorder_.operand_at(model_.iv, node.getIntVar(), recorder_.int_numbers_);
  }
  if (node.isBoolVar()) {
    return recorder_.operand_at(model_.bv, node.getBoolVar(), recorder_.bool_numbers_);
  }
  return {node.getBool() ? 1 : 0};
}

formula::Operands Item::operands(int k) {
  const std::vector<AST::Node*>& nodes = item_[k]->getArray()->a;
  formula::Operands all;
  all.reserve(nodes.size());
  for (AST::Node* node : nodes) {
    all.push_back(operand(*node));
  }
  return all;
}

formula::SharedOperands Item::entries(int k) {
  formula::Operands all = operands(k);
  formula::SharedOperands& last = recorder_.last_entries_;
  if (!last || *last != all) {
    last = std::make_shared<const formula::Operands>(std::move(all));
  }
  return last;
}

std::vector<int> Item::integers(int k) {
  std::vector<int> all;
  for (const formula::Operand entry : operands(k)) {
    if (entry.is_variable) {
      throw AST::TypeError("an array of constants expected");
    }
    all.push_back(entry.value);
  }
  return all;
}

formula::Ranges Item::values(int k) const {
  const Gecode::IntSet set = model_.arg2intset(item_[k]);
  return ranges_of(Gecode::IntSetRanges(set));
}

formula::Range Item::range(int k) const {
  const Gecode::IntSet set = model_.arg2intset(item_[k]);
  return {set.min(), set.max()};
}

formula::Set Item::set(AST::Node& node) {
  std::vector<formula::SetDomain>& sets = recorder_.formula_.sets;
  if (node.isSetVar()) {
    const auto [entry, is_new] = recorder_.set_numbers_.try_emplace(node.getSetVar(), sets.size());
    sets.resize(sets.size() + (is_new ? 1 : 0));
    return {entry->second};
  }
  const Gecode::IntSet values = model_.arg2intset(&node);
  sets.push_back({ranges_of(Gecode::IntSetRanges(values)), {}});
  recorder_.operands_ += 1 + sets.back().sure.size();
  return {static_cast<int>(sets.size()) - 1};
}

formula::Sets Item::sets(int k) {
  formula::Sets all;
  for (AST::Node* node : item_[k]->getArray()->a) {
    all.push_back(set(*node));
  }
  return all;
}

formula::Control Item::control(formula::Control::Mode mode) {
  return mode == formula::Control::Mode::always ? formula::Control()
                                                : formula::Control{mode, operand(item_.size() - 1)};
}

std::optional<formula::Operand> Item::defined() {
  if (item_.ann == nullptr || !item_.ann->hasCall("defines_var")) {
    return std::nullopt;
  }
  AST::Node& node = *item_.ann->getCall("defines_var")->args;
  return node.isIntVar() ? std::optional(operand(node)) : std::nullopt;
}

}  // namespace postpone::flatzinc
