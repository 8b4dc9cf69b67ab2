#include "flatzinc/constraints/large_numbers.hh"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string_view>

namespace postpone::flatzinc {
namespace {

using namespace Gecode;
using FlatZinc::ConExpr;

bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

bool has_wide_variable(Model& model, AST::Node* node) {
  constexpr unsigned int most_values = 100'000;
  if (!node->isArray()) {
    return node->isIntVar() && detail::domain_size(model.iv[node->getIntVar()]) > most_values;
  }
  const std::vector<AST::Node*>& entries = node->getArray()->a;
  return std::any_of(entries.begin(), entries.end(),
                     [&](AST::Node* entry) { return has_wide_variable(model, entry); });
}

bool has_large_factors(const ConExpr& item) {
  std::int64_t size = item[2]->isInt() ? std::abs(item[2]->getInt()) : 0;
  for (AST::Node* factor : item[0]->getArray()->a) {
    size += std::abs(factor->getInt());
  }
  return size >= Int::Limits::max / 4;
}

/// Gecode adds up integer variables in a `long long` where it must, and Booleans never.
void post_sum_of_ints(Model& model, const ConExpr& item) {
  IntVarArgs x;
  if (starts_with(item.id, "bool_")) {
    for (const BoolVar& term : model.arg2boolvarargs(item[1])) {
      x << channel(model, term);
    }
  } else {
    x = model.arg2intvarargs(item[1]);
  }
  static const std::map<std::string_view, IntRelType> relations{
      {"eq", IRT_EQ}, {"ne", IRT_NQ}, {"le", IRT_LQ}, {"lt", IRT_LE}};
  const std::string_view suffix = std::string_view(item.id).substr(item.id.find("_lin_") + 5);
  const IntRelType relation = relations.at(suffix.substr(0, 2));
  const IntArgs factors = model.arg2intargs(item[0]) + -1;
  x << model.arg2IntVar(item[2]);
  if (item.size() == 3) {
    linear(model, factors, x, relation, 0);
  } else {
    linear(model, factors, x, relation, 0,
           Reify(model.arg2BoolVar(item[3]), suffix.substr(2) == "_imp" ? RM_IMP : RM_EQV));
  }
}

void drop_level(AST::Array& annotations) {
  for (AST::Node* annotation : annotations.a) {
    if (annotation->isAtom()) {
      annotation->getAtom()->id.clear();
    }
  }
}

}  // namespace

void post_for_any_size(Model& model, const ConExpr& item, FlatZinc::Registry& registry) {
  if (model.ann2ipl(item.ann) == IPL_DOM && has_wide_variable(model, item.args)) {
    drop_level(*item.ann);
  }
  const bool is_sum = (starts_with(item.id, "bool_lin_") || starts_with(item.id, "int_lin_")) &&
                      item.size() >= 3 && !model.failed();
  try {
    if (!is_sum || !has_large_factors(item)) {
      registry.post(model, item);
      return;
    }
  } catch (const Int::OutOfLimits&) {
    if (!is_sum) {
      throw;
    }
  }
  post_sum_of_ints(model, item);
}

}  // namespace postpone::flatzinc
