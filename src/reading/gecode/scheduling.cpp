// Tasks on resources. Gecode also keeps a task of no duration from within a full resource. The
// formula does not, and so is a relaxation there.

#include <gecode/int/cumulative.hh>
#include <gecode/int/cumulatives.hh>
#include <gecode/int/order.hh>
#include <gecode/int/unary.hh>

#include <algorithm>
#include <type_traits>
#include <vector>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using formula::Extreme;

struct Task {
  Term start = 0;
  Term duration = 0;
  Term usage = 1;
  Term present = 1;
};

Term at_least_zero(Reader& r, Term x) {
  return r.min(x) >= 0 ? x : r.extremum(Extreme::maximum, {x, 0});
}

/// Gecode leaves `start + duration = end` to the model. Without it, the shorter reading is safe.
Term flexible_duration(Reader& r, Term start, Term duration, Term end, Term present) {
  if (!r.knows_zero(start + Sum(duration) - end, present)) {
    duration = r.extremum(Extreme::minimum, {duration, r.value_of(end - Sum(start))});
  }
  return at_least_zero(r, duration);
}

void set_times(Reader& r, const Unary::ManFixPTask& from, Task& task) {
  task.start = r.term(from._s);
  task.duration = from._p;
}

/// Of the start, the duration and the end, `_p` is the fixed one, and `_s` the first of the others.
void set_times(Reader& r, const Unary::ManFixPSETask& from, Task& task) {
  const Term free = r.term(from._s);
  task.start = from._t == TT_FIXS ? from._p : free;
  task.duration = from._t == TT_FIXP
                      ? from._p
                      : at_least_zero(r, (from._t == TT_FIXS ? 1 : -1) * free.shifted(-from._p));
}

void set_times(Reader& r, const Unary::ManFlexTask& from, Task& task) {
  task.start = r.term(from._s);
  const Term duration = r.term(from._p);
  task.duration = flexible_duration(r, task.start, duration, r.term(from._e), task.present);
}

void cumulative(Reader& r, const std::vector<Task>& tasks, Term capacity) {
  const auto all = [&](Term Task::*field) {
    Terms terms;
    for (const Task& task : tasks) {
      terms.push_back(task.*field);
    }
    return r.operands(terms);
  };
  r.add(formula::Cumulative{all(&Task::start), all(&Task::duration), all(&Task::usage),
                            all(&Task::present), r.operand(capacity)});
}

template <bool optional, bool weighted, class Stored>
std::vector<Task> tasks_of(Reader& r, const TaskArray<Stored>& stored) {
  std::vector<Task> tasks(stored.size());
  for (int i = 0; i < stored.size(); ++i) {
    if constexpr (optional) {
      tasks[i].present = r.term(stored[i]._m);
    }
    if constexpr (weighted) {
      tasks[i].usage = stored[i].c();
    }
    set_times(r, stored[i], tasks[i]);
  }
  return tasks;
}

template <class Stored, class Level>
void read(Reader& r, const Unary::ManProp<Stored, Level>& p) {
  cumulative(r, tasks_of<false, false>(r, p.t), 1);
}

template <class Stored, class Level>
void read(Reader& r, const Unary::OptProp<Stored, Level>& p) {
  cumulative(r, tasks_of<true, false>(r, p.t), 1);
}

template <class Stored, class Capacity, class Level>
void read(Reader& r, const Cumulative::ManProp<Stored, Capacity, Level>& p) {
  const Term capacity = r.term(p.c);
  cumulative(r, tasks_of<false, true>(r, p.t), capacity);
}

template <class Stored, class Capacity, class Level>
void read(Reader& r, const Cumulative::OptProp<Stored, Capacity, Level>& p) {
  const Term capacity = r.term(p.c);
  cumulative(r, tasks_of<true, true>(r, p.t), capacity);
}

/// The views of `cumulatives`, by task.
struct Machines {
  Terms machine;
  Terms start;
  Terms duration;
  Terms end;
  Terms usage;
};

