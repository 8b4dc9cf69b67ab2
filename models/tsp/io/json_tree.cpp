#include "tsp/io/json_tree.hh"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include "io/comments.hh"
#include "io/text.hh"
#include "tsp/io/problem.hh"

namespace postpone::tsp {
namespace {

using Kind = Json::Kind;

constexpr std::size_t deepest = 32;
/// Beside the numbers of rows.
constexpr std::size_t most_values = 2'000'000;

/// Removes a text in either kind of quotes from `rest`, and adds it to `json`.
void copy_text(std::string_view& rest, std::string& json) {
  std::size_t end = 1;
  json += '"';
  for (; end < rest.size() && rest[end] != rest[0]; ++end) {
    if (rest[end] == '\\' && end + 1 < rest.size()) {
      json += rest[++end] == '\'' ? "" : "\\";
    } else if (rest[end] == '"') {
      json += '\\';
    }
    json += rest[end];
  }
  json += '"';
  rest.remove_prefix(std::min(end + 1, rest.size()));
}

/// `rest` in strict JSON, with each line where it was.
std::string as_json(io::Source& source, std::string_view rest) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> spellings{{
      {"Infinity", "null"},
      {"inf", "null"},
      {"NaN", "null"},
      {"nan", "null"},
      {"None", "null"},
      {"True", "true"},
      {"False", "false"},
      {"(", "["},
      {")", "]"},
  }};
  std::string json;
  json.reserve(rest.size());
  while (!rest.empty()) {
    const auto plain = [](char c) { return io::is_digit(c) || c == ',' || c == ' ' || c == '.'; };
    const std::size_t run = std::find_if_not(rest.begin(), rest.end(), plain) - rest.begin();
    source.spend(run + 1);
    const auto* const spelling = std::find_if(spellings.begin(), spellings.end(), [&](auto each) {
      return io::starts_with(rest, each.first);
    });
    if (run > 0) {
      json += rest.substr(0, run);
      rest.remove_prefix(run);
    } else if (rest[0] == '"' || rest[0] == '\'') {
      copy_text(rest, json);
    } else if (const std::optional<io::Comment> comment = io::comment_at(rest)) {
      json.append(std::count(comment->whole.begin(), comment->whole.end(), '\n'), '\n');
      rest.remove_prefix(comment->whole.size());
    } else {
      const bool respelled = spelling != spellings.end();
      const std::string_view next = respelled ? spelling->second : rest.substr(0, 1);
      if (const std::size_t last =
              next == "]" || next == "}" ? json.find_last_not_of(" \t\n") : std::string::npos;
          last != std::string::npos && json[last] == ',') {
        json[last] = ' ';
      }
      json += next;
      rest.remove_prefix(respelled ? spelling->first.size() : 1);
    }
  }
  return json;
}

class Builder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(io::Source& source, std::string_view text, const ReadOptions& options)
      : source_(source), text_(text), options_(options) {}

  bool null() override { return number(no_arc); }
  bool boolean(bool /*value*/) override { return add({Kind::boolean}); }
  bool number_integer(std::int64_t value) override { return number(static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) override { return number(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) override { return number(value); }
  bool binary(binary_t& /*value*/) override { return add({}); }
  bool string(std::string& text) override { return add({Kind::text, {}, 0, std::move(text)}); }

  bool key(std::string& name) override {
    key_ = std::move(name);
    return true;
  }

  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::list); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t at, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view before = text_.substr(0, std::max<std::size_t>(at, 1) - 1);
    std::string_view rest = source_.text();
    for (auto lines = std::count(before.begin(), before.end(), '\n'); lines > 0; --lines) {
      io::take_line(rest);
    }
    const std::string message = error.what();
    constexpr std::size_t longest = 120;
    source_.fail(rest, "this is not valid JSON: " +
                           io::printable(message.substr(
                               message.find_first_of(":]", message.find(']') + 1) + 1, longest)));
  }

  Json root;

 private:
  static Json scalar(double value) {
    return {value == no_arc ? Kind::null : Kind::number, {}, value};
  }

  bool number(double value) {
    if (open_.empty() || !open_.back().is_row()) {
      return add(scalar(value));
    }
    source_.spend(8);
    std::vector<double>& numbers = open_.back().numbers;
    numbers.push_back(value);
    if (open_.size() > 1 && open_.end()[-2].kind == Kind::list) {
      checked_size(source_, {}, static_cast<std::int64_t>(numbers.size()), options_);
    }
    return true;
  }

  bool add(Json value) {
    value.key = value.key.empty() ? std::exchange(key_, {}) : value.key;
    if (open_.empty()) {
      root = std::move(value);
      return true;
    }
    Json& parent = open_.back();
    source_.spend(8);
    values_ += 1 + parent.numbers.size();
    if (values_ > most_values) {
      source_.fail({}, "the JSON has more than the limit of " + std::to_string(most_values) +
                           " values beside its rows of numbers");
    }
    for (const double number : std::exchange(parent.numbers, {})) {
      parent.items.push_back(scalar(number));
    }
    parent.items.push_back(std::move(value));
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == deepest) {
      source_.fail({}, "the JSON is nested deeper than the limit of " + std::to_string(deepest));
    }
    open_.push_back({kind, std::exchange(key_, {})});
    return true;
  }

  bool close() {
    Json closed = std::move(open_.back());
    open_.pop_back();
    closed.numbers.shrink_to_fit();
    return add(std::move(closed));
  }

  io::Source& source_;
  std::string_view text_;
  const ReadOptions& options_;
  /// The lists and objects around the current place.
  std::vector<Json> open_;
  std::string key_;
  std::size_t values_ = 0;
};

}  // namespace

const Json* Json::find(std::initializer_list<std::string_view> keys) const {
  for (const std::string_view wanted : keys) {
    for (const Json& member : items) {
      if (kind == Kind::object && member.kind != Kind::null &&
          io::upper(member.key) == io::upper(wanted)) {
        return &member;
      }
    }
  }
  return nullptr;
}

std::string Json::describe() const {
  constexpr std::array<const char*, 6> kinds{"null", "true or false", "a number",
                                             "",     "a list",        "an object"};
  return kind == Kind::text ? io::quote(text) : kinds[static_cast<std::size_t>(kind)];
}

Json parse_json(io::Source& source, const ReadOptions& options) {
  const std::string text = as_json(source, source.text());
  Builder builder(source, text, options);
  nlohmann::json::sax_parse(text, &builder);
  return std::move(builder.root);
}

}  // namespace postpone::tsp
