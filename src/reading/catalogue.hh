/// \file
/// The types of propagator that can be read, each with the function that does so.
///
/// The files in gecode/ fill it. They are compiled without access control, and are the only ones
/// that know the fields of Gecode's actors. Each has an overload of `read` for its families of
/// propagator, in an inline namespace so that add() finds it.
#pragma once

#include <postpone/gecode_version.hh>

#include <gecode/int.hh>

#include <string_view>
#include <typeinfo>
#include <unordered_map>

#include "reading/reader.hh"

namespace postpone::reading {

/// `typeid(Actor).name()`. Gecode's libraries do not export the type information of every class, so
/// it is cut out of the name of a function type, which needs none.
template <class Actor>
std::string_view type_name() {
  constexpr std::string_view before = "FvR";
  const std::string_view whole = typeid(void(Actor&)).name();
  return whole.substr(before.size(), whole.size() - before.size() - 1);
}

class Catalogue {
 public:
  /// The late ones may ask Reader::knows_zero() about the others.
  enum class Turn { early, late };

  using Read = void (*)(Reader&, const Gecode::Propagator&);

  struct Entry {
    /// The name of Gecode's post function. It is empty for a propagator that constrains nothing.
    std::string_view kind;
    Turn turn;
    Read read;
  };

  /// Only the exact type is matched, since a derived class may mean something else.
  const Entry* find(const std::type_info& type) const {
    const auto found = entries_.find(type.name());
    return found != entries_.end() ? &found->second : nullptr;
  }

  template <class... Propagators>
  void add(std::string_view kind, Turn turn = Turn::early) {
    (insert(type_name<Propagators>(), {kind, turn, &read_as<Propagators>}), ...);
  }

  /// For families that differ in their meaning, and not in their fields.
  template <class Propagator>
  void add(std::string_view kind, Read read) {
    insert(type_name<Propagator>(), {kind, Turn::early, read});
  }

  template <class... Propagators>
  void ignore() {
    (insert(type_name<Propagators>(), {{}, Turn::early, nullptr}), ...);
  }

 private:
  template <class Propagator>
  static void read_as(Reader& reader, const Gecode::Propagator& any) {
    read(reader, static_cast<const Propagator&>(any));
  }

  void insert(std::string_view name, const Entry& entry);

  std::unordered_map<std::string_view, Entry> entries_;
};

/// Whether this version of Gecode has been tested. If not, the catalogue is empty.
constexpr bool reads_gecode = POSTPONE_READS_GECODE;

const Catalogue& catalogue();

/// The bounds on a set's cardinality are part of its domain, and no propagator has them.
void read_cardinality(Reader& r, Gecode::VarImpBase* set);

void list_arithmetic(Catalogue& all);
void list_counting(Catalogue& all);
void list_elements(Catalogue& all);
void list_logic(Catalogue& all);
void list_packing(Catalogue& all);
void list_permutations(Catalogue& all);
void list_recorders(Catalogue& all);
void list_relations(Catalogue& all);
void list_scheduling(Catalogue& all);
void list_set_channels(Catalogue& all);
void list_set_relations(Catalogue& all);
void list_sums(Catalogue& all);
void list_tables(Catalogue& all);

}  // namespace postpone::reading
