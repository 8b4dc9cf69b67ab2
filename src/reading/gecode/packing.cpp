// Items in bins, and rectangles in the plane.

#include <gecode/int/bin-packing.hh>
#include <gecode/int/no-overlap.hh>

#include <array>
#include <vector>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using namespace Int::NoOverlap;

/// An item that has its bin is dropped, and its size taken from that load's view.
void read(Reader& r, const BinPacking::Pack& p) {
  r.spend(Wide{p.l.size()} * p.bs.size());
  formula::BinPacking packing{r.operands(p.l), {}, {}};
  for (const BinPacking::Item& item : p.bs) {
    packing.bins.push_back(r.operand(item.bin()));
    packing.weights.push_back(item.size());
  }
  r.add(std::move(packing));
}

struct Side {
  Term start;
  Term size;
  Term end;
};

Side side_of(Reader& r, const FixDim& side) {
  return {r.term(side.c), side.s, r.term(side.c).shifted(side.s)};
}

Side side_of(Reader& r, const FlexDim& side) {
  return {r.term(side.c0), r.term(side.s), r.term(side.c1)};
}

struct Rectangle {
  std::array<Side, 2> sides;
  Term present;
};

template <class Dim>
Rectangle rectangle_of(Reader& r, const ManBox<Dim, 2>& box) {
  return {{side_of(r, box[0]), side_of(r, box[1])}, 1};
}

template <class Dim>
Rectangle rectangle_of(Reader& r, const OptBox<Dim, 2>& box) {
  return {{side_of(r, box[0]), side_of(r, box[1])}, r.term(box.o)};
}

void keep_apart(Reader& r, const Rectangle& a, const Rectangle& b) {
  Terms ways{!a.present, !b.present};
  for (std::size_t k = 0; k < a.sides.size(); ++k) {
    ways.push_back(r.holds(a.sides[k].end - Sum(b.sides[k].start), Relation::at_most));
    ways.push_back(r.holds(b.sides[k].end - Sum(a.sides[k].start), Relation::at_most));
  }
  r.clause(ways);
}

/// Gecode goes by the two ends of a side, and leaves it to the model to tie the size to them.
void no_overlap(Reader& r, const std::vector<Rectangle>& all) {
  const auto is_tied = [&](const Side& side) {
    return r.knows_zero(side.start + Sum(side.size) - side.end);
  };
  formula::NoOverlap plain;
  std::vector<Rectangle> earlier;
  std::vector<Rectangle> others;
  for (const Rectangle& box : all) {
    const auto& [x, y] = box.sides;
    if (box.present.is(1) && is_tied(x) && is_tied(y)) {
      plain.x.push_back(r.operand(x.start));
      plain.width.push_back(r.operand(x.size));
      plain.y.push_back(r.operand(y.start));
      plain.height.push_back(r.operand(y.size));
      earlier.push_back(box);
    } else {
      others.push_back(box);
    }
  }
  r.add(std::move(plain));
  constexpr Wide operands_a_pair = 50;
  r.spend(operands_a_pair * static_cast<Wide>(others.size() * all.size()));
  for (const Rectangle& box : others) {
    for (const Rectangle& other : earlier) {
      keep_apart(r, box, other);
    }
    earlier.push_back(box);
  }
}

template <class Box>
void no_overlap(Reader& r, const Box* boxes, int size) {
  std::vector<Rectangle> all;
  all.reserve(size);
  for (int i = 0; i < size; ++i) {
    all.push_back(rectangle_of(r, boxes[i]));
  }
  no_overlap(r, all);
}

template <class Box>
void read(Reader& r, const ManProp<Box>& p) {
  no_overlap(r, p.b, p.n);
}

/// The `m` optional boxes follow the `n` that are present.
template <class Box>
void read(Reader& r, const OptProp<Box>& p) {
  no_overlap(r, p.b, p.n + p.m);
}

}  // namespace

void list_packing(Catalogue& all) {
  all.add<BinPacking::Pack>("binpacking");
  all.add<ManProp<ManBox<FixDim, 2>>, ManProp<ManBox<FlexDim, 2>>, OptProp<OptBox<FixDim, 2>>,
          OptProp<OptBox<FlexDim, 2>>>("nooverlap", Catalogue::Turn::late);
}

}  // namespace postpone::reading
