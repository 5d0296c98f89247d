// A segment Delaunay graph in index arrays, which everything above the graph works on.
//
// Each face is a triangle of sites, and stands for the Voronoi vertex that is equally near to them.
// An edge of the mesh stands for the Voronoi edge between its two sites. It is called empty if that
// has no length, as happens where four sites or more touch one circle. The mesh knows nothing of
// CGAL: what still needs a predicate is left to its Vertex_source.
#pragma once

#include <orthosdg/geometry/compiler_hints.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/geometry/shape.h>
#include <orthosdg/geometry/triangle.h>
#include <orthosdg/impl/mesh/site_table.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// A place in a face: one of its sites, or the edge opposite that site.
struct Corner {
  Index face;
  unsigned index;
};

struct Mesh;

/// Finds the Voronoi vertices of a mesh on demand.
class Vertex_source {
 public:
  virtual ~Vertex_source() = default;

  /// Gives a finite face its vertex, together with all faces that empty edges join to it.
  virtual void place(Mesh& mesh, Index face) = 0;
  /// Starts to load what place() will need.
  virtual void prefetch(const Mesh& mesh, Index face) const = 0;
  /// Gives every finite face its vertex.
  virtual void place_all(Mesh& mesh) = 0;
  /// See Mesh::rough_vertex.
  virtual Point rough_vertex(const Mesh& mesh, Index face) = 0;
};

struct Mesh : Site_table {
  using Face = Triangle;

  /// The number of the face's vertex, or no_index at infinity. The first call constructs it, and
  /// settles which edges of the face are empty.
  Index placed_vertex(Index face) {
    if (vertex_of[face] == no_index && !faces[face].is_infinite())
      vertex_source->place(*this, face);
    return vertex_of[face];
  }

  /// Roughly where a finite face's vertex is. This is far quicker than placing it, but another
  /// graph with the same vertex may give other last bits.
  Point rough_vertex(Index face) const { return vertex_source->rough_vertex(*this, face); }

  /// Constructs the vertices that are missing, and frees the graph that was kept for that.
  void place_all_vertices() {
    if (vertex_source) std::exchange(vertex_source, nullptr)->place_all(*this);
  }

  /// The same edge, seen from the neighbour.
  Corner mirror(Corner edge) const {
    const Index other = faces[edge.face].neighbours[edge.index];
    return {other, after_index(faces[other].index_of(faces[edge.face].after(edge.index)))};
  }

  /// A face on the segment's left, and one on its right.
  std::array<Index, 2> faces_beside(Index segment) const {
    const Face& left = faces[face_of_site[segment]];
    return {face_of_site[segment], left.neighbours[before_index(left.index_of(segment))]};
  }

  /// Visits the site's corners counter-clockwise from the given face.
  template <class Visitor>
  void circle_site(Index site, Index start, const Visitor& visit) const {
    if (start == no_index) return;
    Index face = start;
    do {
      const unsigned i = faces[face].index_of(site);
      visit(Corner{face, i});
      face = faces[face].neighbours[after_index(i)];
    } while (face != start);
  }

  /// Is the edge between a segment and its own endpoint?
  bool is_secondary(Corner edge) const {
    return (secondary_edges[edge.face] >> edge.index & 1) != 0;
  }

  /// Whether one site of the face is a point that ends both others. Its circle is then that point.
  bool has_apex(Index face) const {
    return (secondary_edges[face] & (secondary_edges[face] - 1)) != 0;
  }

  /// The point at which both other sites of the face end, or no_index. Only the edge opposite it is
  /// not secondary, and halving that bit (1, 2 or 4) gives its place.
  Index apex_of(Index face) const {
    return has_apex(face) ? faces[face].sites[(7U ^ secondary_edges[face]) / 2] : no_index;
  }

  std::vector<Face> faces;
  /// For a segment, the face where its left side starts: at the edge to its target.
  std::vector<Index> face_of_site;
  std::vector<Diagram_vertex> vertices;
  /// By face; no_index at infinity, or until it is placed. Faces that empty edges join share one.
  std::vector<Index> vertex_of;
  /// Bit i is set if the face's edge i has zero length.
  std::vector<std::uint8_t> empty_edges;
  /// Bit i is set if the face's edge i lies between a segment and its own endpoint.
  std::vector<std::uint8_t> secondary_edges;
  /// See Array_graph::sites_of_items. Empty if the input is not known.
  std::vector<std::array<Index, 2>> sites_of_items;
  std::unique_ptr<Vertex_source> vertex_source;
};

/// Completes a mesh that has its faces, and its sites with their ends: it marks the secondary
/// edges, and finds each segment's face_of_site. The outcomes are a matter of chance, so it takes
/// no branch on them.
inline void link_segments_to_ends(Mesh& mesh) {
  mesh.secondary_edges.resize(mesh.faces.size());
  mesh.empty_edges.resize(mesh.faces.size());
  mesh.vertex_of.resize(mesh.faces.size(), no_index);
  constexpr std::size_t faces_loaded_ahead = 16;
  // A spare last place stands for the site at infinity, and takes the writes that are not wanted.
  const auto spare = static_cast<Index>(mesh.sites.size());
  mesh.sites.push_back({});
  mesh.face_of_site.push_back(no_index);
  for (Index f = 0; f < mesh.faces.size(); ++f) {
    for (const Index soon :
         mesh.faces[std::min(f + faces_loaded_ahead, mesh.faces.size() - 1)].sites)
      ORTHOSDG_PREFETCH(&mesh.sites[std::min(soon, spare)].ends);
    const auto [p, q, r] = mesh.faces[f].sites;
    const std::array<Index, 3> sites = {std::min(p, spare), std::min(q, spare), std::min(r, spare)};
    const std::array<std::array<Index, 2>, 3> ends = {
        mesh.sites[sites[0]].ends, mesh.sites[sites[1]].ends, mesh.sites[sites[2]].ends};
    const auto link = [&](unsigned first, unsigned second) {
      const auto ends_at = [&](unsigned segment, unsigned end, unsigned point) {
        return unsigned{ends[segment][end] == sites[point]};
      };
      const unsigned starts_left_side = ends_at(first, 1, second);
      mesh.face_of_site[spare + (sites[first] - spare) * starts_left_side] = f;
      return starts_left_side | ends_at(first, 0, second) | ends_at(second, 0, first) |
             ends_at(second, 1, first);
    };
    mesh.secondary_edges[f] =
        static_cast<std::uint8_t>(link(1, 2) | link(2, 0) << 1 | link(0, 1) << 2);
  }
  mesh.sites.pop_back();
  mesh.face_of_site.pop_back();
  mesh.supports.visit_sites([&](Index segment) {
    Diagram_site& site = mesh.sites[segment];
    site.source = mesh.sites.at(site.ends[0]).source;
    site.target = mesh.sites.at(site.ends[1]).source;
  });
}

}  // namespace orthosdg::detail
