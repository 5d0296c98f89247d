// Sends each call to our predicate if the sites allow it, and to CGAL's otherwise.
#pragma once

#include <orthosdg/circle/stages.h>
#include <orthosdg/number/big_arithmetic.h>
#include <orthosdg/number/counters.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/any_angle_reader.h>
#include <orthosdg/predicate/generic_traits.h>

#include <array>
#include <optional>
#include <tuple>
#include <type_traits>

namespace orthosdg::detail {

template <class K>
inline constexpr bool has_float_coordinates = std::is_floating_point_v<typename K::FT>;

template <class K>
using Big_coordinate =
    std::conditional_t<has_float_coordinates<K>, Big_float, Exact_coordinate<typename K::FT>>;

/// The directions to instantiate for a site that was read for a functor that handles all.
template <class Our_site>
inline constexpr Directions directions_of =
    std::is_same_v<std::decay_t<Our_site>, Site<Any_angle>> ? Directions::any
                                                            : Directions::axes_and_diagonals;

/// Nothing if the filter cannot decide, or a coordinate is not a double.
template <class Result, class Own, class... Sites>
ORTHOSDG_NOT_INLINED std::optional<Result> filter_any_angle(const Own& own, const Sites&... sites) {
  Any_angle_reader<sizeof...(Sites)> reader;
  const std::array<Site<Any_angle>, sizeof...(Sites)> read = {reader.site(sites)...};
  if (!reader.succeeded()) return std::nullopt;
  try {
    return Result(std::apply(own, read));
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

/// For sites that doubles cannot hold, and for what the filter leaves of other directions.
template <Directions Handled, class Big, class Own, class Generic, class... Sites>
ORTHOSDG_NOT_INLINED auto dispatch_slowly(bool was_rounded, const Own& own, const Generic& generic,
                                          const Sites&... sites) {
  using Result = decltype(generic());
  // Doubles hold every crossing of two axis-aligned segments.
  if constexpr (Handled == Directions::axes_and_diagonals || !std::is_same_v<Big, Big_float>) {
    if (was_rounded) {
      Site_reader<Handled, Big> reader;
      const std::array<Site<Big>, sizeof...(Sites)> read = {reader.site(sites)...};
      if (reader.succeeded()) return Result(std::apply(own, read));
    }
  }
  ++counters.generic_calls;
  return generic();
}

/// Reads sites with care: they may hold crossings, diagonals or coordinates that are not doubles.
template <Directions Handled, class Big, class Own, class Generic, class... Sites>
ORTHOSDG_NOT_INLINED auto dispatch_any(const Own& own, const Generic& generic,
                                       const Sites&... sites) {
  using Result = decltype(generic());
  Site_reader<Handled, double> reader;
  const std::array<Site<double>, sizeof...(Sites)> read = {reader.site(sites)...};
  if (reader.succeeded()) return Result(std::apply(own, read));
  if constexpr (Handled != Directions::axes) {
    if (reader.met_other_direction()) {
      if (const auto answer = filter_any_angle<Result>(own, sites...)) return *answer;
    }
  }
  return dispatch_slowly<Handled, Big>(reader.was_rounded(), own, generic, sites...);
}

template <class... Sites>
ORTHOSDG_INLINED inline bool are_input(const Sites&... sites) {
  return (sites.is_input() && ...);
}

/// Points count too.
template <class... Sites>
ORTHOSDG_INLINED inline bool are_axis_aligned(const Sites&... sites) {
  return (eighths(sites.heading) | ...) % 2 == 0;
}

/// Calls own(our sites...) or generic().
template <Directions Handled, class K, class Own, class Generic, class... Sites>
ORTHOSDG_INLINED inline auto dispatch(const Own& own, const Generic& generic,
                                      const Sites&... sites) {
  using Result = decltype(generic());
  if constexpr (has_float_coordinates<K>) {
    if (are_input(sites...)) {
      const std::array<Site<double>, sizeof...(Sites)> read = {unchecked_site(sites)...};
      if (std::apply([](const auto&... all) { return are_axis_aligned(all...); }, read))
        return Result(std::apply(own, read));
    }
  }
  return dispatch_any<Handled, Big_coordinate<K>>(own, generic, sites...);
}

/// Such sites need no reading, and they make up the whole first half of a range insertion.
template <class... Sites>
bool are_input_points(const Sites&... sites) {
  return ((sites.is_point() && sites.is_input()) && ...);
}

/// Were both segments cut from the same input segment, given in the same direction?
template <class Cgal_site>
bool have_same_directed_support(const Cgal_site& a, const Cgal_site& b) {
  return a.source_of_supporting_site() == b.source_of_supporting_site() &&
         a.target_of_supporting_site() == b.target_of_supporting_site();
}

template <class Cgal_site>
bool have_same_support(const Cgal_site& a, const Cgal_site& b) {
  return have_same_directed_support(a, b) ||
         (a.source_of_supporting_site() == b.target_of_supporting_site() &&
          a.target_of_supporting_site() == b.source_of_supporting_site());
}

}  // namespace orthosdg::detail
