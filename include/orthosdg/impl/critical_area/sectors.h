#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/impl/critical_area/anchors.h>
#include <orthosdg/impl/critical_area/edge_fans.h>
#include <orthosdg/impl/critical_area/precise_rim.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Rays from a site of one shape, along which another shape is the nearest.
struct Sector {
  /// Twice the anchor, plus 1 for a segment's right side.
  Index rays;
  Index site;
  double low;
  double high;
  /// The other shape, and the site's own.
  Index nearest;
  Index second;
  /// The border where the rays enter the other's cell; no_index if they start in it.
  Index edge;
  /// Its part of the average critical area, as far as that is measured yet.
  double share;
};

/// Lists the sectors of a diagram that was made with Diagram_use::second_shapes.
class Sector_finder {
 public:
  /// Gets each fan that lies before a sector's border, and returns what that does to its share.
  using On_fan = std::function<double(const Rays&, const Fan&)>;

  /// Rays that are longer than `reach` at their border do not matter.
  Sector_finder(const Diagram& diagram, Anchors& anchors, double reach, On_fan on_fan)
      : diagram_(diagram),
        table_(table_of(diagram)),
        notes_(notes_of(diagram)),
        anchors_(anchors),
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
      add_own_ground(site, 0);
      if (!table_.sites[site].is_segment()) continue;
      add_own_ground(site, 1);
      add_shared_ends(site);
    }
    return std::move(sectors_);
  }

 private:
  /// A vertex nearer to a point than this share of the coordinates, or that much farther, has too
  /// few good digits for its bearing.
  static constexpr double least_clear_share = 0x1p-28;

  /// Or several_shapes.
  Index sole_shape_on(Index site) const {
    const Range<Origin> origins = diagram_.origins(site);
    return origins[0].shape == origins[origins.size() - 1].shape ? origins[0].shape
                                                                 : several_shapes;
  }

  /// Of shapes that share a site, this one counts as the nearest in its free area.
  Index first_shape_on(Index site) const {
    const Index owner = notes_.owners_of_sites[site];
    return owner != several_shapes ? owner : diagram_.origins(site)[0].shape;
  }

  /// The shape that counts as the nearest next to a site; several_shapes if no ray from it counts.
  Index ground_beside(Index site, unsigned side) const {
    const Index cover = notes_.covers[site][side];
    return cover != no_index ? cover : first_shape_on(site);
  }

  /// One of another shape than `nearest`: the `preferred` one if it can.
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

  /// The rays from one site of a free edge that go on into the cell of another shape alone.
  void add_border(Index number, std::size_t side) {
    const Diagram::Edge& edge = diagram_.edges()[number];
    const Index site = edge.sites[side];
    const Index nearest = sole_shape_on(edge.sites[1 - side]);
    const Index own = first_shape_on(site);
    if (nearest == several_shapes || nearest == own || table_.is_rounded[site]) return;
    const Origin& origin = second_origin(site, nearest, own);
    const Index anchor = anchors_.of(site, origin);
    Rays rays = Rays::from(anchors_[anchor], 0);
    Index rays_number = 2 * anchor;
    const auto add = [&](const Fan& fan) {
      append(sectors_, {rays_number, site, fan.first.bearing, fan.last.bearing, nearest,
                        origin.shape, number, on_fan_(rays, fan)});
    };
    const std::size_t count = sectors_.size();
    if (rays.are_radial()) {
      within_reach(rim_around(number, side), reach_).visit_fans(add);
    } else {
      const Segment ends = {diagram_.vertices()[edge.vertices[side]].point,
                            diagram_.vertices()[edge.vertices[1 - side]].point};
      if (!is_in_front(rays, ends)) {
        rays.normal = rays.normal * -1;
        ++rays_number;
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
      append(sectors_, {rays_number, site, 0, 0, nearest, origin.shape, number, 0});
  }

  /// An edge on this side has positive heights, and its bearings grow. Rounding cannot spoil the
  /// larger of the two signs, unless the whole edge is within the resolution.
  static bool is_in_front(const Rays& rays, const Segment& edge) {
    const Point from = rays.to_local(edge.from);
    const Point to = rays.to_local(edge.to);
    return from.x + to.x + (to.y - from.y) > 0;
  }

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

  /// All rays from a site that lies in another shape's polygon, or that two shapes share.
  void add_own_ground(Index site, unsigned side) {
    const Index nearest = ground_beside(site, side);
    if (nearest == several_shapes || nearest == sole_shape_on(site)) return;
    const Origin& origin = second_origin(site, nearest, no_index);
    if (!table_.sites[site].is_segment())
      return append(sectors_, {2 * site, site, 0, whole_turn, nearest, origin.shape, no_index, 0});
    const Index anchor = anchors_.of(site, origin);
    const bool is_reversed = dot(direction_of(anchors_[anchor]), table_.direction_of(site)) < 0;
    const unsigned own_side = is_reversed ? 1 - side : side;
    const auto [low, high] = span_of(table_.sites[site], Rays::from(anchors_[anchor], own_side));
    append(sectors_, {2 * anchor + own_side, site, low, high, nearest, origin.shape, no_index, 0});
  }

  /// Where one shape's segment ends at another shape, it takes half of all rays from that point.
  void add_shared_ends(Index segment) {
    const Index nearest = sole_shape_on(segment);
    const auto is_buried = [&](Index cover) { return cover != no_index && cover != nearest; };
    if (nearest == several_shapes || is_buried(notes_.covers[segment][0]) ||
        is_buried(notes_.covers[segment][1]))
      return;
    for (const std::size_t end : {0U, 1U}) {
      const Index point = table_.sites[segment].ends[end];
      if (table_.is_rounded[point] || sole_shape_on(point) == nearest) continue;
      const Index second = second_origin(point, nearest, ground_beside(point, 0)).shape;
      const auto add = [&](double low, double high) {
        append(sectors_, {2 * point, point, low, high, nearest, second, no_index, 0});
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
  Anchors& anchors_;
  double reach_;
  /// The largest coordinate.
  double scale_;
  On_fan on_fan_;
  std::vector<Sector> sectors_;
};

}  // namespace orthosdg::detail
