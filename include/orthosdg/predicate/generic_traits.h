#pragma once

#include <orthosdg/number/exact_coordinate.h>

#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include <type_traits>

namespace orthosdg::detail {

template <class K>
using Exact_kernel = CGAL::Simple_cartesian<Exact_coordinate<typename K::FT>>;
using Interval_kernel = CGAL::Simple_cartesian<CGAL::Interval_nt<false>>;

/// Which of CGAL's two implementations a number type can run exactly.
template <class FT>
using Method_tag =
    std::conditional_t<has_sqrt<FT> && !std::is_same_v<FT, Rational>, CGAL::Field_with_sqrt_tag,
                       CGAL::Integral_domain_without_division_tag>;

/// CGAL's generic predicates, filtered by intervals and decided in our Rational.
template <class K, class Intersections>
using Generic_traits = CGAL::Segment_Delaunay_graph_filtered_traits_base_2<
    K, Method_tag<typename K::FT>, Exact_kernel<K>, Method_tag<typename Exact_kernel<K>::FT>,
    Interval_kernel, CGAL::Field_with_sqrt_tag,
    CGAL::Cartesian_converter<K, Exact_kernel<K>, To_exact<typename Exact_kernel<K>::FT>>,
    CGAL::Cartesian_converter<K, Interval_kernel, CGAL::To_interval<typename K::RT>>,
    Intersections>;

}  // namespace orthosdg::detail
