#include <orthosdg/centerline.h>

#include "support/tiling_checks.h"

namespace orthosdg::test {
namespace {

std::vector<Axis_path> paths_of(const Shape& shape, const Centerline_options& options = {}) {
  return centerlines(make_diagram({shape}), 0.01, options).at(0).paths;
}

std::set<Point> ends_of(const Axis_path& path) { return {path.points.front(), path.points.back()}; }

const Shape tee = solid({{0, 0}, {14, 0}, {14, 2}, {6, 2}, {6, 9}, {4, 9}, {4, 2}, {0, 2}});

TEST(Centerline, MatchesClosedForms) {
  const Shape bar = solid(rectangle(0, 0, 10, 2));
  ASSERT_EQ(paths_of(bar).size(), 1U);
  EXPECT_EQ(ends_of(paths_of(bar)[0]), (std::set<Point>{{1, 1}, {9, 1}}));
  EXPECT_EQ(paths_of(bar)[0].radii, (std::vector<double>{1, 1}));
  Centerline_options extended;
  extended.extend = true;
  EXPECT_EQ(ends_of(paths_of(bar, extended).at(0)), (std::set<Point>{{0, 1}, {10, 1}}));
  const std::vector<Axis_path> frame =
      paths_of(solid(rectangle(0, 0, 10, 8), {rectangle(2, 2, 8, 6)}));
  ASSERT_EQ(frame.size(), 1U);
  EXPECT_EQ(ends_of(frame[0]).size(), 1U);
  EXPECT_EQ(paths_of(tee).size(), 3U);
  EXPECT_EQ(
      paths_of(solid({{0, 0}, {3, 0}, {3, 1}, {2, 1}, {2, 2}, {1, 2}, {1, 1}, {0, 1}})).size(), 3U);
  EXPECT_NEAR(paths_of(solid(rectangle(0, 0, 2, 2))).at(0).length(), std::sqrt(8.0), 1e-12);
  EXPECT_EQ(ends_of(paths_of(solid(rectangle(0, 0, 2.5, 2))).at(0)),
            (std::set<Point>{{1, 1}, {1.5, 1}}));
}

TEST(Centerline, RunsOnThroughPolygonsThatTouch) {
  const std::vector<Centerline> lines =
      connected_centerlines({solid(rectangle(0, 0, 10, 2)), solid(rectangle(10, 0, 11, 2)),
                             solid(rectangle(11, 0, 20, 2))},
                            0.01);
  ASSERT_EQ(lines.size(), 3U);
  EXPECT_EQ(ends_of(lines[1].paths.at(0)), (std::set<Point>{{10, 1}, {11, 1}}));
}

/// Marks the links of every way from the node to another terminal that passes no node twice.
bool mark_ways(const detail::Skeleton& graph, Index node, const std::vector<Index>& terminals,
               std::vector<Index>& way, std::vector<bool>& is_marked) {
  bool leads_on = !way.empty() && std::count(terminals.begin(), terminals.end(), node) > 0;
  way.push_back(node);
  for (const Index link : graph.links_at[node]) {
    const Index next = graph.across(link, node);
    if (std::count(way.begin(), way.end(), next) == 0 &&
        mark_ways(graph, next, terminals, way, is_marked))
      is_marked[link] = leads_on = true;
  }
  way.pop_back();
  return leads_on;
}

TEST(Centerline, KeepsJustTheLinksOfWaysBetweenPoints) {
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    constexpr Index size = 9;
    const auto any_node = [&] { return static_cast<Index>(random() % size); };
    detail::Skeleton graph;
    graph.nodes.resize(size);
    for (Index count = 5 + any_node(); count > 0; --count) {
      if (const Index a = any_node(), b = any_node(); a != b)
        graph.links.push_back({{a, b}, 0, 1, 1, {}});
    }
    std::vector<Index> terminals;
    for (Index count = any_node() / 2; count > 0; --count) {
      terminals.push_back(static_cast<Index>(graph.nodes.size()));
      graph.nodes.emplace_back();
      graph.links.push_back({{any_node(), terminals.back()}, 0, 1, 1, {}});
    }
    graph.list_links();
    std::vector<bool> is_marked(graph.links.size());
    std::vector<Index> way;
    for (const Index terminal : terminals) mark_ways(graph, terminal, terminals, way, is_marked);
    ASSERT_EQ(detail::links_between(graph, std::vector<bool>(graph.links.size(), true), terminals),
              is_marked)
        << round;
  }
}

TEST(Centerline, TakesNoBluntShoreForACutEnd) {
  const Shape lake = solid({{0, 0}, {60, 0}, {90, 8}, {100, 11}, {99, 13}, {60, 20}, {0, 20}});
  const std::set<Point> ends = ends_of(paths_of(lake).at(0));
  EXPECT_GT(ends.rbegin()->x, 90);
}

TEST(Centerline, IsTheDiagonalOfAnythingLikeASquare) {
  for (const double excess : {4e-16, 1e-9, 1e-3}) {
    const std::vector<Axis_path> paths = paths_of(solid(rectangle(0, 0, 2 + excess, 2)));
    ASSERT_EQ(paths.size(), 1U);
    EXPECT_NEAR(detail::length(paths[0].points.back() - paths[0].points[0]), std::sqrt(8.0), 1e-3);
  }
}

TEST(Centerline, PrunesByLengthOrToTheMainPath) {
  Centerline_options options;
  options.min_branch = 0;
  EXPECT_EQ(paths_of(tee, options).size(), 9U);
  options.min_branch = 6;
  ASSERT_EQ(paths_of(tee, options).size(), 1U);
  EXPECT_EQ(ends_of(paths_of(tee, options)[0]), (std::set<Point>{{5, 8}, {13, 1}}));
  options = {};
  options.main = true;
  ASSERT_EQ(paths_of(tee, options).size(), 1U);
  EXPECT_EQ(ends_of(paths_of(tee, options)[0]), (std::set<Point>{{5, 8}, {13, 1}}));
}

TEST(Centerline, GivesTheRoutesThroughTheFreeSpace) {
  Centerline_options options;
  options.outside = Box{{-1, -1}, {11, 7}};
  const auto routes = centerlines(
      make_diagram({solid(rectangle(0, 0, 10, 2)), solid(rectangle(0, 4, 10, 6))}), 0.01, options);
  ASSERT_EQ(routes.size(), 1U);
  EXPECT_EQ(routes[0].shape, no_index);
  EXPECT_EQ(ends_of(routes[0].paths.at(0)), (std::set<Point>{{-1, 3}, {11, 3}}));
}

TEST(Centerline, IsAShapesOwnWhateverOverlapsIt) {
  const std::vector<Shape> shapes = {solid(rectangle(0, 0, 10, 2)), solid(rectangle(4, -4, 6, 6)),
                                     solid(rectangle(20, 0, 30, 2))};
  const Diagram diagram = make_diagram(shapes, On_flaw::resolve);
  EXPECT_EQ(tangled_shapes(diagram), (std::vector<Index>{0, 1}));
  EXPECT_EQ(centerlines(diagram, 0.01).at(0).shape, 2U);
  EXPECT_EQ(ends_of(centerlines(make_inner_diagram(shapes[0]), 0.01).at(0).paths.at(0)),
            (std::set<Point>{{1, 1}, {9, 1}}));
  const Shape overlapping_parts = {
      {}, {}, {{rectangle(0, 0, 6, 2), {}}, {rectangle(4, 0, 10, 2), {}}}};
  EXPECT_EQ(ends_of(centerlines(make_inner_diagram(overlapping_parts), 0.01).at(0).paths.at(0)),
            (std::set<Point>{{1, 1}, {9, 1}}));
}

/// A ragged ring around the centre, between two radii.
Ring ragged_ring(std::mt19937& random, Point centre, double least, double most) {
  Ring ring(static_cast<std::size_t>(8 + below(random, 20)));
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const double angle = 2 * M_PI * static_cast<double>(i) / static_cast<double>(ring.size());
    ring[i] = centre + Point{std::cos(angle), std::sin(angle)} *
                           (least + (most - least) * below(random, 100) / 100);
  }
  return ring;
}

