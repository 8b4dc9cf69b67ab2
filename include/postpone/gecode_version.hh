/// \file
/// Refuses the headers of another Gecode than the one that Postpone was built with. Gecode's
/// releases are not compatible, so the program would fail to link, or worse.
#pragma once

#include <gecode/support/config.hpp>

#if defined(POSTPONE_GECODE_VERSION) && POSTPONE_GECODE_VERSION != GECODE_VERSION_NUMBER
#error "These are the headers of another Gecode release than the one that Postpone was built with"
#endif

/// Whether Gecode has the propagators that came with its release 6.4.0.
#define POSTPONE_GECODE_6_4 (GECODE_VERSION_NUMBER >= 600400)
