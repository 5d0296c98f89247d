/// \file
/// The fast graph: a `CGAL::Segment_Delaunay_graph_2` and its bulk construction.
///
///     const orthosdg::Graph graph = orthosdg::build_graph(sites.begin(), sites.end());
///     for (auto face = graph.finite_faces_begin(); face != graph.finite_faces_end(); ++face)
///       draw(graph.primal(face));
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/graph/bulk_builder.h>
#include <orthosdg/graph/graph_reader.h>
#include <orthosdg/graph/site_remover.h>

#include <boost/io/ios_state.hpp>

#include <functional>
#include <istream>
#include <iterator>
#include <limits>
#include <ostream>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg {

/// A CGAL::Segment_Delaunay_graph_2 on Simple_cartesian<double> with lean faces and vertices.
/// Its insert and remove also hold among crossing and overlapping segments, where CGAL's do not.
///
/// Points, segments and sites may come from any kernel on doubles. A coordinate that is not finite
/// throws std::invalid_argument and leaves the graph as it was.
class Graph : public detail::Graph_core {
  template <class Item>
  using If_point = std::enable_if_t<detail::is_any_point<Item>, int>;
  template <class Item>
  using If_point_or_segment =
      std::enable_if_t<detail::is_any_point<Item> || detail::is_any_segment<Item>, int>;
  template <class Item>
  using If_iterator = std::enable_if_t<!std::is_convertible_v<Item, Vertex_handle>,
                                       typename std::iterator_traits<Item>::iterator_category*>;

 public:
  /// A graph without sites.
  Graph() = default;
  /// The same. The traits have no state, and are taken only because CGAL's graph takes them.
  explicit Graph(const Geom_traits& /*stateless*/, const Storage_traits& /*stateless*/ = {}) {}

  /// The graph of a range of sites, points or segments, as build_graph() makes it.
  template <class Iterator>
  Graph(Iterator first, Iterator last, const Geom_traits& /*stateless*/ = {},
        const Storage_traits& /*stateless*/ = {}) {
    insert(first, last);
  }

  /// A deep copy, which has handles of its own.
  Graph(const Graph&) = default;
  /// Becomes a deep copy of the other graph.
  Graph& operator=(const Graph&) = default;
  ~Graph() = default;

  /// Takes over the other graph, whose handles stay valid.
  Graph(Graph&& other) noexcept { swap(other); }
  /// Swaps with the other graph, so all handles stay valid.
  Graph& operator=(Graph&& other) noexcept {
    swap(other);
    return *this;
  }

  /// Inserts a point, segment or site. Returns its vertex or, if it was cut, that of one piece. The
  /// search for its place starts at `nearby`, if that is given.
  template <class Item, If_point_or_segment<Item> = 0>
  Vertex_handle insert(const Item& item, Vertex_handle nearby = {}) {
    return detail::Site_inserter(*this).insert(detail::checked(detail::segment_of(item)), nearby);
  }
  /// Inserts a point, which may be written in braces.
  Vertex_handle insert(const Point_2& p, Vertex_handle nearby = {}) {
    return insert<Point_2>(p, nearby);
  }
  /// Inserts a site, or what converts to one.
  Vertex_handle insert(const Site_2& site, Vertex_handle nearby = {}) {
    return insert<Site_2>(site, nearby);
  }

  /// Inserts the segment between two points. Returns its vertex, or that of one piece.
  template <class Any_point, If_point<Any_point> = 0>
  Vertex_handle insert(const Any_point& source, const Any_point& target,
                       Vertex_handle nearby = {}) {
    return detail::Site_inserter(*this).insert(
        detail::checked({detail::exact_point(source), detail::exact_point(target)}), nearby);
  }
  /// The same for points that are written in braces.
  Vertex_handle insert(const Point_2& source, const Point_2& target, Vertex_handle nearby = {}) {
    return insert<Point_2>(source, target, nearby);
  }

  /// Inserts the segment between two point sites of the graph.
  Vertex_handle insert(Vertex_handle source, Vertex_handle target) {
    if (source == target || !source->storage_site().is_input() ||
        !target->storage_site().is_input()) {
      return insert(source->site().point(), target->site().point(), source);
    }
    return detail::Site_inserter(*this).join(source, target);
  }

  /// Inserts a range of sites, points or segments in the order of build_graph, whatever the tag.
  /// Returns the number of new vertices.
  template <class Iterator, class Tag = CGAL::Tag_false, If_iterator<Iterator> = nullptr>
  size_type insert(Iterator first, Iterator last, Tag /*order*/ = {}) {
    const size_type before = number_of_vertices();
    detail::Bulk_input input;
    for (; first != last; ++first) {
      // As in a single insertion, a graph that is not empty takes a crossing as it is rounded.
      before == 0 ? input.add(*first) : input.add(detail::segment_of(*first));
    }
    detail::Bulk_builder(*this, std::move(input), {}).build();
    return number_of_vertices() - before;
  }

