#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/geometry/shape.h>
#include <orthosdg/planar/clip_window.h>
#include <orthosdg/planar/clipping.h>
#include <orthosdg/planar/polygonizer/noded_cells.h>
#include <orthosdg/planar/polygonizer/traced_cells.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Cuts a box into valid cells along straight borders, whatever rounding has done to those.
///
/// Each cell is traced along its borders (traced_cells.h). One that is not then proven valid is
/// repaired by noding, together with its neighbours (noded_cells.h). Limits cut across the cells,
/// so with those all are noded. Both give the same polygons.
class Polygonizer {
 public:
  /// What the cells were traced from.
  struct Outline {
    /// Calls visit(segment) for the pieces with an end that passes the test.
    template <class Test, class Visitor>
    void visit_pieces_with_end(const Test& test, const Visitor& visit) const {
      traced.visit_chords_if(test, std::bit_or<>(),
                             [&](const Segment& chord, const Shapes& /*shapes*/) { visit(chord); });
      for (const Segment& piece : noded) {
        if (test(piece.from) || test(piece.to)) visit(piece);
      }
    }

    Border_paths traced;
    std::vector<Segment> noded;
    /// Where a border or a limit had a corner on a side of the box, or so near that noding may move
    /// it there, before any was cut.
    std::vector<Point> corners_on_sides;
    /// The corners of the box that a border is rounded to where it crosses the line of a side. The
    /// first list is for the upright lines, and the second for the level ones.
    std::array<std::vector<Point>, 2> crossed_corners;
  };

  /// Cuts only the window's box. Borders are rounded as in all of the clip box.
  explicit Polygonizer(const Clip_window& window)
      : box_(window.box),
        clip_(window.clip),
        grid_(window.grid),
        resolution_(window.resolution()),
        well_inside_(box_.grown(-2 * resolution_)) {}

  /// `shapes` own the cells to the border's left and right. It is clipped to the box.
  ORTHOSDG_INLINED void add_border(Point from, Point to, const std::array<Index, 2>& shapes) {
    is_well_inside(from, to) ? borders_.add(from, to, shapes) : clip_border(from, to, shapes);
  }

  void reserve(std::size_t arcs) { borders_.reserve(arcs, 4 * arcs); }

  /// Cells will keep only the area that the edges of an outline wind around counter-clockwise.
  /// visit_edges(add) calls add(from, to) for them, and they must form closed loops.
  template <class Visit_edges>
  void keep_within_outline(const Visit_edges& visit_edges) {
    limits_.has_outline = true;
    visit_edges([&](Point from, Point to) { add_limit(from, to, {{}, Role::outline}); });
  }

  /// Cells will keep only the area that one of the polygons covers.
  void keep_within(const std::vector<Polygon>& polygons) {
    Polygon_cover& cover = limits_.polygons.emplace();
    Index number = 0;
    const Box nearby = box_.grown(std::max(box_.width(), box_.height()) / 16);
    // The noder's grid follows its largest coordinate, so a distant corner is cut off.
    const Box bounds = clip_.grown(4 * magnitude(clip_));
    for (const Polygon& polygon : polygons) {
      visit_rings(polygon, [&](const Ring& ring, Path_role role) {
        cover.add_ring(role == Path_role::hole);
        // What a polygon covers does not depend on the direction of its rings.
        if (meet(box_around(ring), nearby))
          visit_ring_edges(clipped_ring(shortened_outside(ring, nearby), bounds),
                           [&](Point from, Point to) {
                             add_limit(from, to, {{number, no_index}, Role::ring});
                           });
        ++number;
      });
    }
  }

  /// Adds each shape's polygons to its cell. A single cell can overlap no other, so the rest of the
  /// box may then go to the shape 1, which has none.
  Outline add_to(std::vector<Multi_polygon>& cells, Probe probe) && {
    // A coarse grid may move borders across the probe, but none across the right side of the box.
    // So the probe's numbers go there before the rounding, and come back after it.
    if (grid_.is_decimal()) snap_all(probe);
    std::vector<Segment> rim = rim_pieces();
    const auto start = std::find_if(rim.begin(), rim.end(),
                                    [&](const Segment& piece) { return probe.faces(piece); });
    Outline outline = {{}, {}, std::move(corners_on_sides_), std::move(crossed_corners_)};
    if (!limits_.has_limits() && start != rim.end()) {
      std::rotate(rim.begin(), start, rim.end());
      if (trace_and_repair(rim, probe, cells, outline)) return outline;
    }
    Cell_segments all = std::move(limits_);
    std::exchange(borders_, {}).visit_chords([&](const Segment& chord, const Shapes& shapes) {
      if (!is_rim(shapes)) all.add(chord, {shapes, Role::border});
    });
    for (const Segment& piece : rim) all.add(piece, {{}, Role::rim});
    outline.noded = Noded_cells(std::move(all), grid_, probe).add_to(cells);
    return outline;
  }

