/// \file
/// Turns a conflict into a clause, at the first unique implication point (Marques-Silva and
/// Sakallah, 1999).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "learning/activity.hh"
#include "learning/store.hh"

namespace postpone::learning {

struct Nogood {
  /// Back at `level`, all literals but the first are false, and the second was the last to be so.
  /// It is empty if there is no solution.
  Literals clause;
  int level = 0;
  /// How many levels its literals are from.
  int glue = 0;
};

/// Assumptions that no solution satisfies together.
struct Core {
  Literals literals;
  /// A clause has stood for many of them, so any may be to blame.
  bool any = false;
};

class Analysis {
 public:
  Analysis(Store& store, Activity& activity);

  /// The decision of level 1 is `selector`, and it alone is the reason for each assumption.
  /// With `exact`, it stands for none of them in a clause.
  void assume(std::optional<Literal> selector, bool exact) {
    selector_ = selector;
    exact_ = exact;
  }

  /// The store is in conflict. Returns null if that is at the level of the assumptions, and core()
  /// then has those that are to blame.
  const Nogood* analyse();
  const Core& core() const { return core_; }

 private:
  enum class Mark : std::uint8_t { none, needed, implied, independent };
  struct Note {
    /// The weakest bound that will do in place of the event's.
    int bound = 0;
    Mark mark = Mark::none;
  };

  void need(Literal literal);
  /// Returns the event of the implication point.
  int resolve();
  void collect(int point);
  void find_core();
  /// Lets the selector stand for the events of its level, if they are many.
  void shorten_by_selector();
  /// Whether the clause's other literals imply what is needed of an event (Sörensson and Biere,
  /// 2009).
  bool is_implied(int event, int bound, int depth);

  Store& store_;
  const Trail& trail_;
  Activity& activity_;
  Nogood nogood_;
  std::optional<Literal> selector_;
  bool exact_ = false;
  Core core_;
  /// The last level that the conflict depends on, and its events that are needed and unresolved.
  int level_ = 0;
  int open_ = 0;
  /// By event, and those that are marked.
  std::vector<Note> notes_;
  std::vector<int> marked_;
  /// By view, the event of the clause's literal on it, or -1.
  std::vector<int> in_clause_;
  /// By level.
  std::vector<bool> has_level_;
  std::vector<int> events_;
  Literals reasons_;
};

}  // namespace postpone::learning
