// Names the nets by the texts that lie on them.
#pragma once

#include "layout/stack/nets.h"

#include <map>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// A layer of texts, and the conductors that they name.
struct Label_layer {
  Layer layer;
  std::vector<Index> conductors;
};

struct Net_names {
  /// By net. Several labels on one net are joined by commas.
  std::map<Index, std::string> names;
  /// As in Layout: nets with different labels, and what else looks wrong.
  std::vector<Diagnostic> warnings;
  std::vector<Diagnostic> notes;
};

/// Only the cell's own texts count, and not those of the cells below it. Throws Content_error if
/// they repeat beyond all reason.
Net_names net_names(const Library& library, const std::string& cell,
                    const std::vector<Label_layer>& layers, const Stack_nets& nets);

}  // namespace orthosdg::detail::io
