/// \file
/// Independent pieces of the work before a search, spread over threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <future>
#include <type_traits>
#include <vector>

namespace postpone::relaxation::tours {

/// `job(0)` up to `job(count - 1)`, in that order however many `threads` compute them. The caller
/// is one of the threads, and gets any exception.
template <class Job, class Result = std::invoke_result_t<const Job&, std::size_t>>
std::vector<Result> in_parallel(unsigned int threads, std::size_t count, const Job& job) {
  static_assert(!std::is_same_v<Result, bool>, "threads cannot share a vector<bool>");
  std::vector<Result> results(count);
  std::atomic<std::size_t> next{0};
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) {
      results[i] = job(i);
    }
  };
  std::vector<std::future<void>> helpers;
  for (std::size_t k = 1; k < std::min<std::size_t>(threads, count); ++k) {
    // With both policies, a thread that cannot be started leaves its share to the others.
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, work));
  }
  work();
  for (std::future<void>& helper : helpers) {
    helper.get();
  }
  return results;
}

}  // namespace postpone::relaxation::tours
