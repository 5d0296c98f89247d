// What a slicer needs of the drop-in, against integer arithmetic and Boost's own diagrams.
#include <orthosdg/boost_voronoi.h>

#include "support/boost_comparison.h"
#include "support/sketch.h"

#include <gmock/gmock.h>
#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>

#include <map>
#include <numeric>
#include <set>

namespace orthosdg::test::slicer {
namespace {

namespace bp = boost::polygon;
using Boost_diagram = bp::voronoi_diagram<double>;
using Kind = Voronoi_problem::Kind;
using Spot = std::array<double, 2>;
using Problems = std::vector<std::tuple<std::size_t, std::size_t, Kind>>;

constexpr Voronoi_options splitting = {true, false};
constexpr Voronoi_options bending = {false, true};

const Sketch corner_on_side = {{0, 0, 1000, 0},   {1000, 0, 1000, 800}, {1000, 800, 0, 800},
                               {0, 800, 0, 0},    {400, 0, 300, 300},   {300, 300, 600, 300},
                               {600, 300, 400, 0}};

Spot start_of(const Stroke& s) { return {s[0], s[1]}; }
Spot end_of(const Stroke& s) { return {s[2], s[3]}; }
Spot spot_of(const Boost_diagram::vertex_type& v) { return {v.x(), v.y()}; }

/// Exact on the small integers of these tests.
double side_of(const Stroke& s, Spot p) {
  return (s[2] - s[0]) * (p[1] - s[1]) - (s[3] - s[1]) * (p[0] - s[0]);
}

/// The points of the integer lattice on a stroke, from its start to its end.
std::vector<Spot> lattice_on(const Stroke& s) {
  const int steps = std::gcd(static_cast<int>(s[2] - s[0]), static_cast<int>(s[3] - s[1]));
  std::vector<Spot> spots = {start_of(s)};
  for (int i = 1; i <= steps; ++i)
    spots.push_back({s[0] + (s[2] - s[0]) / steps * i, s[1] + (s[3] - s[1]) / steps * i});
  return spots;
}

bool ends_at(const Stroke& s, Spot p) { return start_of(s) == p || end_of(s) == p; }

Problems problems_by_brute_force(const Sketch& sketch) {
  Problems problems;
  for (std::size_t i = 0; i < sketch.size(); ++i) {
    for (std::size_t j = i + 1; j < sketch.size(); ++j) {
      const Stroke& s = sketch[i];
      const Stroke& t = sketch[j];
      const std::vector<Spot> on_t = lattice_on(t);
      int shared = 0;
      bool has_end_inside = false;
      for (const Spot p : lattice_on(s)) {
        if (std::count(on_t.begin(), on_t.end(), p) == 0) continue;
        ++shared;
        has_end_inside |= ends_at(s, p) != ends_at(t, p);
      }
      if (has_end_inside) {
        problems.emplace_back(i, j, shared > 1 ? Kind::overlap : Kind::touch);
      } else if (side_of(s, start_of(t)) * side_of(s, end_of(t)) < 0 &&
                 side_of(t, start_of(s)) * side_of(t, end_of(s)) < 0) {
        problems.emplace_back(i, j, Kind::cross);
      }
    }
  }
  return problems;
}

Problems only_crossings(Problems problems) {
  const auto is_other = [](const auto& problem) { return std::get<Kind>(problem) != Kind::cross; };
  problems.erase(std::remove_if(problems.begin(), problems.end(), is_other), problems.end());
  return problems;
}

Problems listed(const std::vector<Voronoi_problem>& found) {
  Problems problems;
  for (const auto& [kind, indexes] : found) problems.emplace_back(indexes[0], indexes[1], kind);
  return problems;
}

template <class Builder>
void insert_all(const Sketch& sketch, Builder& builder) {
  for (const Stroke& s : sketch) {
    const auto at = [&](std::size_t i) { return static_cast<int>(s[i]); };
    is_dot(s) ? builder.insert_point(at(0), at(1))
              : builder.insert_segment(at(0), at(1), at(2), at(3));
  }
}

default_voronoi_builder builder_of(const Sketch& sketch) {
  default_voronoi_builder builder;
  insert_all(sketch, builder);
  return builder;
}

void construct_with_boost(const Sketch& sketch, Boost_diagram& diagram) {
  bp::default_voronoi_builder builder;
  insert_all(sketch, builder);
  builder.construct(&diagram);
}

/// Outlines of blocks and diamonds that may touch but do not cross, and a few points.
Sketch blocky_part(unsigned seed) {
  std::mt19937 random(seed);
  Sketch part;
  for (int shapes = 1 + below(random, 12); shapes > 0; --shapes) {
    const double x = below(random, 9);
    const double y = below(random, 9);
    const double w = 1 + below(random, 5);
    const double h = 1 + below(random, 3);
    const std::array<std::vector<Spot>, 4> rings = {
        {{{x, y}, {x + w, y}, {x + w, y + h}, {x, y + h}},
         {{x, y}, {x + 1, y}, {x + w + 1, y}, {x + w + 1, y + h}, {x, y + h}},
         {{x, y - h}, {x + h, y}, {x, y + h}, {x - h, y}},
         {{x, y}}}};
    const std::vector<Spot>& ring = rings[random() % rings.size()];
    Sketch more = part;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Spot next = ring[(i + 1) % ring.size()];
      more.push_back({ring[i][0], ring[i][1], next[0], next[1]});
    }
    if (only_crossings(problems_by_brute_force(more)).empty()) part = more;
  }
  return part;
}

/// The strokes, cut at each end that lies on them; and for each piece, its stroke.
std::pair<Sketch, std::vector<std::size_t>> split_by_brute_force(const Sketch& sketch) {
  Sketch pieces;
  std::vector<std::size_t> sources;
  for (std::size_t i = 0; i < sketch.size(); ++i) {
    Spot from = start_of(sketch[i]);
    for (const Spot p : lattice_on(sketch[i])) {
      if ((p == from && !is_dot(sketch[i])) ||
          std::none_of(sketch.begin(), sketch.end(), [&](const auto& s) { return ends_at(s, p); }))
        continue;
      pieces.push_back({from[0], from[1], p[0], p[1]});
      sources.push_back(i);
      from = p;
    }
  }
  return {pieces, sources};
}

/// The site that a cell's source index and category name.
Stroke site_of(const Boost_diagram::cell_type& cell, const Sketch& sketch) {
  const Stroke& s = sketch.at(cell.source_index());
  if (cell.contains_segment()) return s;
  EXPECT_EQ(cell.source_category() == bp::SOURCE_CATEGORY_SINGLE_POINT, is_dot(s));
  const Spot p =
      cell.source_category() == bp::SOURCE_CATEGORY_SEGMENT_END_POINT ? end_of(s) : start_of(s);
  return {p[0], p[1], p[0], p[1]};
}

/// For a point in the site's cell.
double distance_to(const Stroke& site, Spot p) {
  return is_dot(site)
             ? std::hypot(p[0] - site[0], p[1] - site[1])
             : std::abs(side_of(site, p)) / std::hypot(site[2] - site[0], site[3] - site[1]);
}

void expect_farthest_incident_edges(const Boost_diagram& diagram, const Sketch& sketch) {
  for (const auto& edge : diagram.edges()) {
    const auto* const start = edge.cell()->incident_edge()->vertex0();
    if (start == nullptr) continue;
    ASSERT_NE(edge.vertex0(), nullptr) << text_of(sketch);
    const Stroke site = site_of(*edge.cell(), sketch);
    ASSERT_GE(distance_to(site, spot_of(*start)) * (1 + 1e-9),
              distance_to(site, spot_of(*edge.vertex0())))
        << text_of(sketch);
  }
}

TEST(SlicerDropIn, StartsEachCellAtARayOrFarthestFromItsSite) {
  std::vector<Sketch> sketches = {{{3000, 2600, 1600, 2100},
                                   {1600, 2100, 1602, 2101},
                                   {1602, 2101, 800, 1800},
                                   {800, 1800, 3000, 2600}}};
  for (unsigned seed = 0; seed < 100 * effort(); ++seed)
    sketches.push_back(split_by_brute_force(blocky_part(seed)).first);
  for (const Sketch& sketch : sketches) {
    Boost_diagram diagram;
    builder_of(sketch).construct(&diagram);
    expect_farthest_incident_edges(diagram, sketch);
  }
}

TEST(SlicerDropIn, ListsEveryPairThatCrossesOrTouches) {
  std::set<Kind> seen;
  for (unsigned seed = 0; seed < 200 * effort() && !HasFailure(); ++seed) {
    const Sketch sketch =
        seed % 2 == 0 ? blocky_part(seed) : dense_sketch(seed, static_cast<Slopes>(seed % 3));
    const Problems expected = problems_by_brute_force(sketch);
    for (const auto& problem : expected) seen.insert(std::get<Kind>(problem));
    Boost_diagram diagram;
    EXPECT_EQ(listed(builder_of(sketch).try_construct(&diagram)), expected) << text_of(sketch);
    EXPECT_EQ(diagram.num_cells() > 0, expected.empty());
    EXPECT_EQ(listed(builder_of(sketch).try_construct(&diagram, splitting)),
              only_crossings(expected))
        << text_of(sketch);
  }
  EXPECT_EQ(seen.size(), 3U);
}

TEST(SlicerDropIn, ListsBadCoordinatesAmongThePairsAndLeavesTheDiagram) {
  const std::vector<bp::point_data<double>> points = {{NAN, 0}, {1, 0}};
  const std::vector<bp::segment_data<double>> segments = {{{0, 0}, {4, 0}},
                                                          {{2, -1}, {2, HUGE_VAL}}};
  Boost_diagram diagram;
  EXPECT_THAT(orthosdg::try_construct_voronoi(points.begin() + 1, points.end(), &diagram),
              testing::IsEmpty());
  EXPECT_EQ(
      listed(orthosdg::try_construct_voronoi(points.begin(), points.end(), segments.begin(),
                                             segments.end(), &diagram)),
      (Problems{{0, 0, Kind::bad_coordinate}, {1, 2, Kind::touch}, {3, 3, Kind::bad_coordinate}}));
  EXPECT_EQ(diagram.num_cells(), 1U);
}

TEST(SlicerDropIn, SplitsAtTouchesAsBoostWouldHaveThePieces) {
  std::size_t cuts = 0;
  for (unsigned seed = 0; seed < 200 * effort() && !HasFailure(); ++seed) {
    const Sketch sketch = seed == 0 ? corner_on_side : blocky_part(seed);
    SCOPED_TRACE(text_of(sketch));
    const auto [pieces, sources] = split_by_brute_force(sketch);
    cuts += pieces.size() - sketch.size();
    Boost_diagram ours;
    Boost_diagram theirs;
    builder_of(sketch).construct(&ours, splitting);
    construct_with_boost(pieces, theirs);
    ASSERT_EQ(broken_link(ours), "");
    ASSERT_EQ(first_difference_of_edges(ours, theirs, 1e3), "");
    for (std::size_t i = 0; i < ours.num_cells(); ++i) {
      const auto& own = ours.cells()[i];
      const auto& other = theirs.cells()[i];
      if (other.contains_point()) {
        EXPECT_EQ(site_of(own, sketch), site_of(other, pieces));
      } else {
        EXPECT_EQ(own.source_index(), sources[other.source_index()]);
        EXPECT_EQ(own.source_category(), other.source_category());
      }
    }
  }
  EXPECT_GT(cuts, 200U);
}

TEST(SlicerDropIn, StillRefusesACrossingWhenItSplits) {
  Sketch sketch = corner_on_side;
  sketch.push_back({900, 700, 900, 900});
  Boost_diagram diagram;
  try {
    builder_of(sketch).construct(&diagram, splitting);
    ADD_FAILURE();
  } catch (const Intersection_error& error) {
    EXPECT_THAT(error.source_indexes(), testing::ElementsAre(2, 7));
  }
}

/// Each segment's cell has a vertex at both ends where it meets another, as slicers check. Each
/// edge runs between its two sites, with a segment's cell on the proper side.
void expect_a_vertex_at_each_corner(const Boost_diagram& diagram, const Sketch& sketch) {
  std::set<std::pair<Spot, Spot>> distinct;
  for (const Stroke& s : sketch) {
    if (!is_dot(s)) distinct.insert(std::minmax(start_of(s), end_of(s)));
  }
  std::map<Spot, int> degrees;
  for (const auto& [from, to] : distinct) ++degrees[from], ++degrees[to];
  std::set<std::pair<std::size_t, Spot>> reached;
  for (const auto& edge : diagram.edges()) {
    if (edge.vertex0() == nullptr) continue;
    const Stroke site = site_of(*edge.cell(), sketch);
    const Stroke beyond = site_of(*edge.twin()->cell(), sketch);
    const Spot start = spot_of(*edge.vertex0());
    EXPECT_NEAR(distance_to(site, start), distance_to(beyond, start), 1e-8);
    EXPECT_EQ(edge.is_secondary(),
              is_dot(site) != is_dot(beyond) &&
                  (ends_at(site, start_of(beyond)) || ends_at(beyond, start_of(site))));
    if (!is_dot(site)) reached.emplace(edge.cell()->source_index(), start);
  }
  for (const auto& cell : diagram.cells()) {
    if (cell.contains_point()) continue;
    for (const Spot end : {start_of(site_of(cell, sketch)), end_of(site_of(cell, sketch))})
      EXPECT_EQ(reached.count({cell.source_index(), end}), degrees[end] > 1 ? 1U : 0U);
  }
}

TEST(SlicerDropIn, PutsAVertexAtEachStraightCorner) {
  std::size_t added = 0;
  for (unsigned seed = 0; seed < 200 * effort() && !HasFailure(); ++seed) {
    const Sketch part =
        seed == 0 ? Sketch{{0, 0, 2, 1}, {4, 2, 2, 1}, {4, 2, 8, 4}} : blocky_part(seed);
    const Sketch pieces = split_by_brute_force(part).first;
    SCOPED_TRACE(text_of(part));
    Boost_diagram plain;
    Boost_diagram bent;
    Boost_diagram split_and_bent;
    builder_of(pieces).construct(&plain);
    builder_of(pieces).construct(&bent, bending);
    builder_of(part).construct(&split_and_bent, {true, true});
    ASSERT_EQ(broken_link(bent), "");
    expect_a_vertex_at_each_corner(bent, pieces);
    expect_farthest_incident_edges(bent, pieces);
    EXPECT_EQ(bent.num_edges() - plain.num_edges(),
              2 * (bent.num_vertices() - plain.num_vertices()));
    EXPECT_EQ(first_difference_of_edges(bent, split_and_bent, 1), "");
    added += bent.num_vertices() - plain.num_vertices();
  }
  EXPECT_GT(added, 100U);
}

TEST(SlicerDropIn, GivesAStraightCornerTheDiagramOfASlightLeftTurn) {
  // In each direction, since the order of the edges decides which is met first.
  for (const Spot axis : {Spot{1, 0}, Spot{0, 1}, Spot{-1, 0}, Spot{-3, -4}}) {
    const auto box_with_corner_at = [&](double y) {
      return placed({{0, 0, 3e6, y},
                     {3e6, y, 1e7, 0},
                     {1e7, 0, 1e7, 7e6},
                     {1e7, 7e6, 0, 7e6},
                     {0, 7e6, 0, 0}},
                    {axis, {0, 0}});
    };
    const auto neighbours_of = [](const Boost_diagram& diagram, const Sketch& sketch) {
      std::multiset<std::tuple<std::size_t, std::size_t, bool, bool>> pairs;
      const auto name_of = [&](const auto* cell) {
        const Stroke site = site_of(*cell, sketch);
        const auto starts_there = [&](const Stroke& s) { return start_of(s) == start_of(site); };
        const auto place =
            std::find_if(sketch.begin(), sketch.end(), starts_there) - sketch.begin();
        return static_cast<std::size_t>(2 * place) + (is_dot(site) ? 0 : 1);
      };
      for (const auto& edge : diagram.edges())
        pairs.emplace(name_of(edge.cell()), name_of(edge.twin()->cell()), edge.is_finite(),
                      edge.is_primary());
      return pairs;
    };
    Boost_diagram ours;
    Boost_diagram theirs;
    builder_of(box_with_corner_at(0)).construct(&ours, bending);
    construct_with_boost(box_with_corner_at(-1), theirs);
    EXPECT_EQ(neighbours_of(ours, box_with_corner_at(0)),
              neighbours_of(theirs, box_with_corner_at(-1)));
  }
}

}  // namespace
}  // namespace orthosdg::test::slicer
