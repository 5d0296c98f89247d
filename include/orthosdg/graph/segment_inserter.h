#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/graph/cavity.h>
#include <orthosdg/graph/face_circles.h>
#include <orthosdg/graph/general_conflicts.h>
#include <orthosdg/graph/segment_splitter.h>
#include <orthosdg/number/extensions.h>

#include <array>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Thrown by an inserter that refuses to cut: the interior of one site meets the other.
struct Cut_refused {
  std::array<Segment, 2> sites;
};

/// Adds segments whose endpoints are already sites. A segment that meets a site is cut there and
/// its pieces are added instead; a crossing that doubles can hold becomes an ordinary point.
///
/// A segment reaches a site only after conflicting with a face of that site, so only the one new
/// vertex of each face in conflict is examined.
template <class Store>
class Segment_inserter {
  using Vertex = Vertex_in<Store>;
  using Face = Face_in<Store>;

  static constexpr Directions all = Directions::axes_and_diagonals;

 public:
  explicit Segment_inserter(Store& store) : store_(store), cavity_(store), circles_(store) {}

  /// Joins two input points. Returns the vertex of the segment, or of one of its pieces.
  Vertex insert_between(Vertex source, Vertex target) {
    return insert({Storage_site::construct_storage_site_2(store_.site(source).point(),
                                                          store_.site(target).point()),
                   {source, target}});
  }

  /// For a vertex that holds a segment but has no faces. If it is cut, it keeps one piece.
  Vertex insert_vertex(Vertex segment, Vertex source, Vertex target) {
    spare_vertex_ = segment;
    return insert({store_.site(segment), {source, target}});
  }

  /// From now on, a segment that would be cut throws Cut_refused. The graph must hold no crossing.
  void refuse_cuts() { refuses_cuts_ = true; }

  /// Starting them makes many insertions quicker.
  Face_circles<Store>& circles() { return circles_; }

  /// How many segments and pieces were in the graph already.
  std::size_t pieces_met_again() const { return pieces_met_again_; }

 private:
  struct Piece {
    Storage_site site;
    std::array<Vertex, 2> ends;
  };

  Vertex insert(const Piece& segment) {
    Vertex vertex = insert_or_cut(segment);
    while (!pieces_.empty()) {
      const Piece piece = std::move(pieces_.back());
      pieces_.pop_back();
      vertex = insert_or_cut(piece);
    }
    store_.note_whole_segment();
    spare_vertex_ = store_.no_vertex();
    return vertex;
  }

  /// Returns no_vertex() after cutting.
  Vertex insert_or_cut(const Piece& segment) {
    query_ = &segment.site;
    if (query_->is_input()) {
      plain_query_ = query_->plain();
      rough_query_ = {plain_query_.source, plain_query_.target};
      query_bounds_ = {plain_query_.source, plain_query_.target};
    } else {
      const auto [from, to] = query_->support_positions();
      rough_query_ =
          Rough_query(from, to).between(rough_place(query_->end(0)), rough_place(query_->end(1)));
      const Site<double> box = box_of_cut(*query_);
      query_bounds_ = {box.source, box.target};
    }
    const auto [end, first] = first_conflict(segment.ends);
    if (!first) {
      // Nothing conflicts with a query that starts along a segment, or along collinear points.
      if (find_neighbour(store_, end, [&](Vertex v) { return is_obstacle(v); }) ==
          store_.no_vertex())
        throw std::logic_error("orthosdg: a segment conflicts with nothing around its end");
    } else if (!is_obstacle(store_.vertex(*first, next_index(index_in(store_, *first, end)))) &&
               !is_obstacle(store_.vertex(*first, previous_index(index_in(store_, *first, end)))) &&
               dig(*first)) {
      return fill_cavity(segment.ends);
    }
    if (meeting_ == Arrangement_enum::IDENTICAL) {
      ++pieces_met_again_;
      return obstacle_;
    }
    if (refuses_cuts_) throw Cut_refused{{ends_of(*query_), ends_of(store_.site(obstacle_))}};
    const Vertex cut = cut_point();
    const auto piece = [&](bool is_first) {
      return piece_of(segment.site, store_.site(cut), is_first);
    };
    pieces_.push_back({piece(false), {cut, segment.ends[1]}});
    pieces_.push_back({piece(true), {segment.ends[0], cut}});
    return store_.no_vertex();
  }

