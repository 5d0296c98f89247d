#pragma once

#include <orthosdg/graph/graph_core.h>
#include <orthosdg/graph/input_list.h>

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// A CGAL graph as a store for the inserters.
class Handle_store : public Handles {
 public:
  /// Given a list, keeps it up to date.
  explicit Handle_store(Graph_core& graph, Input_list* list = nullptr)
      : graph_(graph), tds_(graph.editable_tds()), list_(list) {}

  Vertex infinite() const { return graph_.infinite_vertex(); }

  /// Counts from 0 if all faces were made since the graph last had none.
  static std::size_t number_of(Face face) { return face->time_stamp(); }

  template <class Visitor>
  void visit_faces(const Visitor& visit) const {
    for (auto face = tds_.faces().begin(); face != tds_.faces().end(); ++face) visit(face);
  }

  /// Its mark has brought it into the cache.
  static void prefetch_face(Face /*face*/) {}

  static bool is_marked(Face face) { return face->tds_data().is_in_conflict(); }
  static void set_mark(Face face, bool is_on) { face->tds_data().mark_in_conflict(is_on); }

  static void set_site(Vertex v, const Storage_site& site) { v->set_site(site); }
  static void set_face(Vertex v, Face face) { v->set_face(face); }
  static void set_vertex(Face face, int i, Vertex v) { face->set_vertex(i, v); }
  static void set_vertices(Face face, Vertex a, Vertex b, Vertex c) { face->set_vertices(a, b, c); }
  static void set_neighbour(Face face, int i, Face other) { face->set_neighbor(i, other); }

  /// For a point that is not a site of the graph.
  Storage_site stored_point(const Position<double>& p) { return graph_.stored_point(p); }
  Vertex create_vertex(const Storage_site& site) { return graph_.create_vertex(site); }

  /// Each vertex but the first adds two faces to a graph.
  std::array<Face, 2> create_faces_for(Vertex /*v*/) {
    return {tds_.create_face(), tds_.create_face()};
  }

  // The inserter reports what the list of input sites must know.
  void note_cut(Vertex segment, const Storage_site& point) {
    if (list_ != nullptr) list_->cut_segment(segment, point.point());
  }
  void note_piece(Vertex piece) {
    if (list_ != nullptr) unlisted_.push_back(piece);
  }
  void note_whole_segment() {
    for (const Vertex piece : unlisted_) list_->add_segment(piece);
    unlisted_.clear();
  }

 private:
  Graph_core& graph_;
  Tds& tds_;
  Input_list* list_;
  std::vector<Vertex> unlisted_;
};

}  // namespace orthosdg::detail
