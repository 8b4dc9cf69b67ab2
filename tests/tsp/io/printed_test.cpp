// Comments, columns of names, printed arrays, and JSON of other shapes than a matrix.

#include <gmock/gmock.h>

#include <string>

#include "tsp/io/reading.hh"
#include "tsp/io/tour_file.hh"

namespace postpone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const Distances rectangle = {0, 30, 50, 40, 30, 0, 40, 50, 50, 40, 0, 30, 40, 50, 30, 0};

void expect_rectangle(const std::string& text) {
  Distances distances;
  EXPECT_EQ(refusal_of([&] { distances = read(text).distances; }), "accepted") << text;
  EXPECT_EQ(distances, rectangle) << text;
}

tsp::Problem problem_of(const std::string& text, const tsp::ReadOptions& options = {}) {
  io::Source source("f", text);
  return tsp::read_problem(source, options);
}

TEST(Comments, OfAnyStyleOnAnyLineChangeNothing) {
  const std::vector<std::string> files{
      "1 0 0\n2 30 0\n3 30 40\n4 0 40\n",
      "0,0\n30,0\n30,40\n0,40\n",
      "y,x,name\n0,0,A\n0,30,B\n40,30,C\n40,0,D\n",
      "id x y\n1 0 0\n2 30 0\n3 30 40\n4 0 40\n",
      "A;0;0\nB;30;0\nC;30;40\nD;0;40\n",
      "A\t0\t0\nB\t30\t0\nC\t30\t40\nD\t0\t40\n",
      "0 30 50 40\n30 0 40 50\n50 40 0 30\n40 50 30 0\n",
      "30\n50 40\n40 50 30\n",
      "[[0, 0],\n[30, 0],\n[30, 40],\n[0, 40]]\n",
      "{\"matrix\":\n[[0,30,50,40],[30,0,40,50],\n[50,40,0,30],[40,50,30,0]]}\n",
      "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 40\n4 0 40\n"};
  const std::vector<std::string> remarks{"x y coordinates",      "x, y and a number; 4 stops",
                                         "lat lon are not used", "from depot to depot",
                                         "made in 2024, 5, 6",   "a 5\" map [1], it's old"};
  const std::vector<std::pair<std::string, std::string>> styles{
      {"# ", ""}, {"## ", ""}, {"% ", ""}, {"// ", ""}, {"/* ", " */"}, {"! ", ""}, {"-- ", ""}};
  for (const std::string& file : files) {
    for (const std::string& remark : remarks) {
      for (const auto& [open, close] : styles) {
        const std::string comment = std::string(open).append(remark).append(close);
        expect_rectangle(std::string(comment).append("\n").append(file));
        expect_rectangle(replaced(file, "\n", "\n" + comment + "\n"));
        expect_rectangle(replaced(file, "\n", " " + comment + "\n"));
      }
    }
    expect_rectangle(std::string("```text\n").append(file).append("```\n"));
    expect_rectangle("/* x y\n1 2 3\n*/\n" + file);
  }
  expect_rectangle("; x y positions\n1 0 0\n2 30 0\n#9 5 5\n3 30 40\n4 0 40\n");
  expect_rectangle("A,0,0\nB,30,0\n# E,5,5\nC,30,40\nD,0,40\n");
  expect_rectangle("x y coordinates\n1 0 0\n2 30 0\n3 30 40\n4 0 40\n");
  expect_rectangle("# source: survey, target: depot, v2\n1,0,0\n2,30,0\n3,30,40\n4,0,40\n");
  expect_rectangle("Coordinates (x, y)\n1,0,0\n2,30,0\n3,30,40\n4,0,40\n");
  expect_rectangle("x y\nA 0 0\nB 30 0\nC 30 40\nD 0 40\n");
  EXPECT_THAT(warnings("# x y label\n1 0 0\n2 30 0\n3 30 40\n4 0 40\n"),
              HasSubstr("as the header"));
  expect_rectangle("# x y list\n1 0 0\n2 30 0\n3 30 40\n4 0 40\n");
}

TEST(Comments, StillServeAsHeadersAndLeaveNamesAlone) {
  expect_rectangle("# x y demand\n0 0 5\n30 0 6\n30 40 7\n0 40 8\n");
  expect_rectangle("# made by hand\n% x,y,name\n# 2024\n0,0,A\n30,0,B\n30,40,C\n0,40,D\n");
  EXPECT_EQ(read("# lat lon in degrees\n0 0\n90 0\n").distance(0, 1), 10008);
  EXPECT_THAT(read("# A B\n0 7\n7 0\n").names, ElementsAre("A", "B"));
  EXPECT_THAT(read("Gate # 2,0,0\nhttp://a,3,0\n4 % off,0,4\n#7,3,4\n").names,
              ElementsAre("Gate # 2", "http://a", "4 % off", "#7"));
  EXPECT_THAT(read("x,y,name\n0,0,Gate #2\n3,0,Flat # 4\n").names,
              ElementsAre("Gate #2", "Flat # 4"));
  EXPECT_THAT(warnings("A,0,0\n#B,3,0\nC,0,4\n"), HasSubstr("'#B' is read as a name"));
}

