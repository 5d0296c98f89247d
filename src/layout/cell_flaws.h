// Telling the user what is wrong with a cell of a chip layout.
#pragma once

#include <orthosdg/diagnostic.h>

#include "layout/library.h"

#include <vector>

namespace orthosdg::detail::io {

/// Adds the cell's warnings for this layer, and throws Content_error for a fatal flaw. A cell that
/// is missing counts as empty, as in KLayout.
void report_flaws(const Library& library, const Cell& cell, Layer layer,
                  std::vector<Diagnostic>& warnings);

}  // namespace orthosdg::detail::io
