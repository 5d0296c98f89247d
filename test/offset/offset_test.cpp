#include <orthosdg/offset.h>

#include "support/tiling_checks.h"

#include <random>

namespace orthosdg::test {
namespace {

double area_of(const std::vector<Offset_region>& regions) {
  double sum = 0;
  for (const Offset_region& region : regions) sum += area(region);
  return sum;
}

template <class Visitor>
void visit_pieces(const std::vector<Offset_region>& regions, const Visitor& visit) {
  for (const Offset_region& region : regions) {
    for (const Offset_piece& piece : region.outer) visit(piece);
    for (const Offset_loop& hole : region.holes) std::for_each(hole.begin(), hole.end(), visit);
  }
}

int arcs_of(const std::vector<Offset_region>& regions) {
  int arcs = 0;
  visit_pieces(regions, [&](const Offset_piece& piece) { arcs += int{piece.is_arc()}; });
  return arcs;
}

TEST(Offset, MatchesClosedForms) {
  const Offsetter plate({solid(rectangle(0, 0, 10, 8))});
  EXPECT_NEAR(area_of(plate.regions(1)), 80 + 36 + half_turn, 1e-12);
  EXPECT_EQ(area_of(plate.regions(0)), 80);
  EXPECT_EQ(area_of(plate.regions(-1)), 48);
  EXPECT_EQ(plate.depth(), 4);
  EXPECT_NEAR(area_of(Offsetter({spot({3, 4})}).regions(2)), 4 * half_turn, 1e-12);
  EXPECT_NEAR(area_of(Offsetter({line({{0, 0}, {3, 4}})}).regions(2)), 20 + 4 * half_turn, 1e-12);
  EXPECT_NEAR(area_of(Offsetter({spot({0, 0}), spot({2, 0})}).regions(2)),
              16 * half_turn / 3 + 2 * std::sqrt(3.0), 1e-12);
}

TEST(Offset, PointsAndOpenLinesOnlyGrow) {
  for (const Shape& shape : {spot({1, 1}), line({{0, 0}, {5, 0}, {5, 5}}), Shape()}) {
    const Offsetter offsetter({shape});
    EXPECT_TRUE(offsetter.regions(0).empty());
    EXPECT_TRUE(offsetter.polygons(-1, 0.01).empty());
    EXPECT_EQ(offsetter.depth(), 0);
  }
  EXPECT_TRUE(Offsetter({}).regions(1).empty());
}

TEST(Offset, ClosedLinesEnclose) {
  const Offsetter outline({line({{0, 0}, {10, 0}, {10, 8}}), line({{0, 0}, {0, 8}, {10, 8}})});
  EXPECT_NEAR(area_of(outline.regions(1)), 80 + 36 + half_turn, 1e-12);
  EXPECT_EQ(area_of(outline.regions(-1)), 48);
}

TEST(Offset, PassesThatMeetLeaveNothingBetweenThem) {
  const Offsetter pocket({solid(rectangle(0, 0, 80, 50), {rectangle(20, 10, 35, 30)})});
  const std::vector<Offset_region> pass = pocket.regions(-5);
  ASSERT_EQ(pass.size(), 1U);
  EXPECT_TRUE(pass[0].holes.empty());
  EXPECT_NEAR(area_of(pass), 2150 - 25 * half_turn, 1e-10);
  EXPECT_EQ(arcs_of(pass), 4);
  expect_valid_cells({pocket.polygons(-5, 0.01)}, std::nullopt);
  EXPECT_EQ(pocket.regions(-std::nextafter(5.0, 0.0)).at(0).holes.size(), 1U);

  const Offsetter slanted({solid({{0, 0}, {80, 60}, {74, 68}, {-6, 8}})});
  EXPECT_TRUE(slanted.regions(-5).empty());
  const Offsetter walls({solid(rectangle(0, 0, 4, 9)), solid(rectangle(10, 0, 14, 9))});
  EXPECT_EQ(walls.polygons(3, 0.01).size(), 1U);
  EXPECT_EQ(walls.polygons(3 - 0x1p-50, 0.01).size(), 2U);
}

TEST(Offset, SharedWallsAndCoveredSitesVanish) {
  const Offsetter row({solid(rectangle(0, 0, 5, 8)), solid(rectangle(5, 0, 10, 8)),
                       solid(rectangle(3, 3, 7, 5)), spot({2, 2}), line({{8, 6}, {8, 20}})});
  const std::vector<Offset_region> inner = row.regions(-1);
  ASSERT_EQ(inner.size(), 1U);
  EXPECT_EQ(area_of(inner), 48);
  visit_pieces(inner, [](const Offset_piece& piece) {
    EXPECT_EQ(piece.shape, piece.from.x + piece.to.x < 10 ? 0U : 1U);
  });
}

TEST(Offset, AnArcAtASharedCornerIsHalved) {
  const Offsetter roof({solid({{0, 0}, {0, 5}, {-5, 0}}), solid({{0, 0}, {5, 0}, {0, 5}})});
  int halves = 0;
  visit_pieces(roof.regions(1), [&](const Offset_piece& piece) {
    EXPECT_EQ(piece.shape, piece.from.x + piece.to.x < 0 ? 0U : 1U);
    halves += int{piece.is_arc() && piece.site[0] == Point{0, 5}};
  });
  EXPECT_EQ(halves, 2);
}

TEST(Offset, NestsIslandsInHoles) {
  const Offsetter rings({solid(rectangle(0, 0, 40, 40), {rectangle(5, 5, 35, 35)}),
                         solid(rectangle(10, 10, 30, 30), {rectangle(15, 15, 25, 25)})});
  for (const double distance : {-1.0, 0.0, 1.0}) {
    const std::vector<Offset_region> regions = rings.regions(distance);
    ASSERT_EQ(regions.size(), 2U);
    for (const Offset_region& region : regions) {
      ASSERT_EQ(region.holes.size(), 1U);
      EXPECT_LT(signed_area(region.holes[0]), 0);
      EXPECT_LT(signed_area(region.outer), -9 * signed_area(region.holes[0]));
    }
  }
}

TEST(Offset, RefusesWhatItCannotDraw) {
  const Offsetter point({spot({0, 0})});
  EXPECT_THROW(point.regions(NAN), std::invalid_argument);
  EXPECT_THROW(point.regions(1e200), std::invalid_argument);
  EXPECT_THROW(point.polygons(1, 0), std::invalid_argument);
  EXPECT_THROW(point.polygons(1, 1e-30), std::invalid_argument);
}

/// Rectangles and triangles on a small grid, which touch, overlap and tie.
std::vector<Shape> crowded_shapes(std::mt19937& random) {
  const auto corner = [&] {
    return Point{static_cast<double>(random() % 24), static_cast<double>(random() % 24)};
  };
  std::vector<Shape> shapes;
  for (auto count = 1 + random() % 6; count > 0; --count) {
    const Point a = corner();
    const Point b = corner();
    const auto kind = random() % 6;
    shapes.push_back(kind < 3    ? solid(rectangle(a.x, a.y, b.x, b.y))
                     : kind == 3 ? solid({a, b, corner()})
                     : kind == 4 ? line({a, b})
                                 : spot(a));
  }
  return shapes;
}

/// Whether all of a disc is covered, as far as samples on some circles show.
bool covers_disc(const std::vector<Shape>& shapes, Point centre, double radius) {
  for (int i = 0; i < 512; ++i) {
    const Point p = centre + Point{std::cos(i), std::sin(i)} * (radius * (i % 4 + 1) / 4);
    if (std::none_of(shapes.begin(), shapes.end(),
                     [&](const Shape& shape) { return covers(shape.polygons, p); }))
      return false;
  }
  return true;
}

void check_offset(std::vector<Shape> shapes, double reach, std::mt19937& random) {
  constexpr double tolerance = 0.01;
  const Offsetter offsetter(shapes);
  for (Shape& shape : shapes) {
    if (!shape.polygons.empty() && area(shape.polygons[0]) == 0) shape = {};
  }
  const std::vector<Offset_region> regions = offsetter.regions(reach);
  double perimeter = 0;
  visit_pieces(regions, [&](const Offset_piece& piece) {
    perimeter += piece.is_arc() ? std::abs(reach * piece.sweep) : length(piece.to - piece.from);
    for (const Point end : {piece.from, piece.to}) {
      EXPECT_NEAR(distance(end, piece.site[0], piece.site[1]), std::abs(reach), 1e-9);
      if (reach > 0) {
        EXPECT_NEAR(distance(end, shapes), reach, 1e-9);
      }
    }
    EXPECT_LT(distance((piece.site[0] + piece.site[1]) * 0.5, {shapes.at(piece.shape)}), 1e-9);
  });
  for (const Chords chords : {Chords::inscribed, Chords::conservative}) {
    const Multi_polygon polygons = offsetter.polygons(reach, tolerance, chords);
    expect_valid_cells({polygons}, std::nullopt);
    const double gain = total_area(polygons) - area_of(regions);
    const double sense = (reach > 0) == (chords == Chords::conservative) ? 1 : -1;
    EXPECT_GE(sense * gain, -1e-9);
    EXPECT_LE(sense * gain, perimeter * tolerance + 1e-9);
    const auto coordinate = [&] { return below(random, 32000) / 1000.0 - 4.0001; };
    for (int i = 0; i < 30; ++i) {
      const Point p = {coordinate(), coordinate() + 0.00003};
      const bool is_inside = covers_disc(shapes, p, 0);
      const double signed_distance = is_inside ? -distance(p, shapes) : distance(p, shapes);
      if (signed_distance < reach - tolerance) {
        EXPECT_TRUE(covers(polygons, p));
      } else if (covers(polygons, p)) {
        EXPECT_TRUE(reach > 0 ? signed_distance < reach + tolerance
                              : covers_disc(shapes, p, std::max(0.0, -reach - tolerance)));
      }
    }
  }
}

TEST(Offset, AgreesWithBruteForceAtTies) {
  for (unsigned seed = 0; seed < 100 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const std::vector<Shape> shapes = crowded_shapes(random);
    const std::vector<Diagram::Vertex> vertices = Offsetter(shapes).diagram().vertices();
    const double half = static_cast<double>(random() % 10) / 2;
    const double tie = vertices.empty() ? 1 : vertices[random() % vertices.size()].clearance;
    for (const double reach : {half, -half, std::min(tie, 30.0), -tie})
      check_offset(shapes, reach, random);
  }
}

}  // namespace
}  // namespace orthosdg::test
