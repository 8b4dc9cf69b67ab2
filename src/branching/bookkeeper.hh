/// \file
/// Marks the propagators that change no model's solutions: they keep, watch or bound variables.
#pragma once

namespace postpone::detail {

struct Bookkeeper {};

}  // namespace postpone::detail