TEST(Centerline, KeepsComponentsAndHolesAndKnowsItsRadii) {
  for (unsigned seed = 0; seed < 16 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Shape shape;
    std::size_t holes = 0;
    for (double x = 0; x < 50; x += 30 + below(random, 30)) {
      Polygon& polygon = shape.polygons.emplace_back(
          Polygon{ragged_ring(random, {x, 0}, 6, 7 + below(random, 7)), {}});
      for (double offset = -2.5 + 5 * below(random, 3); offset < 3; offset += 5, ++holes)
        polygon.holes.push_back(ragged_ring(random, {x + offset, 0}, 0.5, 2));
    }
    Centerline_options options;
    if (seed % 4 == 1) options.min_branch = 30;
    if (seed % 4 == 2) options.simplify = 100;
    options.extend = seed % 4 == 3;
    std::map<Point, Index> nodes;
    detail::Disjoint_sets parts(1000);
    std::size_t loops = 0;
    for (const auto& [points, radii] : paths_of(shape, options)) {
      const auto node = [&](Point p) {
        return parts.find(nodes.emplace(p, nodes.size()).first->second);
      };
      loops += node(points.front()) == node(points.back()) ? 1 : 0;
      parts.join(node(points.front()), node(points.back()));
      for (std::size_t i = 0; i < points.size(); ++i) {
        EXPECT_NEAR(radii[i], distance(points[i], {shape}), 1e-9);
        for (double t = 0.1; i > 0 && t < 1; t += 0.2)
          EXPECT_TRUE(covers(shape.polygons, points[i - 1] + (points[i] - points[i - 1]) * t));
      }
    }
    std::set<Index> components;
    for (const auto& [point, node] : nodes) components.insert(parts.find(node));
    EXPECT_EQ(components.size(), shape.polygons.size());
    EXPECT_EQ(loops, holes);
  }
}

}  // namespace
}  // namespace orthosdg::test
