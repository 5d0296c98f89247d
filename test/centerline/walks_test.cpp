// The walks behind a centre line, against slower ways to the same answers.
#include <orthosdg/impl/centerline/grassfire.h>
#include <orthosdg/impl/centerline/owner_walk.h>

#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

/// A forest with a few loops and exits. Whole lengths make many ties.
detail::Skeleton random_skeleton(std::mt19937& random) {
  detail::Skeleton skeleton;
  const auto link = [&](Index a, Index b) {
    skeleton.links.push_back({{a, b}, 0, 2.0 + below(random, 3), 0, {}});
  };
  const auto count = static_cast<Index>(2 + random() % 60);
  for (Index node = 0; node < count; ++node) {
    skeleton.nodes.push_back({{}, 1.0 * below(random, 2), random() % 80 == 0});
    for (int i = random() % 60 == 0 ? 2 : 1; i > 0 && node > 0 && random() % 20 != 0; --i)
      link(node, node - 1 - static_cast<Index>(random() % std::min(node, Index{4})));
  }
  skeleton.list_links();
  return skeleton;
}

/// By node, the link by which the fire leaves and when it is across, if the earliest always burns
/// first.
std::vector<std::pair<Index, double>> burnt_in_order(const detail::Skeleton& skeleton) {
  std::vector<std::pair<Index, double>> ways(skeleton.nodes.size(), {no_index, 0});
  std::vector<bool> is_burnt(skeleton.links.size());
  std::vector<double> times;
  times.reserve(ways.size());
  for (const auto& node : skeleton.nodes) times.push_back(node.radius);
  for (;;) {
    std::tuple<double, Index, Index> first = {HUGE_VAL, no_index, no_index};
    for (Index node = 0; node < ways.size(); ++node) {
      std::vector<Index> left;
      for (const Index link : skeleton.links_at[node]) {
        if (!is_burnt[link]) left.push_back(link);
      }
      if (left.size() == 1 && !skeleton.nodes[node].is_exit)
        first = std::min(first, {times[node], node, left[0]});
    }
    const auto [time, node, link] = first;
    if (node == no_index) return ways;
    is_burnt[link] = true;
    ways[node] = {link, time + skeleton.links[link].length};
    double& next = times[skeleton.across(link, node)];
    next = std::max(next, ways[node].second);
  }
}

TEST(Grassfire, BurnsAsIfInTheOrderOfTime) {
  for (unsigned seed = 0; seed < 300 * effort(); ++seed) {
    std::mt19937 random(seed);
    const detail::Skeleton skeleton = random_skeleton(random);
    const detail::Grassfire fire(skeleton, true);
    const auto ways = burnt_in_order(skeleton);
    for (Index node = 0; node < ways.size(); ++node) {
      ASSERT_EQ(fire.way_in(node), ways[node].first) << seed;
      ASSERT_EQ(fire.way_in(node) == no_index ? 0 : fire.arrival_from(node), ways[node].second)
          << seed;
    }
  }
}

TEST(OwnerWalk, AgreesWithARayAlsoAlongEdgesAndThroughCorners) {
  std::size_t shared = 0;
  for (unsigned seed = 0; seed < 100 * effort(); ++seed) {
    std::mt19937 random(seed);
    const auto anywhere = [&] { return Point{1.0 * below(random, 7), 1.0 * below(random, 7)}; };
    std::vector<Polygon> polygons(6);
    for (Polygon& polygon : polygons)
      polygon = {{anywhere(), anywhere(), anywhere(), anywhere()},
                 {{anywhere(), anywhere(), anywhere()}}};
    detail::Polygon_locator locator(polygons);
    detail::Overlap_rule last_wins(
        [](Index i) { return detail::Rational(9 - static_cast<int>(i)); });
    detail::Owner_walk walk(locator, last_wins);
    for (int step = 0; step < 50; ++step) {
      const Point p = anywhere();
      walk.move_to(p);
      const std::vector<Index> covering = locator.covering(p);
      shared += covering.size() > 1 ? 1U : 0U;
      ASSERT_EQ(walk.owner(), covering.empty() ? no_index : covering.back()) << seed;
    }
  }
  EXPECT_GT(shared, 100U);
}

}  // namespace
}  // namespace orthosdg::test
