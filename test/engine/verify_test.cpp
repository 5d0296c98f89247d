// The checks of Options::verify must fail on wrong results, and pass right ones.
#include "engine/diagrams/failed_check.h"
#include "engine/plane/plane.h"
#include "engine/verify/box_invariant.h"
#include "engine/verify/offset_check.h"
#include "support/shapes.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

using detail::Failed_check;

/// Two bars, 10 by 4, with a gap of 6 whose middle is at x = 13.
class Verification : public testing::Test {
 protected:
  Verification() { options.clip = Box{{-5, -5}, {31, 9}}; }

  detail::Check_basis basis() {
    detail::Statistics statistics = {{}, "", false, false, shapes.extent(), true};
    statistics.placed_extent = shapes.extent();
    workspace.emplace(statistics, options, std::vector<Polygon>(),
                      detail::Result_area::around_shapes);
    return {*workspace, options, input};
  }

  void check_first_cell(const Multi_polygon& cell, const detail::Brute_force* within = nullptr) {
    check_cell(basis(), within, {0, cell});
  }

  void check_first_axis(const Axis_path& path, double least = 0, double most = HUGE_VAL) {
    check_axis(basis(), path, {0, 0, least, most});
  }

  const detail::Shape_store shapes{{solid(rectangle(0, 0, 10, 4)), solid(rectangle(16, 0, 26, 4))}};
  const detail::Brute_force input{detail::plane_metric, shapes};
  engine::Options options;
  std::optional<detail::Plane_workspace> workspace;
};

TEST_F(Verification, FindsAWrongOwner) {
  check_first_cell({{rectangle(-5, -5, 13, 9), {}}});
  EXPECT_THROW(check_first_cell({{rectangle(-5, -5, 14, 9), {}}}), Failed_check);
  EXPECT_THROW(check_first_cell({{rectangle(-5, -5, 12, 9), {}}}), Failed_check);
  EXPECT_THROW(check_first_cell({}), Failed_check);
}

TEST_F(Verification, FindsAWrongOffset) {
  const auto check = [&](double distance, const Multi_polygon& polygons) {
    check_offset(basis(), nullptr, {no_index, 0, distance, polygons, {}}, 0.001);
  };
  const Polygon first = {rectangle(1, 1, 9, 3), {}};
  check(-1, {first, {rectangle(17, 1, 25, 3), {}}});
  EXPECT_THROW(check(-1, {first}), Failed_check);
  EXPECT_THROW(check(-1.2, {first, {rectangle(17, 1, 25, 3), {}}}), Failed_check);
  EXPECT_THROW(check(4, {{rectangle(-4, -4, 30, 8), {}}}), Failed_check);  // It is mitred.
}

TEST_F(Verification, FindsACellThatIgnoresItsLimits) {
  const detail::Brute_force within(detail::plane_metric,
                                   detail::Shape_store({solid(rectangle(0, -1, 20, 5))}));
  check_first_cell({{rectangle(0, -1, 13, 5), {}}}, &within);
  EXPECT_THROW(check_first_cell({{rectangle(-5, -5, 13, 9), {}}}, &within), Failed_check);
  options.clip = Box{{0, -5}, {10, 9}};
  options.max_distance = 2;
  check_first_cell({{rectangle(0, -2, 10, 6), {}}});
  EXPECT_THROW(check_first_cell({{rectangle(0, -3, 10, 6), {}}}), Failed_check);
  EXPECT_THROW(check_first_cell({{rectangle(0, -1, 10, 6), {}}}), Failed_check);
}

TEST_F(Verification, FindsAWrongRadiusInsideOrWidth) {
  const Axis_path right = {{{2, 2}, {5, 2}, {8, 2}}, {2, 2, 2}};
  check_first_axis(right, 4, 4);
  EXPECT_THROW(check_first_axis({right.points, {2, 2.000001, 2}}), Failed_check);
  EXPECT_THROW(check_first_axis({{{18, 2}, {24, 2}}, {2, 2}}), Failed_check);
  EXPECT_THROW(check_first_axis(right, 4.001), Failed_check);
  EXPECT_THROW(check_first_axis(right, 0, 3.999), Failed_check);
  options.outside = true;
  check_first_axis({{{13, 0}, {13, 4}}, {3, 3}});
  EXPECT_THROW(check_first_axis(right), Failed_check);
}

