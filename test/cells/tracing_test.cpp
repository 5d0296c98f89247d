// Tracing cells along their borders: its proof against brute force, and its cells against the
// noder's.
#include <orthosdg/planar/wound_area.h>

#include "support/shapes.h"

#include <gtest/gtest.h>

#include <random>

namespace orthosdg::test {
namespace {

int winding_of(const Ring& ring, Point p) {
  int winding = 0;
  detail::visit_ring_edges(
      ring, [&](Point from, Point to) { winding += detail::ray_crossing(p, from, to); });
  return winding;
}

/// No two edges meet but neighbours at their corner, and the area is always on the left.
bool are_valid_and_apart(const std::vector<Ring>& rings) {
  const auto edge = [](const Ring& ring, std::size_t i) {
    return detail::Segment{ring[i], ring[(i + 1) % ring.size()]};
  };
  for (const Ring& a : rings) {
    int around = 0;
    for (const Ring& b : rings) {
      if (&a != &b) around += winding_of(b, a[0]);
      for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = &a == &b ? i + 1 : 0; j < b.size(); ++j) {
          const bool are_neighbours = &a == &b && (j == i + 1 || j == i + a.size() - 1);
          const detail::Segment reversed = {edge(b, j).to, edge(b, j).from};
          if (are_neighbours ? edge(a, i) == reversed || intersect(edge(a, i), edge(b, j))
                             : have_a_common_point(edge(a, i), edge(b, j)))
            return false;
        }
      }
    }
    if (around != (detail::is_counter_clockwise(a) ? 0 : 1)) return false;
  }
  return true;
}

/// Stars on a grid, some within others, of which a few have a corner out of place.
std::vector<Ring> rings_on_a_grid(std::mt19937& random) {
  const auto below = [&](unsigned count) { return static_cast<double>(random() % count); };
  std::vector<Ring> rings(1 + random() % 4);
  const double scale = 1 + below(3) * below(4);
  double radius = 16 * scale;
  for (Ring& ring : rings) {
    const Point centre = {random() % 4 == 0 ? 31 * scale : below(3), below(3)};
    const int count = 3 + static_cast<int>(below(static_cast<unsigned>(radius * 2)));
    for (int i = 0; i < count; ++i) {
      const double angle = 6.283 * i / count;
      const double reach = radius * (1 - below(4) / 10);
      const Point p =
          centre + Point{std::round(reach * std::cos(angle)), std::round(reach * std::sin(angle))};
      if (ring.empty() || (p != ring.back() && p != ring[0])) ring.push_back(p);
    }
    if (ring.size() > 4 && random() % 6 == 0) std::swap(ring[0], ring[2]);
    if (((&ring - rings.data()) % 2 == 1) != (random() % 6 == 0))
      std::reverse(ring.begin(), ring.end());
    std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
    radius /= 2;
  }
  return rings;
}

TEST(RingProof, HoldsJustForRingsThatAreValidAndApart) {
  detail::Ring_proof proof;
  std::size_t with_holes = 0;
  std::size_t refused = 0;
  for (unsigned seed = 0; seed < 1500 * effort(); ++seed) {
    std::mt19937 random(seed);
    std::vector<Ring> rings = rings_on_a_grid(random);
    if (std::any_of(rings.begin(), rings.end(), [](const Ring& r) { return r.size() < 3; }))
      continue;
    const bool is_valid = are_valid_and_apart(rings);
    Multi_polygon polygons;
    ASSERT_EQ(proof.make_polygons(rings, polygons), is_valid) << seed;
    refused += is_valid ? 0 : 1;
    for (const Polygon& polygon : polygons) {
      with_holes += polygon.holes.empty() ? 0U : 1U;
      std::vector<Ring> own = polygon.holes;
      own.push_back(polygon.outer);
      EXPECT_TRUE(are_valid_and_apart(own)) << seed;
    }
  }
  EXPECT_GT(with_holes, 50U);
  EXPECT_GT(refused, 500U);
}

