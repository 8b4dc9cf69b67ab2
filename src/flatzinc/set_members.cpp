#include "flatzinc/set_members.hh"

namespace postpone::flatzinc {

std::uint64_t count_members(const Gecode::FlatZinc::FlatZincSpace& model) {
  std::uint64_t count = 0;
  for (const Gecode::SetVar& set : model.sv) {
    count += set.unknownSize();
  }
  return count;
}

SetMembers post_members(Gecode::FlatZinc::FlatZincSpace& model) {
  SetMembers all;
  for (const Gecode::SetVar& set : model.sv) {
    const auto [entry, is_new] = all.try_emplace(set.varimp());
    for (Gecode::SetVarUnknownValues value(set); is_new && value(); ++value) {
      entry->second.push_back({value.val(), Gecode::BoolVar(model, 0, 1)});
      Gecode::dom(model, set, Gecode::SRT_SUP, value.val(), entry->second.back().is_in);
    }
  }
  return all;
}

}  // namespace postpone::flatzinc
