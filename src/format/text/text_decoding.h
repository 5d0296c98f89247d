#pragma once

#include <string>

namespace orthosdg::detail::io {

/// UTF-8 without a byte-order mark and with "\n" line ends, from UTF-8, UTF-16 or UTF-32.
std::string decoded_text(std::string bytes);

}  // namespace orthosdg::detail::io
