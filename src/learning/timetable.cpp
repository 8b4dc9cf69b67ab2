// The propagator of the cumulative constraint.

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "learning/box.hh"
#include "learning/propagators.hh"

namespace postpone::learning {
namespace {

class Timetable final : public Propagator {
 public:
  Timetable(std::vector<Task> tasks, Term capacity)
      : Propagator(Cost::high), tasks_(std::move(tasks)), capacity_(capacity) {}

  void subscribe(Store& store) override {
    const Trail& trail = store.trail();
    // An explanation takes the largest tasks, and so the fewest.
    std::stable_sort(tasks_.begin(), tasks_.end(), [&](const Task& a, const Task& b) {
      return trail.lower(a.usage) > trail.lower(b.usage);
    });
    for (const auto& [start, duration, usage, present] : tasks_) {
      for (const View view : {start.view, (-start).view, duration.view, usage.view, present.view}) {
        store.subscribe(*this, view);
      }
    }
    store.subscribe(*this, (-capacity_).view);
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    build_profile(trail);
    while (!clashes_.empty() && clashes_.back().position >= trail.size()) {
      clashes_.pop_back();
    }
    store.steps += 3 * tasks_.size() + 4 * changes_.size();
    if (profile_.empty()) {
      return true;
    }
    const Segment peak =
        *std::max_element(profile_.begin(), profile_.end(),
                          [](const Segment& a, const Segment& b) { return a.height < b.height; });
    peak_ = peak.height;
    if (peak_ > trail.lower(capacity_)) {
      const Wide height = std::min(peak_, trail.upper(capacity_) + 1);
      const Wide middle = peak.begin + (peak.end - peak.begin - 1) / 2;
      reasons_.clear();
      explain_height(trail, trail.size(), middle, middle, height, nullptr, reasons_);
      if (!store.set(at_least(capacity_, height), reasons_)) {
        return false;
      }
    }
    if (!push_all(store)) {
      return false;
    }
    reverse_time();
    return push_all(store);
  }

  void explain(const Trail& trail, Literal /*literal*/, int detail, int position,
               Literals& out) const override {
    explain_clash(trail, position, clashes_[detail], out);
  }

  /// Some task fits nowhere beside what the others surely use. If it fits, it does so at its
  /// earliest start or at the earliest end of another.
  bool is_violated(const Box& box) const override {
    return std::any_of(tasks_.begin(), tasks_.end(), [&](const Task& task) {
      const auto fits_after = [&](const Task& other) {
        return fits(box, task, box.lower(other.start) + box.lower(other.duration));
      };
      return box.holds(task.present) && box.lower(task.duration) > 0 &&
             !fits(box, task, box.lower(task.start)) &&
             std::none_of(tasks_.begin(), tasks_.end(), fits_after);
    });
  }

 private:
  /// The load under the task is greatest at its start, or at the latest start of another.
  bool fits(const Box& box, const Task& task, Wide start) const {
    const auto is_overloaded = [&](Wide time) {
      Wide load = box.lower(task.usage);
      for (const Task& other : tasks_) {
        const bool runs = &other != &task && box.holds(other.present) &&
                          box.upper(other.start) <= time &&
                          time < box.lower(other.start) + box.lower(other.duration);
        load += runs ? box.lower(other.usage) : 0;
      }
      return load > box.upper(capacity_);
    };
    return start >= box.lower(task.start) && start <= box.upper(task.start) &&
           !is_overloaded(start) &&
           std::none_of(tasks_.begin(), tasks_.end(), [&](const Task& other) {
             const Wide time = box.upper(other.start);
             return time > start && time < start + box.lower(task.duration) && is_overloaded(time);
           });
  }

  /// The least that a task takes, as of the start of this propagation.
  struct Core {
    const Task* task;
    Term start;
    Wide duration;
    Wide usage;
    Wide earliest;
    Wide latest;
    bool present;

    bool covers(Wide first, Wide last) const {
      return present && latest <= first && last < earliest + duration;
    }
  };
  /// No compulsory part begins or ends inside it.
  struct Segment {
    Wide begin;
    Wide end;
    Wide height;
  };

  /// A task does not fit beside the others anywhere from `first` to `last`, if `own` hold.
  struct Clash {
    const Task* task;
    Wide first;
    Wide last;
    Wide height;
    std::array<Literal, 5> own;
    /// Of the bound that it explains.
    int position;
  };

  void build_profile(const Trail& trail) {
    reversed_ = false;
    cores_.clear();
    changes_.clear();
    profile_.clear();
    for (const Task& task : tasks_) {
      const Core core{&task,
                      task.start,
                      trail.lower(task.duration),
                      trail.lower(task.usage),
                      trail.lower(task.start),
                      trail.upper(task.start),
                      trail.holds(task.present)};
      if (core.duration > 0 && core.usage > 0 && !trail.fails(task.present)) {
        cores_.push_back(core);
        if (core.covers(core.latest, core.latest)) {
          changes_.emplace_back(core.latest, core.usage);
          changes_.emplace_back(core.earliest + core.duration, -core.usage);
        }
      }
    }
    std::sort(changes_.begin(), changes_.end());
    Wide height = 0;
    for (std::size_t k = 0; k + 1 < changes_.size(); ++k) {
      height += changes_[k].second;
      if (height > 0 && changes_[k].first < changes_[k + 1].first) {
        profile_.push_back({changes_[k].first, changes_[k + 1].first, height});
      }
    }
  }

