#include <orthosdg/critical_area.h>
#include <orthosdg/geometry/segment.h>

#include "support/shapes.h"
#include "support/sketch.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

constexpr Box wide_window = {{-50, -50}, {60, 60}};

double between_two_wires(double length, double spacing, double r) {
  if (2 * r <= spacing) return 0;
  return length * (2 * r - spacing) + 2 * r * r * std::acos(spacing / (2 * r)) -
         spacing / 2 * std::sqrt(4 * r * r - spacing * spacing);
}

TEST(CriticalArea, OfTwoWiresIsTheClosedFormAtAnyAngle) {
  const std::vector<double> radii = {7, 0, 0.5, 0.501, 1, 2.5};
  for (const Point way : {Point{1, 0}, {0.6, 0.8}, {M_SQRT1_2, M_SQRT1_2}}) {
    std::vector<Shape> wires = {solid(rectangle(0, 0, 10, 1)), solid(rectangle(0, 2, 10, 4))};
    for (Shape& wire : wires)
      detail::visit_points(wire, [&](Point& p) { p = way * p.x + detail::left_normal(way) * p.y; });
    const Critical_area result = critical_area(wires, wide_window, radii, 1);
    for (std::size_t i = 0; i < radii.size(); ++i)
      EXPECT_NEAR(result.areas[i], between_two_wires(10, 1, radii[i]), 1e-9) << radii[i];
  }
}

TEST(CriticalArea, CountsNoPlaceTwice) {
  const std::vector<Shape> wires = {solid(rectangle(0, 0, 10, 1)), solid(rectangle(0, 2, 10, 3)),
                                    solid(rectangle(0, 4, 10, 5))};
  // What reaches both outer wires reaches the middle one too, and so lies in both pairs' areas.
  const double r = 2.5;
  EXPECT_NEAR(critical_area(wires, wide_window, {r}, 1).areas[0],
              2 * between_two_wires(10, 1, r) - between_two_wires(10, 3, r), 1e-9);
  EXPECT_NEAR(critical_area(wires, {{1, 1}, {9, 4}}, {100}, 1).areas[0], 24, 1e-9);
}

TEST(CriticalArea, LosesNoStripOfASmallWindowFarFromTheOrigin) {
  const std::vector<Shape> points = {spot({7e6, 7e6}), spot({7e6 + 1, 7e6})};
  EXPECT_NEAR(critical_area(points, {{7e6, 7e6}, {7e6 + 1, 7e6 + 1}}, {9}, 1).areas[0], 1, 1e-8);
}

TEST(CriticalArea, IsTheSameInAVastWindow) {
  const std::vector<Shape> shapes = {solid({{0, 0}, {9, 1}, {4, 3}}), line({{1, 4}, {8, 5.5}}),
                                     spot({10, 3}), line({{0, 0}, {-3, 2.2}}),
                                     solid(rectangle(5, -4, 7, 1.1))};
  const Critical_area expected = critical_area(shapes, wide_window, {1, 5}, 1);
  for (const double size : {1e9, 1e20, 1e60}) {
    const Critical_area found = critical_area(shapes, Box{{0, 0}, {0, 0}}.grown(size), {1, 5}, 1);
    EXPECT_NEAR(found.areas[0], expected.areas[0], 1e-9) << size;
    EXPECT_NEAR(found.areas[1], expected.areas[1], 1e-9) << size;
  }
}

TEST(CriticalArea, TakesGapsFarBelowTheResolution) {
  const auto measure = [](double gap) {
    return critical_area({spot({gap, gap}), line({{-1, 0}, {1, 0}}), spot({0, 3 * gap})},
                         {{-2, -2}, {2, 2}}, {0.5, 5}, 1);
  };
  for (const double gap : {1e-40, 1e-130, 1e-300}) {
    EXPECT_NEAR(measure(gap).areas[0], M_PI / 4, 1e-9) << gap;
    EXPECT_NEAR(measure(gap).areas[1], 16, 1e-9) << gap;
    EXPECT_NEAR(measure(gap).average, measure(0).average, 1e-8) << gap;
  }
}

TEST(CriticalArea, LeavesOutAnArcThatOnlyTouchesTheWindow) {
  const std::vector<Shape> shapes = {line({{0, 25}, {0, 15}}), line({{20, 15}, {10, 20}})};
  EXPECT_NEAR(critical_area(shapes, {{0, 0}, {5, 40}}, {2000}, 1).areas[0], 200, 1e-9);
}

TEST(CriticalArea, AverageIsTheIntegralOfTheCurve) {
  const std::vector<Shape> shapes = {solid(rectangle(0, 0, 10, 1)), solid({{0, 2}, {9, 3}, {4, 7}}),
                                     spot({12, 4}), line({{11, -2}, {14, 2}})};
  const Box window = {{-2, -3}, {15, 8}};
  constexpr double step = 0.01;
  constexpr double reach = 25;  // Beyond it the whole window is critical.
  std::vector<double> radii(static_cast<std::size_t>(reach / step));
  for (std::size_t i = 0; i < radii.size(); ++i) radii[i] = (static_cast<double>(i) + 0.5) * step;
  for (const double peak : {0.2, 3.0}) {
    const Critical_area result = critical_area(shapes, window, radii, peak);
    double integral = window.width() * window.height() * peak * peak / (2 * reach * reach);
    for (std::size_t i = 0; i < radii.size(); ++i) {
      const double r = radii[i];
      integral +=
          result.areas[i] * step * (r < peak ? r / (peak * peak) : peak * peak / (r * r * r));
    }
    EXPECT_NEAR(result.average, integral, 1e-4 * integral);
  }
}

