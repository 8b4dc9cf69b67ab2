#include "heuristics/costs/light_circuit.hh"

#include <vector>

#include "heuristics/costs/views.hh"
#include "reading/reader.hh"

namespace postpone::detail {

namespace {

/// Forbids the arc from the end of each path to its start (Caseau and Laburthe, 1997).
class NoSubtour : public Gecode::NaryPropagator<ArcView, Gecode::Int::PC_INT_VAL>,
                  public reading::Legible {
 public:
  NoSubtour(Gecode::Home home, ArcViews& successors) : NaryPropagator(home, successors) {}
  NoSubtour(Gecode::Space& home, NoSubtour& other) : NaryPropagator(home, other) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) NoSubtour(home, *this); }

  std::string_view read(reading::Reader& r) const override {
    r.add(formula::Circuit{r.operands(x), 0});
    return "circuit";
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const int size = x.size();
    // Each end of a path names the other.
    std::vector<int> other_end(size);
    std::vector<bool> entered(size);
    for (int city = 0; city < size; ++city) {
      other_end[city] = city;
    }
    int arcs = 0;
    for (int from = 0; from < size; ++from) {
      if (!x[from].assigned()) {
        continue;
      }
      const int to = x[from].val();
      const int first = other_end[from];
      const int last = other_end[to];
      if (entered[to] || (++arcs < size && first == to)) {
        return Gecode::ES_FAILED;
      }
      entered[to] = true;
      other_end[first] = last;
      other_end[last] = first;
    }
    bool assigned_more = false;
    for (int last = 0; last < size && arcs < size - 1; ++last) {
      if (!x[last].assigned()) {
        GECODE_ME_CHECK(x[last].nq(home, other_end[last]));
        assigned_more = assigned_more || x[last].assigned();
      }
    }
    if (arcs == size) {
      return home.ES_SUBSUMED(*this);
    }
    return assigned_more ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }
};

}  // namespace

void light_circuit(Gecode::Home home, int offset, const Gecode::IntVarArgs& successors) {
  for (int city = 0; city < successors.size() && successors.size() > 1; ++city) {
    rel(home, successors[city], Gecode::IRT_NQ, city + offset);
  }
  distinct(home, successors, Gecode::IPL_VAL);
  if (!home.failed()) {
    ArcViews views = from_zero(home, successors, offset);
    (void)new (home) NoSubtour(home, views);
  }
}

}  // namespace postpone::detail
