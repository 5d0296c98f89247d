// The circles against the oracle, in every arithmetic stage.
#include <orthosdg/predicate/arrangement.h>
#include <orthosdg/predicate/incircle.h>
#include <orthosdg/predicate/site_reader.h>

#include "circle/oracle.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

namespace orthosdg::test {
namespace {

using namespace detail;
using Triple = std::array<Stroke, 3>;
constexpr Directions all = Directions::axes_and_diagonals;

Site<double> site_of(const Stroke& s) {
  return {{s[0], s[1]}, {s[2], s[3]}, heading_between<double>({s[0], s[1]}, {s[2], s[3]})};
}

struct Ours {
  explicit Ours(const Triple& triple)
      : sites{site_of(triple[0]), site_of(triple[1]), site_of(triple[2])} {}
  Circle_sites<double> circle() const { return {sites[0], sites[1], sites[2]}; }

  Sign incircle(const Stroke& query) const {
    return is_dot(query) ? incircle_of_point<all>(circle(), site_of(query).source)
                         : incircle_of_segment<all>(circle(), site_of(query), Query_ends::anywhere);
  }

  std::array<Site<double>, 3> sites;
};

/// Could the three be sites of one graph?
bool are_compatible(const Triple& triple) {
  const Ours ours(triple);
  for (int i = 0; i < 3; ++i) {
    if (arrange<all>(ours.sites[i], ours.sites[(i + 1) % 3]) >= Arrangement_enum::CROSSING)
      return false;
  }
  return true;
}

std::string case_name(const Triple& triple, const Stroke& query) {
  const auto points = std::count_if(triple.begin(), triple.end(), is_dot);
  const Ours ours(triple);
  std::array<bool, 2> has_slope{};
  for (const auto& site : {ours.sites[0], ours.sites[1], ours.sites[2], site_of(query)}) {
    if (site.is_segment()) has_slope[is_diagonal(site.heading) ? 1 : 0] = true;
  }
  return std::string(points, 'P') + std::string(3 - points, 'S') + (is_dot(query) ? "P" : "S") +
         (has_slope[0] && has_slope[1] ? " mixed" : "");
}

/// The answers seen, by case.
using Tally = std::map<std::string, std::array<int, 3>>;

void check_query(const Triple& triple, const Oracle& oracle, const Stroke& query, Tally& tally) {
  const Ours ours(triple);
  const Sign truth = oracle.contact(query);
  const auto describe = [&] { return text_of({triple[0], triple[1], triple[2], query}); };
  ASSERT_EQ(contact<all>(ours.circle(), site_of(query)), truth) << describe();
  // The conventions only ever exchange ZERO and POSITIVE.
  ASSERT_EQ(ours.incircle(query) == NEGATIVE, truth == NEGATIVE) << describe();
  ++tally[case_name(triple, query)][static_cast<int>(truth) + 1];
  for (int i = 0; i < 4 && is_dot(query); ++i) {
    const Heading h = turned(Heading::east, i);
    ASSERT_EQ(centre_along<all>(ours.circle(), h, site_of(query).source),
              oracle.centre_along(step_x(h), step_y(h), query[0], query[1]))
        << describe() << "heading " << i;
  }
}

void check_centre(const Triple& triple, const Oracle& oracle) {
  double largest = 0;
  for (const Stroke& site : triple) {
    for (const double x : site) largest = std::max(largest, std::abs(x));
  }
  const Position<double> centre = decide<Centre_of_circle, all, double>(Ours(triple).circle());
  for (int axis = 0; axis < 2; ++axis) {
    ASSERT_NEAR(centre[axis], oracle.centre(axis),
                0x1p-40 * (oracle.radius() + largest) + 0x1p-1074)
        << text_of({triple.begin(), triple.end()});
  }
}

Sketch sites_on_grid(int columns, int rows, Slopes slopes) {
  Sketch sites;
  for (int i = 0; i < columns * rows; ++i) {
    for (int j = i; j < columns * rows; ++j) {
      const int x0 = i / rows;
      const int x1 = j / rows;
      const int dy = j % rows - i % rows;
      if (x0 != x1 && dy != 0 && (slopes == Slopes::axes || x1 - x0 != std::abs(dy))) continue;
      const Stroke s = {1.0 * x0, 1.0 * (i % rows), 1.0 * x1, 1.0 * (j % rows)};
      sites.push_back((i + j) % 3 == 0 ? Stroke{s[2], s[3], s[0], s[1]} : s);
    }
  }
  return sites;
}

Tally check_every_triple(const Sketch& sites) {
  Tally tally;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    for (std::size_t j = i + 1; j < sites.size(); ++j) {
      for (std::size_t k = i + 1; k < sites.size() && !testing::Test::HasFailure(); ++k) {
        Triple triple = {sites[i], sites[j], sites[k]};
        std::rotate(triple.begin(), triple.begin() + (j + k) % 3, triple.end());
        const auto oracle = are_compatible(triple) ? Oracle::of(triple) : std::nullopt;
        if (!oracle) continue;
        check_centre(triple, *oracle);
        for (const Stroke& query : sites) check_query(triple, *oracle, query, tally);
      }
    }
  }
  return tally;
}

void expect_every_answer(const Tally& tally, std::size_t cases) {
  EXPECT_EQ(tally.size(), cases);
  for (const auto& [name, answers] : tally) {
    EXPECT_GT(answers[0], 0) << name;
    EXPECT_GT(answers[2], 0) << name;
    // On a grid, a circle through two points seldom touches lines at 45° to each other.
    EXPECT_TRUE(answers[1] > 0 || name == "PPSS mixed") << name;
  }
}

TEST(Exhaustive, AxisAlignedGrid) {
  counters = {};
  expect_every_answer(check_every_triple(sites_on_grid(4, effort() > 1 ? 4 : 3, Slopes::axes)), 8);
  EXPECT_EQ(counters.integer_stage + counters.big_stage, 0U) << "doubles decide small integers";
}

TEST(Exhaustive, GridWithDiagonals) {
  const int size = effort() > 1 ? 4 : 3;
  expect_every_answer(check_every_triple(sites_on_grid(size, 3, Slopes::octilinear)), 13);
}

/// Circles of a grid with all their ties. Maps that keep segments exactly in their directions carry
/// them to the edge of a stage's range.
class Stages : public testing::Test {
 protected:
  struct Tie {
    Triple triple;
    Stroke query;
  };

