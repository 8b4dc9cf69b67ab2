#include "tsp/program/answer.hh"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <vector>

#include "cli/flags/names.hh"
#include "io/text.hh"
#include "tsp/io/tour_file.hh"
#include "tsp/program/check.hh"
#include "tsp/program/picture.hh"

namespace postpone::tsp {
namespace {

/// An integer wherever it is whole.
cli::Value value_of(long double length) {
  constexpr long double largest = 9e18L;
  const long double shown = length == std::floor(length) ? length : without_noise(length);
  return shown == std::floor(shown) && std::abs(shown) < largest
             ? cli::Value(static_cast<std::int64_t>(shown))
             : cli::Value(static_cast<double>(shown));
}

std::string roughly(double number) {
  std::ostringstream text;
  text.precision(2);
  text << number;
  return text.str();
}

}  // namespace

long double TourAnswer::length() const {
  return route_length(problem_, request_.route, result_.tour);
}

double TourAnswer::drift() const { return result_.rounding * (problem_.instance.size + 1); }

std::optional<std::string> TourAnswer::fault() const {
  using driver::Status;
  const Status status = result_.outcome.status;
  if (result_.tour.empty() != (status == Status::unknown || status == Status::unsatisfiable)) {
    return "the status " + cli::status_names.of(status) + " does not fit the tour";
  }
  if (result_.tour.empty()) {
    const bool complete = problem_.geometry || !problem_.instance.distances.empty();
    return status == Status::unsatisfiable && complete && problem_.instance.fixed_edges.empty()
               ? std::optional<std::string>(
                     "an instance with all arcs and no fixed edges has a tour")
               : std::nullopt;
  }
  if (auto fault = find_fault(problem_, request_.route, result_.tour)) {
    return fault;
  }
  const double length = without_noise(this->length());
  double magnitude = 0;
  for (std::size_t i = 1; i < result_.tour.size(); ++i) {
    magnitude += std::abs(problem_.distance(result_.tour[i - 1], result_.tour[i]));
  }
  const double noise = 1e-12 * (magnitude + std::abs(length));
  if (std::abs(result_.claimed.value_or(length) - length) > drift() + noise) {
    return "the tour has length " + io::spell_length(length) + ", not " +
           io::spell_length(result_.claimed.value_or(0));
  }
  if (result_.bound > length + noise ||
      (status == Status::optimal && result_.bound < length - 2 * drift() - noise)) {
    return "the bound does not fit the tour's length";
  }
  if (status == Status::target && request_.stop_at < length - noise) {
    return "the tour does not meet --stop-at";
  }
  return std::nullopt;
}

std::optional<double> TourAnswer::cost() const {
  return result_.tour.empty() ? std::nullopt : std::optional(without_noise(length()));
}

cli::Record TourAnswer::figures() const {
  const cli::Value cost = result_.tour.empty() ? cli::Value() : value_of(length());
  const bool exact_optimum =
      result_.outcome.status == driver::Status::optimal && result_.rounding == 0;
  return {{"cost", cost},
          {"bound", exact_optimum   ? cost
                    : result_.bound ? value_of(*result_.bound)
                                    : cli::Value()}};
}

cli::Record TourAnswer::remarks() const {
  return {{"rounding", result_.rounding > 0 ? cli::Value(result_.rounding) : cli::Value()},
          {"cause", result_.cause ? cli::Value(*result_.cause) : cli::Value()}};
}

std::optional<std::string> TourAnswer::warning() const {
  if (result_.cause) {
    return *result_.cause + ", so there is no " + (request_.route.open ? "path" : "tour");
  }
  if (result_.rounding == 0) {
    return std::nullopt;
  }
  return "the distances have more digits than the solver's integers hold, and are rounded by at "
         "most " +
         roughly(result_.rounding) + "; an optimal tour may be " + roughly(2 * drift()) +
         " above the shortest";
}

std::string TourAnswer::reading() const {
  return result_.rounding > 0
             ? ", solved with distances rounded by at most " + roughly(result_.rounding)
             : "";
}

cli::Record TourAnswer::solution() const {
  const Instance& instance = problem_.instance;
  cli::Integers ids;
  std::vector<std::string> names;
  for (const int city : result_.tour) {
    ids.push_back(instance.ids[city]);
    if (!instance.names.empty()) {
      names.push_back(instance.names[city]);
    }
  }
  return {{"tour", ids.empty() ? cli::Value() : ids},
          {"names", names.empty() ? cli::Value() : names}};
}

std::string TourAnswer::to_text() const {
  constexpr std::size_t line_width = 100;
  const Instance& instance = problem_.instance;
  const bool named = !instance.names.empty();
  std::string text;
  std::string line = request_.route.open ? "path:" : "tour:";
  for (const int& city : result_.tour) {
    const char* comma = &city == &result_.tour.back() ? "" : ",";
    const std::string word =
        named ? instance.names[city] + comma : std::to_string(instance.ids[city]);
    if (formatting::display_width(line) + 1 + formatting::display_width(word) > line_width) {
      text += line + "\n";
      line = "     ";
    }
    line += " " + word;
  }
  return text + line + "\n";
}

std::string TourAnswer::to_file() const {
  return write_tour(problem_.instance, result_.tour, name_, cli::to_text(value_of(length())),
                    request_.route.open);
}

std::string TourAnswer::to_svg() const {
  const std::string found = cost() ? "length " + cli::to_text(value_of(length())) : "no tour";
  return draw_tour(problem_, result_.tour, request_.route.open, name_,
                   std::to_string(problem_.instance.size) + " cities, " + found + " (" +
                       cli::status_names.of(result_.outcome.status) + ")");
}

}  // namespace postpone::tsp