TEST(Names, MayFillSeveralColumns) {
  for (const char* text : {
           "A,North,0,0\nB,North,30,0\nC,South,30,40\nD,South,0,40\n",
           "North,A,0,0\nNorth,B,30,0\nSouth,C,30,40\nSouth,D,0,40\n",
           "1,A,e,f,0,0\n2,B,,f,30,0\n3,C,e,f,30,40\n4,D,e,f,0,40\n",
           "A,1,0,0\nB,2,30,0\nC,3,30,40\nD,4,0,40\n",
           "0,0,A\n30,0,B\n30,40,C\n0,40,D\n",
           "A,0,0,e,f\nB,30,0,e,f\nC,30,40,e,f\nD,0,40,e,f\n",
           "A e f 0 0\nB e f 30 0\nC e f 30 40\nD e f 0 40\n",
           "A,e,0,30,50,40\nB,e,30,0,40,50\nC,e,50,40,0,30\nD,e,40,50,30,0\n",
       }) {
    expect_rectangle(text);
    EXPECT_THAT(read(text).names, ElementsAre("A", "B", "C", "D")) << text;
  }
  EXPECT_THAT(read("San Luis Obispo 0 0\nRome 3 0\nNew York 0 4\n").names,
              ElementsAre("San Luis Obispo", "Rome", "New York"));
  EXPECT_EQ(read("A,e,0,0\nB,f,30,0\nC,g,0,40\n").distance(1, 2), 50);
  EXPECT_THAT(refusal("A,B,3,4\nA,C,5,6\nB,C,7,8\n"), HasSubstr("an edge has several numbers"));
}

TEST(Degrees, AreSuspectedAndCanBeChosen) {
  EXPECT_THAT(warnings("59.5,10.5\n60.5,10.5\n"), HasSubstr("--read-as degrees"));
  EXPECT_THAT(warnings("x,y\n-122.5,37.5\n-122.25,37.75\n"), HasSubstr("--read-as degrees"));
  EXPECT_EQ(warnings("0.5,0.25\n0.75,0.5\n") + warnings("200.5,10.5\n60.5,10.5\n"), "");
  // A degree is 111.195 km, and one of longitude is half that at latitude 60.
  tsp::ReadOptions options;
  options.surface = tsp::Surface::degrees;
  for (const char* text : {"60,0\n60,1\n", "100,60\n101,60\n", "x,y\n0,60\n1,60\n",
                           "[[60,0],[60,1]]", R"({"points":[[60,0],[60,1]]})"}) {
    EXPECT_EQ(problem_of(text, options).distance(0, 1), 56) << text;
  }
  options.surface = tsp::Surface::lon_lat;
  EXPECT_EQ(problem_of("0,60\n1,60\n", options).distance(0, 1), 56);
}

TEST(PrintedArrays, SpellOneRectangle) {
  for (const char* text : {
           "[[ 0. 30. 50. 40.]\n [30.  0. 40. 50.]\n [50. 40.  0. 30.]\n [40. 50. 30.  0.]]\n",
           "[[0.e+00 3.e+01\n  5.e+01 4.e+01]\n [30 0\n 40 50]\n [50 40\n 0 30]\n [40 50\n 30 0]]",
           "[[inf 30 50 40]\n [30 inf 40 50]\n [50 40 inf 30]\n [40 50 30 inf]]\n",
           "array([[ 0.,  0.],\n [30.,  0.],\n [30., 40.],\n [ 0., 40.]], dtype=float32)\n",
           "import numpy as np\nd = np.array([\n [0, 0],\n [30, 0],\n [30, 40],\n [0, 40],\n])\n",
           "tensor([[0, 0], [30, 0], [30, 40], [0, 40]], device='cuda:0')",
           "[array([0, 0]), array([30, 0]), array([30, 40]), array([0, 40])]",
           "[(0, 0), (30, 0), (30, 40), (0, 40)]",
           "[(np.int64(0), np.int64(0)), (30, np.float64(0.0)), (30, 40), (0, 40)]",
           "(0, 0)\n(30, 0)\n(30, 40)\n(0, 40)\n",
           "[('A', 0, 0), ('B, b', 30, 0), ('C', 30, 40), ('D', 0, 40)]",
           R"([["name","y","x"],["A",0,0],["B",0,30],["C",40,30],["D",40,0]])",
           "int d[4][4] = {{0,30,50,40},{30,0,40,50},{50,40,0,30},{40,50,30,0}};",
           "D = [0 30 50 40; 30 0 40 50; 50 40 0 30; 40 50 30 0];",
           "[[0],[30,0],[50,40,0],[40,50,30,0]]",
           "{'matrix': [[0,30,50,40],[30,0,40,50],[50,40,0,30],[40,50,30,0],], 'depot': 0}",
           "{'A': (0, 0), 'B': (30, 0), 'C': (30, 40), 'D': (0, 40)}",
           R"([{"x":0,"y":0},{"x":30,"y":0},{"y":40,"x":30},{"x":0,"y":"40"}])",
           R"({"name":"a","cities":[[0,0],[30,0],[30,40],[0,40]]})",
           R"({"data":{"distances":[[0,30,50,40],[30,0,40,50],[50,40,0,30],[40,50,30,0]]}})",
           "n = 4\ndepot = 0\nxy = [[0, 0], [30, 0], [30, 40], [0, 40]]\n",
           "   x   y\n0  0   0\n1  30  0\n2  30  40\n3  0  40\n\n[4 rows x 2 columns]\n",
           "  [,1] [,2]\n[1,] 0 0\n[2,] 30 0\n[3,] 30 40\n[4,] 0 40\n",
           "[draft]\n0 0\n30 0\n30 40\n0 40\n",
           "name,x,y\n(a),0,0\n(b),30,0\n(c),30,40\n(d),0,40\n",
       }) {
    expect_rectangle(text);
  }
  EXPECT_EQ(read("[[0 1 2 3]\n [1 0 90 90]\n [2 90 0 90]\n [3 90 90 0]]").size, 4);
  EXPECT_THAT(refusal("[[0 1 ... 3]\n ...\n [3 2 ... 0]]"),
              HasSubstr("f:1: the array was shortened"));
  EXPECT_EQ(read(R"({"features":[{"geometry":{"coordinates":[0,60]},"properties":{"name":"A"}},
                                 {"geometry":{"coordinates":[1,60]}}]})")
                .distance(0, 1),
            56);
}

