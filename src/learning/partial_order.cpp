#include "learning/partial_order.hh"

#include <algorithm>
#include <cstddef>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "learning/precedences.hh"
#include "learning/translations.hh"

namespace postpone::learning {

PartialOrder::PartialOrder(Learner& learner, View selectors)
    : learner_(learner), solver_(learner.solver()) {
  const Formula& formula = learner.formula();
  learner.extend([&](Variables& v) {
    std::set<View> starts;
    for (const auto* c : formula.all<formula::Cumulative>()) {
      resources_.push_back(
          {tasks_of(v, c->start, c->duration, c->usage, c->present), v.term(c->capacity)});
      for (const Task& task : resources_.back().tasks) {
        starts.insert(task.start.view);
      }
    }
    for (const auto* c : formula.all<formula::Linear>()) {
      add_condition(v, c->x, c->relation, c->control);
    }
    for (const auto* c : formula.all<formula::Comparison>()) {
      add_condition(v, {c->x, c->y}, c->relation, c->control);
    }
    auto owned =
        std::make_unique<Precedences>(std::vector(starts.begin(), starts.end()), selectors);
    precedences_ = owned.get();
    v.encoder.add(std::move(owned), 2 * starts.size());
  });
}

void PartialOrder::add_condition(Variables& v, const Operands& x, formula::Relation relation,
                                 formula::Control control) {
  constexpr std::size_t longest = 4;
  constexpr Wide narrowest = 10;
  if (control.mode == formula::Control::Mode::always || x.size() < 2 || x.size() > longest ||
      relation == formula::Relation::equal || relation == formula::Relation::unequal) {
    return;
  }
  const auto width = [&](Operand any) -> Wide {
    const std::vector<Ranges>& domains = learner_.formula().domains;
    return any.is_variable ? Wide{domains[any.value].back().last} - domains[any.value].front().first
                           : 0;
  };
  Operands widest = x;
  std::stable_sort(widest.begin(), widest.end(),
                   [&](Operand a, Operand b) { return width(a) > width(b); });
  if (width(widest[1]) >= narrowest) {
    conditions_.push_back({v.literal(control.literal), v.term(widest[0]), v.term(widest[1])});
  }
}

bool PartialOrder::runs(const Task& task) const {
  return holds(task.present) && solver_.target(task.duration) > 0 && solver_.target(task.usage) > 0;
}

std::vector<PartialOrder::Time> PartialOrder::times() const {
  std::vector<Time> all;
  std::vector<bool> seen(learner_.trail().variables());
  const auto add = [&](Term x, int resource) {
    if (const int variable = variable_of(x.view); variable != 0 && !seen[variable]) {
      seen[variable] = true;
      all.push_back({variable, solver_.target(x), resource});
    }
  };
  for (std::size_t k = 0; k < resources_.size(); ++k) {
    for (const Task& task : resources_[k].tasks) {
      if (runs(task)) {
        add(task.start, static_cast<int>(k));
      }
    }
  }
  for (const auto& [guard, x, y] : conditions_) {
    if (holds(guard)) {
      add(x, -1);
      add(y, -1);
    }
  }
  learner_.store().steps += conditions_.size() + 4 * all.size();
  return all;
}

/// Each task takes over its units of the resource from those that have ended, the earliest first.
void PartialOrder::chain(const Resource& resource, const std::vector<bool>& is_free,
                         Literals& assumed) {
  std::multimap<Wide, const Task*> by_start;
  for (const Task& task : resource.tasks) {
    if (runs(task) && !is_free[variable_of(task.start.view)]) {
      by_start.emplace(solver_.target(task.start), &task);
    }
  }
  learner_.store().steps += 10 * resource.tasks.size();
  struct Holder {
    Term end;
    Wide units;
  };
  std::multimap<Wide, Holder> by_end;
  Wide unused = solver_.target(resource.capacity);
  for (const auto& [start, task] : by_start) {
    const Wide duration = solver_.target(task->duration);
    const Wide usage = solver_.target(task->usage);
    assumed.insert(assumed.end(),
                   {task->present, at_most(task->duration, duration), at_most(task->usage, usage)});
    Wide needed = std::max<Wide>(usage - unused, 0);
    unused -= usage - needed;
    while (needed > 0 && !by_end.empty() && by_end.begin()->first <= start) {
      Holder& holder = by_end.begin()->second;
      precedences_->add({holder.end, task->start});
      const Wide taken = std::min(needed, holder.units);
      needed -= taken;
      holder.units -= taken;
      if (holder.units == 0) {
        by_end.erase(by_end.begin());
      }
    }
    by_end.emplace(start + duration, Holder{task->start + duration, usage});
  }
}

Literals PartialOrder::keep_others(const std::vector<Time>& free, Literal selector) {
  std::vector<bool> is_free(learner_.trail().variables());
  for (const Time& time : free) {
    is_free[time.variable] = true;
  }
  Literals assumed;
  precedences_->clear(selector);
  for (const Resource& resource : resources_) {
    chain(resource, is_free, assumed);
  }
  for (const auto& [guard, x, y] : conditions_) {
    if (holds(guard) && !is_free[variable_of(x.view)] && !is_free[variable_of(y.view)]) {
      assumed.push_back(guard);
    }
  }
  return assumed;
}

}  // namespace postpone::learning
