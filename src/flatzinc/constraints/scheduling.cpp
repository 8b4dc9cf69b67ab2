// Tasks on resources, and rectangles in the plane.

#include <algorithm>
#include <cstdint>

#include "flatzinc/constraints/call.hh"
#include "flatzinc/error.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

IntArgs values(const IntVarArgs& assigned) {
  IntArgs result;
  for (const IntVar& x : assigned) {
    result << x.val();
  }
  return result;
}

IntVarArgs ends(Model& home, const IntVarArgs& start, const IntVarArgs& length) {
  IntVarArgs end;
  for (int i = 0; i < start.size(); ++i) {
    end << expr(home, start[i] + length[i]);
  }
  return end;
}

/// From the earliest start to the latest end.
struct Horizon {
  Horizon(const IntVarArgs& start, const IntVarArgs& length) {
    for (int i = 0; i < start.size(); ++i) {
      first = std::min(first, std::int64_t{start[i].min()});
      last = std::max(last, std::int64_t{start[i].max()} + length[i].max());
    }
  }

  std::int64_t length() const { return last - first; }

  std::int64_t first = Int::Limits::max;
  std::int64_t last = Int::Limits::min;
};

std::int64_t sum_of_maxima(const IntVarArgs& x) {
  std::int64_t sum = 0;
  for (const IntVar& term : x) {
    sum += std::max(term.max(), 0);
  }
  return sum;
}

/// The greatest time, or difference of times, that Gecode's propagators may work out.
std::int64_t reach(const IntVarArgs& start, const IntVarArgs& length) {
  const Horizon horizon(start, length);
  return std::max({horizon.length(), horizon.last, -horizon.first}) + sum_of_maxima(length);
}

/// Whether `a`, which takes `length`, ends by `b`. No variable holds the end, which may overflow.
BoolVar ends_by(Model& home, const IntVar& a, const IntVar& length, const IntVar& b) {
  BoolVar holds(home, 0, 1);
  linear(home, IntArgs{1, 1, -1}, IntVarArgs{a, length, b}, IRT_LQ, 0, holds);
  return holds;
}

/// Gecode charges a task of no duration for its usage, and MiniZinc does not. So every task here
/// lasts, and one that may take no time is optional.
struct Tasks {
  void add(Model& home, const IntVar& begins, const IntVar& lasts, const IntVar& uses,
           const BoolVar& occurs) {
    if (lasts.max() <= 0 || uses.max() <= 0 || occurs.zero()) {
      return;
    }
    start << begins;
    usage << uses;
    duration << (lasts.min() > 0 ? lasts : expr(home, max(lasts, 1)));
    present << (lasts.min() > 0 ? occurs : expr(home, occurs && lasts > 0));
    optional = optional || !present[present.size() - 1].one();
  }

  /// Whether no two tasks fit side by side.
  bool exclusive(int capacity) const {
    IntArgs least;
    for (const IntVar& x : usage) {
      least << x.min();
    }
    std::sort(least.begin(), least.end());
    return least.size() > 1 && std::int64_t{least[0]} + least[1] > capacity;
  }

  /// Whether the times, the usages and the energies fit the types of Gecode's propagators.
  bool fit(int capacity) const {
    const std::int64_t time = reach(start, duration);
    const std::int64_t height = sum_of_maxima(usage) + capacity;
    return std::max(time, height) <= Int::Limits::max &&
           time * height < Int::Limits::llmax / 4 / start.size();
  }

  IntVarArgs start;
  IntVarArgs duration;
  IntVarArgs usage;
  BoolVarArgs present;
  bool optional = false;
};

void post_fixed_usages(Model& home, const Tasks& t, const IntVar& capacity, IntPropLevel level) {
  const IntArgs usage = values(t.usage);
  if (t.duration.assigned() && t.optional) {
    cumulative(home, capacity, t.start, values(t.duration), usage, t.present, level);
  } else if (t.duration.assigned()) {
    cumulative(home, capacity, t.start, values(t.duration), usage, level);
  } else if (const IntVarArgs end = ends(home, t.start, t.duration); t.optional) {
    cumulative(home, capacity, t.start, t.duration, end, usage, t.present, level);
  } else {
    cumulative(home, capacity, t.start, t.duration, end, usage, level);
  }
}