  /// Another of CGAL's names for inserting a range.
  template <class Iterator, class Value>
  size_type insert_range(Iterator first, Iterator last, const Value& /*kind*/) {
    return insert(first, last);
  }

  /// Inserts a range of points. Returns the number of new vertices.
  template <class Iterator>
  size_type insert_points(Iterator first, Iterator last) {
    return insert(first, last);
  }

  /// The same for a vector of points.
  template <class Any_point>
  size_type insert_points(const std::vector<Any_point>& points) {
    return insert(points.begin(), points.end());
  }

  /// Inserts a range of segments. Returns the number of new vertices.
  template <class Iterator>
  size_type insert_segments(Iterator first, Iterator last) {
    return insert(first, last);
  }

  /// Inserts all the points, and a segment for each pair of indices into them. Throws
  /// std::out_of_range for an index that names no point.
  template <class Pair_iterator, class Any_point = Point_2>
  size_type insert_segments(const std::vector<Any_point>& points, Pair_iterator first,
                            Pair_iterator last) {
    std::vector<std::pair<Any_point, Any_point>> segments;
    segments.reserve(points.size());
    for (const Any_point& p : points) segments.emplace_back(p, p);
    for (; first != last; ++first) {
      segments.emplace_back(points.at(static_cast<std::size_t>(first->first)),
                            points.at(static_cast<std::size_t>(first->second)));
    }
    return insert(segments.begin(), segments.end());
  }

  /// The same with the points as a range.
  template <class Point_iterator, class Pair_iterator>
  size_type insert_segments(Point_iterator first_point, Point_iterator last_point,
                            Pair_iterator first, Pair_iterator last) {
    using Any_point = typename std::iterator_traits<Point_iterator>::value_type;
    return insert_segments(std::vector<Any_point>(first_point, last_point), first, last);
  }

  /// The vertex of a site that is nearest to the point. The search starts at `nearby`, if that is
  /// given.
  template <class Any_point, If_point<Any_point> = 0>
  Vertex_handle nearest_neighbor(const Any_point& p, Vertex_handle nearby = {}) const {
    const auto [x, y] = detail::checked(detail::segment_of(p)).from;
    return detail::Cgal_graph::nearest_neighbor(Point_2(x, y), nearby);
  }
  /// The same for a point that is written in braces.
  Vertex_handle nearest_neighbor(const Point_2& p, Vertex_handle nearby = {}) const {
    return nearest_neighbor<Point_2>(p, nearby);
  }

  using detail::Cgal_graph::primal;

  /// The Voronoi vertex of a finite face.
  Point_2 primal(const Face_handle& face) const {
    const auto [x, y] = detail::centre_of_face(face);
    return {x, y};
  }

  /// Removes a site. Returns false, and changes nothing, for an endpoint of a segment and for a
  /// site whose is_input() is false. Other vertex handles stay valid.
  bool remove(Vertex_handle vertex) { return detail::Site_remover(*this, vertex).remove(); }

  /// Writes CGAL's text format with every digit, whatever the stream's precision.
  void file_output(std::ostream& stream) const {
    const boost::io::ios_flags_saver flags(stream, std::ios::dec);
    const boost::io::ios_precision_saver precision(stream,
                                                   std::numeric_limits<double>::max_digits10);
    const CGAL::IO::Mode mode = CGAL::IO::set_ascii_mode(stream);
    detail::Cgal_graph::file_output(stream);
    CGAL::IO::set_mode(stream, mode);
  }

  /// Replaces the graph by one that file_output() of any release wrote. Text that is cut short or
  /// malformed sets the stream's failbit and leaves the graph as it was.
  void file_input(std::istream& stream) {
    Graph graph;
    detail::Graph_reader(stream, graph).read() ? swap(graph) : stream.setstate(std::ios::failbit);
  }

  /// Calls file_output().
  friend std::ostream& operator<<(std::ostream& stream, const Graph& graph) {
    graph.file_output(stream);
    return stream;
  }

  /// Calls file_input().
  friend std::istream& operator>>(std::istream& stream, Graph& graph) {
    graph.file_input(stream);
    return stream;
  }
};

/// Builds the graph of a range of sites, points or segments, which may repeat, cross and overlap.
/// `progress`, if given, is called now and then with the share done, from 0 to 1.
///
/// Throws std::invalid_argument, naming the site's position, if a coordinate is not finite.
template <class Iterator>
Graph build_graph(Iterator first, Iterator last, const std::function<void(double)>& progress = {}) {
  detail::Bulk_input input;
  for (; first != last; ++first) input.add(*first);
  Graph graph;
  detail::Bulk_builder(graph, std::move(input), progress).build();
  return graph;
}

}  // namespace orthosdg

// The core's diagram.h includes nothing of CGAL, so what needs both headers comes with this one.
#ifdef ORTHOSDG_CORE
#include <orthosdg/diagram/of_graph.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
