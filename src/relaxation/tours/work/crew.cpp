#include "relaxation/tours/work/crew.hh"

#include <chrono>
#include <mutex>
#include <optional>
#include <thread>

namespace postpone::relaxation::tours {

namespace {

/// The results that this rank has, whoever computed them. Any thread may call it.
class Results {
 public:
  Results(Bulletin& bulletin, std::uint64_t topic, std::size_t count, const Budget& budget)
      : bulletin_(bulletin), topic_(topic), budget_(budget), results_(count) {}
  ~Results() { bulletin_.close(topic_); }
  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;

  bool has(std::size_t job) {
    const std::lock_guard lock(mutex_);
    for (const std::string& note : bulletin_.take(topic_)) {
      std::size_t done = 0;
      std::string result;
      WireReader{note}(done, result);
      results_.at(done) = std::move(result);
    }
    return results_[job].has_value();
  }

  void add(std::size_t job, std::string result) {
    // Time may have cut the job short.
    if (!budget_.expired()) {
      bulletin_.publish(topic_, encoded(job, result));
    }
    const std::lock_guard lock(mutex_);
    results_[job] = std::move(result);
  }

  std::vector<std::string> all() {
    std::vector<std::string> all;
    all.reserve(results_.size());
    for (std::optional<std::string>& result : results_) {
      all.push_back(std::move(result).value_or(""));
    }
    return all;
  }

 private:
  Bulletin& bulletin_;
  std::uint64_t topic_;
  Budget budget_;
  std::mutex mutex_;
  std::vector<std::optional<std::string>> results_;
};

}  // namespace

std::vector<std::string> Crew::share_encoded(std::size_t count,
                                             const std::function<std::string(std::size_t)>& job,
                                             const Budget& budget,
                                             const std::string& inputs) const {
  Results results(*bulletin, std::hash<std::string>()(inputs), count, budget);
  const auto ensure = [&](std::size_t i) {
    if (!results.has(i)) {
      results.add(i, job(i));
    }
    return i;
  };
  const std::size_t first = count * bulletin->rank() / bulletin->ranks();
  const std::size_t own = count * (bulletin->rank() + 1) / bulletin->ranks() - first;
  const double start = budget.elapsed();
  in_parallel(threads, own, [&](std::size_t k) { return ensure(first + k); });
  // The others are taken from the end, to meet their owner. Half a job's time is worth waiting, as
  // the owner may be about to finish.
  const auto other = [&](std::size_t k) { return (first + count - 1 - k) % count; };
  const double now = budget.elapsed();
  const double patience = own == 0 ? 0 : (now - start) / static_cast<double>(2 * own);
  while (own < count && !results.has(other(0)) && budget.elapsed() < now + patience) {
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  in_parallel(threads, count - own, [&](std::size_t k) { return ensure(other(k)); });
  return results.all();
}

}  // namespace postpone::relaxation::tours
