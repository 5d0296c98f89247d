#pragma once

#include <orthosdg/circle/seated_circle.h>
#include <orthosdg/circle/tangent.h>

#include <array>
#include <cstddef>
#include <tuple>
#include <utility>

namespace orthosdg::detail {

/// Three segments in counter-clockwise order, each with its normal towards their circle.
template <class Plane>
struct Tangent_triple {
  std::array<const typename Plane::Site*, 3> segments;
  std::array<Heading, 3> normals;
};

/// The Voronoi circle of three segments, seated on the first. The others have tilts t₂ < t₃ and
/// reaches E₂, E₃ from the seat's source:
///
///     W = 2(t₃ − t₂)        W·xK = E₃ − E₂        W·r = t₂E₃ − t₃E₂
///
/// Mixed: some segments are axis-aligned and some diagonal.
template <class Plane, bool Mixed>
class Sss_circle : public Seated_circle<Plane, Sss_circle<Plane, Mixed>> {
  using Base = Seated_circle<Plane, Sss_circle>;
  using Base::measure;
  using typename Base::Point;
  using typename Base::Real;

 public:
  static constexpr bool passes_through_anchor = false;
  static constexpr int point_degree = Mixed ? 4 : 2;
  static constexpr int line_degree = Mixed ? 2 : 1;
  static constexpr int oblique_line_degree = 2;

  Sss_circle(Plane& plane, const Tangent_triple<Plane>& triple)
      : Base(plane, triple.segments[0]->source, *triple.segments[0], triple.normals[0]),
        solution_(solve(plane, triple)) {}

  Sign point(const Point& query) const {
    const auto& [w, x, r] = solution_;
    const auto wy = w * this->y_of(query);
    return sign_of<point_degree>(measure(),
                                 squared(w * this->x_of(query) - x) + wy * (wy - twice(r)));
  }

  template <class Alpha, class Beta, class Offset>
  Sign linear(const Alpha& alpha, const Beta& beta, const Offset& g) const {
    constexpr int degree = is_surd<Beta> ? oblique_line_degree : line_degree;
    const auto& [w, x, r] = solution_;
    return sign_of<degree>(measure(), alpha * x + beta * r - w * g);
  }

  /// Negative when the normals belong to no circle.
  Sign radius_sign() const { return sign_of<line_degree>(measure(), std::get<2>(solution_)); }

  Position<double> construct() const {
    const auto& [w, x, r] = solution_;
    const Real scale = real_of(measure(), w);
    return this->placed(real_of(measure(), x) / scale, real_of(measure(), r) / scale);
  }

 private:
  static auto solve(Plane& plane, const Tangent_triple<Plane>& triple) {
    const auto& [segments, normals] = triple;
    const Point& origin = segments[0]->source;
    const auto t2 = tangent_tilt<Mixed>(plane, normals[0], normals[1]);
    const auto t3 = tangent_tilt<Mixed>(plane, normals[0], normals[2]);
    const auto e2 =
        tangent_reach<Mixed>(plane, normals[0], normals[1], origin, segments[1]->source);
    const auto e3 =
        tangent_reach<Mixed>(plane, normals[0], normals[2], origin, segments[2]->source);
    return std::make_tuple(twice(t3 - t2), e3 - e2, t2 * e3 - t3 * e2);
  }

  decltype(solve(std::declval<Plane&>(), {})) solution_;
};

/// The side of the first segment's line that holds all of the other; ZERO if neither does.
template <class Plane>
Sign side_holding(Plane& plane, const typename Plane::Site& line,
                  const typename Plane::Site& other) {
  const int sum = static_cast<int>(plane.side(line, other.source)) +
                  static_cast<int>(plane.side(line, other.target));
  return compare_values(sum, 0);
}

/// For three different directions. Two segments that do not cross cannot each straddle the other's
/// line, so at most one normal is left to the order of the contacts and the sign of the radius.
template <class Plane>
Tangent_triple<Plane> face_triangle(Plane& plane,
                                    const std::array<const typename Plane::Site*, 3>& segments) {
  std::array<Heading, 3> normals{};
  Heading* open = nullptr;
  for (std::size_t i = 0; i < 3; ++i) {
    Sign side = side_holding(plane, *segments[i], *segments[(i + 1) % 3]);
    if (side == ZERO) side = side_holding(plane, *segments[i], *segments[(i + 2) % 3]);
    if (side == ZERO) open = &normals[i];
    normals[i] = reversed_if(side == NEGATIVE, left_of(segments[i]->heading));
  }
  const Tangent_triple<Plane> guess{segments, normals};
  if (open == nullptr) return guess;
  const bool is_right = angle(normals[0], normals[1]) < angle(normals[0], normals[2]) &&
                        Sss_circle<Plane, true>(plane, guess).radius_sign() != NEGATIVE;
  *open = reversed_if(!is_right, *open);
  return {segments, normals};
}

/// Finds the side of each segment that their circle is on.
template <class Plane>
Tangent_triple<Plane> face_segments(Plane& plane, const typename Plane::Site& p,
                                    const typename Plane::Site& q, const typename Plane::Site& r) {
  const bool is_qr_parallel = are_parallel(q.heading, r.heading);
  const bool is_rp_parallel = are_parallel(r.heading, p.heading);
  if constexpr (Plane::has_diagonals) {
    if (!is_qr_parallel && !is_rp_parallel && !are_parallel(p.heading, q.heading)) {
      return face_triangle(plane, {&p, &q, &r});
    }
  }
  // The circle lies between the parallel pair, and the third contact comes after both.
  const std::array<const typename Plane::Site*, 5> cycle = {&p, &q, &r, &p, &q};
  const std::size_t shift = is_qr_parallel ? 1 : is_rp_parallel ? 2 : 0;
  const auto& seat = *cycle[shift];
  const Heading up =
      reversed_if(plane.side(seat, cycle[shift + 1]->source) == NEGATIVE, left_of(seat.heading));
  const Heading across = left_of(cycle[shift + 2]->heading);
  return {{&seat, cycle[shift + 1], cycle[shift + 2]},
          {up, reversed(up), reversed_if(angle(up, across) < 4, across)}};
}

}  // namespace orthosdg::detail
