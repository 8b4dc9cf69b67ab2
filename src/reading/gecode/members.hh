/// \file
/// A view of a set as a literal for each value.
#pragma once

#include <gecode/set.hh>

#include <map>
#include <vector>

#include "reading/reader.hh"

namespace postpone::reading {

struct Members {
  Term has(int value) const {
    const auto found = listed.find(value);
    return found != listed.end() ? found->second : Term(has_others ? 1 : 0);
  }

  std::map<int, Term> listed;
  /// Whether it has the values that are not listed, as a complement does.
  bool has_others = false;
};

/// Each throws TooLarge for a set with very many values to list.
Members members(Reader& r, const formula::Ranges& constant);
Members members(Reader& r, Gecode::Set::SetView x);
Members members(Reader& r, const Gecode::Set::ConstSetView& x);
Members members(Reader& r, Gecode::Set::SingletonView x);
Members members(Reader& r, Gecode::Set::ComplementView<Gecode::Set::SetView> x);
Members members(Reader& r, const Gecode::Set::BndSet& constant);
inline Members members(Reader& /*r*/, Gecode::Set::EmptyView /*x*/) { return {}; }
inline Members members(Reader& r, const Gecode::Set::CachedView<Gecode::Set::SetView>& x) {
  return members(r, x.base());
}

/// The same for a set that must have no others.
Members all_members(Reader& r, Gecode::Set::SetView x);

template <class View>
std::vector<Members> members(Reader& r, const Gecode::ViewArray<View>& x) {
  std::vector<Members> all;
  all.reserve(x.size());
  for (int i = 0; i < x.size(); ++i) {
    all.push_back(members(r, x[i]));
  }
  return all;
}

/// For each value that any of the sets lists, in ascending order, its literal in each. A last
/// column stands for all the other values.
std::vector<Terms> columns(Reader& r, const std::vector<Members>& sets);

/// Of a set that has no others.
Sum cardinality(const Members& set);

}  // namespace postpone::reading
