#include "branching/space_heuristic.hh"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

namespace postpone::detail {

Contexts::Contexts(Gecode::Home home, const std::vector<Source>& sources) {
  Gecode::Space& space = home;
  for (std::size_t s = 0; s < sources.size() && !home.failed(); ++s) {
    const Source& source = sources[s];
    if (!source.in_space) {
      continue;
    }
    if (source.at_root && source.in_space->probes()) {
      throw InvalidRanking("postpone::at_root: a model cannot be probed while it is being posted");
    }
    if (source.at_root) {
      Gecode::StatusStatistics uncounted;
      space.status(uncounted);
    }
    if (size_ == 0) {
      size_ = static_cast<int>(sources.size());
      all_ = space.alloc<Context>(size_);
    }
    all_[s] = source.in_space->install(home);
  }
}

void Contexts::update(Gecode::Space& home, Contexts& other) {
  size_ = other.size_;
  all_ = home.alloc<Context>(size_);
  for (int s = 0; s < size_; ++s) {
    all_[s].ints.update(home, other.all_[s].ints);
    all_[s].bools.update(home, other.all_[s].bools);
    all_[s].state.update(home, other.all_[s].state);
  }
}

std::vector<int> SpaceHeuristic::members(const char* name, const std::vector<const void*>& x,
                                         const Context& context) {
  std::unordered_map<const void*, int> index;
  for (int k = 0; k < context.ints.size(); ++k) {
    index.emplace(context.ints[k].varimp(), k);
  }
  return members(name, x, index);
}

std::vector<int> SpaceHeuristic::members(const char* name, const std::vector<const void*>& x,
                                         const std::unordered_map<const void*, int>& index) {
  std::vector<int> found;
  for (const void* variable : x) {
    const auto entry = index.find(variable);
    found.push_back(entry != index.end() ? entry->second : no_member);
  }
  if (!x.empty() && !index.empty() && *std::max_element(found.begin(), found.end()) == no_member) {
    throw InvalidRanking(std::string("postpone::") + name +
                         ": the brancher has none of the ranking's variables");
  }
  return found;
}

Ranking ranking_by(std::shared_ptr<const SpaceHeuristic> heuristic) {
  return RankingAccess::make({Rule{}, {{nullptr, false, false, std::move(heuristic)}}, Safety()});
}

Context KeptVariables::context(Gecode::Home home, const SpaceState& state) const {
  return {{home, Gecode::IntVarArgs(ints_.begin(), ints_.end())},
          {home, Gecode::BoolVarArgs(bools_.begin(), bools_.end())},
          state};
}

}  // namespace postpone::detail
