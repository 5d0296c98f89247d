// Each precision of Ball against far longer numbers.
#include <orthosdg/number/ball.h>

#include "support/big_numbers.h"
#include "support/sketch.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

using Truth = Big_real<1400>;

template <class Number>
struct Tracked {
  detail::Ball<Number> ball;
  Truth truth;

  /// The true error as a share of the bound; 0 if the ball makes no claim.
  double share_of_bound() const {
    if (!std::isfinite(ball.error())) return 0;
    Truth error = truth;
    Number rest = ball.value();
    for (int part = 0; part < 9; ++part) {
      error -= static_cast<double>(rest);
      rest = rest - Number(static_cast<double>(rest));
    }
    return static_cast<double>(abs(error) / ball.error());
  }
};

/// Runs seeded chains of operations. Returns the largest share of its bound that each kind used.
template <class Number>
std::array<double, 5> run_chains(int exponent) {
  std::mt19937 random(static_cast<unsigned>(exponent));
  const auto any_double = [&] {
    return std::ldexp(below(random, 1 << 26) + below(random, 1 << 27) * 0x1p-27,
                      exponent - 26 - below(random, 8));
  };
  std::array<double, 5> shares{};
  for (unsigned chain = 0; chain < 150 * effort(); ++chain) {
    std::vector<Tracked<Number>> values;
    for (int i = 0; i < 3; ++i) {
      const double a = any_double();
      const double b = any_double();
      values.push_back({detail::Ball<Number>::difference(a, b), Truth(a) - b});
    }
    for (int step = 0; step < 8; ++step) {
      const Tracked<Number> a = values[random() % values.size()];
      const Tracked<Number> b = values[random() % values.size()];
      const std::size_t kind = random() % shares.size();
      if (kind == 3 && b.truth == 0) continue;
      values.push_back(
          kind == 0   ? Tracked<Number>{a.ball + b.ball, a.truth + b.truth}
          : kind == 1 ? Tracked<Number>{a.ball - b.ball, a.truth - b.truth}
          : kind == 2 ? Tracked<Number>{a.ball * b.ball, a.truth * b.truth}
          : kind == 3 ? Tracked<Number>{a.ball / b.ball, a.truth / b.truth}
                      : Tracked<Number>{sqrt(a.truth < 0 ? -a.ball : a.ball), sqrt(abs(a.truth))});
      const Tracked<Number>& result = values.back();
      EXPECT_LE(result.share_of_bound(), 1) << "operation " << kind << " at 2^" << exponent;
      EXPECT_TRUE(!result.ball.has_sign() || int{result.ball.sign()} == result.truth.sign());
      shares[kind] = std::max(shares[kind], result.share_of_bound());
    }
  }
  return shares;
}

template <class Number>
class EveryBall : public testing::Test {};
using Precisions = testing::Types<double, detail::Double_double, detail::Long_float>;
TYPED_TEST_SUITE(EveryBall, Precisions, testing::internal::DefaultNameGenerator);

TYPED_TEST(EveryBall, HoldsTheTruthWithLittleToSpare) {
  // So a bound that is a thousand times smaller fails.
  for (const double share : run_chains<TypeParam>(0)) EXPECT_GT(share, 0.01);
}

TYPED_TEST(EveryBall, HoldsTheTruthThroughOverflowAndUnderflow) {
  for (const int exponent : {-1060, -1000, -520, -480, -250, 250, 500, 520, 990, 1023})
    run_chains<TypeParam>(exponent);
}

TYPED_TEST(EveryBall, ClaimsNothingOnceItsValueOverflows) {
  using Ball = detail::Ball<TypeParam>;
  const Ball large = Ball::exactly(0x1.8p1023);
  const Ball one = Ball::exactly(1);
  for (const Ball& beyond :
       {large.twice(), large + large, large * large, large / Ball::exactly(0.25),
        Ball::difference(0x1.8p1023, -0x1.8p1023)}) {
    for (const Ball& result :
         {beyond, beyond.half(), beyond.twice(), -beyond, sqrt(beyond), one / beyond,
          beyond / large, beyond - large, beyond * Ball::exactly(0)})
      EXPECT_FALSE(std::isfinite(result.error()) || result.has_sign());
  }
}

}  // namespace
}  // namespace orthosdg::test
