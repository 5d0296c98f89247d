#pragma once

#include <orthosdg/graph/cavity.h>

namespace orthosdg::detail {

/// Adds points to a graph that has a finite face and no segment yet: a Delaunay triangulation.
class Point_inserter {
 public:
  Point_inserter(Tds& tds, Vertex_handle infinite)
      : tds_(tds), infinite_(infinite), last_(infinite) {}

  /// The vertex holds a new point and has no faces yet.
  void insert(Vertex_handle vertex) {
    const Position<double> p = position(vertex);
    cavity_.dig(locate(p), [&](Face_handle /*from*/, int /*i*/, Face_handle face, int /*j*/) {
      return is_in_conflict(face, vertex) ? Cavity::Verdict::inside : Cavity::Verdict::border;
    });
    cavity_.fill(tds_, vertex);
    last_ = vertex;
  }

 private:
  static Position<double> position(Vertex_handle v) { return v->storage_site().position(); }

  /// Walks from the last point to a face in conflict with p.
  Face_handle locate(const Position<double>& p) const {
    Face_handle face = last_->face();
    if (face->has_vertex(infinite_)) face = face->neighbor(index_in(face, infinite_));
    int i = 0;
    for (int edges_left = 3; edges_left > 0;) {
      const Position<double> from = position(face->vertex(next_index(i)));
      const Position<double> to = position(face->vertex(previous_index(i)));
      if (turn(from, to, p) == NEGATIVE) {
        const int entry = mirror_index(face, i);
        face = face->neighbor(i);
        if (face->vertex(entry) == infinite_) break;
        i = next_index(entry);
        edges_left = 2;
      } else {
        i = next_index(i);
        --edges_left;
      }
    }
    return face;
  }

  bool is_in_conflict(Face_handle face, Vertex_handle query) const {
    if (face->has_vertex(infinite_)) {
      const int i = index_in(face, infinite_);
      return incircle_at_infinity(face->vertex(next_index(i))->storage_site().plain(),
                                  face->vertex(previous_index(i))->storage_site().plain(),
                                  query->storage_site().plain()) == NEGATIVE;
    }
    return decide<Point_against_triangle, Directions::axes, double>(
               position(face->vertex(0)), position(face->vertex(1)), position(face->vertex(2)),
               position(query)) == NEGATIVE;
  }

  Tds& tds_;
  Vertex_handle infinite_;
  Vertex_handle last_;
  Cavity cavity_;
};

}  // namespace orthosdg::detail
