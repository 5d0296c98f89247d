#include "format/svg/png.h"

#define ZLIB_CONST
#include <zlib.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <new>

namespace orthosdg::detail::io {
namespace {

std::string four_bytes(std::size_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
          static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::string png_chunk(const char* type, const std::string& data) {
  const std::string body = type + data;
  return four_bytes(data.size()) + body +
         four_bytes(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

}  // namespace

std::string png_url(const std::vector<std::uint8_t>& pixels, std::size_t columns,
                    const std::vector<Colour>& palette) {
  std::vector<Bytef> rows;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (i % columns == 0) rows.push_back(0);  // The row has no filter.
    rows.push_back(pixels[i]);
  }
  uLongf size = compressBound(rows.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, rows.data(), rows.size()) != Z_OK)
    throw std::bad_alloc();
  packed.resize(size);
  std::string colours;
  for (const Colour& colour : palette) colours.append(colour.begin(), colour.end());
  const std::string eight_bit_palette = {8, 3, 0, 0, 0};
  const std::string png =
      "\x89PNG\r\n\x1a\n" +
      png_chunk("IHDR",
                four_bytes(columns) + four_bytes(pixels.size() / columns) + eight_bit_palette) +
      png_chunk("PLTE", colours) + png_chunk("IDAT", packed) + png_chunk("IEND", "");
  namespace it = boost::archive::iterators;
  using Base64 = it::base64_from_binary<it::transform_width<std::string::const_iterator, 6, 8>>;
  return "data:image/png;base64," + std::string(Base64(png.begin()), Base64(png.end())) +
         std::string((3 - png.size() % 3) % 3, '=');
}

}  // namespace orthosdg::detail::io
