#pragma once

#include <orthosdg/diagram/element_numbers.h>
#include <orthosdg/diagram/mesh.h>
#include <orthosdg/predicate/construct_vertex_2.h>
#include <orthosdg/predicate/zero_length.h>

#include <stdexcept>
#include <vector>

namespace orthosdg::detail {

/// Copies any CGAL::Segment_Delaunay_graph_2 into a Mesh, using our predicates whatever its traits.
template <class Graph>
class Mesh_reader {
  using Site_2 = typename Graph::Site_2;
  using K = typename CGAL::Kernel_traits<typename Graph::Point_2>::Kernel;
  using Intersections = typename Graph::Geom_traits::Intersections_tag;
  using Vertex_handle = typename Graph::Vertex_handle;
  using Face_handle = typename Graph::Face_handle;

 public:
  explicit Mesh_reader(const Graph& graph) : graph_(graph) {
    if (graph.number_of_vertices() >= no_index / 4)
      throw std::length_error("orthosdg: too many sites for a diagram");
  }

  Mesh read() && {
    read_structure();
    construct_centres();
    find_empty_edges();
    return std::move(mesh_);
  }

  /// In the order of the graph's finite vertices.
  Site_table read_sites_alone() && {
    read_structure();
    return std::move(mesh_);
  }

 private:
  void read_structure() {
    read_sites();
    if (graph_.dimension() == 2) read_faces();
    if (graph_.dimension() == 1) {
      mesh_.faces = {{{0, 1, no_index}, {1, 1, 1}}, {{1, 0, no_index}, {0, 0, 0}}};
      mesh_.face_of_site = {0, 0};
    }
    find_ends();
  }

  template <class Point_2>
  static Point rounded(const Point_2& p) {
    return {CGAL::to_double(p.x()), CGAL::to_double(p.y())};
  }

  void read_sites() {
    const std::size_t count = graph_.number_of_vertices();
    vertices_.reserve(count);
    mesh_.sites.resize(count);
    mesh_.is_rounded.resize(count);
    mesh_.face_of_site.resize(count, no_index);
    for (auto v = graph_.finite_vertices_begin(); v != graph_.finite_vertices_end(); ++v) {
      const auto i = static_cast<Index>(vertices_.size());
      vertices_.push_back(v);
      const Site_2 site = v->site();
      if (site.is_point()) {
        mesh_.sites[i].source = mesh_.sites[i].target =
            site.is_input() ? rounded(site.point()) : crossing(site, i);
        extent_.include(mesh_.sites[i].source);
      } else if (!site.is_input()) {
        mesh_.supports[i] = {rounded(site.source_of_supporting_site()),
                             rounded(site.target_of_supporting_site())};
      }
    }
  }

  Point crossing(const Site_2& site, Index i) {
    using Exact_point = typename Exact_kernel<K>::Point_2;
    const Exact_point exact = exact_site<K>(site).point();
    const Point p = rounded(exact);
    mesh_.is_rounded[i] = exact != Exact_point(p.x, p.y);
    return p;
  }

  /// Faces are numbered by their least site, so that they inherit the sites' spatial order.
  void read_faces() {
    const std::size_t count = graph_.tds().number_of_faces();
    Element_numbers<typename Graph::Vertex> site_numbers(graph_.finite_vertices_begin(),
                                                         graph_.finite_vertices_end());
    const auto site_index = [&](Vertex_handle v) {
      return graph_.is_infinite(v) ? no_index : site_numbers.of(*v);
    };
    Element_numbers<typename Graph::Face> face_numbers(graph_.all_faces_begin(),
                                                       graph_.all_faces_end());
    std::vector<Index> face_index(count, no_index);
    std::vector<Face_handle> handles;
    handles.reserve(count);
    mesh_.faces.reserve(count);
    for (Index site = 0; site < vertices_.size(); ++site) {
      auto face = graph_.incident_faces(vertices_[site]);
      const auto start = face;
      do {
        Index& index = face_index[face_numbers.of(*face)];
        if (index == no_index) {
          index = static_cast<Index>(handles.size());
          handles.push_back(face);
          mesh_.faces.push_back({{site_index(face->vertex(0)), site_index(face->vertex(1)),
                                  site_index(face->vertex(2))},
                                 {}});
        }
        mesh_.face_of_site[site] = index;
      } while (++face != start);
    }
    for (Index f = 0; f < count; ++f) {
      for (unsigned i = 0; i < 3; ++i)
        mesh_.faces[f].neighbours[i] =
            face_index[face_numbers.of(*handles[f]->neighbor(static_cast<int>(i)))];
    }
  }

