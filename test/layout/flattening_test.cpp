#include "support/gds_stream.h"
#include "support/reading.h"

#include <set>

namespace orthosdg::test {
namespace {

// The expected figures are those of KLayout 0.28's merged regions.
TEST(Gds, ManhattanShowcaseAgreesExactlyWithKlayout) {
  const Totals totals = totals_of(gds_showcase(), "TOP", {{1, 0}});
  EXPECT_EQ(totals.shapes, 133U);
  EXPECT_EQ(totals.area, 23193355);
  EXPECT_EQ(totals.perimeter, 321102);
}

TEST(Gds, ObliqueShowcaseAgreesWithKlayoutWithinGridRounding) {
  const auto expect_near = [](const Totals& totals, std::size_t shapes, double area,
                              double perimeter) {
    EXPECT_EQ(totals.shapes, shapes);
    EXPECT_NEAR(totals.area, area, perimeter / 10);
    EXPECT_NEAR(totals.perimeter, perimeter, static_cast<double>(totals.segments) / 4);
  };
  expect_near(totals_of(gds_showcase(), "TOP", {{2, 0}}), 67, 25000006, 284706);
  expect_near(totals_of(gds_showcase(), "TURNED", {{1, 0}}), 35, 4078728, 69860);
  expect_near(totals_of(gds_showcase(), "TURNED", {{2, 0}}), 20, 4448062, 64017);
}

TEST(Gds, ASliverOfAHoleFindsItsPolygonAnywhere) {
  for (const std::int64_t o : {0, 1100000000, -2000000000}) {
    const std::int64_t right = o + 10000000;
    Gds_stream chip;
    chip.cell("A")
        .boundary({o, o, right, o + 3387414, right, o + 3387415})
        .boundary({o, o, right, o - 5000, right, o})
        .rectangle(right, o - 5000, right + 5000, o + 3387415);
    const std::vector<Shape> shapes = read(named("a.gds"), chip.bytes()).shapes.all();
    ASSERT_EQ(shapes.size(), 1U);
    ASSERT_EQ(shapes[0].polygons.size(), 1U);
    EXPECT_EQ(shapes[0].polygons[0].holes.size(), 1U);
    EXPECT_EQ(area(shapes[0].polygons[0]), 5e6 + 25e9 + 5000.0 * 3392415);
  }
}

TEST(Gds, AHoleGoesToTheInnermostRingAroundIt) {
  Gds_stream chip;
  chip.cell("A");
  for (const std::int64_t r : {10, 30, 50})
    chip.rectangle(-r, -r, r, 2 - r)
        .rectangle(-r, r - 2, r, r)
        .rectangle(-r, -r, 2 - r, r)
        .rectangle(r - 2, -r, r, r);
  std::multiset<double> areas;
  for (const Shape& shape : read(named("a.gds"), chip.bytes()).shapes.all())
    areas.insert(area(shape.polygons.at(0)));
  EXPECT_EQ(areas, (std::multiset<double>{144, 464, 784}));
}

TEST(Gds, AbutmentsAndKeyholesLeaveNoEdges) {
  Gds_stream row;
  row.cell("BIT").rectangle(0, 0, 10, 10).cell("ROW").array("BIT", 5, 1, {0, 0, 50, 0, 0, 10});
  EXPECT_EQ(totals_of(row.bytes()).segments, 4U);
  Gds_stream frame;
  frame.cell("A").boundary({0, 0, 9, 0, 9, 9, 0, 9, 0, 3, 3, 3, 3, 6, 6, 6, 6, 3, 0, 3});
  EXPECT_EQ(totals_of(frame.bytes()).segments, 8U);
  EXPECT_EQ(totals_of(frame.bytes()).area, 72);
}

TEST(Gds, AFinelySampledCurveHasNoSlivers) {
  Gds_stream::Numbers arc;
  for (int i = 0; i <= 1000; ++i)
    arc.insert(arc.end(), {std::llround(1e4 * std::cos(M_PI * i / 2000)),
                           std::llround(1e4 * std::sin(M_PI * i / 2000))});
  const std::string bytes = Gds_stream().cell("A").path(0, 500, arc).bytes();
  EXPECT_TRUE(read(named("a.gds"), bytes).shapes[0].polygons.at(0).holes.empty());
  EXPECT_EQ(totals_of(bytes).shapes, 1U);
  EXPECT_NEAR(totals_of(bytes).perimeter, 32420, 1);
}

TEST(Gds, ACornerOnAnEdgeJoinsTwoShapes) {
  Gds_stream gds;
  gds.cell("A").rectangle(0, 0, 100, 100).boundary({50, 100, 100, 150, 0, 150});
  EXPECT_EQ(totals_of(gds.bytes()).shapes, 1U);
}

std::vector<std::vector<Ring>> merged_rings(const std::string& bytes, std::uint64_t tile_segments) {
  io::Source_options options = named("a.gds");
  options.limits.merge_tile_segments = tile_segments;
  std::vector<std::vector<Ring>> shapes;
  for (const Shape& shape : read(options, bytes).shapes.all()) {
    shapes.emplace_back();
    detail::visit_paths(shape, [&](Range<Point> ring, detail::Path_role /*role*/) {
      shapes.back().emplace_back(ring.begin(), ring.end());
    });
  }
  return shapes;
}

/// Rectangles on a small grid abut, touch at corners and enclose each other in every way.
TEST(Gds, MergesTileByTileAsInOnePieceAndAsCountingSquaresDoes) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const auto up_to = [&](unsigned limit) { return static_cast<std::int64_t>(random() % limit); };
    Gds_stream gds;
    gds.cell("A");
    std::set<std::pair<std::int64_t, std::int64_t>> squares;
    for (unsigned i = 0; i < 20 + 3 * seed; ++i) {
      const std::int64_t x = up_to(24);
      const std::int64_t y = up_to(24);
      const std::int64_t width = 1 + up_to(i % 7 == 0 ? 15 : 2);
      const std::int64_t height = 1 + up_to(i % 7 == 1 ? 15 : 2);
      gds.rectangle(100 * x, 100 * y, 100 * (x + width), 100 * (y + height));
      for (std::int64_t k = 0; k < width * height; ++k)
        squares.emplace(x + k % width, y + k / width);
    }
    EXPECT_EQ(totals_of(gds.bytes()).area, 1e4 * static_cast<double>(squares.size())) << seed;
    EXPECT_EQ(merged_rings(gds.bytes(), 12), merged_rings(gds.bytes(), 1 << 20)) << seed;
    for (int i = 0; i < 4; ++i)
      gds.path(0, 40, {up_to(2400), up_to(2400), up_to(2400), up_to(2400)});
    if (seed % 4 != 0) continue;
    EXPECT_EQ(merged_rings(gds.bytes(), 40), merged_rings(gds.bytes(), 1 << 20)) << seed;
  }
}

