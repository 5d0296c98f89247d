#pragma once

#include <orthosdg/diagram/element_numbers.h>
#include <orthosdg/diagram/vertex_merger.h>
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
    const auto construct = [&](const std::array<Index, 3>& sites) { return vertex_among(sites); };
    centres_.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      if (mesh_.has_apex(f)) {
        centres_[f] = {mesh_.sites[mesh_.apex_of(f)].source, 0};
      } else if (!mesh_.faces[f].is_infinite()) {
        centres_[f] = construct(least_first(mesh_, mesh_.faces[f].sites));
      }
    }
    find_empty_edges();
    Vertex_merger(mesh_, construct).merge(centres_);
    return std::move(mesh_);
  }

  /// In the order of the graph's finite vertices.
  Site_table read_sites_alone() && {
    read_structure();
    return std::move(mesh_);
  }

 private:
  struct Site_notes {
    bool is_segment : 1;
    /// The mesh has its very coordinates.
    bool is_exact : 1;
    /// It is also a point, or along an axis.
    bool is_plain : 1;
  };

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
    notes_.resize(count);
    for (auto v = graph_.finite_vertices_begin(); v != graph_.finite_vertices_end(); ++v) {
      const auto i = static_cast<Index>(vertices_.size());
      vertices_.push_back(v);
      const Site_2 site = v->site();
      notes_[i].is_segment = site.is_segment();
      notes_[i].is_exact =
          has_float_coordinates<K> && sizeof(typename K::FT) <= sizeof(double) && site.is_input();
      if (site.is_point()) {
        mesh_.sites[i].source = mesh_.sites[i].target =
            site.is_input() ? rounded(site.point()) : crossing(site, i);
        extent_.include(mesh_.sites[i].source);
        notes_[i].is_plain = notes_[i].is_exact;
      } else if (site.is_input()) {
        const Point from = mesh_.sites[i].source = rounded(site.source());
        const Point to = mesh_.sites[i].target = rounded(site.target());
        notes_[i].is_plain = notes_[i].is_exact && (from.x == to.x || from.y == to.y);
      } else {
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

  /// Faces are numbered by their least site, so that they inherit the sites' spatial order. Going
  /// around each site once fills in all corners and neighbours.
  void read_faces() {
    Element_numbers<typename Graph::Face> places(graph_.all_faces_begin(), graph_.all_faces_end());
    std::vector<Index> numbers(graph_.tds().number_of_faces(), no_index);
    mesh_.faces.resize(numbers.size());
    Index count = 0;
    const auto number_of = [&](Face_handle face) {
      Index& number = numbers[places.of(*face)];
      const bool is_new = number == no_index;
      number = is_new ? count : number;
      count += is_new ? 1 : 0;
      return number;
    };
    const auto circle = [&](Vertex_handle vertex, Index site) {
      Face_handle face = vertex->face();
      const Index first = number_of(face);
      Index number = first;
      do {
        const unsigned i = static_cast<unsigned>(face->vertex(1) == vertex) +
                           2 * static_cast<unsigned>(face->vertex(2) == vertex);
        Mesh::Face& own = mesh_.faces[number];
        face = face->neighbor(static_cast<int>(after_index(i)));
        own.sites[i] = site;
        own.neighbours[after_index(i)] = number = number_of(face);
      } while (number != first);
      return first;
    };
    for (Index site = 0; site < vertices_.size(); ++site)
      mesh_.face_of_site[site] = circle(vertices_[site], site);
    circle(graph_.infinite_vertex(), no_index);
  }

  bool is_end(Index point, Index segment, unsigned end) const {
    const Diagram_site& own = mesh_.sites[segment];
    if (notes_[point].is_exact && notes_[segment].is_exact)
      return mesh_.sites[point].source == (end == 0 ? own.source : own.target);
    return Equal_2<K, Intersections>()(
        site(point), end == 0 ? site(segment).source_site() : site(segment).target_site());
  }

  void find_ends() {
    mesh_.secondary_edges.resize(mesh_.faces.size());
    const auto mark = [&](Corner edge) {
      mesh_.secondary_edges[edge.face] |= static_cast<std::uint8_t>(1U << edge.index);
    };
    for (Index i = 0; i < vertices_.size(); ++i) {
      if (!notes_[i].is_segment) continue;
      Diagram_site& site = mesh_.sites[i];
      mesh_.circle_site(i, mesh_.face_of_site[i], [&](Corner corner) {
        const Index other = mesh_.faces[corner.face].after(corner.index);
        if (other == no_index || notes_[other].is_segment) return;
        for (unsigned end = 0; end < 2; ++end) {
          if (!is_end(other, i, end)) continue;
          const Corner edge = {corner.face, before_index(corner.index)};
          mark(edge);
          mark(mesh_.mirror(edge));
          if (site.ends[end] != no_index) continue;
          site.ends[end] = other;
          if (end == 1) mesh_.face_of_site[i] = corner.face;
        }
      });
      site.source = mesh_.sites.at(site.ends[0]).source;
      site.target = mesh_.sites.at(site.ends[1]).source;
    }
  }

  Site_2 site(Index i) const { return vertices_[i]->site(); }

  /// A whole segment runs from its lesser end, as it may have been given both ways.
  Site_2 undirected_site(Index i) const {
    Site_2 own = site(i);
    return own.is_input() && mesh_.sites[i].target < mesh_.sites[i].source
               ? Site_2::construct_site_2(own.target(), own.source())
               : own;
  }

  template <class... Indexes>
  bool are_plain(Indexes... sites) const {
    return (static_cast<unsigned>(notes_[sites].is_plain) & ...) != 0;
  }

  /// Undirected too.
  Site<double> plain(Index i) const {
    const Position<double> a = {mesh_.sites[i].source.x, mesh_.sites[i].source.y};
    const Position<double> b = {mesh_.sites[i].target.x, mesh_.sites[i].target.y};
    return {lower_corner(a, b), upper_corner(a, b),
            heading_between(lower_corner(a, b), upper_corner(a, b))};
  }

  Diagram_vertex vertex_among(const std::array<Index, 3>& sites) const {
    const auto [p, q, r] = sites;
    const auto [x, y] = are_plain(p, q, r)
                            ? centre_of(Circle_sites<double>(plain(p), plain(q), plain(r)))
                            : Construct_vertex_2<K, Intersections>::rounded(
                                  undirected_site(p), undirected_site(q), undirected_site(r));
    return {{x, y}, distance_in_cell(mesh_, p, {x, y})};
  }

  /// Several times the error bound of a centre.
  double error_at(Point centre) const {
    return 0x1p-36 * magnitude(extent_) + 0x1p-36 * magnitude(centre) + 0x1p-1070;
  }

  /// For an edge whose ends are within that error.
  bool is_empty(Corner edge, Corner mirror) const {
    // A circle of radius zero equals only another at the same point.
    if (mesh_.has_apex(edge.face) || mesh_.has_apex(mirror.face))
      return mesh_.apex_of(edge.face) == mesh_.apex_of(mirror.face);
    const Mesh::Face& face = mesh_.faces[edge.face];
    const Index p = face.after(edge.index);
    const Index q = face.before(edge.index);
    const Index third = face.sites[edge.index];
    const Index beyond = mesh_.faces[mirror.face].sites[mirror.index];
    if (beyond == third) return false;
    // Two circles that touch a segment at its end are on its two sides, or one holds the other. So
    // if they are close, not tiny, and both touch all four sites, they are one.
    const auto& [centre, radius] = centres_[edge.face];
    const bool touches_an_end =
        (mesh_.secondary_edges[edge.face] | mesh_.secondary_edges[mirror.face]) != 0;
    if (touches_an_end && radius > 2 * error_at(centre) && are_plain(p, q, third, beyond))
      return Voronoi_edge<Directions::axes_and_diagonals, double>(plain(p), plain(q), plain(third),
                                                                  plain(beyond))
          .is_degenerate();
    return has_zero_length<K, Intersections>(site(p), site(q), site(third), site(beyond));
  }

  void find_empty_edges() {
    mesh_.empty_edges.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      const Mesh::Face& face = mesh_.faces[f];
      if (face.is_infinite()) continue;
      const double error = error_at(centres_[f].point);
      for (unsigned i = 0; i < 3; ++i) {
        const Index g = face.neighbours[i];
        if (magnitude(centres_[f].point - centres_[g].point) > error || g < f ||
            mesh_.faces[g].is_infinite())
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
  std::vector<Site_notes> notes_;
  Box extent_;
  /// By face.
  std::vector<Diagram_vertex> centres_;
  Mesh mesh_;
};

}  // namespace orthosdg::detail
