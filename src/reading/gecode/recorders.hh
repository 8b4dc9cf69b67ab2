/// \file
/// The propagators that only watch, for a variable selection or a tracer.
#pragma once

#include <gecode/kernel.hh>

#include "reading/catalogue.hh"

namespace postpone::reading {

template <class View>
void ignore_recorders(Catalogue& all) {
  using Gecode::Action;
#if POSTPONE_GECODE_VERSION >= 600400
  all.ignore<Action::Recorder<View, true, true>, Action::Recorder<View, true, false>,
             Action::Recorder<View, false, true>>();
#else
  all.ignore<Action::Recorder<View>>();
#endif
  all.ignore<Gecode::CHB::Recorder<View>, Gecode::ViewTraceRecorder<View>>();
}

}  // namespace postpone::reading
