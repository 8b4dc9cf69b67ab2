#include "automatic/stock_branchers.hh"

#include <gecode/int.hh>

#include <cstring>
#include <typeinfo>

namespace postpone::detail {
namespace {

/// A derived class may form a pointer to a protected member of its base.
template <class View, class Filter, int selections>
struct Opened : Gecode::ViewBrancher<View, Filter, selections> {
  static const void* variable(const Gecode::Brancher& any, int position) {
    const auto* known = dynamic_cast<const Gecode::ViewBrancher<View, Filter, selections>*>(&any);
    return known != nullptr ? (known->*&Opened::x)[position].varimp() : nullptr;
  }
};

/// `tiebreak` takes up to four selections.
template <class View, int selections = 1>
const void* variable_of(const Gecode::Brancher& brancher, int position) {
  const void* x =
      Opened<View, Gecode::BrancherNoFilter<View>, selections>::variable(brancher, position);
  if (x == nullptr) {
    x = Opened<View, Gecode::BrancherFilter<View>, selections>::variable(brancher, position);
  }
  if constexpr (selections < 4) {
    return x != nullptr ? x : variable_of<View, selections + 1>(brancher, position);
  }
  return x;
}

}  // namespace

const void* assigned_by(const Gecode::Brancher& chooser, const Gecode::Choice& choice) {
  if (choice.alternatives() != 1 || typeid(choice) != typeid(Gecode::PosValChoice<int>)) {
    return nullptr;
  }
  const int position = static_cast<const Gecode::PosChoice&>(choice).pos().pos;
  const void* x = variable_of<Gecode::Int::IntView>(chooser, position);
  return x != nullptr ? x : variable_of<Gecode::Int::BoolView>(chooser, position);
}

// The name covers every instantiation, and those on sets, which the library does not link.
bool breaks_symmetries(const Gecode::Brancher& brancher) {
  return std::strstr(typeid(brancher).name(), "LDSB") != nullptr;
}

bool breaks_symmetries(const Gecode::Space& home) {
  for (Gecode::Branchers all(home, Gecode::BrancherGroup::all); all(); ++all) {
    if (breaks_symmetries(all.brancher())) {
      return true;
    }
  }
  return false;
}

}  // namespace postpone::detail