TEST(PrintedArrays, MayBeTours) {
  for (const char* text : {"[0 2 1]", "[1, 3, 2]\n", "array([0, 2, 1, 0])", "1,3,2 // best\n",
                           "tour = (1, 3, 2)", "1 -> 3 -> 2 -> 1"}) {
    io::Source source("f", text);
    EXPECT_THAT(tsp::read_tour(source, tsp::blank_instance(3)), ElementsAre(0, 2, 1)) << text;
  }
}

std::string request(const std::string& vehicle, const std::string& more = "") {
  return R"({"vehicles":[{)" + vehicle + "}]," + more +
         R"("jobs":[{"id":7,"location_index":3},{"id":8,"location_index":1,"description":"Mill"}],
            "matrices":{"bike":{"durations":[[0,9,9,9],[9,0,9,9],[9,9,0,9],[9,9,9,0]]},
                        "car":{"distances":[[0,5,5,5],[5,0,5,5],[5,5,0,5],[5,5,5,0]],
                               "durations":[[0,1,2,3],[4,0,5,6],[7,8,0,9],[10,11,12,0]]}}})";
}

TEST(Vroom, GivesTheJobsOfOneVehicle) {
  const tsp::Problem round = problem_of(request(R"("start_index":0,"end_index":0)"));
  EXPECT_THAT(round.instance.distances, ElementsAre(0, 1, 3, 4, 0, 6, 10, 11, 0));
  EXPECT_THAT(round.instance.names, ElementsAre("start + end", "Mill", "job 7"));
  EXPECT_FALSE(round.route.open);

  const tsp::Route path = problem_of(request(R"("start_index":2,"end_index":0)")).route;
  EXPECT_TRUE(path.open && path.from == 2 && path.to == 0);
  const tsp::Route free_end = problem_of(request(R"("start_index":0)")).route;
  EXPECT_TRUE(free_end.open && free_end.from == 0 && !free_end.to);

  EXPECT_EQ(read(request(R"("start_index":0,"profile":"bike")")).distance(0, 1), 9);
  for (const auto& [weights, distance] : {std::pair("distances", 5), {"bike.durations", 9}}) {
    tsp::ReadOptions options;
    options.weights = weights;
    EXPECT_EQ(problem_of(request(R"("start_index":0)"), options).distance(0, 1), distance);
  }
  EXPECT_EQ(read(R"({"vehicles":[{"start":[0,60]}],"jobs":[{"location":[1,60]}]})").distance(0, 1),
            56);
}

TEST(Vroom, SaysWhatItCannotKeep) {
  EXPECT_THAT(warnings(request(R"("start_index":0,"capacity":[4])")), HasSubstr("capacity"));
  EXPECT_THAT(warnings(request(R"("start_index":0},{"start_index":1)")), HasSubstr("2 vehicles"));
  EXPECT_THAT(refusal(request(R"("start_index":0)", R"("shipments":[{}],)")),
              HasSubstr("shipments"));
  EXPECT_THAT(refusal(request(R"("start_index":4)")), HasSubstr("from 0 to 3"));
  EXPECT_THAT(refusal(request(R"("profile":"boat")")), HasSubstr("profile 'boat'"));
}

}  // namespace
}  // namespace postpone::test
