#include <orthosdg/boost_voronoi.h>
#include <orthosdg/planar/segment_intersection.h>

#include "support/boost_comparison.h"
#include "support/sketch.h"

#include <gmock/gmock.h>
#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>

#include <list>

namespace orthosdg::test {

struct Own_point {
  long long east;
  long long north;
};

}  // namespace orthosdg::test

template <>
struct boost::polygon::geometry_concept<orthosdg::test::Own_point> {
  using type = point_concept;
};

template <>
struct boost::polygon::point_traits<orthosdg::test::Own_point> {
  using coordinate_type = long long;
  static long long get(const orthosdg::test::Own_point& p, const orientation_2d& axis) {
    return axis == HORIZONTAL ? p.east : p.north;
  }
};

namespace orthosdg::test {
namespace {

namespace bp = boost::polygon;
using Boost_diagram = bp::voronoi_diagram<double>;

template <class Builder, class Any_diagram>
void construct_from(const Sketch& sketch, Any_diagram& diagram) {
  using Coordinate = typename Builder::int_type;
  Builder builder;
  for (const Stroke& s : sketch) {
    const auto at = [&](std::size_t i) { return static_cast<Coordinate>(s[i]); };
    is_dot(s) ? builder.insert_point(at(0), at(1))
              : builder.insert_segment(at(0), at(1), at(2), at(3));
  }
  builder.construct(&diagram);
}

/// Those of the strokes that meet the earlier ones only at their ends, or repeat them.
Sketch without_intersections(const Sketch& sketch) {
  const auto clash = [](const Stroke& s, const Stroke& t) {
    if (!is_dot(s) && !is_dot(t))
      return detail::intersect({{s[0], s[1]}, {s[2], s[3]}}, {{t[0], t[1]}, {t[2], t[3]}});
    const Stroke& dot = is_dot(s) ? s : t;
    const Stroke& other = is_dot(s) ? t : s;
    return closed_strokes_meet(s, t) && Point{dot[0], dot[1]} != Point{other[0], other[1]} &&
           Point{dot[0], dot[1]} != Point{other[2], other[3]};
  };
  Sketch kept;
  for (const Stroke& s : sketch) {
    if (std::none_of(kept.begin(), kept.end(), [&](const Stroke& t) { return clash(s, t); }))
      kept.push_back(s);
  }
  return kept;
}

Sketch crowded_uncut_sketch(unsigned seed) {
  std::mt19937 random(seed);
  const int grid = 3 + below(random, 9);
  Sketch sketch(static_cast<std::size_t>(below(random, 60)));
  for (Stroke& stroke : sketch) stroke = random_stroke(random, grid, static_cast<Slopes>(seed % 3));
  return without_intersections(sketch);
}

void expect_what_boost_gives(const Sketch& sketch, double size) {
  Boost_diagram ours;
  Boost_diagram theirs;
  construct_from<default_voronoi_builder>(sketch, ours);
  construct_from<bp::default_voronoi_builder>(sketch, theirs);
  ASSERT_EQ(broken_link(ours), "") << text_of(sketch);
  EXPECT_EQ(first_difference(ours, theirs, size), "") << text_of(sketch);
  for (std::size_t i = 0; i < ours.num_edges() && ours.num_vertices() == 0; ++i)
    EXPECT_EQ(ours.edges()[i].cell() - ours.cells().data(),
              theirs.edges()[i].cell() - theirs.cells().data());
}

TEST(BoostDropIn, AgreesWithBoostElementByElement) {
  for (unsigned seed = 0; seed < 400 * effort() && !HasFailure(); ++seed)
    expect_what_boost_gives(scaled(crowded_uncut_sketch(seed), seed % 2 == 0 ? 1 : 1003), 1e4);
}

TEST(BoostDropIn, GivesEmptySingleAndCollinearInputsAsBoostDoes) {
  for (const Sketch& sketch : std::vector<Sketch>{{},
                                                  {{1, 1, 1, 1}},
                                                  {{1, 1, 1, 1}, {1, 1, 1, 1}},
                                                  {{3, 1, 3, 1}, {0, 0, 0, 0}},
                                                  {{4, 2, 0, 0}},
                                                  {{0, 5, 0, 5}, {0, 1, 0, 1}, {0, 3, 0, 3}},
                                                  {{2, 1, 4, 2}, {2, 1, 0, 0}, {8, 4, 8, 4}},
                                                  {{0, 0, 0, 1}, {0, 3, 0, 2}}})
    expect_what_boost_gives(sketch, 1);
}

TEST(BoostDropIn, DecidesTheTiesOfARoundHoleWithoutTheFallback) {
  Sketch sketch;
  const auto corner = [](int i) {
    return Point{std::round(1e6 * std::cos(half_turn * i / 24)),
                 std::round(1e6 * std::sin(half_turn * i / 24))};
  };
  for (int i = 0; i < 48; ++i)
    sketch.push_back({corner(i).x, corner(i).y, corner(i + 1).x, corner(i + 1).y});
  detail::counters = {};
  Boost_diagram diagram;
  construct_from<default_voronoi_builder>(sketch, diagram);
  EXPECT_GT(detail::counters.proved_ties, 0U);
  EXPECT_EQ(detail::counters.long_float_stage + detail::counters.generic_calls, 0U);
  for (int i = 0; i < 48; ++i)
    EXPECT_EQ(std::count_if(diagram.vertices().begin(), diagram.vertices().end(),
                            [&](const auto& v) {
                              return Point{v.x(), v.y()} == corner(i);
                            }),
              1);
}

TEST(BoostDropIn, TakesAnyTypeWithBoostsTraitsInEachOverload) {
  const std::list<Own_point> points = {{0, 5}, {1LL << 40, 7}};
  const std::vector<bp::segment_data<double>> segments = {{{0.5, 0}, {0.25, 1}}, {{3, 3}, {3, 3}}};
  Boost_diagram diagram;
  orthosdg::construct_voronoi(points.begin(), points.end(), &diagram);
  EXPECT_EQ(diagram.num_cells(), 2U);
  orthosdg::construct_voronoi(segments.begin(), segments.end(), &diagram);
  ASSERT_EQ(diagram.num_cells(), 4U);
  EXPECT_EQ(diagram.cells()[1].source_category(), bp::SOURCE_CATEGORY_REVERSE_SEGMENT);
  EXPECT_TRUE(diagram.cells()[3].contains_point());
  orthosdg::construct_voronoi(points.begin(), points.end(), segments.begin(), segments.end(),
                              &diagram);
  std::vector<std::size_t> sources;
  for (const auto& cell : diagram.cells()) sources.push_back(cell.source_index());
  EXPECT_THAT(sources, testing::ElementsAre(0, 2, 2, 2, 3, 1));
  EXPECT_EQ(broken_link(diagram), "");
}

TEST(BoostDropIn, RefusesACoordinateThatADoubleCannotHold) {
  voronoi_builder<std::int64_t> builder;
  EXPECT_EQ(builder.insert_point(INT64_MIN, std::int64_t{1} << 60), 0U);
  EXPECT_THROW(builder.insert_point((std::int64_t{1} << 53) + 1, 0), std::invalid_argument);
  EXPECT_THROW(builder.insert_segment(0, 0, 1, INT64_MAX), std::invalid_argument);
  EXPECT_EQ(builder.insert_point(0, 0), 1U);
  builder.clear();
  EXPECT_EQ(builder.insert_point(0, 0), 0U);
  EXPECT_THROW(voronoi_builder<double>().insert_point(NAN, 0), std::invalid_argument);
}

TEST(BoostDropIn, NamesBothInputsThatIntersectAndLeavesTheDiagram) {
  for (const Stroke& offender :
       Sketch{{2, -1, 3, 4}, {1, 0, 9, 0}, {2, 0, 2, 5}, {3, 0, 3, 0}, {4, 0, 1, 0}}) {
    Boost_diagram diagram;
    construct_from<default_voronoi_builder>({{0, 0, 1, 1}}, diagram);
    try {
      construct_from<default_voronoi_builder>({{7, 7, 8, 9}, {4, 0, 0, 0}, {0, 0, -1, 3}, offender},
                                              diagram);
      ADD_FAILURE() << text_of({offender});
    } catch (const Intersection_error& error) {
      EXPECT_THAT(error.source_indexes(), testing::ElementsAre(1, 3));
      EXPECT_THAT(error.what(), testing::HasSubstr("segment 1 (4, 0)-(0, 0) and "));
    }
    EXPECT_EQ(diagram.num_cells(), 3U);
  }
}

struct Integer_vertex_traits {
  using coordinate_type = int;
  using cell_type = bp::voronoi_cell<int>;
  using vertex_type = bp::voronoi_vertex<int>;
  using edge_type = bp::voronoi_edge<int>;
  struct vertex_equality_predicate_type {
    bool operator()(const vertex_type& a, const vertex_type& b) const {
      return a.x() == b.x() && a.y() == b.y();
    }
  };
};

TEST(BoostDropIn, MergesTheVerticesThatItsTraitsCallEqual) {
  std::size_t merged = 0;
  for (unsigned seed = 0; seed < 100 * effort() && !HasFailure(); ++seed) {
    const Sketch sketch = crowded_uncut_sketch(seed);
    bp::voronoi_diagram<int, Integer_vertex_traits> coarse;
    Boost_diagram fine;
    construct_from<default_voronoi_builder>(sketch, coarse);
    construct_from<default_voronoi_builder>(sketch, fine);
    EXPECT_EQ(broken_link(coarse), "") << text_of(sketch);
    for (const auto& edge : coarse.edges())
      EXPECT_FALSE(edge.is_finite() && Integer_vertex_traits::vertex_equality_predicate_type()(
                                           *edge.vertex0(), *edge.vertex1()));
    merged += fine.num_vertices() - coarse.num_vertices();
  }
  EXPECT_GT(merged, 100U);
}

}  // namespace
}  // namespace orthosdg::test
