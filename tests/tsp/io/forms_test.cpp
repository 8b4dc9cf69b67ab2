// Data frames, charts, edge lists, JSON and graphs.

#include <gmock/gmock.h>

#include <string>

#include "tsp/io/reading.hh"
#include "tsp/io/tour_file.hh"

namespace postpone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Table = std::vector<double>;
constexpr double none = tsp::no_arc;

Table table_of(const std::string& text) {
  io::Source source("f", text);
  const tsp::Problem problem = tsp::read_problem(source);
  Table table;
  for (int k = 0; k < problem.instance.size * problem.instance.size; ++k) {
    table.push_back(problem.distance(k / problem.instance.size, k % problem.instance.size));
  }
  return table;
}

const Table rectangle = {0, 30, 50, 40, 30, 0, 40, 50, 50, 40, 0, 30, 40, 50, 30, 0};

TEST(Forms, SpellOneRectangle) {
  for (const std::string text : {
           "0,1\n0,0\n30,0\n30,40\n0,40\n",
           ",0,1\n0,0,0\n1,30,0\n2,30,40\n3,0,40\n",
           ",0.0,1.0\n0.0,0.0,0.0\n1.0,30.0,0.0\n2.0,30.0,40.0\n3.0,0.0,40.0\n",
           ",0,1,2\n0,0,0,7\n1,30,0,7\n2,30,40,7\n3,0,40,7\n",
           "4\n0 0\n30 0\n30 40\n0 40\n",
           "4,\nx,y\n0,0\n30,0\n30,40\n0,40\n",
           "4\n0 30 50 40\n30 0 40 50\n50 40 0 30\n40 50 30 0\n",
           "0,1,2,3\n0,30,50,40\n30,0,40,50\n50,40,0,30\n40,50,30,0\n",
           ",0,1,2,3\n0,0.0,30.0,50.0,40.0\n1,30,0,40,50\n2,50,40,0,30\n3,40,50,30,0\n",
           "0,1,2,3,4\n1,0,30,50,40\n2,30,0,40,50\n3,50,40,0,30\n4,40,50,30,0\n",
           "NA,1,2,3,4\n1,NA,30,50,40\n2,30,NA,40,50\n3,50,40,NA,30\n4,40,50,30,NA\n",
           "0,A,B,C,D\nA,0,30,50,40\nB,30,0,40,50\nC,50,40,0,30\nD,40,50,30,0\n",
           "NA,A,B,C,D\nA,NA,NA,NA,NA\nB,30,NA,NA,NA\nC,50,40,NA,NA\nD,40,50,30,NA\n",
           "0,30,50,40\n0,0,40,50\n0,0,0,30\n0,0,0,0\n",
           "0,30,50,40\n,0,40,50\n,,0,30\n,,,0\n",
           ",30,50,40\n,,40,50\n,,,30\n,,,\n",
           ",,,\n30,,,\n50,40,,\n40,50,30,\n",
           "0\n30 0\n50 40 0\n40 50 30 0\n",
           "30\n50 40\n40 50 30\n",
           "4\n30 50 40\n40 50\n30\n",
           ",A,B,C\nB,30\nC,50,40\nD,40,50,30\n",
           ",A,B,C,D\nA,,30,50,40\nB,,,40,50\nC,,,,30\nD,,,,\n",
           "  A B C D\nA -\nB 30 -\nC 50 40 -\nD 40 50 30 -\n",
           "source;target;km\n1;2;30\n1;3;50\n1;4;40\n2;3;40\n2;4;50\n3;4;30\n",
           "A,B,30\nA,C,50\nA,D,40\nB,C,40\nB,D,50\nC,D,30\n",
           "node1 node2 w\nA B 30\nA C 50\nA D 40\nB C 40\nB D 50\nC D 30\n",
           "[[0,30,50,40],[30,0,40,50],[50,40,0,30],[40,50,30,0]]\n",
           R"({"distances":null,"durations":[[0,30,50,40],[0,0,40,50],[0,0,0,30],[0,0,0,0]]} )",
       }) {
    EXPECT_EQ(table_of(text), rectangle) << text;
    for (const auto& [form, saved] : saved_forms(text)) {
      const bool breaks_json = text.find("[[") != std::string::npos && form == "Latin-1 title";
      EXPECT_TRUE(breaks_json || table_of(saved) == rectangle) << form << " of " << text;
    }
  }
}

