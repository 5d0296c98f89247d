#pragma once

#include "format/format.h"

namespace orthosdg::detail::io {

std::unique_ptr<Writer> open_wkt_writer(const Sheet& sheet, Output_file& file);

}  // namespace orthosdg::detail::io
