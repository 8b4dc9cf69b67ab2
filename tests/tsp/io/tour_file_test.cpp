#include "tsp/io/tour_file.hh"

#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include "support/scratch.hh"
#include "tsp/io/reading.hh"
#include "tsp/program/check.hh"
#include "tsp/program/optima.hh"

namespace postpone::test {
namespace {

using testing::StartsWith;

tsp::Tour tour_of(const std::string& text, const tsp::Instance& instance = tsp::blank_instance(3)) {
  io::Source source("f", text);
  return tsp::read_tour(source, instance);
}

tsp::Problem public_problem(const std::string& name) {
  io::Source source = io::Source::open(public_data("tsplib/" + name + ".tsp"));
  return tsp::read_problem(source, {std::nullopt, false});
}

tsp::Tour in_order(int size) {
  tsp::Tour tour(size);
  std::iota(tour.begin(), tour.end(), 0);
  return tour;
}

TEST(TourFile, ReadsBackWhatItWrites) {
  std::mt19937 random(3);
  for (int size = 1; size <= 40; ++size) {
    tsp::Instance instance = tsp::blank_instance(size);
    for (int city = 0; city < size; ++city) {
      instance.ids[city] = 3 * city + random() % 3;
    }
    tsp::Tour tour = in_order(size);
    std::shuffle(tour.begin(), tour.end(), random);
    for (const auto& [form, saved] : saved_forms(tsp::write_tour(instance, tour, "a\nEOF", "-5"))) {
      EXPECT_EQ(tour_of(saved, instance), tour) << form;
    }
  }
}

TEST(TourFile, TakesTheHabitsOfRealFiles) {
  for (const char* text : {"TOUR_SECTION\n2 3\n1 -1\n-1\n", "2 3 1", "2\n3\n1\n2\n"}) {
    EXPECT_EQ(tour_of(text), (tsp::Tour{1, 2, 0})) << text;
  }
}

TEST(TourFile, RefusesWhatIsNotOneTour) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1\n2\n2\n", "f:3: the tour visits city 2 twice"},
      {"1\n3\n", "f:2: the tour misses city 2"},
      {"0\n1\n99\n", "f:1: the instance has no city 0"},
      {"1 2 3 -1\n3 2 1 -1\n", "f:2: the file goes on after the -1"},
      {"DIMENSION: 4\nTOUR_SECTION\n1 2 3\n", "f:1: DIMENSION is '4'"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(refusal_of([&] { tour_of(each.first); }), StartsWith(each.second));
  }
}

TEST(PublicTours, HaveTheirPublishedLengths) {
  if (public_data("").empty()) {
    GTEST_SKIP() << needs_public_data;
  }
  int checked = 0;
  for (const auto& entry : std::filesystem::directory_iterator(public_data("tsplib"))) {
    if (entry.path().extension() == ".tour") {
      const std::string name = entry.path().stem().stem();
      const tsp::Problem problem = public_problem(name);
      const tsp::Tour tour = tour_of(read_file(entry.path()), problem.instance);
      EXPECT_EQ(tsp::route_length(problem, {}, tour),
                tsp::known_optimum(name, problem.instance.size))
          << name;
      ++checked;
    }
  }
  EXPECT_GT(checked, 0);
  EXPECT_EQ(tsp::route_length(public_problem("pcb442"), {}, in_order(442)), 221440);
  EXPECT_EQ(tsp::route_length(public_problem("gr666"), {}, in_order(666)), 423710);
  EXPECT_EQ(tsp::route_length(public_problem("att532"), {}, in_order(532)), 309636);
}

}  // namespace
}  // namespace postpone::test
