#include "reading/member_view.hh"

#include "invariant.hh"

#ifdef GECODE_HAS_SET_VARS
#include <gecode/set.hh>
#endif

namespace postpone::detail {

using Gecode::ModEvent;
using Gecode::Space;

#ifdef GECODE_HAS_SET_VARS

namespace {

using Gecode::Set::SetView;

SetView view_of(Gecode::VarImpBase* set) { return {static_cast<Gecode::Set::SetVarImp*>(set)}; }

}  // namespace

int MemberView::min() const { return view_of(set_).contains(value_) ? 1 : 0; }
int MemberView::max() const { return view_of(set_).notContains(value_) ? 0 : 1; }
double MemberView::afc() const { return view_of(set_).afc(); }

ModEvent MemberView::lq(Space& home, long long most) const {
  return most < 0    ? Gecode::ME_GEN_FAILED
         : most == 0 ? view_of(set_).exclude(home, value_)
                     : Gecode::ME_GEN_NONE;
}

ModEvent MemberView::gq(Space& home, long long least) const {
  return least > 1    ? Gecode::ME_GEN_FAILED
         : least == 1 ? view_of(set_).include(home, value_)
                      : Gecode::ME_GEN_NONE;
}

void MemberView::update(Space& home, const MemberView& other) {
  SetView original = view_of(other.set_);
  SetView copy;
  copy.update(home, original);
  *this = {copy.varimp(), other.value_};
}

std::vector<int> open_values(Gecode::VarImpBase* set) {
  std::vector<int> all;
  const Gecode::SetVar x(view_of(set));
  for (Gecode::SetVarUnknownValues value(x); value(); ++value) {
    all.push_back(value.val());
  }
  return all;
}

#else

constexpr const char* no_sets = "without Gecode's sets there is no member of one";

int MemberView::min() const { invariant_broken(no_sets); }
int MemberView::max() const { invariant_broken(no_sets); }
double MemberView::afc() const { invariant_broken(no_sets); }
ModEvent MemberView::lq(Space&, long long) const { invariant_broken(no_sets); }
ModEvent MemberView::gq(Space&, long long) const { invariant_broken(no_sets); }
void MemberView::update(Space&, const MemberView&) { invariant_broken(no_sets); }
std::vector<int> open_values(Gecode::VarImpBase*) { invariant_broken(no_sets); }

#endif

}  // namespace postpone::detail
