#include "relaxation/tours/lp/relaxation.hh"

#include <algorithm>

#include "relaxation/tours/cuts/separation.hh"
#include "relaxation/tours/cuts/violated_cuts.hh"

namespace postpone::relaxation::tours {

Relaxation::Relaxation(std::shared_ptr<const Graph> graph, const Budget& budget,
                       std::shared_ptr<CutPool> pool, Simplex::Code code)
    : graph_(std::move(graph)),
      budget_(budget),
      code_(code),
      simplex_(code(*graph_, budget)),
      lower_(graph_->required.begin(), graph_->required.end()),
      upper_(graph_->size(), 1),
      pool_(std::move(pool)) {}

Relaxation::Relaxation(std::shared_ptr<const Graph> graph, const Relaxation& other)
    : Relaxation(std::move(graph), other.budget_,
                 std::make_shared<CutPool>(other.pool_->capacity()), other.code_) {
  random_ = other.random_;
  std::vector<RowPointer> rows;
  for (const RowPointer& row : other.rows_) {
    if (budget_.expired()) {
      return;
    }
    rows.push_back(std::make_shared<const Row>(row->over(*graph_)));
  }
  append(rows);
  const std::vector<BasisEntry> old_basis = other.simplex_->basis();
  std::vector<BasisEntry> basis;
  for (const Edge edge : graph_->edges) {
    const int old = other.graph_->find(edge);
    basis.push_back(old < 0 ? BasisEntry{} : old_basis[old]);
  }
  basis.insert(basis.end(), old_basis.begin() + other.graph_->size(), old_basis.end());
  simplex_->set_basis(basis);
}

void Relaxation::set_range(int edge, int lower, int upper) {
  if (lower_[edge] != lower || upper_[edge] != upper) {
    lower_[edge] = lower;
    upper_[edge] = upper;
    simplex_->set_range(edge, lower, upper);
  }
}

void Relaxation::append_cuts(std::vector<Cut> cuts) {
  std::vector<RowPointer> rows;
  rows.reserve(cuts.size());
  for (Cut& cut : cuts) {
    rows.push_back(std::make_shared<const Row>(std::move(cut), *graph_));
  }
  append(rows);
}

void Relaxation::append(const std::vector<RowPointer>& rows) {
  std::vector<const Row*> added;
  for (const RowPointer& row : rows) {
    rows_.push_back(row);
    added.push_back(row.get());
  }
  if (!added.empty()) {
    simplex_->add_rows(added);
  }
}

template <class Predicate>
void Relaxation::retire(Predicate leaves) {
  std::vector<int> gone;
  std::vector<RowPointer> leaving;
  std::vector<RowPointer> staying;
  for (int i = 0; i < static_cast<int>(rows_.size()); ++i) {
    if (leaves(i)) {
      gone.push_back(graph_->nodes() + i);
      leaving.push_back(rows_[i]);
    } else {
      staying.push_back(rows_[i]);
    }
  }
  rows_ = std::move(staying);
  if (!gone.empty()) {
    simplex_->remove_rows(gone);
    pool_->add(leaving);
  }
}

Simplex::Status Relaxation::solve(double cutoff) {
  const auto sure = [&](Simplex::Status status) {
    return status == Simplex::Status::optimal ||
           (status == Simplex::Status::infeasible && !certified_ray().empty());
  };
  Simplex::Status status = simplex_->solve(cutoff + 0.1);
  if (status == Simplex::Status::beyond_cutoff) {
    if (certify().bound > cutoff) {
      return status;
    }
    status = simplex_->solve(std::numeric_limits<double>::infinity());
  }
  if (!sure(status) && !budget_.expired()) {
    status = simplex_->solve_afresh();
  }
  return sure(status) ? status : Simplex::Status::stopped;
}

void Relaxation::restore(const Snapshot& snapshot) {
  std::size_t kept = 0;
  retire([&](int i) {
    const bool stays = kept < snapshot.rows.size() && rows_[i] == snapshot.rows[kept];
    kept += stays ? 1 : 0;
    return !stays;
  });
  append({snapshot.rows.begin() + static_cast<std::ptrdiff_t>(kept), snapshot.rows.end()});
  simplex_->set_basis(snapshot.basis);
}

Tour Relaxation::tour() const {
  std::vector<Edge> used;
  const double* x = values();
  for (int e = 0; e < graph_->size(); ++e) {
    if (x[e] > 1 - integrality) {
      used.push_back(graph_->edges[e]);
    }
  }
  return graph_->network.tour_of(used);
}

std::vector<const Cut*> Relaxation::binding_combs() const {
  std::vector<const Cut*> combs;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Cut& cut = rows_[i]->cut;
    if (cut.teeth() > 0 && cut.splits.empty() && simplex_->duals()[graph_->nodes() + i] > 0) {
      combs.push_back(&cut);
    }
  }
  return combs;
}

bool Relaxation::add_cuts(Cuts kinds, Crew crew) {
  constexpr double roomy = 0.01;
  const int nodes = graph_->nodes();
  const std::size_t wanted = 10 + nodes / (kinds == Cuts::subtours ? 5 : 3);
  const Support support = support_of(*graph_, values());
  ViolatedCuts violated(*graph_, values(), budget_);
  for (Cut& cut : violated_subtours(support)) {
    violated.offer(std::move(cut));
  }
  pool_->update(pooled_);
  for (const RowPointer& row : pooled_.rows) {
    violated.offer(row);
  }
  if (kinds == Cuts::local) {
    for (LocalCut& cut : violated_local_cuts(support, random_, budget_, crew)) {
      violated.offer(
          std::make_shared<const Row>(std::make_shared<const LocalCut>(std::move(cut)), *graph_));
    }
  }
  const auto seek_combs = [&](Handles handles, const std::vector<const Cut*>& binding) {
    violated.offer_combs(violated_combs(support, handles, random_, budget_, crew.threads), binding,
                         support, crew.threads);
  };
  // The two nodes of each city make a directed support far from planar.
  const bool directed = graph_->network.directed();
  if (kinds >= Cuts::combs && violated.size() < wanted / 2) {
    seek_combs(directed ? Handles::minimum_cuts : Handles::components, binding_combs());
  }
  if (kinds >= Cuts::domino_parities && !directed &&
      (kinds >= Cuts::eager_domino_parities || violated.size() < wanted / 6)) {
    if (const auto cuts = violated_domino_parities(support, random_, budget_, crew)) {
      violated.offer(*cuts, crew.threads);
    } else if (violated.size() < wanted / 2) {
      seek_combs(Handles::minimum_cuts, {});
    }
  }
  if (violated.size() == 0) {
    return false;
  }
  retire([&](int i) {
    return simplex_->is_slack(nodes + i) && rows_[i]->violation(values()) < -roomy;
  });
  const std::vector<RowPointer> best = violated.best(wanted);
  append(best);
  pool_->add(best);
  return true;
}

bool Relaxation::strengthen(Cuts kinds, TailingOff& tailing_off, std::int64_t longest, Crew crew) {
  const auto goal = static_cast<double>(longest);
  while (!budget_.expired() && solve() == Simplex::Status::optimal) {
    if (objective() > goal + 0.01 || tailing_off.after(objective(), goal) ||
        !add_cuts(kinds, crew)) {
      return true;
    }
  }
  return false;
}

}  // namespace postpone::relaxation::tours
