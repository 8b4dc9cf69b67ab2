#include "reading/gecode/recorders.hh"

#include <gecode/int.hh>

namespace postpone::reading {

void list_recorders(Catalogue& all) {
  ignore_recorders<Gecode::Int::IntView>(all);
  ignore_recorders<Gecode::Int::BoolView>(all);
  all.ignore<Gecode::TraceRecorder>();
}

}  // namespace postpone::reading
