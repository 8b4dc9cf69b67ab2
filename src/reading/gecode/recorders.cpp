// The propagators that only watch, for a variable selection or a tracer.

#include <gecode/int.hh>

#include "reading/catalogue.hh"

namespace postpone::reading {

void list_recorders(Catalogue& all) {
  using namespace Gecode;
  using Int::BoolView;
  using Int::IntView;
  all.ignore<Action::Recorder<IntView>, Action::Recorder<BoolView>, CHB::Recorder<IntView>,
             CHB::Recorder<BoolView>, ViewTraceRecorder<IntView>, ViewTraceRecorder<BoolView>,
             TraceRecorder>();
}

}  // namespace postpone::reading