/// Gecode's propagator for variable usages takes a fixed limit. A task over the whole horizon uses
/// what the capacity lacks of that limit.
void post_variable_usages(Model& home, Tasks t, const IntVar& capacity) {
  std::int64_t total = 0;
  for (int i = 0; i < t.usage.size(); ++i) {
    if (!t.present[i].one()) {
      t.usage[i] = expr(home, t.usage[i] * channel(home, t.present[i]));
    }
    rel(home, t.usage[i], IRT_LQ, capacity);
    total += t.usage[i].max();
  }
  const int limit = static_cast<int>(std::min<std::int64_t>(total, capacity.max()));
  if (capacity.min() < limit) {
    const Horizon horizon(t.start, t.duration);
    t.start << IntVar(home, horizon.first, horizon.first);
    t.duration << IntVar(home, horizon.length(), horizon.length());
    t.usage << expr(home, max(limit - capacity, 0));
  }
  cumulatives(home, IntArgs::create(t.start.size(), 0, 0), t.start, t.duration,
              ends(home, t.start, t.duration), t.usage, IntArgs{limit}, /*at_most=*/true);
}

void post_exclusive(Model& home, const Tasks& t, const IntVar& capacity, IntPropLevel level) {
  for (const IntVar& usage : t.usage) {
    rel(home, usage, IRT_LQ, capacity);
  }
  if (t.duration.assigned()) {
    unary(home, t.start, values(t.duration), level);
  } else {
    unary(home, t.start, t.duration, ends(home, t.start, t.duration), level);
  }
}

/// The load is greatest at the start of some task.
void post_loads_at_starts(Model& home, const Tasks& t, const IntVar& capacity) {
  for (int j = 0; j < t.start.size() && !home.failed(); ++j) {
    IntVarArgs loads;
    for (int i = 0; i < t.start.size(); ++i) {
      const BoolVar runs =
          i == j ? t.present[i]
                 : expr(home, t.present[i] && t.start[i] <= t.start[j] &&
                                  !ends_by(home, t.start[i], t.duration[i], t.start[j]));
      loads << IntVar(home, 0, t.usage[i].max());
      ite(home, runs, t.usage[i], IntVar(home, 0, 0), loads[i]);
    }
    linear(home, loads, IRT_LQ, capacity);
  }
}

/// Time-tabling, as in Gecode's interpreter. `:: domain` adds edge finding.
IntPropLevel task_level(const Call& call) {
  return call.level() == IPL_DOM ? IPL_BASIC_ADVANCED : IPL_DEF;
}

void require_same_size(std::initializer_list<int> sizes) {
  if (std::min(sizes) != std::max(sizes)) {
    throw InputError("the arrays of a scheduling constraint differ in size");
  }
}

/// `postpone_cumulative(start, duration, usage, capacity)`. Durations and usages are not negative.
void post_cumulative(Call& call, const BoolVarArgs& occurs) {
  Model& home = call.home;
  const IntVarArgs start = call.int_vars(0);
  const IntVarArgs duration = call.int_vars(1);
  const IntVarArgs usage = call.int_vars(2);
  const IntVar capacity = call.int_var(3);
  require_same_size({start.size(), duration.size(), usage.size(), occurs.size()});
  rel(home, capacity, IRT_GQ, 0);
  Tasks tasks;
  for (int i = 0; i < start.size(); ++i) {
    tasks.add(home, start[i], duration[i], usage[i], occurs[i]);
  }
  if (home.failed() || tasks.start.size() == 0) {
    return;
  }
  if (!tasks.fit(capacity.max())) {
    post_loads_at_starts(home, tasks, capacity);
  } else if (!tasks.optional && tasks.exclusive(capacity.max())) {
    post_exclusive(home, tasks, capacity, task_level(call));
  } else if (tasks.usage.assigned()) {
    post_fixed_usages(home, tasks, capacity, task_level(call));
  } else {
    post_variable_usages(home, tasks, capacity);
  }
}