  static const std::vector<Tie>& ties() {
    static const std::vector<Tie> found = [] {
      std::mt19937 random(7);
      std::map<std::string, unsigned> counts;
      // Random sites would not give a PPS circle a tie with a diagonal.
      std::vector<Tie> result = {{{Stroke{2, 2, 2, 2}, {0, 4, 0, 4}, {-2, 0, 3, 0}}, {2, 2, 4, 4}}};
      for (unsigned tries = 0; tries < 6000 * effort(); ++tries) {
        Triple triple;
        const Slopes slopes = tries % 3 == 0 ? Slopes::axes : Slopes::octilinear;
        for (Stroke& s : triple) {
          s = random_stroke(random, 7, slopes);
          if (below(random, 3) == 0) s = {s[0], s[1], s[0], s[1]};
        }
        if (!are_compatible(triple) || !Oracle::of(triple)) continue;
        for (int i = 0; i < 60; ++i) {
          const Stroke query = random_stroke(random, 7, slopes);
          if (contact<all>(Ours(triple).circle(), site_of(query)) != ZERO) continue;
          if (++counts[case_name(triple, query)] <= 25 * effort())
            result.push_back({triple, query});
        }
      }
      return result;
    }();
    return found;
  }

  /// Checks each tie under the map, and with the query moved by ±nudge. Returns the stages used.
  template <class Map>
  static Counters check_ties(const Map& map, double nudge) {
    Tally tally;
    Counters used;
    for (Tie tie : ties()) {
      for (Stroke& s : tie.triple) s = map(s);
      const Oracle oracle = Oracle::of(tie.triple).value();
      check_centre(tie.triple, oracle);
      const Stroke q = map(tie.query);
      counters = {};
      for (const double d : {0.0, nudge, -nudge}) {
        check_query(tie.triple, oracle, {q[0] + d, q[1], q[2] + d, q[3]}, tally);
        check_query(tie.triple, oracle, {q[0], q[1] + d, q[2], q[3] + d}, tally);
      }
      used.integer_stage += counters.integer_stage;
      used.big_stage += counters.big_stage;
    }
    expect_every_answer(tally, 13);
    return used;
  }

