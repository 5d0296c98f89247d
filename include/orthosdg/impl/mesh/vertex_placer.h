// Constructs the Voronoi vertices of a mesh, and finds the faces that share one.
//
// The insertion has left most faces a rough circle: a centre with a bound on its error. Neighbours
// whose rough centres are clearly apart have different vertices, which settles nearly every edge.
// For the rest the circles are constructed precisely, and if they are still close, an exact
// predicate decides whether the edge has length.
#pragma once

#include <orthosdg/circle/rough_circle.h>
#include <orthosdg/geometry/append.h>
#include <orthosdg/graph/array_store.h>
#include <orthosdg/impl/mesh/mesh.h>
#include <orthosdg/impl/mesh/site_copier.h>
#include <orthosdg/impl/mesh/site_distance.h>
#include <orthosdg/impl/mesh/site_order.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/zero_length.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg::detail {

enum class Vertex_rounding {
  /// How a vertex is split into faces depends on the order of insertion. It is constructed from its
  /// least three sites, so that every graph that holds it gives it the same bits.
  canonical,
  /// Quicker: from any of its faces. Site_table::hidden_arms stays empty, so no curve may be drawn.
  any
};

/// The sites of a graph in arrays, which need not be read from CGAL's sites again.
struct Stored_sites {
  Storage_traits::Site_2 operator()(Index i) const { return store.site(i).site(); }

  Array_store store;
};

/// Gives the faces that empty edges join one Voronoi vertex, using our predicates on the kernel K.
/// site_of(number) returns CGAL's site.
template <class K, class Intersections, class Site_of>
class Vertex_placer final : public Vertex_source {
 public:
  /// `circles` has one for each face, which may be unknown.
  Vertex_placer(Site_of site_of, Site_copier<K> sites, std::vector<Rough_circle> circles,
                Vertex_rounding rounding)
      : site_of_(std::move(site_of)),
        sites_(std::move(sites)),
        circles_(std::move(circles)),
        is_constructed_(circles_.size()),
        rounding_(rounding) {}

  void place(Mesh& mesh, Index face) override {
    if (mesh.vertices.empty()) mesh.vertices.reserve(mesh.faces.size());
    mesh.vertex_of[face] = static_cast<Index>(mesh.vertices.size());
    find_empty_edges(mesh, face);
    if (mesh.empty_edges[face] != 0) walk_around(mesh, face);
    const bool takes_least = mesh.empty_edges[face] != 0 && !mesh.has_apex(face) &&
                             rounding_ == Vertex_rounding::canonical;
    append(mesh.vertices, takes_least ? vertex_among(mesh, least_three(mesh, around_, places_))
                                      : own_vertex(mesh, face));
    const double clearance = mesh.vertices.back().clearance;
    if (rounding_ == Vertex_rounding::canonical && clearance > 0 && std::isfinite(clearance))
      note_hidden_arms(mesh, face);
  }

  ORTHOSDG_INLINED void prefetch(const Mesh& mesh, Index face) const override {
    ORTHOSDG_PREFETCH(&circles_[face]);
    for (const Index other : mesh.faces[face].neighbours) ORTHOSDG_PREFETCH(&circles_[other]);
    for (const Index site : mesh.faces[face].sites)
      ORTHOSDG_PREFETCH(&mesh.sites[site == no_index ? 0 : site].target);
  }

  void place_all(Mesh& mesh) override {
    for (Index face = 0; face < mesh.faces.size(); ++face) {
      prefetch(mesh,
               std::min(face + faces_loaded_ahead, static_cast<Index>(mesh.faces.size() - 1)));
      if (mesh.vertex_of[face] == no_index && !mesh.faces[face].is_infinite()) place(mesh, face);
    }
  }

  Point rough_vertex(const Mesh& mesh, Index face) override {
    // A few distant sites must not lower the demands on all others.
    if (!(circles_[face].error <
          error_share * (magnitude(centre_of_circle(face)) + circles_[face].radius)))
      construct(mesh, face);
    return centre_of_circle(face);
  }

 private:
  static constexpr Index faces_loaded_ahead = 8;
  /// A clearance of 0 marks a corner. Another vertex that is rounded onto a site gets this share of
  /// its coordinates instead, which is far below their rounding.
  static constexpr double least_clearance_share = 0x1p-60;
  /// Several times the error bound of a constructed vertex, as a share of the coordinates.
  static constexpr double error_share = 0x1p-36;
  /// Several times what underflow can add to that error.
  static constexpr double underflow_error = 0x1p-1070;

  template <class... Indexes>
  bool are_plain(Indexes... sites) const {
    return (static_cast<unsigned>(sites_.notes[sites].is_plain) & ...) != 0;
  }

