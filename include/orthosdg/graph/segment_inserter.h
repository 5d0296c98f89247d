#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/graph/cavity.h>
#include <orthosdg/graph/input_list.h>
#include <orthosdg/graph/segment_splitter.h>
#include <orthosdg/number/extensions.h>

#include <array>
#include <cstddef>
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
class Segment_inserter {
  static constexpr Directions all = Directions::axes_and_diagonals;
  using Verdict = Cavity::Verdict;

 public:
  /// Given a list, keeps it up to date.
  explicit Segment_inserter(Graph_core& graph, Input_list* list = nullptr)
      : graph_(graph), list_(list) {}

  /// Joins two input points. Returns the vertex of the segment, or of one of its pieces.
  Vertex_handle insert_between(Vertex_handle source, Vertex_handle target) {
    return insert({Storage_site::construct_storage_site_2(source->storage_site().point(),
                                                          target->storage_site().point()),
                   {source, target}});
  }

  /// For a vertex that holds a segment but has no faces. If it is cut, it keeps one piece.
  void insert_vertex(Vertex_handle segment, Vertex_handle source, Vertex_handle target) {
    spare_vertex_ = segment;
    insert({segment->storage_site(), {source, target}});
  }

  /// From now on, a segment that would be cut throws Cut_refused. The graph must hold no crossing.
  void refuse_cuts() { refuses_cuts_ = true; }

  /// How many segments and pieces were in the graph already.
  std::size_t pieces_met_again() const { return pieces_met_again_; }

 private:
  struct Piece {
    Storage_site site;
    std::array<Vertex_handle, 2> ends;
  };

  Vertex_handle insert(const Piece& segment) {
    Vertex_handle vertex = insert_or_cut(segment);
    while (!pieces_.empty()) {
      const Piece piece = std::move(pieces_.back());
      pieces_.pop_back();
      vertex = insert_or_cut(piece);
    }
    for (const Vertex_handle piece : unlisted_) list_->add_segment(piece);
    unlisted_.clear();
    return vertex;
  }

  /// Returns null after cutting.
  Vertex_handle insert_or_cut(const Piece& segment) {
    query_ = &segment.site;
    if (query_->is_input()) plain_query_ = query_->plain();
    const auto [end, first] = first_conflict(segment.ends);
    if (first == Face_handle()) {
      // Nothing conflicts with a query that starts along a segment, or along collinear points.
      if (find_neighbour(end, [&](Vertex_handle v) { return is_obstacle(v); }) == Vertex_handle())
        throw std::logic_error("orthosdg: a segment conflicts with nothing around its end");
    } else if (!is_obstacle(first->vertex(next_index(index_in(first, end)))) &&
               !is_obstacle(first->vertex(previous_index(index_in(first, end)))) && dig(first)) {
      return fill_cavity();
    }
    if (meeting_ == Arrangement_enum::IDENTICAL) {
      ++pieces_met_again_;
      return obstacle_;
    }
    if (refuses_cuts_) throw Cut_refused{{ends_of(*query_), ends_of(obstacle_->storage_site())}};
    const Vertex_handle cut = cut_point();
    const auto piece = [&](bool is_first) {
      return graph_.split_storage_site(segment.site, cut->storage_site(), is_first);
    };
    pieces_.push_back({piece(false), {cut, segment.ends[1]}});
    pieces_.push_back({piece(true), {segment.ends[0], cut}});
    return {};
  }

  static Segment ends_of(const Storage_site& uncut) {
    const Site<double> site = uncut.plain();
    return {{site.source[0], site.source[1]}, {site.target[0], site.target[1]}};
  }

  Vertex_handle fill_cavity() {
    Vertex_handle vertex = std::exchange(spare_vertex_, {});
    if (vertex == Vertex_handle()) {
      vertex = graph_.create_vertex(*query_);
    } else {
      vertex->set_site(*query_);
    }
    cavity_.fill(graph_.editable_tds(), vertex);
    if (list_ != nullptr) unlisted_.push_back(vertex);
    return vertex;
  }

  /// One end, and a face in conflict around it or null if it has none. The ends take turns, as one
  /// of them may be the hub of very many segments.
  std::pair<Vertex_handle, Face_handle> first_conflict(
      const std::array<Vertex_handle, 2>& ends) const {
    constexpr int faces_in_a_turn = 12;
    // Mostly the ends are neighbours, and then the query is a chord of their face's circle.
    Face_handle shared = ends[0]->face();
    for (int step = 0; step < faces_in_a_turn; ++step) {
      const int i = index_in(shared, ends[0]);
      if (shared->vertex(next_index(i)) == ends[1]) return {ends[0], shared};
      shared = shared->neighbor(next_index(i));
      if (shared == ends[0]->face()) break;
    }
    std::array<Face_handle, 2> resume_at;
    for (std::size_t i = 0;; i = 1 - i) {
      const Face_handle start = ends[i]->face();
      Face_handle face = resume_at[i] == Face_handle() ? start : resume_at[i];
      for (int step = 0; step < faces_in_a_turn; ++step) {
        if (is_in_conflict(face)) return {ends[i], face};
        face = next_around(ends[i], face);
        if (face == start) return {ends[i], {}};
      }
      resume_at[i] = face;
    }
  }

