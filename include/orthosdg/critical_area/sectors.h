#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// For each ray that leaves a site, whose ground it starts on and whose cell it then enters.
///
/// Rays are grouped by anchor: a point, or a whole segment of the input. Anchors are the same in a
/// diagram of only some of the shapes, however its segments are cut. Rays that meet only their own
/// shape are left out.
class Sectors {
 public:
  /// The rays from one side of an anchor that meet one edge.
  struct Sector {
    /// Twice the anchor's number, plus 1 for a segment's right side.
    Index side;
    /// See bearing().
    double low;
    double high;
    /// A point on the first ray and one on the last.
    std::array<Point, 2> ends;
    Index ground;
    Index across;
    Index edge;
  };

  /// It knows the rays that end in the box.
  Sectors(const Diagram& diagram, Box box) : diagram_(diagram) {
    for (Index i = 0; i < diagram.sites().size(); ++i) {
      const Diagram::Site& site = diagram.sites()[i];
      box.include(site.source);
      if (!site.is_segment()) points_.emplace_back(site.source, i);
      for (const Origin& origin : diagram.origins(i)) {
        if (site.is_segment()) segments_.push_back({{origin.shape, origin.part}, i});
      }
    }
    std::sort(points_.begin(), points_.end());
    std::sort(segments_.begin(), segments_.end());
    box = box.grown(std::max(box.width(), box.height()));
    for (Index i = 0; i < diagram.edges().size(); ++i) {
      const Diagram::Edge& edge = diagram.edges()[i];
      if (!edge.is_primary || concerns_one_shape(edge)) continue;
      Curve_access::visit_parts(diagram.curve(edge), box, [&](const Curve& part) {
        add_sectors(i, 0, part);
        add_sectors(i, 1, part);
      });
    }
    std::sort(sectors_.begin(), sectors_.end(), [](const Sector& a, const Sector& b) {
      return std::tie(a.side, a.low, a.high) < std::tie(b.side, b.low, b.high);
    });
    starts_.resize(2 * (points_.size() + segments_.size()) + 1);
    for (const Sector& sector : sectors_) ++starts_[sector.side + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  const std::vector<Sector>& all() const { return sectors_; }

  Range<Sector> around(Index anchor) const {
    return {sectors_.data() + starts_[2 * std::size_t{anchor}],
            sectors_.data() + starts_[2 * std::size_t{anchor} + 2]};
  }

  /// These two give no_index if there is no such anchor.
  Index anchor_at(Point p) const { return place_in(points_, p, 0); }
  Index anchor_on(Index shape, Index part) const {
    return place_in(segments_, std::pair(shape, part), points_.size());
  }

  /// One that lies on the anchor.
  Index site_of(Index anchor) const {
    return is_point(anchor) ? points_[anchor].second : segments_[anchor - points_.size()].second;
  }

  /// The shape of a segment; no_index for a point.
  Index shape_of(Index anchor) const {
    return is_point(anchor) ? no_index : segments_[anchor - points_.size()].first.first;
  }

  /// Cuts a bounded curve where it passes from one sector to the next, and calls visit(from, to,
  /// the sector's place in all()). That is no_index where there is none.
  template <class Visitor>
  void visit_pieces(Index anchor, const Curve& curve, const Visitor& visit) {
    const Frame frame = frame_of(anchor);
    const Bisector& bisector = Curve_access::bisector(curve);
    const std::array<Curve::End, 2> ends = Curve_access::ends(curve);
    cuts_.clear();
    const auto cut_by = [&](Point through, Point normal) {
      for (const double u : bisector.meetings(through, normal)) {
        if (ends[0].parameter < u && u < ends[1].parameter) cuts_.push_back(u);
      }
    };
    visit_spans(frame, curve, [&](double low, double high, Point from, Point to) {
      const Index first_side = frame.side_at(from);
      const Index last_side = frame.side_at(to);
      if (first_side != last_side) cut_by(frame.origin, left_normal(*frame.along));
      for (Index side = std::min(first_side, last_side); side <= std::max(first_side, last_side);
           ++side) {
        for (Index i = last_from(side, low); i < starts_[side + 1] && sectors_[i].low < high; ++i) {
          const std::array<double, 2> bearings = {sectors_[i].low, sectors_[i].high};
          for (std::size_t k = 0; k < 2; ++k) {
            const Point end = sectors_[i].ends[k];
            if (low < bearings[k] && bearings[k] < high)
              cut_by(end, frame.along.value_or(left_normal(end - frame.origin)));
          }
        }
      }
    });
    std::sort(cuts_.begin(), cuts_.end());
    cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
    Curve::End from = ends[0];
    for (std::size_t i = 0; i <= cuts_.size(); ++i) {
      const Curve::End to =
          i < cuts_.size() ? Curve::End{cuts_[i], bisector.at(cuts_[i])} : ends[1];
      visit(from, to, sector_at(frame, bisector.at(from.parameter / 2 + to.parameter / 2)));
      from = to;
    }
  }

 private:
  static constexpr double whole_round = 4;

  struct Frame {
    /// Along a segment, the distance. Around a point, a number that grows with the angle from 0 to
    /// whole_round.
    double bearing(Point p) const {
      const Point way = p - origin;
      if (along) return dot(*along, way);
      const double size = std::abs(way.x) + std::abs(way.y);
      return size == 0 ? 0 : way.y >= 0 ? 1 - way.x / size : 3 + way.x / size;
    }

    Index side_at(Point p) const {
      return 2 * anchor + (along && cross(*along, p - origin) < 0 ? 1 : 0);
    }

    Index anchor;
    Point origin;
    std::optional<Point> along;
  };

  template <class Key>
  static Index place_in(const std::vector<std::pair<Key, Index>>& list, const Key& key,
                        std::size_t first) {
    const auto found = std::lower_bound(list.begin(), list.end(), std::pair(key, Index{0}));
    return found == list.end() || found->first != key
               ? no_index
               : static_cast<Index>(first + static_cast<std::size_t>(found - list.begin()));
  }

  bool concerns_one_shape(const Diagram::Edge& edge) const {
    const auto is_own = [&](Index site) {
      const Range<Origin> origins = diagram_.origins(site);
      return !origins.empty() && origins[0].shape == edge.shapes[0] &&
             origins[origins.size() - 1].shape == edge.shapes[0];
    };
    return edge.shapes[0] == edge.shapes[1] && is_own(edge.sites[0]) && is_own(edge.sites[1]);
  }

  bool is_point(Index anchor) const { return anchor < points_.size(); }

  Frame frame_of(Index anchor) const {
    const Index site = site_of(anchor);
    return {anchor, diagram_.sites()[site].source,
            is_point(anchor) ? std::nullopt : std::optional(table_of(diagram_).direction_of(site))};
  }

  /// Calls visit(low, high, the point at low, the point at high) for the bearings of a curve.
  template <class Visitor>
  static void visit_spans(const Frame& frame, const Curve& curve, const Visitor& visit) {
    const auto visit_span = [&](Point from, Point to) {
      double low = frame.bearing(from);
      double high = frame.bearing(to);
      if (high < low) {
        std::swap(low, high);
        std::swap(from, to);
      }
      if (frame.along || high - low <= whole_round / 2) return visit(low, high, from, to);
      visit(high, whole_round, to, from);
      visit(0, low, to, from);
    };
    // Each arm of a parabola goes less than half way around its point.
    const Bisector& bisector = Curve_access::bisector(curve);
    const auto [source, target] = Curve_access::ends(curve);
    if (frame.along || bisector.bend == 0 || source.parameter >= 0 || target.parameter <= 0)
      return visit_span(source.point, target.point);
    visit_span(source.point, bisector.origin);
    visit_span(bisector.origin, target.point);
  }

  void add_sectors(Index index, std::size_t side, const Curve& part) {
    const Diagram::Edge& edge = diagram_.edges()[index];
    const auto add = [&](Index anchor) {
      const Frame frame = frame_of(anchor);
      visit_spans(frame, part, [&](double low, double high, Point from, Point to) {
        if (low < high)
          sectors_.push_back({frame.side_at(from * 0.5 + to * 0.5),
                              low,
                              high,
                              {from, to},
                              edge.shapes[side],
                              edge.shapes[1 - side],
                              index});
      });
    };
    const Diagram::Site& site = diagram_.sites()[edge.sites[side]];
    if (!site.is_segment()) return add(anchor_at(site.source));
    for (const Origin& origin : diagram_.origins(edge.sites[side]))
      add(anchor_on(origin.shape, origin.part));
  }

  /// The side's last sector that starts at or before the bearing, or else its first.
  Index last_from(Index side, double bearing) const {
    const auto first = sectors_.begin() + starts_[side];
    const auto after =
        std::partition_point(first, sectors_.begin() + starts_[side + 1],
                             [&](const Sector& sector) { return sector.low <= bearing; });
    return static_cast<Index>(after - sectors_.begin()) - (after == first ? 0 : 1);
  }

  Index sector_at(const Frame& frame, Point p) const {
    const Index side = frame.side_at(p);
    const double bearing = frame.bearing(p);
    const Index i = last_from(side, bearing);
    return i < starts_[side + 1] && sectors_[i].low <= bearing && bearing <= sectors_[i].high
               ? i
               : no_index;
  }

  const Diagram& diagram_;
  /// The anchors, in order, each with a site. Segments go by their shape and part.
  std::vector<std::pair<Point, Index>> points_;
  std::vector<std::pair<std::pair<Index, Index>, Index>> segments_;
  std::vector<Sector> sectors_;
  /// By side, the place of its first sector.
  std::vector<Index> starts_;
  std::vector<double> cuts_;
};

}  // namespace orthosdg::detail
