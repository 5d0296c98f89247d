// Inputs that once cost far more than their size. The work is counted, not timed.
#include <orthosdg/centerline.h>
#include <orthosdg/planar/snap_rounding.h>

#include "support/tiling_checks.h"

#include <map>

namespace orthosdg::test {
namespace {

std::vector<Shape> terraces(int count) {
  std::vector<Shape> houses;
  for (int i = 0; i < count; ++i) {
    for (const double y : {0, 10}) houses.push_back(solid(rectangle(6 * i, y, 6 * i + 6, y + 10)));
  }
  return houses;
}

TEST(Work, DrawsNoCircleWhereWallsMeet) {
  const auto pieces_around = [](int count) {
    int pieces = 0;
    const Diagram diagram = make_diagram(terraces(count));
    detail::Offset_tracer(diagram, detail::Offset_origin::polygons)
        .visit_loops(
            100, [&](const Offset_loop& loop, Index) { pieces += static_cast<int>(loop.size()); });
    return pieces;
  };
  EXPECT_EQ(pieces_around(30) - pieces_around(10), 80);
}

TEST(Work, RoundsNothingWhereBordersMeetTheLimit) {
  std::vector<Shape> houses = terraces(20);
  for (int i = 0; i < 20; ++i) houses.push_back(solid(rectangle(7 * i, 23, 7 * i + 5, 28)));
  const Diagram diagram = make_diagram(houses);
  detail::counters = {};
  expect_valid_cells(shape_cells(diagram, {{-20, -20}, {200, 50}}, 0.01, {2.3, {}}), std::nullopt);
  EXPECT_EQ(detail::counters.hot_squares, 0U);

  // The counter is alive: it notices two segments that do cross.
  detail::Snap_grid(1).round({{{0, 0}, {10, 7}}, {{0, 7}, {10, 1}}});
  EXPECT_GT(detail::counters.hot_squares, 0U);
}

TEST(Work, NamesEachOfManyNestedShapesOnce) {
  std::vector<Shape> squares;
  for (int i = 1; i <= 100; ++i) squares.push_back(solid(rectangle(-i, -i, i, i)));
  const Diagram diagram = make_diagram(squares, On_flaw::resolve);
  EXPECT_EQ(diagram.flaws().size(), 99U);
  EXPECT_EQ(tangled_shapes(diagram).size(), 100U);
  EXPECT_EQ(total_area(shape_cells(diagram, {{-100, -100}, {100, 100}}, 1)[49]),
            100 * 100 - 98 * 98);
}

/// For each flawed shape, the least place of its flaws.
std::map<Index, Point> first_flaws(const Diagram& diagram) {
  std::map<Index, Point> places;
  for (const Flaw& flaw : diagram.flaws()) {
    for (const Index shape : {flaw.first, flaw.second}) {
      Point& place = places.try_emplace(shape, flaw.place).first->second;
      place = std::min(place, flaw.place);
    }
  }
  return places;
}

TEST(Work, ListsFewOfManyLinesThatLieOnEachOther) {
  for (unsigned seed = 0; seed < 10 * effort(); ++seed) {
    std::mt19937 random(seed);
    std::vector<Shape> lines;
    lines.reserve(203);
    for (int i = 0; i < 200; ++i)
      lines.push_back(line({{3.0 * below(random, 300), 0}, {3.0 * below(random, 300), 0}}));
    for (int i = 0; i < 3; ++i)
      lines.push_back(line({{100.0 + 200 * i, -1}, {101.0 + 200 * i, 2}}));
    const Diagram brief =
        detail::diagram_of_mesh(detail::mesh_of(lines), lines, On_flaw::resolve,
                                {detail::Diagram_use::whole, detail::Lines::are_open});
    const Diagram full = make_diagram(lines, On_flaw::resolve);
    std::size_t origins = 0;
    for (Index site = 0; site < brief.sites().size(); ++site) origins += brief.origins(site).size();
    EXPECT_GT(origins, brief.sites().size() / 3);
    EXPECT_LT(origins, 10 * brief.sites().size());
    const Box box = {{-9, -9}, {909, 9}};
    const auto expected = shape_cells(full, box, 0.1);
    const auto cells = shape_cells(brief, box, 0.1);
    for (std::size_t i = 0; i < cells.size(); ++i)
      EXPECT_EQ(total_area(cells[i]), total_area(expected[i]));
    EXPECT_EQ(first_flaws(brief), first_flaws(full));
  }
}

TEST(Work, SimplifiesAZigzagInFewPasses) {
  Axis_path zigzag;
  for (int i = 0; i < 10000; ++i) detail::append(zigzag, {10.0 * i, 10.0 * (i % 2)}, 2);
  detail::counters = {};
  EXPECT_EQ(detail::simplified(zigzag, 1).points, zigzag.points);
  EXPECT_GE(detail::counters.chord_tests, zigzag.points.size());
  EXPECT_LT(detail::counters.chord_tests, 100U * zigzag.points.size());
}

}  // namespace
}  // namespace orthosdg::test
