/// \file
/// Writes a model down as a formula, while it is parsed.
#pragma once

#include <gecode/flatzinc.hh>

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "formula/formula.hh"
#include "reading/numbering.hh"

namespace postpone::flatzinc {

class Recorder {
 public:
  /// Without `everything`, only the permutations are recorded, which rankings are made from.
  explicit Recorder(bool everything) : everything_(everything) {}

  /// Passes over an item that has no meaning in a formula.
  void record(Gecode::FlatZinc::FlatZincSpace& model, const Gecode::FlatZinc::ConExpr& item);

  void record_channel(const Gecode::BoolVar& boolean, const Gecode::IntVar& integer);

  /// It has no domains yet.
  const formula::Formula& formula() const { return formula_; }
  const detail::Numbering& numbering() const { return numbering_; }
  detail::Numbering& numbering() { return numbering_; }

  /// `model` is propagated, and has named its decisions. Null if it is too large, or has floats.
  std::shared_ptr<const formula::Formula> finish(Gecode::FlatZinc::FlatZincSpace& model);

 private:
  friend class Item;

  bool too_large() const;
  template <class Array>
  formula::Operand operand_at(const Array& all, int position, std::vector<int>& numbers);

  bool everything_;
  /// The domains of set variables are filled in at the end.
  formula::Formula formula_;
  detail::Numbering numbering_;
  std::size_t operands_ = 0;
  /// By position among the model's variables, the number or -1. That spares most look-ups.
  std::vector<int> int_numbers_;
  std::vector<int> bool_numbers_;
  /// By position among the model's set variables, the number of each that an item has.
  std::map<int, int> set_numbers_;
  formula::SharedOperands last_entries_;
};

/// Reads the arguments of a constraint item by position.
class Item {
 public:
  Item(Recorder& recorder, Gecode::FlatZinc::FlatZincSpace& model,
       const Gecode::FlatZinc::ConExpr& item)
      : recorder_(recorder), model_(model), item_(item) {}

  formula::Operand operand(int k) { return operand(*item_[k]); }
  formula::Operands operands(int k);
  /// The rows of a circuit often look into one matrix.
  formula::SharedOperands entries(int k);
  int integer(int k) const { return item_[k]->getInt(); }
  std::vector<int> integers(int k);
  formula::Ranges values(int k) const;
  formula::Range range(int k) const;
  formula::Set set(int k) { return set(*item_[k]); }
  formula::Sets sets(int k);

  /// Its literal is the last argument, unless it always holds.
  formula::Control control(formula::Control::Mode mode);
  bool on_domains() const { return model_.ann2ipl(item_.ann) == Gecode::IPL_DOM; }
  std::optional<formula::Operand> defined();

 private:
  formula::Operand operand(Gecode::FlatZinc::AST::Node& node);
  formula::Set set(Gecode::FlatZinc::AST::Node& node);

  Recorder& recorder_;
  Gecode::FlatZinc::FlatZincSpace& model_;
  const Gecode::FlatZinc::ConExpr& item_;
};

}  // namespace postpone::flatzinc
