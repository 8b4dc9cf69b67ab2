// Random tasks and rectangles.

#include "reading/draw.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

IntVarArgs ends(Draw& d, const IntVarArgs& start, const IntVarArgs& duration) {
  IntVarArgs all(d, start.size(), 0, 9);
  for (int k = 0; k < start.size(); ++k) {
    d.variables.emplace_back(all[k]);
    rel(d, start[k] + duration[k] == all[k], d.level());
  }
  return all;
}

template <class Capacity, class... Times>
void post_cumulative(Draw& d, Capacity capacity, const IntArgs& usage, IntPropLevel level,
                     const Times&... times) {
  if (d.flip()) {
    cumulative(d, capacity, times..., usage, level);
  } else {
    cumulative(d, capacity, times..., usage, d.booleans(usage.size()), level);
  }
}

template <class First, class... Times>
void post_tasks(Draw& d, const First& first, const Times&... times) {
  const IntPropLevel level = d.among({IPL_BASIC, IPL_ADVANCED, IPL_BASIC_ADVANCED});
  switch (d.number(0, 5)) {
    case 0:
      return unary(d, first, times..., level);
    case 1:
      return unary(d, first, times..., d.booleans(first.size()), level);
    case 2:
    case 3:
      return post_cumulative(d, d.number(2, 4), d.numbers(first.size(), 1, 2), level, first,
                             times...);
    default:
      return post_cumulative(d, d.integer(2, 4), d.numbers(first.size(), 1, 2), level, first,
                             times...);
  }
}

void fixed_tasks(Draw& d) { post_tasks(d, d.integers(3, 0, 4), d.numbers(3, 1, 3)); }

void tasks_with_a_fixed_start_or_end(Draw& d) {
  TaskTypeArgs types;
  IntVarArgs free;
  IntArgs fixed;
  for (int k = 0; k < 3; ++k) {
    types << d.among({TT_FIXP, TT_FIXS, TT_FIXE});
    fixed << (types[k] == TT_FIXP ? d.number(1, 2) : d.number(0, 5));
    free << (types[k] == TT_FIXP   ? d.integer(0, 4)
             : types[k] == TT_FIXS ? d.integer(fixed[k] + 1, fixed[k] + 3)
                                   : d.integer(fixed[k] - 3, fixed[k] - 1));
  }
  post_tasks(d, types, free, fixed);
}

void flexible_tasks(Draw& d) {
  const IntVarArgs start = d.integers(3, 0, 2);
  const IntVarArgs duration = d.integers(3, 1, 2);
  post_tasks(d, start, duration, ends(d, start, duration));
}

/// In Gecode such a task still needs the resource.
void tasks_of_no_duration(Draw& d) {
  const IntVarArgs start = d.integers(3, 0, 2);
  const IntVarArgs duration = d.integers(3, 0, 1);
  post_tasks(d, start, duration, ends(d, start, duration));
}

/// Gecode then goes by the durations in some of its reasoning, and by the ends in the rest.
void tasks_with_loose_ends(Draw& d) {
  post_tasks(d, d.integers(2, 0, 2), d.integers(2, 1, 2), d.integers(2, 3, 4));
}

void machines(Draw& d) {
  const IntVarArgs start = d.integers(3, 0, 2);
  const IntVarArgs duration = d.integers(3, 1, d.number(1, 2));
  const IntVarArgs end = ends(d, start, duration);
  const IntArgs limits = d.numbers(2, 0, 3);
  const int least = d.number(-1, 1);
  switch (d.number(0, 2)) {
    case 0:
      return cumulatives(d, d.integers(3, 0, 1), start, duration, end, d.numbers(3, least, 3),
                         limits, d.flip());
    case 1:
      return cumulatives(d, d.numbers(3, 0, 1), start, duration, end,
                         d.integers(3, least, least + 1), limits, d.flip());
    default:
      return cumulatives(d, d.numbers(3, 0, 1), start, duration, end, d.numbers(3, least, 3),
                         limits, d.flip());
  }
}

void orders(Draw& d) {
  order(d, d.integer(0, 6), d.number(1, 3), d.integer(0, 6), d.number(1, 3), d.boolean());
}

void fixed_rectangles(Draw& d) {
  const IntVarArgs x = d.integers(3, 0, 2);
  const IntVarArgs y = d.integers(3, 0, 1);
  const IntArgs width = d.numbers(3, 0, 2);
  const IntArgs height = d.numbers(3, 1, 2);
  if (d.flip()) {
    nooverlap(d, x, width, y, height);
  } else {
    nooverlap(d, x, width, y, height, d.booleans(3));
  }
}

void flexible_rectangles(Draw& d) {
  const IntVarArgs x = d.integers(2, 0, 2);
  const IntVarArgs y = d.integers(2, 0, 1);
  const IntVarArgs width = d.integers(2, 0, 2);
  const IntVarArgs height = d.integers(2, 1, 2);
  const IntVarArgs right = ends(d, x, width);
  const IntVarArgs top = ends(d, y, height);
  if (d.flip()) {
    nooverlap(d, x, width, right, y, height, top);
  } else {
    nooverlap(d, x, width, right, y, height, top, d.booleans(2));
  }
}

}  // namespace

Families task_families() {
  return {{"fixed_tasks", fixed_tasks},
          {"tasks_with_a_fixed_start_or_end", tasks_with_a_fixed_start_or_end},
          {"flexible_tasks", flexible_tasks},
          {"tasks_of_no_duration", tasks_of_no_duration, Family::Match::relaxed},
          {"tasks_with_loose_ends", tasks_with_loose_ends, Family::Match::relaxed},
          {"machines", machines},
          {"orders", orders},
          {"fixed_rectangles", fixed_rectangles},
          {"flexible_rectangles", flexible_rectangles}};
}

}  // namespace postpone::test
