#include "tsp/io/tsplib_file.hh"

#include <algorithm>
#include <array>

#include "io/comments.hh"
#include "io/text.hh"

namespace postpone::tsp {
namespace {

constexpr std::array<std::string_view, 6> keys = {
    "TYPE",           "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_DATA_FORMAT", "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE"};
constexpr std::array<std::string_view, 4> ignored_keys = {"NAME", "COMMENT", "CAPACITY",
                                                          "DISPLAY_DATA_TYPE"};

template <class Names>
bool among(std::string_view name, const Names& names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool names_section(std::string_view name) {
  constexpr std::string_view ending = "_SECTION";
  return name.size() > ending.size() && name.substr(name.size() - ending.size()) == ending;
}

/// A line as `NAME : value`. The name is empty unless the line starts with a letter.
struct Heading {
  std::string name;
  bool has_colon = false;
  std::string_view value;
};

Heading heading_of(std::string_view line) {
  line = io::trim(line);
  std::size_t end = 0;
  while (end < line.size() && (io::is_letter(line[end]) || line[end] == '_')) {
    ++end;
  }
  const std::string_view rest = io::trim(line.substr(end));
  const bool colon = end > 0 && !rest.empty() && (rest[0] == ':' || rest[0] == '=');
  // TSPLIB's own alb4000 has this key for the section.
  const std::string name = io::upper(line.substr(0, end));
  return {name == "FIXED_EDGES" && colon ? "FIXED_EDGES_SECTION" : name, colon,
          io::trim(rest.substr(colon ? 1 : 0))};
}

std::string_view before_comment(std::string_view value) {
  std::size_t end = 0;
  for (std::string_view rest = value; !io::take_datum(rest).empty();) {
    end = value.size() - rest.size();
  }
  return value.substr(0, end);
}

}  // namespace

bool looks_like_tsplib(std::string_view text) {
  for (io::skip_comments(text); !text.empty(); io::skip_comments(text)) {
    const Heading heading = heading_of(io::take_line(text));
    if (names_section(heading.name) ||
        (heading.has_colon && heading.name != "TYPE" && among(heading.name, keys))) {
      return true;
    }
  }
  return false;
}

TsplibFile::TsplibFile(io::Source& source) : source_(source) {
  std::string_view* section = nullptr;
  bool ended = false;
  bool after_data = false;
  for (std::string_view rest = source.text(); !rest.empty();) {
    source.spend();
    io::skip_comments(rest);
    const std::string_view line = io::trim(io::take_line(rest));
    if (line.empty()) {
      continue;
    }
    const Heading heading = heading_of(line);
    const bool opens = names_section(heading.name);
    const bool numeric = heading.name.empty() && io::to_number(line.substr(0, line.find(' ')));
    if (ended) {
      if (opens || numeric) {
        source.fail(line, "there is data after EOF; a file holds one instance, and EOF ends it");
      }
    } else if (heading.name == "EOF") {
      ended = true;
    } else if (opens || (among(heading.name, keys) && (heading.has_colon || !entries_.empty() ||
                                                       io::words(heading.value).size() == 1))) {
      const std::string_view value = opens ? heading.value : before_comment(heading.value);
      const auto [entry, fresh] = entries_.emplace(heading.name, value);
      if (!fresh && (opens || io::upper(entry->second) != io::upper(value))) {
        source.fail(line, heading.name + " is repeated from line " +
                              std::to_string(source.line_of(entry->second)) + "; keep one");
      }
      section = opens ? &entry->second : nullptr;
      after_data = after_data || opens;
    } else if (heading.has_colon || among(heading.name, ignored_keys)) {
      name_ = heading.name == "NAME" ? heading.value : name_;
      section = nullptr;
    } else if (section != nullptr) {
      *section = {section->data(),
                  static_cast<std::size_t>(line.data() + line.size() - section->data())};
    } else if (!entries_.empty() && (numeric || (after_data && io::is_digit(line[0])))) {
      source.fail(line,
                  "these numbers are in no section; a line such as NODE_COORD_SECTION or "
                  "EDGE_WEIGHT_SECTION must come right before them");
    }
  }
}

std::optional<std::string_view> TsplibFile::find(std::string_view name) const {
  const auto entry = entries_.find(name);
  return entry == entries_.end() ? std::nullopt : std::optional(entry->second);
}

std::string TsplibFile::word(std::string_view key) const {
  std::string_view value = find(key).value_or("");
  return io::upper(io::take_word(value));
}

void TsplibFile::allow_sections(std::initializer_list<std::string_view> known) const {
  for (const auto& [name, data] : entries_) {
    if (names_section(name) && !among(name, known)) {
      source_.fail(data, io::quote(name) + " is not supported here; the sections are " +
                             io::join({known.begin(), known.end()}, ", "));
    }
  }
}

}  // namespace postpone::tsp
