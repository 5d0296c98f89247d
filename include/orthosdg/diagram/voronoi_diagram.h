#pragma once

#include <orthosdg/impl/diagram/diagram_notes.h>
#include <orthosdg/impl/diagram/edge_curve.h>
#include <orthosdg/impl/diagram/edge_lister.h>
#include <orthosdg/impl/diagram/origin_tracer.h>
#include <orthosdg/impl/diagram/site_owners.h>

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
  using Edge = Diagram_edge;

  Diagram() = default;

  Diagram(detail::Mesh mesh, detail::Lists<Origin> origins, const std::vector<Shape>& shapes,
          On_flaw on_flaw, const detail::Diagram_options& options = {})
      : origins_(std::move(origins)), shape_count_(shapes.size()) {
    if (options.wanted_edges == detail::Wanted_edges::all) mesh.place_all_vertices();
    detail::Flaw_list flaws;
    const detail::Coverage coverage(mesh, origins_, shapes, options, flaws);
    detail::Site_owners owners(mesh, origins_, coverage, options, on_flaw, flaws);
    detail::Edge_lister lister(mesh, coverage, owners, options, notes_);
    if (options.wants_cells_of_sites) cells_ = lister.cells();
    for (const auto& [corner, direction, sides, end] : owners.wedges) {
      const Index edge = lister.number_of(end);
      notes_.wedge_rays.push_back({corner, direction, sides, edge,
                                   edge == no_index ? mesh.placed_vertex(end.face) : no_index});
    }
    edges_ = std::move(lister).take_edges();
    notes_.owners_of_sites = std::move(owners.owners_of_sites);
    notes_.shared_segments = std::move(owners.shared_segments);
    notes_.flaws = flaws.flaws();
    notes_.resolves_flaws = on_flaw == On_flaw::resolve;
    notes_.has_polygons = coverage.has_polygons();
    notes_.flaws_by_shape = flaws.by_shape();
    notes_.covered_sides = coverage.covered_sides();
    if (options.seeks_second_shapes) notes_.covers = coverage.covers();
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
    const auto end = [&](Index v) {
      return detail::Edge_end{v == no_index ? nullptr : &vertices_[v], v};
    };
    return detail::edge_curve(table_, edge.sites[0], edge.sites[1], end(edge.vertices[0]),
                              end(edge.vertices[1]));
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

  void refuse(bool (*is_fatal)(const Flaw&)) const {
    const auto flaw = std::find_if(flaws().begin(), flaws().end(), is_fatal);
    if (flaw != flaws().end()) throw Shape_error(flaw->first, flaw->second, flaw->place);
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
