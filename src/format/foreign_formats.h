#pragma once

#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// Throws Content_error, with the command that converts it, for a format that others read.
void refuse_foreign_format(const std::string& path, std::string_view bytes);

}  // namespace orthosdg::detail::io
