#pragma once

#include <orthosdg/diagram/edge_curve.h>
#include <orthosdg/diagram/territory.h>

#include <array>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace orthosdg {
namespace detail {
class Border_collector;
}

/// A Voronoi diagram as plain arrays, with no edge of zero length. See make_diagram.
class Diagram {
 public:
  using Site = Diagram_site;
  using Vertex = Diagram_vertex;

  struct Edge {
    /// To the left and to the right.
    std::array<Index, 2> sites;
    /// Source and target; no_index at infinity.
    std::array<Index, 2> vertices;
    /// The shapes whose cells lie to the left and to the right; no_index without shapes.
    std::array<Index, 2> shapes;
    /// Inside a polygon.
    bool is_interior;
    /// Not between a segment and its own endpoint.
    bool is_primary;
  };

  Diagram() = default;

  Diagram(detail::Mesh mesh, detail::Lists<Origin> origins, std::size_t shape_count)
      : origins_(std::move(origins)), shape_count_(shape_count) {
    const detail::Territory territory(mesh, origins_);
    has_interior_ = territory.has_interior();
    inside_fault_ = territory.inside_fault;
    cover_fault_ = territory.cover_fault;
    shared_walls_ = territory.shared_walls;
    add_edges(mesh, territory, add_vertices(mesh));
    table_ = std::move(static_cast<detail::Site_table&>(mesh));
  }

  const std::vector<Site>& sites() const { return table_.sites; }
  const std::vector<Vertex>& vertices() const { return vertices_; }
  const std::vector<Edge>& edges() const { return edges_; }
  std::size_t number_of_shapes() const { return shape_count_; }

  /// The edges around a site's cell, counter-clockwise.
  Range<Index> cell(Index site) const { return cells_[site]; }

  /// The parts of the input that the site lies on, in input order.
  Range<Origin> origins(Index site) const { return origins_[site]; }

  Curve curve(const Edge& edge) const {
    // A vertex beyond the range of doubles is as good as at infinity. Two segments have none.
    const bool has_point =
        !sites()[edge.sites[0]].is_segment() || !sites()[edge.sites[1]].is_segment();
    const auto vertex = [&](Index v) {
      return v == no_index || (has_point && !std::isfinite(vertices_[v].clearance)) ? nullptr
                                                                                    : &vertices_[v];
    };
    return detail::edge_curve(table_, edge.sites[0], edge.sites[1], vertex(edge.vertices[0]),
                              vertex(edge.vertices[1]));
  }

  /// There are polygons or, failing that, lines that all close up.
  bool has_interior() const { return has_interior_; }

  /// Throws Shape_error if a polygon crosses itself or overlaps another shape.
  void require_clear_inside() const {
    if (inside_fault_) throw Shape_error(*inside_fault_);
  }

  /// Also throws Shape_error if a point or line would have no cell because others cover it.
  void require_cells() const {
    require_clear_inside();
    if (cover_fault_) throw Shape_error(*cover_fault_);
  }

 private:
  friend class detail::Border_collector;

  /// Faces joined by empty edges share one vertex. Returns each face's.
  std::vector<Index> add_vertices(const detail::Mesh& mesh) {
    std::vector<Index> vertex_of(mesh.faces.size(), no_index);
    vertices_.reserve(mesh.faces.size());
    std::vector<Index> stack;
    for (Index first = 0; first < mesh.faces.size(); ++first) {
      if (vertex_of[first] != no_index || mesh.faces[first].is_infinite()) continue;
      const Point centre = mesh.centres[first];
      const bool is_corner = mesh.apex_of(first) != no_index;
      vertex_of[first] = static_cast<Index>(vertices_.size());
      vertices_.push_back(
          {centre,
           is_corner ? 0 : detail::distance_in_cell(mesh, mesh.faces[first].sites[0], centre)});
      for (stack.push_back(first); !stack.empty();) {
        const Index f = stack.back();
        stack.pop_back();
        for (unsigned i = 0; i < 3; ++i) {
          const Index g = mesh.faces[f].neighbours[i];
          if ((mesh.empty_edges[f] >> i & 1) == 0 || vertex_of[g] != no_index) continue;
          vertex_of[g] = vertex_of[first];
          stack.push_back(g);
        }
      }
    }
    return vertex_of;
  }

  void add_edges(const detail::Mesh& mesh, const detail::Territory& territory,
                 const std::vector<Index>& vertex_of) {
    std::vector<std::array<Index, 3>> edge_of(mesh.faces.size(), {no_index, no_index, no_index});
    edges_.reserve(mesh.faces.size() * 3 / 2);
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      for (unsigned i = 0; i < 3; ++i) {
        const Index p = mesh.faces[f].after(i);
        const Index q = mesh.faces[f].before(i);
        const Index g = mesh.faces[f].neighbours[i];
        if (g < f || p == no_index || q == no_index || (mesh.empty_edges[f] >> i & 1) != 0)
          continue;
        const auto index = static_cast<Index>(edges_.size());
        edge_of[f][i] = edge_of[g][mesh.mirror({f, i}).index] = index;
        const auto shapes_at = [&](Index face) {
          return std::array<Index, 2>{territory.owner(face, p), territory.owner(face, q)};
        };
        const bool is_primary = !mesh.are_incident(p, q);
        // Any other edge passes its point site, and may have other shapes beyond that.
        const Index start = !is_primary && mesh.apex_of(g) != no_index ? f : g;
        if (!is_primary && mesh.apex_of(f) == no_index && shapes_at(start) != shapes_at(f))
          shapes_beyond_point_[index] = shapes_at(f);
        edges_.push_back({{p, q},
                          {vertex_of[g], vertex_of[f]},
                          shapes_at(start),
                          territory.is_interior(start),
                          is_primary});
      }
    }
    cells_.reserve(mesh.sites.size(), 2 * edges_.size());
    for (Index site = 0; site < mesh.sites.size(); ++site) {
      cells_.append([&](const auto& add) {
        mesh.circle_site(site, mesh.face_of_site[site], [&](detail::Corner c) {
          const Index edge = edge_of[c.face][(c.index + 1) % 3];
          if (edge != no_index) add(edge);
        });
      });
    }
  }

  detail::Site_table table_;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  detail::Lists<Index> cells_;
  detail::Lists<Origin> origins_;
  std::size_t shape_count_ = 0;

  /// Segments with different shapes to their left and right.
  std::vector<std::pair<Index, std::array<Index, 2>>> shared_walls_;
  std::unordered_map<Index, std::array<Index, 2>> shapes_beyond_point_;
  bool has_interior_ = false;
  std::optional<Shape_error> inside_fault_;
  std::optional<Shape_error> cover_fault_;
};

enum class Side { inside, outside };

/// The edges of the medial axis: of the polygons, or of the free space around all shapes.
/// Throws Shape_error as require_clear_inside() does.
inline std::vector<Index> medial_axis(const Diagram& diagram, Side side = Side::inside) {
  diagram.require_clear_inside();
  std::vector<Index> axis;
  for (Index i = 0; i < diagram.edges().size(); ++i) {
    const Diagram::Edge& edge = diagram.edges()[i];
    if (edge.is_primary && edge.is_interior == (side == Side::inside)) axis.push_back(i);
  }
  return axis;
}

}  // namespace orthosdg
