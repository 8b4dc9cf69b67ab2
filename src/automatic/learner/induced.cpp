#include "automatic/learner/induced.hh"

#include <algorithm>
#include <cmath>
#include <utility>

namespace postpone::detail {

using namespace learning;

Induced::Induced(const RootSolution& root, Random& random)
    : root_(root),
      random_(random),
      prices_(root.columns.size()),
      rows_of_(root.columns.size()),
      is_one_(root.columns.size()) {
  for (int column = 0; column < static_cast<int>(root.columns.size()); ++column) {
    if (root.terms[column] && Wide{root.columns[column].upper} - root.columns[column].lower == 1) {
      booleans_.push_back(column);
    }
  }
  for (const auto& [column, factor] : root.certificate.entries) {
    prices_[column] = std::abs(static_cast<double>(factor));
  }
  for (int row = 0; row < static_cast<int>(root.relaxation.rows.size()); ++row) {
    for (const auto& [column, factor] : root.relaxation.rows[row].entries) {
      rows_of_[column].push_back(row);
    }
  }
  shares_.set_greed(0.6);
}

void Induced::free_ranked(const std::vector<int>& open, std::vector<bool>& free) {
  std::vector<std::pair<double, int>> agreed;
  std::vector<int> differing;
  for (const int column : open) {
    const double value = root_.values[column] - root_.columns[column].lower;
    if (std::abs(value - (is_one_[column] ? 1 : 0)) > 0.01) {
      differing.push_back(column);
    } else {
      const double noise = random_.fraction();
      agreed.emplace_back((prices_[column] + 1) * noise, column);
    }
  }
  const auto size = static_cast<std::size_t>(sizes_[ranked]);
  random_.shuffle(differing);
  differing.resize(std::min(differing.size(), 4 * size));
  for (const int column : differing) {
    free[column] = true;
  }
  const auto end = agreed.begin() + static_cast<std::ptrdiff_t>(std::min(size, agreed.size()));
  std::nth_element(agreed.begin(), end, agreed.end());
  std::for_each(agreed.begin(), end, [&](const auto& cheap) { free[cheap.second] = true; });
}

/// A walk goes from a one to a cheap zero that could take its place, and on to the ones that this
/// would displace.
void Induced::free_connected(const std::vector<int>& ones, std::vector<bool>& free) {
  const auto size = std::min(static_cast<std::size_t>(sizes_[connected]), ones.size());
  const auto neighbour = [&](int column, bool one) {
    int best = -1;
    double least = 0;
    if (!rows_of_[column].empty()) {
      for (const auto& [other, factor] :
           root_.relaxation.rows[random_.among(rows_of_[column])].entries) {
        const double price = (one ? 1 : prices_[other] + 1) * random_.fraction();
        if (is_one_[other] == one && (!one || !free[other]) && (best < 0 || price < least)) {
          best = other;
          least = price;
        }
      }
    }
    return best;
  };
  std::vector<int> freed;
  constexpr int most_misses = 20;
  for (int misses = most_misses; freed.size() < size;) {
    const int zero = misses < most_misses ? neighbour(random_.among(freed), false) : -1;
    const int one = misses >= most_misses ? random_.among(ones)
                    : zero >= 0           ? neighbour(zero, true)
                                          : -1;
    if (one >= 0 && !free[one]) {
      free[one] = true;
      freed.push_back(one);
      misses = 0;
    } else {
      ++misses;
    }
  }
}

Literals Induced::subproblem(Learner& best) {
  kind_ = static_cast<Kind>(shares_.pick().value_or(ranked));
  const Trail& trail = best.store().trail();
  std::vector<int> open;
  std::vector<int> ones;
  for (const int column : booleans_) {
    const auto& [lower, upper, meaning] = root_.columns[column];
    const bool is_open = !trail.fixed(root_.terms[column].value_or(Term{}));
    is_one_[column] = is_open && meaning && best.target(*meaning) > lower;
    if (is_open) {
      open.push_back(column);
    }
    if (is_one_[column]) {
      ones.push_back(column);
    }
  }
  best.store().steps += 10 * booleans_.size();
  sizes_[kind_] =
      std::min(sizes_[kind_], static_cast<double>(kind_ == ranked ? open.size() : ones.size()) + 2);
  std::vector<bool> free(is_one_.size());
  if (kind_ == ranked) {
    free_ranked(open, free);
  } else if (kind_ == connected) {
    free_connected(ones, free);
  } else {
    random_.shuffle(ones);
    std::for_each_n(ones.begin(), std::min(static_cast<std::size_t>(sizes_[kind_]), ones.size()),
                    [&](int column) { free[column] = true; });
  }
  Literals literals;
  for (const int column : kind_ == ranked ? open : ones) {
    if (const std::optional<Term>& x = root_.terms[column]; x && !free[column]) {
      const Literal one = at_least(*x, root_.columns[column].upper);
      literals.push_back(is_one_[column] ? one : ~one);
    }
  }
  return literals;
}

void Induced::record(bool exhausted, double effort, double gain) {
  shares_.record(kind_, effort, gain);
  if (gain == 0) {
    sizes_[kind_] = std::max(sizes_[kind_] * (exhausted ? 1.12 : 0.8), 2.0);
  }
}

}  // namespace postpone::detail