  static auto affine(double scale, double shift) {
    return [=](Stroke s) {
      for (double& x : s) x = x * scale + shift;
      return s;
    };
  }
};

TEST_F(Stages, IntegersDecideTiesOfLargeCoordinates) {
  for (const double scale : {41.0, 1000003.0, 0x1p31 - 1, 0x1p48 + 1}) {
    const Counters used = check_ties(affine(scale, -3 * scale + 1), 1);
    EXPECT_GT(used.integer_stage, 0U) << scale;
    EXPECT_EQ(used.big_stage, 0U) << scale;
  }
}

TEST_F(Stages, IntegersDecideWhereDoublesWouldOverflowOrUnderflow) {
  for (const int exponent : {-1074, -500, -150, -121, 87, 120, 500, 980}) {
    const double unit = std::ldexp(1, exponent);
    const Counters used = check_ties(affine(unit * 0x1p30 + unit, unit), unit);
    EXPECT_GT(used.integer_stage, 0U) << exponent;
    EXPECT_EQ(used.big_stage, 0U) << exponent;
  }
}

TEST(StageBoundary, EachStageTakesOverWhereTheLastEnds) {
  const auto stage_of = [](double size, double nudge, Sign expected) {
    // The square's fourth corner, moved along x.
    const Ours square({{{size, 0, size, 0}, {size, size, size, size}, {0, size, 0, size}}});
    counters = {};
    EXPECT_EQ(square.incircle({nudge, 0, nudge, 0}), expected);
    return counters.big_stage != 0 ? 3 : counters.integer_stage != 0 ? 2 : 1;
  };
  EXPECT_EQ(stage_of(1000, 0, ZERO), 1);
  EXPECT_EQ(stage_of(0.1, 0.01, NEGATIVE), 1);
  EXPECT_EQ(stage_of(0.1, 0, ZERO), 2);
  EXPECT_EQ(stage_of(100001, 0, ZERO), 2);
  EXPECT_EQ(stage_of(0x1p83, 1, NEGATIVE), 2);
  EXPECT_EQ(stage_of(0x1p83, -1, POSITIVE), 2);
  EXPECT_EQ(stage_of(0x1p84, 1, NEGATIVE), 3);
  EXPECT_EQ(stage_of(0x1.fffffffffffffp1023, 0x1p-1074, NEGATIVE), 3);
  EXPECT_EQ(stage_of(0x1.fffffffffffffp1023, -0x1p-1074, POSITIVE), 3);
}

TEST_F(Stages, WidestIntegersAndBigNumbersResolveTinyNudges) {
  // With the query's source at the origin, a point can move by far less than an ulp of the rest.
  for (const int bits : {integer_stage_bits, 200}) {
    Tally tally;
    counters = {};
    for (Tie tie : ties()) {
      const auto place = [&, origin = tie.query](Stroke& s) {
        for (int i = 0; i < 4; ++i) s[i] = std::ldexp((s[i] - origin[i % 2]) * 1000003, bits - 24);
      };
      for (Stroke& s : tie.triple) place(s);
      place(tie.query);
      const Oracle oracle = Oracle::of(tie.triple).value();
      const Stroke& q = tie.query;
      for (const double d : {1.0, -1.0}) {
        if (q[2] == 0) check_query(tie.triple, oracle, {d, 0, d, q[3]}, tally);
        if (q[3] == 0) check_query(tie.triple, oracle, {0, d, q[2], d}, tally);
        if (q[2] == q[3]) check_query(tie.triple, oracle, {d, d, q[2], q[3]}, tally);
        if (q[2] == -q[3]) check_query(tie.triple, oracle, {d, -d, q[2], q[3]}, tally);
      }
    }
    EXPECT_EQ(tally.size(), 13U);
    EXPECT_EQ(counters.big_stage != 0, bits > integer_stage_bits);
    EXPECT_TRUE(counters.integer_stage != 0 || bits > integer_stage_bits);
  }
}

TEST(Random, CirclesOnAWideGrid) {
  std::mt19937 random(11);
  Tally tally;
  for (unsigned tries = 0; tries < 5000 * effort() && !HasFailure(); ++tries) {
    Triple triple;
    for (Stroke& s : triple) s = random_stroke(random, 40, Slopes::octilinear);
    const auto oracle = are_compatible(triple) ? Oracle::of(triple) : std::nullopt;
    if (!oracle) continue;
    check_centre(triple, *oracle);
    for (int i = 0; i < 20; ++i)
      check_query(triple, *oracle, random_stroke(random, 40, Slopes::octilinear), tally);
  }
  EXPECT_GE(tally.size(), 11U);
}

Stroke dot(double x, double y) { return {x, y, x, y}; }
Stroke row(double y) { return {-50, y, 50, y}; }

TEST(PaperErrata, Centres) {
  const auto centre = [](const Triple& t) {
    return decide<Centre_of_circle, all, double>(Ours(t).circle());
  };
  using Point = Position<double>;
  EXPECT_EQ(centre({dot(0, 0), dot(2, 0), dot(0, 2)}), (Point{1, 1}));
  EXPECT_EQ(centre({row(0), row(4), {0, 0.5, 0, 3.5}}), (Point{2, 2}));
  EXPECT_EQ(centre({dot(1, 1), row(0), row(2)}), (Point{2, 1}));
  EXPECT_EQ(centre({dot(2, 1), dot(1, 2), row(0)}), (Point{1, 1}));
  EXPECT_EQ(centre({dot(1, 2), dot(2, 1), row(0)}), (Point{5, 5}));
  EXPECT_EQ(centre({dot(3, 1), {1, 0, 50, 0}, {1, 0, 1, 50}}), (Point{6, 5}));
  EXPECT_EQ(centre({dot(3, 1), {1, 0, 1, 50}, {1, 0, 50, 0}}), (Point{2, 1}));
  EXPECT_EQ(centre({dot(1, 2), {0, 0, 0, 50}, {0, 0, 50, 0}}), (Point{1, 1}));
}

TEST(PaperErrata, Signs) {
  EXPECT_EQ(Ours({row(0), row(4), {0, 0.5, 0, 3.5}}).incircle(dot(4, 1)), POSITIVE);
  EXPECT_EQ(Ours({dot(1, 1), row(0), row(2)}).incircle(dot(2, 1)), NEGATIVE);
  EXPECT_EQ(Ours({dot(1, 1), dot(-1, 1), row(0)}).incircle({1, 3, 1, 0}), ZERO);
  EXPECT_EQ(Ours({dot(1, 2), dot(1, 1), row(0)}).incircle(dot(0, 3)), POSITIVE);
  EXPECT_EQ(Ours({dot(0, 1), dot(0, 4), row(0)}).incircle(dot(0, 2)), NEGATIVE);
  EXPECT_EQ(Ours({dot(0, 1), dot(0, 4), row(0)}).incircle(dot(0, 5)), POSITIVE);
  EXPECT_EQ(Ours({dot(2, 1), dot(1, 2), row(0)}).incircle(dot(1, 0)), ZERO);
}

TEST(StockFault, CircleTangentAtItsOwnPoint) {
  EXPECT_EQ(Ours({dot(6, 3), dot(6, 5), {5, 5, 6, 5}}).incircle(dot(5, 4)), ZERO);
}

}  // namespace
}  // namespace orthosdg::test
