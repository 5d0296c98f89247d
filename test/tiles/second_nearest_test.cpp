// The strip tree, and the heat map's search in it, against brute force.
#include "engine/verbs/second_nearest.h"
#include "support/shapes.h"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace orthosdg::test {
namespace {

/// Long slanted wires side by side, far from the origin, with a few short ones among them.
std::vector<detail::Segment> slanted_wires(std::mt19937& random) {
  std::uniform_real_distribution<double> share;
  const Point way = {1000 * share(random) - 500, 500};
  std::vector<detail::Segment> wires;
  for (int i = 0; i < 200; ++i) {
    const Point from = {1e6 + i + share(random), 1e6 + 9 * share(random)};
    wires.push_back({from, from + way * (i % 7 == 0 ? 0.01 : 1) + Point{share(random), 0}});
  }
  return wires;
}

TEST(StripTree, FindsAllThatIsNearAndFewOthers) {
  std::size_t visits = 0;
  std::size_t searches = 0;
  for (unsigned seed = 0; seed < 20 * effort(); ++seed) {
    std::mt19937 random(seed);
    const std::vector<detail::Segment> wires = slanted_wires(random);
    const auto tree = detail::Strip_tree::of_segments(
        detail::Box_tree::in_order(wires.size(), [&](Index i) { return wires[i].box(); }),
        [&](Index i) { return wires[i]; });
    for (const detail::Segment& wire : wires) {
      const Point p = wire.from + (wire.to - wire.from) * 0.37;
      const double margin = seed % 2 == 0 ? 1e-9 : 2;
      std::set<Index> found;
      tree.visit_near({p, p}, margin, [&](Index i) { found.insert(i); });
      for (Index i = 0; i < wires.size(); ++i)
        EXPECT_TRUE(distance(p, wires[i].from, wires[i].to) > margin || found.count(i) == 1)
            << seed;
      visits += found.size();
      ++searches;
    }
  }
  EXPECT_LT(visits, 30 * searches);
}

TEST(SecondNearest, IsWithinAThousandth) {
  for (unsigned seed = 0; seed < 20 * effort(); ++seed) {
    std::mt19937 random(seed);
    const std::vector<detail::Segment> wires = slanted_wires(random);
    std::vector<Shape> shapes(2 + seed % 9);
    for (std::size_t i = 0; i < wires.size(); ++i) {
      Shape& shape = shapes[i * shapes.size() / wires.size()];
      i % 5 == 0 ? shape.points.push_back(wires[i].to)
                 : shape.lines.push_back({wires[i].from, wires[i].to});
    }
    const detail::Shape_store store(shapes);
    const detail::Second_nearest second(store);
    std::uniform_real_distribution<double> place(1e6 - 600, 1e6 + 800);
    for (int i = 0; i < 100; ++i) {
      const Point p = {place(random), place(random)};
      std::vector<double> distances;
      distances.reserve(shapes.size());
      for (const Shape& shape : shapes) distances.push_back(distance(p, {shape}));
      std::sort(distances.begin(), distances.end());
      EXPECT_NEAR(second.distance_from(p), distances[1], 0.0011 * distances[1]) << seed;
    }
  }
  const detail::Shape_store alone({line({{0, 0}, {1, 1}})});
  EXPECT_EQ(detail::Second_nearest(alone).distance_from({3, 4}), HUGE_VAL);
}

}  // namespace
}  // namespace orthosdg::test
