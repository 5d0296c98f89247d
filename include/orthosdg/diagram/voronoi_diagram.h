#pragma once

#include <orthosdg/diagram/diagram_notes.h>
#include <orthosdg/diagram/edge_curve.h>
#include <orthosdg/diagram/origin_tracer.h>
#include <orthosdg/diagram/site_order.h>
#include <orthosdg/diagram/territory.h>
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
    if (options.wanted_edges == detail::Wanted_edges::all) mesh.place_all_vertices();
    detail::Flaw_list flaws;
    const detail::Coverage coverage(mesh, origins_, shapes, options, flaws);
    detail::Territory territory(mesh, origins_, coverage, options, on_flaw, flaws);
    const Edge_numbers edge_of = add_edges(mesh, coverage, territory, options);
    if (options.wants_cells_of_sites) add_cells(mesh, edge_of);
    for (const auto& [corner, direction, sides, end] : territory.wedges) {
      const Index edge = edge_of[end.face][end.index];
      notes_.wedge_rays.push_back({corner, direction, sides, edge,
                                   edge == no_index ? mesh.placed_vertex(end.face) : no_index});
    }
    notes_.owners_of_sites = std::move(territory.owners_of_sites);
    notes_.shared_segments = std::move(territory.shared_segments);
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

  /// Bit i is set for the face's edge i.
  static unsigned edges_of_choice(const detail::Mesh& mesh, const detail::Coverage& coverage,
                                  const detail::Territory& territory, detail::Wanted_edges choice,
                                  Index f) {
    if (choice == detail::Wanted_edges::all) return 7;
    if (choice == detail::Wanted_edges::inner_axis)
      return 7 * unsigned{coverage.is_interior(f)} & ~unsigned{mesh.secondary_edges[f]};
    const auto owner = [&](unsigned i) {
      const Index site = mesh.faces[f].sites[i];
      return site == no_index ? no_index : territory.owners_of_sites[site];
    };
    const auto may_differ = [](Index a, Index b) {
      return unsigned{a != b} | unsigned{a == detail::several_shapes};
    };
    return may_differ(owner(1), owner(2)) | may_differ(owner(2), owner(0)) << 1 |
           may_differ(owner(0), owner(1)) << 2;
  }

  Edge_numbers add_edges(detail::Mesh& mesh, const detail::Coverage& coverage,
                         const detail::Territory& territory,
                         const detail::Diagram_options& options) {
    const detail::Wanted_edges choice = options.wanted_edges;
    const bool wants_numbers = options.wants_cells_of_sites || !territory.wedges.empty();
    Edge_numbers edge_of(wants_numbers ? mesh.faces.size() : 0, {no_index, no_index, no_index});
    if (choice == detail::Wanted_edges::none) return edge_of;
    // Which edges of a face count is a matter of chance, so they are listed with no branch on it.
    std::vector<detail::Corner> wanted(mesh.faces.size() * 3 / 2 + 1);
    std::size_t count = 0;
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      const detail::Mesh::Face& face = mesh.faces[f];
      unsigned edges =
          edges_of_choice(mesh, coverage, territory, choice, f) & ~unsigned{mesh.empty_edges[f]};
      if (face.is_infinite()) edges &= 1U << face.index_of(no_index);
      for (unsigned i = 0; i < 3; ++i) {
        wanted[count] = {f, i};
        count += edges >> i & unsigned{f < face.neighbours[i]};
      }
    }
    wanted.resize(count);
    edges_.reserve(count);
    for (std::size_t k = 0; k < count; ++k) {
      const auto beyond = [&](std::size_t steps) {
        const detail::Corner soon = wanted[std::min(k + steps, count - 1)];
        return mesh.faces[soon.face].neighbours[soon.index];
      };
      prefetch(mesh, coverage, edge_of, beyond(16), beyond(8));
      const detail::Corner edge = wanted[k];
      const detail::Corner mirror = mesh.mirror(edge);
      if (mesh.vertex_source) {
        mesh.placed_vertex(edge.face);
        mesh.placed_vertex(mirror.face);
        if ((mesh.empty_edges[edge.face] >> edge.index & 1) != 0) continue;
      }
      if (!edge_of.empty())
        edge_of[edge.face][edge.index] = edge_of[mirror.face][mirror.index] =
            static_cast<Index>(edges_.size());
      const std::array<detail::Corner, 2> views = {mirror, edge};
      const auto target = static_cast<std::size_t>(runs_into_face(mesh, edge));
      add_edge(mesh, coverage, territory, views[1 - target], views[target]);
    }
    return edge_of;
  }

  /// The far ends of the edges lie scattered in memory. GCC drops a call that only prefetches.
  ORTHOSDG_INLINED static void prefetch(const detail::Mesh& mesh, const detail::Coverage& coverage,
                                        const Edge_numbers& edge_of, Index soon, Index sooner) {
    ORTHOSDG_PREFETCH(&mesh.faces[soon]);
    ORTHOSDG_PREFETCH(&mesh.vertex_of[soon]);
    coverage.prefetch(soon);
    if (!edge_of.empty()) ORTHOSDG_PREFETCH(&edge_of[soon]);
    const Index vertex = mesh.vertex_of[sooner];
    ORTHOSDG_PREFETCH(mesh.vertices.data() + (vertex == no_index ? 0 : vertex));
  }

  /// Takes the edge as the faces at its two ends have it.
  void add_edge(const detail::Mesh& mesh, const detail::Coverage& coverage,
                const detail::Territory& territory, detail::Corner source, detail::Corner target) {
    // An edge between a segment and its endpoint may start or end at a corner, whose face lies
    // across that segment. Then the other end tells what it runs through.
    const bool is_secondary = mesh.is_secondary(target);
    const std::array<Index, 2> faces = {source.face, target.face};
    const Index first = faces[std::size_t{is_secondary} & std::size_t{mesh.has_apex(source.face)}];
    const Index left = mesh.faces[target.face].after(target.index);
    const Index right = mesh.faces[target.face].before(target.index);
    const std::array<Index, 2> shapes = {territory.owners_of_sites[left],
                                         territory.owners_of_sites[right]};
    Edge& edge = edges_.emplace_back();
    edge.sites = {left, right};
    edge.vertices = {mesh.vertex_of[source.face], mesh.vertex_of[target.face]};
    edge.shapes = shapes;
    edge.is_interior = coverage.is_interior(first);
    edge.is_primary = !is_secondary;
    if (shapes[0] != detail::several_shapes && shapes[1] != detail::several_shapes) return;
    const auto shapes_at = [&](Index face) {
      return std::array{territory.owner(face, left), territory.owner(face, right)};
    };
    edge.shapes = shapes_at(first);
    const std::array<Index, 2> last =
        shapes_at(is_secondary && mesh.has_apex(target.face) ? source.face : target.face);
    if (last != edge.shapes) notes_.changed_shapes.emplace_back(edges_.size() - 1, last);
  }

  void add_cells(const detail::Mesh& mesh, const Edge_numbers& edge_of) {
    cells_.reserve(mesh.sites.size(), 2 * edges_.size());
    for (Index site = 0; site < mesh.sites.size(); ++site) {
      if (site + 8 < mesh.sites.size()) {
        ORTHOSDG_PREFETCH(&mesh.faces[mesh.face_of_site[site + 8]]);
        ORTHOSDG_PREFETCH(&edge_of[mesh.face_of_site[site + 8]]);
        for (const Index soon : mesh.faces[mesh.face_of_site[site + 4]].neighbours) {
          ORTHOSDG_PREFETCH(&mesh.faces[soon]);
          ORTHOSDG_PREFETCH(&edge_of[soon]);
        }
      }
      cells_.append([&](const auto& add) {
        mesh.circle_site(site, mesh.face_of_site[site], [&](detail::Corner c) {
          const Index edge = edge_of[c.face][detail::after_index(c.index)];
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
