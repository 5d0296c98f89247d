#pragma once

#include "format/format.h"

#include <string_view>

namespace orthosdg::detail::io {

/// Gives what read(text, reading) does, for a format that is a plain series of records. A long
/// text is cut between lines, and the runs are read in parallel. If every run is a series of whole
/// records, the cuts were between records. Otherwise the text is read in one piece.
Layout read_in_parallel(std::string_view text, Text_reading& reading,
                        Layout (*read)(std::string_view, Text_reading&));

}  // namespace orthosdg::detail::io
