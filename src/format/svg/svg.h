#pragma once

#include "format/short_report.h"
#include "format/writer.h"

namespace orthosdg::detail::io {

void write_svg_report(const Sheet& sheet, const Short_report& report, Output_file& file);

}  // namespace orthosdg::detail::io
