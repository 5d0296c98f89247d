#pragma once

#include <orthosdg/diagram/diagram_notes.h>
#include <orthosdg/diagram/edge_curve.h>
#include <orthosdg/diagram/territory.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg {
namespace detail {
struct Diagram_access;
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

  Diagram(detail::Mesh mesh, detail::Lists<Origin> origins, const std::vector<Shape>& shapes,
          On_flaw on_flaw)
      : origins_(std::move(origins)), shape_count_(shapes.size()) {
    detail::Flaw_list flaws;
    const detail::Coverage coverage(mesh, origins_, shapes, flaws);
    const detail::Territory territory(mesh, origins_, coverage, on_flaw, flaws);
    const std::vector<Index> vertex_of = add_vertices(mesh);
    const Edge_numbers edge_of = add_edges(mesh, coverage, territory, vertex_of);
    add_cells(mesh, edge_of);
    for (const auto& [corner, direction, sides, end] : territory.wedges) {
      const Index edge = edge_of[end.face][end.index];
      notes_.wedge_rays.push_back(
          {corner, direction, sides, edge, edge == no_index ? vertex_of[end.face] : no_index});
    }
    notes_.shared_walls = territory.shared_walls;
    notes_.flaws = flaws.flaws();
    notes_.resolves_flaws = on_flaw == On_flaw::resolve;
    notes_.has_polygons = coverage.has_polygons();
    notes_.polygons_without_area = coverage.polygons_without_area();
    notes_.bounds_inside = coverage.sites_between_inside_and_outside();
    has_interior_ = coverage.has_interior();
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
    const auto vertex = [&](Index v) { return v == no_index ? nullptr : &vertices_[v]; };
    return detail::edge_curve(table_, edge.sites[0], edge.sites[1], vertex(edge.vertices[0]),
                              vertex(edge.vertices[1]));
  }

  /// There are polygons or, failing that, lines that all close up.
  bool has_interior() const { return has_interior_; }

  /// Each once for a kind and its shapes. Polygons without area count only with On_flaw::resolve.
  const std::vector<Flaw>& flaws() const { return notes_.flaws; }

  /// Throws Shape_error if a polygon crosses itself or overlaps another shape.
  void require_clear_inside() const { refuse(detail::clouds_inside); }

  /// Also throws Shape_error if a point or line would have no cell because others cover it.
  void require_cells() const {
    require_clear_inside();
    refuse([](const Flaw& flaw) { return flaw.kind == Flaw::Kind::hidden; });
  }

 private:
  friend struct detail::Diagram_access;

  /// For each side of each face of the mesh; no_index if it has no length or is at infinity.
  using Edge_numbers = std::vector<std::array<Index, 3>>;

  void refuse(bool (*is_fatal)(const Flaw&)) const {
    const auto flaw = std::find_if(flaws().begin(), flaws().end(), is_fatal);
    if (flaw != flaws().end()) throw Shape_error(flaw->first, flaw->second, flaw->place);
  }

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

  /// The edge between two faces runs from the later one to the earlier.
  Edge_numbers add_edges(const detail::Mesh& mesh, const detail::Coverage& coverage,
                         const detail::Territory& territory, const std::vector<Index>& vertex_of) {
    Edge_numbers edge_of(mesh.faces.size(), {no_index, no_index, no_index});
    edges_.reserve(mesh.faces.size() * 3 / 2);
    for (Index target = 0; target < mesh.faces.size(); ++target) {
      for (unsigned i = 0; i < 3; ++i) {
        const Index left = mesh.faces[target].after(i);
        const Index right = mesh.faces[target].before(i);
        const Index source = mesh.faces[target].neighbours[i];
        if (source < target || left == no_index || right == no_index ||
            (mesh.empty_edges[target] >> i & 1) != 0)
          continue;
        const auto index = static_cast<Index>(edges_.size());
        edge_of[target][i] = edge_of[source][mesh.mirror({target, i}).index] = index;
        // Owners are read at the two ends. An edge between a segment and its endpoint may start
        // or end at a corner, whose face lies across that segment; then the other end tells.
        const bool is_primary = !mesh.are_incident(left, right);
        const Index first = !is_primary && mesh.apex_of(source) != no_index ? target : source;
        const Index last = !is_primary && mesh.apex_of(target) != no_index ? source : target;
        const auto shapes_at = [&](Index face) {
          return std::array<Index, 2>{territory.owner(face, left), territory.owner(face, right)};
        };
        edges_.push_back({{left, right},
                          {vertex_of[source], vertex_of[target]},
                          shapes_at(first),
                          coverage.is_interior(first),
                          is_primary});
        if (shapes_at(last) != edges_.back().shapes)
          notes_.changed_shapes.emplace_back(index, shapes_at(last));
      }
    }
    return edge_of;
  }

  void add_cells(const detail::Mesh& mesh, const Edge_numbers& edge_of) {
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
  bool has_interior_ = false;
  detail::Diagram_notes notes_;
};

namespace detail {

struct Diagram_access {
  static const Site_table& table(const Diagram& diagram) { return diagram.table_; }
  static const Diagram_notes& notes(const Diagram& diagram) { return diagram.notes_; }
  static Diagram_notes& notes(Diagram& diagram) { return diagram.notes_; }
};

inline const Site_table& table_of(const Diagram& diagram) { return Diagram_access::table(diagram); }
inline const Diagram_notes& notes_of(const Diagram& diagram) {
  return Diagram_access::notes(diagram);
}

}  // namespace detail

/// The shapes that cross themselves or overlap another, in order. The diagram does not hold their
/// inner medial axes; see make_inner_diagram.
inline std::vector<Index> tangled_shapes(const Diagram& diagram) {
  std::vector<Index> shapes;
  for (const Flaw& flaw : diagram.flaws()) {
    if (detail::clouds_inside(flaw)) shapes.insert(shapes.end(), {flaw.first, flaw.second});
  }
  std::sort(shapes.begin(), shapes.end());
  shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
  return shapes;
}

enum class Side { inside, outside };

/// The edges of the medial axis: of the polygons, or of the free space around all shapes.
///
/// Throws Shape_error as require_clear_inside() does. A diagram that resolves flaws instead leaves
/// out the insides of its tangled_shapes().
inline std::vector<Index> medial_axis(const Diagram& diagram, Side side = Side::inside) {
  if (!detail::notes_of(diagram).resolves_flaws) diagram.require_clear_inside();
  const std::vector<Index> tangled =
      side == Side::inside ? tangled_shapes(diagram) : std::vector<Index>();
  std::vector<Index> axis;
  for (Index i = 0; i < diagram.edges().size(); ++i) {
    const Diagram::Edge& edge = diagram.edges()[i];
    if (edge.is_primary && edge.is_interior == (side == Side::inside) &&
        !std::binary_search(tangled.begin(), tangled.end(), edge.shapes[0])) {
      axis.push_back(i);
    }
  }
  return axis;
}

}  // namespace orthosdg
