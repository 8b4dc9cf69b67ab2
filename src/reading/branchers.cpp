// It needs no more of Gecode than a model's own brancher may use, and so runs on any version.

#include "reading/branchers.hh"

#include <gecode/int.hh>
#include <gecode/int/branch.hh>
#include <gecode/int/ldsb.hh>

#ifdef GECODE_HAS_SET_VARS
#include <gecode/set.hh>
#include <gecode/set/ldsb.hh>
#endif

#include <cstring>
#include <string_view>
#include <type_traits>
#include <typeinfo>
#include <unordered_map>

#include "branching/posted_rankings.hh"
#include "reading/catalogue.hh"

namespace postpone::reading {
namespace {

using namespace Gecode;
using detail::Variable;
using detail::Variables;
using Int::BoolView;
using Int::IntView;

/// A derived class may form a pointer to a protected member of its base.
template <class View, class Filter, int selections>
struct Opened : ViewBrancher<View, Filter, selections> {
  static const ViewArray<View>& views(const Brancher& any) {
    return static_cast<const ViewBrancher<View, Filter, selections>&>(any).*&Opened::x;
  }
  static std::string_view selection(const Brancher& any) {
    const ViewSel<View>& first =
        *(static_cast<const ViewBrancher<View, Filter, selections>&>(any).*&Opened::vs)[0];
    return typeid(first).name();
  }
};

template <class View, int selections, class Filter, class Print>
struct OpenedValues : ViewValBrancher<View, selections, int, 2, Filter, Print> {
  static std::string_view selection(const Brancher& any) {
    using Base = ViewValBrancher<View, selections, int, 2, Filter, Print>;
    const ValSelCommitBase<View, int>& values =
        *(static_cast<const Base&>(any).*&OpenedValues::vsc);
    return typeid(values).name();
  }
};

/// By the names of the types that choose. It guides a search, so a wrong guess costs only time.
std::optional<formula::Selection> selection_of(std::string_view variables,
                                               std::string_view values) {
  using Order = formula::Selection::Order;
  const auto has = [](std::string_view name, std::string_view word) {
    return name.find(word) != std::string_view::npos;
  };
  const bool least = has(variables, "ViewSelMin");
  formula::Selection selection;
  if (has(variables, "9MeritSize")) {
    selection.order = least ? Order::least_size : Order::greatest_size;
  } else if (has(variables, "MeritMin") || has(variables, "MeritMax")) {
    selection.order = least ? Order::least_value : Order::greatest_value;
  } else if (!has(variables, "ViewSelNone")) {
    return std::nullopt;
  }
  selection.descends = has(values, "Max") || has(values, "ValCommitGr");
  selection.splits = has(values, "ValSelAvg") || has(values, "ValCommitFunction");
  return selection;
}

template <class View>
std::optional<Variables> variables_of(const ViewArray<View>& x) {
  Variables all;
  for (int i = 0; i < x.size(); ++i) {
    if constexpr (std::is_same_v<View, IntView> || std::is_same_v<View, BoolView>) {
      all.emplace_back(typename View::VarType(x[i]));
    } else if (all.size() + x[i].unknownSize() > detail::most_open_values) {
      return std::nullopt;
    } else {
      const Variables members = detail::open_members(x[i].varimp());
      all.insert(all.end(), members.begin(), members.end());
    }
  }
  return all;
}

struct Entry {
  std::optional<Variables> (*variables)(const Brancher&);
  const void* (*implementation)(const Brancher&, int position);
  bool exhaustive;
  std::string_view (*variable_selection)(const Brancher&);
  std::string_view (*value_selection)(const Brancher&);
};

using Entries = std::unordered_map<std::string_view, Entry>;

template <class View, int selections, class Filter, class Print>
void list_kinds(Entries& all) {
  using Fields = Opened<View, Filter, selections>;
  Entry entry{[](const Brancher& any) { return variables_of(Fields::views(any)); },
              [](const Brancher& any, int position) -> const void* {
                constexpr bool has_value =
                    std::is_same_v<View, IntView> || std::is_same_v<View, BoolView>;
                return has_value ? Fields::views(any)[position].varimp() : nullptr;
              },
              false, Fields::selection, [](const Brancher&) { return std::string_view(); }};
  all.emplace(type_name<ViewValBrancher<View, selections, int, 1, Filter, Print>>(), entry);
  entry.exhaustive = std::is_same_v<Filter, BrancherNoFilter<View>>;
  if constexpr (std::is_same_v<View, IntView>) {
    using Int::Branch::ViewValuesBrancher;
    all.emplace(type_name<ViewValuesBrancher<selections, true, Filter, Print>>(), entry);
    entry.value_selection = [](const Brancher&) { return std::string_view("Max"); };
    all.emplace(type_name<ViewValuesBrancher<selections, false, Filter, Print>>(), entry);
  }
  entry.value_selection = OpenedValues<View, selections, Filter, Print>::selection;
  all.emplace(type_name<ViewValBrancher<View, selections, int, 2, Filter, Print>>(), entry);
  all.emplace(type_name<Int::LDSB::LDSBBrancher<View, selections, int, 2, Filter, Print>>(), entry);
#ifdef GECODE_HAS_SET_VARS
  if constexpr (std::is_same_v<View, Set::SetView>) {
    using Set::LDSB::LDSBSetBrancher;
    all.emplace(type_name<LDSBSetBrancher<View, selections, int, 2, Filter, Print>>(), entry);
  }
#endif
}

/// `tiebreak` takes up to four selections.
template <class View, int selections = 4>
void list_branchers(Entries& all) {
  list_kinds<View, selections, BrancherNoFilter<View>, BrancherNoPrint<View, int>>(all);
  list_kinds<View, selections, BrancherNoFilter<View>, BrancherPrint<View, int>>(all);
  list_kinds<View, selections, BrancherFilter<View>, BrancherNoPrint<View, int>>(all);
  list_kinds<View, selections, BrancherFilter<View>, BrancherPrint<View, int>>(all);
  if constexpr (selections > 1) {
    list_branchers<View, selections - 1>(all);
  }
}

const Entry* entry_of(const Brancher& brancher) {
  static const Entries entries = [] {
    Entries all;
    list_branchers<IntView>(all);
    list_branchers<BoolView>(all);
#ifdef GECODE_HAS_SET_VARS
    list_branchers<Set::SetView>(all);
#endif
    return all;
  }();
  const auto found = entries.find(typeid(brancher).name());
  return found != entries.end() ? &found->second : nullptr;
}

}  // namespace

std::optional<Branching> read_brancher(const Brancher& brancher) {
  if (const Entry* const entry = entry_of(brancher)) {
    std::optional<Variables> variables = entry->variables(brancher);
    if (!variables) {
      return std::nullopt;
    }
    return Branching{
        std::move(*variables), entry->exhaustive,
        selection_of(entry->variable_selection(brancher), entry->value_selection(brancher))};
  }
  const std::optional<detail::RankedVariableSet> ranked = detail::ranked_variables(brancher);
  if (!ranked) {
    return std::nullopt;
  }
  Variables all(ranked->ints.begin(), ranked->ints.end());
  for (const BoolVar& x : ranked->bools) {
    all.emplace_back(x);
  }
  return Branching{std::move(all), ranked->exhaustive};
}

const void* assigned_by(const Brancher& chooser, const Choice& choice) {
  const bool assigns = choice.alternatives() == 1 && typeid(choice) == typeid(PosValChoice<int>);
  const Entry* const entry = assigns ? entry_of(chooser) : nullptr;
  return entry != nullptr
             ? entry->implementation(chooser, static_cast<const PosChoice&>(choice).pos().pos)
             : nullptr;
}

bool breaks_symmetries(const Brancher& brancher) {
  return std::strstr(typeid(brancher).name(), "LDSB") != nullptr;
}

bool breaks_symmetries(const Space& home) {
  for (Branchers all(home, BrancherGroup::all); all(); ++all) {
    if (breaks_symmetries(all.brancher())) {
      return true;
    }
  }
  return false;
}

}  // namespace postpone::reading
