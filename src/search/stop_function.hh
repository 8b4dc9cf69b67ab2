/// \file
/// A stop object that asks a function.
#pragma once

#include <gecode/search.hh>

#include <functional>

namespace postpone::detail {

class StopFunction final : public Gecode::Search::Stop {
 public:
  bool stop(const Gecode::Search::Statistics& statistics,
            const Gecode::Search::Options& /*options*/) override {
    return answer(statistics);
  }

  std::function<bool(const Gecode::Search::Statistics&)> answer;
};

}  // namespace postpone::detail
