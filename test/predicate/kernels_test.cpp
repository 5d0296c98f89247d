// The traits in the other places where CGAL's own work.
#include <orthosdg/diagram.h>
#include <orthosdg/traits.h>

#include "support/reference.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel_with_sqrt.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Segment_Delaunay_graph_adaptation_policies_2.h>
#include <CGAL/Segment_Delaunay_graph_adaptation_traits_2.h>
#include <CGAL/Segment_Delaunay_graph_hierarchy_2.h>
#include <CGAL/Segment_Delaunay_graph_storage_traits_with_info_2.h>
#include <CGAL/Voronoi_diagram_2.h>
#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

/// One by one: before 5.6.1, range insertion reads freed memory with a lazy kernel.
template <class Graph>
Graph graph_of(const Sketch& sketch) {
  const auto sites = sites_of<typename Graph::Site_2>(sketch);
  return Graph(sites.begin(), sites.end());
}

template <class Traits>
class EveryKernel : public testing::Test {};

using Kernels =
    testing::Types<Incircle_traits_2<CGAL::Epick>, Traits_2<CGAL::Epeck>,
                   Incircle_traits_2<CGAL::Exact_predicates_exact_constructions_kernel_with_sqrt>>;
TYPED_TEST_SUITE(EveryKernel, Kernels, testing::internal::DefaultNameGenerator);

TYPED_TEST(EveryKernel, BuildsTheSameFaces) {
  std::vector<Sketch> sketches = stock_faults();
  for (unsigned seed = 0; seed < 12; ++seed)
    sketches.push_back(dense_sketch(seed, static_cast<Slopes>(seed % 3)));
  for (const Sketch& sketch : sketches) {
    const auto graph = graph_of<Repeatable_graph<TypeParam>>(sketch);
    const auto expected = graph_of<Repeatable_graph<Traits_2<>>>(sketch);
    EXPECT_EQ(faces_of(graph), faces_of(expected)) << text_of(sketch);
    const auto centre = graph.circumcenter(graph.finite_faces_begin());
    const auto expected_centre = expected.circumcenter(expected.finite_faces_begin());
    EXPECT_NEAR(CGAL::to_double(centre.x()), expected_centre.x(),
                1e-6 * (1 + std::abs(expected_centre.x())));
  }
}

template <class Traits>
void expect_thirds_are_exact() {
  using FT = typename Traits::FT;
  using Site = typename Traits::Site_2;
  const auto point = [](int x, const FT& y) { return typename Traits::Point_2(FT(x) / 3, y / 3); };
  const auto sign = [&](const FT& y) {
    return Traits().vertex_conflict_2_object()(
        Site::construct_site_2(point(2, 1)), Site::construct_site_2(point(1, 2)),
        Site::construct_site_2(point(-9, 0), point(9, 0)), Site::construct_site_2(point(1, y)));
  };
  detail::counters = {};
  EXPECT_EQ(sign(0), CGAL::ZERO);
  EXPECT_EQ(sign(0x1p-80), CGAL::NEGATIVE);
  EXPECT_EQ(sign(-0x1p-80), CGAL::POSITIVE);
  EXPECT_EQ(detail::counters.generic_calls, 0U);
}

TEST(ExactKernels, KeepCoordinatesThatAreNotDoubles) {
  expect_thirds_are_exact<Traits_2<CGAL::Epeck>>();
  expect_thirds_are_exact<
      Incircle_traits_2<CGAL::Exact_predicates_exact_constructions_kernel_with_sqrt>>();
}

TEST(ExactKernels, KeepNumbersThatPrintRounded) {
  using Traits = Traits_without_intersections_2<CGAL::Simple_cartesian<CGAL::MP_Float>>;
  using FT = Traits::FT;
  const auto site = [](const FT& x, const FT& y) {
    return Traits::Site_2::construct_site_2({x, y});
  };
  const auto slanted = Traits::Site_2::construct_site_2({FT(-1), FT(0.5)}, {FT(1), FT(-0.5)});
  const auto sign = [&](const FT& y) {
    return Traits().vertex_conflict_2_object()(slanted, site(2, 4), site(0, 4), site(0, y));
  };
  // The circle around (1, 2) touches the segment at the origin.
  EXPECT_EQ(sign(FT(4) - FT(0x1p-80)), CGAL::NEGATIVE);
  EXPECT_EQ(sign(FT(4) + FT(0x1p-80)), CGAL::POSITIVE);
}

TEST(WithoutIntersections, BuildsTheSameFacesAndDiagram) {
  for (unsigned seed = 0; seed < 15; ++seed) {
    const Sketch sketch =
        scaled(disjoint_sketch(seed, static_cast<Slopes>(seed % 3)), scales[seed / 3 % 3]);
    const auto graph = graph_of<Repeatable_graph<Traits_without_intersections_2<>>>(sketch);
    const auto expected = graph_of<Repeatable_graph<Traits_2<>>>(sketch);
    EXPECT_EQ(faces_of(graph), faces_of(expected));
    EXPECT_EQ(make_diagram(graph).edges().size(), make_diagram(expected).edges().size());
  }
}

TEST(Hierarchy, FindsNearestSites) {
  const Sketch sketch = routed_layer(200, 3);
  const auto hierarchy = graph_of<CGAL::Segment_Delaunay_graph_hierarchy_2<Traits_2<>>>(sketch);
  const auto plain = graph_of<Repeatable_graph<Traits_2<>>>(sketch);
  EXPECT_TRUE(hierarchy.is_valid(false, 1));
  for (int i = 0; i < 50; ++i) {
    const Point_2 p(113.37 * i + 0.1, 71.91 * i + 0.2);
    EXPECT_EQ(name_of(hierarchy.nearest_neighbor(p)->site()),
              name_of(plain.nearest_neighbor(p)->site()));
  }
}

struct Keep_info {
  int operator()(int info, bool /*is_source*/) const { return info; }
  int operator()(int info, int /*other*/, bool /*is_source*/) const { return info; }
};

TEST(StorageTraits, CarryInfo) {
  using Storage = CGAL::Segment_Delaunay_graph_storage_traits_with_info_2<Traits_2<>, int,
                                                                          Keep_info, std::bit_or<>>;
  Repeatable_graph<Traits_2<>, Storage> graph;
  const auto sites = sites_of<Site_2>({{0, 0, 4, 0}, {2, -2, 2, 2}, {4, 0, 4, 9}});
  for (int i = 0; i < 3; ++i) graph.insert(sites[i], 1 << i);
  EXPECT_EQ(graph.nearest_neighbor({5, -1})->storage_site().info(), 5);
  EXPECT_EQ(graph.nearest_neighbor({1.9, -1})->storage_site().info(), 2);
}

TEST(VoronoiDiagram2, DropsEdgesOfNoLength) {
  using Dual = Repeatable_graph<Traits_2<>>;
  using Voronoi =
      CGAL::Voronoi_diagram_2<Dual, CGAL::Segment_Delaunay_graph_adaptation_traits_2<Dual>,
                              CGAL::Segment_Delaunay_graph_degeneracy_removal_policy_2<Dual>>;
  Sketch box;
  add_box(box, 0, 0, 4, 2);
  const Voronoi voronoi(graph_of<Dual>(box));
  EXPECT_EQ(voronoi.number_of_vertices(), 6U);
  EXPECT_TRUE(voronoi.is_valid());
}

}  // namespace
}  // namespace orthosdg::test
