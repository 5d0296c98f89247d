#include <orthosdg/diagram.h>

#include "support/reference.h"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace orthosdg::test {
namespace {

using detail::dot;
using detail::length;

Ring rectangle(double x0, double y0, double x1, double y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}
Shape solid(Ring outer, std::vector<Ring> holes = {}) {
  return {{}, {}, {{std::move(outer), std::move(holes)}}};
}
Shape line(Polyline points) { return {{}, {std::move(points)}, {}}; }
Shape spot(Point p) { return {{p}, {}, {}}; }

std::vector<Shape> shapes_of(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(sketch);
  return shapes_of_sites(sites.begin(), sites.end());
}

double distance(Point p, Point a, Point b) {
  const double t = a == b ? 0 : std::clamp(dot(p - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  return length(p - (a + (b - a) * t));
}

double distance(Point p, const std::vector<Shape>& shapes) {
  double least = HUGE_VAL;
  detail::visit_steps(shapes,
                      [&](Point a, Point b) { least = std::min(least, distance(p, a, b)); });
  return least;
}

Point on_bezier(const Curve& c, double t) {
  return c.source() * ((1 - t) * (1 - t)) + c.control() * (2 * t * (1 - t)) + c.target() * (t * t);
}

void expect_equidistant(const Diagram& diagram, const std::vector<Shape>& shapes, double size) {
  const Box box = extent(shapes).grown(size / 3);
  const double tolerance = size / 100;
  for (const Diagram::Edge& edge : diagram.edges()) {
    for (const Curve& part : diagram.curve(edge).clipped(box)) {
      const Polyline points = part.polyline(tolerance);
      double least = HUGE_VAL;
      for (int i = 0; i <= 8; ++i) {
        const Point p = on_bezier(part, i / 8.0);
        EXPECT_LE(distance(p, {line(points)}), tolerance * 1.001);
        for (const Point q : {p, points[i % points.size()]}) {
          const double nearest = distance(q, shapes);
          least = std::min(least, nearest);
          EXPECT_TRUE(box.grown(1e-9 * size).contains(q));
          for (const Index site : edge.sites) {
            ASSERT_NEAR(distance(q, diagram.sites()[site].source, diagram.sites()[site].target),
                        nearest, 1e-7 * size);
          }
        }
      }
      EXPECT_LE(part.clearance(), least + 1e-7 * size);
      EXPECT_GE(part.clearance(), least - length(part.control() - part.source()) / 4 -
                                      length(part.target() - part.control()) / 4 - 1e-7 * size);
    }
  }
  for (const Diagram::Vertex& v : diagram.vertices())
    EXPECT_NEAR(v.clearance, distance(v.point, shapes), 1e-9 * (size + v.clearance));
}

TEST(Diagram, EdgesAreEquidistantFromTheirSitesWithNoneCloser) {
  for (unsigned seed = 0; seed < 45 * effort() && !HasFailure(); ++seed) {
    const double scale = scales[seed / 3 % 3];
    const Sketch sketch = scaled(dense_sketch(seed, static_cast<Slopes>(seed % 3)), scale);
    SCOPED_TRACE(text_of(sketch));
    const std::vector<Shape> shapes = shapes_of(sketch);
    const Graph graph = build_graph(shapes);
    const Diagram diagram = make_diagram(graph, shapes);
    expect_equidistant(diagram, shapes, 10 * scale);
    EXPECT_EQ(diagram.edges().size() + diagram.sites().size() + 1, diagram_of(graph).size());
  }
}

TEST(Diagram, CellsCloseUpCounterClockwise) {
  const Diagram diagram = make_diagram(shapes_of(dense_sketch(4, Slopes::any)));
  for (Index site = 0; site < diagram.sites().size(); ++site) {
    const Range<Index> cell = diagram.cell(site);
    for (std::size_t i = 0; i < cell.size(); ++i) {
      const Diagram::Edge& edge = diagram.edges()[cell[i]];
      const Diagram::Edge& next = diagram.edges()[cell[(i + 1) % cell.size()]];
      EXPECT_EQ(edge.vertices[edge.sites[0] == site ? 1 : 0],
                next.vertices[next.sites[0] == site ? 0 : 1]);
    }
  }
  EXPECT_GT(diagram.edges().size(), 10U);
}

TEST(Diagram, KnowsEveryKindOfEdge) {
  const auto kinds = [](const std::vector<Shape>& shapes) {
    const Diagram diagram = make_diagram(shapes);
    std::array<int, 4> counts{};
    for (const Diagram::Edge& edge : diagram.edges())
      ++counts[static_cast<int>(diagram.curve(edge).kind())];
    return counts;
  };
  using Counts = std::array<int, 4>;  // segments, rays, lines, parabolas
  EXPECT_EQ(kinds({}), Counts{});
  EXPECT_EQ(kinds({spot({1, 1})}), Counts{});
  EXPECT_EQ(kinds({spot({0, 0}), spot({2, 0})}), (Counts{0, 0, 1, 0}));
  EXPECT_EQ(kinds({line({{0, 0}, {4, 0}}), spot({2, 2})}), (Counts{0, 4, 0, 1}));
  EXPECT_EQ(kinds({{rectangle(0, 0, 2, 2), {}, {}}}), (Counts{0, 4, 0, 0}));
}

TEST(Diagram, KeepsAnEdgeWhoseTwoCirclesTouchTheSameFourSites) {
  const Diagram diagram = make_diagram(
      {spot({0, 3}), spot({0, -3}), line({{-20, 5}, {20, 5}}), line({{-20, -5}, {20, -5}})});
  const auto between_points = [](const Diagram::Edge& e) { return e.shapes[0] + e.shapes[1] == 1; };
  ASSERT_EQ(std::count_if(diagram.edges().begin(), diagram.edges().end(), between_points), 1);
  const Curve curve =
      diagram.curve(*std::find_if(diagram.edges().begin(), diagram.edges().end(), between_points));
  EXPECT_EQ(length(curve.target() - curve.source()), 8);
  EXPECT_EQ(curve.clearance(), 3);
}

TEST(Diagram, SitesLeadBackThroughCutsAndMerges) {
  const std::vector<Shape> shapes = {line({{0, 0}, {6, 0}, {6, 9}}), line({{8, 0}, {4, 0}}),
                                     line({{1, -1}, {2, 2}})};
  const auto sites = sites_of<Site_2>({{0, 0, 6, 0}, {6, 0, 6, 9}, {4, 0, 8, 0}, {1, -1, 2, 2}});
  // Also from CGAL's own class, whose crossings are symbolic.
  for (const Diagram& diagram :
       {make_diagram(shapes),
        make_diagram(Repeatable_graph<Traits_2<>>(sites.begin(), sites.end()), shapes)}) {
    std::multiset<std::string> pieces;
    for (Index site = 0; site < diagram.sites().size(); ++site) {
      std::string names;
      for (const Origin& origin : diagram.origins(site))
        names += std::to_string(origin.shape) + "." + std::to_string(origin.part) + " ";
      EXPECT_NE(names, "");
      if (diagram.sites()[site].is_segment()) pieces.insert(names);
    }
    EXPECT_EQ(pieces, (std::multiset<std::string>{"0.0 ", "0.0 ", "0.0 1.0 ", "0.1 ", "1.0 ",
                                                  "2.0 ", "2.0 "}));
  }
  EXPECT_THROW(make_diagram(build_graph({shapes[0]}), shapes), std::invalid_argument);
}

TEST(Curve, AParabolaCanLeaveTheBoxAndReturn) {
  const Diagram diagram = make_diagram({line({{-9, 0}, {9, 0}}), spot({0, 2})});  // y = 1 + x²/4
  const auto is_arc = [&](const Diagram::Edge& e) {
    return diagram.curve(e).kind() == Curve_kind::parabola;
  };
  const Curve arc =
      diagram.curve(*std::find_if(diagram.edges().begin(), diagram.edges().end(), is_arc));
  EXPECT_EQ(arc.clearance(), 1);
  const std::vector<Curve> parts = arc.clipped({{-9, 2}, {9, 5}});
  ASSERT_EQ(parts.size(), 2U);
  EXPECT_EQ((std::set{parts[0].source(), parts[0].target(), parts[1].source(), parts[1].target()}),
            (std::set<Point>{{-4, 5}, {-2, 2}, {2, 2}, {4, 5}}));
  EXPECT_EQ(parts[0].clearance(), 2);
  EXPECT_THROW(arc.polyline(1e-30), std::invalid_argument);
}

double axis_length(const std::vector<Shape>& shapes, Side side = Side::inside) {
  const Diagram diagram = make_diagram(shapes);
  double sum = 0;
  for (const Index edge : medial_axis(diagram, side)) {
    const Polyline points = diagram.curve(diagram.edges()[edge]).polyline(1e-7);
    for (std::size_t i = 1; i < points.size(); ++i) sum += length(points[i] - points[i - 1]);
  }
  return sum;
}

TEST(MedialAxis, MatchesClosedForms) {
  const double root2 = std::sqrt(2.0);
  // A bend of width 2: the outer corner's diagonal meets two arcs of y = 1 + x²/4 at x = 2√2 − 2.
  const double slope = root2 - 1;
  const double bend =
      root2 * (4 - 2 * root2) + 2 * (slope * std::hypot(1, slope) + std::asinh(slope));
  Ring ell = {{0, 0}, {10, 0}, {10, 2}, {2, 2}, {2, 10}, {0, 10}};
  Ring outer = rectangle(0, 0, 10, 8);
  for (int turn = 0; turn < 2; ++turn) {
    EXPECT_NEAR(axis_length({solid(outer)}), 2 + 16 * root2, 1e-9);
    EXPECT_NEAR(axis_length({solid(ell)}), bend + 2 * (7 + 2 * root2), 1e-6);
    EXPECT_NEAR(axis_length({solid(outer, {rectangle(2, 2, 8, 6)})}), 4 * bend + 20, 1e-6);
    EXPECT_NEAR(axis_length({solid(outer, {rectangle(2, 2, 8, 6)})}, Side::outside), 2 + 8 * root2,
                1e-9);
    std::reverse(ell.begin(), ell.end());
    std::reverse(outer.begin(), outer.end());
  }
  EXPECT_NEAR(axis_length({solid({{0, 0}, {0, 0}, {5, 0}, {10, 0}, {10, 8}, {0, 8}, {0, 0}})}),
              2 + 16 * root2, 1e-9);
  EXPECT_NEAR(axis_length({solid({{0, 0}, {4, 0}, {0, 3}})}),
              root2 + std::sqrt(10.0) + std::sqrt(5.0), 1e-9);
}

TEST(MedialAxis, ClosedLinesHaveAnInsideAndOpenOnesNone) {
  Sketch box;
  add_box(box, 0, 0, 10, 8);
  EXPECT_NEAR(axis_length(shapes_of(box)), 2 + 16 * std::sqrt(2.0), 1e-9);
  box.pop_back();
  EXPECT_FALSE(make_diagram(shapes_of(box)).has_interior());
}

std::string fault_of(const std::vector<Shape>& shapes) {
  try {
    shape_cells(make_diagram(shapes), {{-9, -9}, {19, 19}}, 0.1);
  } catch (const Shape_error& error) {
    return std::to_string(std::min(error.first(), error.second())) + " " +
           std::to_string(std::max(error.first(), error.second()));
  }
  return "none";
}

TEST(ShapeCells, FaultsNameTheirShapes) {
  const Shape far = spot({15, 15});
  const Shape square = solid(rectangle(0, 0, 4, 4));
  EXPECT_EQ(fault_of({far, solid({{0, 0}, {4, 4}, {4, 0}, {0, 4}})}), "1 1");
  EXPECT_EQ(fault_of({far, solid(rectangle(0, 0, 4, 4), {rectangle(6, 6, 7, 7)})}), "1 1");
  for (const Shape& other : {solid(rectangle(2, 2, 6, 6)), solid(rectangle(1, 1, 2, 2)), square,
                             spot({1, 1}), line({{-1, 1}, {5, 1}})}) {
    EXPECT_EQ(fault_of({square, far, other}), "0 2");
  }
  EXPECT_EQ(fault_of({far, square, far}), "0 2");
  EXPECT_EQ(fault_of({square, solid(rectangle(4, 1, 6, 3)), solid(rectangle(4, 4, 6, 6)),
                      spot({0, 0}), line({{0, 4}, {4, 4}})}),
            "none");
}

TEST(Diagram, EdgesAmongOverlappingShapesNameTheShapesOfTheirSites) {
  const Diagram diagram = make_diagram({solid(rectangle(0, 0, 4, 4)), spot({1, 2})});
  for (const Diagram::Edge& edge : diagram.edges()) {
    for (int i = 0; i < 2; ++i) EXPECT_EQ(edge.shapes[i], diagram.origins(edge.sites[i])[0].shape);
  }
  EXPECT_THROW(medial_axis(diagram), Shape_error);
}

/// Rings are simple, and no two edges of the cell cross or overlap.
void expect_valid(const Multi_polygon& cell) {
  std::vector<std::pair<Point, Point>> edges;
  const auto add = [&](const Ring& ring, double orientation) {
    EXPECT_GT(signed_area(ring) * orientation, 0);
    EXPECT_EQ(std::set<Point>(ring.begin(), ring.end()).size(), ring.size());
    detail::visit_steps(ring, detail::Path_role::hole,
                        [&](Point a, Point b) { edges.emplace_back(a, b); });
  };
  for (const Polygon& polygon : cell) {
    add(polygon.outer, 1);
    for (const Ring& hole : polygon.holes) add(hole, -1);
  }
  for (const auto& [a, b] : edges) {
    for (const auto& [c, d] : edges) {
      using detail::turn;
      EXPECT_FALSE(a == d && b == c);
      EXPECT_FALSE(turn(a, b, c) * turn(a, b, d) == CGAL::NEGATIVE &&
                   turn(c, d, a) * turn(c, d, b) == CGAL::NEGATIVE);
    }
  }
}

bool covers(const Multi_polygon& polygons, Point p) {
  return std::any_of(polygons.begin(), polygons.end(), [&](const Polygon& polygon) {
    const auto encloses = [&](const Ring& ring) { return detail::encloses(ring, p); };
    return encloses(polygon.outer) &&
           std::none_of(polygon.holes.begin(), polygon.holes.end(), encloses);
  });
}

/// Squares, triangles, frames and short lines on a grid, sharing walls and corners.
std::vector<Shape> mosaic(std::mt19937& random) {
  std::vector<Shape> shapes;
  for (int i = 0; i < 16; ++i) {
    const Point low = Point{static_cast<double>(i & 3), static_cast<double>(i >> 2)} * 4;
    Ring ring = rectangle(low.x, low.y, low.x + 4, low.y + 4);
    const int kind = below(random, 10);
    if (kind == 0) ring.erase(ring.begin() + below(random, 4));
    if (kind <= 1) shapes.push_back(solid(ring));
    if (kind == 2) shapes.push_back(solid(ring, {{low, low + Point{3, 1}, low + Point{1, 3}}}));
    if (kind == 2 || kind == 3) shapes.push_back(spot(low + Point{1.5, 1.5}));
    if (kind == 4) shapes.push_back(line({low + Point{2, 2}, ring[below(random, 4)]}));
    if (kind == 5)
      shapes.insert(shapes.end(), {line({low + Point{0, 2}, low + Point{4, 1}}),
                                   line({low + Point{1, 0}, low + Point{2, 4}})});
  }
  return shapes;
}

TEST(ShapeCells, TileTheBoxAndGiveEachPlaceToTheNearestShape) {
  for (unsigned seed = 0; seed < 60 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const std::vector<Shape> shapes = mosaic(random);
    const Point low = {below(random, 20) / 2.0, below(random, 20) / 2.0};
    const Box box = seed % 2 == 0
                        ? Box{{-3, -2}, {20, 19}}
                        : Box{low, low + Point{0.5 + below(random, 9), 1.0 + below(random, 2)}};
    const std::vector<Multi_polygon> cells = shape_cells(make_diagram(shapes), box, 0.01);
    double sum = 0;
    for (const Multi_polygon& cell : cells) {
      expect_valid(cell);
      for (const Polygon& polygon : cell) sum += area(polygon);
    }
    EXPECT_NEAR(sum, box.width() * box.height(), 1e-9);
    for (int i = 0; i < 40; ++i) {
      const Point p = box.low + Point{box.width() * (below(random, 997) + 0.31) / 997,
                                      box.height() * (below(random, 991) + 0.47) / 991};
      int owners = 0;
      for (std::size_t k = 0; k < shapes.size(); ++k) {
        const bool is_owner = covers(cells[k], p);
        owners += is_owner ? 1 : 0;
        EXPECT_TRUE(is_owner || !covers(shapes[k].polygons, p));
        EXPECT_TRUE(!is_owner || distance(p, {shapes[k]}) <= distance(p, shapes) + 0.03);
      }
      EXPECT_EQ(owners, 1);
    }
  }
}

TEST(ShapeCells, ABoxWithNoBorderGoesToOneShape) {
  const std::vector<Shape> shapes = {solid(rectangle(0, 0, 4, 4)), solid(rectangle(4, 0, 8, 4)),
                                     spot({20, 2})};
  const Diagram diagram = make_diagram(shapes);
  for (const auto& [x, owner] : {std::pair{-5, 0}, {3, 0}, {4, 1}, {10, 1}, {30, 2}}) {
    const auto cells = shape_cells(diagram, {{1.0 * x, 1}, {x + 1.0, 3}}, 0.1);
    for (int shape = 0; shape < 3; ++shape)
      EXPECT_EQ(cells[shape].size(), shape == owner ? 1U : 0U) << x;
  }
  EXPECT_EQ(area(shape_cells(make_diagram({shapes[2]}), {{0, 0}, {2, 3}}, 1).at(0).at(0)), 6);
}

}  // namespace
}  // namespace orthosdg::test