  /// The two corners of a box that has the site in it.
  static Site<double> box_of_cut(const Storage_site& site) {
    const Rough_point a = rough_place(site.end(0));
    const Rough_point b = site.is_segment() ? rough_place(site.end(1)) : a;
    const Position<double> low = lower_corner(a.place, b.place);
    const Position<double> high = upper_corner(a.place, b.place);
    const double margin = 2 * (a.error + b.error);
    return {
        {low[0] - margin, low[1] - margin}, {high[0] + margin, high[1] + margin}, Heading::none};
  }

  static Segment ends_of(const Storage_site& uncut) {
    const Site<double> site = uncut.plain();
    return {{site.source[0], site.source[1]}, {site.target[0], site.target[1]}};
  }

  Vertex fill_cavity(const std::array<Vertex, 2>& ends) {
    Vertex vertex = std::exchange(spare_vertex_, store_.no_vertex());
    if (vertex == store_.no_vertex()) {
      vertex = store_.create_vertex(*query_);
    } else {
      store_.set_site(vertex, *query_);
    }
    circles_.foresee(cavity_, *query_, ends);
    cavity_.fill(vertex);
    circles_.take_foreseen(cavity_);
    store_.note_piece(vertex);
    return vertex;
  }

  /// One end, and a face in conflict around it if it has one. The ends take turns, as one
  /// of them may be the hub of very many segments.
  std::pair<Vertex, std::optional<Face>> first_conflict(const std::array<Vertex, 2>& ends) const {
    constexpr int faces_in_a_turn = 12;
    // Mostly the ends are neighbours, and then the query is a chord of their face's circle.
    Face shared = store_.face(ends[0]);
    for (int step = 0; step < faces_in_a_turn; ++step) {
      const int i = index_in(store_, shared, ends[0]);
      if (store_.vertex(shared, next_index(i)) == ends[1]) return {ends[0], shared};
      shared = store_.neighbour(shared, next_index(i));
      if (shared == store_.face(ends[0])) break;
    }
    std::array<Face, 2> resume_at = {store_.face(ends[0]), store_.face(ends[1])};
    for (std::size_t i = 0;; i = 1 - i) {
      const Face start = store_.face(ends[i]);
      Face face = resume_at[i];
      for (int step = 0; step < faces_in_a_turn; ++step) {
        if (is_in_conflict(face)) return {ends[i], face};
        face = next_around(store_, ends[i], face);
        if (face == start) return {ends[i], std::nullopt};
      }
      resume_at[i] = face;
    }
  }

  /// The conflict region is connected. So if the faces in conflict form a tree, it takes every edge
  /// between them, and only the rare loop calls for a test of the edges.
  bool dig(Face first) {
    const auto by_faces = [&](Face /*inner*/, int /*i*/, Face outer)
                              ORTHOSDG_INLINED_LAMBDA { return is_in_conflict(outer); };
    if (!cavity_.dig(first, by_faces,
                     [&](Vertex v) ORTHOSDG_INLINED_LAMBDA { return is_obstacle(v); }))
      return false;
    if (cavity_.touches_itself()) dig_by_edges(first);
    return true;
  }

  ORTHOSDG_NOT_INLINED void dig_by_edges(Face first) {
    cavity_.release();
    cavity_.dig(first, [&](Face inner, int i, Face outer) {
      return is_in_conflict(outer) &&
             takes_edge(inner, i, store_.vertex(outer, mirror_index(store_, inner, i)));
    });
  }

  /// The infinite vertex is not plain.
  template <class... Vertices>
  bool are_plain(Vertices... vertices) const {
    return query_->is_plain() && (store_.site(vertices).is_plain() && ...);
  }

  Site<double> plain(Vertex v) const { return store_.site(v).plain(); }

  ORTHOSDG_INLINED bool is_in_conflict(Face face) const {
    const auto [enters, is_certain] = rough_query_.against(circles_.of(face));
    ORTHOSDG_ASSERT(!is_certain || enters == is_in_exact_conflict(face));
    return ORTHOSDG_LIKELY(is_certain) ? enters : is_in_exact_conflict(face);
  }

  ORTHOSDG_NOT_INLINED bool is_in_exact_conflict(Face face) const {
    if (!are_plain(store_.vertex(face, 0), store_.vertex(face, 1), store_.vertex(face, 2))) {
      const int i = index_in(store_, face, store_.infinite());
      const Vertex from = store_.vertex(face, next_index(i));
      const Vertex to = store_.vertex(face, previous_index(i));
      return store_.vertex(face, i) == store_.infinite() && are_plain(from, to)
                 ? incircle_at_infinity(plain(from), plain(to), plain_query_) == NEGATIVE
                 : is_in_oblique_conflict(face);
    }
    const auto site = [&](int i) -> const auto& { return store_.site(store_.vertex(face, i)); };
    return visit_plain_circle(
        site(0), site(1), site(2), [&](const Circle_sites<double>& circle) ORTHOSDG_INLINED_LAMBDA {
          return incircle_of_segment<all>(circle, plain_query_, Query_ends::not_inside) == NEGATIVE;
        });
  }

