// Makes the cells of neighbouring enclosures one coverage.
//
// Each enclosure is shared out alone, so a street between two has other points on each side: those
// where that side's borders end. Both sides are redrawn through all of them. That bends the street
// by a rounding, so the cells are then made valid again, by winding numbers as in the polygonizer.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/planar/cell_tracing.h>
#include <orthosdg/planar/clipping.h>
#include <orthosdg/planar/noder.h>
#include <orthosdg/planar/polygon_cover.h>
#include <orthosdg/planar/winding_numbers.h>
#include <orthosdg/planar/winding_walk.h>

#include <algorithm>
#include <atomic>
#include <set>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Whether two enclosures have a corner in common. Otherwise they have no street to share.
inline bool have_a_common_corner(const std::vector<Multi_polygon>& enclosures) {
  std::vector<std::pair<Point, Index>> corners;
  for (Index i = 0; i < enclosures.size(); ++i) {
    for (const Polygon& polygon : enclosures[i])
      visit_corners(polygon, [&](Point p) { corners.emplace_back(p, i); });
  }
  std::sort(corners.begin(), corners.end());
  return std::adjacent_find(corners.begin(), corners.end(), [](const auto& a, const auto& b) {
           return a.first == b.first && a.second != b.second;
         }) != corners.end();
}

/// The edges of all enclosures, each once, and cut where they meet.
struct Street_map {
  /// Only what lies in the bounds is looked at.
  Street_map(const std::vector<Multi_polygon>& enclosures, const Box& bounds)
      : overlaps_another(enclosures.size()) {
    Polygon_cover cover;
    std::vector<Segment> edges;
    std::vector<Index> ring_of_edge;
    std::vector<Index> enclosure_of_ring;
    for (Index i = 0; i < enclosures.size(); ++i) {
      for (const Polygon& polygon : enclosures[i]) {
        visit_rings(polygon, [&](const Ring& ring, Path_role role) {
          visit_ring_edges(clipped_ring(ring, bounds), [&](Point from, Point to) {
            if (from != to) edges.push_back({from, to});
          });
          ring_of_edge.resize(edges.size(), static_cast<Index>(enclosure_of_ring.size()));
          enclosure_of_ring.push_back(i);
          cover.add_ring(role == Path_role::hole);
        });
      }
    }
    const Noder noder(std::move(edges));
    Winding_numbers covering;
    Winding_walk(noder.arrangement())
        .from_outside(
            [&](Index piece, int gain) {
              const Index ring = ring_of_edge[noder.source_of(piece)];
              covering.add(enclosure_of_ring[ring], cover.cross(ring, gain));
            },
            [&](Index /*face*/) {
              if (covering.end() - covering.begin() < 2) return;
              for (const auto& [enclosure, depth] : covering) overlaps_another[enclosure] = true;
            });
    for (Index piece = 0; piece < noder.pieces().size(); ++piece) {
      if (noder.arrangement().standing_for(2 * piece) / 2 == piece)
        streets.push_back(noder.pieces()[piece]);
    }
  }

  std::vector<Segment> streets;
  /// Such an enclosure is no part of a coverage.
  std::vector<bool> overlaps_another;
};

/// A Cell has its area in a member `polygons`.
template <class Cell>
class Coverage_maker {
 public:
  /// `cells` has those of each enclosure. They are valid, and have all their digits.
  Coverage_maker(const std::vector<Multi_polygon>& enclosures,
                 std::vector<std::vector<Cell>>& cells, Output_grid grid)
      : cells_(cells),
        grid_(grid),
        box_(extent_of(cells)),
        map_(box_.is_empty() ? std::vector<Multi_polygon>(cells.size()) : enclosures,
             box_.grown(4 * magnitude(box_))),
        tree_(Box_tree::sorted(map_.streets.size(),
                               [&](Index i) { return map_.streets[i].box().grown(reach_); })),
        outlines_(cells.size()) {}

