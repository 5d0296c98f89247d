#pragma once

#include <orthosdg/geometry/resolution.h>
#include <orthosdg/geometry/segment.h>

#include "store/stored_path.h"

#include <array>
#include <cmath>

namespace orthosdg::detail {

/// A share of a Voronoi vertex's coordinates and radius that is well above its error.
inline constexpr double vertex_margin = 2 * resolution_share;

/// A share of a length that is well above the few roundings in a product with a unit vector.
inline constexpr double rounding_margin = 0x1p-48;

struct Disc {
  Point centre;
  double radius;
};

/// A convex region in which a tile must have every site. The tests may take a near miss for a hit,
/// which costs a site, but never the reverse.
class Zone {
 public:
  Zone() = default;

  /// The hull of two discs. `slack` and a share of their size are added to the radii, which
  /// covers all rounding here and in the Voronoi vertices.
  Zone(const Disc& first, const Disc& second, double slack) : discs_{first, second} {
    for (Disc& disc : discs_) {
      disc.radius += margin_of(disc, slack);
      bounds_ = joined(bounds_, Box{disc.centre, disc.centre}.grown(disc.radius));
    }
    const Point way = unit(second.centre - first.centre);
    const double slope =
        (discs_[0].radius - discs_[1].radius) / length(second.centre - first.centre);
    const double lean = std::abs(slope) < 1 ? slope : 0;
    const Point across = left_normal(way) * std::sqrt(1 - lean * lean);
    normals_ = {way * lean + across, way * lean - across};
  }

  /// The half-plane beyond a point, without its rim if the direction is along an axis.
  static Zone beyond(Point point, Point direction) {
    Zone zone({point, 0}, {point, 0}, 0);
    zone.bounds_ = whole_plane;
    zone.normals_[0] = direction;
    zone.is_half_plane_ = true;
    return zone;
  }

  static double margin_of(const Disc& disc, double slack) {
    return slack + vertex_margin * (disc.radius + magnitude(disc.centre));
  }

  const Box& bounds() const { return bounds_; }
  Point centre(std::size_t end) const { return discs_[end].centre; }

  bool meets(const Box& box) const {
    if (!meet(bounds_, box)) return false;
    // The bounds tell nearly as much about a box that is not much smaller.
    if (4 * std::max(box.width(), box.height()) > std::max(bounds_.width(), bounds_.height()))
      return true;
    const auto least_along = [&](Point way) {
      return Point{way.x > 0 ? box.low.x : box.high.x, way.y > 0 ? box.low.y : box.high.y};
    };
    return !is_apart(least_along, [&](Point p) { return clamped(p, box); });
  }

  bool meets(const Segment& segment) const {
    if (!meet(bounds_, box_between(segment.from, segment.to))) return false;
    const auto least_along = [&](Point way) {
      return dot(way, segment.to - segment.from) > 0 ? segment.from : segment.to;
    };
    if (is_apart(least_along,
                 [&](Point p) { return nearest_on_segment(p, segment.from, segment.to); }))
      return false;
    if (is_half_plane_ || segment.from.x == segment.to.x || segment.from.y == segment.to.y)
      return true;
    // The rounded way to the nearest point may fail to part a long segment from a small disc.
    const Point normal = left_normal(unit(segment.to - segment.from));
    return !parts(normal, least_along(normal), segment_error(segment)) &&
           !parts(normal * -1, least_along(normal * -1), segment_error(segment));
  }

 private:
  static double segment_error(const Segment& segment) {
    return rounding_margin * magnitude(segment.to - segment.from);
  }

  /// Whether a line with this unit normal through the point has both discs behind it.
  bool parts(Point normal, Point point, double error) const {
    return dot(normal, point - discs_[0].centre) > discs_[0].radius + error &&
           dot(normal, point - discs_[1].centre) > discs_[1].radius + error;
  }

  /// A convex set that misses the hull lies beyond a flat side or faces one of the discs.
  template <class Least_along, class Nearest_to>
  bool is_apart(const Least_along& least_along, const Nearest_to& nearest_to) const {
    if (is_half_plane_) {
      const Point way = normals_[0];
      const Point offset = least_along(way * -1) - discs_[0].centre;
      return dot(way, offset) <=
             -4 * rounding_margin * (std::abs(way.x * offset.x) + std::abs(way.y * offset.y));
    }
    const auto is_parted_along = [&](Point normal) {
      const Point point = least_along(normal);
      return parts(normal, point, rounding_margin * magnitude(point - discs_[0].centre));
    };
    std::array<Point, 2> gaps;
    for (std::size_t i = 0; i < 2; ++i) {
      gaps[i] = nearest_to(discs_[i].centre) - discs_[i].centre;
      if (dot(gaps[i], gaps[i]) <= discs_[i].radius * discs_[i].radius) return false;
    }
    return is_parted_along(normals_[0]) || is_parted_along(normals_[1]) ||
           is_parted_along(unit(gaps[0])) || is_parted_along(unit(gaps[1]));
  }

  std::array<Disc, 2> discs_ = {};
  /// The outward normals of the hull's two flat sides.
  std::array<Point, 2> normals_;
  Box bounds_;
  bool is_half_plane_ = false;
};

}  // namespace orthosdg::detail