/// Fills a square with nested diamonds and squares in a grid, so that many corners are level.
void add_nested_rings(std::mt19937& random, Point centre, double radius, bool is_hole,
                      std::vector<Ring>& rings) {
  const auto [x, y] = centre;
  Ring ring = random() % 2 == 0
                  ? rectangle(x - radius, y - radius, x + radius, y + radius)
                  : Ring{{x - radius, y}, {x, y - radius}, {x + radius, y}, {x, y + radius}};
  if (is_hole != (random() % 200 == 0)) std::reverse(ring.begin() + 1, ring.end());
  rings.push_back(std::move(ring));
  for (const Point corner : rectangle(-1, -1, 1, 1)) {
    if (radius > 1 && random() % 4 != 0)
      add_nested_rings(random, centre + corner * (radius / 4), radius / 8, !is_hole, rings);
  }
}

TEST(RingProof, NestsManyRings) {
  detail::Ring_proof proof;
  std::array<std::size_t, 2> by_validity = {};
  for (unsigned seed = 0; seed < 20 * effort(); ++seed) {
    std::mt19937 random(seed);
    std::vector<Ring> rings;
    for (const double x : {0, 1025}) add_nested_rings(random, {x, 0}, 512, false, rings);
    const bool is_valid = are_valid_and_apart(rings);
    ++by_validity[is_valid ? 1 : 0];
    const std::vector<Ring> given = rings;
    Multi_polygon polygons;
    ASSERT_EQ(proof.make_polygons(rings, polygons), is_valid) << seed;
    const auto depth_of = [&](const Ring& ring) {
      return std::count_if(given.begin(), given.end(), [&](const Ring& other) {
        return other != ring && winding_of(other, ring[0]) != 0;
      });
    };
    for (const Polygon& polygon : polygons) {
      for (const Ring& hole : polygon.holes) {
        EXPECT_EQ(winding_of(polygon.outer, hole[0]), 1) << seed;
        EXPECT_EQ(depth_of(hole), depth_of(polygon.outer) + 1) << seed;
      }
    }
  }
  EXPECT_GT(std::min(by_validity[0], by_validity[1]), 2U);
}

TEST(WoundArea, CoversWhatTheRingsWindAroundInTheWindow) {
  std::array<std::size_t, 2> by_way = {};
  for (unsigned seed = 0; seed < 200 * effort(); ++seed) {
    std::mt19937 random(seed);
    std::vector<Ring> rings = rings_on_a_grid(random);
    const Box clip = {{-20.0 + below(random, 12), -30}, {40, 4.0 + below(random, 20)}};
    const Box box = {clip.low, {1.0 * below(random, 20), clip.high.y}};
    // Its corner is where the probe would be.
    const Point first = detail::probe_candidate(box, 0);
    if (seed % 4 == 0) rings.push_back({first, {99, first.y}, {99, first.y + 7}});
    Multi_polygon area;
    const auto visit_edges = [&](const auto& add) {
      for (const Ring& ring : rings) detail::visit_ring_edges(ring, add);
    };
    ++by_way[detail::add_wound_area({box, clip}, visit_edges, area).noded.empty() ? 0 : 1];
    for (std::size_t i = 1; i < 200; ++i) {
      const Point p = detail::probe_candidate({{-25, -300}, {25, 340}}, i);
      int given = 0;
      int drawn = 0;
      for (const Ring& ring : rings) given += winding_of(ring, p);
      for (const Polygon& polygon : area)
        detail::visit_rings(polygon, [&](const Ring& ring, auto) { drawn += winding_of(ring, p); });
      ASSERT_EQ(drawn, given > 0 && box.contains(p) ? 1 : 0) << seed;
    }
  }
  EXPECT_GT(by_way[0], 20U) << "traced";
  EXPECT_GT(by_way[1], 20U) << "noded";
}

TEST(RingProof, RefusesTheShortestFaults) {
  for (std::vector<Ring> rings :
       std::vector<std::vector<Ring>>{{{{0, 0}, {2, 2}}},
                                      {{{0, 0}, {2, 2}, {1, 1}}},
                                      {{{0, 0}, {0, 2}, {2, 0}}},
                                      {{{0, 0}, {2, 0}, {2, 3}, {2, 2}, {0, 2}}},
                                      {{{0, 0}, {2, 0}, {3, 1}, {2, 0}, {0, 2}}},
                                      {{{0, 0}, {4, 0}, {4, 2}, {2, 0}, {0, 2}}}}) {
    Multi_polygon polygons;
    EXPECT_FALSE(detail::Ring_proof().make_polygons(rings, polygons));
  }
}

