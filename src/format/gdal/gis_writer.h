#pragma once

#include "format/format.h"

namespace orthosdg::detail::io {

/// The format is the one that the file's name has.
std::unique_ptr<Writer> open_gis_writer(const Sheet& sheet, Output_file& file);

void write_gis_report(const Sheet& sheet, const Short_report& report, Output_file& file);

}  // namespace orthosdg::detail::io
