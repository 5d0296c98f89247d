#pragma once

#include <string>

namespace orthosdg::detail::io {

/// A column of attributes, as a GIS file declares it. The enumerators have GDAL's numbers.
struct Column {
  enum class Type : int {
    integer = 0,
    integer_list = 1,
    real = 2,
    real_list = 3,
    text = 4,
    text_list = 5,
    binary = 8,
    date = 9,
    time = 10,
    date_time = 11,
    long_integer = 12,
    long_integer_list = 13
  };
  /// GDAL has more, such as short integers. They pass through by their numbers.
  enum class Subtype : int { none = 0, boolean = 1, json = 4 };

  std::string name;
  Type type = Type::text;
  Subtype subtype = Subtype::none;
  /// Zero for no limit.
  int width = 0;
  int precision = 0;
};

}  // namespace orthosdg::detail::io
