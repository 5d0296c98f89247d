// Finds the sectors: the ranges of rays from a site that run into the cell of another shape. There
// that shape is the nearest, and the site's own may be the second nearest. docs/critical-area.md
// has a picture.
//
// Most sectors start at a border, which is a Voronoi edge between two shapes. Where shapes touch or
// overlap, rays are in the other's cell from their very start.
#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/impl/critical_area/edge_fans.h>
#include <orthosdg/impl/critical_area/precise_rim.h>
#include <orthosdg/impl/critical_area/supporting_sites.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Where rays start: a point of Supporting_sites, or one side of a segment there.
class Ray_source {
 public:
  Ray_source() = default;
  /// Side 0 is a segment's left, and the only one of a point.
  Ray_source(Index support, unsigned side) : key_(2 * support + side) {}

  Index support() const { return key_ / 2; }
  unsigned side() const { return key_ % 2; }
  /// Sorts by the support, and then by the side.
  Index key() const { return key_; }

 private:
  Index key_ = 0;
};

/// A part of the average critical area. It is a sum of terms of both signs, which may cancel.
struct Share {
  void operator+=(const Share& other) {
    area += other.area;
    gross += other.gross;
  }

  double area = 0;
  /// The sum of the terms' sizes, which sets the error.
  double gross = 0;
};

/// Rays from a site of one shape, along which another shape is the nearest.
struct Sector {
  Ray_source source;
  Index site;
  /// The bearings of its first and its last ray.
  double low;
  double high;
  /// The other shape, and the site's own.
  Index nearest;
  Index second;
  /// The border where the rays enter the other's cell; no_index if they start in it.
  Index edge;
  /// Its part of the average critical area, as far as that is measured yet.
  Share share = {};
};

/// Lists the sectors of a diagram that was made with Diagram_use::second_shapes.
class Sector_finder {
 public:
  /// Gets each fan that lies before a sector's border, and returns what that does to its share.
  using On_fan = std::function<Share(const Rays&, const Fan&)>;

  /// Rays that are longer than `reach` at their border do not matter.
  Sector_finder(const Diagram& diagram, Supporting_sites& supports, double reach, On_fan on_fan)
      : diagram_(diagram),
        table_(table_of(diagram)),
        notes_(notes_of(diagram)),
        supports_(supports),
        reach_(reach),
        scale_(magnitude(table_)),
        on_fan_(std::move(on_fan)) {}

  std::vector<Sector> sectors() && {
    sectors_.reserve(2 * diagram_.edges().size());
    for (Index i = 0; i < diagram_.edges().size(); ++i) {
      const Diagram::Edge& edge = diagram_.edges()[i];
      if (!edge.is_primary || (edge.is_interior && notes_.has_polygons)) continue;
      add_border(i, 0);
      add_border(i, 1);
    }
    for (Index site = 0; site < table_.sites.size(); ++site) {
      if (table_.is_rounded[site]) continue;  // The cell of a crossing has no area.
      add_whole_side(site, 0);
      if (!table_.sites[site].is_segment()) continue;
      add_whole_side(site, 1);
      add_shared_ends(site);
    }
    return std::move(sectors_);
  }

 private:
  /// A vertex nearer to a point than this share of the coordinates, or that much farther, has too
  /// few good digits for its bearing.
  static constexpr double least_clear_share = 0x1p-28;

  /// The one shape that the site lies on, or several_shapes.
  Index sole_shape_on(Index site) const {
    const Range<Origin> origins = diagram_.origins(site);
    return origins[0].shape == origins[origins.size() - 1].shape ? origins[0].shape
                                                                 : several_shapes;
  }

  /// Of the shapes that share a site, the one that counts as the nearest where no polygon covers
  /// its cell.
  Index first_shape_on(Index site) const {
    const Index owner = notes_.owners_of_sites[site];
    return owner != several_shapes ? owner : diagram_.origins(site)[0].shape;
  }

  /// The shape that counts as the nearest next to a site; several_shapes if no ray from it counts.
  Index nearest_beside(Index site, unsigned side) const {
    const Index cover = notes_.covers[site][side];
    return cover != no_index ? cover : first_shape_on(site);
  }

  /// An origin of the site in another shape than `nearest`, and in the `preferred` one if it has
  /// that.
  const Origin& second_origin(Index site, Index nearest, Index preferred) const {
    const Range<Origin> origins = diagram_.origins(site);
    const auto is_other = [&](const Origin& origin) { return origin.shape != nearest; };
    const Origin* found = std::find_if(origins.begin(), origins.end(), [&](const Origin& origin) {
      return is_other(origin) && origin.shape == preferred;
    });
    if (found == origins.end()) found = std::find_if(origins.begin(), origins.end(), is_other);
    ORTHOSDG_ASSERT(found != origins.end());
    return *found;
  }

