// Well-known binary in hexadecimal, in the ISO flavour and that of PostGIS.
#include "format/text/geometry_text.h"
#include "layout/errors.h"
#include "layout/limits.h"

#include <charconv>
#include <cmath>
#include <cstring>

namespace orthosdg::detail::io {
namespace {

/// psql shows a bytea with "\x" in front, or "\\x" in its text format; SQL Server with "0x".
std::string_view hex_digits_of(std::string_view token) {
  for (const std::string_view prefix : {"\\\\x", "\\x", "0x"}) {
    if (token.substr(0, prefix.size()) == prefix) return token.substr(prefix.size());
  }
  return token;
}

class Wkb_reader {
 public:
  Wkb_reader(std::string_view token, std::size_t line, Coordinate_parser& coordinates, Shape& shape)
      : rest_(hex_digits_of(token)), line_(line), coordinates_(coordinates), shape_(shape) {}

  std::uint32_t read() && {
    geometry(1);
    if (!rest_.empty()) fail("goes on after the geometry");
    return srid_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw Content_error::at_line(line_, "the hex WKB " + cause);
  }

  std::uint64_t integer(unsigned bytes) {
    if (rest_.size() < std::size_t{2} * bytes) fail("is truncated");
    std::uint64_t value = 0;
    for (unsigned i = 0; i < bytes; ++i, rest_.remove_prefix(2)) {
      std::uint64_t byte = 0;
      if (std::from_chars(rest_.data(), rest_.data() + 2, byte, 16).ptr != rest_.data() + 2)
        fail("has " + in_quotes(rest_.substr(0, 2)) + " among its digits");
      value |= byte << 8 * (is_little_endian_ ? i : bytes - 1 - i);
    }
    return value;
  }

  double real() {
    const std::uint64_t bits = integer(8);
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

  /// Through the shortest decimals, so that WKB and WKT of one geometry give one result.
  void add_position(Polyline& points, bool may_be_empty) {
    const Point p = {real(), real()};
    for (unsigned i = 0; i < extra_dimensions_; ++i) real();
    if (may_be_empty && std::isnan(p.x) && std::isnan(p.y)) return;
    points.push_back(
        {coordinates_.parse(number_text(p.x), line_), coordinates_.parse(number_text(p.y), line_)});
  }

  Polyline path() {
    Polyline points;
    for (std::uint64_t count = integer(4); count > 0; --count) add_position(points, false);
    return points;
  }

  void polygon() {
    Polygon result;
    for (std::uint64_t count = integer(4); count > 0; --count)
      (result.outer.empty() ? result.outer : result.holes.emplace_back()) = path();
    if (!result.outer.empty()) shape_.polygons.push_back(std::move(result));
  }

  void geometry(std::size_t depth) {
    if (depth > max_nesting) fail("nests deeper than the limit of " + std::to_string(max_nesting));
    const std::uint64_t order = integer(1);
    if (order > 1) fail("has an unknown byte order");
    is_little_endian_ = order == 1;
    // PostGIS marks Z, M and an SRID by the top bits; ISO adds 1000 for Z and 2000 for M.
    const auto code = static_cast<std::uint32_t>(integer(4));
    const std::uint32_t iso = code & 0x1fffffff;
    extra_dimensions_ = (code >> 31) + (code >> 30 & 1) + (iso / 1000 + 1) / 2;
    if ((code >> 29 & 1) != 0) srid_ = static_cast<std::uint32_t>(integer(4));
    const std::uint32_t type = iso < 4000 ? iso % 1000 : iso;
    if (type == 1) {
      add_position(shape_.points, true);
    } else if (type == 2) {
      shape_.lines.push_back(path());
    } else if (type == 3 || type == 17) {
      polygon();
    } else if (type >= 4 && type <= 7) {
      for (std::uint64_t count = integer(4); count > 0; --count) geometry(depth + 1);
    } else {
      fail("has type " + std::to_string(type) +
           ", which is not a point, line, polygon or collection");
    }
  }

  std::string_view rest_;
  std::size_t line_;
  Coordinate_parser& coordinates_;
  Shape& shape_;
  bool is_little_endian_ = true;
  unsigned extra_dimensions_ = 0;
  std::uint32_t srid_ = 0;
};

}  // namespace

bool has_wkb_header(std::string_view token) {
  // A byte order, and a type whose first or last byte is not zero.
  const std::string_view digits = hex_digits_of(token);
  return digits.size() >= 18 && (digits.substr(0, 2) == "01" || digits.substr(0, 2) == "00") &&
         digits.substr(0, 18).find_first_not_of("0123456789abcdefABCDEF") ==
             std::string_view::npos &&
         digits.substr(digits[1] == '1' ? 6 : 4, 2) == "00" &&
         digits.substr(digits[1] == '1' ? 2 : 8, 2) != "00";
}

bool is_hex_wkb(std::string_view token) {
  const std::string_view digits = hex_digits_of(token);
  // What is as long as a point and has letters is WKB, though perhaps damaged. Anything else may be
  // a long number, and must read to its end.
  constexpr std::size_t digits_of_a_point = 42;
  if (!has_wkb_header(token)) return false;
  if (digits.size() >= digits_of_a_point &&
      digits.find_first_not_of("0123456789") != std::string_view::npos)
    return true;
  try {
    Coordinate_parser coordinates;
    Shape shape;
    read_hex_wkb(token, 0, coordinates, shape);
    return true;
  } catch (const Content_error&) {
    return digits.size() != token.size();  // No number has WKB's prefix.
  }
}

std::uint32_t read_hex_wkb(std::string_view token, std::size_t line, Coordinate_parser& coordinates,
                           Shape& shape) {
  return Wkb_reader(token, line, coordinates, shape).read();
}

}  // namespace orthosdg::detail::io
