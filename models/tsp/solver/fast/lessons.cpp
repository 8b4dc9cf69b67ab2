#include "tsp/solver/fast/lessons.hh"

#include <algorithm>
#include <string>

#include "relaxation/tours/work/wire.hh"

namespace postpone::tsp {

void Lessons::publish(const Lesson& lesson) const {
  bulletin->publish(topic, relaxation::tours::encoded(lesson));
}

void Lessons::learn(const Graph& graph, CutPool& pool, ProbeHistory& history) const {
  // With many ranks, reading all would leave no time to search.
  constexpr std::size_t most_at_once = 8;
  const std::vector<std::string> notes = bulletin->take(topic);
  for (std::size_t k = notes.size() - std::min(notes.size(), most_at_once); k < notes.size(); ++k) {
    Lesson lesson;
    relaxation::tours::WireReader{notes[k]}(lesson);
    std::vector<RowPointer> rows;
    rows.reserve(lesson.cuts.size());
    for (Cut& cut : lesson.cuts) {
      rows.push_back(std::make_shared<const Row>(std::move(cut), graph));
    }
    pool.add(rows);
    for (const auto& [edge, value, rise] : lesson.probes) {
      history.record(edge, value, rise);
    }
  }
}

}  // namespace postpone::tsp
