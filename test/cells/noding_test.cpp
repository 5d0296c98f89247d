// The arrangement, snap rounding and the noder, each against brute force on a crowded grid.
#include <orthosdg/planar/noder.h>

#include "support/shapes.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

namespace orthosdg::test {
namespace {

using Segments = std::vector<detail::Segment>;

Segments crowded_segments(unsigned seed) {
  Segments segments;
  for (const Stroke& s : dense_sketch(seed, Slopes::any)) {
    if (!is_dot(s)) segments.push_back({{s[0], s[1]}, {s[2], s[3]}});
  }
  return segments;
}

bool any_two_intersect(const Segments& segments) {
  for (const detail::Segment& a : segments) {
    if (std::any_of(segments.begin(), segments.end(),
                    [&](const detail::Segment& b) { return intersect(a, b); }))
      return true;
  }
  return false;
}

TEST(Arrangement, NamesSegmentsWithoutWhichNoneIntersect) {
  for (unsigned seed = 0; seed < 300 * effort(); ++seed) {
    const Segments segments = crowded_segments(seed);
    const detail::Arrangement arrangement(segments);
    EXPECT_EQ(arrangement.intersecting().empty(), !any_two_intersect(segments)) << seed;
    Segments rest;
    for (const detail::Segment& a : segments) {
      const auto is_it = [&](Index i) {
        return std::minmax(a.from, a.to) == std::minmax(segments[i].from, segments[i].to);
      };
      if (std::none_of(arrangement.intersecting().begin(), arrangement.intersecting().end(), is_it))
        rest.push_back(a);
    }
    EXPECT_FALSE(any_two_intersect(rest)) << seed;
  }
}

TEST(Arrangement, HasTheFacesThatEulerCounts) {
  for (unsigned seed = 0; seed < 300 * effort(); ++seed) {
    const detail::Noder noder(crowded_segments(seed));
    ASSERT_FALSE(any_two_intersect(noder.pieces())) << seed;
    std::map<Point, Index> nodes;
    std::set<std::pair<Point, Point>> edges;
    for (const auto& [from, to] : noder.pieces()) edges.insert(std::minmax(from, to));
    detail::Disjoint_sets connected(2 * edges.size());
    std::size_t faces = 1;
    for (const auto& [from, to] : edges) {
      const Index a = nodes.emplace(from, nodes.size()).first->second;
      const Index b = nodes.emplace(to, nodes.size()).first->second;
      faces += connected.find(a) == connected.find(b) ? 1 : 0;
      connected.join(a, b);
    }
    EXPECT_EQ(noder.arrangement().faces().face_count(), faces) << seed;
  }
}

TEST(SnapRounding, StaysWithinHalfASquareAndLeavesNoIntersection) {
  std::size_t bends = 0;
  for (unsigned seed = 0; seed < 300 * effort(); ++seed) {
    const Segments segments = crowded_segments(seed);
    const detail::Lists<Point> paths = detail::Snap_grid(1).round(segments);
    Segments pieces;
    for (Index i = 0; i < segments.size(); ++i) {
      const auto path = paths[i];
      EXPECT_TRUE(path[0] == segments[i].from && path[path.size() - 1] == segments[i].to) << seed;
      for (std::size_t k = 1; k < path.size(); ++k) {
        EXPECT_LE(distance(path[k], segments[i].from, segments[i].to), 0.7072) << seed;
        EXPECT_EQ(path[k], (Point{std::round(path[k].x), std::round(path[k].y)})) << seed;
        pieces.push_back({path[k - 1], path[k]});
      }
    }
    bends += pieces.size() - segments.size();
    EXPECT_FALSE(any_two_intersect(pieces)) << seed;
  }
  EXPECT_GT(bends, 300U);
}

TEST(Polygonizer, ReportsABorderThatDoesNotCloseUp) {
  const auto draw_border_up_to = [](double y) {
    const Box box = {{0, 0}, {10, 10}};
    detail::Polygonizer polygonizer(detail::Clip_window{box, box});
    polygonizer.add_border({5, -1}, {5, y}, {0, 1});
    detail::Probe probe = {{1, 5}, {}};
    probe.windings.add(0, 1);
    std::vector<Multi_polygon> cells(2);
    std::move(polygonizer).add_to(cells, probe);
    return area(cells[1].at(0));
  };
  EXPECT_EQ(draw_border_up_to(11), 50);
  EXPECT_THROW(draw_border_up_to(9), std::logic_error);
}

}  // namespace
}  // namespace orthosdg::test