  ORTHOSDG_NOT_INLINED bool is_in_oblique_conflict(Face face) const {
    const auto site = [&](int i) -> const auto& { return store_.site(store_.vertex(face, i)); };
    if (!is_infinite(store_, face)) {
      try {
        return visit_any_angle_circle(site(0), site(1), site(2), [&](const auto& circle) {
          return incircle_of_segment<Directions::any>(circle, query_->any_angle(),
                                                      Query_ends::not_inside) == NEGATIVE;
        });
      } catch (const Undecided&) {
        if (!(query_->is_uncut() && site(0).is_uncut() && site(1).is_uncut() && site(2).is_uncut()))
          return conflicts_with_face(store_, face, query_->site());
        ++counters.generic_calls;
        return Storage_traits::Geom_traits::Vertex_conflict_2::generic_incircle(
                   site(0).site(), site(1).site(), site(2).site(), query_->site()) == NEGATIVE;
      }
    }
    return conflicts_with_face(store_, face, query_->site());
  }

  bool takes_edge(Face face, int i, Vertex beyond) const {
    const Vertex from = store_.vertex(face, next_index(i));
    const Vertex to = store_.vertex(face, previous_index(i));
    if (!are_plain(from, to, store_.vertex(face, i), beyond)) {
      return conflicts_with_whole_edge(store_, from, to, store_.vertex(face, i), beyond,
                                       query_->site());
    }
    return Voronoi_edge<all, double>(plain(from), plain(to), plain(store_.vertex(face, i)),
                                     plain(beyond))
        .is_wholly_in_conflict(plain_query_);
  }

  /// Records the vertex if the query's interior meets its closed site.
  ORTHOSDG_INLINED bool is_obstacle(Vertex vertex) {
    const Storage_site& stored = store_.site(vertex);
    return !(stored.is_uncut() && query_bounds_.misses(stored.plain())) &&
           is_exact_obstacle(vertex);
  }

  ORTHOSDG_NOT_INLINED bool is_exact_obstacle(Vertex vertex) {
    const Storage_site& stored = store_.site(vertex);
    if (vertex == store_.infinite() ||
        (!stored.is_input() && query_bounds_.misses(box_of_cut(stored))))
      return false;
    meeting_ = are_plain(vertex)
                   ? arrange<all>(plain_query_, stored.plain())
                   : arrange<Directions::any>(query_->any_angle(), stored.any_angle());
    obstacle_ = vertex;
    // The query cannot end inside a segment, so all the rest are shared endpoints.
    return meeting_ >= Arrangement_enum::CROSSING;
  }

  Vertex cut_point() {
    switch (meeting_) {
      case Arrangement_enum::INTERIOR:
        return obstacle_;
      case Arrangement_enum::CROSSING:
        return split_obstacle();
      case Arrangement_enum::TOUCH_INTERIOR_21:
      case Arrangement_enum::TOUCH_11_INTERIOR_1:
      case Arrangement_enum::TOUCH_21_INTERIOR_1:
        return end_vertex(store_, obstacle_, 1);
      default:
        return end_vertex(store_, obstacle_, 0);
    }
  }

  Vertex split_obstacle() {
    const Storage_site& obstacle = store_.site(obstacle_);
    const Rounded_crossing crossing =
        rounded_crossing(query_->support_positions(), obstacle.support_positions());
    const Storage_site point =
        crossing.is_exact ? store_.stored_point(crossing.place)
                          : Storage_traits::construct_storage_site_2_object()(*query_, obstacle);
    if (crossing.is_exact) store_.note_cut(obstacle_, point);
    return Segment_splitter(store_, circles_, obstacle_).split(point);
  }

  Store& store_;
  Cavity<Store> cavity_;
  Face_circles<Store> circles_;
  std::vector<Piece> pieces_;
  Vertex spare_vertex_ = Store::no_vertex();
  std::size_t pieces_met_again_ = 0;
  bool refuses_cuts_ = false;
  const Storage_site* query_ = nullptr;
  Site<double> plain_query_{};
  Rough_query rough_query_;
  Open_bounds query_bounds_;
  Vertex obstacle_ = Store::no_vertex();
  Arrangement_type meeting_ = Arrangement_enum::DISJOINT;
};

}  // namespace orthosdg::detail
