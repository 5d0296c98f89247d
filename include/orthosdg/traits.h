/// \file
/// Traits classes for `CGAL::Segment_Delaunay_graph_2`. Each is a model of CGAL's
/// `SegmentDelaunayGraphTraits_2`, and is exact on every input. Change one typedef:
///
///     using Graph = CGAL::Segment_Delaunay_graph_2<orthosdg::Traits_2<>>;
///
/// The kernel `K` may also be the exact-predicates kernel or an exact one. Coordinates that are not
/// doubles skip the fast stages.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/predicate/construct_vertex_2.h>
#include <orthosdg/predicate/edge_functors.h>
#include <orthosdg/predicate/site_functors.h>
#include <orthosdg/predicate/vertex_conflict_2.h>

#include <CGAL/Simple_cartesian.h>

#include <type_traits>

namespace orthosdg {
namespace detail {

/// CGAL's generic traits with our Incircle test, which CGAL calls the vertex conflict.
template <class K, class Intersections>
class Incircle_traits : public Generic_traits<K, Intersections> {
  using Base = Generic_traits<K, Intersections>;

 public:
  using Vertex_conflict_2 = detail::Vertex_conflict_2<K, Intersections, Directions::axes>;
  /// An exact kernel constructs in its own numbers.
  using Construct_svd_vertex_2 =
      std::conditional_t<has_float_coordinates<K>, typename Base::Construct_svd_vertex_2,
                         typename Base::Construction_traits::Construct_svd_vertex_2>;

  Vertex_conflict_2 vertex_conflict_2_object() const { return {}; }
  Construct_svd_vertex_2 construct_svd_vertex_2_object() const { return {}; }
};

/// Swaps every other frequent functor too.
template <class K, class Intersections>
class Full_traits : public Incircle_traits<K, Intersections> {
  using Base = Incircle_traits<K, Intersections>;

 public:
  using Vertex_conflict_2 =
      detail::Vertex_conflict_2<K, Intersections, Directions::axes_and_diagonals>;
  using Finite_edge_interior_conflict_2 = detail::Finite_edge_interior_conflict_2<K, Intersections>;
  using Is_degenerate_edge_2 = detail::Is_degenerate_edge_2<K, Intersections>;
  using Arrangement_type_2 = detail::Arrangement_type_2<K, Intersections>;
  using Oriented_side_of_bisector_2 = detail::Oriented_side_of_bisector_2<K, Intersections>;
  using Oriented_side_2 = detail::Oriented_side_2<K, Intersections>;
  using Equal_2 = detail::Equal_2<K, Intersections>;
  using Compare_x_2 = Compare_2<K, Intersections, 0>;
  using Compare_y_2 = Compare_2<K, Intersections, 1>;
  using Construct_svd_vertex_2 =
      std::conditional_t<has_float_coordinates<K>, Construct_vertex_2<K, Intersections>,
                         typename Base::Construct_svd_vertex_2>;

  Vertex_conflict_2 vertex_conflict_2_object() const { return {}; }
  Finite_edge_interior_conflict_2 finite_edge_interior_conflict_2_object() const { return {}; }
  Is_degenerate_edge_2 is_degenerate_edge_2_object() const { return {}; }
  Arrangement_type_2 arrangement_type_2_object() const { return {}; }
  Oriented_side_of_bisector_2 oriented_side_of_bisector_2_object() const { return {}; }
  Oriented_side_2 oriented_side_2_object() const { return {}; }
  Equal_2 equal_2_object() const { return {}; }
  Compare_x_2 compare_x_2_object() const { return {}; }
  Compare_y_2 compare_y_2_object() const { return {}; }
  Construct_svd_vertex_2 construct_svd_vertex_2_object() const { return {}; }
};

}  // namespace detail

/// The method of Kamarianakis and Karavelas: Incircle of degree at most 6 for points and
/// axis-aligned segments. Every other call goes to CGAL's generic predicates.
template <class K = CGAL::Simple_cartesian<double>>
class Incircle_traits_2 : public detail::Incircle_traits<K, CGAL::Tag_true> {};

/// The recommended traits: every frequent predicate and the vertex construction are specialised.
/// That serves segments of any direction, and is fastest on the axes and at 45°.
template <class K = CGAL::Simple_cartesian<double>>
class Traits_2 : public detail::Full_traits<K, CGAL::Tag_true> {};

/// Traits_2 with smaller sites, for segments that do not cross.
template <class K = CGAL::Simple_cartesian<double>>
class Traits_without_intersections_2 : public detail::Full_traits<K, CGAL::Tag_false> {};

}  // namespace orthosdg

#include <orthosdg/impl/restore_min_max.h>
