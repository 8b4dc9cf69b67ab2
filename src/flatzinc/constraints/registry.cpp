#include "flatzinc/constraints/registry.hh"

#include <gecode/flatzinc/registry.hh>

#include <map>
#include <string>

#include "flatzinc/constraints/call.hh"
#include "flatzinc/constraints/large_numbers.hh"
#include "flatzinc/error.hh"
#include "flatzinc/meanings.hh"

namespace postpone::flatzinc {
namespace {

namespace FlatZinc = Gecode::FlatZinc;

const std::multimap<std::string_view, Predicate>& predicates() {
  static const auto by_name = [] {
    std::multimap<std::string_view, Predicate> all;
    for (const Predicates& family :
         {builtin_predicates(), counting_predicates(), extension_predicates(), float_predicates(),
          permutation_predicates(), rule_predicates(), scheduling_predicates(), set_predicates()}) {
      for (const Predicate& predicate : family) {
        all.emplace(predicate.name, predicate);
      }
    }
    return all;
  }();
  return by_name;
}

void post(FlatZinc::FlatZincSpace& home, const FlatZinc::ConExpr& item, AST::Node* /*annotation*/) {
  std::string_view name = item.id;
  if (predicates().count(name) == 0) {
    name.remove_prefix(name.find('_') + 1);  // The registry also takes gecode_NAME and fzn_NAME.
  }
  for (auto [entry, end] = predicates().equal_range(name); entry != end; ++entry) {
    if (entry->second.arity == item.size()) {
      Call call(static_cast<Model&>(home), item);
      if (!home.failed()) {
        entry->second.post(call);
      }
      return;
    }
  }
  throw InputError(item.id + " does not take " + std::to_string(item.size()) + " arguments");
}

/// The registry as it was before the two functions below took over most names.
FlatZinc::Registry& plain_registry() {
  static FlatZinc::Registry plain = FlatZinc::registry();
  return plain;
}

void post_on_floats(FlatZinc::FlatZincSpace& home, const FlatZinc::ConExpr& item,
                    AST::Node* /*annotation*/) {
  plain_registry().post(home, item);
  if (!home.failed()) {
    static_cast<Model&>(home).floats()->record(home, item);
  }
}

void post_and_record(FlatZinc::FlatZincSpace& home, const FlatZinc::ConExpr& item,
                     AST::Node* /*annotation*/) {
  auto& model = static_cast<Model&>(home);
  post_for_any_size(model, item, plain_registry());
  if (!model.failed()) {
    model.description().recorder.record(model, item);
  }
}

}  // namespace

void register_constraints() {
  for (const auto& [name, predicate] : predicates()) {
    FlatZinc::registry().add(std::string(name), post);
  }
  plain_registry();
  for (const auto& [name, meaning] : meanings()) {
    FlatZinc::registry().add(name, post_and_record);
  }
  for (const std::string& name : float_predicate_names()) {
    FlatZinc::registry().add(name, post_on_floats);
  }
}

}  // namespace postpone::flatzinc
