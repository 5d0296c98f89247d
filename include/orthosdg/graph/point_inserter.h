#pragma once

#include <orthosdg/graph/cavity.h>
#include <orthosdg/graph/insertion_order.h>
#include <orthosdg/predicate/point_incircle.h>
#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The tests of a Delaunay triangulation, on sites that are all input points.
struct Input_point_tests {
  ORTHOSDG_INLINED static Sign orientation(const Storage_site& a, const Storage_site& b,
                                           const Storage_site& c) {
    return quick_turn(a.position(), b.position(), c.position());
  }
  ORTHOSDG_INLINED static bool is_inside(const Storage_site& a, const Storage_site& b,
                                         const Storage_site& c, const Storage_site& query) {
    return is_in_circle(a.position(), b.position(), c.position(), query.position());
  }
  static Sign beyond_hull(const Storage_site& a, const Storage_site& b, const Storage_site& query) {
    return incircle_at_infinity(a.plain(), b.plain(), query.plain());
  }
  static bool is_before(const Storage_site& a, const Storage_site& b) {
    return a.position() < b.position();
  }
};

/// The same, where some points are crossings.
struct Any_point_tests {
  using Traits = Storage_traits::Geom_traits;

  static Sign orientation(const Storage_site& a, const Storage_site& b, const Storage_site& c) {
    // Only a point on the hull's line can be in conflict on both sides of it, or on neither.
    return compare_values(beyond_hull(b, a, c), beyond_hull(a, b, c));
  }
  static bool is_inside(const Storage_site& a, const Storage_site& b, const Storage_site& c,
                        const Storage_site& query) {
    return Traits::Vertex_conflict_2()(a.site(), b.site(), c.site(), query.site()) == NEGATIVE;
  }
  static Sign beyond_hull(const Storage_site& a, const Storage_site& b, const Storage_site& query) {
    return Traits::Vertex_conflict_2()(a.site(), b.site(), query.site());
  }
  static bool is_before(const Storage_site& a, const Storage_site& b) {
    const Sign by_x = Traits::Compare_x_2()(a.site(), b.site());
    return (by_x != ZERO ? by_x : Traits::Compare_y_2()(a.site(), b.site())) == NEGATIVE;
  }
};

/// Makes the Delaunay triangulation of points, in a store that has no faces yet.
template <class Store, class Tests>
class Point_inserter {
  using Vertex = Vertex_in<Store>;
  using Face = Face_in<Store>;

 public:
  explicit Point_inserter(Store& store) : store_(store), cavity_(store) {}

  /// There must be two points or more, best in spatial order. Calls step() for each.
  template <class Step>
  void connect(const std::vector<Vertex>& points, const Step& step) {
    const auto side_of = [&](Vertex v) {
      return Tests::orientation(site(points[0]), site(points[1]), site(v));
    };
    std::size_t third = 2;
    while (third < points.size() && side_of(points[third]) == ZERO) ++third;
    if (third == points.size()) {
      std::vector<Vertex> line = points;
      std::sort(line.begin(), line.end(),
                [&](Vertex a, Vertex b) { return Tests::is_before(site(a), site(b)); });
      connect_in_line(line, points);
      return;
    }
    const std::array<Face, 2> sides = connect_in_line({points[0], points[1]}, points);
    Vertex last = points[third];
    insert(last, sides[side_of(last) == POSITIVE ? 0 : 1]);
    for (const std::uint32_t i : in_random_rounds(points.size())) {
      if (i >= 2 && i != third)
        insert(points[i], locate(points[i], std::exchange(last, points[i])));
      step();
    }
  }

 private:
  const Storage_site& site(Vertex v) const { return store_.site(v); }
  const Storage_site& site(Face face, int i) const { return site(store_.vertex(face, i)); }

  /// Points in order along a line have two infinite faces between each and the next. Those are made
  /// for the `points` after the first. Returns the faces to the left and right of the first step.
  std::array<Face, 2> connect_in_line(const std::vector<Vertex>& line,
                                      const std::vector<Vertex>& points) {
    std::array<Face, 2> sides = {};
    for (std::size_t i = line.size() - 1; i > 0; --i) {
      const auto [left, right] = store_.create_faces_for(points[i]);
      store_.set_vertices(left, line[i - 1], line[i], store_.infinite());
      store_.set_vertices(right, line[i], line[i - 1], store_.infinite());
      join_faces(store_, left, 2, right, 2);
      if (i + 1 == line.size()) {
        join_faces(store_, left, 0, right, 1);
      } else {
        join_faces(store_, left, 0, sides[0], 1);
        join_faces(store_, right, 1, sides[1], 0);
      }
      store_.set_face(line[i], left);
      sides = {left, right};
    }
    join_faces(store_, sides[0], 1, sides[1], 0);
    store_.set_face(line[0], sides[0]);
    store_.set_face(store_.infinite(), sides[0]);
    return sides;
  }

  /// Starts from a face in conflict.
  void insert(Vertex vertex, Face first) {
    const Storage_site& query = site(vertex);
    cavity_.dig(first, [&](Face /*inner*/, int /*i*/, Face outer)
                           ORTHOSDG_INLINED_LAMBDA { return is_in_conflict(outer, query); });
    cavity_.fill(vertex);
  }

  /// Walks from the last point to a face in conflict with the vertex.
  Face locate(Vertex vertex, Vertex last) const {
    Face face = store_.face(last);
    if (is_infinite(store_, face))
      face = store_.neighbour(face, index_in(store_, face, store_.infinite()));
    const auto is_beyond = [&](int i) {
      return Tests::orientation(site(face, next_index(i)), site(face, previous_index(i)),
                                site(vertex)) == NEGATIVE;
    };
    for (int i = 0, edges_left = 3; edges_left > 0;) {
      if (is_beyond(i)) {
        const int entry = mirror_index(store_, face, i);
        face = store_.neighbour(face, i);
        if (store_.vertex(face, entry) == store_.infinite()) break;
        i = next_index(entry);
        edges_left = 2;
      } else {
        i = next_index(i);
        --edges_left;
      }
    }
    return face;
  }

  ORTHOSDG_INLINED bool is_in_conflict(Face face, const Storage_site& query) const {
    if (is_infinite(store_, face)) {
      const int i = index_in(store_, face, store_.infinite());
      return Tests::beyond_hull(site(face, next_index(i)), site(face, previous_index(i)), query) ==
             NEGATIVE;
    }
    return Tests::is_inside(site(face, 0), site(face, 1), site(face, 2), query);
  }

  Store& store_;
  Cavity<Store> cavity_;
};

}  // namespace orthosdg::detail
