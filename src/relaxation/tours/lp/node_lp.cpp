#include "relaxation/tours/lp/node_lp.hh"

#include <algorithm>
#include <limits>
#include <utility>

#include "relaxation/tours/lp/tailing_off.hh"
#include "relaxation/tours/support.hh"

namespace postpone::relaxation::tours {

namespace {

constexpr std::size_t tailing_off_rounds = 2;
constexpr double tailing_off_share = 0.2;
constexpr std::size_t probed_edges = 10;
constexpr int pivots_in_a_probe = 25;

bool is_fractional(double value) { return value > integrality && value < 1 - integrality; }

/// The product rule (Achterberg, 2007): both branches should raise the bound.
double score(Simplex::Probe rise) { return (rise.without + 1e-3) * (rise.with + 1e-3); }

}  // namespace

const EdgeValue* NodeLp::value_of(int edge) const {
  const auto place = std::lower_bound(values.begin(), values.end(), edge,
                                      [](const EdgeValue& a, int e) { return a.edge < e; });
  return place != values.end() && place->edge == edge ? &*place : nullptr;
}

LpResult NodeWorker::solve(const std::shared_ptr<const NodeLp>& parent,
                           const std::vector<Range>& ranges, std::int64_t longest) {
  if (std::exchange(holds_, nullptr) != parent) {
    lp_.restore(parent->snapshot);
  }
  for (int e = 0; e < lp_.graph().size(); ++e) {
    lp_.set_range(e, ranges[e].lower, ranges[e].upper);
  }
  const auto goal = static_cast<double>(longest);
  LpResult result{cut(goal), nullptr};
  if (!result.certificate || result.certificate->bound > goal) {
    return result;
  }
  const Tour tour = lp_.tour();
  const bool best = !tour.empty() && length(lp_.graph().network.instance(), tour) <=
                                         round_up(result.certificate->bound);
  std::vector<EdgeValue> values = edge_values(goal);
  result.lp = holds_ =
      std::make_shared<const NodeLp>(NodeLp{lp_.snapshot(), std::move(values), best});
  return result;
}

std::optional<Certificate> NodeWorker::cut(double goal) {
  TailingOff tailing_off(tailing_off_rounds, tailing_off_share);
  while (!lp_.budget().expired()) {
    const Simplex::Status status = lp_.solve(goal);
    if (status == Simplex::Status::infeasible) {
      return Certificate{std::numeric_limits<double>::infinity(), {}};
    }
    if (status == Simplex::Status::beyond_cutoff) {
      return lp_.certify();
    }
    if (status != Simplex::Status::optimal) {
      break;
    }
    // A whole solution gives no edge to branch on, so it is cut however slow the progress.
    const bool stalled = tailing_off.after(lp_.objective(), goal) && fractional();
    if (lp_.objective() > goal + 0.01 || stalled || !lp_.add_cuts(Cuts::domino_parities)) {
      return lp_.certify();
    }
  }
  return std::nullopt;
}

bool NodeWorker::fractional() const {
  return std::any_of(lp_.values(), lp_.values() + lp_.graph().size(), is_fractional);
}

/// Probes the edges whose history promises most. They come before all others.
std::vector<EdgeValue> NodeWorker::edge_values(double goal) {
  std::vector<EdgeValue> values;
  for (int e = 0; e < lp_.graph().size(); ++e) {
    if (lp_.values()[e] > integrality) {
      values.push_back({e, lp_.values()[e]});
    }
  }
  std::vector<EdgeValue*> candidates;
  for (EdgeValue& a : values) {
    if (is_fractional(a.value)) {
      const std::optional<Simplex::Probe> expected = history_.expect(a.edge, a.value);
      a.rise = expected.value_or(a.rise);
      const double promise = expected ? score(a.rise) : a.value * (1 - a.value);
      a.merit = promise / (1 + promise);
      candidates.push_back(&a);
    }
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const EdgeValue* a, const EdgeValue* b) { return a->merit > b->merit; });
  candidates.resize(std::min<std::size_t>(candidates.size(), probing_ ? probed_edges : 0));
  if (candidates.empty()) {
    return values;
  }
  std::vector<int> edges(candidates.size());
  std::transform(candidates.begin(), candidates.end(), edges.begin(),
                 [](const EdgeValue* a) { return a->edge; });
  const std::vector<Simplex::Probe> probes =
      lp_.probe(edges, pivots_in_a_probe, std::max(goal, lp_.objective()) + 0.5);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    EdgeValue& a = *candidates[i];
    a.rise = probes[i];
    a.merit = 1 + score(a.rise);
    history_.record(a.edge, a.value, a.rise);
  }
  return values;
}

}  // namespace postpone::relaxation::tours
