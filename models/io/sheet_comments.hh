/// \file
/// Tells the comments of a sheet from names such as `#7` and `Gate #2`.
#pragma once

#include "io/sheet.hh"
#include "io/source.hh"

namespace postpone::io {

/// Moves the rows that are comments to Sheet::comments, and cuts comments off the ends of others.
void remove_comments(Source& source, Sheet& sheet);

}  // namespace postpone::io
