#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace orthosdg::detail::io {

/// UTF-8 without a byte-order mark and with "\n" line ends, from UTF-8, UTF-16 or UTF-32.
std::string decoded_text(std::string bytes);

/// Takes each byte that is not part of valid UTF-8 as Latin-1, in its Windows form. Returns the
/// line of the first such byte outside a comment line, if there is one.
std::optional<std::size_t> mend_as_latin1(std::string& text);

}  // namespace orthosdg::detail::io
