/// \file
/// What the ranks of an automatic search tell each other.
#pragma once

#include <postpone/automatic.hh>

#include <memory>
#include <vector>

#include "automatic/incumbent.hh"
#include "learning/exchange.hh"
#include "search/storage/words.hh"

namespace postpone::detail {

struct News {
  /// It may be null.
  std::unique_ptr<Valuation> solution;
  /// No solution costs less.
  ObjectiveCost bound = 0;
  /// Of the bound and the solution's cost, as AutoSearch::cost_sign().
  int sign = 0;
  /// None is better than those that the rank has sent or been sent.
  bool proved = false;
  Gecode::Search::Statistics statistics;
  std::vector<PartReport> parts;
  std::vector<std::shared_ptr<const learning::Lemmas>> lemmas;
};

Words write_news(const News& news);
News read_news(const Words& words);

}  // namespace postpone::detail
