/// \file
/// FlatZinc as text, for what must be known or changed before Gecode's parser reads it.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace postpone::flatzinc {

/// A word, a number, a string or a single character. It points into the text.
using Token = std::string_view;

/// `Gecode::Int::Limits::max`
constexpr int largest_int = std::numeric_limits<int>::max() - 1;

/// The range of Gecode's integers, for messages.
std::string int_limits();

bool is_number(Token token);
/// Whether it is a number, and no float.
bool is_integer(Token token);
double value_of(Token number);

/// Splits the text into items, and each into tokens.
class Items {
 public:
  explicit Items(const std::string& text) : text_(text) {}

  /// The tokens before the next semicolon. False at the end of the text.
  bool next(std::vector<Token>& item);

 private:
  void finish_token(char first);
  bool continues_float() const;

  const std::string& text_;
  std::size_t at_ = 0;
};

}  // namespace postpone::flatzinc
