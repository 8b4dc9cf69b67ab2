#include "tsp/solver/fast/node_solver.hh"

#include <algorithm>
#include <unordered_set>

namespace postpone::tsp {

namespace {

/// The cuts that the last solve() has added and kept, and its probes.
Lesson lesson_of(const Relaxation& lp, const NodeLp& parent, const LpResult& result) {
  Lesson lesson;
  const std::unordered_set<RowPointer> old(parent.snapshot.rows.begin(),
                                           parent.snapshot.rows.end());
  for (const RowPointer& row : lp.snapshot().rows) {
    if (old.count(row) == 0 && !row->local) {
      lesson.cuts.push_back(row->cut);
    }
  }
  if (result.lp) {
    for (const EdgeValue& a : result.lp->values) {
      if (a.merit > 1) {
        lesson.probes.push_back({a.edge, a.value, a.rise});
      }
    }
  }
  return lesson;
}

}  // namespace

NodeSolver::NodeSolver(std::shared_ptr<const Graph> graph, const driver::Budget& budget,
                       bool probing, Lessons lessons)
    : graph_(std::move(graph)),
      budget_(budget),
      probing_(probing),
      lessons_(lessons),
      history_(graph_->size()) {}

LpResult NodeSolver::solve(const std::shared_ptr<const NodeLp>& parent,
                           const std::vector<Range>& ranges, std::int64_t longest) {
  if (lessons_.bulletin != nullptr) {
    lessons_.learn(*graph_, *pool_, history_);
  }
  std::unique_ptr<NodeWorker> worker;
  {
    const std::lock_guard lock(mutex_);
    if (!idle_.empty()) {
      const auto warm = std::find_if(idle_.begin(), idle_.end() - 1, [&](const auto& candidate) {
        return candidate->holds() == parent.get();
      });
      worker = std::move(*warm);
      idle_.erase(warm);
    }
  }
  if (!worker) {
    worker = std::make_unique<NodeWorker>(graph_, budget_, pool_, probing_, history_);
  }
  LpResult result = worker->solve(parent, ranges, longest);
  if (lessons_.bulletin != nullptr) {
    lessons_.publish(lesson_of(worker->lp(), *parent, result));
  }
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(worker));
  return result;
}

}  // namespace postpone::tsp
