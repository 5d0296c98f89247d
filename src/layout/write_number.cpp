#include "layout/write_number.h"

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/number/extensions.h>

#include <boost/endian/conversion.hpp>

#ifdef ORTHOSDG_HAS_DRAGONBOX
#include <dragonbox/dragonbox.h>
#endif

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

namespace orthosdg::detail::io {
namespace {

constexpr std::uint64_t ten_to_8 = 100'000'000;

std::uint64_t ten_to(int power) {
  static constexpr auto powers = [] {
    std::array<std::uint64_t, most_decimal_places + 1> table = {1};
    for (std::size_t i = 1; i < table.size(); ++i) table[i] = 10 * table[i - 1];
    return table;
  }();
  return powers[static_cast<std::size_t>(power)];
}

/// The eight digits of a number below 10⁸, the first in the lowest byte. Each step divides all the
/// parts of the word at once, by a multiplication that is exact in their range.
std::uint64_t eight_digits(std::uint64_t number) {
  const std::uint64_t fours = number / 10000 | number % 10000 << 32;
  const std::uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;
  return tens | (twos - 10 * tens) << 8;
}

void write_eight(char* to, std::uint64_t digits) {
  constexpr std::uint64_t eight_zeros = 0x3030303030303030;
  const std::uint64_t bytes = boost::endian::native_to_little(digits | eight_zeros);
  std::memcpy(to, &bytes, sizeof bytes);
}

char* write_whole(char* to, std::uint64_t number) {
  if (number >= ten_to_8) return std::to_chars(to, to + most_decimal_places, number).ptr;
  const std::uint64_t digits = eight_digits(number);
  const int zeros = trailing_zeros(digits | std::uint64_t{1} << 56) / 8;
  write_eight(to, digits >> 8 * zeros);
  return to + 8 - zeros;
}

}  // namespace

char* write_decimal(char* to, double x, std::uint64_t digits, int places) {
  ORTHOSDG_ASSERT(places >= 0 && places <= most_decimal_places &&
                  std::abs(x) < largest_plain_integer);
  *to = '-';
  const auto whole = static_cast<std::uint64_t>(static_cast<std::int64_t>(std::abs(x)));
  to = write_whole(to + (x < 0 ? 1 : 0), whole);
  const std::uint64_t fraction =
      (digits - whole * ten_to(places)) * ten_to(most_decimal_places - places);
  if (fraction == 0) return to;
  const std::uint64_t first = eight_digits(fraction / ten_to_8);
  const std::uint64_t second = eight_digits(fraction % ten_to_8);
  *to = '.';
  write_eight(to + 1, first);
  write_eight(to + 9, second);
  return to + (second != 0 ? 17 : 9) - leading_zeros(second != 0 ? second : first) / 8;
}

char* write_number(char* to, double x) {
  const bool is_plain = std::abs(x) < largest_plain_integer;
  if (is_plain && x == static_cast<double>(static_cast<std::int64_t>(x))) {
    *to = '-';
    return write_whole(to + (x < 0 ? 1 : 0), static_cast<std::uint64_t>(std::abs(x)));
  }
#ifdef ORTHOSDG_HAS_DRAGONBOX
  // This gives the text of std::to_chars in a third of the time. A smaller number may be shorter
  // with an exponent.
  constexpr double least_plain_fraction = 0.001;
  if (is_plain && std::abs(x) >= least_plain_fraction) {
    const auto decimal =
        jkj::dragonbox::to_decimal(x, jkj::dragonbox::policy::trailing_zero::ignore);
    if (-decimal.exponent <= most_decimal_places)
      return write_decimal(to, x, decimal.significand, -decimal.exponent);
  }
#endif
  return std::to_chars(to, to + longest_number, x).ptr;
}

}  // namespace orthosdg::detail::io
