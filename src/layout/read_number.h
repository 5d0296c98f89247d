// Reads a decimal as its nearest double, in any locale.
#pragma once

#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>

#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace orthosdg::detail::io {

/// What std::from_chars does, for standard libraries that lack it for doubles, as libc++ long did.
inline std::from_chars_result read_number_by_strtod(std::string_view text, double& number) {
  static const auto c_locale = newlocale(LC_ALL_MASK, "C", locale_t());
  // Unlike from_chars, strtod takes leading spaces, a plus sign and hexadecimal numbers.
  const bool has_prefix = text.find_first_of("+ \t\n\v\f\r") == 0;
  const std::string copy(text.substr(0, has_prefix ? 0 : text.find_first_of("xX")));
  char* end = nullptr;
  errno = 0;
  const double value = strtod_l(copy.c_str(), &end, c_locale);
  const char* const rest = text.data() + (end - copy.c_str());
  if (rest == text.data()) return {rest, std::errc::invalid_argument};
  // It also reports a subnormal number as out of range, which doubles do hold.
  if (errno == ERANGE && (value == 0 || std::isinf(value)))
    return {rest, std::errc::result_out_of_range};
  number = value;
  return {rest, std::errc()};
}

inline std::from_chars_result read_number(std::string_view text, double& number) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), number);
#else
  return read_number_by_strtod(text, number);
#endif
}

}  // namespace orthosdg::detail::io
