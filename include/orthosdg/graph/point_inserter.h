#pragma once

#include <orthosdg/graph/cavity.h>

namespace orthosdg::detail {

/// The tests of a Delaunay triangulation, on vertices that all hold input points.
struct Input_point_tests {
  static Position<double> position(Vertex_handle v) { return v->storage_site().position(); }

  static Sign orientation(Vertex_handle a, Vertex_handle b, Vertex_handle c) {
    return turn(position(a), position(b), position(c));
  }
  static Sign incircle(Vertex_handle a, Vertex_handle b, Vertex_handle c, Vertex_handle query) {
    return decide<Point_against_triangle, Directions::axes, double>(position(a), position(b),
                                                                    position(c), position(query));
  }
  static Sign beyond_hull(Vertex_handle a, Vertex_handle b, Vertex_handle query) {
    return incircle_at_infinity(a->storage_site().plain(), b->storage_site().plain(),
                                query->storage_site().plain());
  }
  static bool is_before(Vertex_handle a, Vertex_handle b) { return position(a) < position(b); }
};

/// The same, where some points are crossings.
struct Any_point_tests {
  using Traits = Cgal_graph::Geom_traits;

  static Sign orientation(Vertex_handle a, Vertex_handle b, Vertex_handle c) {
    // Only a point on the hull's line can be in conflict on both sides of it, or on neither.
    return compare_values(beyond_hull(b, a, c), beyond_hull(a, b, c));
  }
  static Sign incircle(Vertex_handle a, Vertex_handle b, Vertex_handle c, Vertex_handle query) {
    return Traits::Vertex_conflict_2()(a->site(), b->site(), c->site(), query->site());
  }
  static Sign beyond_hull(Vertex_handle a, Vertex_handle b, Vertex_handle query) {
    return Traits::Vertex_conflict_2()(a->site(), b->site(), query->site());
  }
  static bool is_before(Vertex_handle a, Vertex_handle b) {
    const Sign by_x = Traits::Compare_x_2()(a->site(), b->site());
    return (by_x != ZERO ? by_x : Traits::Compare_y_2()(a->site(), b->site())) == NEGATIVE;
  }
};

/// Adds points to a graph that has a finite face and no segment yet: a Delaunay triangulation.
template <class Tests>
class Point_inserter {
 public:
  Point_inserter(Tds& tds, Vertex_handle infinite)
      : tds_(tds), infinite_(infinite), last_(infinite) {}

  /// The vertex holds a new point and has no faces yet.
  void insert(Vertex_handle vertex) { insert(vertex, locate(vertex)); }

  /// The same, given a face in conflict. The graph then needs no finite face.
  void insert(Vertex_handle vertex, Face_handle first) {
    cavity_.dig(first, [&](Face_handle /*from*/, int /*i*/, Face_handle face, int /*j*/) {
      return is_in_conflict(face, vertex) ? Cavity::Verdict::inside : Cavity::Verdict::border;
    });
    cavity_.fill(tds_, vertex);
    last_ = vertex;
  }

 private:
  /// Walks from the last point to a face in conflict with the vertex.
  Face_handle locate(Vertex_handle vertex) const {
    Face_handle face = last_->face();
    if (face->has_vertex(infinite_)) face = face->neighbor(index_in(face, infinite_));
    int i = 0;
    for (int edges_left = 3; edges_left > 0;) {
      if (Tests::orientation(face->vertex(next_index(i)), face->vertex(previous_index(i)),
                             vertex) == NEGATIVE) {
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
      return Tests::beyond_hull(face->vertex(next_index(i)), face->vertex(previous_index(i)),
                                query) == NEGATIVE;
    }
    return Tests::incircle(face->vertex(0), face->vertex(1), face->vertex(2), query) == NEGATIVE;
  }

  Tds& tds_;
  Vertex_handle infinite_;
  Vertex_handle last_;
  Cavity cavity_;
};

}  // namespace orthosdg::detail