  /// A whole segment runs from its lesser end, as it may have been given both ways.
  auto undirected_site(const Mesh& mesh, Index i) const {
    using Site_2 = std::decay_t<decltype(site_of_(i))>;
    if constexpr (std::is_same_v<typename K::FT, double>) {
      // The mesh is in the cache, and the graph is not.
      const auto [low, high] = std::minmax(mesh.sites[i].source, mesh.sites[i].target);
      if (sites_.notes[i].is_exact)
        return sites_.notes[i].is_segment
                   ? Site_2::construct_site_2({low.x, low.y}, {high.x, high.y})
                   : Site_2::construct_site_2({low.x, low.y});
    }
    Site_2 own = site_of_(i);
    return own.is_input() && mesh.sites[i].target < mesh.sites[i].source
               ? Site_2::construct_site_2(own.target(), own.source())
               : own;
  }

  /// A plain site as the circles take it. Like undirected_site(), it runs from its lesser end.
  static Site<double> plain(const Mesh& mesh, Index i) {
    const Position<double> a = position_of(mesh.sites[i].source);
    const Position<double> b = position_of(mesh.sites[i].target);
    return {lower_corner(a, b), upper_corner(a, b),
            heading_between(lower_corner(a, b), upper_corner(a, b))};
  }

  /// The same in any direction. A piece that was cut keeps its own.
  Site<Any_angle> any_angle(const Mesh& mesh, Index i) const {
    if (!sites_.notes[i].is_exact) return site_of_.store.site(i).any_angle();
    const auto [low, high] = std::minmax(mesh.sites[i].source, mesh.sites[i].target);
    return any_angle_site(position_of(low), position_of(high), sites_.notes[i].is_segment);
  }

  Position<double> centre_among(const Mesh& mesh, const std::array<Index, 3>& sites) const {
    const auto [p, q, r] = sites;
    if (are_plain(p, q, r))
      return centre_of(Circle_sites<double>(plain(mesh, p), plain(mesh, q), plain(mesh, r)));
    if constexpr (std::is_same_v<Site_of, Stored_sites>) {
      const auto is_oblique = [&](Index i) { return !site_of_.store.site(i).is_plain(); };
      if (is_oblique(p) || is_oblique(q) || is_oblique(r))
        return centre_of(
            Circle_sites<Any_angle>(any_angle(mesh, p), any_angle(mesh, q), any_angle(mesh, r)));
    }
    return Construct_vertex_2<K, Intersections>::rounded(
        undirected_site(mesh, p), undirected_site(mesh, q), undirected_site(mesh, r));
  }

  Diagram_vertex vertex_among(const Mesh& mesh, const std::array<Index, 3>& sites) const {
    const auto [x, y] = centre_among(mesh, sites);
    const Point centre = {x, y};
    const double least =
        least_clearance_share * magnitude(centre) + std::numeric_limits<double>::min();
    const double clearance = distance_in_cell(mesh, sites[0], centre);
    return {centre, clearance == 0 ? least : clearance};
  }

  /// The vertex as the face's own three sites give it, whatever other faces share it.
  Diagram_vertex own_vertex(const Mesh& mesh, Index face) const {
    if (mesh.has_apex(face)) return {mesh.sites[mesh.apex_of(face)].source, 0};
    if (is_constructed_[face]) return {centre_of_circle(face), circles_[face].radius};
    const std::array<Index, 3>& sites = mesh.faces[face].sites;
    return vertex_among(mesh, rounding_ == Vertex_rounding::any ? sites : least_first(mesh, sites));
  }

  Point centre_of_circle(Index face) const {
    return {circles_[face].centre[0], circles_[face].centre[1]};
  }

  double error_at(Point centre) const {
    return error_share * magnitude(sites_.extent) + error_share * magnitude(centre) +
           underflow_error;
  }

  /// Replaces a rough circle that is worse than a constructed one.
  void sharpen(const Mesh& mesh, Index face) {
    if (!(circles_[face].error < error_at(centre_of_circle(face)))) construct(mesh, face);
  }

  void construct(const Mesh& mesh, Index face) {
    if (is_constructed_[face]) return;
    const Diagram_vertex vertex =
        mesh.has_apex(face) ? own_vertex(mesh, face)
                            : vertex_among(mesh, least_first(mesh, mesh.faces[face].sites));
    circles_[face] = {position_of(vertex.point), vertex.clearance, error_at(vertex.point)};
    is_constructed_[face] = true;
  }

  bool are_apart(Index f, Index g) const {
    return magnitude(centre_of_circle(f) - centre_of_circle(g)) >
           circles_[f].error + circles_[g].error;
  }

