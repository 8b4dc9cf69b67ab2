#include "formula/stages.hh"

#include <type_traits>
#include <variant>

namespace postpone::formula {
namespace {

using Mode = Control::Mode;

template <class Type, class = void>
constexpr bool has_control = false;
template <class Type>
constexpr bool has_control<Type, std::void_t<decltype(Type::control)>> = true;

/// The earlier, the more it saves to let a variable stand for what defines it.
enum class Stage { shifts, conditions, channels, others };

template <class Type>
Stage stage_of(const Type& c) {
  if constexpr (std::is_same_v<Type, Linear>) {
    if (c.relation == Relation::equal && c.control.mode == Mode::always && c.x.size() == 2) {
      return Stage::shifts;
    }
  }
  if constexpr (std::is_same_v<Type, Comparison>) {
    if (c.relation == Relation::equal && c.control.mode == Mode::always) {
      return Stage::channels;
    }
  }
  if constexpr (has_control<Type> && !std::is_same_v<Type, Connective>) {
    return c.control.mode == Mode::equivalent ? Stage::conditions : Stage::others;
  }
  return std::is_same_v<Type, Negation> || std::is_same_v<Type, Channel> ? Stage::channels
                                                                         : Stage::others;
}

}  // namespace

std::vector<const Constraint*> definitions_first(const Formula& formula) {
  std::vector<const Constraint*> all;
  for (const Stage stage : {Stage::shifts, Stage::conditions, Stage::channels, Stage::others}) {
    for (const Constraint& constraint : formula.constraints) {
      if (std::visit([](const auto& c) { return stage_of(c); }, constraint) == stage) {
        all.push_back(&constraint);
      }
    }
  }
  return all;
}

}  // namespace postpone::formula
