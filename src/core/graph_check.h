// Checks a graph with CGAL's generic predicates, and none of ours. Only the engine asks for that,
// but it is compiled with the graph, whose templates it shares.
#pragma once

#include <orthosdg/impl/mesh/mesh_builder.h>

#include <functional>

namespace orthosdg::detail {
ORTHOSDG_BEGIN_LINKED

/// Is the structure sound, and every face's circle free of the sites across its edges?
bool is_valid_by_generic_predicates(const Array_store& store,
                                    const std::function<void(double)>& progress);

ORTHOSDG_END_LINKED
}  // namespace orthosdg::detail