  void reverse_time() {
    reversed_ = true;
    for (Core& core : cores_) {
      core.start = -core.start - core.duration;
      core.latest = -std::exchange(core.earliest, -core.latest - core.duration) - core.duration;
    }
    std::reverse(profile_.begin(), profile_.end());
    for (Segment& segment : profile_) {
      segment = {-segment.end, -segment.begin, segment.height};
    }
  }

  /// Why tasks other than `except` used `height` from `first` to `last`, before that position.
  void explain_height(const Trail& trail, int position, Wide first, Wide last, Wide height,
                      const Task* except, Literals& out) const {
    const auto lower = [&](Term x) { return trail.lower_before(x, position); };
    for (auto task = tasks_.begin(); height > 0; ++task) {
      invariant(task != tasks_.end(), "the tasks of a profile add up to its height");
      if (&*task == except || trail.upper(task->start) > first || -lower(-task->start) > first) {
        continue;
      }
      const Wide duration = lower(task->duration);
      const Wide usage = lower(task->usage);
      if (last < lower(task->start) + duration && usage > 0 &&
          lower({task->present.view}) >= task->present.bound) {
        height -= usage;
        for (const Literal literal :
             {at_least(task->duration, duration), at_least(task->usage, usage), task->present,
              at_most(task->start, first), at_least(task->start, last + 1 - duration)}) {
          if (variable_of(literal.view) != 0) {
            out.push_back(literal);
          }
        }
      }
    }
  }

  void explain_clash(const Trail& trail, int position, const Clash& clash, Literals& out) const {
    out.insert(out.end(), clash.own.begin(), clash.own.end());
    explain_height(trail, position, clash.first, clash.last, clash.height, clash.task, out);
  }

  /// `core` does not fit at `first` or up to `last`, if it starts late enough and `besides` holds.
  bool set(Store& store, Literal literal, const Core& core, Wide first, Wide last,
           Literal besides) {
    constexpr std::size_t most_tasks_at_once = 40;
    const Trail& trail = store.trail();
    if (trail.holds(literal)) {
      return true;
    }
    const Wide capacity = trail.upper(capacity_);
    const Clash clash{
        core.task,
        reversed_ ? -last - 1 : first,
        reversed_ ? -first - 1 : last,
        capacity + 1 - core.usage,
        {at_most(capacity_, capacity), at_least(core.start, first + 1 - core.duration),
         at_least(core.task->duration, core.duration), at_least(core.task->usage, core.usage),
         besides},
        trail.size()};
    // Among many tasks, most reasons are never asked for.
    if (tasks_.size() > most_tasks_at_once) {
      store.steps += 3;
      clashes_.push_back(clash);
      return store.set(literal, lazily(static_cast<int>(clashes_.size()) - 1));
    }
    reasons_.clear();
    explain_clash(trail, trail.size(), clash, reasons_);
    store.steps += tasks_.size() / 2 + reasons_.size();
    return store.set(literal, reasons_);
  }

  bool push_all(Store& store) {
    const Wide room = store.trail().upper(capacity_) - peak_;
    return std::all_of(cores_.begin(), cores_.end(), [&](const Core& core) {
      return core.usage <= room || (core.present && core.earliest == core.latest) ||
             push(store, core);
    });
  }

  bool push(Store& store, const Core& core) {
    const Wide room = store.trail().upper(capacity_) - core.usage;
    Wide earliest = core.earliest;
    auto segment = std::partition_point(profile_.begin(), profile_.end(),
                                        [&](const Segment& any) { return any.end <= earliest; });
    for (; segment != profile_.end() && segment->begin < earliest + core.duration; ++segment) {
      ++store.steps;
      if (segment->height <= room || core.covers(segment->begin, segment->begin)) {
        continue;
      }
      if (!core.present) {
        const Wide time = std::max(segment->begin, core.latest);
        if (time >= std::min(segment->end, earliest + core.duration)) {
          continue;
        }
        return set(store, ~core.task->present, core, time, time, at_most(core.start, time));
      }
      while (earliest < segment->end) {
        // A clash at one point in time is the better clause, unless it would take many.
        const Wide first = std::min(segment->end, earliest + core.duration) - 1;
        const Wide last = segment->end - first > 4 * core.duration ? segment->end - 1 : first;
        earliest = last + 1;
        if (!set(store, at_least(core.start, earliest), core, first, last, core.task->present)) {
          return false;
        }
      }
    }
    return true;
  }

  std::vector<Task> tasks_;
  Term capacity_;
  std::vector<Core> cores_;
  std::vector<std::pair<Wide, Wide>> changes_;
  std::vector<Segment> profile_;
  Wide peak_ = 0;
  bool reversed_ = false;
  std::vector<Clash> clashes_;
  Literals reasons_;
};

}  // namespace

std::unique_ptr<Propagator> timetable(std::vector<Task> tasks, Term capacity) {
  return std::make_unique<Timetable>(std::move(tasks), capacity);
}

}  // namespace postpone::learning
