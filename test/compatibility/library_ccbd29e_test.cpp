// A program written against release ccbd29e. It builds and passes there too: do not adapt it.
#include <orthosdg/diagram.h>
#include <orthosdg/diagram/curve.h>
#include <orthosdg/diagram/geometry.h>
#include <orthosdg/diagram/mesh.h>
#include <orthosdg/diagram/origin.h>
#include <orthosdg/diagram/shape_cells.h>
#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/graph.h>
#include <orthosdg/traits.h>

#include <gtest/gtest.h>

#include <fstream>

namespace release_ccbd29e {

using namespace orthosdg;

// A user's own names, which argument-dependent lookup must not make ambiguous.
double length(Point p) { return std::hypot(p.x, p.y); }
double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }

template <class Traits, class Storage, class Structure, class Tag>
std::size_t listed_in(const CGAL::Segment_Delaunay_graph_2<Traits, Storage, Structure, Tag>& base) {
  return static_cast<std::size_t>(std::distance(base.input_sites_begin(), base.input_sites_end()));
}

TEST(Release, TraitsAreStillThere) {
  using Site = Traits_2<>::Site_2;
  const auto at = [](double x, double y) { return Site::construct_site_2({x, y}); };
  EXPECT_EQ(Traits_2<>().vertex_conflict_2_object()(at(0, 0), at(2, 0), at(2, 2), at(0, 2)),
            CGAL::ZERO);
  static_assert(Incircle_traits_2<CGAL::Simple_cartesian<double>>::Intersections_tag::value);
  static_assert(!Traits_without_intersections_2<>::Intersections_tag::value);
}

TEST(Release, GraphCallsStillWork) {
  using P = Graph::Point_2;
  const std::vector<Graph::Site_2> sites = {Graph::Site_2::construct_site_2({0, 0}, {4, 0}),
                                            Graph::Site_2::construct_site_2({2, 3})};
  double done = 0;
  Graph graph = build_graph(sites.begin(), sites.end(), [&](double share) { done = share; });
  EXPECT_EQ(done, 1);
  EXPECT_EQ(listed_in(graph), 2U);
  const Graph::Vertex_handle a = graph.insert(P(9, 9));
  const Graph::Vertex_handle b = graph.insert(P(9, 5), a);
  EXPECT_TRUE(graph.remove(graph.insert(a, b)));
  EXPECT_TRUE(graph.insert(P(7, 0), P(8, 1), b)->is_segment());
  EXPECT_EQ(graph.insert(sites[1], a), graph.nearest_neighbor({2, 4}));
  EXPECT_EQ(graph.insert(sites.begin(), sites.end(), CGAL::Tag_true()), 0U);
  const std::vector<std::pair<int, int>> ends = {{0, 1}};
  EXPECT_EQ(graph.insert_segments(std::vector<P>{{0, 9}, {1, 9}}, ends.begin(), ends.end()), 3U);
  const Graph::Point_handle first = graph.point_container().begin();
  const P* const address = &*first;
  EXPECT_EQ(address->x(), first->x());
  const Graph moved = std::move(graph);
  EXPECT_TRUE(moved.is_valid());
  EXPECT_TRUE(std::isfinite(moved.primal(Graph::Face_handle(moved.finite_faces_begin())).x()));
  EXPECT_EQ(Graph(sites.begin(), sites.end(), Graph::Geom_traits()).number_of_vertices(), 4U);
  EXPECT_EQ(make_diagram(build_graph(sites.begin(), sites.end()),
                         shapes_of_sites(sites.begin(), sites.end()))
                .number_of_shapes(),
            2U);
}

