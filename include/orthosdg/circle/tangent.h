#pragma once

#include <orthosdg/circle/plane.h>

#include <array>

namespace orthosdg::detail {

/// A further line that a seated circle touches, with its normal θ counter-clockwise from the
/// seat's. Its tilt is t = −cot(θ/2), and a distance from it enters the formulas times 1 + t².
///
/// Both are integers at right angles. Mixed allows odd multiples of 45°, which brings in √2.
template <bool Mixed, class Plane>
auto tangent_tilt(Plane& plane, Heading up, Heading normal) {
  static constexpr std::array<int, 8> whole = {0, -1, -1, 1, 0, -1, 1, 1};
  static constexpr std::array<int, 8> root = {0, -1, 0, -1, 0, 1, 0, 1};
  const unsigned theta = angle(up, normal);
  if constexpr (Mixed) {
    return make_surd(plane.constant(whole[theta]), plane.constant(root[theta]));
  } else {
    return plane.constant(whole[theta]);
  }
}

/// (1 + t²) times the distance from `from` to `to` along the normal, in the seat's frame.
template <bool Mixed, class Plane>
auto tangent_reach(Plane& plane, Heading up, Heading normal, const typename Plane::Point& from,
                   const typename Plane::Point& to) {
  static constexpr std::array<int, 8> whole = {0, 2, 2, -2, 1, -2, 2, 2};
  const unsigned theta = angle(up, normal);
  const auto distance = plane.along(normal, from, to);
  if constexpr (Mixed) {
    // An axis is a diagonal of a diagonal frame, and twice as long there.
    const int magnification = is_diagonal(up) && !is_diagonal(normal) ? 2 : 1;
    return make_surd(plane.constant(magnification * whole[theta]),
                     plane.constant(theta % 2 == 1 ? 2 * magnification : 0)) *
           distance;
  } else {
    return plane.constant(whole[theta]) * distance;
  }
}

}  // namespace orthosdg::detail
