// The fast graph: a CGAL::Segment_Delaunay_graph_2 and its bulk construction (docs/api.md).
#pragma once

#include <orthosdg/graph/bulk_builder.h>
#include <orthosdg/graph/site_remover.h>

#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg {

/// A CGAL::Segment_Delaunay_graph_2 on Simple_cartesian<double> with lean faces and vertices.
/// Its insert and remove also hold among crossing and overlapping segments, where CGAL's do not.
class Graph : public detail::Graph_core {
 public:
  Graph() = default;
  explicit Graph(const Geom_traits& /*stateless*/) {}

  template <class Iterator>
  Graph(Iterator first, Iterator last, const Geom_traits& /*stateless*/ = Geom_traits()) {
    insert(first, last);
  }

  Graph(const Graph&) = default;
  Graph& operator=(const Graph&) = default;
  ~Graph() = default;

  /// Moving keeps handles valid.
  Graph(Graph&& other) noexcept { swap(other); }
  Graph& operator=(Graph&& other) noexcept {
    swap(other);
    return *this;
  }

  Vertex_handle insert(const Point_2& p, Vertex_handle near = {}) {
    return detail::Cgal_graph::insert(p, near);
  }

  /// Returns the vertex of the segment or, if it was cut, of one of its pieces.
  Vertex_handle insert(const Point_2& source, const Point_2& target, Vertex_handle near = {}) {
    if (source == target) return insert(source, near);
    const Vertex_handle from = insert_endpoint(source, near);
    insert_endpoint(target, from);
    const auto [start, end] = register_input_site(source, target);
    return detail::Segment_inserter(*this).insert(
        Storage_site_2::construct_storage_site_2(start, end), from);
  }

  /// Joins two input points of the graph.
  Vertex_handle insert(Vertex_handle source, Vertex_handle target) {
    return insert(source->site().point(), target->site().point(), source);
  }

  Vertex_handle insert(const Site_2& site, Vertex_handle near = {}) {
    return site.is_point() ? insert(site.point(), near)
                           : insert(site.source(), site.target(), near);
  }

  /// Inserts a range of sites, points or segments, and returns the number of new vertices. An empty
  /// graph is filled as by build_graph, whatever the tag.
  template <class Iterator, class Tag = CGAL::Tag_false,
            std::enable_if_t<!std::is_convertible_v<Iterator, Vertex_handle>,
                             typename std::iterator_traits<Iterator>::iterator_category*> = nullptr>
  size_type insert(Iterator first, Iterator last, Tag /*order*/ = {}) {
    const size_type before = number_of_vertices();
    if (before == 0) {
      detail::Bulk_builder builder;
      for (; first != last; ++first) builder.add(as_site(*first));
      std::move(builder).build(*this, {});
    }
    for (Vertex_handle near; first != last; ++first) near = insert(as_site(*first), near);
    return number_of_vertices() - before;
  }

  template <class Iterator>
  size_type insert_segments(Iterator first, Iterator last) {
    return insert(first, last);
  }

  /// Each pair of indices names two of the points. All points are inserted.
  template <class Pair_iterator>
  size_type insert_segments(const std::vector<Point_2>& points, Pair_iterator first,
                            Pair_iterator last) {
    std::vector<std::pair<Point_2, Point_2>> segments;
    segments.reserve(points.size());
    for (const Point_2& p : points) segments.emplace_back(p, p);
    for (; first != last; ++first)
      segments.emplace_back(points[first->first], points[first->second]);
    return insert(segments.begin(), segments.end());
  }

  template <class Point_iterator, class Pair_iterator>
  size_type insert_segments(Point_iterator first_point, Point_iterator last_point,
                            Pair_iterator first, Pair_iterator last) {
    return insert_segments(std::vector<Point_2>(first_point, last_point), first, last);
  }

  using detail::Cgal_graph::primal;

  /// The Voronoi vertex of a finite face.
  Point_2 primal(const Face_handle& face) const {
    const auto site = [&](int i) -> const auto& { return face->vertex(i)->storage_site(); };
    if (!site(0).is_plain() || !site(1).is_plain() || !site(2).is_plain())
      return circumcenter(face);
    const auto [x, y] = detail::visit_plain_circle(
        site(0), site(1), site(2),
        [](const detail::Circle_sites<double>& circle)
            __attribute__((always_inline)) { return detail::centre_of(circle); });
    return {x, y};
  }

  /// Returns false, and changes nothing, for an endpoint of a segment and for a site whose
  /// is_input() is false. Other vertex handles stay valid.
  bool remove(Vertex_handle vertex) { return detail::Site_remover(*this, vertex).remove(); }

 private:
  Vertex_handle insert_endpoint(const Point_2& p, Vertex_handle near) {
    return insert_no_register(Storage_site_2::construct_storage_site_2(pc_.insert(p).first), p,
                              near);
  }

  static const Site_2& as_site(const Site_2& site) { return site; }
  static Site_2 as_site(const Point_2& p) { return Site_2::construct_site_2(p); }

  template <class Segment>
  static Site_2 as_site(const Segment& segment) {
    return Site_2::construct_site_2(get_source(segment), get_target(segment));
  }
};

/// Builds the graph of a range of Graph::Site_2, which may repeat, cross and overlap. `progress`,
/// if given, is called now and then with the share done, from 0 to 1.
///
/// Throws std::invalid_argument, naming the site's position, if a coordinate is not finite.
template <class Iterator>
Graph build_graph(Iterator first, Iterator last, const std::function<void(double)>& progress = {}) {
  detail::Bulk_builder builder;
  for (; first != last; ++first) builder.add(*first);
  Graph graph;
  std::move(builder).build(graph, progress);
  return graph;
}

}  // namespace orthosdg
