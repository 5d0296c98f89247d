// Our ways to write a number, against the standard library's.
#include "layout/units.h"

#include <gtest/gtest.h>

#include <random>

namespace orthosdg::test {
namespace {

template <class... Format>
std::string standard_text(double x, Format... format) {
  std::array<char, 64> text = {};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x, format...).ptr};
}

TEST(Numbers, GetTheShortestTextThatReadsBack) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 200'000; ++i) {
    const auto digits = static_cast<double>(random() >> (11 + random() % 52));
    const double size = i % 2 == 0 ? std::ldexp(digits, static_cast<int>(random() % 70) - 65)
                                   : digits / std::pow(10, random() % 20);
    const double x = i % 4 < 2 || size == 0 ? size : -size;
    const bool is_whole = size == std::floor(size) && size < 1e15;
    ASSERT_EQ(detail::io::number_text(x),
              is_whole ? standard_text(x, std::chars_format::fixed) : standard_text(x));
  }
  EXPECT_EQ(detail::io::number_text(-0.0), "0");
}

TEST(Numbers, OnADecimalGridGetNoExponent) {
  std::mt19937_64 random(2);
  for (int i = 0; i < 100'000; ++i) {
    const auto units = detail::io::Units::grid(std::pow(10.0L, 1 + i % 9));
    const auto steps = static_cast<double>(1 + (random() >> (15 + random() % 48)));
    const double x = units.to_user(i % 2 == 0 ? steps : -steps);
    std::array<char, detail::io::longest_number> text = {};
    ASSERT_EQ(std::string(text.data(), units.write(text.data(), x)),
              standard_text(x, std::chars_format::fixed));
  }
}

}  // namespace
}  // namespace orthosdg::test
