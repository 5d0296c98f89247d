#pragma once

#include <orthosdg/planar/polygon_locator.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Tells exactly which shapes reach into some polygons.
///
/// A polygon or a line reaches in if it has a part in their interior, so a house that only abuts a
/// block does not. A point reaches in if it is inside or on the outline.
class Enclosure {
 public:
  explicit Enclosure(const std::vector<Polygon>& polygons)
      : polygons_(polygons), locator_(polygons) {}

  bool is_reached_by(const Shape& shape) {
    bool is_reached = false;
    std::optional<Polygon_locator> own;
    if (!shape.polygons.empty()) own.emplace(shape.polygons);
    const auto is_in_both = [&](const Nudged_point& p) {
      return locator_.covers(p) && own->covers(p);
    };
    const auto is_shared_beside = [&](Point at, const Segment& along) {
      return is_in_both({at, along, POSITIVE}) || is_in_both({at, along, NEGATIVE});
    };
    const auto is_inside_along = [&](Point at, const Segment& along) {
      return locator_.covers({at, along, POSITIVE}) && locator_.covers({at, along, NEGATIVE});
    };
    visit_paths(shape, [&](Range<Point> path, Path_role role) {
      visit_segments(path, role, [&](Point from, Point to) {
        if (is_reached) return;
        is_reached = is_ring(role) ? from != to && enters({from, to}, is_shared_beside)
                     : from == to  ? holds(from)
                                   : enters({from, to}, is_inside_along);
      });
    });
    // No edge of the shape is inside. So each part of the enclosure is wholly in it, or wholly out.
    for (std::size_t i = 0; own && !is_reached && i < polygons_.size(); ++i) {
      const Ring& ring = polygons_[i].outer;
      const auto next =
          std::find_if(ring.begin(), ring.end(), [&](Point p) { return p != ring[0]; });
      is_reached = next != ring.end() && is_shared_beside(ring[0], {ring[0], *next});
    }
    return is_reached;
  }

 private:
  /// The point is inside or on the outline.
  bool holds(Point p) {
    bool is_on_outline = false;
    locator_.visit_edges_near({p, p},
                              [&](const Segment& edge) { is_on_outline |= lies_on(p, edge); });
    return is_on_outline || locator_.covers(p);
  }

  /// A segment that crosses no edge can get inside only from its start, or from a corner on it.
  template <class Is_inside>
  bool enters(const Segment& segment, const Is_inside& is_inside) {
    bool crosses = false;
    std::vector<Point> starts = {segment.from};
    locator_.visit_edges_near(segment, [&](const Segment& edge) {
      crosses |= cross_properly(segment, edge);
      if (edge.from != segment.to && lies_on(edge.from, segment)) starts.push_back(edge.from);
    });
    return crosses || std::any_of(starts.begin(), starts.end(),
                                  [&](Point at) { return is_inside(at, segment); });
  }

  const std::vector<Polygon>& polygons_;
  Polygon_locator locator_;
};

}  // namespace orthosdg::detail
