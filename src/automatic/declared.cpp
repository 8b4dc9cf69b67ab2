#include "automatic/declared.hh"

#include <postpone/automatic.hh>

#include <algorithm>
#include <typeinfo>
#include <utility>

#include "branching/overseer.hh"

namespace postpone {
namespace detail {
namespace {

using Gecode::Space;

Gecode::PropagatorGroup suggested() {
  static const Gecode::PropagatorGroup group;
  return group;
}

}  // namespace

Declared& Declared::in(Space& home) {
  for (Gecode::Propagators all(home, Gecode::PropagatorGroup::all); all(); ++all) {
    const Propagator& any = all.propagator();
    if (typeid(any) == typeid(Declared)) {
      // Gecode lists a space's propagators as constant, whether the space is or not.
      return const_cast<Declared&>(static_cast<const Declared&>(any));
    }
  }
  return *new (home) Declared(Gecode::Home(home));
}

Declared::Declared(Gecode::Home home) : Propagator(home) { home.notice(*this, Gecode::AP_DISPOSE); }

Declared::Declared(Space& home, Declared& other)
    : Propagator(home, other),
      entries_(other.entries_),
      kept_(other.kept_size_ > 0 ? home.alloc<Variable>(other.kept_size_) : nullptr),
      kept_size_(other.kept_size_),
      size_(other.size_),
      decisions_(other.decisions_),
      sign_(other.sign_),
      standing_(other.standing_),
      decisions_from_(other.decisions_from_),
      auxiliaries_follow_(other.auxiliaries_follow_) {
  for (int i = 0; i < kept_size_; ++i) {
    kept_[i].update(home, other.kept_[i]);
  }
  if (sign_ != 0) {
    objective_.update(home, other.objective_);
  }
}

void Declared::insert(Space& home, int at, const std::vector<Variables>& arrays) {
  std::vector<Entry> entries;
  Variables kept;
  const auto append = [&](const Variable& x, bool starts_array) {
    if (kept.empty() || kept.back().implementation() != x.implementation()) {
      kept.push_back(x);
    }
    entries.push_back({static_cast<int>(kept.size()) - 1, x.member(), starts_array});
  };
  for (int position = 0; position < at; ++position) {
    append((*this)[position], starts_array(position));
  }
  for (const Variables& array : arrays) {
    for (const Variable& x : array) {
      append(x, &x == &array.front());
    }
  }
  for (int position = at; position < size_; ++position) {
    append((*this)[position], starts_array(position));
  }
  if (kept_size_ > 0) {
    home.free(kept_, kept_size_);
  }
  kept_size_ = static_cast<int>(kept.size());
  kept_ = kept_size_ > 0 ? home.alloc<Variable>(kept_size_) : nullptr;
  std::copy(kept.begin(), kept.end(), kept_);
  size_ = static_cast<int>(entries.size());
  entries_.reset(std::move(entries));
}

void Declared::drop_auxiliaries() {
  size_ = decisions_;
  kept_size_ = size_ > 0 ? (*entries_)[size_ - 1].kept + 1 : 0;
}

void Declared::add_decisions(Space& home, const std::vector<Variables>& arrays, Source source) {
  const int auxiliaries = size_ - decisions_;
  insert(home, decisions_, arrays);
  decisions_ = size_ - auxiliaries;
  decisions_from_ = source;
}

void Declared::add_auxiliaries(Space& home, const Variables& x, Source source) {
  insert(home, size_, {x});
  auxiliaries_follow_ = auxiliaries_follow_ && (x.empty() || source == Source::model);
}

void Declared::set_objective(const Gecode::IntVar& objective, Sense sense) {
  objective_ = objective;
  sign_ = sense == Sense::minimize ? 1 : -1;
}

Values Declared::values() const {
  Values values(size_);
  for (int i = 0; i < size_; ++i) {
    const Variable x = (*this)[i];
    values[i] = x.assigned() ? x.min() : no_value;
  }
  return values;
}

ObjectiveCost Declared::least_cost() const {
  return !has_objective() ? 0 : sign_ > 0 ? objective_.min() : -objective_.max();
}

ObjectiveCost Declared::greatest_cost() const {
  return !has_objective() ? 0 : sign_ > 0 ? objective_.max() : -objective_.min();
}

bool Declared::limit_cost(Space& home, ObjectiveCost most) const {
  if (!has_objective()) {
    return true;
  }
  const Variable x(objective());
  return sign_ > 0 ? x.at_most(home, most) : x.at_least(home, -most);
}

std::size_t Declared::dispose(Space& home) {
  home.ignore(*this, Gecode::AP_DISPOSE);
  entries_.release();
  Propagator::dispose(home);
  return sizeof(*this);
}

Gecode::PropCost Declared::cost(const Space& /*home*/, const Gecode::ModEventDelta&) const {
  return Gecode::PropCost::unary(Gecode::PropCost::LO);
}

Gecode::ExecStatus Declared::propagate(Space& /*home*/, const Gecode::ModEventDelta&) {
  return Gecode::ES_FIX;
}

Gecode::Home suggestion(Space& home) { return {home, nullptr, suggested(), Overseer::favoured()}; }

bool has_suggestion(const Space& home) { return Gecode::Branchers(home, Overseer::favoured())(); }

void drop_suggestion(Space& home) {
  // Gecode 6.2.0 crashes in the next propagation if the last scheduled propagator is killed.
  Gecode::Int::IntView::schedule(home, Declared::in(home), Gecode::Int::ME_INT_VAL);
  Overseer::favoured().kill(home);
  suggested().kill(home);
}

}  // namespace detail

namespace {

using detail::Declared;
using Gecode::Home;

template <class Args>
void add_decisions(Home home, const Args& x) {
  if (!home.failed()) {
    Declared::in(home).add_decisions(home, {detail::Variables(x.begin(), x.end())});
  }
}

template <class Args>
void add_auxiliaries(Home home, const Args& x) {
  if (!home.failed()) {
    Declared::in(home).add_auxiliaries(home, detail::Variables(x.begin(), x.end()));
  }
}

void set_objective(Home home, const Gecode::IntVar& objective, Sense sense) {
  if (!home.failed()) {
    Declared::in(home).set_objective(objective, sense);
  }
}

}  // namespace

void decisions(Home home, const Gecode::IntVarArgs& x) { add_decisions(home, x); }
void decisions(Home home, const Gecode::BoolVarArgs& x) { add_decisions(home, x); }

void decisions(Home home, const Gecode::IntVarArgs& x, Gecode::IntVar objective, Sense sense) {
  add_decisions(home, x);
  set_objective(home, objective, sense);
}

void decisions(Home home, const Gecode::BoolVarArgs& x, Gecode::IntVar objective, Sense sense) {
  add_decisions(home, x);
  set_objective(home, objective, sense);
}

void auxiliaries(Home home, const Gecode::IntVarArgs& x) { add_auxiliaries(home, x); }
void auxiliaries(Home home, const Gecode::BoolVarArgs& x) { add_auxiliaries(home, x); }

}  // namespace postpone
