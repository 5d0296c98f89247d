// Our ways to write a number, against the standard library's.
#include "format/text/area_text.h"
#include "layout/units.h"

#include <gtest/gtest.h>

#include <numeric>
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

TEST(Areas, AreTheSameTextInSeveralRuns) {
  const Polygon framed = {{{0, 0}, {9, 0}, {0, 9}}, {{{1, 1}, {1, 2}, {2, 1}}}};
  const std::string hole = ",(1 1,1 2,2 1,1 1)";
  const std::string start = "((0 0,9 0,0 9,0 0)" + hole;
  Polygon sieve = framed;
  Multi_polygon many = {framed};
  std::string of_sieve = start;
  std::string of_many = "(" + start + ")";
  for (int i = 0; i < 40'000; ++i) {
    sieve.holes.push_back(framed.holes[0]);
    of_sieve += hole;
    many.push_back(framed);
    of_many += "," + start + ")";
  }
  const detail::io::Units units;
  detail::io::Number_writer numbers(units);
  for (const auto& [area, expected] :
       {std::pair{Multi_polygon{sieve}, of_sieve}, {many, of_many}}) {
    detail::io::Runs runs;
    std::string text = "AREA ";
    append_area(area, {"()", {'\0', ' '}}, numbers, runs, text);
    EXPECT_GT(runs.size(), 2U);
    EXPECT_TRUE(std::accumulate(runs.begin(), runs.end(), std::string()) + text ==
                "AREA " + expected + ")");
  }
}

}  // namespace
}  // namespace orthosdg::test
