#include "learning/translator.hh"

#include <variant>

#include "formula/stages.hh"
#include "learning/translations.hh"

namespace postpone::learning {

Translator::Translator(const Formula& formula, Encoder& encoder)
    : variables_(formula, encoder), constraints_(formula::definitions_first(formula)) {}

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
