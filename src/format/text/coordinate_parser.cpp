#include "format/text/coordinate_parser.h"

#include "layout/errors.h"
#include "layout/read_number.h"
#include "store/parallel_batches.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// Doubles hold every integer up to this one.
constexpr std::uint64_t largest_exact = std::uint64_t{1} << 53;

/// Without a plus sign, and with a typographic minus made plain.
std::string_view plain_sign(std::string_view token, std::string& storage) {
  constexpr std::string_view minus = "\xe2\x88\x92";
  if (token.substr(0, minus.size()) == minus)
    return storage = "-" + std::string(token.substr(minus.size()));
  return token.size() > 1 && token[0] == '+' && token[1] != '-' ? token.substr(1) : token;
}

/// |x| = digits·10^exponent, with no trailing zero in the digits.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;
};

/// Nothing if a double cannot hold the product.
std::optional<std::uint64_t> times_power_of_ten(std::uint64_t digits, long long power) {
  for (; power > 0 && digits != 0 && digits <= largest_exact; --power) digits *= 10;
  return digits <= largest_exact ? std::optional(digits) : std::nullopt;
}

/// For a token that parse_number accepts. Nothing if it has more digits than a double.
std::optional<Decimal> exact_decimal(std::string_view token) {
  const std::size_t mark = std::min(token.find_first_of("eE"), token.size());
  std::uint64_t digits = 0;
  long long zeros = 0;
  long long places = 0;
  bool is_fraction = false;
  for (const char c : token.substr(0, mark)) {
    is_fraction |= c == '.';
    if (c < '0' || c > '9') continue;
    places += is_fraction ? 1 : 0;
    ++zeros;
    if (c == '0') continue;
    const auto shifted = times_power_of_ten(digits, zeros);
    if (!shifted) return std::nullopt;
    digits = *shifted + static_cast<std::uint64_t>(c - '0');
    zeros = 0;
  }
  if (digits == 0) return Decimal{};
  const long long written =
      mark == token.size() ? 0 : std::stoll(std::string(token.substr(mark + 1)));
  return Decimal{digits, static_cast<int>(written + zeros - places)};
}

struct Parsed_number {
  double nearest;
  /// Nothing if it has more digits than a double.
  std::optional<Decimal> decimal;
};

/// The usual coordinate: a minus, a point and at most 15 digits. Those digits and their power of
/// ten are doubles, so one division gives the nearest double.
std::optional<Parsed_number> short_decimal(std::string_view token) {
  constexpr std::size_t most_digits = 15;
  const bool is_negative = !token.empty() && token[0] == '-';
  token.remove_prefix(is_negative ? 1 : 0);
  if (token.empty() || token.size() > most_digits || token[0] == '.') return std::nullopt;
  Decimal decimal;
  double divisor = 1;
  bool is_fraction = false;
  for (const char c : token) {
    if (c == '.' && !std::exchange(is_fraction, true)) continue;
    if (c < '0' || c > '9') return std::nullopt;
    decimal.digits = 10 * decimal.digits + static_cast<std::uint64_t>(c - '0');
    divisor *= is_fraction ? 10 : 1;
    decimal.exponent -= is_fraction ? 1 : 0;
  }
  const double size = static_cast<double>(decimal.digits) / divisor;
  for (; decimal.digits != 0 && decimal.digits % 10 == 0; decimal.digits /= 10) ++decimal.exponent;
  return Parsed_number{is_negative ? -size : size, decimal};
}

}  // namespace

double parse_number(std::string_view token, std::size_t line) {
  std::string storage;
  const std::string_view text = plain_sign(token, storage);
  double value = 0;
  const auto [end, error] = read_number(text, value);
  if (text.empty() || end != text.data() + text.size()) {
    const bool has_comma = text.find(',') != std::string_view::npos;
    throw Content_error::at_line(line, "expected a number, found " + in_quotes(token) +
                                           (has_comma ? "; a comma is ambiguous: write decimals "
                                                        "with a point and part numbers with spaces"
                                                      : ""));
  }
  if (error != std::errc())
    throw Content_error::at_line(line, in_quotes(token) + " is outside the range of doubles");
  if (!std::isfinite(value)) {
    throw Content_error::at_line(
        line, in_quotes(token) + " is not a finite number (NaN and infinity are not coordinates)");
  }
  return value;
}

double Coordinate_parser::parse(std::string_view token, std::size_t line) {
  std::optional<Parsed_number> parsed = short_decimal(token);
  if (!parsed)
    parsed = {parse_number(token, line), grid_.is_possible() ? exact_decimal(token) : std::nullopt};
  const auto& [nearest, decimal] = *parsed;
  if (!decimal || !grid_.is_possible()) {
    grid_.give_up();
    is_exact_ = false;
    return nearest;
  }
  if (decimal->digits == 0) return 0;
  grid_.include(nearest, decimal->exponent);
  const int power = decimal->exponent - grid_exponent_.value_or(0);
  const auto steps = power < 0 ? std::nullopt : times_power_of_ten(decimal->digits, power);
  is_exact_ &= steps.has_value();
  return steps ? std::copysign(static_cast<double>(*steps), nearest) : nearest;
}

void Coordinate_parser::join(const Coordinate_parser& copy) {
  grid_.include(copy.grid_);
  is_exact_ &= copy.is_exact_;
}

std::optional<Coordinate_parser> Coordinate_parser::on_grid() const {
  // The second reading decides; this only saves it where it is hopeless.
  Coordinate_parser scaled;
  scaled.grid_exponent_ = is_exact_ ? std::nullopt : grid_.exponent(1e16);
  return scaled.grid_exponent_ ? std::optional(scaled) : std::nullopt;
}

bool Coordinate_parser::doubles_tell_steps() const {
  // Doubles hold the powers of ten up to this one.
  constexpr int most_places = 22;
  const std::optional<int> exponent = grid_.exponent(Decimal_grid::most_steps_of_doubles);
  return exponent && *exponent <= 0 && -*exponent <= most_places;
}

void Coordinate_parser::round_to_steps(std::vector<Shape>& shapes) const {
  double scale = 1;
  for (int power = 0; power > grid_exponent_.value(); --power) scale *= 10;
  // The product is within a quarter of a step of the decimal.
  constexpr std::size_t shapes_in_a_batch = 4096;
  for_each_in_batches(shapes.size(), shapes_in_a_batch, [&](std::size_t i) {
    visit_points(shapes[i], [&](Point& p) {
      p = {std::rint(p.x * scale), std::rint(p.y * scale)};
    });
  });
}

Units Coordinate_parser::units() const {
  return is_exact_ ? Units::grid(std::pow(10.0L, -grid_exponent_.value_or(0))) : Units();
}

}  // namespace orthosdg::detail::io
