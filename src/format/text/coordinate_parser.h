#pragma once

#include "layout/decimal_grid.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// A finite number in C syntax, in any locale. Throws Content_error with the cause.
double parse_number(std::string_view token, std::size_t line);

/// Parses a file's coordinates and looks for a decimal grid that holds them all exactly. If there
/// is one, the file is read again with on_grid() to get the integers.
class Coordinate_parser {
 public:
  double parse(std::string_view token, std::size_t line);

  /// Takes in what a copy of this parser has seen since.
  void join(const Coordinate_parser& copy);

  /// A parser that scales by the power of ten, if one other than 1 may fit.
  std::optional<Coordinate_parser> on_grid() const;

  /// Whether the values so far have so few digits that the second reading is needless.
  bool doubles_tell_steps() const;

  /// For a parser from on_grid(): turns such values into what it would have returned.
  void round_to_steps(std::vector<Shape>& shapes) const;

  /// Whether every value returned so far is exactly an integer of this parser's grid.
  bool is_exact() const { return is_exact_; }

  Units units() const;

 private:
  std::optional<int> grid_exponent_;
  Decimal_grid grid_;
  bool is_exact_ = true;
};

}  // namespace orthosdg::detail::io
