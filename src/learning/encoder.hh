/// \file
/// Makes variables, literals for their values, and the logic among literals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "formula/operand.hh"
#include "learning/store.hh"
#include "learning/sum.hh"

namespace postpone::learning {

using formula::Ranges;

/// The encoding has outgrown its memory, or a number its type.
struct TooLarge : std::exception {};

/// What it says of a term's values holds at the root. It may count a value that is gone.
class Encoder {
 public:
  explicit Encoder(Store& store) : store_(store), trail_(store.trail()) {}

  Term integer(Wide least, Wide greatest);
  Literal boolean() { return at_least(integer(0, 1), 1); }
  void restrict(Term x, const Ranges& domain);

  Wide min(Term x) const { return trail_.lower(x); }
  Wide max(Term x) const { return trail_.upper(x); }
  Wide width(Term x) const { return max(x) - min(x); }
  bool fixed(Term x) const { return trail_.fixed(x); }
  bool holds(Literal literal) const { return trail_.holds(literal); }
  bool fails(Literal literal) const { return trail_.fails(literal); }
  bool has(Term x, Wide value) const;
  Wide size(Term x) const;
  /// Ascending.
  std::vector<Wide> values(Term x);

  Literal equals(Term x, Wide value);
  /// The literals that equals() has made for its values.
  Literals known_values(Term x) const;
  Literal is_in(Term x, const Ranges& set);
  /// 1 if `literal` holds, and else 0.
  Term indicator(Literal literal);

  void clause(Literals literals);
  void equivalent(Literal a, Literal b);
  Literal any_of(Literals literals);
  Literal all_of(Literals literals);
  /// Implies all of them, and may be false though they hold.
  Literal witness(const Literals& literals);
  void at_most_one(Literals literals);
  void add(std::unique_ptr<Propagator> propagator, std::size_t arity);

  /// Simplified sums that have been posted to be 0.
  const std::vector<Sum>& equations() const { return equations_; }
  void note_equation(const Sum& sum) { equations_.push_back(sum); }

  /// Before a walk over that many values. It counts the work, and refuses too much.
  void spend(Wide values);
  void spend_on_operands(std::size_t operands) { store_.steps += operands; }

  bool failed() const { return store_.failed(); }

  /// Whether there is room for encodings that propagate better, and are larger.
  bool roomy() const { return size_ < most_size / 4; }

 private:
  /// In literals. A variable or a propagator counts as several.
  static constexpr std::size_t most_size = 8'000'000;

  void grow(std::size_t more);
  /// As a value of the variable.
  static Wide underlying(Term x, Wide value) {
    return is_negated(x.view) ? x.offset - value : value - x.offset;
  }
  static std::uint64_t key(View view, Wide value) {
    return static_cast<std::uint64_t>(view) << 32U | static_cast<std::uint32_t>(value);
  }

  Store& store_;
  const Trail& trail_;
  std::size_t size_ = 0;
  std::vector<Sum> equations_;
  /// By variable, the first and the last value of each gap in the first domain that had any.
  std::unordered_map<int, std::map<Wide, Wide>> gaps_;
  std::unordered_map<std::uint64_t, Literal> equalities_;
  std::unordered_map<std::uint64_t, Term> indicators_;
};

}  // namespace postpone::learning
