// Checks on cells that share no code with their construction.
#pragma once

#include "support/covering.h"
#include "support/shapes.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

namespace orthosdg::test {

/// Rings are simple and turn the right way, and no two edges of any cells meet but at their ends.
/// Given the box, each edge is also on its rim or shared with exactly one other cell.
inline void expect_valid_cells(const std::vector<Multi_polygon>& cells,
                               const std::optional<Box>& box) {
  using Exact = CGAL::Epick::Point_2;
  const auto exact = [](Point p) { return Exact(p.x, p.y); };
  std::map<std::pair<Point, Point>, std::size_t> owners;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    for (const Polygon& polygon : cells[i]) {
      detail::visit_rings(polygon, [&](const Ring& ring, detail::Path_role role) {
        ASSERT_GE(ring.size(), 3U);
        EXPECT_EQ(std::set<Point>(ring.begin(), ring.end()).size(), ring.size());
        EXPECT_EQ(ring[0], *std::min_element(ring.begin(), ring.end()));
        EXPECT_EQ(CGAL::left_turn(exact(ring.back()), exact(ring[0]), exact(ring[1])),
                  role == detail::Path_role::outer_ring);
        detail::visit_segments(ring, role, [&](Point a, Point b) {
          EXPECT_TRUE(owners.emplace(std::pair(a, b), i).second);
        });
      });
    }
  }
  std::set<std::pair<Point, Point>> edges;
  for (const auto& [ends, owner] : owners) {
    const auto twin = owners.find({ends.second, ends.first});
    const auto is_on_rim = [&](Point p) {
      return !box->grown(-1e-13 * detail::magnitude(*box)).contains(p);
    };
    EXPECT_TRUE(twin != owners.end() ? twin->second != owner
                                     : !box || (is_on_rim(ends.first) && is_on_rim(ends.second)));
    edges.insert(std::minmax(ends.first, ends.second));
  }
  for (auto first = edges.begin(); first != edges.end(); ++first) {
    const auto [a, b] = *first;
    for (auto second = std::next(first); second != edges.end() && second->first < b; ++second) {
      const auto [c, d] = *second;
      if (std::max(a.y, b.y) < std::min(c.y, d.y) || std::max(c.y, d.y) < std::min(a.y, b.y))
        continue;
      EXPECT_FALSE(a == c || b == d
                       ? CGAL::collinear(exact(a), exact(b), exact(a == c ? d : c))
                       : CGAL::do_intersect(CGAL::Epick::Segment_2(exact(a), exact(b)),
                                            CGAL::Epick::Segment_2(exact(c), exact(d))));
    }
  }
}

}  // namespace orthosdg::test
