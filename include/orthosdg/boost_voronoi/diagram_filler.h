#pragma once

#include <orthosdg/boost_voronoi/numbered_mesh.h>
#include <orthosdg/geometry/disjoint_sets.h>

#include <boost/polygon/voronoi_diagram.hpp>

#include <algorithm>
#include <limits>
#include <numeric>
#include <type_traits>
#include <vector>

namespace orthosdg::detail {

/// Writes a mesh into an empty diagram of Boost.Polygon.
///
/// That class offers only hooks that assume a sweep. But its elements have public setters, and its
/// three vectors are not const themselves, so they can be filled through their accessors.
template <class T, class Traits>
class Boost_diagram_filler {
  using Diagram = boost::polygon::voronoi_diagram<T, Traits>;
  using Coordinate = typename Diagram::coordinate_type;
  using Cell = typename Diagram::cell_type;
  using Vertex = typename Diagram::vertex_type;
  using Edge = typename Diagram::edge_type;

 public:
  Boost_diagram_filler(const Numbered_mesh& numbered, Diagram& diagram)
      : mesh_(numbered.mesh),
        cell_of_(numbered.cells),
        cells_(const_cast<std::vector<Cell>&>(diagram.cells())),
        vertices_(const_cast<std::vector<Vertex>&>(diagram.vertices())),
        edges_(const_cast<std::vector<Edge>&>(diagram.edges())),
        edge_at_(3 * mesh_.faces.size(), no_index) {}

  void fill(const Sweep_order& order) && {
    cells_.reserve(order.sites().size());
    for (const Sweep_order::Site& site : order.sites())
      cells_.emplace_back(site.item, static_cast<boost::polygon::SourceCategory>(site.category));
    add_vertices();
    // The elements point at each other, so this vector must never move.
    edges_.reserve(3 * mesh_.faces.size());
    std::vector<Index> sites(mesh_.sites.size());
    std::iota(sites.begin(), sites.end(), 0);
    // Without vertices the edges are parallel lines, which Boost lists from one side to the other.
    if (vertices_.empty())
      std::sort(sites.begin(), sites.end(),
                [&](Index a, Index b) { return cell_of_[a] < cell_of_[b]; });
    for (const Index site : sites) link_edges_of(site);
  }

 private:
  /// Converted as Boost would, but for a far vertex that an integer cannot hold.
  static Coordinate converted(double x) {
    using Limits = std::numeric_limits<Coordinate>;
    if constexpr (std::is_integral_v<Coordinate>) {
      if (x >= static_cast<double>(Limits::max())) return Limits::max();
      if (x <= static_cast<double>(Limits::min())) return Limits::min();
    }
    return static_cast<Coordinate>(x);
  }

  Vertex vertex_at(Index number) const {
    const Point p = mesh_.vertices[number].point;
    return Vertex(converted(p.x), converted(p.y));
  }

  /// Boost's own predicate allows 128 ulps, to mend ties that its rounding has split. Ours are
  /// exact.
  static bool are_equal(const Vertex& a, const Vertex& b) {
    using Equal = typename Traits::vertex_equality_predicate_type;
    if constexpr (std::is_same_v<Equal, boost::polygon::voronoi_diagram_traits<
                                            double>::vertex_equality_predicate_type>) {
      return a.x() == b.x() && a.y() == b.y();
    } else {
      return Equal()(a, b);
    }
  }

  /// The two ends of an edge become one vertex if the traits call them equal. A corner stays put.
  void add_vertices() {
    const auto count = static_cast<Index>(mesh_.vertices.size());
    Disjoint_sets equal(count);
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      const Index own = mesh_.vertex_of[f];
      for (const Index neighbour : mesh_.faces[f].neighbours) {
        const Index other = mesh_.vertex_of[neighbour];
        if (own < other && other != no_index && are_equal(vertex_at(own), vertex_at(other)))
          equal.join(own, other);
      }
    }
    vertices_.reserve(count);
    std::vector<Index> merged(count);
    for (Index v = 0; v < count; ++v) {
      const Index least = equal.find(v);
      merged[v] = least == v ? static_cast<Index>(vertices_.size()) : merged[least];
      if (least == v) {
        vertices_.push_back(vertex_at(v));
      } else if (mesh_.vertices[v].clearance == 0) {
        vertices_[merged[v]] = vertex_at(v);
      }
    }
    vertex_of_.reserve(mesh_.faces.size());
    for (const Index v : mesh_.vertex_of)
      vertex_of_.push_back(v == no_index ? no_index : merged[v]);
  }

  /// Goes counter-clockwise around the cell. Its two rays, if it has them, are linked like the
  /// rest.
  void link_edges_of(Index site) {
    Cell& cell = cells_[cell_of_[site]];
    Edge* first = nullptr;
    Edge* last = nullptr;
    mesh_.circle_site(site, mesh_.face_of_site[site], [&](Corner corner) {
      Edge* const edge = half_edge({corner.face, after_index(corner.index)});
      if (edge == nullptr) return;
      edge->cell(&cell);
      if (const Index start = vertex_of_[corner.face]; start != no_index) {
        edge->vertex0(&vertices_[start]);
        vertices_[start].incident_edge(edge);
      }
      if (last == nullptr || edge > cell.incident_edge()) cell.incident_edge(edge);
      last == nullptr ? void(first = edge) : link(last, edge);
      last = edge;
    });
    if (last != nullptr) link(last, first);
  }

  static void link(Edge* edge, Edge* next) {
    edge->next(next);
    next->prev(edge);
  }

  /// The one that leaves the face's vertex across this edge, or null if there is none. It is made
  /// together with its twin.
  Edge* half_edge(Corner edge) {
    if (const Index known = edge_at_[3 * edge.face + edge.index]; known != no_index)
      return &edges_[known];
    const Mesh::Face& face = mesh_.faces[edge.face];
    const Index own = face.before(edge.index);
    const Index other = face.after(edge.index);
    const Index start = vertex_of_[edge.face];
    if (other == no_index ||
        (start != no_index && start == vertex_of_[face.neighbours[edge.index]]))
      return nullptr;
    const bool is_primary = !mesh_.is_secondary(edge);
    const bool is_linear = !is_primary || is_point(own) == is_point(other);
    Edge& made = edges_.emplace_back(is_linear, is_primary);
    const Corner mirror = mesh_.mirror(edge);
    edge_at_[3 * mirror.face + mirror.index] = static_cast<Index>(edges_.size());
    Edge& twin = edges_.emplace_back(is_linear, is_primary);
    made.twin(&twin);
    twin.twin(&made);
    return &made;
  }

  bool is_point(Index site) const { return !mesh_.sites[site].is_segment(); }

  const Mesh& mesh_;
  const std::vector<Index>& cell_of_;
  std::vector<Cell>& cells_;
  std::vector<Vertex>& vertices_;
  std::vector<Edge>& edges_;
  /// By face, its place in vertices_.
  std::vector<Index> vertex_of_;
  /// By face and edge, the place in edges_ of a twin that waits for its cell.
  std::vector<Index> edge_at_;
};

}  // namespace orthosdg::detail
