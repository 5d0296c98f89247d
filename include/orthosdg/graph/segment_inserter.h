#pragma once

#include <orthosdg/graph/cavity.h>
#include <orthosdg/graph/segment_splitter.h>

#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Adds segments whose endpoints are already sites. A segment that meets a site is cut there and
/// its pieces are added instead; a crossing that doubles can hold becomes an ordinary point.
///
/// A segment reaches a site only after conflicting with a face of that site, so only the one new
/// vertex of each face in conflict is examined.
class Segment_inserter {
  static constexpr Directions all = Directions::axes_and_diagonals;
  using Verdict = Cavity::Verdict;

 public:
  explicit Segment_inserter(Graph_core& graph) : graph_(graph) {}

  /// Returns the vertex of the segment, or of one of its pieces.
  Vertex_handle insert(const Storage_site& segment, Vertex_handle source) {
    if (graph_.number_of_vertices() == 2) return graph_.insert_third(segment, source, source);
    Vertex_handle vertex = insert_or_cut(segment, source);
    while (!pieces_.empty()) {
      const auto [piece, start] = std::move(pieces_.back());
      pieces_.pop_back();
      vertex = insert_or_cut(piece, start);
    }
    return vertex;
  }

 private:
  /// Returns null after cutting.
  Vertex_handle insert_or_cut(const Storage_site& segment, Vertex_handle source) {
    query_ = &segment;
    if (segment.is_plain()) plain_query_ = segment.plain();
    const Face_handle first = first_conflict(source);
    if (first == Face_handle()) {
      find_obstacle_next_to(source);
    } else if (!is_obstacle(first->vertex(next_index(index_in(first, source)))) &&
               !is_obstacle(first->vertex(previous_index(index_in(first, source)))) && dig(first)) {
      const Vertex_handle vertex = graph_.create_vertex(segment);
      cavity_.fill(graph_.editable_tds(), vertex);
      return vertex;
    }
    if (meeting_ == Arrangement::IDENTICAL) return obstacle_;
    const Vertex_handle cut = cut_point();
    pieces_.emplace_back(graph_.split_storage_site(segment, cut->storage_site(), false), cut);
    pieces_.emplace_back(graph_.split_storage_site(segment, cut->storage_site(), true), source);
    return {};
  }

  Face_handle first_conflict(Vertex_handle source) const {
    const Face_handle start = source->face();
    Face_handle face = start;
    do {
      if (is_in_conflict(face)) return face;
      face = face->neighbor(next_index(index_in(face, source)));
    } while (face != start);
    return {};
  }

  /// Nothing conflicts with a query that starts along a segment, or along collinear points.
  void find_obstacle_next_to(Vertex_handle source) {
    auto neighbour = graph_.incident_vertices(source);
    const auto start = neighbour;
    do {
      if (is_obstacle(neighbour)) return;
    } while (++neighbour != start);
    throw std::logic_error("orthosdg: a segment conflicts with nothing around its source");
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
    if (!are_plain(face->vertex(0), face->vertex(1), face->vertex(2))) {
      return graph_.incircle(face, query_->site()) == NEGATIVE;
    }
    const auto site = [&](int i) -> const auto& { return face->vertex(i)->storage_site(); };
    return visit_plain_circle(
        site(0), site(1),
        site(2), [&](const Circle_sites<double>& circle) __attribute__((always_inline)) {
          return incircle_of_segment<all>(circle, plain_query_, Query_ends::not_inside) == NEGATIVE;
        });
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
    if (are_plain(vertex)) {
      const Site<double> site = plain(vertex);
      if (are_apart(plain_query_.source, plain_query_.target, site.source, site.target))
        return false;
      meeting_ = arrange<all>(plain_query_, site);
    } else {
      if (graph_.is_infinite(vertex)) return false;
      meeting_ = graph_.geom_traits().arrangement_type_2_object()(query_->site(), vertex->site());
    }
    obstacle_ = vertex;
    // The query cannot end inside a segment, so all the rest are shared endpoints.
    return meeting_ >= Arrangement::CROSSING;
  }

  Vertex_handle cut_point() {
    switch (meeting_) {
      case Arrangement::INTERIOR:
        return obstacle_;
      case Arrangement::CROSSING:
        return Segment_splitter(graph_, obstacle_).split(crossing_with_obstacle());
      case Arrangement::TOUCH_INTERIOR_21:
      case Arrangement::TOUCH_11_INTERIOR_1:
      case Arrangement::TOUCH_21_INTERIOR_1:
        return graph_.second_endpoint_of_segment(obstacle_);
      default:
        return graph_.first_endpoint_of_segment(obstacle_);
    }
  }

  Storage_site crossing_with_obstacle() {
    Site_reader<all, double> reader;
    const auto line_of = [&](const Storage_site& site) {
      return reader.segment(*site.source_of_supporting_site(), *site.target_of_supporting_site());
    };
    const Site<double> query_line = line_of(*query_);
    const Site<double> obstacle_line = line_of(obstacle_->storage_site());
    const Position<double> p = reader.crossing(query_line, obstacle_line);
    const auto construct = Storage_traits::construct_storage_site_2_object();
    return reader.succeeded() ? construct(graph_.pc_.add_new({p[0], p[1]}))
                              : construct(*query_, obstacle_->storage_site());
  }

  Graph_core& graph_;
  Cavity cavity_;
  std::vector<std::pair<Storage_site, Vertex_handle>> pieces_;
  const Storage_site* query_ = nullptr;
  Site<double> plain_query_{};
  Vertex_handle obstacle_;
  Arrangement_type meeting_ = Arrangement::DISJOINT;
};

}  // namespace orthosdg::detail
