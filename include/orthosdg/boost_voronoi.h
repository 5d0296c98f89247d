// A drop-in for Boost.Polygon's construct_voronoi and voronoi_builder (docs/boost.md).
#pragma once

#include <orthosdg/impl/boost_voronoi/diagram_filler.h>

#include <orthosdg/graph.h>
#include <boost/polygon/voronoi.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace orthosdg {

namespace detail {

/// A builder that takes each coordinate in its own type, so that none is narrowed.
class Boost_items {
 public:
  template <class T>
  std::size_t insert_point(T x, T y) {
    return add({{point(x, y), point(x, y)}, true});
  }

  template <class T>
  std::size_t insert_segment(T x1, T y1, T x2, T y2) {
    return add({{point(x1, y1), point(x2, y2)}, false});
  }

  template <class Coordinate, class Traits>
  void construct(boost::polygon::voronoi_diagram<Coordinate, Traits>* diagram) const {
    const Sweep_order order(items_);
    const Numbered_mesh mesh = numbered_mesh(order, items_);
    diagram->clear();
    Boost_diagram_filler<Coordinate, Traits>(mesh, *diagram).fill(order);
  }

 private:
  std::size_t add(const Boost_item& item) {
    if (items_.size() >= no_index / 16)
      throw std::length_error("orthosdg: too many sites for a diagram");
    items_.push_back(item);
    return items_.size() - 1;
  }

  template <class T>
  Point point(T x, T y) const {
    return {exact(x), exact(y)};
  }

  template <class T>
  double exact(T x) const {
    static_assert(std::is_arithmetic_v<T>,
                  "coordinates must be integers or floating-point numbers");
    const auto nearby = static_cast<double>(x);
    // Converting back is defined only below the type's limit, to which a large integer may round.
    const bool is_in_range = std::is_integral_v<T>
                                 ? nearby < std::ldexp(1.0, std::numeric_limits<T>::digits)
                                 : std::isfinite(nearby);
    if (is_in_range && static_cast<T>(nearby) == x) return nearby + 0.0;  // Never −0.
    throw std::invalid_argument("orthosdg: input " + std::to_string(items_.size()) +
                                " has the coordinate " + std::to_string(x) +
                                ", which no finite double equals");
  }

  std::vector<Boost_item> items_;
};

}  // namespace detail

/// Fills Boost.Polygon's own diagram type, with the exact topology.
///
/// Cells come in Boost's order, with its source indexes and categories. Twins are neighbours, and a
/// vertex at a corner is that very point. Repeats and segments of no length are harmless.
///
///     orthosdg::voronoi_builder<std::int64_t> builder;
///     builder.insert_segment(0, 0, 10, 0);
///     builder.insert_point(5, 4);
///     boost::polygon::voronoi_diagram<double> diagram;
///     builder.construct(&diagram);
template <class T>
class voronoi_builder {
 public:
  using int_type = T;
  using fpt_type = double;

  /// Each returns the source index. They throw std::invalid_argument for a coordinate that no
  /// finite double equals, and then insert nothing.
  std::size_t insert_point(const T& x, const T& y) { return items_.insert_point(x, y); }

  std::size_t insert_segment(const T& x1, const T& y1, const T& x2, const T& y2) {
    return items_.insert_segment(x1, y1, x2, y2);
  }

  /// Replaces what the diagram held. Throws Intersection_error, and leaves the diagram as it was,
  /// if two inputs meet other than at their ends.
  template <class Coordinate, class Traits>
  void construct(boost::polygon::voronoi_diagram<Coordinate, Traits>* diagram) const {
    items_.construct(diagram);
  }

  void clear() { items_ = {}; }

 private:
  detail::Boost_items items_;
};

using default_voronoi_builder = voronoi_builder<std::int32_t>;

/// For a range of any type with Boost.Polygon's point traits, or with its segment traits.
template <class Iterator, class Diagram>
void construct_voronoi(Iterator first, Iterator last, Diagram* diagram) {
  detail::Boost_items items;
  boost::polygon::insert(first, last, &items);
  items.construct(diagram);
}

/// The points have the first source indexes.
template <class Point_iterator, class Segment_iterator, class Diagram>
void construct_voronoi(Point_iterator first_point, Point_iterator last_point,
                       Segment_iterator first_segment, Segment_iterator last_segment,
                       Diagram* diagram) {
  detail::Boost_items items;
  boost::polygon::insert(first_point, last_point, &items);
  boost::polygon::insert(first_segment, last_segment, &items);
  items.construct(diagram);
}

}  // namespace orthosdg
