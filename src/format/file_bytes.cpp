#include "format/file_bytes.h"

#include "layout/errors.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <new>

namespace orthosdg::detail::io {
namespace {

using Chunk = std::array<char, 1 << 16>;

Content_error too_large(const char* what, std::uint64_t max_bytes) {
  return Content_error::anywhere(std::string(what) + " is over the limit of " +
                                 std::to_string(max_bytes) + " bytes; raise it with " +
                                 option_name("max_bytes"));
}

bool is_gzip(std::string_view bytes) { return bytes.substr(0, 2) == "\x1f\x8b"; }

/// Calls take(chunk) with the contents of each gzip member in turn.
template <class Sink>
void inflate_all(std::string_view rest, const Sink& take) {
  const std::size_t size = rest.size();
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  Chunk chunk;
  for (;;) {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(rest.size(), 1U << 30));
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    rest.remove_prefix(offered - stream.avail_in);
    if (status == Z_BUF_ERROR) throw Content_error::at_byte(size, "the gzip data is truncated");
    if (status != Z_OK && status != Z_STREAM_END)
      throw Content_error::at_byte(size - rest.size(), "the gzip data is corrupt");
    take(std::string_view(chunk.data(), chunk.size() - stream.avail_out));
    if (status != Z_STREAM_END) continue;
    if (!is_gzip(rest) && rest.find_first_not_of('\0') == std::string_view::npos) return;
    inflateReset(&stream);
  }
}

}  // namespace

std::string read_file(const std::string& path, std::uint64_t max_bytes) {
  const auto close = [](std::FILE* file) {
    if (file != stdin) std::fclose(file);
  };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
  if (!file) throw Content_error::anywhere(std::string("cannot open: ") + std::strerror(errno));
  std::string bytes;
  std::error_code has_no_size;
  const std::uintmax_t size = path == "-" ? 0 : std::filesystem::file_size(path, has_no_size);
  if (!has_no_size && size > max_bytes) throw too_large("the size", max_bytes);
  if (!has_no_size) bytes.reserve(size);
  Chunk chunk;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    if (bytes.size() + count > max_bytes) throw too_large("the size", max_bytes);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file.get()) != 0)
    throw Content_error::anywhere(std::string("cannot read: ") + std::strerror(errno));
  return bytes;
}

std::string decompressed(std::string bytes, std::uint64_t max_bytes) {
  if (!is_gzip(bytes)) return bytes;
  // What expands more than text does is measured first, so that a bomb costs little memory.
  const std::size_t likely_limit = std::min<std::size_t>(16 * bytes.size(), 64 << 20);
  std::string contents;
  contents.reserve(likely_limit);
  std::size_t size = 0;
  inflate_all(bytes, [&](std::string_view chunk) {
    size += chunk.size();
    if (size > max_bytes) throw too_large("the decompressed size", max_bytes);
    if (size <= likely_limit) contents += chunk;
  });
  if (size <= likely_limit) return contents;
  std::string().swap(contents);
  contents.reserve(size);
  inflate_all(bytes, [&](std::string_view chunk) { contents += chunk; });
  return contents;
}

std::optional<std::string> inflated_block(std::string_view packed, std::size_t size) {
  constexpr std::size_t greatest_ratio = 1032;
  if (size / greatest_ratio > packed.size() || std::max(size, packed.size()) > UINT_MAX)
    return std::nullopt;
  z_stream stream{};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  std::string contents(size, '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(contents.data());
  stream.avail_out = static_cast<uInt>(size);
  if (inflate(&stream, Z_FINISH) != Z_STREAM_END || stream.avail_out != 0) return std::nullopt;
  return contents;
}

}  // namespace orthosdg::detail::io
