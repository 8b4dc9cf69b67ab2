// What has been read from a model, for its author.

#include <postpone/reading.hh>

#include <cstdlib>
#include <iomanip>
#include <memory>
#include <ostream>
#include <sstream>
#include <unordered_set>

#if __has_include(<cxxabi.h>)
#include <cxxabi.h>
#endif

#include "reading/branchers.hh"
#include "reading/catalogue.hh"
#include "reading/propagators.hh"

namespace postpone {
namespace {

using Outcome = reading::Verdict::Outcome;

/// As it is written in C++, without the arguments of its template.
std::string class_name(std::string_view mangled) {
  std::string name(mangled);
#if __has_include(<cxxabi.h>)
  const std::unique_ptr<char, decltype(&std::free)> plain(
      abi::__cxa_demangle(name.c_str(), nullptr, nullptr, nullptr), std::free);
  name = plain ? plain.get() : name;
#endif
  std::string outside;
  int depth = 0;
  for (const char letter : name) {
    depth += letter == '<' ? 1 : 0;
    if (depth == 0) {
      outside += letter;
    }
    depth -= letter == '>' ? 1 : 0;
  }
  return outside;
}

void count_propagators(const Gecode::Space& model, Reading& reading) {
  detail::Numbering numbering;
  reading::Tally tally;
  reading::read_propagators(model, numbering, &tally);
  for (const auto& [verdict, count] : tally) {
    const auto [outcome, name] = verdict;
    if (outcome == Outcome::read) {
      reading.read[std::string(name)] += count;
      continue;
    }
    const char* const cause = outcome == Outcome::disabled    ? " (disabled)"
                              : outcome == Outcome::too_large ? " (too large)"
                                                              : "";
    reading.unread[class_name(name) + cause] += count;
  }
  for (int number = 0; number < numbering.size(); ++number) {
    reading.variables += numbering.in_space(number) ? 1 : 0;
  }
}

void count_branchers(const Gecode::Space& model, Reading& reading) {
  std::unordered_set<detail::Variable, detail::Variable::Hash> open;
  for (Gecode::Branchers all(model, Gecode::BrancherGroup::all); all(); ++all) {
    const Gecode::Brancher& brancher = all.brancher();
    const std::optional<reading::Branching> branching = reading::read_brancher(brancher);
    if (!branching) {
      if (brancher.status(model)) {
        ++reading.unread_branchers[class_name(typeid(brancher).name())];
      }
      continue;
    }
    for (const detail::Variable& x : branching->variables) {
      if (!x.assigned()) {
        open.insert(x);
      }
    }
  }
  reading.branched = open.size();
}

std::size_t total(const Reading::Counts& counts) {
  std::size_t sum = 0;
  for (const auto& [name, count] : counts) {
    sum += count;
  }
  return sum;
}

}  // namespace

Reading reading_of(Gecode::Space& model) {
  Reading reading;
  reading.tested_version = reading::reads_gecode;
  reading.failed = model.status() == Gecode::SS_FAILED;
  if (!reading.failed) {
    count_propagators(model, reading);
    count_branchers(model, reading);
  }
  return reading;
}

std::ostream& operator<<(std::ostream& out, const Reading& reading) {
  if (reading.failed) {
    return out << "The model has failed, so there is nothing to read.\n";
  }
  std::ostringstream text;
  if (!reading.tested_version) {
    text << "Gecode " GECODE_VERSION " has not been tested, so its propagators are not read.\n";
  }
  const auto list = [&](const char* title, const Reading::Counts& counts) {
    text << (counts.empty() ? "" : title);
    for (const auto& [name, count] : counts) {
      text << std::setw(9) << count << "  " << name << '\n';
    }
  };
  text << "Read " << total(reading.read) << " of " << total(reading.read) + total(reading.unread)
       << " propagators, on " << reading.variables << " variables. The branchers name "
       << reading.branched << ".\n";
  list("", reading.read);
  list("Propagators not read:\n", reading.unread);
  list("Branchers not read:\n", reading.unread_branchers);
  return out << text.str();
}

}  // namespace postpone
