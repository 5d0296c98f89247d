// The bodies of mesh_builder.h. An Array_graph hands its faces to the mesh without a copy, and its
// sites stay behind for the predicates that place the vertices.
#pragma once

#include <orthosdg/graph/array_graph.h>
#include <orthosdg/impl/mesh/graph_input.h>
#include <orthosdg/impl/mesh/mesh_builder.h>
#include <orthosdg/impl/mesh/vertex_placer.h>

#include <array>
#include <memory>
#include <utility>
#include <variant>
#include <vector>

namespace orthosdg::detail {

/// Gives each segment of the table the sites at its ends. A whole segment names their places in the
/// pool of input points. For a piece that was cut, they are looked for among its neighbours.
inline void find_ends(const Array_store& store, Site_table& table) {
  std::vector<Index> site_of_place(store.vertex_count());
  for (Index i = 0; i < store.vertex_count(); ++i) {
    const Storage_site& site = store.site(i);
    if (site.is_input() && !site.is_segment()) site_of_place.at((*site.point()).place) = i;
  }
  for (Index i = 0; i < store.vertex_count(); ++i) {
    const Storage_site& site = store.site(i);
    if (!site.is_segment()) continue;
    table.sites[i].ends = site.is_input()
                              ? std::array{site_of_place[(*site.source_of_supporting_site()).place],
                                           site_of_place[(*site.target_of_supporting_site()).place]}
                              : std::array{end_vertex(store, i, 0), end_vertex(store, i, 1)};
  }
}

/// The mesh keeps what it needs of the graph, to place its vertices on demand.
inline Mesh mesh_of_graph(Array_graph graph,
                          Vertex_rounding rounding = Vertex_rounding::canonical) {
  Stored_sites site_of = {std::move(graph.store)};
  Array_store& store = site_of.store;
  Mesh mesh;
  Site_copier<Kernel> sites(mesh, store.vertex_count(), site_of);
  find_ends(store, mesh);
  mesh.face_of_site.resize(store.vertex_count());
  for (Index i = 0; i < store.vertex_count(); ++i) mesh.face_of_site[i] = store.face(i);
  mesh.faces = store.take_faces();
  link_segments_to_ends(mesh);
  mesh.sites_of_items = std::move(graph.sites_of_items);
  mesh.vertex_source = std::make_unique<Vertex_placer<Kernel, CGAL::Tag_true, Stored_sites>>(
      std::move(site_of), std::move(sites), std::move(graph.circles), rounding);
  return mesh;
}

inline Array_graph watched_graph(Bulk_input input, const Graph_watch& watch) {
  Array_graph graph(std::move(input), watch.on_progress);
  if (watch.on_built) watch.on_built(graph.store, graph.store.vertex_count());
  return graph;
}

ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY Mesh mesh_of(const std::vector<Shape>& shapes, const Graph_watch& watch) {
  return mesh_of_graph(watched_graph(input_of(shapes), watch));
}

ORTHOSDG_BODY Mesh mesh_of_segments(const std::vector<Segment>& segments,
                                    const Graph_watch& watch) {
  return mesh_of_graph(watched_graph(input_of(segments), watch));
}

ORTHOSDG_BODY std::variant<Mesh, Meeting_sites> uncut_mesh_of(
    const std::vector<Point>& points, const std::vector<std::array<Index, 2>>& segments) {
  try {
    Mesh mesh = mesh_of_graph(Array_graph(Bulk_input(points, segments), {}, Cuts::refused),
                              Vertex_rounding::any);
    mesh.place_all_vertices();
    return mesh;
  } catch (const Cut_refused& cut) {
    return cut.sites;
  }
}

ORTHOSDG_BODY void watch_graph_of(const std::vector<Shape>& shapes, const Graph_watch& watch) {
  watched_graph(input_of(shapes), watch);
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg::detail