TEST_F(Verification, ExcusesOnlyAnExtensionForBeingNarrow) {
  options.connect = options.extend = true;
  const detail::Brute_force joined(detail::plane_metric,
                                   detail::Shape_store({solid(rectangle(0, 0, 10.5, 4))}));
  const auto check = [&](const Axis_path& path, double least_width) {
    detail::check_axis({basis().workspace, options, input, joined}, path,
                       {0, 0, least_width, HUGE_VAL});
  };
  // The line crosses the first bar's end at x = 10.
  check({{{2, 2}, {8.5, 2}, {10, 2}, {10.5, 2}}, {2, 2, 0.5, 0}}, 3);
  EXPECT_THROW(check({{{2, 2}, {8.5, 2}, {10, 2}, {10.5, 2}}, {2, 2, 0.5, 0}}, 4.1), Failed_check);
  EXPECT_THROW(check({{{2, 2}, {8.5, 2}, {9.5, 1}, {10.5, 0}}, {2, 2, 1, 0}}, 3), Failed_check);
}

TEST_F(Verification, FindsALineThatIsOffItsBisector) {
  const auto check_at = [&](double x, double clearance) {
    check_border(basis(), {{0, 1}, {{x, 0}, {x, 4}}, clearance, {}});
  };
  check_at(13, 3);
  EXPECT_THROW(check_at(13.000001, 2), Failed_check);
  EXPECT_THROW(check_at(13, 3.001), Failed_check);
  options.below = 5;
  EXPECT_THROW(check_at(13, 3), Failed_check);

  detail::io::Drawn_edge edge = {{{{13, 0}, {13, 4}}, {}},
                                 {},
                                 3,
                                 {0, 1},
                                 true,
                                 {{{{10, 0}, {10, 4}, true}, {{16, 0}, {16, 4}, true}}},
                                 no_index};
  check_edge(basis(), edge);
  edge.path.points[1].x = 13.000001;
  EXPECT_THROW(check_edge(basis(), edge), Failed_check);
}

TEST_F(Verification, FindsAGrossErrorInCriticalArea) {
  // Between the bars, a defect of radius 5 touches both in a strip 4 wide.
  const Box gap = {{10, 0}, {16, 4}};
  const detail::Defects defects = {{5}, 1000};
  check_critical_area(basis(), gap, defects, {{16}, 24});
  EXPECT_THROW(check_critical_area(basis(), gap, defects, {{12}, 24}), Failed_check);
  EXPECT_THROW(check_critical_area(basis(), gap, defects, {{16}, 0}), Failed_check);
}

TEST(BruteForce, FollowsTheRulesForCornersAndOverlaps) {
  const detail::Brute_force input(
      detail::plane_metric,
      detail::Shape_store({line({{0, 0}, {10, 0}}), line({{0, 0}, {0, 10}}),
                           solid(rectangle(20, 0, 40, 20)),
                           solid(rectangle(25, 5, 35, 15), {rectangle(29, 9, 31, 11)})}));
  EXPECT_THAT(input.owners({-1, -2}), testing::ElementsAre(0));
  EXPECT_THAT(input.owners({-2, -1}), testing::ElementsAre(1));
  EXPECT_THAT(input.owners({26, 6}), testing::ElementsAre(3));
  EXPECT_THAT(input.owners({30, 10}), testing::ElementsAre(2));
  EXPECT_EQ(input.second_distance({26, 6}), 0);
  EXPECT_EQ(input.second_distance({30, 10}), 1);
}

TEST(Invariants, StopAResultOutsideItsBox) {
  const Box box = {{170, 0}, {190, 1}};
  const auto ensure_point = [&](Point p, bool is_in_degrees) {
    detail::ensure_in_box({{}, {}, {}, {{{0, 1}, {p}, 0, {}}}}, box, is_in_degrees);
  };
  ensure_point({-175, 1}, true);
  EXPECT_THAT(
      [&] {
        ensure_point({-175, 1}, false);
      },
      testing::ThrowsMessage<std::logic_error>(testing::HasSubstr("please report")));
  EXPECT_THROW(ensure_point({175, NAN}, true), std::logic_error);
}

}  // namespace
}  // namespace orthosdg::test
