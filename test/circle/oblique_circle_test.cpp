// Each stage of the filter on near ties whose truth is known by construction: all sites touch a
// circle through many lattice points, and the query is a hair off it.
#include <orthosdg/predicate/questions.h>

#include "support/sketch.h"

#include <gtest/gtest.h>

#include <map>

namespace orthosdg::test {
namespace {

using detail::Any_angle;
using detail::Direction;
using detail::Spot;
using Xy = detail::Position<double>;

/// The lattice points on the circle of radius 1105 around the origin, counter-clockwise.
const std::vector<Xy>& lattice_circle() {
  static const std::vector<Xy> points = [] {
    std::map<double, Xy> by_angle;
    for (double x = -1105; x <= 1105; ++x) {
      const double y = std::sqrt(1105.0 * 1105 - x * x);
      if (y != std::floor(y)) continue;
      by_angle[std::atan2(y, x)] = {x, y};
      if (y != 0) by_angle[std::atan2(-y, x)] = {x, -y};
    }
    std::vector<Xy> sorted;
    sorted.reserve(by_angle.size());
    for (const auto& [angle, point] : by_angle) sorted.push_back(point);
    return sorted;
  }();
  return points;
}

/// Three sites and a fourth contact on that circle, magnified so that products round.
class Near_tie {
 public:
  enum class Origin { at_contact, at_centre };

  Near_tie(unsigned seed, double scale, Origin origin, double odd_factor = 1000003)
      : random_(seed), scale_(scale * odd_factor) {
    const std::vector<Xy>& circle = lattice_circle();
    // Neighbouring contacts give nearly parallel sites.
    const int reach = seed % 2 == 0 ? 2 : static_cast<int>(circle.size()) / 4 - 2;
    std::size_t place = random_() % circle.size();
    std::array<Xy, 4> contacts;
    for (Xy& contact : contacts) {
      place += static_cast<std::size_t>(1 + below(random_, reach));
      contact = circle[place % circle.size()];
    }
    contact = contacts[3];
    origin_ = origin == Origin::at_contact ? contact : Xy{0, 0};
    for (std::size_t i = 0; i < 3; ++i) {
      sites_[i] = below(random_, 2) == 0 ? tangent(contacts[i], 0, 0) : tangent(contacts[i], -1, 1);
    }
    if (below(random_, 3) == 0) {  // A segment and its own end.
      const bool ends_first = below(random_, 2) == 0;
      sites_[ends_first ? 0 : 1] = tangent(contacts[0], 0, 0);
      sites_[ends_first ? 1 : 0] = tangent(contacts[0], 0, ends_first ? 1 : -1);
    }
  }

  detail::Circle_sites<Any_angle> circle() const { return {sites_[0], sites_[1], sites_[2]}; }
  Direction tangent_at_contact() const {
    return {{0, 0}, {-contact[1] * scale_, contact[0] * scale_}, Direction::Kind::along};
  }
  double radius() const { return 1105 * scale_; }

  Xy contact{};

 private:
  /// Short enough to meet no other tangent.
  detail::Site<Any_angle> tangent(const Xy& at, double from, double to) {
    const auto along = [&](double steps) {
      return Xy{(at[0] - origin_[0] - steps * at[1] / 256) * scale_,
                (at[1] - origin_[1] + steps * at[0] / 256) * scale_};
    };
    if (below(random_, 2) == 0) std::swap(from, to);
    return detail::any_angle_site(along(from), along(to), from != to);
  }

  std::mt19937 random_;
  double scale_;
  Xy origin_{};
  std::array<detail::Site<Any_angle>, 3> sites_{};
};

template <class Number>
class EveryBallStage : public testing::Test {
 protected:
  /// ask(circle) must give the truth or doubt it. Returns whether it was sure.
  template <class Ask>
  static bool is_decided(const Near_tie& tie, CGAL::Sign truth, const Ask& ask) {
    detail::Ball_plane<Number> plane;
    const detail::Circle_sites<Any_angle> sites = tie.circle();
    const CGAL::Sign answer = ask(detail::Oblique_circle<Number>(plane, sites));
    EXPECT_TRUE(!plane.is_certain() || answer == truth);
    return plane.is_certain();
  }

  /// How many of the three tests are decided for a query `share` of the radius outside.
  static int decided(unsigned seed, double scale, double share) {
    SCOPED_TRACE(testing::Message() << seed << ' ' << scale << ' ' << share);
    const Near_tie tie(seed, scale, Near_tie::Origin::at_contact);
    const double hair = share * scale * 0x1p20;
    const Spot off = {{tie.contact[0] * hair, tie.contact[1] * hair}};
    const CGAL::Sign truth = CGAL::sign(hair);
    const Direction tangent = tie.tangent_at_contact();
    return is_decided(tie, truth, [&](const auto& c) { return c.point(off); }) +
           is_decided(tie, truth, [&](const auto& c) { return c.line(tangent, off); }) +
           is_decided(Near_tie(seed, scale, Near_tie::Origin::at_centre), truth,
                      [&](const auto& c) { return c.centre(left_of(tangent), off); });
  }

