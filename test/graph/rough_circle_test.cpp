// The circles that insertion keeps, against the vertices that the exact circles construct.
#include <orthosdg/impl/mesh/mesh_builder.h>

#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

struct Circle_counts {
  int faces = 0;
  /// Their error is under a millionth of the input's size.
  int sharp = 0;
};

void check_rough_circles(const Sketch& sketch, double size, Circle_counts& counts) {
  detail::Array_graph graph(detail::input_of(shapes_of(sketch)));
  const std::vector<detail::Rough_circle> circles = graph.circles;
  // Without its circles, the mesh finds the vertices by itself.
  graph.circles.assign(circles.size(), {});
  detail::Mesh mesh = detail::mesh_of_graph(std::move(graph));
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Index number = mesh.placed_vertex(face);
    if (number == no_index || mesh.has_apex(face)) continue;
    const auto [centre, radius] = mesh.vertices[number];
    const detail::Rough_circle& rough = circles[face];
    const double off =
        length(centre - Point{rough.centre[0], rough.centre[1]}) + std::abs(radius - rough.radius);
    const double error_of_vertex = 0x1p-46 * (radius + detail::magnitude(centre) + size);
    EXPECT_FALSE(off > rough.error + error_of_vertex) << text_of(sketch);
    ++counts.faces;
    counts.sharp += rough.error < 1e-6 * size ? 1 : 0;
  }
}

TEST(RoughCircles, HoldTheTruthAndAreMostlySharp) {
  for (const Frame& frame : frames) {
    Circle_counts counts;
    for (unsigned seed = 0; seed < 12 * effort(); ++seed)
      check_rough_circles(placed(disjoint_sketch(seed, static_cast<Slopes>(seed % 3)), frame),
                          10 * frame.size(), counts);
    EXPECT_GT(counts.sharp, 0.8 * counts.faces);
  }
}

TEST(RoughCircles, HoldAmongCrossingsAndAtTheEndsOfTheirRange) {
  for (const double scale : {0x1p-540, 0x1p-55, 1.0, 0x1p55, 0x1p70}) {
    Circle_counts counts;
    for (unsigned seed = 0; seed < 6 * effort(); ++seed)
      check_rough_circles(scaled(dense_sketch(seed, static_cast<Slopes>(seed % 3)), scale),
                          10 * scale, counts);
    EXPECT_EQ(counts.sharp > 0, scale > 0x1p-100 && scale < detail::rough_range) << scale;
  }
}

TEST(PointFilters, AgreeWithTheExactStagesAtTiesAndNearTies) {
  std::mt19937 random(1);
  int ties = 0;
  for (const double scale : {0x1p-530, 0x1p-260, 0.1, 1.0, 1000003.0, 0x1p250, 0x1p510}) {
    for (unsigned round = 0; round < 1000 * effort(); ++round) {
      std::array<detail::Position<double>, 4> points;
      for (auto& p : points) p = {scale * (7 + below(random, 4)), scale * below(random, 4)};
      const auto& [a, b, c, query] = points;
      const CGAL::Sign way = detail::turn(a, b, c);
      ASSERT_EQ(detail::quick_turn(a, b, c), way);
      if (way != CGAL::POSITIVE) continue;
      const CGAL::Sign side =
          detail::decide<detail::Point_against_triangle, detail::Directions::axes, double>(a, b, c,
                                                                                           query);
      ASSERT_EQ(detail::is_in_circle(a, b, c, query), side == CGAL::NEGATIVE);
      ties += side == CGAL::ZERO ? 1 : 0;
    }
  }
  EXPECT_GT(ties, 100);
}

}  // namespace
}  // namespace orthosdg::test