/// While any task runs, `sign` times their usage is at most `sign` times `limit`. That can change
/// only where a task starts or ends.
void limit_usage(Reader& r, const Machines& x, const Terms& present, Wide sign, Wide limit) {
  constexpr Wide operands_a_pair = 100;
  r.spend(operands_a_pair * static_cast<Wide>(present.size() * present.size()));
  for (const Term time : x.start + x.end) {
    Terms running;
    Sum excess(-sign * limit);
    for (std::size_t k = 0; k < present.size(); ++k) {
      running.push_back(r.all_of({present[k], r.holds(x.start[k] - Sum(time), Relation::at_most),
                                  r.holds(time - Sum(x.end[k]), Relation::less)}));
      const Term used =
          r.variable(std::min(r.min(x.usage[k]), 0LL), std::max(r.max(x.usage[k]), 0LL));
      r.add(formula::Product{r.operand(running.back()), r.operand(x.usage[k]), r.operand(used)});
      excess += sign * used;
    }
    r.relate(excess, Relation::at_most, r.when(r.any_of(running)));
  }
}

void cumulatives(Reader& r, const Machines& x, const SharedArray<int>& limits, bool at_most) {
  const bool consume =
      std::all_of(x.usage.begin(), x.usage.end(), [&](Term usage) { return r.min(usage) >= 0; });
  for (int machine = 0; machine < limits.size(); ++machine) {
    Terms present;
    for (const Term chosen : x.machine) {
      present.push_back(chosen.factor == 0 ? Term(chosen.is(machine) ? 1 : 0)
                                           : r.holds(chosen.shifted(-machine), Relation::equal));
    }
    if (!at_most || !consume || limits[machine] < 0) {
      limit_usage(r, x, present, at_most ? 1 : -1, limits[machine]);
      continue;
    }
    std::vector<Task> tasks;
    for (std::size_t k = 0; k < present.size(); ++k) {
      if (!present[k].is(0)) {
        tasks.push_back({x.start[k], flexible_duration(r, x.start[k], x.duration[k], x.end[k], 1),
                         x.usage[k], present[k]});
      }
    }
    cumulative(r, tasks, limits[machine]);
  }
}

template <class Machine, class Duration, class Usage>
void read(Reader& r, const Cumulatives::Val<Machine, Duration, Usage, IntView>& p) {
  cumulatives(r, {r.terms(p.m), r.terms(p.s), r.terms(p.p), r.terms(p.e), r.terms(p.u)}, p.c,
              p.at_most);
}

/// `b` is false if the first task goes first.
void read(Reader& r, const Order::OrderProp& p) {
  const Terms x{r.term(p.s0), r.term(p.s1), r.term(p.b)};
  r.relate(x[0].shifted(p.p0) - Sum(x[1]), Relation::at_most, r.when(!x[2]));
  r.relate(x[1].shifted(p.p1) - Sum(x[0]), Relation::at_most, r.when(x[2]));
}

template <class Capacity, class Level>
void list_cumulative(Catalogue& all) {
  using namespace Cumulative;
  all.add<ManProp<ManFixPTask, Capacity, Level>, ManProp<ManFixPSETask, Capacity, Level>,
          ManProp<ManFlexTask, Capacity, Level>, OptProp<OptFixPTask, Capacity, Level>,
          OptProp<OptFixPSETask, Capacity, Level>, OptProp<OptFlexTask, Capacity, Level>>(
      "cumulative", Catalogue::Turn::late);
}

template <class Level>
void list_resources(Catalogue& all) {
  using namespace Unary;
  all.add<ManProp<ManFixPTask, Level>, ManProp<ManFixPSETask, Level>, ManProp<ManFlexTask, Level>,
          OptProp<OptFixPTask, Level>, OptProp<OptFixPSETask, Level>, OptProp<OptFlexTask, Level>>(
      "unary", Catalogue::Turn::late);
  list_cumulative<IntView, Level>(all);
  list_cumulative<ConstIntView, Level>(all);
}

template <class Machine>
void list_machines(Catalogue& all) {
  using Cumulatives::Val;
  all.add<Val<Machine, IntView, IntView, IntView>, Val<Machine, IntView, ConstIntView, IntView>,
          Val<Machine, ConstIntView, IntView, IntView>,
          Val<Machine, ConstIntView, ConstIntView, IntView>>("cumulatives", Catalogue::Turn::late);
}

}  // namespace

void list_scheduling(Catalogue& all) {
  list_resources<PLB>(all);
  list_resources<PLA>(all);
  list_resources<PLBA>(all);
  list_machines<IntView>(all);
  list_machines<ConstIntView>(all);
  all.add<Order::OrderProp>("order");
}

}  // namespace postpone::reading
