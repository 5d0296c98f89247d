#include "engine/tiling/zone.h"
#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(Zone, NeverMissesWhatMeetsOneOfItsDiscsAndSeldomTakesWhatIsFar) {
  std::mt19937 random(1);
  int far = 0;
  int far_but_taken = 0;
  for (unsigned round = 0; round < 3000 * effort(); ++round) {
    const Point origin = round % 2 == 0 ? Point{} : Point{4e8, -7e8};
    const auto point = [&] {
      return origin + Point{below(random, 1000) / 10.0, below(random, 1000) / 10.0};
    };
    const detail::Disc a = {point(), below(random, 150) / 10.0};
    const detail::Disc b = {point(), below(random, 150) / 10.0};
    const detail::Segment segment = {point(), point()};
    double gap = HUGE_VAL;
    for (int i = 0; i <= 100; ++i) {
      const Point centre = a.centre + (b.centre - a.centre) * (i / 100.0);
      gap = std::min(gap, distance(centre, segment.from, segment.to) -
                              (a.radius + (b.radius - a.radius) * i / 100));
    }
    const detail::Zone zone(a, b, 0);
    EXPECT_TRUE(gap > 0 || (zone.meets(segment) && zone.meets(segment.box()))) << round;
    far += gap > 2 ? 1 : 0;
    far_but_taken += gap > 2 && zone.meets(segment) ? 1 : 0;
  }
  EXPECT_LT(20 * far_but_taken, far);
}

TEST(Zone, BeyondAPointIsAHalfPlane) {
  const auto zone = detail::Zone::beyond({1, 1}, {3, 4});
  EXPECT_TRUE(zone.meets(detail::Segment{{-9, 0}, {-1e9, 1e9}}));
  EXPECT_TRUE(zone.meets(detail::Segment{{5, -2}, {5, -2}}));
  EXPECT_FALSE(zone.meets(detail::Segment{{5, -2.1}, {-1e9, 0}}));
}

}  // namespace
}  // namespace orthosdg::test
