#pragma once

#include <cstdint>
#include <string>

namespace orthosdg::detail::io {

/// The file, or standard input for "-".
std::string read_file(const std::string& path, std::uint64_t max_bytes);

/// Inflates gzip data and passes anything else through.
std::string decompressed(std::string bytes, std::uint64_t max_bytes);

}  // namespace orthosdg::detail::io
