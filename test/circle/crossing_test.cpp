#include <orthosdg/circle/crossing.h>

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace orthosdg::test {
namespace {

/// Small whole numbers make crossings that doubles hold, and a far origin ones that barely differ.
detail::Line_points random_line(std::mt19937& random, double origin, double step) {
  const auto coordinate = [&] { return origin + step * (static_cast<double>(random() % 13) - 6); };
  return {{{coordinate(), coordinate()}, {coordinate(), coordinate()}}};
}

TEST(Crossing, IsRoundedTowardsZeroAndLiesWithinItsRoughError) {
  using detail::Rational;
  std::mt19937 random(1);
  int exact_ones = 0;
  for (int i = 0; i < 4000; ++i) {
    const double origin = i % 2 == 0 ? 0 : -4e6;
    const double step = i % 4 < 2 ? 1 : 0.1;
    const detail::Line_points first = random_line(random, origin, step);
    const detail::Line_points second = random_line(random, origin, step);
    const auto run = [](const detail::Line_points& line, std::size_t axis) {
      return Rational(line[1][axis]) - Rational(line[0][axis]);
    };
    if (run(first, 0) * run(second, 1) == run(first, 1) * run(second, 0)) continue;
    const auto truth = detail::exact_crossing(first, second);
    const auto [place, is_exact] = detail::rounded_crossing(first, second);
    const detail::Crossing crossing = detail::crossing_of(first, second);
    const detail::Rough_point rough = detail::rough_place({first[0], &crossing});
    ASSERT_EQ(is_exact, Rational(place[0]) == truth[0] && Rational(place[1]) == truth[1]);
    exact_ones += is_exact ? 1 : 0;
    for (const std::size_t axis : {0U, 1U}) {
      const Rational size = CGAL::abs(truth[axis]);
      ASSERT_TRUE(Rational(std::abs(place[axis])) <= size);
      ASSERT_TRUE(size < Rational(std::nextafter(std::abs(place[axis]), HUGE_VAL)));
      ASSERT_TRUE(std::isinf(rough.error) ||
                  CGAL::abs(Rational(rough.place[axis]) - truth[axis]) <= Rational(rough.error));
    }
  }
  EXPECT_GT(exact_ones, 100);
}

}  // namespace
}  // namespace orthosdg::test
