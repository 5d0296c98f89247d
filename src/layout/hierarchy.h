// Choosing a cell and a layer, and walking the references below a cell.
#pragma once

#include "layout/library.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// The cells that no other refers to.
std::vector<std::string> top_cells(const Library& library);

/// The cell and all below it, each after those it refers to. Throws Content_error for a cycle
/// or too deep a nesting, and passes over missing cells.
std::vector<const Cell*> cells_below(const Library& library, const std::string& cell);

std::set<Layer> layers_of(const std::vector<const Cell*>& cells);

/// Those among the layers that have the numbers or the name.
std::vector<Layer> fitting_layers(const Library& library, const std::set<Layer>& layers,
                                  const Layer_choice& wanted);

/// The wanted one or the only one. Otherwise throws a Content_error that lists the choices.
std::string choose_cell(const Library& library, const std::optional<std::string>& wanted);
Layer choose_layer(const Library& library, const std::string& cell,
                   const std::optional<Layer_choice>& wanted);

/// Such as "68/20 met1", for each of the layers that has a name.
std::vector<std::string> named_layers(const Library& library, const std::set<Layer>& layers);

}  // namespace orthosdg::detail::io