  /// Redraws the cells, on the grid. for_each(count, work) calls work(i) for each i, on any thread.
  template <class For_each>
  void run(const For_each& for_each) && {
    if (box_.is_empty()) return;
    std::vector<std::vector<Stop>> found(cells_.size());
    for_each(cells_.size(), [&](std::size_t i) { found[i] = stops_of(i); });
    line_up(found);
    for_each(cells_.size(), [&](std::size_t i) { redraw(i, std::exchange(found[i], {})); });
    // If no piece has to move, the enclosures can be traced apart. Otherwise a move must be made
    // for all at once.
    std::atomic<bool> must_move = grid_.is_decimal() || do_streets_cross();
    for_each(cells_.size(), [&](std::size_t i) {
      if (map_.overlaps_another[i]) {
        if (grid_.is_decimal()) trace({i});
      } else if (!must_move && trace({i})) {
        must_move = true;
      }
    });
    if (!must_move) return;
    std::vector<std::size_t> all;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (!map_.overlaps_another[i]) all.push_back(i);
    }
    trace(all);
  }

 private:
  /// A corner of a cell, and a street that it lies on but for rounding.
  struct Stop {
    Point corner;
    Index street;
    /// Where it is drawn: at an end of the street if it is that near to one.
    Point place;
  };

  /// The edges of an enclosure's cells, each with its cell on the left. Those with no_index are
  /// streets that the cells cover only in part, and which their other edges must not cross.
  struct Outline {
    std::vector<Segment> edges;
    std::vector<Index> cells;
  };

  static Box extent_of(const std::vector<std::vector<Cell>>& cells) {
    Box box;
    for (const std::vector<Cell>& own : cells) {
      for (const Cell& cell : own) {
        for (const Polygon& polygon : cell.polygons) box = joined(box, box_around(polygon.outer));
      }
    }
    return box;
  }

  /// In the order of their corners, and then of their streets.
  std::vector<Stop> stops_of(std::size_t enclosure) const {
    std::vector<Stop> stops;
    if (map_.overlaps_another[enclosure]) return stops;
    std::vector<Point> corners;
    for (const Cell& cell : cells_[enclosure]) {
      for (const Polygon& polygon : cell.polygons)
        visit_corners(polygon, [&](Point p) { corners.push_back(p); });
    }
    std::sort(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    std::vector<Index> streets;
    for (const Point corner : corners) {
      streets.clear();
      std::pair<double, Point> nearest_end = {reach_, corner};
      tree_.visit_meeting({corner, corner}, [&](Index street) {
        const auto [from, to] = map_.streets[street];
        if (distance_to_segment(corner, from, to) > reach_) return;
        streets.push_back(street);
        for (const Point end : {from, to})
          nearest_end = std::min(nearest_end, std::pair(length(end - corner), end));
      });
      std::sort(streets.begin(), streets.end());
      for (const Index street : streets) stops.push_back({corner, street, nearest_end.second});
    }
    return stops;
  }

  /// A point's key for the order along a street.
  std::pair<double, double> along(Index street, Point p) const {
    const Box box = map_.streets[street].box();
    return box.width() >= box.height() ? std::pair(p.x, p.y) : std::pair(p.y, p.x);
  }

  void line_up(const std::vector<std::vector<Stop>>& found) {
    courses_.resize(map_.streets.size());
    for (const std::vector<Stop>& stops : found) {
      for (const Stop& stop : stops) courses_[stop.street].push_back(stop.place);
    }
    for (Index street = 0; street < courses_.size(); ++street) {
      Polyline& course = courses_[street];
      course.insert(course.end(), {map_.streets[street].from, map_.streets[street].to});
      std::sort(course.begin(), course.end(),
                [&](Point p, Point q) { return along(street, p) < along(street, q); });
      course.erase(std::unique(course.begin(), course.end()), course.end());
    }
  }

  /// Fills the enclosure's outline. An edge that runs along a street follows its course.
  void redraw(std::size_t enclosure, const std::vector<Stop>& stops) {
    Outline& outline = outlines_[enclosure];
    const auto add = [&](Point from, Point to) {
      const Segment edge = {grid_.snapped(from), grid_.snapped(to)};
      if (edge.from != edge.to) outline.edges.push_back(edge);
    };
    const auto stops_at = [&](Point p) {
      return std::equal_range(stops.begin(), stops.end(), Stop{p, 0, p},
                              [](const Stop& a, const Stop& b) { return a.corner < b.corner; });
    };
    const auto add_edge = [&](Point from, Point to) {
      const auto [first, first_end] = stops_at(from);
      const auto [second, second_end] = stops_at(to);
      from = first != first_end ? first->place : from;
      to = second != second_end ? second->place : to;
      const auto common =
          std::find_first_of(first, first_end, second, second_end,
                             [](const Stop& a, const Stop& b) { return a.street == b.street; });
      if (common == first_end) return add(from, to);
      const Polyline& course = courses_[common->street];
      const auto place_of = [&](Point p) {
        return std::partition_point(course.begin(), course.end(), [&](Point other) {
          return along(common->street, other) < along(common->street, p);
        });
      };
      const auto last = place_of(to);
      for (auto at = place_of(from); at != last;) {
        const Point start = *at;
        add(start, *(at < last ? ++at : --at));
      }
    };
    for (Index cell = 0; cell < cells_[enclosure].size(); ++cell) {
      for (const Polygon& polygon : cells_[enclosure][cell].polygons) {
        visit_rings(polygon, [&](const Ring& ring, Path_role /*role*/) {
          visit_ring_edges(ring, add_edge);
        });
      }
      outline.cells.resize(outline.edges.size(), cell);
    }
    if (grid_.is_decimal()) return;
    std::set<Index> streets;
    for (const auto& [corner, street, place] : stops) {
      if (place == map_.streets[street].from || place == map_.streets[street].to ||
          !streets.insert(street).second)
        continue;
      const Polyline& course = courses_[street];
      for (std::size_t i = 1; i < course.size(); ++i) add(course[i - 1], course[i]);
    }
    outline.cells.resize(outline.edges.size(), no_index);
  }

  bool do_streets_cross() const {
    std::vector<Segment> pieces;
    for (const Polyline& course : courses_) {
      for (std::size_t i = 1; i < course.size(); ++i) pieces.push_back({course[i - 1], course[i]});
    }
    return !Arrangement(pieces).intersecting().empty();
  }

  /// Replaces the cells of these enclosures by the faces that their outlines wind around. Returns
  /// whether noding has moved any edge.
  bool trace(const std::vector<std::size_t>& enclosures) {
    Outline all;
    Index count = 0;
    for (const std::size_t enclosure : enclosures) {
      const auto& [edges, cells] = outlines_[enclosure];
      all.edges.insert(all.edges.end(), edges.begin(), edges.end());
      for (const Index cell : cells) all.cells.push_back(cell == no_index ? cell : count + cell);
      count += static_cast<Index>(cells_[enclosure].size());
    }
    const Noder noder(std::move(all.edges), grid_);
    const Winding_walk walk(noder.arrangement());
    std::vector<Index> owners(walk.faces().face_count(), no_index);
    Winding_numbers windings;
    int total = 0;
    walk.from_outside(
        [&](Index piece, int gain) {
          const Index cell = all.cells[noder.source_of(piece)];
          if (cell == no_index) return;
          windings.add(cell, gain);
          total += gain;
        },
        [&](Index face) { owners[face] = total > 0 ? windings.owner() : no_index; });
    std::vector<Multi_polygon> traced(count);
    trace_cells(noder.arrangement(), walk.faces(), owners, traced);
    auto next = traced.begin();
    for (const std::size_t enclosure : enclosures) {
      for (Cell& cell : cells_[enclosure]) sort_polygons(cell.polygons = std::move(*next++));
    }
    return noder.has_moved_any();
  }

  std::vector<std::vector<Cell>>& cells_;
  Output_grid grid_;
  Box box_;
  /// Far more than noding moves a point, and still within the resolution.
  double reach_ = resolution_in(box_) / 4;
  Street_map map_;
  Box_tree tree_;
  /// By street: its ends and its stops, in order.
  std::vector<Polyline> courses_;
  std::vector<Outline> outlines_;
};

}  // namespace orthosdg::detail
