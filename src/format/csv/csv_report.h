// Critical area as tables. A name that ends in .tsv has tabs between the fields.
#pragma once

#include "format/short_report.h"
#include "format/text/scanner.h"
#include "format/writer.h"

namespace orthosdg::detail::io {

/// A row for each radius.
void write_csv_report(const Sheet& sheet, const Short_report& report, Output_file& file);

/// A row for each pair.
void write_pairs(const Sheet& sheet, const Short_report& report, Output_file& file);

}  // namespace orthosdg::detail::io
