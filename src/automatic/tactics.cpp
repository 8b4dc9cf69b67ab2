#include "automatic/tactics.hh"

#include <algorithm>
#include <cmath>

namespace postpone::detail {

Tactics::Tactics(ThreadContext& context)
    : context_(context), deepest_(context.shared.options.start) {
  const Declared& x = context.declared();
  bool large = false;
  for (int i = 0; i < x.decisions(); ++i) {
    large = large || x[i].size() > 8;
  }
  const auto add = [&](Tactic::Order order, bool auxiliaries, bool splits) {
    entries_.push_back({{order, auxiliaries, splits}});
  };
  add(Tactic::Order::afc, false, false);
  add(Tactic::Order::failure_rate, false, false);
  // A solution that is found by the auxiliaries may have to be found again, by the decisions.
  if (x.size() > x.decisions() && (x.decisions() > 0 || x.auxiliaries_follow())) {
    add(Tactic::Order::afc, true, true);
    add(Tactic::Order::failure_rate, true, true);
  }
  add(Tactic::Order::conflict_order, false, false);
  if (large) {
    add(Tactic::Order::afc, false, true);
    add(Tactic::Order::failure_rate, false, true);
  }
  shares_ = Shares(entries_.size());
  shares_.set_greed(0.4);
}

std::size_t Tactics::next() { return shares_.pick().value(); }

Tactic Tactics::tactic(std::size_t k) {
  using Value = Tactic::Value;
  static const std::vector<Value> values{Value::least, Value::least, Value::cheapest,
                                         Value::greatest, Value::random};
  Tactic tactic = entries_[k].tactic;
  Random& random = context_.random;
  const bool first_run = entries_[k].size == 0;
  tactic.value = first_run ? Value::least : random.among(values);
  if (context_.generation() == 0) {
    tactic.hint = first_run            ? &context_.shared.options.start
                  : random.chance(0.6) ? &deepest_
                                       : nullptr;
  } else if (random.chance(0.8)) {
    tactic.hint = tactic.auxiliaries ? &context_.best_in_full() : &context_.best().values;
  }
  return tactic;
}

void Tactics::record(std::size_t k, const Tree& tree, double gain) {
  constexpr double hopeless = 200;
  const double size = std::clamp(std::log2(tree.estimate()), 1.0, hopeless);
  double& average = entries_[k].size;
  average = average > 0 ? average + (size - average) / 3 : size;
  shares_.record(k, static_cast<double>(tree.effort()), gain);
  for (std::size_t a = 0; a < entries_.size(); ++a) {
    const auto better = std::count_if(entries_.begin(), entries_.end(),
                                      [&](const Entry& b) { return b.size < entries_[a].size; });
    shares_.set_weight(a, 1 / (1 + static_cast<double>(better)));
  }
}

}  // namespace postpone::detail
