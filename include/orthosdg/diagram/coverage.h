#pragma once

#include <orthosdg/diagram/exact_area.h>
#include <orthosdg/diagram/excerpt_facts.h>
#include <orthosdg/diagram/flaw_list.h>
#include <orthosdg/diagram/origin.h>
#include <orthosdg/diagram/regions.h>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace orthosdg::detail {

inline bool is_wall(const Origin& origin) {
  return origin.kind == Origin::Kind::wall_with_inside_left ||
         origin.kind == Origin::Kind::wall_with_inside_right;
}

/// Which polygons cover each region, and whose ground it is.
///
/// A walk inwards from infinity counts how often each ring winds around each region. A polygon
/// covers what its outer ring winds around, in either direction, and none of its holes does.
class Coverage {
 public:
  Coverage(const Mesh& mesh, const Lists<Origin>& origins, const std::vector<Shape>& shapes,
           const Excerpt_facts& facts, Flaw_list& flaws)
      : mesh_(mesh), origins_(origins), facts_(facts), regions_(mesh), covers_(regions_.count()) {
    number_rings(shapes);
    if (std::any_of(polygons_.begin(), polygons_.end(), has_walls)) {
      wind_rings(flaws);
      put_smallest_first();
    } else if (facts.lines_may_enclose) {
      enclose_by_lines();
    }
  }

  /// There are polygons or, failing that, lines that all close up.
  bool has_interior() const { return has_interior_; }

  bool has_polygons() const { return has_interior_ && is_enclosed_.empty(); }

  bool is_interior(Index face) const {
    const Index region = regions_.of_face(face);
    return is_enclosed_.empty() ? !covers_[region].empty() : is_enclosed_[region];
  }

  /// The shape of the smallest polygon over the face's Voronoi vertex, or no_index.
  Index shape_at(Index face) const {
    const Polygon_numbers& cover = covers_[regions_.of_face(face)];
    return cover.empty() ? no_index : polygons_[cover[0]].shape;
  }

  /// Whether the shape has ground, won or lost, on some side of the segment.
  bool is_beside(Index shape, Index segment) const {
    for (const Index region : regions_.beside(segment)) {
      for (const Index polygon : covers_[region]) {
        if (polygons_[polygon].shape == shape) return true;
      }
    }
    return false;
  }

  /// Also where the facts do not vouch for it.
  const std::vector<std::array<Index, 2>>& overlapping_shapes() const {
    return overlapping_shapes_;
  }

  /// See Diagram_notes::covered_sides.
  std::vector<std::uint8_t> covered_sides() const {
    std::vector<std::uint8_t> result(mesh_.sites.size());
    for (Index site = 0; site < result.size(); ++site) {
      if (!mesh_.sites[site].is_segment()) continue;
      const auto [left, right] = regions_.beside(site);
      result[site] = static_cast<std::uint8_t>((covers_[left].empty() ? 0 : 1) |
                                               (covers_[right].empty() ? 0 : 2));
    }
    return result;
  }

  /// By their number among all polygons of all shapes.
  std::vector<Index> polygons_without_area() const {
    std::vector<bool> covers_something(polygons_.size());
    for (const Polygon_numbers& cover : covers_) {
      for (const Index polygon : cover) covers_something[polygon] = true;
    }
    std::vector<Index> empty;
    for (Index i = 0; i < polygons_.size(); ++i) {
      if (!covers_something[i]) empty.push_back(i);
    }
    return empty;
  }

 private:
  struct Polygon_entry {
    const Polygon* polygon;
    Index shape;
    bool has_walls = false;
    bool overlaps_itself = false;
  };

  struct Ring_entry {
    /// Its shape, and the Origin::part of its first wall.
    std::pair<Index, Index> start;
    Index polygon;
    bool is_hole;
  };