  static constexpr int bits = std::is_same_v<Number, double>                  ? 53
                              : std::is_same_v<Number, detail::Double_double> ? 106
                                                                              : 384;
};
using Ball_stages = testing::Types<double, detail::Double_double, detail::Long_float>;
TYPED_TEST_SUITE(EveryBallStage, Ball_stages, testing::internal::DefaultNameGenerator);

TYPED_TEST(EveryBallStage, IsRightOrInDoubtAtTheEdgeOfItsBound) {
  for (unsigned seed = 0; seed < 60 * effort() && !this->HasFailure(); ++seed) {
    this->decided(seed, 1, 0);
    for (int lost = -4; lost < 30; lost += 3)
      this->decided(seed, 1, std::ldexp(lost % 2 == 0 ? 1 : -1, lost - this->bits));
    EXPECT_EQ(this->decided(seed, 1, std::ldexp(1, 30 - this->bits)), 3) << seed;
    EXPECT_EQ(this->decided(seed, 1, std::ldexp(1, -20 - this->bits)), 0) << seed;
  }
}

TYPED_TEST(EveryBallStage, IsRightOrInDoubtAtOverflowAndUnderflow) {
  int decided = 0;
  for (unsigned seed = 0; seed < 12 * effort() && !this->HasFailure(); ++seed) {
    for (const int exponent : {-1040, -560, -300, -160, -110, -60, 90, 140, 220, 490, 990}) {
      for (const double share : {0.0, 0x1p-20, -0x1p-20})
        decided += this->decided(seed, std::ldexp(1, exponent), share);
    }
  }
  EXPECT_GT(decided, 100);
}

TYPED_TEST(EveryBallStage, ConstructsTheCentreWithinTheBound) {
  int certain = 0;
  for (unsigned seed = 0; seed < 100 * effort(); ++seed) {
    const Near_tie tie(seed, 1, Near_tie::Origin::at_centre);
    detail::Ball_plane<TypeParam> plane;
    const auto [x, y] = detail::Centre_of_circle::answer(plane, tie.circle());
    certain += plane.is_certain() ? 1 : 0;
    EXPECT_TRUE(!plane.is_certain() || std::hypot(x, y) < 0x1p-42 * tie.radius()) << seed;
  }
  EXPECT_GT(certain, 30);
}

TEST(ObliqueLadder, ClimbsNoFurtherThanNeeded) {
  const Near_tie tie(1, 1, Near_tie::Origin::at_contact);
  const auto sign = [&](double hair) {
    detail::counters = {};
    return detail::decide<detail::Point_against_circle, detail::Directions::any, Any_angle>(
        tie.circle(), Spot{{tie.contact[0] * hair, tie.contact[1] * hair}});
  };
  EXPECT_EQ(sign(1), CGAL::POSITIVE);
  EXPECT_EQ(detail::counters.double_double_stage, 0U);
  EXPECT_EQ(sign(-0x1p-50), CGAL::NEGATIVE);
  EXPECT_EQ(detail::counters.double_double_stage, 1U);
  EXPECT_EQ(detail::counters.long_float_stage, 0U);
  EXPECT_EQ(sign(0x1p-250), CGAL::POSITIVE);
  EXPECT_EQ(detail::counters.long_float_stage, 1U);
}

TEST(TieProof, ProvesTheTiesOfALatticeCircleAndNoNearTie) {
  int proved = 0;
  // The first scale gives integers that fit the fixed width, and the second fractions.
  for (const double scale : {256.0 * 10007, 0x1p-30 * 1000003}) {
    for (unsigned seed = 0; seed < 200 * effort(); ++seed) {
      const Near_tie near(seed, scale, Near_tie::Origin::at_contact, 1);
      const detail::Circle_sites<Any_angle> circle = near.circle();
      const double unit = near.radius() / 1105;
      const Xy centre = {-near.contact[0] * unit, -near.contact[1] * unit};
      detail::Tie tie = {{circle.first, circle.second, circle.third},
                         {},
                         {},
                         near.tangent_at_contact(),
                         {},
                         CGAL::POSITIVE};
      for (std::size_t i = 0; i < 3; ++i)
        tie.sides[i] = tie.sites[i]->is_point()
                           ? CGAL::ZERO
                           : detail::side_of<detail::Directions::any>(*tie.sites[i], Spot{centre});
      const bool is_of_one_kind = tie.sites[0]->is_point() == tie.sites[1]->is_point() &&
                                  tie.sites[1]->is_point() == tie.sites[2]->is_point();
      for (const auto kind :
           {detail::Tie::Kind::point, detail::Tie::Kind::line, detail::Tie::Kind::centre}) {
        tie.kind = kind;
        tie.point = {0, 0};
        proved += proves(tie) ? 1 : 0;
        // Three of a kind give two bisectors. Among mixed sites, only a shared end gives a second
        // line.
        EXPECT_TRUE(proves(tie) || !is_of_one_kind) << seed;
        // One step along an axis leaves the circle, its tangent and its radius, unless it runs
        // along one of those.
        if (near.contact[0] == 0 || near.contact[1] == 0) continue;
        tie.point = {1, 0};
        EXPECT_FALSE(proves(tie)) << seed;
      }
    }
  }
  EXPECT_GT(proved, 300);
}

}  // namespace
}  // namespace orthosdg::test