TEST(Gds, UsesAllThirtyTwoBits) {
  const std::int64_t most = 0x7fffffff;
  EXPECT_EQ(totals_of(Gds_stream().cell("A").rectangle(-most - 1, -most - 1, most, most).bytes())
                .perimeter,
            4 * (0x1p32 - 1));
  const Totals triangle =
      totals_of(Gds_stream().cell("A").boundary({-most, -most, most, -most, 0, most}).bytes());
  EXPECT_EQ(triangle.segments, 3U);
  EXPECT_DOUBLE_EQ(triangle.area, 2.0 * most * most);
}

TEST(Gds, MergesNeedlesThatRoundingBends) {
  Gds_stream gds;
  gds.cell("A").boundary({0, 0, 1023410176, 200, 300, 200, 300, 0, -1778384896, 0});
  gds.boundary({400, 0, 65537, 16027648, 500, 500, 500, 100, 800, 100, 800, 0});
  gds.boundary({1000, 0,   1600, 0,         1600, 600, 1000, 600, 1000, 200, 12208, 200,
                1200, 511, -1,   -16528496, 1400, 100, 1200, 100, 1200, 200, 1000,  200});
  // The union's area in rational arithmetic. Rounding may shift the four steep edges by half a
  // step.
  const double steep_length = 2 * (16027648.0 + 16528496);
  EXPECT_NEAR(totals_of(gds.bytes()).area, 104780976832.1, steep_length / 2);
}

}  // namespace
}  // namespace orthosdg::test