TEST(Release, DiagramCallsStillWork) {
  const Polygon square = {Ring{{0, 0}, {4, 0}, {4, 4}, {0, 4}}, {}};
  std::vector<Shape> shapes = {{{}, {}, {square}}, {{Point{8, 2}}, {Polyline{{9, 0}, {9, 4}}}, {}}};
  const Diagram diagram = make_diagram(shapes);
  EXPECT_EQ(make_diagram(build_graph(shapes)).edges().size(), diagram.edges().size());
  EXPECT_EQ(signed_area(square.outer), area(square));
  diagram.require_clear_inside();
  diagram.require_cells();
  EXPECT_TRUE(diagram.has_interior());
  const std::vector<Index> axis = medial_axis(diagram, Side::inside);
  ASSERT_EQ(axis.size(), 4U);
  const Diagram::Edge& edge = diagram.edges()[axis[0]];
  const auto& [sites, vertices, owners, is_interior, is_primary] = edge;
  EXPECT_TRUE(is_interior && is_primary && owners[0] == 0 && vertices[0] != no_index);
  const Diagram_site& site = diagram.sites()[sites[0]];
  const Diagram_vertex& vertex = diagram.vertices()[vertices[0]];
  EXPECT_TRUE(site.is_segment() && site.ends_at(site.ends[0]) && vertex.clearance <= 2);
  const Range<Origin> origins = diagram.origins(sites[0]);
  const auto [shape, part, kind] = origins[0];
  EXPECT_TRUE(shape == 0 && part < 4 && kind == Origin::Kind::wall_with_inside_left);
  EXPECT_FALSE(diagram.cell(sites[0]).empty());
  const Box box = extent(shapes).grown(1);
  const Curve curve = diagram.curve(edge).clipped(box).at(0);
  EXPECT_TRUE(curve.kind() == Curve_kind::segment && curve.has_source() && curve.has_target());
  EXPECT_DOUBLE_EQ(dot(curve.direction(), curve.target() - curve.source()), length({2, 2}));
  EXPECT_EQ(curve.polyline(1).size(), curve.polyline_segments(1) + 1);
  EXPECT_TRUE(box.contains(curve.control()) && curve.clearance() < 1e-9);
  const std::vector<Multi_polygon> cells = shape_cells(diagram, box, 0.01);
  double sum = 0;
  visit_shape_cells(diagram, box, 0.01, [&](Index i, const Multi_polygon& cell) {
    EXPECT_EQ(cell.size(), cells[i].size());
    sum += area(cell.at(0));
  });
  EXPECT_NEAR(sum, box.width() * box.height(), 1e-9);
  shapes.push_back({{Point{1, 1}}, {}, {}});
  try {
    shape_cells(make_diagram(shapes), box, 0.01);
    ADD_FAILURE();
  } catch (const Shape_error& error) {
    EXPECT_EQ(error.first() + error.second(), 2U);
    EXPECT_EQ(error.place(), (Point{1, 1}));
  }
}

/// graph_version_1.txt is this graph as the release wrote it, with 17 digits. It has crossings that
/// doubles hold and that they do not, and its list still names a segment that was removed.
Graph stored_graph() {
  using P = Graph::Point_2;
  Graph graph;
  graph.insert(P(0, 0), P(4, 2));
  graph.insert(P(1, 3), P(3, -1));
  graph.insert(P(0.1, -2), P(0.7, 3));
  graph.insert(P(5, 0), P(9, 0));
  graph.remove(graph.insert(P(5, 0), P(7, 0)));
  graph.remove(graph.insert(P(8, 8)));
  graph.insert(P(6, 4));
  return graph;
}

TEST(Release, AStoredGraphOpensWhole) {
  std::ifstream file(ORTHOSDG_SAMPLES "/../../test/compatibility/graph_version_1.txt");
  Graph graph;
  ASSERT_TRUE(file >> graph);
  EXPECT_EQ(graph.number_of_vertices(), 20U);
  graph.insert(Graph::Point_2(2, 1), Graph::Point_2(6, 4));
  Graph expected = stored_graph();
  expected.insert(Graph::Point_2(2, 1), Graph::Point_2(6, 4));
  EXPECT_TRUE(graph.is_valid());
  EXPECT_EQ(make_diagram(graph).edges().size(), make_diagram(expected).edges().size());
}

}  // namespace release_ccbd29e
