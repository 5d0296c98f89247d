// From input to a Mesh, with no CGAL graph in between.
//
// These are the only ways into the graph's templates, which take a minute to compile. With the
// core, they are compiled once.
#pragma once

#include <orthosdg/impl/mesh/mesh.h>
#include <orthosdg/linkage.h>

#include <array>
#include <cstddef>
#include <functional>
#include <variant>
#include <vector>

namespace orthosdg::detail {

class Array_store;

/// Lets a caller follow the building of a graph. Each function may be null, and may throw.
struct Graph_watch {
  /// It is told the share that is done, now and then.
  std::function<void(double)> on_progress = {};
  /// It is shown the finished graph, before that becomes a mesh.
  std::function<void(const Array_store& graph, std::size_t sites)> on_built = {};
};

/// Two sites that meet other than at their ends. A point has equal ends.
using Meeting_sites = std::array<Segment, 2>;

ORTHOSDG_BEGIN_LINKED

/// No Voronoi vertex is placed yet.
Mesh mesh_of(const std::vector<Shape>& shapes, const Graph_watch& watch = {});

/// A point has equal ends.
Mesh mesh_of_segments(const std::vector<Segment>& segments, const Graph_watch& watch = {});

/// For distinct points, and segments as pairs of places among them, none of which may need a cut.
/// The mesh has all its vertices, whose last bits may depend on the order of the input.
std::variant<Mesh, Meeting_sites> uncut_mesh_of(const std::vector<Point>& points,
                                                const std::vector<std::array<Index, 2>>& segments);

/// For a caller that wants only what the watch is shown.
void watch_graph_of(const std::vector<Shape>& shapes, const Graph_watch& watch);

ORTHOSDG_END_LINKED
}  // namespace orthosdg::detail

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/mesh/bodies.h>
#endif
