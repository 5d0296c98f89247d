#pragma once

#include "format/short_report.h"
#include "format/text/scanner.h"
#include "format/writer.h"

namespace orthosdg::detail::io {

inline void write_csv_report(const Sheet& /*sheet*/, const Short_report& report,
                             Output_file& file) {
  const std::string between = has_extension(file.path(), "tsv") ? "\t" : ",";
  file.write("radius" + between + "critical_area\n");
  for (std::size_t i = 0; i < report.radii.size(); ++i)
    file.write(number_text(report.radii[i]) + between + number_text(report.critical.areas[i]) +
               "\n");
}

}  // namespace orthosdg::detail::io
