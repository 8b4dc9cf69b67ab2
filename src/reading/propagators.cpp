#include "reading/propagators.hh"

#include <algorithm>
#include <typeinfo>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "branching/bookkeeper.hh"
#include "reading/catalogue.hh"

namespace postpone::reading {
namespace {

using Gecode::Propagator;
using Outcome = Verdict::Outcome;

class Pass {
 public:
  Pass(detail::Numbering& numbering, Tally* tally) : reader_(numbering), tally_(tally) {}

  /// A space has few types, and the names of some are long.
  const Catalogue::Entry* entry_of(const Propagator& p) {
    const auto [known, is_new] = entries_.try_emplace(&typeid(p));
    return is_new ? known->second = catalogue().find(typeid(p)) : known->second;
  }

  void read(const Propagator& p) {
    const Catalogue::Entry* const entry = entry_of(p);
    if (entry != nullptr ? entry->read == nullptr
                         : dynamic_cast<const detail::Bookkeeper*>(&p) != nullptr) {
      return;
    }
    const Verdict verdict = judge(p, entry);
    if (tally_ != nullptr) {
      ++(*tally_)[verdict];
    }
  }

  formula::Formula finish([[maybe_unused]] const detail::Numbering& numbering) {
#if POSTPONE_READS_GECODE && defined(GECODE_HAS_SET_VARS)
    std::unordered_set<const void*> seen;
    for (int number = 0; number < numbering.size(); ++number) {
      Gecode::VarImpBase* const set = numbering[number].set();
      try {
        if (set != nullptr && seen.insert(set).second) {
          read_cardinality(reader_, set);
        }
      } catch (const TooLarge&) {
        continue;
      }
    }
#endif
    return std::move(reader_.formula());
  }

 private:
  Verdict judge(const Propagator& p, const Catalogue::Entry* entry) try {
    if (p.disabled()) {
      return {Outcome::disabled, typeid(p).name()};
    }
    if (entry != nullptr) {
      entry->read(reader_, p);
      return {Outcome::read, entry->kind};
    }
    if (const auto* const own = reads_gecode ? dynamic_cast<const Legible*>(&p) : nullptr) {
      return {Outcome::read, own->read(reader_)};
    }
    return {Outcome::unknown, typeid(p).name()};
  } catch (const TooLarge&) {
    return {Outcome::too_large, typeid(p).name()};
  }

  Reader reader_;
  Tally* tally_;
  std::unordered_map<const std::type_info*, const Catalogue::Entry*> entries_;
};

}  // namespace

formula::Formula read_propagators(const Gecode::Space& home, detail::Numbering& numbering,
                                  Tally* tally, unsigned int first_id) {
  detail::invariant(!home.failed(), "a space that is read has not failed");
  Pass pass(numbering, tally);
  // In the order of posting, since Gecode's own changes as they run.
  std::vector<std::pair<unsigned int, const Propagator*>> all;
  for (Gecode::Propagators any(home, Gecode::PropagatorGroup::all); any(); ++any) {
    if (any.propagator().id() >= first_id) {
      all.emplace_back(any.propagator().id(), &any.propagator());
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::stable_partition(all.begin(), all.end(), [&](const auto& any) {
    const Catalogue::Entry* const entry = pass.entry_of(*any.second);
    return entry == nullptr || entry->turn == Catalogue::Turn::early;
  });
  for (const auto& [id, propagator] : all) {
    pass.read(*propagator);
  }
  return pass.finish(numbering);
}

unsigned int next_id(const Gecode::Space& home) {
  unsigned int next = 0;
  for (Gecode::Propagators any(home, Gecode::PropagatorGroup::all); any(); ++any) {
    next = std::max(next, any.propagator().id() + 1);
  }
  return next;
}

}  // namespace postpone::reading
