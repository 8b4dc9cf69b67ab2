/// \file
/// Comments, in the styles of the languages that write data files.
#pragma once

#include <optional>
#include <string_view>

namespace postpone::io {

struct Comment {
  /// With its marks, and without the newline that ends it.
  std::string_view whole;
  /// Its words.
  std::string_view text;
  /// No blank follows its mark, so it may be a name such as `#7`.
  bool glued = false;
  /// A mark such as `*/` ends it, so data may follow on its line.
  bool closed = false;
};

/// The comment that starts `text`, if one does. Its mark is `#`, `%` or `//`; or `;`, `!` or `--`
/// before a word; or it stands within `/* */`, `<!-- -->` or triple quotes. The fence of pasted
/// text is one too. A spreadsheet's error, such as `#N/A`, is none.
std::optional<Comment> comment_at(std::string_view text);

/// Removes the blanks and comments that start `rest`.
void skip_comments(std::string_view& rest);

/// take_word() for a stream of numbers, which passes over comments.
std::string_view take_datum(std::string_view& rest);

}  // namespace postpone::io
