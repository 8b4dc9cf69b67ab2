#include "flatzinc/default_search.hh"

#include <postpone/subproblem.hh>

#include <gecode/flatzinc/branch.hh>

#include <algorithm>

#include "flatzinc/selections.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

template <class Args, class Selection>
void post_if_any(Home home, const Args& x, const Selection& selection) {
  if (x.size() > 0) {
    Gecode::branch(home, x, selection.first, selection.second);
  }
}

/// Takes the better half first, until the interval is no wider than `width`.
void split_float_objective(Model& model, double width) {
  Gecode::branch(cost_free(model), FloatVarArgs{model.fv[model.optVar()]}, FLOAT_VAR_NONE(),
                 halve(model.method() == Model::MIN),
                 [width](const Space&, const FloatVar& x, int) { return x.size() > width; });
}

void bound_floats(Model& model, const FloatVarArgs& x) {
  if (x.size() > 0) {
    Gecode::branch(cost_free(model), x, FLOAT_VAR_NONE(), towards_moderate(), straddles_moderate);
  }
}

}  // namespace

DefaultSearch::DefaultSearch(bool as_gecode)
    : ints(INT_VAR_AFC_SIZE_MAX(afc_decay), INT_VAL_MIN()),
      bools(BOOL_VAR_AFC_MAX(afc_decay), BOOL_VAL_MIN()),
      sets(SET_VAR_AFC_SIZE_MAX(afc_decay), SET_VAL_MIN_INC()),
      floats(FLOAT_VAR_SIZE_MIN(), float_selections(Rnd(0)).values.at("indomain_split")),
      as_gecode_(as_gecode) {}

/// The unassigned variables of one type, apart from the objective and from the introduced ones that
/// a constraint defines. `marks` has two flags a variable: introduced, and defined by a constraint.
/// Gecode's parser counts every variable that is not output as introduced.
template <class Args, class Array>
DefaultSearch::Open<Args> DefaultSearch::open(const Array& all, const std::vector<bool>& marks,
                                              int objective) const {
  Open<Args> found;
  for (int k = 0; k < all.size(); ++k) {
    const int i = as_gecode_ ? all.size() - 1 - k : k;
    const bool is_objective = objective >= 0 && all[i].varimp() == all[objective].varimp();
    if (is_objective || all[i].assigned() || taken_.count(all[i].varimp()) > 0) {
      continue;
    }
    if (!marks[2 * i]) {
      found.shown << all[i];
    } else if (!marks[2 * i + 1]) {
      found.auxiliary << all[i];
    }
  }
  return found;
}

void DefaultSearch::post_discrete(Home home, const IntVarArgs& x, const BoolVarArgs& b,
                                  const SetVarArgs& s, bool merged) const {
  if (merges_ints_and_bools && !as_gecode_ && std::any_of(x.begin(), x.end(), is_wide)) {
    Gecode::branch(home, x, ints.first, least_or_lower_half());
    post_if_any(home, b, bools);
  } else if (merged && merges_ints_and_bools && x.size() > 0 && b.size() > 0) {
    FlatZinc::branch(home, x, b, FlatZinc::INTBOOL_VAR_AFC_SIZE_MAX(afc_decay), INT_VAL_MIN());
  } else {
    post_if_any(home, x, ints);
    post_if_any(home, b, bools);
  }
  post_if_any(home, s, sets);
}

void DefaultSearch::post(Model& model, bool enumerating) const {
  const auto x = open<IntVarArgs>(model.iv, model.iv_introduced,
                                  model.has_int_objective() ? model.optVar() : -1);
  const auto b = open<BoolVarArgs>(model.bv, model.bv_introduced);
  const auto s = open<SetVarArgs>(model.sv, model.sv_introduced);
  const auto f = open<FloatVarArgs>(model.fv, model.fv_introduced,
                                    model.has_float_objective() ? model.optVar() : -1);

  // What the annotations leave open belongs to the sub-problem: no heuristic speaks for it. And
  // halving an interval fifty times is no series of discrepancies.
  const bool annotated = BrancherGroup::all.size(model) > 0;
  const Home home = annotated ? cost_free(model) : Home(model);
  post_discrete(home, x.shown, b.shown, s.shown, true);
  if (enumerating) {
    bound_floats(model, f.shown);
    post_if_any(cost_free(model), f.shown, floats);
    model.iv_aux = IntVarArray(model, x.auxiliary);
    model.bv_aux = BoolVarArray(model, b.auxiliary);
    model.sv_aux = SetVarArray(model, s.auxiliary);
    model.fv_aux = FloatVarArray(model, f.auxiliary);
    return;
  }
  post_discrete(home, x.auxiliary, b.auxiliary, s.auxiliary, !as_gecode_);
  bound_floats(model, f.shown + f.auxiliary);
  // Were the other floats to go first, each solution would gain only one step on the last.
  if (model.has_float_objective()) {
    split_float_objective(model, model.step);
  }
  post_if_any(cost_free(model), f.shown + f.auxiliary, floats);
  if (model.has_float_objective()) {
    split_float_objective(model, 0);
  }
  if (model.has_int_objective()) {
    Gecode::branch(cost_free(model), model.iv[model.optVar()],
                   model.method() == Model::MIN ? INT_VAL_MIN() : INT_VAL_MAX());
  }
  post_float_check(model);
}

/// Rounding can leave open what a constraint defines, where an integer would follow from it.
void DefaultSearch::post_float_check(Model& model) const {
  if (!model.has_floats()) {
    return;
  }
  FloatVarArgs free;
  for (int i = 0; i < model.all_floats.size(); ++i) {
    if (!model.floats()->is_computed(i)) {
      free << model.all_floats[i];
    }
  }
  post_if_any(cost_free(model), free, floats);
  post_if_any(cost_free(model), BoolVarArgs(model.float_controls), bools);
  Gecode::branch(cost_free(model), [](Space& home) { static_cast<Model&>(home).settle_floats(); });
}

void DefaultSearch::post_auxiliaries(Model& model) const {
  post_discrete(model, model.iv_aux, model.bv_aux, model.sv_aux, !as_gecode_);
  bound_floats(model, model.fv_aux);
  post_if_any(model, FloatVarArgs(model.fv_aux), floats);
  post_float_check(model);
  // The branchers hold them now, so clones of the model need not.
  model.needAuxVars = false;
}

bool has_open_auxiliaries(const Model& model) {
  return !model.iv_aux.assigned() || !model.bv_aux.assigned() || !model.sv_aux.assigned() ||
         model.has_floats();
}

}  // namespace postpone::flatzinc
