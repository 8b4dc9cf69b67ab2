#include <gmock/gmock.h>

#include <random>
#include <string>

#include "pls/io/read.hh"
#include "pls/io/write.hh"
#include "support/input.hh"
#include "support/scratch.hh"

namespace postpone::test {
namespace {

using pls::Format;
using pls::hole;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

pls::SquareFile read(const std::string& text) {
  io::Source source("f", text);
  return pls::read_square_file(source);
}

const std::vector<int> sample = {0, hole, 2, hole, 2, hole, hole, 0, 1};

const std::vector<std::pair<std::string, int>> spellings = {
    {"order 3\n0 -1 2\n-1 2 -1\n-1 0 1\n", 0},
    {"seed 7\n1 2 3\nORDER 3\n0 -1 2 \n-1 2 -1 \n-1 0 1 \n", 0},
    {"% N = 9;\nN=3; start=[| 1,0,3 | 0,3,0 % a row\n | 0,1,2 |];\n", 1},
    {"/* x = [1] */ q = array2d(1..3, 1..3, [1,_,3, _,3,_, _,1,2,]);\nn = 3;\n", 1},
    {"language ESSENCE' 1.0\nletting N = 3\nletting start = [[1,0,3],[0,3,0],[0,1,2]]\n", 1},
    {"$ a\nletting s be [[1,0,3; int(1..3)],[0,3,0],[0,1,2]; int(1..3)]\n", 1},
    {"1 . 3\n. 3 .\n_ 1 2\n", 1},
    {"1 0 3\n0 3 0\n0 1 2\n", 1},
    {"3\n1 0 3\n0 3 0\n0 1 2\n", 1},
    {"0 . 2\n-1 2 .\n. 0 1\n", 0},
    {"1,,3\n,3,\n,1,2\n", 1},
    {"0;;2\n;2;\n;0;1\n", 0},
    {"1\t\t3\n\t3\t\n\t1\t2\n", 1},
    {"\"1\",\"\",\"3\"\n\"\",\"3\",\"\"\n\"\",\"1.0\",\"2\"\n", 1},
    {"Puzzle,,,\n,,,\n1,,3,\n,3,,\n,1,2,\n,,,\n,,,\n", 1},
    {"a,b,c\n1,,3\n,3,\n,1,2\n", 1},
    {"N=3; start=[| 0,-1,2 | -1,2,-1 | -1,0,1 |];\n", 0},
    {",1,2,3\n1,1,,3\n2,,3,\n3,,1,2\n", 1},
    {",0,1,2\n0,1.0,,3.0\n1,,3.0,\n2,,1.0,2.0\n", 1},
    {"Puzzle,,,,\n,,,,\n,1,2,3,\n1,1,NA,3,\n2,,3,,\n3,,1,2,\n,,,,\n", 1},
    {"0,1,2\n1,,3\n,3,\n,1,2\n", 1},
    {",A,B,C\nr1,1,,3\nr2,,3,\nr3,,1,2\n", 1},
    {"row,A,B,C\n1,1,,3\n2,,3,\n3,,1,2\n", 1},
    {"r1,1,,3\nr2,,3,\nr3,,1,2\n", 1},
    {"  A B C\nA 1 . 3\nB . 3 .\nC . 1 2\n", 1},
    {"A . C\n. C .\n. A B\n", 0},
    {"My square\nblue,,red\n,red,\n,blue,\"grey, dark\"\n", 0},
    {",1,2,3\n1,a,,c\n2,,c,\n3,,a,b\n", 0},
    {",c1,c2,c3\nr1,A,,C\nr2,,C,\nr3,,A,B\n", 0},
    {"// 1 2 3\n1 0 3 # a row, of 3\n/* and\n2 */\n0 3 0 % another\n0 1 2\n", 1},
    {"order 3 # small\n0 -1 2 // a row\n-1 2 -1\n-1 0 1\n", 0},
    {"[[1 0 3]\n [0 3 0]\n [0 1 2]]\n", 1},
    {"[[ 0. nan  2.]\n [nan  2. nan]\n [nan  0.  1.]]\n", 0},
    {"array([[ 0, -1,  2],\n       [-1,  2, -1],\n       [-1,  0,  1]], dtype=int8)\n", 0},
    {"grid = [[1, None, 3], [None, 3, None], [None, 1, 2]]\n", 1},
    {"{\"order\": 3, \"square\": [[1, null, 3], [null, 3, null], [null, 1, 2]]}\n", 1},
    {"[['A', '.', 'C'], ['.', 'C', '.'], ['.', 'A', 'B']]\n", 0},
    {"3\n0 0 0\n0 2 2\n1 1 2\n2 1 0\n2 2 1\n", 0},
    {"3 5\n1 1 1\n1 3 3\n2 2 3\n3 2 1\n3 3 2\n", 1},
    {"n = 3\n0,0,1\n0,2,3\n1,1,3\n2,1,1\n2,2,2\n", 1},
    {"order 3\n1 1 1\n1 3 3\n2 2 3\n3 2 1\n3 3 2\n", 1},
    {"value;col;row\nA;1;1\nC;3;1\nC;2;2\nA;2;3\nB;3;3\n", 0},
    {"3\n[(0, 0, 0), (0, 2, 2), (1, 1, 2), (2, 1, 0), (2, 2, 1)]\n", 0},
};

TEST(SquareFormats, SpellOneSquare) {
  for (const auto& [text, first_symbol] : spellings) {
    EXPECT_EQ(read(text).square.cells, sample) << text;
    EXPECT_EQ(read(text).notation.first_symbol, first_symbol) << text;
  }
}

TEST(SquareFormats, TakeAFileHoweverItWasSaved) {
  for (const auto& [text, first_symbol] : spellings) {
    for (const auto& [form, saved] : saved_forms(text)) {
      EXPECT_EQ(read(saved).square.cells, sample) << form << " of " << text;
    }
  }
}

TEST(SquareFormats, KeepARowOrColumnOfEmptyCells) {
  EXPECT_THAT(read(",\n1,\n").square.cells, ElementsAre(hole, hole, 0, hole));
  EXPECT_THAT(read("\t2\n\t\n").square.cells, ElementsAre(hole, 1, hole, hole));
  EXPECT_THAT(read(",\n,\n").square.cells, ElementsAre(hole, hole, hole, hole));
}

TEST(SquareFormats, TakeNoLineOfASquareInStandardFormForLabels) {
  for (const char* text :
       {"1 2 3\n2 3 1\n3 1 2\n", "1,2,3,\n2,3,1,\n3,1,2,\n", "1,2,3\n2,3,1\n3,1,2\n,,\n",
        "A B C\nB . .\nC . .\n", ". 1 2\n1 . .\n2 . .\n", "0 1 2\n1 . .\n2 . .\n"}) {
    EXPECT_EQ(read(text).square.order, 3) << text;
  }
}

TEST(SquareFormats, WarnWhereZerosMayBeSymbols) {
  io::Source source("f", "0 1\n1 0\n");
  EXPECT_THAT(pls::read_square_file(source).square.cells, ElementsAre(hole, 0, 0, hole));
  EXPECT_THAT(source.warnings(), ElementsAre(HasSubstr("read as a hole")));
}

TEST(SquareFormats, ReadBackWhatTheyWrite) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 1000; ++trial) {
    pls::Square square{trial < 4 ? pls::max_order : 1 + static_cast<int>(random() % 11), {}};
    const unsigned int holes_in_three = random() % 4;
    for (int cell = 0; cell < square.order * square.order; ++cell) {
      square.cells.push_back(random() % 3 < holes_in_three ? hole : random() % square.order);
    }
    pls::Notation notation;
    notation.format = static_cast<Format>(trial % 5);
    notation.first_symbol =
        notation.format >= Format::grid ? random() % 2 : notation.format != Format::gomes;
    notation.separator = ",;\t "[random() % 4];
    const std::string text = pls::write_square(square, notation);
    SCOPED_TRACE(text);
    pls::SquareFile file;
    ASSERT_NO_THROW(file = read(text));
    EXPECT_EQ(file.square.cells, square.cells);
    EXPECT_EQ(pls::write_square(file.square, file.notation), text);
  }
}