/// Square plots of random owners, whose corners have moved. A few have moved across other borders.
class Moved_plots {
 public:
  explicit Moved_plots(unsigned seed) : random_(seed) {
    for (Index& owner : owners_) owner = static_cast<Index>(&owner - owners_.data());
    for (auto i = random_() % 30; i > 0; --i) {
      const std::size_t plot = random_() % (owners_.size() - side);
      owners_[plot + (random_() % 2 == 0 ? 1 : side)] = owners_[plot];
    }
    for (std::size_t i = 0; i < corners_.size(); ++i)
      corners_[i] = at(i % side, i / side) + step(2);
    for (auto i = random_() % 4; i > 0; --i) {
      // The probe's plot is in the first row, and stays clear.
      Point& corner = corners_[4 * side + random_() % (corners_.size() - 4 * side)];
      corner = corner + step(12);
    }
  }

  /// With a limit that keeps everything, all cells are noded.
  std::vector<Multi_polygon> cells(const detail::Output_grid& grid, bool has_limit,
                                   detail::Polygonizer::Outline& outline) const {
    const Box box = {{9, 15}, {10.0 * side - 28, 10.0 * side - 30}};
    detail::Polygonizer polygonizer({box, box, grid});
    for (std::size_t i = side + 1; i < corners_.size() - side - 1; ++i) {
      if (i % side == 0 || i % side == side - 1) continue;
      if (owners_[i] != owners_[i - side])
        polygonizer.add_border(corners_[i], corners_[i + 1], {owners_[i], owners_[i - side]});
      if (owners_[i] != owners_[i - 1])
        polygonizer.add_border(corners_[i], corners_[i + side], {owners_[i - 1], owners_[i]});
    }
    if (has_limit) {
      polygonizer.keep_within_outline([&](const auto& add) {
        const std::array<Point, 4> around = detail::corners_of(box.grown(1));
        for (std::size_t i = 0; i < 4; ++i) add(around[i], around[(i + 1) % 4]);
      });
    }
    detail::Probe probe = {{35.1, 15.1}, {}};
    probe.windings.add(owners_[side + 3], 1);
    std::vector<Multi_polygon> cells(owners_.size());
    outline = std::move(polygonizer).add_to(cells, probe);
    return cells;
  }

 private:
  static constexpr std::size_t side = 20;

  static Point at(std::size_t column, std::size_t row) {
    // The borders that end loose lie outside the box.
    const auto x = static_cast<double>(column);
    return {column < 2          ? 10 * x - 20
            : column + 2 < side ? 10 * x
                                : 10 * x + 20,
            10.0 * static_cast<double>(row) - (row < 2 ? 20 : 0)};
  }
  Point step(unsigned most) {
    const auto one = [&] { return static_cast<double>(random_() % (8 * most + 1)) / 4 - most; };
    return {one(), one()};
  }

  std::mt19937 random_;
  std::array<Index, side* side> owners_ = {};
  std::array<Point, side * side> corners_;
};

TEST(Polygonizer, TracesTheCellsThatNodingGives) {
  std::array<std::size_t, 4> by_way = {};
  for (unsigned seed = 0; seed < 200 * effort(); ++seed) {
    const Moved_plots plots(seed);
    const detail::Output_grid grid = seed % 3 == 0 ? detail::Output_grid(0) : detail::Output_grid();
    detail::Polygonizer::Outline outline;
    const std::vector<Multi_polygon> noded = plots.cells(grid, true, outline);
    const std::vector<Multi_polygon> traced = plots.cells(grid, false, outline);
    ++by_way[(outline.traced.size() > 0 ? 1U : 0U) + (outline.noded.empty() ? 0U : 2U)];
    for (std::size_t shape = 0; shape < noded.size(); ++shape) {
      ASSERT_EQ(traced[shape].size(), noded[shape].size()) << seed;
      for (std::size_t i = 0; i < noded[shape].size(); ++i) {
        ASSERT_EQ(traced[shape][i].outer, noded[shape][i].outer) << seed;
        ASSERT_EQ(traced[shape][i].holes, noded[shape][i].holes) << seed;
      }
    }
  }
  EXPECT_GT(by_way[1], 20U) << "only traced";
  EXPECT_GT(by_way[3], 20U) << "repaired in places";
}

}  // namespace
}  // namespace orthosdg::test
