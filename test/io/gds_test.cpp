#include "io/reading.h"
#include "support/gds_stream.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

using testing::HasSubstr;

struct Totals {
  std::size_t shapes = 0;
  std::size_t segments = 0;
  double area = 0;
  double perimeter = 0;
};

Totals totals_of(const std::string& bytes, const std::optional<std::string>& cell = {},
                 std::optional<io::Gds_layer> layer = {}) {
  const io::Layout layout = read({"a.gds", cell, layer, {}}, bytes);
  Totals totals{layout.shapes.size()};
  for (const Shape& shape : layout.shapes) {
    for (const Polygon& polygon : shape.polygons) totals.area += area(polygon);
  }
  detail::visit_steps(layout.shapes, [&](Point a, Point b) {
    ++totals.segments;
    totals.perimeter += detail::length(b - a);
  });
  return totals;
}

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

TEST(Gds, AbutmentsAndKeyholesLeaveNoEdges) {
  Gds_stream row;
  row.cell("BIT").rectangle(0, 0, 10, 10).cell("ROW").array("BIT", 5, 1, {0, 0, 50, 0, 0, 10});
  EXPECT_EQ(totals_of(row.bytes()).segments, 4U);
  Gds_stream frame;
  frame.cell("A").boundary({0, 0, 9, 0, 9, 9, 0, 9, 0, 3, 3, 3, 3, 6, 6, 6, 6, 3, 0, 3});
  EXPECT_EQ(totals_of(frame.bytes()).segments, 8U);
  EXPECT_EQ(totals_of(frame.bytes()).area, 72);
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

TEST(Gds, AmbiguityListsTheChoices) {
  EXPECT_THAT(error_of(named("a.gds"), gds_showcase()), HasSubstr("--cell: TOP, TURNED"));
  EXPECT_THAT(error_of({"a.gds", "TOP", {}, {}}, gds_showcase()), HasSubstr("--layer: 1/0, 2/0"));
  EXPECT_THAT(error_of({"a.gds", "TOP", {{9, 9}}, {}}, gds_showcase()),
              HasSubstr("nothing on layer 9/9; choose one with --layer: 1/0, 2/0"));
  EXPECT_THAT(error_of({"a.gds", "top", {}, {}}, gds_showcase()),
              HasSubstr("no cell 'top'; the top cells are: TOP, TURNED"));
}

TEST(Gds, FaultsNameTheirPlaceAndCause) {
  const auto error = [](const Gds_stream& gds) { return error_of(named("a.gds"), gds.bytes()); };
  const auto start = [] { return Gds_stream().cell("A").rectangle(0, 0, 1000, 1000); };
  EXPECT_THAT(error(start().reference("B", {0, 0})),
              HasSubstr("a.gds: byte 160: cell 'A' refers to the missing cell 'B'"));
  EXPECT_THAT(error(start().reference("B", {0, 0}).cell("B").reference("A", {0, 0})),
              HasSubstr("cycle: 'A' -> 'B' -> 'A'"));
  EXPECT_THAT(error(start().cell("B").reference("A", {0x7fffffff, 0})),
              HasSubstr("byte 96: coordinate overflow"));
  EXPECT_THAT(error(start().cell("B").reference("A", {0, 0}, {0, 1e60, false})),
              HasSubstr("coordinate overflow"));
  EXPECT_THAT(error(start().cell("B").array("A", 0, 1, {0, 0, 0, 0, 0, 0})),
              HasSubstr("no columns"));
  EXPECT_THAT(error(start().path(3, 10, {0, 0, 5, 0})), HasSubstr("unknown PATHTYPE 3"));
  EXPECT_THAT(error(start().cell("A")), HasSubstr("defined twice"));
  EXPECT_THAT(error_of(named("a.gds"), "p 1 2"), HasSubstr("not a GDSII stream"));
  const std::string whole = start().bytes();
  for (std::size_t size = 4; size < whole.size(); ++size)
    EXPECT_THAT(error_of(named("a.gds"), whole.substr(0, size)), HasSubstr("truncated"));
}

std::string chain(int levels, int copies) {
  Gds_stream gds;
  gds.cell("0").rectangle(0, 0, 1, 1);
  for (int i = 1; i < levels; ++i)
    gds.cell(std::to_string(i)).array(std::to_string(i - 1), copies, 1, {0, 0, 0, 0, 0, 0});
  return gds.bytes();
}

TEST(Gds, LimitsApplyBeforeExpanding) {
  EXPECT_EQ(totals_of(chain(256, 1)).area, 1);
  EXPECT_THAT(error_of(named("a.gds"), chain(257, 1)),
              HasSubstr("nest deeper than the limit of 256"));
  EXPECT_THAT(error_of({"a.gds", "9999", {}, {}}, chain(10000, 1)),
              HasSubstr("nest deeper than the limit of 256"));
  EXPECT_THAT(error_of(named("a.gds"), chain(200, 30000)),
              HasSubstr("raise it with --max-segments"));
  EXPECT_THAT(error_of({"a.gds", {}, {}, {1000, 399}}, chain(3, 10)),
              HasSubstr("flattens to 400 segments, over the limit of 399"));
  EXPECT_EQ(error_of({"a.gds", {}, {}, {1000, 400}}, chain(3, 10)), "no error");
}

TEST(Gds, SurvivesDamage) {
  expect_damage_is_survived({"a.gds", "PAIR", {{2, 0}}, {100000, 10000}}, gds_showcase());
}

}  // namespace
}  // namespace orthosdg::test