  void find_ends() {
    const Equal_2<K, Intersections> equal;
    for (Index i = 0; i < vertices_.size(); ++i) {
      if (!vertices_[i]->is_segment()) continue;
      const Site_2 segment = vertices_[i]->site();
      const std::array<Site_2, 2> ends = {segment.source_site(), segment.target_site()};
      Diagram_site& site = mesh_.sites[i];
      mesh_.circle_site(i, mesh_.face_of_site[i], [&](Corner corner) {
        const Index other = mesh_.faces[corner.face].after(corner.index);
        if (other == no_index || !vertices_[other]->is_point()) return;
        const Site_2 point = vertices_[other]->site();
        for (unsigned end = 0; end < 2; ++end) {
          if (site.ends[end] != no_index || !equal(point, ends[end])) continue;
          site.ends[end] = other;
          if (end == 1) mesh_.face_of_site[i] = corner.face;
        }
      });
      site.source = mesh_.sites.at(site.ends[0]).source;
      site.target = mesh_.sites.at(site.ends[1]).source;
    }
  }

  Site_2 site(Index i) const { return vertices_[i]->site(); }

  void construct_centres() {
    mesh_.centres.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      if (mesh_.faces[f].is_infinite()) continue;
      const Index apex = mesh_.apex_of(f);
      if (apex != no_index) {
        mesh_.centres[f] = mesh_.sites[apex].source;
        continue;
      }
      const auto& [p, q, r] = mesh_.faces[f].sites;
      const auto [x, y] = Construct_vertex_2<K, Intersections>::rounded(site(p), site(q), site(r));
      mesh_.centres[f] = {x, y};
    }
  }

  /// The error bound of the centres filters the exact test.
  bool may_coincide(Point a, Point b) const {
    return !(magnitude(a - b) > 0x1p-36 * magnitude(extent_) + 0x1p-36 * magnitude(a) + 0x1p-1070);
  }

  bool is_empty(Corner edge, Corner mirror) const {
    // A circle of radius zero equals only another at the same point.
    const Index apex = mesh_.apex_of(edge.face);
    const Index other_apex = mesh_.apex_of(mirror.face);
    if (apex != no_index || other_apex != no_index) return apex == other_apex;
    const Mesh::Face& face = mesh_.faces[edge.face];
    const Index third = face.sites[edge.index];
    const Index beyond = mesh_.faces[mirror.face].sites[mirror.index];
    return beyond != third && has_zero_length<K, Intersections>(site(face.after(edge.index)),
                                                                site(face.before(edge.index)),
                                                                site(third), site(beyond));
  }

  void find_empty_edges() {
    mesh_.empty_edges.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      const Mesh::Face& face = mesh_.faces[f];
      for (unsigned i = 0; i < 3 && !face.is_infinite(); ++i) {
        const Index g = face.neighbours[i];
        if (g < f || mesh_.faces[g].is_infinite() ||
            !may_coincide(mesh_.centres[f], mesh_.centres[g]))
          continue;
        const unsigned j = mesh_.mirror({f, i}).index;
        if (is_empty({f, i}, {g, j})) {
          mesh_.empty_edges[f] |= static_cast<std::uint8_t>(1U << i);
          mesh_.empty_edges[g] |= static_cast<std::uint8_t>(1U << j);
        }
      }
    }
  }

  const Graph& graph_;
  std::vector<Vertex_handle> vertices_;
  Box extent_;
  Mesh mesh_;
};

}  // namespace orthosdg::detail