  /// The conflict region is connected. So if the faces in conflict form a tree, it takes every edge
  /// between them, and only the rare loop calls for a test of the edges.
  bool dig(Face_handle first) {
    const auto by_faces = [&](Face_handle /*from*/, int /*i*/, Face_handle face, int j) {
      if (!is_in_conflict(face)) return Verdict::border;
      return is_obstacle(face->vertex(j)) ? Verdict::abandon : Verdict::inside;
    };
    if (!cavity_.dig(first, by_faces)) return false;
    if (!cavity_.touches_itself()) return true;
    cavity_.release();
    return cavity_.dig(first, [&](Face_handle from, int i, Face_handle face, int j) {
      const bool is_inside = is_in_conflict(face) && takes_edge(from, i, face->vertex(j));
      return is_inside ? Verdict::inside : Verdict::border;
    });
  }

  /// The infinite vertex is not plain.
  template <class... Vertices>
  bool are_plain(Vertices... vertices) const {
    return query_->is_plain() && (vertices->storage_site().is_plain() && ...);
  }

  static Site<double> plain(Vertex_handle v) { return v->storage_site().plain(); }

  bool is_in_conflict(Face_handle face) const {
    if (!are_plain(face->vertex(0), face->vertex(1), face->vertex(2)))
      return is_in_oblique_conflict(face);
    const auto site = [&](int i) -> const auto& { return face->vertex(i)->storage_site(); };
    return visit_plain_circle(
        site(0), site(1), site(2), [&](const Circle_sites<double>& circle) ORTHOSDG_INLINED_LAMBDA {
          return incircle_of_segment<all>(circle, plain_query_, Query_ends::not_inside) == NEGATIVE;
        });
  }

  ORTHOSDG_NOT_INLINED bool is_in_oblique_conflict(Face_handle face) const {
    const auto site = [&](int i) -> const auto& { return face->vertex(i)->storage_site(); };
    if (query_->is_uncut() && site(0).is_uncut() && site(1).is_uncut() && site(2).is_uncut()) {
      try {
        return visit_any_angle_circle(site(0), site(1), site(2), [&](const auto& circle) {
          return incircle_of_segment<Directions::any>(circle, query_->any_angle(),
                                                      Query_ends::not_inside) == NEGATIVE;
        });
      } catch (const Undecided&) {
        ++counters.generic_calls;
        return Cgal_graph::Geom_traits::Vertex_conflict_2::generic_incircle(
                   site(0).site(), site(1).site(), site(2).site(), query_->site()) == NEGATIVE;
      }
    }
    return graph_.incircle(face, query_->site()) == NEGATIVE;
  }

  bool takes_edge(Face_handle face, int i, Vertex_handle beyond) const {
    const Vertex_handle from = face->vertex(next_index(i));
    const Vertex_handle to = face->vertex(previous_index(i));
    if (!are_plain(from, to, face->vertex(i), beyond)) {
      return graph_.edge_interior(face, i, query_->site(), NEGATIVE);
    }
    return Voronoi_edge<all, double>(plain(from), plain(to), plain(face->vertex(i)), plain(beyond))
        .is_wholly_in_conflict(plain_query_);
  }

  /// Records the vertex if the query's interior meets its closed site.
  bool is_obstacle(Vertex_handle vertex) {
    const Storage_site& stored = vertex->storage_site();
    if (query_->is_uncut() && stored.is_uncut()) {
      const Site<double> site = stored.plain();
      if (are_apart(plain_query_.source, plain_query_.target, site.source, site.target))
        return false;
      meeting_ = are_plain(vertex)
                     ? arrange<all>(plain_query_, site)
                     : arrange<Directions::any>(query_->any_angle(), stored.any_angle());
    } else {
      if (graph_.is_infinite(vertex)) return false;
      meeting_ = graph_.geom_traits().arrangement_type_2_object()(query_->site(), vertex->site());
    }
    obstacle_ = vertex;
    // The query cannot end inside a segment, so all the rest are shared endpoints.
    return meeting_ >= Arrangement_enum::CROSSING;
  }

  Vertex_handle cut_point() {
    switch (meeting_) {
      case Arrangement_enum::INTERIOR:
        return obstacle_;
      case Arrangement_enum::CROSSING:
        return split_obstacle();
      case Arrangement_enum::TOUCH_INTERIOR_21:
      case Arrangement_enum::TOUCH_11_INTERIOR_1:
      case Arrangement_enum::TOUCH_21_INTERIOR_1:
        return end_vertex(obstacle_, 1);
      default:
        return end_vertex(obstacle_, 0);
    }
  }

  Vertex_handle split_obstacle() {
    const Storage_site& obstacle = obstacle_->storage_site();
    const Rounded_crossing crossing =
        rounded_crossing(query_->support_positions(), obstacle.support_positions());
    const Storage_site point =
        crossing.is_exact ? graph_.stored_point(crossing.place)
                          : Storage_traits::construct_storage_site_2_object()(*query_, obstacle);
    if (crossing.is_exact && list_ != nullptr) list_->cut_segment(obstacle_, point.point());
    return Segment_splitter(graph_, obstacle_).split(point);
  }

  Graph_core& graph_;
  Input_list* list_;
  Cavity cavity_;
  std::vector<Piece> pieces_;
  std::vector<Vertex_handle> unlisted_;
  Vertex_handle spare_vertex_;
  std::size_t pieces_met_again_ = 0;
  bool refuses_cuts_ = false;
  const Storage_site* query_ = nullptr;
  Site<double> plain_query_{};
  Vertex_handle obstacle_;
  Arrangement_type meeting_ = Arrangement_enum::DISJOINT;
};

}  // namespace orthosdg::detail