void post_mandatory_cumulative(Call& call) {
  post_cumulative(call, BoolVarArgs(call.home, call[0]->getArray()->a.size(), 1, 1));
}

/// `gecode_schedule_unary(start, duration)`. It is optional if `present` has entries.
void post_unary(Call& call, const BoolVarArgs& present) {
  Model& home = call.home;
  const IntVarArgs start = call.int_vars(0);
  const IntVarArgs duration = home.arg2intvarargs(call[1]);
  require_same_size(
      {start.size(), duration.size(), present.size() > 0 ? present.size() : start.size()});
  if (reach(start, duration) > Int::Limits::max) {
    for (int i = 0; i < start.size(); ++i) {
      for (int j = 0; j < i; ++j) {
        clause(home, BOT_OR,
               {ends_by(home, start[i], duration[i], start[j]),
                ends_by(home, start[j], duration[j], start[i])},
               present.size() > 0 ? BoolVarArgs{present[i], present[j]} : present, 1);
      }
    }
  } else if (present.size() > 0) {
    unary(home, start, call.integers(1), present, task_level(call));
  } else {
    unary(home, start, call.integers(1), task_level(call));
  }
}

/// No line across the plane cuts more of the rectangles than the plane is wide.
void limit_cross_sections(Model& home, const IntVarArgs& x, const IntVarArgs& width,
                          const IntVarArgs& y, const IntVarArgs& height) {
  constexpr std::int64_t far_from_overflow = 1 << 24;
  const std::int64_t room = Horizon(y, height).length();
  if (room > far_from_overflow || Horizon(x, width).length() > far_from_overflow) {
    return;
  }
  Tasks tasks;
  for (int i = 0; i < x.size(); ++i) {
    tasks.add(home, x[i], width[i], height[i], BoolVar(home, 1, 1));
  }
  if (tasks.start.size() > 1 && tasks.fit(static_cast<int>(room))) {
    cumulative(home, static_cast<int>(room), tasks.start, values(tasks.duration),
               values(tasks.usage));
  }
}

/// `gecode_nooverlap(x, width, y, height)`
void post_rectangles(Call& call) {
  Model& home = call.home;
  const IntVarArgs x = call.int_vars(0);
  const IntVarArgs width = call.int_vars(1);
  const IntVarArgs y = call.int_vars(2);
  const IntVarArgs height = call.int_vars(3);
  require_same_size({x.size(), width.size(), y.size(), height.size()});
  if (std::max(reach(x, width), reach(y, height)) > Int::Limits::max) {
    for (int i = 0; i < x.size(); ++i) {
      for (int j = 0; j < i; ++j) {
        rel(home, BOT_OR,
            {ends_by(home, x[i], width[i], x[j]), ends_by(home, x[j], width[j], x[i]),
             ends_by(home, y[i], height[i], y[j]), ends_by(home, y[j], height[j], y[i])},
            1);
      }
    }
  } else if (width.assigned() && height.assigned()) {
    nooverlap(home, x, values(width), y, values(height));
    limit_cross_sections(home, x, width, y, height);
    limit_cross_sections(home, y, height, x, width);
  } else {
    nooverlap(home, x, width, ends(home, x, width), y, height, ends(home, y, height));
  }
}

}  // namespace

Predicates scheduling_predicates() {
  return {
      {"gecode_nooverlap", 4, post_rectangles},
      {"gecode_schedule_unary", 2, [](Call& c) { post_unary(c, BoolVarArgs()); }},
      {"gecode_schedule_unary_optional", 3, [](Call& c) { post_unary(c, c.bool_vars(2)); }},
      {"postpone_cumulative", 4, post_mandatory_cumulative},
      {"postpone_cumulative_optional", 5, [](Call& c) { post_cumulative(c, c.bool_vars(4)); }},
      {"postpone_cumulatives", 4, post_mandatory_cumulative},
  };
}

}  // namespace postpone::flatzinc
