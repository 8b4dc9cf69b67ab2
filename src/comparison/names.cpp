// The names of branchings, tie rules and engines, and lists of seeds.

#include <postpone/rebranch.hh>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <set>

#include "formatting.hh"

namespace postpone {
namespace {

/// In the order of Branching.
constexpr std::array<std::string_view, 5> branchings{"partition", "safe", "label", "label-random",
                                                     "unranked"};
constexpr std::string_view no_tie_rule = "exact";

[[noreturn]] void refuse(std::string_view name, const std::string& expected) {
  throw InvalidOption("'" + std::string(name) + "' is not valid; use " + expected);
}

SearchOrder without_waves(const std::string& name) {
  return {name, [name](const AlternativeInfo& /*alternative*/) -> double {
            throw InvalidOption("'" + name + "' is an engine of its own, and no order of search");
          }};
}

std::optional<unsigned int> to_seed(std::string_view digits) {
  unsigned int seed = 0;
  const char* last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, seed);
  return error == std::errc() && end == last ? std::optional(seed) : std::nullopt;
}

}  // namespace

std::string branching_names(std::string_view separator) {
  std::string names;
  for (const std::string_view name : branchings) {
    names.append(names.empty() ? "" : separator).append(name);
  }
  return names;
}

Branching parse_branching(std::string_view name) {
  for (std::size_t k = 0; k < branchings.size(); ++k) {
    if (branchings[k] == name) {
      return static_cast<Branching>(k);
    }
  }
  refuse(name, "one of " + branching_names());
}

std::string name_of(Branching branching) {
  return std::string(branchings.at(static_cast<std::size_t>(branching)));
}

std::string search_order_names(std::string_view separator) {
  std::string names;
  for (const SearchOrder& order : search_orders()) {
    names.append(names.empty() ? "" : separator).append(order.name);
  }
  return names;
}

SearchOrder parse_search_order(std::string_view name) {
  for (const SearchOrder& order : search_orders()) {
    if (order.name == name) {
      return order;
    }
  }
  refuse(name, "one of " + search_order_names());
}

SearchOrder automatic_engine() { return without_waves("automatic"); }
SearchOrder gecode_engine() { return without_waves("gecode"); }

std::string engine_names() {
  return search_order_names() + ", " + automatic_engine().name + ", " + gecode_engine().name;
}

SearchOrder parse_engine(std::string_view name) {
  std::vector<SearchOrder> engines = search_orders();
  engines.insert(engines.end(), {automatic_engine(), gecode_engine()});
  for (const SearchOrder& engine : engines) {
    if (engine.name == name) {
      return engine;
    }
  }
  refuse(name, "one of " + engine_names());
}

std::vector<std::string_view> detail::items_of(std::string_view list) {
  std::vector<std::string_view> items;
  for (std::size_t first = 0; first <= list.size();) {
    const std::size_t last = std::min(list.find(',', first), list.size());
    std::string_view item = list.substr(first, last - first);
    item.remove_prefix(std::min(item.find_first_not_of(" \t"), item.size()));
    items.push_back(item.substr(0, item.find_last_not_of(" \t") + 1));
    first = last + 1;
  }
  return items;
}

std::vector<unsigned int> parse_seeds(std::string_view list) {
  constexpr std::size_t most_seeds = 100'000;
  std::vector<unsigned int> seeds;
  for (const std::string_view item : detail::items_of(list)) {
    const std::string_view mark = item.find("..") != std::string_view::npos ? ".." : "-";
    const std::size_t dash = item.find(mark);
    const std::optional<unsigned int> first = to_seed(item.substr(0, dash));
    const auto last =
        dash == std::string_view::npos ? first : to_seed(item.substr(dash + mark.size()));
    if (!first || last < first) {
      refuse(item, "whole numbers from 0 to 4294967295, or rising ranges of them, as in 1-20,25");
    }
    if (seeds.size() + (*last - *first) >= most_seeds) {
      refuse(list, "at most " + std::to_string(most_seeds) + " seeds");
    }
    for (std::uint64_t seed = *first; seed <= *last; ++seed) {
      seeds.push_back(static_cast<unsigned int>(seed));
    }
  }
  if (std::set<unsigned int>(seeds.begin(), seeds.end()).size() < seeds.size()) {
    refuse(list, "each seed once, since a repeated run is no new sample");
  }
  return seeds;
}

std::string tie_rule_forms() {
  std::string forms(no_tie_rule);
  for (const NamedTieRule& rule : tie_rules()) {
    forms.append(", ").append(rule.name).append(":").append(rule.letter);
  }
  return forms;
}

Ties parse_ties(std::string_view name) {
  if (name == no_tie_rule) {
    return {};
  }
  const std::size_t colon = name.find(':');
  Ties ties{find_tie_rule(name.substr(0, colon))};
  if (ties.rule == nullptr || colon == std::string_view::npos) {
    refuse(name, "one of " + tie_rule_forms());
  }
  const std::string_view number = name.substr(colon + (name.substr(colon, 2) == ":+" ? 2 : 1));
  const char* last = number.data() + number.size();
  const auto [end, error] = std::from_chars(number.data(), last, ties.value);
  if (error != std::errc() || end != last || !ties.rule->make(ties.value)) {
    refuse(name, "a " + std::string(ties.rule->noun) + " " + std::string(ties.rule->range) +
                     ", as in " + std::string(ties.rule->name) + ":0.25");
  }
  return ties;
}

std::string name_of(const Ties& ties) {
  if (ties.rule == nullptr) {
    return std::string(no_tie_rule);
  }
  return std::string(ties.rule->name) + ":" + formatting::spell(ties.value);
}

}  // namespace postpone
