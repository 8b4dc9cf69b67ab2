// Tasks on resources, and rectangles in the plane.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {
namespace {

/// At most 0 if `a` ends before `b` starts.
Sum overrun(const Task& a, const Task& b) { return Sum(a.start) + a.duration - b.start; }

/// An absent task is in no order, so that its start costs no propagation.
void post_apart(Encoder& encoder, const Task& a, const Task& b) {
  if (encoder.holds(a.present) && encoder.holds(b.present)) {
    post_any_at_most(encoder, always, {overrun(a, b), overrun(b, a)});
    return;
  }
  Literals either{~a.present, ~b.present};
  for (const Sum& excess : {overrun(a, b), overrun(b, a)}) {
    const Literal first = either.emplace_back(encoder.boolean());
    post_at_most(encoder, first, excess);
    encoder.clause({~first, a.present});
    encoder.clause({~first, b.present});
  }
  encoder.clause({~either[2], ~either[3]});
  encoder.clause(std::move(either));
}

/// The order of two tasks that exclude each other gets a literal, which makes for general clauses.
void post_cumulative(Encoder& encoder, std::vector<Task> tasks, Term capacity) {
  encoder.clause({at_least(capacity, 0)});
  const auto idle = [&](const Task& task) {
    return encoder.max(task.duration) <= 0 || encoder.max(task.usage) <= 0;
  };
  tasks.erase(std::remove_if(tasks.begin(), tasks.end(), idle), tasks.end());
  constexpr std::size_t most_tasks = 150;
  bool all_apart = tasks.size() <= most_tasks && encoder.fixed(capacity);
  for (std::size_t a = 0; a < tasks.size() && tasks.size() <= most_tasks; ++a) {
    all_apart = all_apart && encoder.max(tasks[a].usage) <= encoder.max(capacity);
    for (std::size_t b = 0; b < a; ++b) {
      const bool apart =
          encoder.roomy() &&
          encoder.min(tasks[a].usage) + encoder.min(tasks[b].usage) > encoder.max(capacity) &&
          std::min(encoder.min(tasks[a].duration), encoder.min(tasks[b].duration)) > 0;
      if (apart) {
        post_apart(encoder, tasks[a], tasks[b]);
      }
      all_apart = all_apart && apart;
    }
  }
  const std::size_t arity = 4 * tasks.size();
  if (!all_apart) {
    encoder.add(timetable(std::move(tasks), capacity), arity);
  } else if (tasks.size() > 2) {
    encoder.add(edge_finding(std::move(tasks)), arity);
  }
}

/// No line across the plane cuts more of the rectangles than the plane is wide.
void limit_cross_sections(Encoder& encoder, const std::vector<Task>& along,
                          const std::vector<Task>& across) {
  Wide first = greatest_value;
  Wide last = -greatest_value;
  for (const Task& task : across) {
    first = std::min(first, encoder.min(task.start));
    last = std::max(last, encoder.max(task.start) + encoder.max(task.duration));
  }
  encoder.add(timetable(along, constant(std::max<Wide>(last - first, 0))), 4 * along.size());
}

}  // namespace

std::vector<Task> tasks_of(Variables& v, const Operands& start, const Operands& duration,
                           const Operands& usage, const Operands& present) {
  const Literals presences = v.literals(present);
  const Terms usages = v.terms(usage);
  const Terms durations = v.terms(duration);
  const Terms starts = v.terms(start);
  std::vector<Task> tasks;
  tasks.reserve(start.size());
  for (std::size_t k = 0; k < start.size(); ++k) {
    tasks.push_back({starts[k], durations.at(k), usages.at(k), presences.at(k)});
  }
  return tasks;
}

void post(Variables& v, const formula::Cumulative& c) {
  const Term capacity = v.term(c.capacity);
  post_cumulative(v.encoder, tasks_of(v, c.start, c.duration, c.usage, c.present), capacity);
}

void post(Variables& v, const formula::NoOverlap& c) {
  const Operands present(c.x.size(), Operand{1});
  const std::vector<Task> x = tasks_of(v, c.x, c.width, c.height, present);
  const std::vector<Task> y = tasks_of(v, c.y, c.height, c.width, present);
  for (std::size_t a = 0; a < x.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      post_any_at_most(
          v.encoder, always,
          {overrun(x[a], x[b]), overrun(x[b], x[a]), overrun(y.at(a), y[b]), overrun(y[b], y[a])});
    }
  }
  limit_cross_sections(v.encoder, x, y);
  limit_cross_sections(v.encoder, y, x);
}

}  // namespace postpone::learning
