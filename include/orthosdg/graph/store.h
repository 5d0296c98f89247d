// The inserters work on either of two stores of faces and vertices: Handle_store, which is a CGAL
// graph, and Array_store, which becomes a diagram. These are the walks that both allow.
#pragma once

#include <orthosdg/geometry/triangle.h>
#include <orthosdg/graph/storage_site.h>

namespace orthosdg::detail {

template <class Store>
using Vertex_in = typename Store::Vertex;
template <class Store>
using Face_in = typename Store::Face;

// CGAL counts the places in a face as int.
constexpr int next_index(int i) { return static_cast<int>(after_index(static_cast<unsigned>(i))); }
constexpr int previous_index(int i) {
  return static_cast<int>(before_index(static_cast<unsigned>(i)));
}

/// The place of a vertex in its face, or 0 if it has none.
template <class Store>
ORTHOSDG_INLINED inline int index_in(const Store& store, Face_in<Store> face, Vertex_in<Store> v) {
  return static_cast<int>(store.vertex(face, 1) == v) +
         2 * static_cast<int>(store.vertex(face, 2) == v);
}

template <class Store>
ORTHOSDG_INLINED inline bool is_infinite(const Store& store, Face_in<Store> face) {
  const auto is_at = [&](int i) { return store.vertex(face, i) == store.infinite(); };
  return is_at(0) || is_at(1) || is_at(2);
}

/// The index, in the neighbour, of the face's edge i.
template <class Store>
ORTHOSDG_INLINED inline int mirror_index(const Store& store, Face_in<Store> face, int i) {
  return next_index(index_in(store, store.neighbour(face, i), store.vertex(face, next_index(i))));
}

/// The next face counter-clockwise around one of its vertices.
template <class Store>
Face_in<Store> next_around(const Store& store, Vertex_in<Store> v, Face_in<Store> face) {
  return store.neighbour(face, next_index(index_in(store, face, v)));
}

template <class Store>
void join_faces(Store& store, Face_in<Store> a, int i, Face_in<Store> b, int j) {
  store.set_neighbour(a, i, b);
  store.set_neighbour(b, j, a);
}

/// The first neighbour of the vertex that passes the test, or no_vertex(). There must be faces.
template <class Store, class Test>
Vertex_in<Store> find_neighbour(const Store& store, Vertex_in<Store> v, const Test& test) {
  Face_in<Store> face = store.face(v);
  do {
    const Vertex_in<Store> neighbour = store.vertex(face, next_index(index_in(store, face, v)));
    if (test(neighbour)) return neighbour;
    face = next_around(store, v, face);
  } while (face != store.face(v));
  return store.no_vertex();
}

/// The vertex at a segment's source (end 0) or target (end 1).
template <class Store>
Vertex_in<Store> end_vertex(const Store& store, Vertex_in<Store> segment, unsigned end) {
  // Mostly it is made of the very same input points, which takes no arithmetic to see.
  const Vertex_in<Store> same = find_neighbour(store, segment, [&](Vertex_in<Store> v) {
    return store.site(segment).names_as_end(end, store.site(v));
  });
  if (same != store.no_vertex()) return same;
  const Spot wanted = store.site(segment).end(end);
  return find_neighbour(store, segment, [&](Vertex_in<Store> v) {
    const Storage_site& point = store.site(v);
    return point.is_point() && coincide(point.end(0), wanted);
  });
}

}  // namespace orthosdg::detail
