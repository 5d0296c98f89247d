/// \file
/// A drop-in for Boost.Polygon's construct_voronoi and voronoi_builder (docs/boost.md).
///
/// It fills Boost's own diagram type, with the exact topology. Cells come in Boost's order, with
/// its source indexes and categories. Twins are neighbours, and a vertex at a corner is that very
/// point. A cell's `incident_edge()` comes from infinity if one of its edges does, and otherwise
/// starts farthest from the site. Repeats and segments of no length are harmless.
///
/// \code
/// boost::polygon::voronoi_diagram<double> diagram;
/// orthosdg::Voronoi_options options;
/// options.split_at_touches = true;
/// for (const orthosdg::Voronoi_problem& problem :
///      orthosdg::try_construct_voronoi(segments.begin(), segments.end(), &diagram, options))
///   std::cerr << problem.source_indexes[0] << " crosses " << problem.source_indexes[1] << '\n';
/// \endcode
///
/// With `orthosdg::core`, this header needs only C++14, and compiles with `-fno-exceptions` and
/// with `-ffast-math`. No double depends on the caller's rounding mode, or on flushing to zero.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/boost_voronoi/intersection_error.h>
#include <orthosdg/boost_voronoi/voronoi_options.h>
#include <orthosdg/boost_voronoi/voronoi_problem.h>
#include <orthosdg/impl/boost_voronoi/boost_adapter.h>

#include <boost/polygon/voronoi.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg {

/// Collects points and segments with coordinates of type T, for one diagram or several.
///
/// \code
/// orthosdg::voronoi_builder<std::int64_t> builder;
/// builder.insert_segment(0, 0, 10, 0);
/// builder.insert_point(5, 4);
/// boost::polygon::voronoi_diagram<double> diagram;
/// builder.construct(&diagram);
/// \endcode
template <class T>
class voronoi_builder {
 public:
  using int_type = T;       ///< Of the input: any integer or floating-point type.
  using fpt_type = double;  ///< The vertices are computed in this type.

  /// Returns the source index. Throws std::invalid_argument for a coordinate that no finite double
  /// equals, and then inserts nothing.
  std::size_t insert_point(const T& x, const T& y) { return adapter_.insert_point(x, y); }

  /// Returns the source index, and throws as insert_point() does.
  std::size_t insert_segment(const T& x1, const T& y1, const T& x2, const T& y2) {
    return adapter_.insert_segment(x1, y1, x2, y2);
  }

  /// Replaces what the diagram held. Throws Intersection_error, and leaves the diagram as it was,
  /// if two inputs meet other than at their ends and the options do not accept that.
  template <class Coordinate, class Traits>
  void construct(boost::polygon::voronoi_diagram<Coordinate, Traits>* diagram,
                 const Voronoi_options& options = {}) const {
    adapter_.construct(diagram, options);
  }

  /// As construct(), but it returns the problems as try_construct_voronoi() does.
  template <class Coordinate, class Traits>
  std::vector<Voronoi_problem> try_construct(
      boost::polygon::voronoi_diagram<Coordinate, Traits>* diagram,
      const Voronoi_options& options = {}) const {
    return adapter_.construct(diagram, options, detail::On_problem::list);
  }

  /// Forgets all input. Source indexes start at 0 again.
  void clear() { adapter_ = detail::Boost_adapter(); }

 private:
  detail::Boost_adapter adapter_;
};

/// The builder for 32-bit integers, which are all that Boost's takes.
using default_voronoi_builder = voronoi_builder<std::int32_t>;

/// The diagram of a range of any type with Boost.Polygon's point traits, or its segment traits.
/// It throws as voronoi_builder does.
template <class Iterator, class Diagram>
void construct_voronoi(Iterator first, Iterator last, Diagram* diagram,
                       const Voronoi_options& options = {}) {
  detail::Boost_adapter adapter;
  adapter.insert_range(first, last);
  adapter.construct(diagram, options);
}

/// The same for points and segments together. The points have the first source indexes.
template <class Point_iterator, class Segment_iterator, class Diagram>
void construct_voronoi(Point_iterator first_point, Point_iterator last_point,
                       Segment_iterator first_segment, Segment_iterator last_segment,
                       Diagram* diagram, const Voronoi_options& options = {}) {
  detail::Boost_adapter adapter;
  adapter.insert_range(first_point, last_point);
  adapter.insert_range(first_segment, last_segment);
  adapter.construct(diagram, options);
}

/// As construct_voronoi(), but it throws nothing for bad input.
///
/// It returns each input with a bad coordinate, and every pair of the others that crosses, touches
/// or overlaps unless the options accept that, ordered by their source indexes. If the list is
/// empty, the diagram was filled; otherwise it stays as it was.
template <class Iterator, class Diagram>
std::vector<Voronoi_problem> try_construct_voronoi(Iterator first, Iterator last, Diagram* diagram,
                                                   const Voronoi_options& options = {}) {
  detail::Boost_adapter adapter(detail::On_problem::list);
  adapter.insert_range(first, last);
  return adapter.construct(diagram, options, detail::On_problem::list);
}

/// The same for points and segments together. The points have the first source indexes.
template <class Point_iterator, class Segment_iterator, class Diagram>
std::vector<Voronoi_problem> try_construct_voronoi(Point_iterator first_point,
                                                   Point_iterator last_point,
                                                   Segment_iterator first_segment,
                                                   Segment_iterator last_segment, Diagram* diagram,
                                                   const Voronoi_options& options = {}) {
  detail::Boost_adapter adapter(detail::On_problem::list);
  adapter.insert_range(first_point, last_point);
  adapter.insert_range(first_segment, last_segment);
  return adapter.construct(diagram, options, detail::On_problem::list);
}

}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/graph.h>
#include <orthosdg/impl/boost_voronoi/bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