TEST(Forms, SpellAMissingArc) {
  for (const std::string mark :
       {"inf", "Inf", "Infinity", "null", "NA", "NaN", "", "-", "1.7976931348623157e308"}) {
    EXPECT_THAT(table_of("0,1," + mark + "\n2,0,3\n4,5,0\n"),
                ElementsAre(0, 1, none, 2, 0, 3, 4, 5, 0))
        << mark;
  }
  const Table one_way = {0, 2.5, none, 0};
  EXPECT_EQ(table_of("[[0, 2.5], [Infinity, NaN]]"), one_way);
  EXPECT_EQ(table_of("0,2.5\ninf,0\n"), one_way);
  EXPECT_EQ(table_of("from,to,time\na,b,2.5\nb,a,\n"), one_way);
  EXPECT_EQ(table_of("TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 2.5 INF 0\n"), one_way);
  const Table path = {0, 1, none, 1, 0, 1, none, 1, 0};
  EXPECT_EQ(table_of("TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_SECTION\n1 2\n3 2\n-1\n"), path);
  EXPECT_EQ(
      table_of(
          "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n2 1 3 -1\n-1\n"),
      path);
}

TEST(Forms, KeepASmallFileWhatItWas) {
  EXPECT_EQ(table_of("0,1\n1,0\n"), (Table{0, 1, 1, 0}));
  EXPECT_EQ(table_of(",0,1\n0,1,1\n1,4,5\n"), (Table{0, 5, 5, 0}));
  EXPECT_EQ(read("0 1\n0 0\n30 5\n").size, 3);
  EXPECT_EQ(read("0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n").size, 4);
  EXPECT_EQ(read("x,y,start,end\n0,0,1,2\n30,40,1,2\n").distance(0, 1), 50);
  EXPECT_EQ(read("Start,End\n0,7\n7,0\n").distance(0, 1), 7);
}

TEST(Forms, FindTheCitiesOwnNumbersAndNames) {
  for (const std::string heading : {"CityId", "cityID", "nodeid", "node_id", "No.", "Nr", "#"}) {
    EXPECT_THAT(read(heading + ",x,y\n5,0,0\n7,30,40\n").ids, ElementsAre(5, 7)) << heading;
  }
  EXPECT_THAT(read("paid,x,y\n5,0,0\n7,30,40\n").ids, ElementsAre(1, 2));
  EXPECT_THAT(read(",A,B\nB,30\nC,50,40\n").names, ElementsAre("A", "B", "C"));
  EXPECT_THAT(read(R"({"durations":[[0,1],[1,0]],"sources":[{"name":"A"},{"name":"B"}]})").names,
              ElementsAre("A", "B"));
}

TEST(Forms, HaveTheDistancesOfTheirAuthors) {
  const auto between = [](const std::string& type, const std::string& second) {
    return table_of("EDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n1 0 0\n2 " + second)[1];
  };
  // A quarter of a circle of radius 6,378,388 m is 10,019,148.4 m, and GEOM rounds up.
  EXPECT_EQ(between("GEOM", "0 90"), 10'019'149);
  EXPECT_EQ(between("GEOM", "90 17"), 10'019'149);
  EXPECT_DOUBLE_EQ(between("EXACT_2D", "1 1"), 1.4142135623730951);
  io::Source concorde("f", "3\n0 2 1\n");
  EXPECT_THAT(tsp::read_tour(concorde, tsp::blank_instance(3)), ElementsAre(0, 2, 1));
  io::Source closed("f", "3 1 2 3\n");
  EXPECT_THAT(tsp::read_tour(closed, tsp::blank_instance(3)), ElementsAre(2, 0, 1));
}

TEST(Forms, AreRefusedWithTheirCause) {
  std::string long_row = "[[0";
  for (int k = 0; k < 5000; ++k) {
    long_row += ",1";
  }
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"3\n0 0\n30 0\n", "f:1: this line counts 3 cities, but the file has 2"},
      {"CityId,x,y\n0,10,0\n1,30,0\nTotal,40,0\n", "f:4: this row sums the others"},
      {"from,to,km,minutes\na,b,1,2\n", "may be 'km' or 'minutes'; name the column with --weights"},
      {"from,to,km\na,b,1\na,c,1,5\nb,c,1\n", "f:3: this row has a cell too many"},
      {"from,to,km\na,b,1\nc\n", "f:3: an edge needs two cities"},
      {"from,to,km\na,b,far\n", "f:2: expected a distance"},
      {"[[0,1],\n[1,0}", "f:2: this is not valid JSON"},
      {"[[0,1],[1]]", "row 2 has 1 entries"},
      {R"({"matrix":[[0,"1"],[1,0]]})", "row 1 of the matrix holds '1'"},
      {"[{\"x\":1}]", "row 1 of the matrix is an object"},
      {"{\"code\":\"NoTable\"}", "no matrix under 'durations' or 'distances'"},
      {"{\"a\":" + std::string(100'000, '['), "nested deeper than the limit of 32"},
      {long_row, "5001 cities are more than the limit"},
      {"TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_SECTION\n1 4\n", "f:4: the instance has no city 4"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal(text), HasSubstr(message)) << text.substr(0, 80);
  }
}

}  // namespace
}  // namespace postpone::test
