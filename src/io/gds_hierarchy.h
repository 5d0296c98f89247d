// Choosing a cell and a layer, and walking the references below a cell.
#pragma once

#include "io/gds_library.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace orthosdg::io {

/// The cells that no other refers to.
std::vector<std::string> top_cells(const Gds_library& library);

/// The cell and all below it, each after those it refers to. Throws Content_error for a missing
/// cell, a cycle, or too deep a nesting.
std::vector<const Gds_cell*> cells_below(const Gds_library& library, const std::string& cell);

std::set<Gds_layer> layers_of(const std::vector<const Gds_cell*>& cells);

/// The wanted one or the only one. Otherwise throws a Content_error that lists the choices.
std::string choose_cell(const Gds_library& library, const std::optional<std::string>& wanted);
Gds_layer choose_layer(const std::set<Gds_layer>& layers, const std::optional<Gds_layer>& wanted);

}  // namespace orthosdg::io
