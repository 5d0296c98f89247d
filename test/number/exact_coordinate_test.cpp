#include <orthosdg/number/exact_coordinate.h>

#include <CGAL/Gmpq.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/Quotient.h>
#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

using detail::Rational;

/// 3·x⁵ + 7, which no double holds.
template <class Number>
Number long_number(double x) {
  const Number n(x);
  return Number(3) * n * n * n * n * n + Number(7);
}

template <class Number>
void expect_exact(std::initializer_list<double> seeds) {
  for (const double x : seeds)
    EXPECT_TRUE(detail::to_rational(long_number<Number>(x)) == long_number<Rational>(x)) << x;
}

TEST(ExactCoordinate, TakesEveryExactNumberTypeWithoutLoss) {
  const auto floats = {0.1, -1e300, 3e-300, 0.0};
  expect_exact<CGAL::MP_Float>(floats);
  expect_exact<CGAL::Gmpzf>(floats);
  expect_exact<detail::Big_float>(floats);
  expect_exact<CGAL::Gmpq>(floats);
  expect_exact<CGAL::Quotient<CGAL::MP_Float>>(floats);
  expect_exact<CGAL::Lazy_exact_nt<CGAL::Quotient<CGAL::MP_Float>>>(floats);
  expect_exact<CGAL::Gmpz>({-1e300, 12345678901, 0});
  EXPECT_TRUE(detail::to_rational(CGAL::Quotient<CGAL::MP_Float>(1, 3)) * 3 == 1);
}

TEST(Rational, RoundsToInfinityBeyondTheDoubles) {
  EXPECT_EQ((Rational(1e308) * 10).rounded(), HUGE_VAL);
  EXPECT_EQ((Rational(-1e308) * 10 / 10).rounded(), -1e308);
  EXPECT_EQ((Rational(0x1p-1073) / 2).rounded(), 0x1p-1074);
}

}  // namespace
}  // namespace orthosdg::test
