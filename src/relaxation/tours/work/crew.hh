/// \file
/// Independent pieces of the work before a search, spread over ranks as well as threads.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "relaxation/tours/work/budget.hh"
#include "relaxation/tours/work/bulletin.hh"
#include "relaxation/tours/work/in_parallel.hh"
#include "relaxation/tours/work/wire.hh"

namespace postpone::relaxation::tours {

/// Every rank needs every result. Each does its own share of the jobs and publishes the results.
/// It then does those of the others that have not come, so a slow or absent rank holds nobody up.
struct Crew {
  unsigned int threads = 1;
  /// Null on a single rank.
  Bulletin* bulletin = nullptr;

  /// The same as in_parallel(). A job's result depends on nothing but `inputs`, unless `budget` has
  /// expired. Ranks whose inputs differ ignore each other.
  template <class Job, class... Inputs,
            class Result = std::invoke_result_t<const Job&, std::size_t>>
  std::vector<Result> share(std::size_t count, const Job& job, const Budget& budget,
                            const Inputs&... inputs) const {
    if (bulletin == nullptr) {
      return in_parallel(threads, count, job);
    }
    const std::vector<std::string> notes = share_encoded(
        count, [&](std::size_t i) { return encoded(job(i)); }, budget, encoded(count, inputs...));
    std::vector<Result> results(count);
    for (std::size_t i = 0; i < count; ++i) {
      WireReader{notes[i]}(results[i]);
    }
    return results;
  }

 private:
  std::vector<std::string> share_encoded(std::size_t count,
                                         const std::function<std::string(std::size_t)>& job,
                                         const Budget& budget, const std::string& inputs) const;
};

}  // namespace postpone::relaxation::tours
