// Decides which columns of a table give the geometry, from the user's word, the header and the
// cells. What is left open is refused with the candidates, and a guess is noted.
#pragma once

#include "format/csv/table_finder.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// `wanted` is one name, or two or four that commas part. Throws Content_error.
Table table_with_chosen_columns(std::string_view text, const std::optional<std::string>& wanted,
                                std::vector<Diagnostic>& notes);

}  // namespace orthosdg::detail::io
