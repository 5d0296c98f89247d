#pragma once

#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/impl/boost_voronoi/numbered_mesh.h>

#include <orthosdg/number/extensions.h>
#include <boost/polygon/voronoi_diagram.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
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
  using Twins = std::array<Corner, 2>;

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
    list_edges();
    add_vertices();
    if (vertices_.empty()) sort_parallel_lines();
    add_edges();
    link_edges();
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
      // One coordinate is often equal, so a branch on it would be guessed wrong.
      return std::abs(a.x() - b.x()) + std::abs(a.y() - b.y()) == 0;
    } else {
      return Equal()(a, b);
    }
  }

  Index vertex_of(Corner edge) const { return vertex_of_[edge.face]; }
  /// A half-edge leaves a face's vertex across one of its edges, with this site's cell on its left.
  Index site_of(Corner edge) const { return mesh_.faces[edge.face].before(edge.index); }

  /// Which edges of a face count is a matter of chance, so this takes no branch on it.
  void list_edges() {
    twins_.resize(3 * mesh_.faces.size() / 2 + 1);
    std::size_t count = 0;
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      const Mesh::Face& face = mesh_.faces[f];
      for (unsigned i = 0; i < 3; ++i) {
        twins_[count][0] = {f, i};
        count += unsigned{f < face.neighbours[i]} &
                 unsigned{std::max(face.before(i), face.after(i)) != no_index} &
                 ~(unsigned{mesh_.empty_edges[f]} >> i);
      }
    }
    twins_.resize(count);
    for (auto& [edge, twin] : twins_) twin = mesh_.mirror(edge);
  }

  /// The two ends of an edge become one vertex if the traits call them equal. A corner stays put.
  void add_vertices() {
    const auto count = static_cast<Index>(mesh_.vertices.size());
    vertices_.reserve(count);
    for (Index v = 0; v < count; ++v) vertices_.push_back(vertex_at(v));
    std::optional<Disjoint_sets> equal;
    for (const auto& [edge, twin] : twins_) {
      const Index start = vertex_of(edge);
      const Index end = vertex_of(twin);
      if (std::max(start, end) == no_index || !are_equal(vertices_[start], vertices_[end]))
        continue;
      (equal ? *equal : equal.emplace(count)).join(start, end);
    }
    if (equal) merge_vertices(*equal);
  }

  void merge_vertices(Disjoint_sets& equal) {
    vertices_.clear();
    std::vector<Index> merged(mesh_.vertices.size());
    for (Index v = 0; v < merged.size(); ++v) {
      const Index least = equal.find(v);
      merged[v] = least == v ? static_cast<Index>(vertices_.size()) : merged[least];
      if (least == v) {
        vertices_.push_back(vertex_at(v));
      } else if (mesh_.vertices[v].clearance == 0) {
        vertices_[merged[v]] = vertex_at(v);
      }
    }
    for (Index& v : vertex_of_) v = v == no_index ? no_index : merged[v];
    const auto is_loop = [&](const Twins& pair) {
      return vertex_of(pair[0]) == vertex_of(pair[1]) && vertex_of(pair[0]) != no_index;
    };
    twins_.erase(std::remove_if(twins_.begin(), twins_.end(), is_loop), twins_.end());
  }

  /// Without vertices the edges are parallel lines, which Boost lists from one side to the other.
  void sort_parallel_lines() {
    const auto is_before = [&](Corner a, Corner b) {
      return cell_of_[site_of(a)] < cell_of_[site_of(b)];
    };
    for (Twins& pair : twins_) std::sort(pair.begin(), pair.end(), is_before);
    std::sort(twins_.begin(), twins_.end(),
              [&](const Twins& a, const Twins& b) { return is_before(a[0], b[0]); });
  }

  void add_edges() {
    // The elements point at each other, so this vector must never move.
    edges_.reserve(2 * twins_.size());
    for (std::size_t i = 0; i < twins_.size(); ++i) {
      prefetch(twins_[std::min(i + 12, twins_.size() - 1)][1]);
      const auto [own, other] = twins_[i];
      const bool is_primary = !mesh_.is_secondary(own);
      const Index left = site_of(own);
      const Index right = mesh_.faces[own.face].after(own.index);
      const bool is_mixed = mesh_.sites[left].is_segment() != mesh_.sites[right].is_segment();
      const Edge& blank =
          blanks_[unsigned{is_primary} + (unsigned{is_primary} & unsigned{is_mixed})];
      Edge& edge = add_half_edge(own, left, blank);
      Edge& twin = add_half_edge(other, right, blank);
      edge.twin(&twin);
      twin.twin(&edge);
    }
  }

  ORTHOSDG_INLINED void prefetch(Corner edge) {
    ORTHOSDG_PREFETCH(&edge_at(edge));
    ORTHOSDG_PREFETCH(&vertex_of_[edge.face]);
  }

  Edge& add_half_edge(Corner across, Index site, const Edge& blank) {
    edge_at(across) = static_cast<Index>(edges_.size());
    Edge& edge = edges_.emplace_back(blank);
    edge.cell(&cells_[cell_of_[site]]);
    edge.cell()->incident_edge(&edge);
    if (vertex_of(across) == no_index) return edge;
    edge.vertex0(&vertices_[vertex_of(across)]);
    edge.vertex0()->incident_edge(&edge);
    return edge;
  }

  /// Each half-edge is followed by the next one counter-clockwise around its cell. A cell's two
  /// rays, if it has them, are linked like the rest.
  void link_edges() {
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      Corner arrival = twins_[i / 2][1 - i % 2];
      const auto departure = [&] { return Corner{arrival.face, before_index(arrival.index)}; };
      while (edge_at(departure()) == no_index) arrival = mesh_.mirror(departure());
      Edge& next = edges_[edge_at(departure())];
      edges_[i].next(&next);
      next.prev(&edges_[i]);
    }
  }

  Index& edge_at(Corner across) { return edge_at_[3 * across.face + across.index]; }

  const Mesh& mesh_;
  const std::vector<Index>& cell_of_;

  std::vector<Cell>& cells_;
  std::vector<Vertex>& vertices_;
  std::vector<Edge>& edges_;
  /// By face, its place in vertices_.
  std::vector<Index> vertex_of_ = mesh_.vertex_of;
  /// Those of edges_, pair by pair.
  std::vector<Twins> twins_;
  /// A secondary edge, a straight primary one, and an arc.
  std::array<Edge, 3> blanks_ = {Edge(true, false), Edge(true, true), Edge(false, true)};
  /// By face and edge, the place in edges_ of the half-edge that leaves the face's vertex there.
  std::vector<Index> edge_at_;
};

}  // namespace orthosdg::detail
