// Conflicts with any faces and edges, also at infinity or among crossings, through the traits.
#pragma once

#include <orthosdg/graph/store.h>

#include <utility>

namespace orthosdg::detail {

template <class Store>
bool conflicts_with_face(const Store& store, Face_in<Store> face,
                         const Storage_traits::Site_2& query) {
  const Storage_traits::Geom_traits::Vertex_conflict_2 conflict;
  const auto site = [&](int i) { return store.site(store.vertex(face, i)).site(); };
  if (!is_infinite(store, face)) return conflict(site(0), site(1), site(2), query) == NEGATIVE;
  const int i = index_in(store, face, store.infinite());
  return conflict(site(next_index(i)), site(previous_index(i)), query) == NEGATIVE;
}

/// For a query in conflict with both faces of the edge between `from` and `to`. The face on its
/// left has `left` as its third vertex.
template <class Store>
bool conflicts_with_whole_edge(const Store& store, Vertex_in<Store> from, Vertex_in<Store> to,
                               Vertex_in<Store> left, Vertex_in<Store> right,
                               const Storage_traits::Site_2& query) {
  using Traits = Storage_traits::Geom_traits;
  const auto site = [&](Vertex_in<Store> v) { return store.site(v).site(); };
  const Vertex_in<Store> infinite = store.infinite();
  if (to == infinite || (left == infinite && right != infinite)) {
    std::swap(from, to);
    std::swap(left, right);
  }
  if (from == infinite)
    return Traits::Infinite_edge_interior_conflict_2()(site(to), site(left), site(right), query,
                                                       NEGATIVE);
  const Traits::Finite_edge_interior_conflict_2 conflict;
  if (left == infinite) return conflict(site(from), site(to), query, NEGATIVE);
  if (right == infinite) return conflict(site(from), site(to), site(left), query, NEGATIVE);
  return conflict(site(from), site(to), site(left), site(right), query, NEGATIVE);
}

}  // namespace orthosdg::detail