TEST(SquareFormats, TellFewCluesFromAGridByTheirOrder) {
  for (const char* text : {R"({"order": 4, "clues": [[0, 0, 0], [0, 2, 2], [1, 1, 2]]})",
                           "n = 4\nclues = [[0, 0, 0], [0, 2, 2], [1, 1, 2]]\n"}) {
    EXPECT_EQ(read(text).square.cells, read("4\n0 0 0\n0 2 2\n1 1 2\n").square.cells) << text;
  }
  io::Source source("f", "3\n1 1 1\n2 2 2\n3 3 3\n");
  EXPECT_EQ(pls::read_square_file(source).notation.format, Format::grid);
  EXPECT_THAT(source.warnings(), ElementsAre(HasSubstr("--read-as clues")));
  EXPECT_EQ(pls::read_square_file(source, {{}, {}, true}).square.at(2, 2), 2);
}

TEST(SquareFormats, WriteCluesAsTheyWereGiven) {
  for (const char* text : {"4\n0 0 4\n2 3 1\n", "4\n1 1 0\n4 2 3\n"}) {
    const pls::SquareFile file = read(text);
    EXPECT_EQ(pls::write_square(file.square, file.notation), text);
  }
}

TEST(SquareFormats, NameTheLineAndCauseOfAFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"order 2\n0 1\n2 0\n", "f:3: symbol 2 is out of range"},
      {"order 2\n0\n1 0\n", "f:2: this row has 1 cells"},
      {"order 2\n0 1\n", "f:2: there are 1 rows"},
      {"order 2\n0 1\n1 0\n0 1\n", "f:4: there are 3 rows"},
      {"order 129\n", "f:1: order 129 is outside the limits of 1 to 128"},
      {"N=2000000000; s=[|1|];", "f:1: order 2000000000 is outside"},
      {"N=2;\ns=[|1,2|\n2|];", "f:3: this row has 1 cells"},
      {"N=2;\ns=[|1,2|\n2,3|];", "f:3: symbol 3 is out of range"},
      {"N=2;\ns=[|1,2|\n2,1", "f:2: the array that opens here is never closed"},
      {"N=2;\ns=[|1,,2|2,1|];", "f:2: a cell is missing"},
      {"N=2;\ns=array2d(1..2,1..2,[1,2,2]);", "f:2: the array has 3 cells"},
      {"a=[|1|];\nb=[|1|];", "f:2: this is a second array"},
      {"1 2\n2 3 1\n3 1 2\n", "f:1: this row has 2 cells"},
      {"1,2\n#REF!,1\n", "f:2: expected a symbol or a hole"},
      {"1 2 3\n2 3 1\n", "f:2: 2 rows, the first of 3 cells, are not a square"},
      {"l 2 3\n2 3 1\n3 1 2\n", "f:1: expected a symbol or a hole, but 'l'"},
      {"1 2 3\n2 1.5 1\n3 1 2\n", "f:2: expected a symbol or a hole, but '1.5'"},
      {"0 . 3\n. . .\n. . .\n", "f:1: symbol 3 is out of range"},
      {"4\n0 0 0\n1 4 2\n", "f:2: row 0, column 0 is outside the square"},
      {"4\n0 0 0\n0 0 2\n", "f:3: row 0, column 0 has another symbol on line 2"},
      {"4\n1 1 5\n", "f:2: symbol 5 is out of range"},
      {"row,col,symbol\n1,1,1\n2,2\n", "f:3: a clue needs"},
      {"Dear reader\n", "f:1: no square found"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(refusal_of([&] { read(each.first); }), StartsWith(each.second)) << each.first;
  }
}

TEST(PublicSquares, AreTheSameInBothLanguages) {
  if (public_data("").empty()) {
    GTEST_SKIP() << needs_public_data;
  }
  const pls::Square square = pls::read_square(public_data("csplib/qwh-o30-h374-01.dzn"));
  EXPECT_EQ(square.order, 30);
  EXPECT_EQ(std::count(square.cells.begin(), square.cells.end(), hole), 374);
  EXPECT_EQ(pls::read_square(public_data("csplib/qwh-o30-h374-01.dzn.param")).cells, square.cells);
}

}  // namespace
}  // namespace postpone::test
