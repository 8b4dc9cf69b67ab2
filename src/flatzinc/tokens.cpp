#include "flatzinc/tokens.hh"

#include <algorithm>
#include <cctype>
#include <cstdlib>

namespace postpone::flatzinc {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

}  // namespace

std::string int_limits() {
  const std::string limit = std::to_string(largest_int);
  return "-" + limit + ".." + limit;
}

bool is_number(Token token) { return is_digit(token[token[0] == '-' && token.size() > 1 ? 1 : 0]); }

bool is_integer(Token token) {
  return is_number(token) &&
         (token.find('x') != Token::npos || token.find_first_of(".eE") == Token::npos);
}

double value_of(Token number) { return std::strtod(std::string(number).c_str(), nullptr); }

bool Items::next(std::vector<Token>& item) {
  item.clear();
  while (at_ < text_.size()) {
    const std::size_t from = at_++;
    const char first = text_[from];
    if (first == ';') {
      return true;
    }
    if (first == '%') {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if (static_cast<unsigned char>(first) > ' ') {
      finish_token(first);
      item.emplace_back(&text_[from], at_ - from);
    }
  }
  return !item.empty();
}

void Items::finish_token(char first) {
  if (first == '"') {
    while (at_ < text_.size() && text_[at_] != '"') {
      at_ += text_[at_] == '\\' ? 2 : 1;
    }
    at_ = std::min(at_ + 1, text_.size());
  } else if (is_digit(first) || (first == '-' && is_digit(text_[at_]))) {
    while (is_word(text_[at_]) || continues_float()) {
      ++at_;
    }
  } else if (is_word(first)) {
    while (is_word(text_[at_])) {
      ++at_;
    }
  }
}

bool Items::continues_float() const {
  const char c = text_[at_];
  const bool sign = (c == '+' || c == '-') && std::tolower(text_[at_ - 1]) == 'e';
  return (c == '.' || sign) && is_digit(text_[at_ + 1]);
}

}  // namespace postpone::flatzinc
