/// \file
/// The file that is written beside another, and then takes its place.
#pragma once

#include <string>
#include <string_view>

namespace postpone::io {

/// Replaces the file at `path` by one with `content`, or sets errno and returns false. Where the
/// file system allows it, the new file has no name until it is whole, so a kill leaves nothing.
bool replace_file(const std::string& path, std::string_view content);

/// Whether a file can be made beside `path`. If not, errno says why.
bool can_write_beside(const std::string& path);

/// Removes what killed processes have left of their attempts to replace `path`.
void remove_leftovers(const std::string& path);

}  // namespace postpone::io