  /// Decides exactly whether an edge has no length. Its ends are not clearly apart.
  bool is_empty(const Mesh& mesh, Corner edge, Corner mirror) const {
    // A circle of radius zero equals only another at the same point.
    if (mesh.has_apex(edge.face) || mesh.has_apex(mirror.face))
      return mesh.apex_of(edge.face) == mesh.apex_of(mirror.face);
    const Mesh::Face& face = mesh.faces[edge.face];
    const Index p = face.after(edge.index);
    const Index q = face.before(edge.index);
    const Index third = face.sites[edge.index];
    const Index beyond = mesh.faces[mirror.face].sites[mirror.index];
    if (beyond == third) return false;
    // Two circles that touch a segment at its end are on its two sides, or one holds the other. So
    // if they are close, not tiny, and both touch all four sites, they are one.
    const bool touches_an_end =
        (mesh.secondary_edges[edge.face] | mesh.secondary_edges[mirror.face]) != 0;
    const Rough_circle& circle = circles_[edge.face];
    if (touches_an_end && are_plain(p, q, third, beyond) &&
        circle.radius > 4 * (circle.error + circles_[mirror.face].error))
      return Voronoi_edge<Directions::axes_and_diagonals, double>(
                 plain(mesh, p), plain(mesh, q), plain(mesh, third), plain(mesh, beyond))
          .is_degenerate();
    return has_zero_length<K, Intersections>(site_of_(p), site_of_(q), site_of_(third),
                                             site_of_(beyond));
  }

  /// Marks the empty edges of a face, which has its entry in vertex_of already.
  ORTHOSDG_INLINED void find_empty_edges(Mesh& mesh, Index f) {
    unsigned doubtful = 0;
    for (unsigned i = 0; i < 3; ++i)
      doubtful |= unsigned{!are_apart(f, mesh.faces[f].neighbours[i])} << i;
    for (doubtful &= ~unsigned{mesh.empty_edges[f]}; doubtful != 0; doubtful &= doubtful - 1)
      settle(mesh, {f, static_cast<unsigned>(trailing_zeros(doubtful))});
  }

  /// Marks the edge if it is empty. One that leads to infinity or to an older vertex is not.
  ORTHOSDG_NOT_INLINED void settle(Mesh& mesh, Corner edge) {
    const Corner mirror = mesh.mirror(edge);
    const Index other = mesh.vertex_of[mirror.face];
    if (other == no_index ? mesh.faces[mirror.face].is_infinite()
                          : other != mesh.vertex_of[edge.face])
      return;
    sharpen(mesh, edge.face);
    sharpen(mesh, mirror.face);
    if (are_apart(edge.face, mirror.face) || !is_empty(mesh, edge, mirror)) return;
    for (const Corner side : {edge, mirror})
      mesh.empty_edges[side.face] |= static_cast<std::uint8_t>(1U << side.index);
  }

  /// Marks the faces of the vertex, and lists its sites counter-clockwise.
  void walk_around(Mesh& mesh, Index first) {
    around_.clear();
    pending_.assign({{first, 2}, {first, 1}, {first, 0}});
    while (!pending_.empty()) {
      const Corner edge = pending_.back();
      pending_.pop_back();
      const Index beyond = mesh.faces[edge.face].neighbours[edge.index];
      if ((mesh.empty_edges[edge.face] >> edge.index & 1) == 0) {
        around_.push_back(mesh.faces[edge.face].after(edge.index));
      } else if (mesh.vertex_of[beyond] == no_index) {
        mesh.vertex_of[beyond] = mesh.vertex_of[first];
        find_empty_edges(mesh, beyond);
        const unsigned entry = mesh.mirror(edge).index;
        append(pending_, {beyond, before_index(entry)});
        append(pending_, {beyond, after_index(entry)});
      }
    }
  }

  /// Decides exactly which arm of each of its parabolas the newest vertex is on, where its
  /// coordinates cannot tell.
  void note_hidden_arms(Mesh& mesh, Index face) {
    const std::array<Index, 3>& own = mesh.faces[face].sites;
    const Range<Index> sites =
        mesh.empty_edges[face] == 0 ? Range(own.data(), own.data() + own.size()) : Range(around_);
    Index previous = sites.back();
    for (const Index site : sites) {
      Index focus = std::exchange(previous, site);
      Index segment = site;
      if (mesh.sites[focus].is_segment() == mesh.sites[segment].is_segment()) continue;
      if (mesh.sites[focus].is_segment()) std::swap(focus, segment);
      if (!mesh.sites[segment].ends_at(focus) &&
          hides_its_arm(mesh, mesh.vertices.back(), focus, segment))
        note_arm(mesh, face, focus, segment);
    }
  }

  ORTHOSDG_NOT_INLINED void note_arm(Mesh& mesh, Index face, Index focus, Index segment) {
    const auto [p, q, r] = mesh.faces[face].sites;
    const Sign behind = Oriented_side_2<K, Intersections>()(site_of_(p), site_of_(q), site_of_(r),
                                                            site_of_(segment), site_of_(focus));
    mesh.hidden_arms[{mesh.vertex_of[face], focus, segment}] = -static_cast<int>(behind);
  }

  Site_of site_of_;
  Site_copier<K> sites_;
  /// By face.
  std::vector<Rough_circle> circles_;
  /// By face: its circle is the vertex that it would have alone.
  std::vector<bool> is_constructed_;
  Vertex_rounding rounding_;

  // Room for walk_around() and least_three(), kept so that no vertex allocates.
  std::vector<Corner> pending_;
  std::vector<Index> around_;
  std::vector<std::size_t> places_;
};

}  // namespace orthosdg::detail
