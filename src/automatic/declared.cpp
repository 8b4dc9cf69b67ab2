#include "automatic/declared.hh"

#include <postpone/automatic.hh>

#include <algorithm>
#include <typeinfo>

namespace postpone {
namespace detail {
namespace {

using Gecode::Space;

template <class Group>
Group suggested() {
  static const Group group;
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

Declared::Declared(Space& home, Declared& other)
    : Propagator(home, other),
      entries_(other.size_ > 0 ? home.alloc<Entry>(other.size_) : nullptr),
      size_(other.size_),
      decisions_(other.decisions_),
      sign_(other.sign_),
      standing_(other.standing_) {
  for (int i = 0; i < size_; ++i) {
    entries_[i].x.update(home, other.entries_[i].x);
    entries_[i].starts_array = other.entries_[i].starts_array;
  }
  if (sign_ != 0) {
    objective_.update(home, other.objective_);
  }
}

void Declared::insert(Space& home, int at, const std::vector<Variable>& x) {
  if (x.empty()) {
    return;
  }
  const auto more = static_cast<int>(x.size());
  auto* entries = home.alloc<Entry>(size_ + more);
  std::copy(entries_, entries_ + at, entries);
  for (int i = 0; i < more; ++i) {
    entries[at + i] = {x[i], i == 0};
  }
  std::copy(entries_ + at, entries_ + size_, entries + at + more);
  if (size_ > 0) {
    home.free(entries_, size_);
  }
  entries_ = entries;
  size_ += more;
}

void Declared::add_decisions(Space& home, const std::vector<Variable>& x) {
  insert(home, decisions_, x);
  decisions_ += static_cast<int>(x.size());
}

void Declared::add_auxiliaries(Space& home, const std::vector<Variable>& x) {
  insert(home, size_, x);
}

void Declared::set_objective(const Gecode::IntVar& objective, Sense sense) {
  objective_ = objective;
  sign_ = sense == Sense::minimize ? 1 : -1;
}

Values Declared::values() const {
  Values values(size_);
  for (int i = 0; i < size_; ++i) {
    values[i] = entries_[i].x.assigned() ? entries_[i].x.min() : no_value;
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
  Propagator::dispose(home);
  return sizeof(*this);
}

Gecode::PropCost Declared::cost(const Space& /*home*/, const Gecode::ModEventDelta&) const {
  return Gecode::PropCost::unary(Gecode::PropCost::LO);
}

Gecode::ExecStatus Declared::propagate(Space& /*home*/, const Gecode::ModEventDelta&) {
  return Gecode::ES_FIX;
}

Gecode::Home suggestion(Space& home) {
  return {home, nullptr, suggested<Gecode::PropagatorGroup>(), suggested<Gecode::BrancherGroup>()};
}

bool has_suggestion(const Space& home) {
  return Gecode::Branchers(home, suggested<Gecode::BrancherGroup>())();
}

void drop_suggestion(Space& home) {
  // Gecode 6.2.0 crashes in the next propagation if the last scheduled propagator is killed.
  Gecode::Int::IntView::schedule(home, Declared::in(home), Gecode::Int::ME_INT_VAL);
  suggested<Gecode::BrancherGroup>().kill(home);
  suggested<Gecode::PropagatorGroup>().kill(home);
}

}  // namespace detail

namespace {

using detail::Declared;
using Gecode::Home;

template <class Args>
void add_decisions(Home home, const Args& x) {
  if (!home.failed()) {
    Declared::in(home).add_decisions(home, std::vector<detail::Variable>(x.begin(), x.end()));
  }
}

template <class Args>
void add_auxiliaries(Home home, const Args& x) {
  if (!home.failed()) {
    Declared::in(home).add_auxiliaries(home, std::vector<detail::Variable>(x.begin(), x.end()));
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
