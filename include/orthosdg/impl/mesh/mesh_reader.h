// From a graph that the user has built to a Mesh. mesh_builder.h is the quicker way from input.
#pragma once

#include <orthosdg/impl/mesh/element_numbers.h>
#include <orthosdg/impl/mesh/vertex_placer.h>

#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Copies any CGAL::Segment_Delaunay_graph_2 into a Mesh, using our predicates whatever its traits.
template <class Graph>
class Mesh_reader {
  using K = typename CGAL::Kernel_traits<typename Graph::Point_2>::Kernel;
  using Intersections = typename Graph::Geom_traits::Intersections_tag;
  using Vertex_handle = typename Graph::Vertex_handle;

 public:
  explicit Mesh_reader(const Graph& graph) : graph_(graph) {
    // Each site brings up to three edges, which need an Index too.
    if (graph.number_of_vertices() >= no_index / 4)
      throw std::length_error("orthosdg: too many sites for a diagram");
    vertices_.reserve(graph.number_of_vertices());
    for (auto v = graph.finite_vertices_begin(); v != graph.finite_vertices_end(); ++v)
      vertices_.push_back(v);
  }

  /// The mesh has all its vertices, so it may outlive the graph.
  Mesh read() && {
    const auto site_of = [&](Index i) { return vertices_[i]->site(); };
    Site_copier<K> sites = read_structure();
    Vertex_placer<K, Intersections, decltype(site_of)>(
        site_of, std::move(sites), std::vector<Rough_circle>(mesh_.faces.size()),
        Vertex_rounding::canonical)
        .place_all(mesh_);
    return std::move(mesh_);
  }

  /// Only the sites, in the order of the graph's finite vertices.
  Site_table read_sites_alone() && {
    read_structure();
    return std::move(mesh_);
  }

 private:
  Site_copier<K> read_structure() {
    Site_copier<K> sites(mesh_, static_cast<Index>(vertices_.size()),
                         [&](Index i) { return vertices_[i]->site(); });
    mesh_.face_of_site.resize(vertices_.size(), no_index);
    if (graph_.dimension() == 2) read_faces();
    if (graph_.dimension() == 1) {
      mesh_.faces = {{{0, 1, no_index}, {1, 1, 1}}, {{1, 0, no_index}, {0, 0, 0}}};
      mesh_.face_of_site = {0, 0};
    }
    for (Index i = 0; i < vertices_.size(); ++i) {
      if (sites.notes[i].is_segment) find_ends(i, sites);
    }
    link_segments_to_ends(mesh_);
    return sites;
  }

  void read_faces() {
    const Element_numbers<typename Graph::Vertex> sites(graph_.finite_vertices_begin(),
                                                        graph_.finite_vertices_end());
    const Element_numbers<typename Graph::Face> faces(graph_.all_faces_begin(),
                                                      graph_.all_faces_end());
    const Vertex_handle infinite = graph_.infinite_vertex();
    mesh_.faces.reserve(graph_.tds().number_of_faces());
    for (auto face = graph_.all_faces_begin(); face != graph_.all_faces_end(); ++face) {
      const auto site_at = [&](int i) {
        return face->vertex(i) == infinite ? no_index : sites.of(*face->vertex(i));
      };
      mesh_.faces.push_back({{site_at(0), site_at(1), site_at(2)},
                             {faces.of(*face->neighbor(0)), faces.of(*face->neighbor(1)),
                              faces.of(*face->neighbor(2))}});
    }
    for (Index site = 0; site < vertices_.size(); ++site)
      mesh_.face_of_site[site] = faces.of(*vertices_[site]->face());
  }

  /// The ends of a segment are among its neighbours in the graph.
  void find_ends(Index segment, const Site_copier<K>& sites) {
    Diagram_site& own = mesh_.sites[segment];
    const auto is_end = [&](Index point, unsigned end) {
      if (sites.notes[point].is_exact && sites.notes[segment].is_exact)
        return mesh_.sites[point].source == (end == 0 ? own.source : own.target);
      const auto site = vertices_[segment]->site();
      return Equal_2<K, Intersections>()(vertices_[point]->site(),
                                         end == 0 ? site.source_site() : site.target_site());
    };
    mesh_.circle_site(segment, mesh_.face_of_site[segment], [&](Corner c) {
      const Index other = mesh_.faces[c.face].after(c.index);
      if (other == no_index || sites.notes[other].is_segment) return;
      for (const unsigned end : {0U, 1U}) {
        if (is_end(other, end)) own.ends[end] = other;
      }
    });
  }

  const Graph& graph_;
  std::vector<Vertex_handle> vertices_;
  Mesh mesh_;
};

}  // namespace orthosdg::detail
