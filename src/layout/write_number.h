// Numbers as text, in any locale. Each function may use longest_number characters, and returns the
// end of those that count.
#pragma once

#include <cstddef>
#include <cstdint>

namespace orthosdg::detail::io {

inline constexpr std::size_t longest_number = 39;

/// Integers below this are written digit by digit. Doubles hold them with two bits to spare.
inline constexpr double largest_plain_integer = 1e15;

/// The shortest text that reads back as x. Whole numbers get no exponent.
char* write_number(char* to, double x);

inline constexpr int most_decimal_places = 16;

/// For a plain x whose size is the nearest double to digits / 10^places. The fraction gets no zeros
/// at its end.
char* write_decimal(char* to, double x, std::uint64_t digits, int places);

}  // namespace orthosdg::detail::io