  /// Adds the sectors of the rays from the site on one side of an edge, if the site on the other
  /// side belongs to a single other shape. The edge lies in no polygon.
  void add_border(Index number, std::size_t side) {
    const Diagram::Edge& edge = diagram_.edges()[number];
    const Index site = edge.sites[side];
    const Index nearest = sole_shape_on(edge.sites[1 - side]);
    const Index own = first_shape_on(site);
    if (nearest == several_shapes || nearest == own || table_.is_rounded[site]) return;
    const Origin& origin = second_origin(site, nearest, own);
    const Index support = supports_.of(site, origin);
    Rays rays = Rays::from(supports_[support], 0);
    Ray_source source(support, 0);
    const auto add = [&](const Fan& fan) {
      append(sectors_, {source, site, fan.first.bearing, fan.last.bearing, nearest, origin.shape,
                        number, on_fan_(rays, fan)});
    };
    const std::size_t count = sectors_.size();
    if (rays.are_radial()) {
      within_reach(rim_around(number, side), reach_).visit_fans(add);
    } else {
      const Segment ends = {diagram_.vertices()[edge.vertices[side]].point,
                            diagram_.vertices()[edge.vertices[1 - side]].point};
      if (!is_in_front(rays, ends)) {
        rays.normal = rays.normal * -1;
        source = {support, 1};
      }
      visit_fan_beside(table_, site, edge.sites[1 - side], rays,
                       {rays.to_local(ends.from), rays.to_local(ends.to)}, reach_,
                       [&](const Fan& fan) {
                         const auto [low, high] = span_of(table_.sites[site], rays);
                         if (fan.overlaps(low, high)) add(fan.between(low, high));
                       });
    }
    // Even if rounding has left it no rays, the site may be where those of others end.
    if (sectors_.size() == count)
      append(sectors_, {source, site, 0, 0, nearest, origin.shape, number});
  }

  /// Whether the edge lies on the side of the segment that these rays leave. Then its heights are
  /// positive and its bearings grow. Rounding cannot spoil the larger of those two signs, unless
  /// the whole edge is within the resolution.
  static bool is_in_front(const Rays& rays, const Segment& edge) {
    const Point from = rays.to_local(edge.from);
    const Point to = rays.to_local(edge.to);
    return from.x + to.x + (to.y - from.y) > 0;
  }

  /// An edge as the point on one of its sides sees it. The rounded vertices give its ends, unless
  /// they are too near or too far for that.
  Radial_rim rim_around(Index number, std::size_t side) const {
    const Diagram::Edge& edge = diagram_.edges()[number];
    const Index point = edge.sites[side];
    const Index other = edge.sites[1 - side];
    const auto parameter_on = [&](const Bisector& curve, std::size_t end) {
      if (edge.vertices[end] == no_index) return end == side ? -HUGE_VAL : HUGE_VAL;
      return dot(curve.direction,
                 diagram_.vertices()[edge.vertices[end]].point - table_.sites[point].source);
    };
    const auto is_clear = [&](Index vertex) {
      return vertex == no_index ||
             diagram_.vertices()[vertex].clearance * least_clear_share < scale_;
    };
    const Bisector rough = bisector_around(table_, point, other);
    if (rough.clearance_at_origin > least_clear_share * scale_ && is_clear(edge.vertices[0]) &&
        is_clear(edge.vertices[1]))
      return {rough, parameter_on(rough, side), parameter_on(rough, 1 - side)};
    const Precise_rim precise(table_, point, other);
    const Bisector curve = precise.curve();
    const auto parameter_at = [&](std::size_t end) {
      const std::optional<double> found =
          edge.vertices[end] == no_index
              ? std::nullopt
              : precise.parameter_at(notes_.third_sites[number][end], end == side);
      return found.value_or(parameter_on(curve, end));
    };
    return {curve, parameter_at(side), parameter_at(1 - side)};
  }

  /// Adds one sector of all rays from a point, or from one side of a segment, if that lies in
  /// another shape's polygon or two shapes share it.
  void add_whole_side(Index site, unsigned side) {
    const Index nearest = nearest_beside(site, side);
    if (nearest == several_shapes || nearest == sole_shape_on(site)) return;
    const Origin& origin = second_origin(site, nearest, no_index);
    if (!table_.sites[site].is_segment())
      return append(sectors_, {{site, 0}, site, 0, whole_turn, nearest, origin.shape, no_index});
    const Index support = supports_.of(site, origin);
    const bool is_reversed = dot(direction_of(supports_[support]), table_.direction_of(site)) < 0;
    const unsigned own_side = is_reversed ? 1 - side : side;
    const auto [low, high] = span_of(table_.sites[site], Rays::from(supports_[support], own_side));
    append(sectors_, {{support, own_side}, site, low, high, nearest, origin.shape, no_index});
  }

  /// Where a segment of one shape ends at a point of another, that segment is the nearer along half
  /// of all rays from the point. Adds their sector, in two parts if it passes the bearing 0.
  void add_shared_ends(Index segment) {
    const Index nearest = sole_shape_on(segment);
    const auto is_foreign = [&](Index cover) { return cover != no_index && cover != nearest; };
    if (nearest == several_shapes || is_foreign(notes_.covers[segment][0]) ||
        is_foreign(notes_.covers[segment][1]))
      return;
    for (const std::size_t end : {0U, 1U}) {
      const Index point = table_.sites[segment].ends[end];
      if (table_.is_rounded[point] || sole_shape_on(point) == nearest) continue;
      const Index second = second_origin(point, nearest, nearest_beside(point, 0)).shape;
      const auto add = [&](double low, double high) {
        append(sectors_, {{point, 0}, point, low, high, nearest, second, no_index});
      };
      const double low =
          bearing_of(left_normal(table_.direction_of(segment)) * (end == 0 ? -1 : 1));
      add(low, std::min(low + whole_turn / 2, whole_turn));
      if (low > whole_turn / 2) add(0, low - whole_turn / 2);
    }
  }

  const Diagram& diagram_;
  const Site_table& table_;
  const Diagram_notes& notes_;
  Supporting_sites& supports_;
  double reach_;
  /// The largest coordinate.
  double scale_;
  On_fan on_fan_;
  std::vector<Sector> sectors_;
};

}  // namespace orthosdg::detail
