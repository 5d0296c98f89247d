// The bodies of graph_check.h.
#pragma once

#include <orthosdg/graph/array_store.h>
#include <orthosdg/predicate/construct_vertex_2.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <array>
#include <cstddef>
#include <functional>
#include <tuple>
#include <vector>

#include "core/graph_check.h"

namespace orthosdg::detail {

/// Asks CGAL's generic predicates, and none of ours, whether a site enters a Voronoi circle.
template <class Site_2>
class Independent_incircle {
  using Traits = Generic_traits<Kernel, CGAL::Tag_true>;
  using Point_2 = Kernel::Point_2;

 public:
  static bool enters(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& query) {
    // The line of a segment touches its circle. That is a tie, and slow to prove by arithmetic.
    if (is_on_line(p, query) || is_on_line(q, query) || is_on_line(r, query)) return false;
    return enters_near_origin(p, q, r, query);
  }

  /// For the half-plane left of the hull's edge p, q.
  static bool enters(const Site_2& p, const Site_2& q, const Site_2& query) {
    return enters_near_origin(p, q, query);
  }

 private:
  static bool is_on_line(const Site_2& segment, const Site_2& query) {
    if (!segment.is_segment()) return false;
    const auto holds = [&](const Point_2& p) {
      const auto filtered = [](const Point_2& x) { return CGAL::Epick::Point_2(x.x(), x.y()); };
      const Point_2& a = segment.source_of_supporting_site();
      const Point_2& b = segment.target_of_supporting_site();
      if (p == a) return true;
      return p == b || CGAL::collinear(filtered(a), filtered(b), filtered(p));
    };
    if (query.is_segment())
      return holds(query.source_of_supporting_site()) && holds(query.target_of_supporting_site());
    if (query.is_input()) return holds(query.point());
    return is_on_line(segment, query.supporting_site(0)) ||
           is_on_line(segment, query.supporting_site(1));
  }

  /// CGAL's intervals fail far from the origin, so the sites move there if that rounds nothing.
  template <class... Sites>
  static bool enters_near_origin(const Site_2& first, const Sites&... others) {
    const Point_2 near = first.is_segment() ? first.source_of_supporting_site()
                         : first.is_input() ? first.point()
                                            : first.source_of_supporting_site(0);
    bool is_exact = true;
    const auto moved = [&](const Site_2& site) {
      return converted_site<Site_2>(site, [&](const Point_2& p) {
        is_exact &= rounding_error(p.x(), -near.x()) == 0 && rounding_error(p.y(), -near.y()) == 0;
        return Point_2(p.x() - near.x(), p.y() - near.y());
      });
    };
    const std::array<Site_2, 1 + sizeof...(Sites)> sites = {moved(first), moved(others)...};
    const Traits::Vertex_conflict_2 incircle;
    return (is_exact ? std::apply(incircle, sites) : incircle(first, others...)) == CGAL::NEGATIVE;
  }
};

/// Whether the faces form a triangulation of the sphere that has each vertex once.
inline bool is_sound_triangulation(const Array_store& store) {
  const Index faces = 2 * store.vertex_count() - 2;
  const auto place_of = [&](Index face, Index vertex) {
    int i = 0;
    while (i < 3 && store.vertex(face, i) != vertex) ++i;
    return i;
  };
  for (Index face = 0; face < faces; ++face) {
    for (int i = 0; i < 3; ++i) {
      const Index vertex = store.vertex(face, (i + 1) % 3);
      const Index other = store.neighbour(face, i);
      if ((vertex >= store.vertex_count() && vertex != Array_store::infinite()) || other >= faces)
        return false;
      // The neighbour has the same edge the other way round, and this face across it.
      const int j = place_of(other, vertex);
      if (j == 3 || store.vertex(other, (j + 2) % 3) != store.vertex(face, (i + 2) % 3) ||
          store.neighbour(other, (j + 1) % 3) != face)
        return false;
    }
  }
  // With that many faces, Euler's formula holds if each vertex has all its faces in one fan.
  std::size_t corners = 0;
  for (Index count = 0; count <= store.vertex_count(); ++count) {
    const Index vertex = count == store.vertex_count() ? Array_store::infinite() : count;
    Index face = store.face(vertex);
    do {
      if (face >= faces || place_of(face, vertex) == 3) return false;
      face = store.neighbour(face, (place_of(face, vertex) + 1) % 3);
      ++corners;
    } while (face != store.face(vertex) && corners <= std::size_t{3} * faces);
  }
  return corners == std::size_t{3} * faces;
}

ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY bool is_valid_by_generic_predicates(const Array_store& store,
                                                  const std::function<void(double)>& progress) {
  using Incircle = Independent_incircle<Storage_traits::Site_2>;
  if (store.vertex_count() < 3) return true;
  if (!is_sound_triangulation(store)) return false;
  const Index faces = 2 * store.vertex_count() - 2;
  for (Index face = 0; face < faces; ++face) {
    if (face % 1024 == 1023) progress(static_cast<double>(face) / faces);
    int first = 0;
    for (int i = 0; i < 3; ++i)
      first = store.vertex(face, i) == Array_store::infinite() ? i : first;
    const bool is_infinite = store.vertex(face, first) == Array_store::infinite();
    const auto site = [&](int i) { return store.site(store.vertex(face, (first + i) % 3)).site(); };
    for (int i = 0; i < 3; ++i) {
      const Index other = store.neighbour(face, i);
      // Of the neighbour's three vertices, two are those of the shared edge.
      const Index across = store.vertex(other, 0) ^ store.vertex(other, 1) ^
                           store.vertex(other, 2) ^ store.vertex(face, (i + 1) % 3) ^
                           store.vertex(face, (i + 2) % 3);
      if (across == Array_store::infinite() || across == store.vertex(face, i)) continue;
      const auto query = store.site(across).site();
      if (is_infinite ? Incircle::enters(site(1), site(2), query)
                      : Incircle::enters(site(0), site(1), site(2), query))
        return false;
    }
  }
  return true;
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg::detail
