#include "support/shapes.h"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace orthosdg::test {
namespace {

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

/// Each edge as the ends of its sites, its vertices and its shapes, to the last bit.
std::multiset<std::vector<double>> edges_by_value(const Diagram& diagram, bool wants_only_borders) {
  std::multiset<std::vector<double>> edges;
  for (const Diagram::Edge& edge : diagram.edges()) {
    if (wants_only_borders && edge.shapes[0] == edge.shapes[1]) continue;
    std::vector<double> values;
    for (std::size_t i = 0; i < 2; ++i) {
      const Diagram::Site& site = diagram.sites()[edge.sites[i]];
      const auto [low, high] = std::minmax(site.source, site.target);
      const Point end = edge.vertices[i] == no_index ? Point{HUGE_VAL, 0}
                                                     : diagram.vertices()[edge.vertices[i]].point;
      values.insert(values.end(),
                    {low.x, low.y, high.x, high.y, end.x, end.y, 1.0 * edge.shapes[i]});
    }
    // An edge whose ends round to one point may run either way.
    const auto middle = values.begin() + 7;
    if (std::equal(middle - 3, middle - 1, values.end() - 3) &&
        std::lexicographical_compare(middle, values.end(), values.begin(), middle))
      std::rotate(values.begin(), middle, values.end());
    edges.insert(values);
  }
  return edges;
}

TEST(Diagram, IsTheSameFromArraysAsFromAGraphAndWithItsBordersAlone) {
  for (unsigned seed = 0; seed < 72 * effort() && !HasFailure(); ++seed) {
    const Sketch sketch =
        placed(dense_sketch(seed, static_cast<Slopes>(seed % 3)), frames[seed / 3 % frames.size()]);
    SCOPED_TRACE(text_of(sketch));
    const std::vector<Shape> shapes = shapes_of(sketch);
    const Diagram whole = make_diagram(shapes);
    EXPECT_EQ(edges_by_value(whole, false),
              edges_by_value(make_diagram(build_graph(shapes), shapes), false));
    const Diagram borders = detail::diagram_of_mesh(
        detail::mesh_of(shapes), shapes, On_flaw::refuse, {detail::Diagram_use::borders});
    EXPECT_EQ(edges_by_value(borders, true), edges_by_value(whole, true));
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

TEST(Diagram, EdgesAmongOverlappingShapesNameTheShapesOfTheirSites) {
  const Diagram diagram = make_diagram({solid(rectangle(0, 0, 4, 4)), spot({1, 2})});
  for (const Diagram::Edge& edge : diagram.edges()) {
    for (int i = 0; i < 2; ++i) EXPECT_EQ(edge.shapes[i], diagram.origins(edge.sites[i])[0].shape);
  }
  EXPECT_THROW(medial_axis(diagram), Shape_error);
}

}  // namespace
}  // namespace orthosdg::test
