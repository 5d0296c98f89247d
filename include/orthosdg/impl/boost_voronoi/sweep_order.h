// Users of Boost.Polygon index its cells by their order, so the drop-in must give the same one.
#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/boost_voronoi/plain_diagram.h>
#include <orthosdg/planar/turn.h>

#include <boost/polygon/voronoi_geometry_type.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

inline Segment ends_of(const Boost_item& item) {
  return {{item.from.x, item.from.y}, {item.to.x, item.to.y}};
}

/// The distinct sites of some items, in the order of Boost.Polygon's cells.
///
/// That is by the x of their lesser ends. At one x, points and vertical segments come first,
/// upwards, and then the other segments, upwards and from the steepest rise at each point.
class Sweep_order {
 public:
  struct Site {
    bool is_segment() const { return slope != Slope::none; }

    /// For a segment, the lesser end.
    Point start;
    Index item;
    /// A boost::polygon::SourceCategory.
    std::uint8_t category;
    enum class Slope : std::uint8_t { none, vertical, other } slope;
  };

  explicit Sweep_order(const std::vector<Boost_item>& items) : items_(items) {
    list_sites();
    // A corner comes once for each of its segments, and the first after sorting names its cell.
    // Boost sorts the same list with the same comparisons, so the two agree though the sort is not
    // stable.
    std::sort(sites_.begin(), sites_.end(),
              [&](const Site& a, const Site& b) { return is_before(a, b); });
    drop_repeats();
  }

  const std::vector<Site>& sites() const { return sites_; }

  /// The point sites, in order, and the segment sites as pairs of places among those.
  const std::vector<Point>& points() const { return points_; }
  const std::vector<std::array<Index, 2>>& segments() const { return segments_; }

  /// These two take places among points(), and give one among sites().
  Index place_of_point(Index point) const { return places_[point].own; }

  Index place_of_segment(Index from, Index to) const {
    const Point start = points_[std::min(from, to)];
    const Point end = points_[std::max(from, to)];
    const Places& places = places_[std::min(from, to)];
    if (start.x == end.x) return places.own + 1;
    const auto first = sites_.begin() + places.first_slanted;
    const auto found =
        std::partition_point(first, first + (places.slanted_count - 1), [&](const Site& site) {
          return end_of(site) != end && turn(start, end_of(site), end) == NEGATIVE;
        });
    return static_cast<Index>(found - sites_.begin());
  }

 private:
  using Slope = decltype(Site::slope);

  /// In sites(): of a point, and of the segments that start there and are not vertical.
  struct Places {
    Index own;
    Index first_slanted = 0;
    Index slanted_count = 0;
  };

  void list_sites() {
    namespace bp = boost::polygon;
    sites_.reserve(3 * items_.size());
    for (Index i = 0; i < items_.size(); ++i) {
      const auto [from, to] = ends_of(items_[i]);
      const auto add = [&](Point start, bp::SourceCategory category, Slope slope) {
        sites_.push_back({start, i, static_cast<std::uint8_t>(category), slope});
      };
      if (items_[i].kind == Boost_item::Kind::point) {
        add(from, bp::SOURCE_CATEGORY_SINGLE_POINT, Slope::none);
        continue;
      }
      add(from, bp::SOURCE_CATEGORY_SEGMENT_START_POINT, Slope::none);
      add(to, bp::SOURCE_CATEGORY_SEGMENT_END_POINT, Slope::none);
      if (from == to) continue;
      add(std::min(from, to),
          from < to ? bp::SOURCE_CATEGORY_INITIAL_SEGMENT : bp::SOURCE_CATEGORY_REVERSE_SEGMENT,
          from.x == to.x ? Slope::vertical : Slope::other);
    }
  }

  /// The greater end.
  Point end_of(const Site& segment) const {
    const Segment ends = ends_of(items_[segment.item]);
    return segment.category == boost::polygon::SOURCE_CATEGORY_INITIAL_SEGMENT ? ends.to
                                                                               : ends.from;
  }

  bool is_before(const Site& a, const Site& b) const {
    if (a.start.x != b.start.x) return a.start.x < b.start.x;
    const bool is_slanted = a.slope == Slope::other;
    if (is_slanted != (b.slope == Slope::other)) return !is_slanted;
    if (a.start.y != b.start.y) return a.start.y < b.start.y;
    return is_slanted ? turn(a.start, end_of(a), end_of(b)) == NEGATIVE : a.slope < b.slope;
  }

  void drop_repeats() {
    std::vector<std::array<Index, 2>> points_of_items(items_.size());
    points_.reserve(2 * items_.size());
    places_.reserve(2 * items_.size());
    std::size_t kept = 0;
    for (const Site site : sites_) {
      const Site* const last = kept == 0 ? nullptr : &sites_[kept - 1];
      const bool is_repeat = last != nullptr && last->slope == site.slope &&
                             last->start == site.start &&
                             (!site.is_segment() || end_of(*last) == end_of(site));
      if (!is_repeat && !site.is_segment()) {
        points_.push_back(site.start);
        places_.push_back({static_cast<Index>(kept)});
      }
      if (!site.is_segment()) {
        const bool is_end = site.category == boost::polygon::SOURCE_CATEGORY_SEGMENT_END_POINT;
        points_of_items[site.item][is_end ? 1 : 0] = static_cast<Index>(points_.size() - 1);
      }
      if (!is_repeat) sites_[kept++] = site;
    }
    sites_.resize(kept);
    segments_.reserve(kept - points_.size());
    for (Index place = 0; place < kept; ++place) {
      if (!sites_[place].is_segment()) continue;
      const auto [from, to] = segments_.emplace_back(points_of_items[sites_[place].item]);
      Places& places = places_[std::min(from, to)];
      if (sites_[place].slope == Slope::other && places.slanted_count++ == 0)
        places.first_slanted = place;
    }
  }

  const std::vector<Boost_item>& items_;
  std::vector<Site> sites_;
  std::vector<Point> points_;
  std::vector<Places> places_;
  std::vector<std::array<Index, 2>> segments_;
};

}  // namespace orthosdg::detail
