// From the points, segments and sites of any kernel on doubles to bare coordinates.
#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/graph/storage_site.h>

#include <boost/type_traits/is_detected.hpp>

#include <cmath>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

namespace orthosdg::detail {

inline bool is_finite(const Segment& segment) {
  return std::isfinite(segment.from.x) && std::isfinite(segment.from.y) &&
         std::isfinite(segment.to.x) && std::isfinite(segment.to.y);
}

template <class T>
using Coordinate_of = std::decay_t<decltype(std::declval<const T&>().x())>;
template <class T>
using Source_of = decltype(std::declval<const T&>().source());
template <class T>
using Support_of = decltype(std::declval<const T&>().supporting_site());
template <class T>
using First_of = decltype(std::declval<const T&>().first);

template <class T>
inline constexpr bool is_any_point = boost::is_detected<Coordinate_of, T>::value;
template <class T>
inline constexpr bool is_any_site = boost::is_detected<Support_of, T>::value;
/// Sites count too.
template <class T>
inline constexpr bool is_any_segment = boost::is_detected<Source_of, T>::value;

template <class Any_point>
Point exact_point(const Any_point& p) {
  using Coordinate = Coordinate_of<Any_point>;
  static_assert(std::is_same_v<Coordinate, double> || std::is_same_v<Coordinate, float>,
                "orthosdg::Graph holds doubles; for other numbers, give CGAL's graph class "
                "orthosdg::Traits_2<Kernel>");
  return {p.x(), p.y()};
}

/// A site's crossings are rounded.
template <class Item>
Segment segment_of(const Item& item) {
  using Site_2 = Storage_traits::Site_2;
  if constexpr (is_any_point<Item>) {
    return {exact_point(item), exact_point(item)};
  } else if constexpr (is_any_segment<Item>) {
    if constexpr (is_any_site<Item>) {
      if (!item.is_defined()) throw std::invalid_argument("orthosdg: the site is undefined");
      if (item.is_point()) return segment_of(item.point());
    }
    return {exact_point(item.source()), exact_point(item.target())};
  } else if constexpr (boost::is_detected<First_of, Item>::value) {
    return {exact_point(item.first), exact_point(item.second)};
  } else {
    return segment_of<Site_2>(item);
  }
}

inline Segment checked(const Segment& segment) {
  if (is_finite(segment)) return segment;
  throw std::invalid_argument("orthosdg: the site has a coordinate that is not finite");
}

}  // namespace orthosdg::detail
