// From a mesh to the half-edges of Boost.Polygon's diagram.
//
// The mesh is the dual: a face is a Voronoi vertex, and an edge between two finite sites is a pair
// of half-edges, unless it has no length. A half-edge is named by the Corner of the face where it
// starts.
#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/impl/boost_voronoi/sweep_order.h>
#include <orthosdg/impl/mesh/mesh.h>
#include <orthosdg/number/extensions.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Half_edge_lister {
  static_assert(Plain_diagram::none == no_index);
  using Edge_kind = Plain_diagram::Edge_kind;

 public:
  /// An empty diagram, whose vectors hold that of the items without growing.
  static Plain_diagram room_for(const std::vector<Boost_item>& items) {
    std::size_t sites = 0;
    for (const Boost_item& item : items) sites += item.kind == Boost_item::Kind::point ? 1 : 3;
    Plain_diagram plain;
    plain.cells.reserve(sites);
    plain.vertices.reserve(2 * sites);
    plain.half_edges.reserve(6 * sites);
    plain.edge_kinds.reserve(3 * sites);
    return plain;
  }

  /// The mesh is that of the order's sites, and has its vertices.
  Half_edge_lister(Mesh mesh, const Sweep_order& order, Vertex_equality equality,
                   Plain_diagram room)
      : mesh_(std::move(mesh)), order_(order), are_equal_(equality), plain_(std::move(room)) {}

  Plain_diagram list(bool vertices_at_straight_corners) && {
    number_cells();
    list_half_edges();
    if (merge_equal_vertices()) list_half_edges();
    link_half_edges();
    // What follows can reuse their memory.
    places_ = std::vector<Index>();
    mesh_.faces = std::vector<Mesh::Face>();
    if (vertices_at_straight_corners) bend_straight_corners();
    add_cells();
    for (const Diagram_vertex& vertex : mesh_.vertices)
      append(plain_.vertices, {vertex.point.x, vertex.point.y});
    return std::move(plain_);
  }

 private:
  /// The site whose cell is on the left of a half-edge.
  Index site_of(Corner edge) const { return mesh_.faces[edge.face].before(edge.index); }
  Index& place_of(Corner edge) { return places_[3 * std::size_t{edge.face} + edge.index]; }

  bool are_equal(Point a, Point b) const {
    // One coordinate is often equal, so a branch on it would be guessed wrong. Vertices that have
    // overflowed give NaN, and stay apart.
    return are_equal_ == nullptr ? std::abs(a.x - b.x) + std::abs(a.y - b.y) == 0
                                 : are_equal_({a.x, a.y}, {b.x, b.y});
  }

  /// The passes over half-edges wait mostly for the vertices of twins, which lie anywhere.
  ORTHOSDG_INLINED void prefetch_vertex_after(std::size_t half_edge) const {
    constexpr std::size_t ahead = 64;
    const std::size_t twin = std::min(half_edge + ahead, plain_.half_edges.size() - 1) | 1;
    const Index start = plain_.half_edges[twin].start;
    if (start != no_index) ORTHOSDG_PREFETCH(&mesh_.vertices[start]);
  }

  ORTHOSDG_INLINED void prefetch_neighbours_after(std::size_t face) const {
    constexpr std::size_t ahead = 12;
    for (const Index other :
         mesh_.faces[std::min(face + ahead, mesh_.faces.size() - 1)].neighbours) {
      ORTHOSDG_PREFETCH(&mesh_.faces[other]);
      ORTHOSDG_PREFETCH(&mesh_.vertex_of[other]);
      ORTHOSDG_PREFETCH(&places_[3 * std::size_t{other}]);
    }
  }

  void number_cells() {
    ORTHOSDG_ASSERT(mesh_.sites.size() == order_.sites().size());
    std::vector<Index> point_of_site(mesh_.sites.size());
    for (Index point = 0; point < order_.points().size(); ++point)
      point_of_site[mesh_.sites_of_items[point][0]] = point;
    cell_of_.resize(mesh_.sites.size());
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      const auto [from, to] = mesh_.sites[site].ends;
      cell_of_[site] = mesh_.sites[site].is_segment()
                           ? order_.place_of_segment(point_of_site[from], point_of_site[to])
                           : order_.place_of_point(point_of_site[site]);
      ORTHOSDG_ASSERT(order_.sites()[cell_of_[site]].start == mesh_.sites[site].lesser_end());
    }
  }

  /// Visits one half of each edge that parts two finite sites, unless both ends are one vertex.
  template <class Visitor>
  void visit_edges(const Visitor& visit) const {
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      prefetch_neighbours_after(f);
      const Mesh::Face& face = mesh_.faces[f];
      const Index start = mesh_.vertex_of[f];
      // Which edges count is a matter of chance, so one loop over bits replaces nine branches.
      unsigned wanted = 0;
      for (unsigned i = 0; i < 3; ++i) {
        const Index other = face.neighbours[i];
        wanted |=
            (unsigned{f < other} & unsigned{std::max(face.before(i), face.after(i)) != no_index} &
             (unsigned{start != mesh_.vertex_of[other]} | unsigned{start == no_index}))
            << i;
      }
      for (; wanted != 0; wanted &= wanted - 1)
        visit(Corner{f, static_cast<unsigned>(trailing_zeros(wanted))});
    }
  }

  void list_half_edges() {
    places_.assign(3 * mesh_.faces.size(), no_index);
    plain_.half_edges.clear();
    plain_.edge_kinds.clear();
    if (!mesh_.vertices.empty()) return visit_edges([&](Corner edge) { add_twins(edge); });
    // Without vertices the edges are parallel lines, which Boost lists from one side to the other.
    const auto is_before = [&](Corner a, Corner b) {
      return cell_of_[site_of(a)] < cell_of_[site_of(b)];
    };
    std::vector<Corner> lines;
    visit_edges(
        [&](Corner edge) { lines.push_back(std::min(edge, mesh_.mirror(edge), is_before)); });
    std::sort(lines.begin(), lines.end(), is_before);
    for (const Corner line : lines) add_twins(line);
  }

  ORTHOSDG_INLINED void add_twins(Corner edge) {
    const Index left = site_of(edge);
    const Index right = mesh_.faces[edge.face].after(edge.index);
    const unsigned is_primary{!mesh_.is_secondary(edge)};
    const unsigned is_mixed{mesh_.sites[left].is_segment() != mesh_.sites[right].is_segment()};
    append(plain_.edge_kinds, static_cast<Edge_kind>(is_primary + (is_primary & is_mixed)));
    add_half_edge(edge, left);
    add_half_edge(mesh_.mirror(edge), right);
  }

  ORTHOSDG_INLINED void add_half_edge(Corner edge, Index site) {
    place_of(edge) = static_cast<Index>(plain_.half_edges.size());
    append(plain_.half_edges, {site, mesh_.vertex_of[edge.face], no_index, no_index});
  }

  /// The two ends of an edge become one vertex if the traits call them equal. A corner stays put.
  /// Returns whether any did, which outdates the half-edges.
  bool merge_equal_vertices() {
    std::vector<Diagram_vertex>& vertices = mesh_.vertices;
    std::optional<Disjoint_sets> equal;
    for (std::size_t i = 0; i < plain_.half_edges.size(); i += 2) {
      prefetch_vertex_after(i);
      const Index start = plain_.half_edges[i].start;
      const Index end = plain_.half_edges[i + 1].start;
      if (std::max(start, end) != no_index && are_equal(vertices[start].point, vertices[end].point))
        (equal ? *equal : equal.emplace(vertices.size())).join(start, end);
    }
    if (!equal) return false;
    std::vector<Index> merged(vertices.size());
    Index count = 0;
    for (Index v = 0; v < merged.size(); ++v) {
      const Index least = equal->find(v);
      merged[v] = least == v ? count++ : merged[least];
      if (least == v || vertices[v].clearance == 0) vertices[merged[v]] = vertices[v];
    }
    vertices.resize(count);
    for (Index& v : mesh_.vertex_of) v = v == no_index ? no_index : merged[v];
    return true;
  }

  void link(Index edge, Index next) {
    plain_.half_edges[edge].next = next;
    plain_.half_edges[next].previous = edge;
  }

  /// Each half-edge is followed by the next one counter-clockwise around its cell. A cell's two
  /// rays, if it has them, are linked like the rest.
  void link_half_edges() {
    for (Index face = 0; face < mesh_.faces.size(); ++face) {
      for (unsigned i = 0; i < 3; ++i) {
        const Index twin = place_of({face, i});
        if (twin == no_index) continue;
        Corner arrival = {face, i};
        const auto departure = [&] { return Corner{arrival.face, before_index(arrival.index)}; };
        while (place_of(departure()) == no_index) arrival = mesh_.mirror(departure());
        link(twin ^ 1, place_of(departure()));
      }
    }
  }

  /// The cell of a straight corner is two secondary edges, neither of which starts at the corner.
  void bend_straight_corners() {
    const std::vector<Plain_diagram::Half_edge>& edges = plain_.half_edges;
    for (Index edge = 0; edge < edges.size(); ++edge) {
      const Index back = edges[edge].next;
      if (back <= edge || edges[back].next != edge) continue;
      const Diagram_site& site = mesh_.sites[edges[edge].cell];
      const auto passes_corner = [&](Index e) {
        return plain_.edge_kinds[e / 2] == Edge_kind::secondary &&
               (edges[e].start == no_index ||
                !are_equal(mesh_.vertices[edges[e].start].point, site.source));
      };
      if (site.is_segment() || !passes_corner(edge) || !passes_corner(back)) continue;
      // The edge beside the segment that arrives at the corner runs to the right of that segment.
      const bool arrives = mesh_.sites[edges[edge ^ 1].cell].target == site.source;
      bend(arrives ? edge : back, site.source);
    }
  }

  /// Makes `outward`, and the edge that comes back beside it, stop at a new vertex on the corner. A
  /// new edge between the two segments takes over their stretch on the other side of the corner.
  void bend(Index outward, Point corner) {
    std::vector<Plain_diagram::Half_edge>& edges = plain_.half_edges;
    const auto vertex = static_cast<Index>(mesh_.vertices.size());
    mesh_.vertices.push_back({corner, 0});
    // These two lie in the cells of the segments.
    const Index arriving = outward ^ 1;
    const Index leaving = edges[outward].next ^ 1;
    const auto added = static_cast<Index>(edges.size());
    edges.push_back({edges[arriving].cell, vertex, no_index, no_index});
    edges.push_back({edges[leaving].cell, edges[outward].start, no_index, no_index});
    plain_.edge_kinds.push_back(Edge_kind::line);
    edges[outward].start = edges[leaving].start = vertex;
    link(added, edges[arriving].next);
    link(arriving, added);
    link(edges[leaving].previous, added + 1);
    link(added + 1, leaving);
  }

  /// Slicers start their walk around a cell at its incident edge, and compare rounded points. The
  /// edge that starts farthest from the site is the least likely to be mistaken for one at the
  /// site.
  std::vector<Index> incident_edges_by_site() const {
    std::vector<Index> chosen(mesh_.sites.size(), no_index);
    std::vector<double> farthest(mesh_.sites.size());
    for (Index i = 0; i < plain_.half_edges.size(); ++i) {
      prefetch_vertex_after(i);
      const Index site = plain_.half_edges[i].cell;
      const Index start = plain_.half_edges[i].start;
      // Infinity is farther even than a vertex that has overflowed.
      constexpr double most = std::numeric_limits<double>::max();
      const double distance =
          start == no_index ? HUGE_VAL : std::min(most, mesh_.vertices[start].clearance);
      // The outcome is a matter of chance, so this takes no branch on it.
      chosen[site] += (i - chosen[site]) * Index{distance >= farthest[site]};
      farthest[site] = std::max(farthest[site], distance);
    }
    return chosen;
  }

  /// Up to here a half-edge names its cell by the site, since the mesh's order is kinder to the
  /// cache than Boost's.
  void add_cells() {
    const std::vector<Index> incident_edges = incident_edges_by_site();
    for (const Sweep_order::Site& site : order_.sites())
      append(plain_.cells, {site.item, no_index, site.category});
    for (Index site = 0; site < cell_of_.size(); ++site)
      plain_.cells[cell_of_[site]].incident_edge = incident_edges[site];
    for (Plain_diagram::Half_edge& edge : plain_.half_edges) edge.cell = cell_of_[edge.cell];
  }

  Mesh mesh_;
  const Sweep_order& order_;
  Vertex_equality are_equal_;

  /// By site, its place in the Sweep_order.
  std::vector<Index> cell_of_;
  /// By face and edge, the place in plain_ of the half-edge that leaves the face's vertex there.
  std::vector<Index> places_;
  Plain_diagram plain_;
};

}  // namespace orthosdg::detail
