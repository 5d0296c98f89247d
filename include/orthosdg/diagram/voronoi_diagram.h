#pragma once

#include <orthosdg/diagram/diagram_notes.h>
#include <orthosdg/diagram/edge_curve.h>
#include <orthosdg/diagram/origin_tracer.h>
#include <orthosdg/diagram/territory.h>
#include <orthosdg/diagram/vertex_merger.h>
#include <orthosdg/number/extensions.h>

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
          On_flaw on_flaw, const detail::Diagram_options& options = {})
      : origins_(std::move(origins)), shape_count_(shapes.size()) {
    detail::Flaw_list flaws;
    const detail::Coverage coverage(mesh, origins_, shapes, options, flaws);
    const detail::Territory territory(mesh, origins_, coverage, options, on_flaw, flaws);
    const Edge_numbers edge_of = add_edges(mesh, coverage, territory, options.wanted_edges);
    if (options.wants_cells_of_sites) add_cells(mesh, edge_of);
    for (const auto& [corner, direction, sides, end] : territory.wedges) {
      const Index edge = edge_of[end.face][end.index];
      notes_.wedge_rays.push_back(
          {corner, direction, sides, edge, edge == no_index ? mesh.vertex_of[end.face] : no_index});
    }
    notes_.shared_segments = territory.shared_segments;
    notes_.flaws = flaws.flaws();
    notes_.resolves_flaws = on_flaw == On_flaw::resolve;
    notes_.has_polygons = coverage.has_polygons();
    notes_.flaws_by_shape = flaws.by_shape();
    notes_.covered_sides = coverage.covered_sides();
    notes_.overlapping_shapes = coverage.overlapping_shapes();
    has_interior_ = coverage.has_interior();
    vertices_ = std::move(mesh.vertices);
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

  /// Every flawed shape is named, in a list that has at most one flaw of each kind for each shape.
  /// Polygons without area count only with On_flaw::resolve.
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

  /// An edge runs from its lesser vertex, or towards infinity, whatever the order of the faces.
  static bool runs_into_face(const detail::Mesh& mesh, detail::Corner edge) {
    const detail::Mesh::Face& face = mesh.faces[edge.face];
    const Index source = mesh.vertex_of[face.neighbours[edge.index]];
    const Index target = mesh.vertex_of[edge.face];
    if (std::max(source, target) != no_index)
      return !(mesh.vertices[target].point < mesh.vertices[source].point);
    if (source != target) return target == no_index;
    return detail::is_lesser_site(mesh.sites[face.after(edge.index)],
                                  mesh.sites[face.before(edge.index)]);
  }

  Edge_numbers add_edges(const detail::Mesh& mesh, const detail::Coverage& coverage,
                         const detail::Territory& territory, detail::Wanted_edges choice) {
    Edge_numbers edge_of(mesh.faces.size(), {no_index, no_index, no_index});
    if (choice == detail::Wanted_edges::none) return edge_of;
    edges_.reserve(mesh.faces.size() * 3 / 2);
    const bool wants_within_cells = choice != detail::Wanted_edges::borders;
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      for (const Index soon : mesh.face_ahead_of(f).neighbours) {
        ORTHOSDG_PREFETCH(&mesh.faces[soon]);
        ORTHOSDG_PREFETCH(&mesh.vertex_of[soon]);
        ORTHOSDG_PREFETCH(&edge_of[soon]);
        territory.prefetch(soon);
      }
      for (const Index sooner : mesh.face_ahead_of(f, 5).neighbours) {
        const Index vertex = mesh.vertex_of[sooner];
        ORTHOSDG_PREFETCH(mesh.vertices.data() + (vertex == no_index ? 0 : vertex));
      }
      const detail::Mesh::Face& face = mesh.faces[f];
      unsigned wanted = ~unsigned{mesh.empty_edges[f]};
      if (choice == detail::Wanted_edges::inner_axis) {
        if (!coverage.is_interior(f)) continue;
        wanted &= ~unsigned{mesh.secondary_edges[f]};
      }
      for (unsigned i = 0; i < 3; ++i) {
        const bool parts_cells = territory.owner_at({f, detail::after_index(i)}) !=
                                 territory.owner_at({f, detail::before_index(i)});
        wanted &=
            ~(static_cast<unsigned>((face.neighbours[i] < f) | !(wants_within_cells | parts_cells))
              << i);
      }
      for (wanted &= 7; wanted != 0; wanted &= wanted - 1) {
        const auto i = static_cast<unsigned>(detail::trailing_zeros(wanted));
        if (face.after(i) == no_index || face.before(i) == no_index) continue;
        const std::array<detail::Corner, 2> views = {mesh.mirror({f, i}), {f, i}};
        edge_of[f][i] = edge_of[views[0].face][views[0].index] = static_cast<Index>(edges_.size());
        const auto target = static_cast<std::size_t>(runs_into_face(mesh, {f, i}));
        add_edge(mesh, coverage, territory, views[1 - target], views[target]);
      }
    }
    return edge_of;
  }

  /// Takes the edge as the faces at its two ends have it.
  void add_edge(const detail::Mesh& mesh, const detail::Coverage& coverage,
                const detail::Territory& territory, detail::Corner source, detail::Corner target) {
    using detail::after_index;
    using detail::before_index;
    const std::array<std::array<Index, 2>, 2> shapes = {
        {{territory.owner_at({source.face, before_index(source.index)}),
          territory.owner_at({source.face, after_index(source.index)})},
         {territory.owner_at({target.face, after_index(target.index)}),
          territory.owner_at({target.face, before_index(target.index)})}}};
    // Owners are read at the two ends. An edge between a segment and its endpoint may start or end
    // at a corner, whose face lies across that segment; then the other end tells.
    const bool is_secondary = mesh.is_secondary(target);
    const std::size_t first = std::size_t{is_secondary} & std::size_t{mesh.has_apex(source.face)};
    const std::size_t last =
        1 - (std::size_t{is_secondary} & std::size_t{mesh.has_apex(target.face)});
    const detail::Mesh::Face& face = mesh.faces[target.face];
    Edge& edge = edges_.emplace_back();
    edge.sites = {face.after(target.index), face.before(target.index)};
    edge.vertices = {mesh.vertex_of[source.face], mesh.vertex_of[target.face]};
    edge.shapes = shapes[first];
    edge.is_interior = coverage.is_interior(first == 0 ? source.face : target.face);
    edge.is_primary = !is_secondary;
    if (shapes[last][0] != shapes[first][0] || shapes[last][1] != shapes[first][1])
      notes_.changed_shapes.emplace_back(edges_.size() - 1, shapes[last]);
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

inline Diagram diagram_of_mesh(Mesh mesh, const std::vector<Shape>& shapes,
                               On_flaw on_flaw = On_flaw::refuse,
                               const Diagram_options& options = {}) {
  Lists<Origin> origins =
      shapes.empty() ? Lists<Origin>() : Origin_tracer(mesh).trace(shapes, options);
  return {std::move(mesh), std::move(origins), shapes, on_flaw, options};
}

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