 private:
  using Role = Cell_segments::Role;
  using Label = Cell_segments::Label;
  using Shapes = Border_paths::Shapes;

  /// Cell_tracer adds the rim to the borders.
  static bool is_rim(const Shapes& shapes) { return shapes[1] == no_index; }

  /// False, with nothing added, if the repair is not local.
  bool trace_and_repair(const std::vector<Segment>& rim, const Probe& probe,
                        std::vector<Multi_polygon>& cells, Outline& outline) {
    Probe at_rim = probe;
    if (!grid_.is_decimal()) {
      borders_.visit_chords_if(
          [&](Point p) { return p.y > probe.drawn.y; }, std::not_equal_to<>(),
          [&](const Segment& chord, const Shapes& shapes) { at_rim.carry_across(chord, shapes); });
    }
    Traced_cells traced = Cell_tracer(borders_, rim, at_rim.windings, cells.size()).trace();
    if (!traced.unproven.empty() && !repair(traced, probe, outline.noded)) return false;
    for (std::size_t shape = 0; shape < cells.size(); ++shape)
      append_all(cells[shape], std::move(traced.cells[shape]));
    outline.traced = std::move(borders_);
    return true;
  }

  /// Nodes the borders of the unproven cells and of their neighbours, which then leave borders_.
  /// False if that would change another cell.
  bool repair(Traced_cells& traced, const Probe& probe, std::vector<Segment>& pieces) {
    if (traced.cells.size() == 1) return false;
    const std::vector<bool> is_repaired = with_neighbours(traced.unproven, traced.cells.size());
    const auto in_repair = [&](Index shape) {
      return shape == no_index || is_repaired[shape] ? shape : finished_shapes;
    };
    Cell_segments repaired;
    Border_paths others;
    borders_.visit_chords([&](const Segment& chord, const Shapes& shapes) {
      const Shapes sides = {in_repair(shapes[0]), in_repair(shapes[1])};
      if (sides[0] == finished_shapes && sides[1] == finished_shapes)
        return others.add(chord.from, chord.to, shapes);
      repaired.add(chord, {sides, is_rim(shapes) ? Role::rim : Role::border});
    });
    if (others.chord_count() < repaired.segments.size()) return false;
    Probe own = {probe.drawn, {}};
    for (const auto& [shape, number] : probe.windings) own.windings.add(in_repair(shape), number);
    Noded_cells noded(std::move(repaired), grid_, own);
    if (!noded.fit_the_finished()) return false;
    for (Index shape = 0; shape < traced.cells.size(); ++shape) {
      if (is_repaired[shape]) traced.cells[shape].clear();
    }
    pieces = std::move(noded).add_to(traced.cells);
    borders_ = std::move(others);
    return true;
  }

  /// By shape: it is one of these, or has a border with one.
  std::vector<bool> with_neighbours(const std::vector<Index>& shapes, std::size_t count) const {
    std::vector<bool> is_given(count);
    for (const Index shape : shapes) is_given[shape] = true;
    std::vector<bool> is_taken = is_given;
    for (Index path = 0; path < borders_.size(); ++path) {
      const auto [left, right] = borders_.shapes_of(path);
      if (!is_rim({left, right}) && (is_given[left] || is_given[right]))
        is_taken[left] = is_taken[right] = true;
    }
    return is_taken;
  }

  void clip_border(Point from, Point to, const Shapes& shapes) {
    if (!clip_segment(from, to, clip_, resolution_in(clip_))) return;
    note_points_on_sides(from, to);
    Segment inside = {from, to};
    if (!clip_segment(inside.from, inside.to, box_, 0)) return note_near_side({from, to});
    inside = {clamped(inside.from, box_), clamped(inside.to, box_)};
    for (const Segment& part : {Segment{from, inside.from}, inside, Segment{inside.to, to}})
      note_near_side(part);
    borders_.add(inside.from, inside.to, shapes);
  }

