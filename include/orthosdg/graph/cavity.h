#pragma once

#include <orthosdg/graph/graph_core.h>

#include <cstddef>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// The faces that a new site destroys. They form a tree, so a depth-first walk meets the border in
/// counter-clockwise order. The buffers are reused from one site to the next.
class Cavity {
 public:
  enum class Verdict { border, inside, abandon };

  struct Border_edge {
    Face_handle inner;
    Face_handle outer;
    Vertex_handle from;
    Vertex_handle to;
    int inner_index;
    int outer_index;
  };

  /// Grows from a face in conflict. judge(face, i, neighbour, j) rules on the neighbour across the
  /// edge. Unless it abandons, the faces stay marked until fill() or release().
  template <class Judge>
  bool dig(Face_handle first, const Judge& judge) {
    faces_.clear();
    border_.clear();
    touches_itself_ = false;
    pending_.assign({{first, 2}, {first, 1}});
    take(first);
    Face_handle face = first;
    int i = 0;
    for (;;) {
      const Face_handle neighbour = face->neighbor(i);
      const int j = mirror_index(face, i);
      const bool is_taken = neighbour->tds_data().is_in_conflict();
      if (is_taken) touches_itself_ = true;
      const Verdict verdict = is_taken ? Verdict::border : judge(face, i, neighbour, j);
      if (verdict == Verdict::inside) {
        take(neighbour);
        pending_.emplace_back(neighbour, previous_index(j));
        face = neighbour;
        i = next_index(j);
        continue;
      }
      if (verdict == Verdict::abandon) {
        release();
        return false;
      }
      border_.push_back(
          {face, neighbour, face->vertex(next_index(i)), face->vertex(previous_index(i)), i, j});
      if (pending_.empty()) return true;
      std::tie(face, i) = pending_.back();
      pending_.pop_back();
    }
  }

  /// Replaces the faces by a star around the vertex.
  void fill(Tds& tds, Vertex_handle centre) {
    faces_.push_back(tds.create_face());
    faces_.push_back(tds.create_face());
    if (touches_itself_) join_twin_edges();
    const std::size_t count = border_.size();
    Face_handle previous = faces_.back();
    for (std::size_t k = 0; k < count; ++k) {
      const Border_edge& edge = border_[k];
      const Face_handle face = faces_[k];
      face->tds_data().clear();
      face->set_vertices(centre, edge.from, edge.to);
      face->set_neighbor(0, edge.outer);
      face->set_neighbor(2, previous);
      previous->set_neighbor(1, face);
      edge.outer->set_neighbor(edge.outer_index, face);
      edge.from->set_face(face);
      previous = face;
    }
    centre->set_face(previous);
  }

  void release() {
    for (const Face_handle face : faces_) face->tds_data().clear();
  }

  /// Some edge of the border has the cavity on both sides.
  bool touches_itself() const { return touches_itself_; }
  const std::vector<Face_handle>& faces() const { return faces_; }
  const std::vector<Border_edge>& border() const { return border_; }

 private:
  void take(Face_handle face) {
    face->tds_data().mark_in_conflict();
    faces_.push_back(face);
  }

  /// An edge that loses both ends but keeps its middle is on the border twice. Such pairs nest like
  /// brackets, and their new faces become neighbours.
  void join_twin_edges() {
    for (std::size_t k = 0; k < border_.size(); ++k) {
      Border_edge& edge = border_[k];
      if (!edge.outer->tds_data().is_in_conflict()) continue;
      Border_edge* const twin = unmatched_.empty() ? nullptr : &border_[unmatched_.back()];
      if (twin == nullptr || twin->inner != edge.outer || twin->inner_index != edge.outer_index) {
        unmatched_.push_back(k);
        continue;
      }
      twin->outer = faces_[k];
      edge.outer = faces_[unmatched_.back()];
      twin->outer_index = edge.outer_index = 0;
      unmatched_.pop_back();
    }
  }

  std::vector<Face_handle> faces_;
  std::vector<Border_edge> border_;
  std::vector<Tds::Edge> pending_;
  std::vector<std::size_t> unmatched_;
  bool touches_itself_ = false;
};

}  // namespace orthosdg::detail
