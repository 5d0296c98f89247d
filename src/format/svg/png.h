// Just enough of PNG to embed a heat map in an SVG picture.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

using Colour = std::array<std::uint8_t, 3>;

/// A data URL of a PNG picture. Each pixel, row by row, is a place in the palette.
std::string png_url(const std::vector<std::uint8_t>& pixels, std::size_t columns,
                    const std::vector<Colour>& palette);

}  // namespace orthosdg::detail::io
