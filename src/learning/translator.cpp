#include "learning/translator.hh"

#include <type_traits>
#include <variant>

#include "learning/translations.hh"

namespace postpone::learning {
namespace {

using Mode = formula::Control::Mode;

template <class Type, class = void>
constexpr bool has_control = false;
template <class Type>
constexpr bool has_control<Type, std::void_t<decltype(Type::control)>> = true;

/// The earlier, the more it saves to let a variable stand for what defines it.
enum class Stage { shifts, conditions, channels, others };

template <class Type>
Stage stage_of(const Type& c) {
  if constexpr (std::is_same_v<Type, formula::Linear>) {
    if (c.relation == formula::Relation::equal && c.control.mode == Mode::always &&
        c.x.size() == 2) {
      return Stage::shifts;
    }
  }
  if constexpr (has_control<Type> && !std::is_same_v<Type, formula::Connective>) {
    return c.control.mode == Mode::equivalent ? Stage::conditions : Stage::others;
  }
  return std::is_same_v<Type, formula::Negation> || std::is_same_v<Type, formula::Channel>
             ? Stage::channels
             : Stage::others;
}

}  // namespace

Translator::Translator(const Formula& formula, Encoder& encoder) : variables_(formula, encoder) {
  for (const Stage stage : {Stage::shifts, Stage::conditions, Stage::channels, Stage::others}) {
    for (const formula::Constraint& constraint : formula.constraints) {
      if (std::visit([](const auto& c) { return stage_of(c); }, constraint) == stage) {
        constraints_.push_back(&constraint);
      }
    }
  }
}

bool Translator::post_next() {
  if (posted_ == constraints_.size() || variables_.encoder.failed()) {
    return false;
  }
  constexpr std::size_t steps_a_constraint = 130;
  variables_.encoder.spend_on_operands(steps_a_constraint);
  std::visit([&](const auto& c) { post(variables_, c); }, *constraints_[posted_++]);
  return true;
}

}  // namespace postpone::learning
