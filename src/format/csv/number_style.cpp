#include "format/csv/number_style.h"

#include "format/csv/table_scanner.h"
#include "format/text/coordinate_parser.h"

#include <algorithm>
#include <boost/algorithm/string/erase.hpp>

namespace orthosdg::detail::io {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// Whether the mark parts the digits before the decimals into threes, as in 5,331,040.25.
bool is_grouped_by(std::string_view mark, std::string_view number) {
  const auto take_digits = [&] {
    const std::size_t count = std::min(number.find_first_not_of(decimal_digits), number.size());
    number.remove_prefix(count);
    return count;
  };
  const auto is_at_mark = [&] { return number.substr(0, mark.size()) == mark; };
  const std::size_t start = number.find_first_of("0123456789.,");
  if (start == std::string_view::npos || number[start] == '0') return false;
  number.remove_prefix(start);
  if (const std::size_t leading = take_digits(); leading == 0 || leading > 3 || !is_at_mark())
    return false;
  while (is_at_mark()) {
    number.remove_prefix(mark.size());
    if (take_digits() != 3) return false;
  }
  return number.empty() || ((number[0] == '.' || number[0] == ',') &&
                            number.find_first_not_of(decimal_digits, 1) == std::string_view::npos);
}

/// Spaces and apostrophes can only part thousands.
std::string without_plain_group_marks(std::string_view field) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  constexpr std::string_view narrow_space = "\xe2\x80\xaf";
  constexpr std::string_view curly_apostrophe = "\xe2\x80\x99";
  std::string number(trimmed(field));
  if (number.find_first_of(" '\xc2\xe2") == std::string::npos) return number;
  for (const std::string_view mark : std::initializer_list<std::string_view>{
           " ", "'", no_break_space, narrow_space, curly_apostrophe}) {
    if (is_grouped_by(mark, number)) boost::erase_all(number, mark);
  }
  return number;
}

}  // namespace

bool looks_like_number(std::string_view field) {
  constexpr std::string_view others = "+-.,eE' \t";
  bool has_digit = false;
  for (const char c : field) {
    const bool is_digit = c >= '0' && c <= '9';
    const bool is_ascii = static_cast<unsigned char>(c) < 0x80;
    if (!is_digit && is_ascii && others.find(c) == std::string_view::npos) return false;
    has_digit |= is_digit;
  }
  return has_digit;
}

bool is_number(std::string_view field) {
  if (!looks_like_number(field)) return false;
  Number_style style(Number_style::Hint::decimal_commas);
  style.learn_from(field);
  try {
    parse_number(style.plain(field), 0);
    return true;
  } catch (const Content_error&) {
    return false;
  }
}

void Number_style::learn_from(std::string_view field) {
  const std::string number = without_plain_group_marks(field);
  const bool had_groups = number.size() < trimmed(field).size();
  const auto marks =
      std::count(number.begin(), number.end(), ',') + std::count(number.begin(), number.end(), '.');
  const auto learn = [&](std::string_view mark, Uses& uses) {
    if (number.find(mark) == std::string::npos) return;
    if (had_groups || hint_ == Hint::degrees || !is_grouped_by(mark, number)) {
      uses.starts_decimals = true;
    } else if (marks > 1) {
      uses.parts_thousands = true;
    }
  };
  learn(",", comma_);
  learn(".", point_);
}

std::string Number_style::plain(std::string_view field) const {
  std::string number = without_plain_group_marks(field);
  if (comma_.only_parts_thousands() && is_grouped_by(",", number)) boost::erase_all(number, ",");
  if (point_.only_parts_thousands() && is_grouped_by(".", number)) boost::erase_all(number, ".");
  const bool has_decimal_commas =
      comma_.starts_decimals || point_.only_parts_thousands() || hint_ == Hint::decimal_commas;
  if (has_decimal_commas && number.find('.') == std::string::npos &&
      std::count(number.begin(), number.end(), ',') == 1)
    number[number.find(',')] = '.';
  return number;
}

}  // namespace orthosdg::detail::io