/// Polygons here are convex and counter-clockwise.
double distance_to_convex(const Shape& shape, Point p) {
  double least = HUGE_VAL;
  bool is_inside = !shape.polygons.empty();
  detail::visit_segments(std::vector{shape}, [&](Point a, Point b) {
    least = std::min(least, detail::distance_to_segment(p, a, b));
    is_inside &= detail::cross(b - a, p - a) > 0;
  });
  return is_inside ? 0 : least;
}

TEST(CriticalArea, AgreesWithSamplingWhereShapesTouchAndOverlap) {
  const std::vector<double> radii = {0, 0.7, 2, 5};
  for (unsigned seed = 0; seed < 12 * effort(); ++seed) {
    std::mt19937 random(seed);
    std::vector<Shape> shapes;
    for (int count = 2 + below(random, 12); count > 0; --count) {
      const Point p = {1.0 * below(random, 16), 1.0 * below(random, 16)};
      const Point q = p + Point{1.0 + below(random, 7), 1.0 + below(random, 7)};
      const std::array kinds = {solid(rectangle(p.x, p.y, q.x, q.y)), solid({p, {q.x, p.y}, q}),
                                line({p, q}), line({p, {q.x, p.y}}), spot(p)};
      shapes.push_back(kinds[random() % kinds.size()]);
    }
    // A Fibonacci lattice, which lines up with no edge.
    constexpr int samples = 6765;
    std::vector<double> sampled(radii.size());
    for (int i = 0; i < samples; ++i) {
      const Point p = Point{i + 0.37, i * 4181 % samples + 0.21} * (20.0 / samples);
      std::vector<double> distances;
      distances.reserve(shapes.size());
      for (const Shape& shape : shapes) distances.push_back(distance_to_convex(shape, p));
      std::sort(distances.begin(), distances.end());
      for (std::size_t k = 0; k < radii.size(); ++k)
        sampled[k] += distances[1] <= radii[k] ? 400.0 / samples : 0;
    }
    const Critical_area result = critical_area(shapes, {{0, 0}, {20, 20}}, radii, 1);
    for (std::size_t k = 0; k < radii.size(); ++k)
      EXPECT_NEAR(result.areas[k], sampled[k], 1.5) << "seed " << seed << ", radius " << radii[k];
  }
}

TEST(CriticalArea, IsTheSameWhereShapesMeetAndWhereTheyMissByRoundings) {
  const std::vector<double> radii = {0.5, 3, 100};
  for (unsigned seed = 0; seed < 60 * effort(); ++seed) {
    // At the origin, shapes can miss by far less than a rounding of their other ends.
    const Point hub = seed % 2 == 0 ? Point{5e5, -7e5} : Point();
    const Box window = Box{hub, hub}.grown(12);
    const auto measure = [&](double rounding) {
      std::mt19937 random(seed);
      const auto step = [&](int most) {
        return Point{1.0 * below(random, 2 * most + 1) - most,
                     1.0 * below(random, 2 * most + 1) - most};
      };
      std::vector<Shape> shapes;
      for (int count = 2 + below(random, 5); count > 0; --count) {
        const Point corner = hub + step(2) * rounding;
        const Point way = step(4) + Point{0.25, 0.375};
        const std::array kinds = {
            spot(corner), line({corner, hub + way}), line({corner - way, corner + way}),
            solid({corner, hub + way, hub + way + detail::left_normal(way) * 0.25})};
        shapes.push_back(kinds[random() % kinds.size()]);
      }
      return critical_area(shapes, window, radii, 1);
    };
    const Critical_area meeting = measure(0);
    const Critical_area missing =
        measure(seed % 2 == 0 ? 0x1p-33 : std::ldexp(1, -50 - static_cast<int>(seed * 7 % 420)));
    for (std::size_t i = 0; i < radii.size(); ++i)
      EXPECT_NEAR(missing.areas[i], meeting.areas[i], 1e-6) << "seed " << seed;
    EXPECT_NEAR(missing.average, meeting.average, 1e-6) << "seed " << seed;
  }
}

TEST(CriticalArea, NeedsTwoShapesAndSoundArguments) {
  EXPECT_EQ(critical_area({}, wide_window, {5}, 1).areas[0], 0);
  const Shape both = {{}, {}, {{rectangle(0, 0, 9, 1), {}}, {rectangle(0, 2, 9, 3), {}}}};
  EXPECT_EQ(critical_area({both}, wide_window, {5}, 1).average, 0);
  EXPECT_THROW(critical_area({both}, Box(), {5}, 1), std::invalid_argument);
  EXPECT_THROW(critical_area({both}, wide_window, {-1}, 1), std::invalid_argument);
  EXPECT_THROW(critical_area({both}, wide_window, {5}, 0), std::invalid_argument);
}

}  // namespace
}  // namespace orthosdg::test
