#include "support/tiling_checks.h"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace orthosdg::test {
namespace {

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
    expect_valid_cells(cells, box);
    double sum = 0;
    for (const Multi_polygon& cell : cells) {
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
