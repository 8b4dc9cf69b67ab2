// Tables, automata, orderings and resources, each by how far it is from holding.

#include <algorithm>
#include <cstddef>
#include <utility>

#include "local/translations.hh"

namespace postpone::local {
namespace {

using formula::Relation;

/// The fewest symbols that must change.
Wide corrections(const Values& all, const formula::Regular& c) {
  const auto impossible = static_cast<int>(c.x.size()) + 1;
  std::vector<int> least(c.states + 1, impossible);
  std::vector<int> next;
  least[c.start] = 0;
  for (const Operand x : c.x) {
    next.assign(c.states + 1, impossible);
    for (int from = 1; from <= c.states; ++from) {
      for (int symbol = 1; symbol <= c.symbols && least[from] < impossible; ++symbol) {
        int& to = next[c.next[static_cast<std::size_t>(from - 1) * c.symbols + symbol - 1]];
        to = std::min(to, least[from] + (symbol == value_of(all, x) ? 0 : 1));
      }
    }
    least.swap(next);
  }
  int fewest = impossible;
  for (int state = 1; state <= c.states; ++state) {
    fewest = distance(c.accepting, state) == 0 ? std::min(fewest, least[state]) : fewest;
  }
  return fewest;
}

/// The area above the capacity.
Wide overload(const Values& all, const formula::Cumulative& c) {
  std::vector<std::pair<Wide, Wide>> changes;
  for (std::size_t k = 0; k < c.start.size(); ++k) {
    const Wide start = value_of(all, c.start[k]);
    const Wide usage = value_of(all, c.usage.at(k)) * value_of(all, c.present.at(k));
    changes.emplace_back(start, usage);
    changes.emplace_back(start + value_of(all, c.duration.at(k)), -usage);
  }
  std::sort(changes.begin(), changes.end());
  constexpr Wide most = Wide{1} << 20U;
  Wide excess = -value_of(all, c.capacity);
  Wide area = std::max<Wide>(excess, 0);
  for (std::size_t k = 0; k + 1 < changes.size(); ++k) {
    excess += changes[k].second;
    area += std::clamp<Wide>(excess, 0, most) * (changes[k + 1].first - changes[k].first);
  }
  return area;
}

}  // namespace

void add(Builder& b, const formula::Table& c) {
  const auto mismatches = [&c](const Values& all) {
    const std::size_t width = c.x.size();
    std::size_t fewest = width + 1;
    for (std::size_t first = 0; first + width <= c.cells.size() && fewest > 0; first += width) {
      std::size_t own = 0;
      for (std::size_t k = 0; k < width && own < fewest; ++k) {
        own += value_of(all, c.x[k]) == c.cells[first + k] ? 0 : 1;
      }
      fewest = std::min(fewest, own);
    }
    return static_cast<Wide>(fewest);
  };
  b.compare(b.function({c.x}, mismatches, c.cells.size() / 2), Relation::equal, c.control);
}

void add(Builder& b, const formula::Regular& c) {
  b.require(b.function(
                {c.x}, [&c](const Values& all) { return corrections(all, c); },
                c.x.size() * c.next.size()),
            0, 0);
}

void add(Builder& b, const formula::Lexicographic& c) {
  const auto excess = [&c](const Values& all) -> Wide {
    for (std::size_t k = 0; k < std::min(c.x.size(), c.y.size()); ++k) {
      if (const Wide difference = value_of(all, c.x[k]) - value_of(all, c.y[k]); difference != 0) {
        return difference > 0 ? 1 : 0;
      }
    }
    return c.x.size() > c.y.size() || (c.strict && c.x.size() == c.y.size()) ? 1 : 0;
  };
  b.require(b.function({c.x, c.y}, excess), 0, 0);
}

void add(Builder& b, const formula::Increasing& c) {
  for (std::size_t k = 1; k < c.x.size(); ++k) {
    b.compare(Sum().add(1, c.x[k - 1]).add(-1, c.x[k]), Relation::at_most);
  }
}

void add(Builder& b, const formula::AllEqual& c) {
  for (std::size_t k = 1; k < c.x.size(); ++k) {
    b.define(c.x[k], Sum().add(1, c.x.front()));
  }
}

void add(Builder& b, const formula::Precedence& c) {
  const auto too_early = [&c](const Values& all) {
    Wide count = 0;
    for (const Operand x : c.x) {
      count += value_of(all, x) == c.second ? 1 : 0;
      if (value_of(all, x) == c.first) {
        break;
      }
    }
    return count;
  };
  b.require(b.function({c.x}, too_early), 0, 0);
}

void add(Builder& b, const formula::PositionOfExtreme& c) {
  b.define(c.position, b.function({c.x}, [&c](const Values& all) {
    const Wide sign = c.extreme == formula::Extreme::minimum ? 1 : -1;
    const auto before = [&](Operand x, Operand y) {
      return sign * value_of(all, x) < sign * value_of(all, y);
    };
    return std::min_element(c.x.begin(), c.x.end(), before) - c.x.begin();
  }));
}

void add(Builder& b, const formula::Cumulative& c) {
  b.require(b.function(
                {c.start, c.duration, c.usage, c.present, {c.capacity}},
                [&c](const Values& all) { return overload(all, c); }, 40 * c.start.size()),
            0, 0);
}

void add(Builder& b, const formula::NoOverlap& c) {
  for (std::size_t i = 0; i < c.x.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto overlap = [&c, i, j](const Values& all) {
        const auto along = [&](const Operands& start, const Operands& size) {
          const Wide lead = value_of(all, start[i]) - value_of(all, start[j]);
          return std::min(value_of(all, size[i]) + lead, value_of(all, size[j]) - lead);
        };
        return std::min(along(c.x, c.width), along(c.y, c.height));
      };
      b.compare(b.function({{c.x[i], c.width.at(i), c.y.at(i), c.height.at(i)},
                            {c.x[j], c.width[j], c.y[j], c.height[j]}},
                           overlap),
                Relation::at_most);
    }
  }
}

}  // namespace postpone::local
