// One geometry in WKT, EWKT or hex WKB, as text files and the cells of tables hold them.
#pragma once

#include "format/format.h"
#include "format/text/scanner.h"

#include <cstdint>
#include <string_view>

namespace orthosdg::detail::io {

/// For a Scanner over such text.
inline constexpr std::string_view geometry_punctuation = "(),;\"";

bool starts_like_geometry(std::string_view text);

/// Adds the scanner's next geometry to the layout as one shape, and its SRID as the layout's crs.
void read_geometry(Scanner& scanner, Coordinate_parser& coordinates, Layout& layout);

bool has_wkb_header(std::string_view token);

/// False for a long number that merely starts like WKB.
bool is_hex_wkb(std::string_view token);

/// Returns the SRID, or 0 for none.
std::uint32_t read_hex_wkb(std::string_view token, std::size_t line, Coordinate_parser& coordinates,
                           Shape& shape);

}  // namespace orthosdg::detail::io
