#pragma once

#include "format/format.h"

namespace orthosdg::detail::io {

Layout read_wkt(std::string_view text, Coordinate_parser& coordinates);

std::unique_ptr<Writer> open_wkt_writer(const Sheet& sheet, Output_file& file);

}  // namespace orthosdg::detail::io
