#pragma once

#include "format/format.h"

namespace orthosdg::detail::io {

std::unique_ptr<Writer> open_geojson_writer(const Sheet& sheet, Output_file& file);

/// Each feature is one line, after a comma and a line end. It has only our own properties, and as
/// its id the number of the input shape, if any, whose properties belong to it.
std::string geojson_features(const Sheet& sheet, const Results& results);
std::string geojson_features(const Sheet& sheet, const Short_report& report);

/// The hot spots, each as the line across its gap.
void write_geojson_report(const Sheet& sheet, const Short_report& report, Output_file& file);

}  // namespace orthosdg::detail::io