  /// Puts all ends on the grid, and gives the probe the numbers at the right side of the box.
  void snap_all(Probe& probe) {
    const Border_paths given = std::exchange(borders_, {});
    borders_.reserve(given.size(), given.size() + given.chord_count());
    given.visit_chords([&](const Segment& chord, const Shapes& shapes) {
      const auto [from, to] = chord;
      const Segment snapped = {grid_.snapped(from), grid_.snapped(to)};
      probe.carry_across(chord, shapes);
      // An end on that side slides along it.
      if (from.x == box_.high.x) probe.carry_across({snapped.from, from}, shapes);
      if (to.x == box_.high.x) probe.carry_across({to, snapped.to}, shapes);
      borders_.add(snapped.from, snapped.to, shapes);
    });
    const std::vector<Segment> limits = std::exchange(limits_.segments, {});
    const std::vector<Label> labels = std::exchange(limits_.labels, {});
    for (std::size_t i = 0; i < limits.size(); ++i)
      limits_.add({grid_.snapped(limits[i].from), grid_.snapped(limits[i].to)}, labels[i]);
  }

  void add_limit(Point from, Point to, const Label& label) {
    ensure(std::isfinite(to.x) && std::isfinite(to.y), "a limit has finite coordinates");
    note_points_on_sides(from, to);
    if (grid_.is_decimal() && !is_well_inside(from, to)) note_near_side({from, to});
    limits_.add({from, to}, label);
  }

  bool is_well_inside(Point from, Point to) const {
    return well_inside_.contains(from) && well_inside_.contains(to);
  }

  void note_near_side(const Segment& segment) {
    if (meet(segment.box(), box_.grown(2 * resolution_))) near_sides_.push_back(segment);
  }

  /// The points that rounding may give the segments near the sides of the box: their ends, and on a
  /// decimal grid their crossings. The tile beyond a seam finds the same ones on that seam.
  std::vector<Point> points_near_sides() const {
    std::vector<Point> points;
    std::vector<Segment> steps;
    for (const auto& [from, to] : near_sides_) {
      grid_.is_decimal() ? steps.push_back({grid_.steps_of(from), grid_.steps_of(to)})
                         : void(points.insert(points.end(), {from, to}));
    }
    if (steps.empty()) return points;
    for (const Point p : Snap_grid(1).hot_squares(steps)) points.push_back(grid_.point_at(p));
    return points;
  }

  /// Fills Outline::corners_on_sides and Outline::crossed_corners.
  void note_points_on_sides(Point from, Point to) {
    const std::array<Point, 4> corners = corners_of(box_);
    for (const Box_side& side : sides_of(box_)) {
      if ((side.depth_of(from) > 0) == (side.depth_of(to) > 0)) continue;
      const Point cut = grid_.snapped(side.depth_of(from) > 0 ? side.crossing(from, to)
                                                              : side.crossing(to, from));
      if (std::find(corners.begin(), corners.end(), cut) != corners.end())
        crossed_corners_[side.axis == &Point::x ? 0 : 1].push_back(cut);
    }
    for (const Point end : {from, to}) {
      const Point gap = {std::min(std::abs(end.x - box_.low.x), std::abs(end.x - box_.high.x)),
                         std::min(std::abs(end.y - box_.low.y), std::abs(end.y - box_.high.y))};
      if (std::min(gap.x, gap.y) <= resolution_) corners_on_sides_.push_back(end);
    }
  }

  /// The sides of the box, counter-clockwise, cut wherever a border ends on them. That may be one
  /// from beyond a seam, so that cells which meet along the seam have the same points.
  std::vector<Segment> rim_pieces() const {
    const std::array<Point, 4> corners = corners_of(box_);
    std::array<Polyline, 4> stops;
    const auto add_stop = [&](Point end) {
      for (std::size_t side = 0; side < 4; ++side) {
        if (side % 2 == 0 ? end.y == corners[side].y : end.x == corners[side].x)
          stops[side].push_back(end);
      }
    };
    for (const Point end : points_near_sides()) {
      if (box_.contains(end)) add_stop(end);
    }
    std::vector<Segment> rim;
    for (std::size_t side = 0; side < 4; ++side) {
      Polyline& path = stops[side];
      path.insert(path.end(), {corners[side], corners[(side + 1) % 4]});
      side < 2 ? std::sort(path.begin(), path.end()) : std::sort(path.rbegin(), path.rend());
      for (std::size_t i = 1; i < path.size(); ++i) {
        if (path[i - 1] != path[i]) rim.push_back({path[i - 1], path[i]});
      }
    }
    return rim;
  }

  Box box_;
  Box clip_;
  Output_grid grid_;
  double resolution_;
  Box well_inside_;
  Border_paths borders_;
  Cell_segments limits_;
  std::vector<Point> corners_on_sides_;
  std::array<std::vector<Point>, 2> crossed_corners_;
  /// What is not well inside the box, also beyond it. Borders are cut at its sides.
  std::vector<Segment> near_sides_;
};

}  // namespace orthosdg::detail
