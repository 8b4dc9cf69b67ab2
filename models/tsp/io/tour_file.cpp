#include "tsp/io/tour_file.hh"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <vector>

#include "io/comments.hh"
#include "io/error.hh"
#include "io/printed_array.hh"
#include "io/text.hh"
#include "tsp/io/tsplib.hh"
#include "tsp/io/tsplib_file.hh"

namespace postpone::tsp {
namespace {

using Words = std::vector<std::string_view>;

Words data_of(io::Source& source, std::string_view text) {
  Words words;
  for (std::string_view word; !(word = io::take_datum(text)).empty(); source.spend()) {
    words.push_back(word);
  }
  return words;
}

/// The numbers of a list, in brackets or not, with commas, arrows or blanks between them.
Words listed_cities(io::Source& source) {
  const std::optional<io::Sheet> printed = io::read_printed_array(source, source.text());
  Words words;
  for (const std::string_view row : printed ? printed->rows : Words{source.text()}) {
    const Words cells = io::printed_cells(row);
    std::remove_copy(cells.begin(), cells.end(), std::back_inserter(words), "->");
  }
  return words;
}

std::string_view tour_section(io::Source& source, const Instance& instance) {
  const TsplibFile file(source);
  const auto data = file.find("TOUR_SECTION");
  if (!data) {
    source.fail(file.find("TYPE").value_or(source.text()),
                "there is no TOUR_SECTION; the tour goes right after --check-tour, and then the "
                "instance");
  }
  const auto dimension = file.find("DIMENSION");
  if (dimension && source.integer(*dimension, "the number of cities") != instance.size) {
    source.fail(*dimension, "DIMENSION is " + io::quote(*dimension) + ", but the instance has " +
                                std::to_string(instance.size) + " cities");
  }
  return *data;
}

/// Whether the first of `words` is the count of Concorde's `.sol`. A list that closes on its first
/// city has as many numbers, but ends as it starts.
bool starts_with_count(const Words& words, int cities) {
  return words.size() == static_cast<std::size_t>(cities) + 1 &&
         io::to_integer(words.front()) == cities && words.back() != words.front() &&
         words.back() != "-1";
}

Tour read_cities(io::Source& source, const Words& words, const Instance& instance) {
  std::vector<bool> visited(instance.size);
  Tour tour;
  bool ended = false;
  bool closed = false;
  for (const std::string_view word : words) {
    if (word == "-1") {
      ended = true;
      continue;
    }
    if (ended) {
      source.fail(word,
                  "the file goes on after the -1 that ends the tour; check one tour at a time");
    }
    const int city = find_city(source, word, instance);
    if (!visited[city]) {
      visited[city] = true;
      tour.push_back(city);
    } else if (!closed && tour.size() == visited.size() && city == tour.front()) {
      closed = true;
    } else {
      source.fail(word, "the tour visits city " + std::to_string(instance.ids[city]) + " twice");
    }
  }
  if (const auto missed = std::find(visited.begin(), visited.end(), false);
      missed != visited.end()) {
    source.fail(words.empty() ? source.text() : words.back(),
                "the tour misses city " + std::to_string(instance.ids[missed - visited.begin()]));
  }
  return tour;
}

}  // namespace

Tour read_tour(io::Source& source, const Instance& instance) {
  if (looks_like_tsplib(source.text())) {
    return read_cities(source, data_of(source, tour_section(source, instance)), instance);
  }
  Words words = listed_cities(source);
  const bool counted = starts_with_count(words, instance.size);
  words.erase(words.begin(), words.begin() + (counted ? 1 : 0));
  const auto is_zero = [](std::string_view word) { return io::to_integer(word) == 0; };
  const bool by_position = std::any_of(words.begin(), words.end(), is_zero) &&
                           std::count(instance.ids.begin(), instance.ids.end(), 0) == 0 &&
                           std::none_of(words.begin(), words.end(), [&](std::string_view word) {
                             return io::to_integer(word) >= instance.size;
                           });
  if (!counted && !by_position) {
    return read_cities(source, words, instance);
  }
  Instance from_zero = numbered_cities(instance.size);
  std::iota(from_zero.ids.begin(), from_zero.ids.end(), 0);
  return read_cities(source, words, from_zero);
}

std::optional<Tour> read_tour_by_position(io::Source& source, int cities) try {
  return looks_like_tsplib(source.text())
             ? std::optional(read_tour(source, numbered_cities(cities)))
             : std::nullopt;
} catch (const io::InputError&) {
  return std::nullopt;
}

std::optional<double> stated_length(const io::Source& source) {
  constexpr std::string_view comment = "COMMENT : Length ";
  const std::size_t at = source.text().find(comment);
  if (at == std::string_view::npos) {
    return std::nullopt;
  }
  std::string_view rest = source.text().substr(at + comment.size());
  return io::to_number(io::take_word(rest));
}

std::string write_tour(const Instance& instance, const Tour& tour, const std::string& name,
                       const std::string& length, bool open) {
  std::string text = "NAME : " + io::printable(name) + ".tour\nCOMMENT : Length " + length +
                     (open ? " as an open path" : "") +
                     "\nTYPE : TOUR\nDIMENSION : " + std::to_string(instance.size) +
                     "\nTOUR_SECTION\n";
  for (const int city : tour) {
    text += std::to_string(instance.ids[city]) + "\n";
  }
  return text + "-1\nEOF\n";
}

}  // namespace postpone::tsp
