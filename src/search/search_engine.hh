/// \file
/// What the engine of one process and those of MPI ranks answer alike from their TreeSearch.
#pragma once

#include <postpone/engine.hh>

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "search/tree_search.hh"

namespace postpone::detail {

class SearchEngine : public EngineCore {
 public:
  Gecode::Search::Statistics statistics() const override { return search_->statistics(); }
  std::uint64_t solutions() const override { return search_->counters().solutions; }
  std::uint64_t discrepancy() const override { return discrepancy_; }

  TieProfile profile() const override {
    return search_->options().profile ? search_->counters().tie_profile() : TieProfile{};
  }

  Gecode::Space* first_solution() override {
    if (search_->goal() != Goal::all || search_->solutions().history().empty()) {
      return nullptr;
    }
    const Edge& path = search_->solutions().history().front();
    discrepancy_ = search_->policy().cost(path).discrepancy;
    return search_->recompute_solution(path).value_or(Clone{}).space.release();
  }

 protected:
  explicit SearchEngine(std::unique_ptr<TreeSearch> search) : search_(std::move(search)) {}

  TreeSearch& search() const { return *search_; }

  Gecode::Space* next_solution() {
    SpacePtr solution = search_->next();
    if (solution) {
      discrepancy_ = search_->discrepancy();
    }
    return solution.release();
  }

 private:
  std::unique_ptr<TreeSearch> search_;
  std::uint64_t discrepancy_ = 0;
};

}  // namespace postpone::detail