  using Polygon_numbers = boost::container::small_vector<Index, 2>;
  /// Pairs of a ring and its winding number, sorted and without zeros. A sound outer ring counts
  /// 1 inside, and a sound hole −1.
  using Windings = boost::container::small_vector<std::pair<Index, int>, 2>;

  static bool has_walls(const Polygon_entry& entry) { return entry.has_walls; }

  void number_rings(const std::vector<Shape>& shapes) {
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      if (shapes[shape].polygons.empty()) continue;
      Index part = 0;
      const Polygon* next_polygon = shapes[shape].polygons.data();
      visit_paths(shapes[shape], [&](const Polyline& path, Path_role role) {
        if (role == Path_role::outer_ring) polygons_.push_back({next_polygon++, shape});
        if (role != Path_role::line) {
          rings_.push_back(
              {{shape, part}, static_cast<Index>(polygons_.size() - 1), role == Path_role::hole});
        }
        visit_steps(path, role, [&](Point from, Point to) {
          if (role != Path_role::line && from != to) polygons_.back().has_walls = true;
          ++part;
        });
      });
    }
  }

  Index ring_of(const Origin& wall) const {
    const auto after = std::partition_point(rings_.begin(), rings_.end(), [&](const Ring_entry& r) {
      return r.start <= std::pair(wall.shape, wall.part);
    });
    return static_cast<Index>(after - rings_.begin() - 1);
  }

  void wind_rings(Flaw_list& flaws) {
    has_interior_ = true;
    std::vector<Windings> windings(regions_.count());
    std::vector<std::pair<Index, Flaw>> flawed_regions;
    regions_.walk_inwards([&](Index from, Index to, Index segment) {
      Windings& now = windings[to] = windings[from];
      const bool goes_left = regions_.beside(segment)[0] == to;
      for (const Origin& origin : origins_[segment]) {
        if (!is_wall(origin)) continue;
        const Index ring = ring_of(origin);
        auto entry = std::partition_point(now.begin(), now.end(),
                                          [&](const auto& other) { return other.first < ring; });
        if (entry == now.end() || entry->first != ring) entry = now.emplace(entry, ring, 0);
        entry->second += (origin.kind == Origin::Kind::wall_with_inside_left) == goes_left ? 1 : -1;
        if (entry->second == 0) now.erase(entry);
      }
      covers_[to] = polygons_covering(now);
      find_flaws(now, covers_[to],
                 [&](const Flaw& flaw) { flawed_regions.emplace_back(to, flaw); });
    });
    if (flawed_regions.empty()) return;
    const std::vector<std::optional<Point>> places = least_corners();
    for (const auto& [region, flaw] : flawed_regions) {
      overlapping_shapes_.push_back({flaw.first, flaw.second});
      if (places[region]) flaws.add({flaw.kind, flaw.first, flaw.second, *places[region]});
    }
  }

  /// By region, among the corners that the facts vouch for.
  std::vector<std::optional<Point>> least_corners() const {
    std::vector<std::optional<Point>> least(regions_.count());
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment()) continue;
      for (const Index region : regions_.beside(site)) {
        for (const Point end : {mesh_.sites[site].source, mesh_.sites[site].target}) {
          if ((!least[region] || end < *least[region]) && facts_.vouches_for(end))
            least[region] = end;
        }
      }
    }
    return least;
  }

  /// A polygon's holes follow its outer ring.
  Polygon_numbers polygons_covering(const Windings& windings) const {
    Polygon_numbers cover;
    for (const auto& [number, winding] : windings) {
      const Ring_entry& ring = rings_[number];
      if (!ring.is_hole) cover.push_back(ring.polygon);
      if (ring.is_hole && !cover.empty() && cover.back() == ring.polygon) cover.pop_back();
    }
    return cover;
  }

  /// A sound shape's rings add up to 0 or 1 everywhere.
  template <class Add>
  void find_flaws(const Windings& windings, const Polygon_numbers& cover, const Add& add) {
    for (auto first = windings.begin(), last = first; first != windings.end(); first = last) {
      const Index shape = rings_[first->first].start.first;
      int sum = 0;
      for (; last != windings.end() && rings_[last->first].start.first == shape; ++last)
        sum += last->second;
      if (sum == 0 || sum == 1) continue;
      add({Flaw::Kind::self_overlap, shape, shape, {}});
      for (; first != last; ++first) polygons_[rings_[first->first].polygon].overlaps_itself = true;
    }
    for (const Index polygon : cover) {
      const Index earliest = polygons_[cover[0]].shape;
      if (polygons_[polygon].shape != earliest)
        add({Flaw::Kind::overlap, earliest, polygons_[polygon].shape, {}});
    }
  }

  /// Areas are exact, so that equal polygons tie. The loops of a ring that crosses itself would
  /// cancel, so such a polygon is measured along the walls of what it covers.
  std::map<Index, Rational> contested_areas() const {
    std::map<Index, Rational> areas;
    for (const Polygon_numbers& cover : covers_) {
      for (const Index polygon : cover) {
        if (cover.size() > 1) areas.try_emplace(polygon, 0);
      }
    }
    std::set<Index> tangled;
    for (auto& [number, size] : areas) {
      const std::optional<Rational> known =
          facts_.doubled_area ? facts_.doubled_area(number) : std::nullopt;
      if (known) {
        size = *known;
      } else if (polygons_[number].overlaps_itself) {
        tangled.insert(number);
      } else {
        size = doubled_area(*polygons_[number].polygon);
      }
    }
    for (Index segment = 0; segment < mesh_.sites.size() && !tangled.empty(); ++segment) {
      const Diagram_site& site = mesh_.sites[segment];
      if (!site.is_segment()) continue;
      const auto add_side = [&](Index region, Point from, Point to) {
        for (const Index polygon : covers_[region]) {
          if (tangled.count(polygon) != 0) areas.at(polygon) = areas.at(polygon) + swept(from, to);
        }
      };
      const auto [left, right] = regions_.beside(segment);
      add_side(left, site.source, site.target);
      add_side(right, site.target, site.source);
    }
    return areas;
  }

  /// Of equal polygons the earliest stays first.
  void put_smallest_first() {
    const std::map<Index, Rational> areas = contested_areas();
    const auto is_smaller = [&](Index a, Index b) { return areas.at(a) < areas.at(b); };
    for (Polygon_numbers& cover : covers_) {
      if (cover.size() > 1)
        std::iter_swap(cover.begin(), std::min_element(cover.begin(), cover.end(), is_smaller));
    }
  }

  /// Lines have an inside by the even-odd rule, if every way into a region agrees on it.
  void enclose_by_lines() {
    const auto toggles = [&](Index segment) {
      return origins_[segment].empty() || origins_[segment].size() % 2 == 1;
    };
    std::vector<bool> is_enclosed(regions_.count());
    regions_.walk_inwards([&](Index from, Index to, Index segment) {
      is_enclosed[to] = is_enclosed[from] != toggles(segment);
    });
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment()) continue;
      const auto [left, right] = regions_.beside(site);
      if ((is_enclosed[left] != is_enclosed[right]) != toggles(site)) return;
    }
    has_interior_ = std::find(is_enclosed.begin(), is_enclosed.end(), true) != is_enclosed.end();
    is_enclosed_ = std::move(is_enclosed);
  }

  const Mesh& mesh_;
  const Lists<Origin>& origins_;
  const Excerpt_facts& facts_;
  Regions regions_;
  std::vector<Polygon_entry> polygons_;
  std::vector<Ring_entry> rings_;
  /// By region.
  std::vector<Polygon_numbers> covers_;
  /// By region; empty unless lines enclose the inside.
  std::vector<bool> is_enclosed_;
  std::vector<std::array<Index, 2>> overlapping_shapes_;
  bool has_interior_ = false;
};

}  // namespace orthosdg::detail
