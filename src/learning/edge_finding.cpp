// The propagator of tasks that exclude each other, beside the literals of their order.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

#include "learning/box.hh"
#include "learning/propagators.hh"

namespace postpone::learning {
namespace {

/// A task that does not fit into a window beside those that must be there ends after them all.
class EdgeFinding final : public Propagator {
 public:
  explicit EdgeFinding(std::vector<Task> tasks)
      : Propagator(Cost::high), tasks_(std::move(tasks)) {}

  void subscribe(Store& store) override {
    for (const auto& [start, duration, usage, present] : tasks_) {
      for (const View view : {start.view, (-start).view, duration.view, present.view}) {
        store.subscribe(*this, view);
      }
    }
  }

  bool propagate(Store& store) override { return push(store, false) && push(store, true); }

  /// Some task fits nowhere, even if the others may be interrupted.
  bool is_violated(const Box& box) const override {
    return std::any_of(tasks_.begin(), tasks_.end(), [&](const Task& task) {
      Wide start = box.lower(task.start);
      for (Wide excess = 1; excess > 0 && start <= box.upper(task.start); start += excess) {
        excess = greatest_excess(box, task, start);
      }
      return box.holds(task.present) && start > box.upper(task.start);
    });
  }

 private:
  /// The least that a task takes, as of the start of a pass.
  struct Item {
    const Task* task;
    Term start;
    Wide duration;
    Wide earliest;
    Wide end;
    bool present;
    /// Of the items from this one on that must be over by the deadline in hand.
    Wide load = 0;

    bool is_due(Wide deadline) const { return present && end <= deadline; }
  };
  using Items = std::vector<Item>::const_iterator;

  /// By which any window is too short, if `task` starts then.
  Wide greatest_excess(const Box& box, const Task& task, Wide start) const {
    Wide greatest = 0;
    for (const Task& opener : tasks_) {
      for (const Task& closer : tasks_) {
        const Wide first = box.lower(opener.start);
        const Wide last = box.upper(closer.start) + box.lower(closer.duration);
        Wide load = std::max<Wide>(
            std::min(last, start + box.lower(task.duration)) - std::max(first, start), 0);
        for (const Task& other : tasks_) {
          const bool inside = &other != &task && box.holds(other.present) &&
                              box.lower(other.start) >= first &&
                              box.upper(other.start) + box.lower(other.duration) <= last;
          load += inside ? box.lower(other.duration) : 0;
        }
        greatest = std::max(greatest, load - std::max<Wide>(last - first, 0));
      }
    }
    return greatest;
  }

  void list_items(const Trail& trail, bool backwards) {
    items_.clear();
    for (const Task& task : tasks_) {
      const Wide duration = trail.lower(task.duration);
      const Term start = backwards ? -task.start - duration : task.start;
      if (!trail.fails(task.present)) {
        items_.push_back({&task, start, duration, trail.lower(start), trail.upper(start) + duration,
                          trail.holds(task.present)});
      }
    }
    std::sort(items_.begin(), items_.end(), [](const Item& a, const Item& b) {
      return std::pair(a.earliest, a.task) < std::pair(b.earliest, b.task);
    });
  }

  void explain_start(const Item& item, Wide earliest) {
    reasons_.insert(reasons_.end(),
                    {at_least(item.start, earliest), at_least(item.task->duration, item.duration)});
  }

  /// Those from `first` on that are due lie between its earliest start and `end`.
  void explain_window(Items first, Wide deadline, Wide end) {
    for (auto item = first; item != items_.end(); ++item) {
      if (item->is_due(deadline)) {
        explain_start(*item, first->earliest);
        reasons_.insert(reasons_.end(),
                        {item->task->present, at_most(item->start, end - item->duration)});
      }
    }
  }

  bool push(Store& store, bool backwards) {
    list_items(store.trail(), backwards);
    store.steps += 6 * items_.size();
    return std::all_of(items_.begin(), items_.end(), [&](const Item& item) {
      return !item.present || push_past(store, item.end);
    });
  }

  bool push_past(Store& store, Wide deadline) {
    store.steps += items_.size() / 4;
    Wide load = 0;
    Wide completion = std::numeric_limits<Wide>::min();
    auto critical = items_.end();
    for (auto item = items_.end(); item != items_.begin();) {
      --item;
      item->load = load += item->is_due(deadline) ? item->duration : 0;
      if (item->is_due(deadline) && item->earliest + load > completion) {
        completion = item->earliest + load;
        critical = item;
      }
    }
    reasons_.clear();
    if (completion > deadline) {
      explain_window(critical, deadline, completion - 1);
      return store.set(never, reasons_);
    }
    // Of the windows that begin no later than the item, the one that is fullest.
    auto fullest = items_.cbegin();
    for (auto item = items_.cbegin(); item != items_.cend() && item->earliest < completion;
         ++item) {
      fullest = item->earliest + item->load >= fullest->earliest + fullest->load ? item : fullest;
      const Wide end = fullest->earliest + fullest->load + item->duration;
      if (item->is_due(deadline) || end <= deadline || fullest->load == 0 ||
          (!item->present && item->end > deadline) ||
          store.trail().lower(item->start) >= completion) {
        continue;
      }
      reasons_.clear();
      explain_start(*item, fullest->earliest);
      explain_window(fullest, deadline, end - 1);
      if (item->present) {
        explain_window(critical, deadline, end - 1);
      }
      reasons_.push_back(item->present ? item->task->present
                                       : at_most(item->start, end - 1 - item->duration));
      if (!store.set(item->present ? at_least(item->start, completion) : ~item->task->present,
                     reasons_)) {
        return false;
      }
    }
    return true;
  }

  std::vector<Task> tasks_;
  std::vector<Item> items_;
  Literals reasons_;
};

}  // namespace

std::unique_ptr<Propagator> edge_finding(std::vector<Task> tasks) {
  return std::make_unique<EdgeFinding>(std::move(tasks));
}

}  // namespace postpone::learning
