#include "flatzinc/source.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <utility>
#include <vector>

#include "flatzinc/error.hh"
#include "flatzinc/tokens.hh"

namespace postpone::flatzinc {
namespace {

/// Gecode's lexer reserves these, and MiniZinc does not, or not in every version.
bool is_keyword(Token token) {
  static constexpr std::array<Token, 4> keywords{"default", "show", "show_cond", "variant_record"};
  return std::find(keywords.begin(), keywords.end(), token) != keywords.end();
}

bool is_beyond_limits(Token token) {
  constexpr std::size_t surely_small = 9;
  return token.size() > surely_small && is_integer(token) &&
         std::abs(value_of(token)) > largest_int;
}

/// `type` starts after `var`.
bool is_range(const Token* type, const Token* end) {
  return end - type >= 4 && is_number(type[0]) && type[1] == "." && is_number(type[3]);
}

bool is_empty_domain(const Token* type, const Token* end) {
  return (end - type >= 2 && type[0] == "{" && type[1] == "}") ||
         (is_range(type, end) && value_of(type[0]) > value_of(type[3]));
}

/// Of a token of the solve item, and the one after it.
bool directs_search(Token token, Token next) {
  const auto ends_with = [&](Token end) {
    return token.size() >= end.size() && token.substr(token.size() - end.size()) == end;
  };
  return token == "restart_none" ||
         (next == "(" && token != "seq_search" &&
          (ends_with("_search") || token.rfind("restart_", 0) == 0 || token == "int_assign" ||
           token == "fzn_postpone_label" || token == "relax_and_reconstruct"));
}

class Preparation {
 public:
  Preparation(const std::string& text, const std::string& path)
      : text_(text), path_(path), copied_(text.data()) {}

  void read(const std::vector<Token>& item) {
    const Token* const end = item.data() + item.size();
    const Token kind = item.front();
    const Token* const equals = std::find(item.data(), end, "=");
    const Token* const var =
        kind == "var" || kind == "array" ? std::find(item.data(), equals, "var") : equals;
    const Token* const type = var != equals ? var + 1 : end;
    if (kind == "var") {
      source_.has_empty_domain = source_.has_empty_domain || is_empty_domain(type, end);
    }
    // The type of an array of variables says nothing of those that it lists.
    may_overflow_ =
        may_overflow_ || (type != end && *type == "int" && (kind == "var" || equals == end));
    for (const Token* at = item.data(); at != end; ++at) {
      if (is_beyond_limits(*at)) {
        cut_off(*at, is_range(type, end) && (at == type || at == type + 3) ? type : nullptr);
      } else if (kind == "array" && at > equals && constants_.count(*at) > 0) {
        replace(*at, constants_[*at]);
      } else if (is_keyword(*at)) {
        replace(*at, std::string(*at).append(keyword_suffix));
      } else if (at->front() == '"') {
        drop_inner_quotes(*at);
      }
    }
    if (kind == "int" || kind == "bool" || kind == "float" || kind == "set") {
      note_constant(std::find(item.data(), equals, ":"), equals, end);
    } else if (kind == "array" && type != end && *type == "bool" && equals != end) {
      const Token* const colon = std::find(type, equals, ":");
      bool_arrays_.emplace(colon[1], between(equals[0], end[-1]));
    } else if (kind == "constraint" && item.size() > 4 && item[1] == "fzn_assume") {
      note_assumed(item[3], *std::find(item.data() + 3, end - 1, ")"));
    } else if (kind == "solve") {
      source_.has_search = std::adjacent_find(item.data(), end, directs_search) != end;
    }
  }

  Source finish() {
    source_.text.append(copied_, text_.data() + text_.size());
    if (may_overflow_ && !source_.has_empty_domain) {
      source_.reach = Reach::beyond_limits(text_);
    }
    return std::move(source_);
  }

 private:
  static Token between(Token before, Token after) {
    const char* const first = before.data() + before.size();
    return {first, static_cast<std::size_t>(std::max(after.data() - first, std::ptrdiff_t{0}))};
  }

  /// `first` is the name of an array, or the bracket that opens one.
  void note_assumed(Token first, Token close) {
    const auto named = bool_arrays_.find(first);
    const std::string list(named != bool_arrays_.end() ? named->second : between(first, close));
    if (close.data() >= copied_) {
      replace(close, "," + std::to_string(source_.assumed.size()) + ")");
    }
    std::vector<Token> tokens;
    Items(list).next(tokens);
    for (const Token token : tokens) {
      if (token != "[" && token != "," && token != "]") {
        source_.assumed.emplace_back(token);
      }
    }
  }

  void note_constant(const Token* colon, const Token* equals, const Token* end) {
    if (colon != equals && equals != end) {
      std::string& value = constants_[colon[1]];
      std::for_each(equals + 1, end, [&](Token token) { value += token; });
    }
  }

  /// MiniZinc infers wide bounds that few solutions need. `range` is that of a variable, or null.
  void cut_off(Token number, const Token* range) {
    if (range == nullptr || value_of(range[0]) > largest_int || value_of(range[3]) < -largest_int) {
      throw InputError(path_ + ": the integer " + std::string(number) + " in line " +
                       std::to_string(1 + std::count(text_.data(), number.data(), '\n')) +
                       " is beyond Gecode's limits, " + int_limits());
    }
    replace(number, std::to_string(number.front() == '-' ? -largest_int : largest_int));
    may_overflow_ = true;
  }

  /// Gecode's lexer has no escapes. A string is only ever a name or a path in an annotation.
  void drop_inner_quotes(Token string) {
    if (string.size() > 2 && string.find('"', 1) < string.size() - 1) {
      std::string plain(string);
      std::replace(plain.begin() + 1, plain.end() - 1, '"', '\'');
      replace(string, plain);
    }
  }

  void replace(Token token, const std::string& text) {
    source_.text.append(copied_, token.data()).append(text);
    copied_ = token.data() + token.size();
  }

  const std::string& text_;
  const std::string& path_;
  const char* copied_;
  std::map<Token, std::string> constants_;
  /// By name, the text of the entries.
  std::map<Token, Token> bool_arrays_;
  bool may_overflow_ = false;
  Source source_;
};

std::string read_text(const std::string& path) {
  std::ifstream file;
  if (path != "-") {
    file.open(path, std::ios::binary);
    if (!file || std::filesystem::is_directory(path)) {
      throw InputError("cannot read " + path);
    }
  }
  std::ostringstream bytes;
  bytes << (path == "-" ? std::cin : file).rdbuf();
  std::string text = bytes.str();
  if (text.rfind("\xEF\xBB\xBF", 0) == 0) {
    text.erase(0, 3);
  }
  if (text.find('\0') != std::string::npos) {
    throw InputError(path + " has zero bytes: FlatZinc is read as UTF-8 text");
  }
  for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at + 1)) {
    text[at] = text[at + 1] == '\n' ? ' ' : '\n';
  }
  return text;
}

}  // namespace

Source read_source(const std::string& path) {
  const std::string text = read_text(path);
  Preparation preparation(text, path);
  Items items(text);
  for (std::vector<Token> item; items.next(item);) {
    if (!item.empty()) {
      preparation.read(item);
    }
  }
  return preparation.finish();
}

}  // namespace postpone::flatzinc
