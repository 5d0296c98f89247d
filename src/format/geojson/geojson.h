#pragma once

#include "format/format.h"

namespace orthosdg::detail::io {

std::unique_ptr<Writer> open_geojson_writer(const Sheet& sheet, Output_file& file);

/// The hot spots, each as the line across its gap.
void write_geojson_report(const Sheet& sheet, const Short_report& report, Output_file& file);

}  // namespace orthosdg::detail::io
