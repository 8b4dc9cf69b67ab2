// The propagators of sums, products and choices among terms.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

#include "learning/box.hh"
#include "learning/propagators.hh"
#include "learning/sums.hh"

namespace postpone::learning {
namespace {

Propagator::Cost cost_of(std::size_t arity) {
  return arity <= 8 ? Propagator::Cost::low : Propagator::Cost::middle;
}

class Linear final : public Propagator {
 public:
  Linear(Literal guard, const std::vector<Weighted>& sum, Wide limit)
      : Propagator(cost_of(sum.size())), guard_(guard), limit_(limit) {
    for (const auto& [factor, view] : sum) {
      sum_.push_back({factor, 0, view});
    }
  }

  void subscribe(Store& store) override {
    const Trail& trail = store.trail();
    Wide slack = limit_;
    for (Summand& x : sum_) {
      x.reach = x.factor * (Wide{trail.upper(x.view)} - trail.lower(x.view));
      slack -= x.factor * trail.lower(x.view);
      store.subscribe(*this, x.view, x.factor);
    }
    std::stable_sort(sum_.begin(), sum_.end(),
                     [](const Summand& a, const Summand& b) { return a.reach > b.reach; });
    store.subscribe(*this, guard_.view);
    store.set_slack(*this, slack, sum_.front().reach, guard_);
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    const Wide slack = store.slack(*this);
    if (slack < 0) {
      return store.set(~guard_, lazily(whole_sum));
    }
    if (!trail.holds(guard_)) {
      return true;
    }
    int k = 0;
    for (; k < static_cast<int>(sum_.size()) && sum_[k].reach > slack; ++k) {
      const auto& [factor, reach, view] = sum_[k];
      const Wide lower = trail.lower(view);
      if (factor * (trail.upper(view) - lower) > slack) {
        store.set(at_most({view}, lower + slack / factor), lazily(k));
      }
    }
    store.steps += k / 2;
    return true;
  }

  void explain(const Trail& trail, Literal literal, int detail, int position,
               Literals& out) const override {
    explainer_.explain(trail, sum_, limit_, literal, detail, position, out);
    if (detail != whole_sum) {
      out.push_back(guard_);
    }
  }

  bool is_violated(const Box& box) const override {
    Wide least = 0;
    for (const Summand& x : sum_) {
      least += x.factor * box.lower(Term{x.view});
    }
    return box.holds(guard_) && least > limit_;
  }

 private:
  Literal guard_;
  Wide limit_;
  /// The greatest reach comes first.
  std::vector<Summand> sum_;
  mutable SumExplainer explainer_;
};

class SomeAtMost final : public Propagator {
 public:
  SomeAtMost(std::vector<Option> options, Term y)
      : Propagator(cost_of(options.size())), options_(std::move(options)), y_(y) {}

  void subscribe(Store& store) override {
    for (const auto& [chosen, x] : options_) {
      store.subscribe(*this, (~chosen).view);
      store.subscribe(*this, x.view);
    }
    store.subscribe(*this, (-y_).view);
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    const Wide most = trail.upper(y_);
    Wide least = most + 1;
    int supports = 0;
    int support = 0;
    for (int k = 0; k < size(); ++k) {
      const Wide lower = trail.lower(options_[k].x);
      if (lower <= most && !trail.fails(options_[k].chosen)) {
        least = std::min(least, lower);
        support = k;
        if (++supports > 1 && least <= trail.lower(y_)) {
          store.steps += k;
          return true;
        }
      }
    }
    store.steps += options_.size();
    return store.set(at_least(y_, least), lazily(size())) &&
           (supports > 1 || store.set(at_most(options_[support].x, most), lazily(support)));
  }

  void explain(const Trail& trail, Literal literal, int detail, int position,
               Literals& out) const override {
    const auto held = [&](Literal any) { return trail.held_before(any, position); };
    // All options but the one in question are out, or at least this.
    Wide least = literal.bound + y_.offset;
    if (detail < size()) {
      const Literal most{(-y_).view, trail.lower_before((-y_).view, position)};
      out.push_back(most);
      least = (~most).bound + y_.offset;
    }
    for (int k = 0; k < size(); ++k) {
      const Literal large = at_least(options_[k].x, least);
      if (k != detail && !trail.holds_at_root(large)) {
        out.push_back(held(~options_[k].chosen) ? ~options_[k].chosen : large);
        invariant(held(out.back()), "an option was out before the bound that it explains");
      }
    }
  }

  bool is_violated(const Box& box) const override {
    return std::all_of(options_.begin(), options_.end(), [&](const Option& option) {
      return box.fails(option.chosen) || box.lower(option.x) > box.upper(y_);
    });
  }

 private:
  int size() const { return static_cast<int>(options_.size()); }

  std::vector<Option> options_;
  Term y_;
};

class Product final : public Propagator {
 public:
  Product(Term x, Term y, Term z) : Propagator(Cost::low), x_(x), y_(y), z_(z) {}

  void subscribe(Store& store) override {
    for (const Term term : {x_, y_, z_}) {
      store.subscribe(*this, term.view);
      store.subscribe(*this, negated(term.view));
    }
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    store.steps += 10;
    return bound(store, z_, trail.lower(x_) * trail.lower(y_), x_, y_) &&
           bound(store, -z_, -trail.upper(x_) * trail.upper(y_), -x_, -y_) &&
           divide(store, x_, y_) && divide(store, y_, x_);
  }

  bool is_violated(const Box& box) const override {
    return box.lower(x_) * box.lower(y_) > box.upper(z_) ||
           box.upper(x_) * box.upper(y_) < box.lower(z_);
  }

 private:
  /// `x >= value`, by the lower bounds of `a` and `b`.
  static bool bound(Store& store, Term x, Wide value, Term a, Term b) {
    const Trail& trail = store.trail();
    return trail.lower(x) >= value ||
           store.set(at_least(x, value),
                     Literals{at_least(a, trail.lower(a)), at_least(b, trail.lower(b))});
  }

  bool divide(Store& store, Term x, Term y) const {
    const Trail& trail = store.trail();
    return (trail.lower(y) == 0 || bound(store, -x, -(trail.upper(z_) / trail.lower(y)), -z_, y)) &&
           (trail.upper(y) == 0 ||
            bound(store, x, (trail.lower(z_) + trail.upper(y) - 1) / trail.upper(y), z_, -y));
  }

  Term x_;
  Term y_;
  Term z_;
};

}  // namespace

std::unique_ptr<Propagator> linear(Literal guard, const std::vector<Weighted>& sum, Wide limit) {
  return std::make_unique<Linear>(guard, sum, limit);
}

std::unique_ptr<Propagator> some_at_most(std::vector<Option> options, Term y) {
  return std::make_unique<SomeAtMost>(std::move(options), y);
}

std::unique_ptr<Propagator> product(Term x, Term y, Term z) {
  return std::make_unique<Product>(x, y, z);
}

}  // namespace postpone::learning
