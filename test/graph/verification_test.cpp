// The check of a graph in arrays must pass each that is built, and fail one that is damaged.
#include "core/graph_check_bodies.h"

#include <orthosdg/impl/mesh/mesh_builder.h>

#include "support/graphs.h"
#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

bool passes(const detail::Array_graph& graph) {
  return is_valid_by_generic_predicates(graph.store, [](double /*share*/) {});
}

detail::Array_graph graph_of_points() {
  return detail::Array_graph(detail::input_of(std::vector{
      spot({0, 0}), spot({10, 1}), spot({9, 11}), spot({-1, 8}), spot({4, 5}), spot({20, 6})}));
}

TEST(GraphCheck, PassesSeededInputs) {
  for (unsigned seed = 0; seed < 12; ++seed)
    EXPECT_TRUE(passes(detail::Array_graph(detail::input_of(shapes_of(numbered_sketch(seed))))));
}

TEST(GraphCheck, FailsASiteInACircleAndAFaceThatDoesNotFit) {
  detail::Array_graph moved = graph_of_points();
  ASSERT_TRUE(passes(moved));
  moved.store.set_site(0, moved.store.stored_point({15, 5}));
  EXPECT_FALSE(passes(moved));

  detail::Array_graph torn = graph_of_points();
  torn.store.set_neighbour(0, 0, torn.store.neighbour(0, 1));
  EXPECT_FALSE(passes(torn));
}

}  // namespace
}  // namespace orthosdg::test
