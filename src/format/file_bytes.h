#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// The file, or standard input for "-".
std::string read_file(const std::string& path, std::uint64_t max_bytes);

/// Inflates gzip data and passes anything else through.
std::string decompressed(std::string bytes, std::uint64_t max_bytes);

/// Of raw deflate data; nothing unless it is sound and gives exactly this size.
std::optional<std::string> inflated_block(std::string_view packed, std::size_t size);

}  // namespace orthosdg::detail::io
