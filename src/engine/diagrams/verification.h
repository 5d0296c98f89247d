#pragma once

#include <orthosdg/graph.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <array>
#include <cstddef>
#include <functional>
#include <tuple>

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

/// Is the structure sound, and every face's circle free of the sites across its edges?
template <class Graph>
bool is_valid_by_generic_predicates(const Graph& graph,
                                    const std::function<void(double)>& progress) {
  using Incircle = Independent_incircle<typename Graph::Site_2>;
  if (!graph.is_valid(false, 0)) return false;
  if (graph.dimension() < 2) return true;
  std::size_t done = 0;
  for (const auto face : graph.tds().face_handles()) {
    if (++done % 1024 == 0)
      progress(static_cast<double>(done) / static_cast<double>(graph.tds().number_of_faces()));
    const int first = graph.is_infinite(face) ? face->index(graph.infinite_vertex()) : 0;
    const auto site = [&](int i) { return face->vertex((first + i) % 3)->site(); };
    for (int i = 0; i < 3; ++i) {
      const auto across = graph.tds().mirror_vertex(face, i);
      if (graph.is_infinite(across) || across == face->vertex(i)) continue;
      if (graph.is_infinite(face) ? Incircle::enters(site(1), site(2), across->site())
                                  : Incircle::enters(site(0), site(1), site(2), across->site())) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace orthosdg::detail
