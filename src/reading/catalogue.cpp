#include "reading/catalogue.hh"

namespace postpone::reading {

void Catalogue::insert(std::string_view name, const Entry& entry) { entries_.emplace(name, entry); }

const Catalogue& catalogue() {
  static const Catalogue whole = [] {
    Catalogue all;
#if POSTPONE_READS_GECODE
    for (const auto list : {list_arithmetic, list_counting, list_elements, list_logic, list_packing,
                            list_permutations, list_recorders, list_relations, list_scheduling,
                            list_sums, list_tables}) {
      list(all);
    }
#ifdef GECODE_HAS_SET_VARS
    list_set_channels(all);
    list_set_relations(all);
#endif
#endif
    return all;
  }();
  return whole;
}

}  // namespace postpone::reading
