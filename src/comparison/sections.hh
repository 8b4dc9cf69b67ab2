/// \file
/// The parts of what a study prints.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "comparison/statistics.hh"
#include "comparison/study.hh"

namespace postpone::comparison {

/// Under one seed: a row for each run on a user's model, or the methods side by side with a row for
/// each instance.
void print_runs(const Study& study, std::ostream& out);

/// The quartiles of each method, and each method against the first.
void print_summary(const Study& study, std::ostream& out);

/// Where the methods or the seeds could not differ, and how many runs are missing.
std::vector<std::string> remarks_on(const Study& study);

/// `text`, which shows a figure, with the mark of its certainty: `> 12`, `< 0.5` or `(1.2)`.
std::string marked(const std::string& text, Certainty certainty);

}  // namespace postpone::comparison
