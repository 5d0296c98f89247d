#pragma once

#include <orthosdg/diagram/diagram_options.h>
#include <orthosdg/diagram/element_numbers.h>
#include <orthosdg/diagram/regions.h>
#include <orthosdg/diagram/vertex_merger.h>
#include <orthosdg/number/extensions.h>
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

 public:
  explicit Mesh_reader(const Graph& graph) : graph_(graph) {
    if (graph.number_of_vertices() >= no_index / 4)
      throw std::length_error("orthosdg: too many sites for a diagram");
  }

  Mesh read(Wanted_edges wanted = Wanted_edges::all) && {
    const auto construct = [&](const std::array<Index, 3>& sites) {
      const Point centre = centre_among(sites);
      return Diagram_vertex{centre, distance_in_cell(mesh_, sites[0], centre)};
    };
    read_structure();
    choose_vertices(wanted);
    construct_centres([&](Index f) { return construct(least_first(mesh_, mesh_.faces[f].sites)); });
    find_empty_edges();
    Vertex_merger(mesh_).merge(has_vertex_, centres_, construct);
    return std::move(mesh_);
  }

  /// Quicker, but the last bits of a vertex depend on the order of insertion, and a clearance only
  /// tells a corner, at 0, from any other vertex.
  Mesh read_places() && {
    read_structure();
    choose_vertices(Wanted_edges::all);
    construct_centres([&](Index f) {
      return Diagram_vertex{centre_among(mesh_.faces[f].sites), HUGE_VAL};
    });
    find_empty_edges();
    Vertex_merger(mesh_).merge(has_vertex_, centres_, nullptr);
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

  template <class Construct>
  void construct_centres(const Construct& centre_of_face) {
    centres_.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      prefetch_sites_ahead_of(f);
      if (!has_vertex_[f]) continue;
      centres_[f] = mesh_.has_apex(f) ? Diagram_vertex{mesh_.sites[mesh_.apex_of(f)].source, 0}
                                      : centre_of_face(f);
    }
  }

  void choose_vertices(Wanted_edges wanted) {
    has_vertex_.resize(mesh_.faces.size());
    if (wanted == Wanted_edges::none) return;
    if (wanted == Wanted_edges::inner_axis) {
      const Regions regions(mesh_);
      for (Index f = 0; f < mesh_.faces.size(); ++f)
        has_vertex_[f] = regions.of_face(f) != Regions::outermost;
    } else {
      for (Index f = 0; f < mesh_.faces.size(); ++f) has_vertex_[f] = !mesh_.faces[f].is_infinite();
    }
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
    if (mesh_.is_rounded[i])
      mesh_.crossing_lines[i] = {Segment{rounded(site.source_of_supporting_site(0)),
                                         rounded(site.target_of_supporting_site(0))},
                                 Segment{rounded(site.source_of_supporting_site(1)),
                                         rounded(site.target_of_supporting_site(1))}};
    return p;
  }

  void read_faces() {
    const Element_numbers<typename Graph::Vertex> sites(graph_.finite_vertices_begin(),
                                                        graph_.finite_vertices_end());
    const Element_numbers<typename Graph::Face> faces(graph_.all_faces_begin(),
                                                      graph_.all_faces_end());
    const Vertex_handle infinite = graph_.infinite_vertex();
    mesh_.faces.reserve(graph_.tds().number_of_faces());
    for (auto face = graph_.all_faces_begin(); face != graph_.all_faces_end(); ++face) {
      const auto site_at = [&](int i) {
        return face->vertex(i) == infinite ? no_index : sites.of(*face->vertex(i));
      };
      mesh_.faces.push_back({{site_at(0), site_at(1), site_at(2)},
                             {faces.of(*face->neighbor(0)), faces.of(*face->neighbor(1)),
                              faces.of(*face->neighbor(2))}});
    }
    for (Index site = 0; site < vertices_.size(); ++site)
      mesh_.face_of_site[site] = faces.of(*vertices_[site]->face());
  }

  bool is_end(Index point, Index segment, unsigned end) const {
    const Diagram_site& own = mesh_.sites[segment];
    if (notes_[point].is_exact && notes_[segment].is_exact)
      return mesh_.sites[point].source == (end == 0 ? own.source : own.target);
    return Equal_2<K, Intersections>()(
        site(point), end == 0 ? site(segment).source_site() : site(segment).target_site());
  }

  /// Bit i is set if the face's edge i may lie between a segment and its endpoint.
  unsigned likely_secondary_edges(const Mesh::Face& face) const {
    if (face.is_infinite()) return 7;
    const auto [p, q, r] = face.sites;
    if (!(notes_[p].is_exact && notes_[q].is_exact && notes_[r].is_exact)) return 7;
    const auto are_one = [](Point a, Point b) {
      return unsigned{a.x == b.x} & unsigned{a.y == b.y};
    };
    const auto are_incident = [&](Index a, Index b) {
      const bool is_segment = notes_[a].is_segment;
      const Diagram_site& segment = mesh_.sites[is_segment ? a : b];
      const Point point = mesh_.sites[is_segment ? b : a].source;
      return unsigned{is_segment != notes_[b].is_segment} &
             (are_one(point, segment.source) | are_one(point, segment.target));
    };
    return are_incident(q, r) | are_incident(r, p) << 1 | are_incident(p, q) << 2;
  }

  /// GCC drops a call that only prefetches.
  ORTHOSDG_INLINED void prefetch_sites_ahead_of(Index face) const {
    for (const Index site : mesh_.face_ahead_of(face).sites) {
      const Diagram_site& soon = mesh_.sites[site == no_index ? 0 : site];
      ORTHOSDG_PREFETCH(&soon.source);
      ORTHOSDG_PREFETCH(&soon.ends);
    }
  }

  void find_ends() {
    mesh_.secondary_edges.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      prefetch_sites_ahead_of(f);
      const Mesh::Face& face = mesh_.faces[f];
      for (unsigned left = likely_secondary_edges(face); left != 0; left &= left - 1) {
        const auto i = static_cast<unsigned>(trailing_zeros(left));
        const Index first = face.after(i);
        const Index second = face.before(i);
        if (std::max(first, second) == no_index ||
            notes_[first].is_segment == notes_[second].is_segment)
          continue;
        const Index segment = notes_[first].is_segment ? first : second;
        const Index point = first + second - segment;
        const bool is_target = is_end(point, segment, 1);
        if (!is_target && !is_end(point, segment, 0)) continue;
        mesh_.secondary_edges[f] |= static_cast<std::uint8_t>(1U << i);
        mesh_.sites[segment].ends[is_target ? 1 : 0] = point;
        if (is_target && segment == first) mesh_.face_of_site[segment] = f;
      }
    }
    for (Index i = 0; i < vertices_.size(); ++i) {
      if (!notes_[i].is_segment || notes_[i].is_exact) continue;
      Diagram_site& site = mesh_.sites[i];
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

  /// A plain site as the circles take it. Like undirected_site(), it runs from its lesser end.
  Site<double> plain(Index i) const {
    const Position<double> a = {mesh_.sites[i].source.x, mesh_.sites[i].source.y};
    const Position<double> b = {mesh_.sites[i].target.x, mesh_.sites[i].target.y};
    return {lower_corner(a, b), upper_corner(a, b),
            heading_between(lower_corner(a, b), upper_corner(a, b))};
  }

  Point centre_among(const std::array<Index, 3>& sites) const {
    const auto [p, q, r] = sites;
    const auto [x, y] = are_plain(p, q, r)
                            ? centre_of(Circle_sites<double>(plain(p), plain(q), plain(r)))
                            : Construct_vertex_2<K, Intersections>::rounded(
                                  undirected_site(p), undirected_site(q), undirected_site(r));
    return {x, y};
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
    const Point centre = centres_[edge.face].point;
    const bool touches_an_end =
        (mesh_.secondary_edges[edge.face] | mesh_.secondary_edges[mirror.face]) != 0;
    if (touches_an_end && are_plain(p, q, third, beyond) &&
        distance_in_cell(mesh_, p, centre) > 2 * error_at(centre))
      return Voronoi_edge<Directions::axes_and_diagonals, double>(plain(p), plain(q), plain(third),
                                                                  plain(beyond))
          .is_degenerate();
    return has_zero_length<K, Intersections>(site(p), site(q), site(third), site(beyond));
  }

  void find_empty_edges() {
    mesh_.empty_edges.resize(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      for (const Index soon : mesh_.face_ahead_of(f).neighbours) ORTHOSDG_PREFETCH(&centres_[soon]);
      const Mesh::Face& face = mesh_.faces[f];
      if (!has_vertex_[f]) continue;
      const double error = error_at(centres_[f].point);
      for (unsigned i = 0; i < 3; ++i) {
        const Index g = face.neighbours[i];
        if (magnitude(centres_[f].point - centres_[g].point) > error || g < f || !has_vertex_[g])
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
  std::vector<std::uint8_t> has_vertex_;
  std::vector<Diagram_vertex> centres_;
  Mesh mesh_;
};

}  // namespace orthosdg::detail
