#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/geometry/shape.h>
#include <orthosdg/planar/cell_tracing.h>
#include <orthosdg/planar/clip_window.h>
#include <orthosdg/planar/clipping.h>
#include <orthosdg/planar/noder.h>
#include <orthosdg/planar/point_location.h>
#include <orthosdg/planar/polygon_cover.h>
#include <orthosdg/planar/winding_numbers.h>
#include <orthosdg/planar/winding_walk.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// A point of the box, and how often the borders of each cell wind around it.
struct Probe {
  Point drawn;
  Winding_numbers windings;
};

/// Cuts a box into valid cells along straight borders, whatever rounding has done to those.
///
/// The borders are first noded, so that they form an arrangement of the plane. The winding
/// numbers of the cells are then carried from a probe to each face, which goes to the shape that
/// winds around it. Cells are unions of these faces, so they are valid, tile the box and share
/// their borders point for point.
class Polygonizer {
 public:
  /// What the cells were traced from.
  struct Outline {
    std::vector<Segment> pieces;
    /// Where a border or a limit had a corner on a side of the box, or so near that noding may move
    /// it there, before any was cut.
    std::vector<Point> corners_on_sides;
  };

  /// Cuts only the window's box. Borders are rounded as in all of the clip box.
  explicit Polygonizer(const Clip_window& window)
      : box_(window.box),
        clip_(window.clip),
        grid_(window.grid),
        resolution_(window.resolution()) {}

  /// `shapes` own the cells to the border's left and right. It is clipped to the box.
  void add_border(Point from, Point to, const std::array<Index, 2>& shapes) {
    if (is_well_inside(from, to)) return add({from, to}, {shapes, Role::border});
    if (!clip_segment(from, to, clip_, resolution_in(clip_))) return;
    note_ends(from, to);
    Segment inside = {from, to};
    if (!clip_segment(inside.from, inside.to, box_, 0)) return note_near_side({from, to});
    inside = {clamped(inside.from, box_), clamped(inside.to, box_)};
    for (const Segment& part : {Segment{from, inside.from}, inside, Segment{inside.to, to}})
      note_near_side(part);
    add(inside, {shapes, Role::border});
  }

  void reserve(std::size_t pieces) {
    segments_.reserve(pieces);
    labels_.reserve(pieces);
  }

  /// Cells will keep only the area that the edges of an outline wind around counter-clockwise.
  /// visit_edges(add) calls add(from, to) for them, and they must form closed loops.
  template <class Visit_edges>
  void keep_within_outline(const Visit_edges& visit_edges) {
    has_outline_ = true;
    visit_edges([&](Point from, Point to) { add_limit(from, to, {{}, Role::outline}); });
  }

  /// Cells will keep only the area that one of the polygons covers.
  void keep_within(const std::vector<Polygon>& polygons) {
    Polygon_cover& cover = polygons_.emplace();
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

  /// Adds each shape's polygons to its cell.
  Outline add_to(std::vector<Multi_polygon>& cells, Probe probe) && {
    // A coarse grid may move borders across the probe, but none across the right side of the box.
    // So the probe's numbers go there before the rounding, and come back after it.
    if (grid_.is_decimal()) snap_all(probe);
    add_rim();
    Noder noder(std::move(segments_), grid_);
    for (Index i = 0; grid_.is_decimal() && i < noder.pieces().size(); ++i)
      carry_across(noder.pieces()[i], label_of(noder, i), -1, probe);
    const Winding_walk walk(noder.arrangement());
    ensure_closed(noder, walk.faces());
    trace_cells(noder.arrangement(), walk.faces(), owners_of(noder, walk, probe), cells);
    return {std::move(noder).take_pieces(), std::move(corners_on_sides_)};
  }

 private:
  /// A segment is between two cells, on a side of the box, or on a limit of one of the two kinds.
  enum class Role : std::uint8_t { border, rim, outline, ring };

  struct Label {
    /// For a border, the shapes to its left and right; for an edge of a ring, first that ring.
    std::array<Index, 2> numbers;
    Role role;
  };

  enum class Face_place : std::uint8_t { outside_box, beyond_limits, kept };

  const Label& label_of(const Noder& noder, Index piece) const {
    return labels_[noder.source_of(piece)];
  }

  /// Moves the probe's numbers across a border on its right; with a factor of −1, back again.
  static void carry_across(const Segment& segment, const Label& label, int factor, Probe& probe) {
    if (label.role == Role::border)
      probe.windings.cross(label.numbers,
                           factor * ray_crossing(probe.drawn, segment.from, segment.to));
  }

  /// Puts all ends on the grid, and gives the probe the numbers at the right side of the box.
  void snap_all(Probe& probe) {
    const std::vector<Segment> given = std::exchange(segments_, {});
    const std::vector<Label> labels = std::exchange(labels_, {});
    reserve(given.size());
    for (std::size_t i = 0; i < given.size(); ++i) {
      const auto [from, to] = given[i];
      const Segment snapped = {grid_.snapped(from), grid_.snapped(to)};
      carry_across(given[i], labels[i], 1, probe);
      // An end on that side slides along it.
      if (from.x == box_.high.x) carry_across({snapped.from, from}, labels[i], 1, probe);
      if (to.x == box_.high.x) carry_across({to, snapped.to}, labels[i], 1, probe);
      add(snapped, labels[i]);
    }
  }

  void add_limit(Point from, Point to, const Label& label) {
    ensure(std::isfinite(to.x) && std::isfinite(to.y), "a limit has finite coordinates");
    note_ends(from, to);
    if (grid_.is_decimal() && !is_well_inside(from, to)) note_near_side({from, to});
    add({from, to}, label);
  }

  bool is_well_inside(Point from, Point to) const {
    const Box well_inside = box_.grown(-2 * resolution_);
    return well_inside.contains(from) && well_inside.contains(to);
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

  void add(const Segment& segment, const Label& label) {
    if (segment.from == segment.to) return;
    append(segments_, segment);
    append(labels_, label);
  }

  /// Fills Outline::corners_on_sides.
  void note_ends(Point from, Point to) {
    for (const Point end : {from, to}) {
      const Point gap = {std::min(std::abs(end.x - box_.low.x), std::abs(end.x - box_.high.x)),
                         std::min(std::abs(end.y - box_.low.y), std::abs(end.y - box_.high.y))};
      if (std::min(gap.x, gap.y) <= resolution_) corners_on_sides_.push_back(end);
    }
  }

  /// The sides of the box, counter-clockwise, cut wherever a border ends on them. That may be one
  /// from beyond a seam, so that cells which meet along the seam have the same points.
  void add_rim() {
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
    for (std::size_t side = 0; side < 4; ++side) {
      Polyline& path = stops[side];
      path.insert(path.end(), {corners[side], corners[(side + 1) % 4]});
      side < 2 ? std::sort(path.begin(), path.end()) : std::sort(path.rbegin(), path.rend());
      for (std::size_t i = 1; i < path.size(); ++i) add({path[i - 1], path[i]}, {{}, Role::rim});
    }
  }

  /// Where a chain has a gap, one face lies on both its sides. Pieces may lie so only if crossing
  /// them changes nothing, as where a thin spike has been rounded flat.
  void ensure_closed(const Noder& noder, const Face_walk& faces) const {
    noder.arrangement().visit_half_edges([&](Index half_edge) {
      if (faces.face_of(half_edge) != faces.face_of(Arrangement::twin(half_edge))) return;
      Winding_numbers cells;
      int limits = 0;
      noder.arrangement().cross(half_edge, [&](Index piece, int gain) {
        const auto& [shapes, role] = label_of(noder, piece);
        role == Role::border ? cells.cross(shapes, -gain) : void(limits += gain);
      });
      ensure(cells.begin() == cells.end() && limits == 0,
             "the borders and limits of cells close up");
    });
  }

  /// The rim and the limits are closed, so their winding numbers are counted from outside.
  std::vector<Face_place> places_of(const Noder& noder, const Winding_walk<Segment>& walk) {
    std::vector<Face_place> places(walk.faces().face_count(), Face_place::kept);
    places[Arrangement::outer_face] = Face_place::outside_box;
    // Borders are clipped to the rim, and only noding can move them past it.
    if (!has_outline_ && !polygons_ && !noder.has_moved_any()) return places;
    int rim = 0;
    int outline = 0;
    const auto cross = [&](Index piece, int gain) {
      const auto& [numbers, role] = label_of(noder, piece);
      if (role == Role::rim) rim += gain;
      if (role == Role::outline) outline += gain;
      if (role == Role::ring) polygons_->cross(numbers[0], gain);
    };
    walk.from_outside(cross, [&](Index face) {
      ORTHOSDG_ASSERT(rim == 0 || rim == 1);
      const bool is_kept = (!has_outline_ || outline > 0) && (!polygons_ || polygons_->depth() > 0);
      places[face] = rim == 0  ? Face_place::outside_box
                     : is_kept ? Face_place::kept
                               : Face_place::beyond_limits;
    });
    return places;
  }

  /// The shape of each face, or no_index for a face that no cell keeps.
  std::vector<Index> owners_of(const Noder& noder, const Winding_walk<Segment>& walk,
                               const Probe& probe) {
    const Face_walk& faces = walk.faces();
    const std::vector<Face_place> places = places_of(noder, walk);
    const auto is_in_box = [&](Index face) { return places[face] != Face_place::outside_box; };
    std::vector<Index> owners(faces.face_count(), no_index);
    // The probe's numbers are carried to the right, as far as the face inside the rim.
    const std::vector<Segment>& pieces = noder.pieces();
    Index rim = no_index;
    for (Index i = 0; i < pieces.size() && rim == no_index; ++i) {
      if (label_of(noder, i).role == Role::rim && pieces[i].from.y <= probe.drawn.y &&
          probe.drawn.y < pieces[i].to.y)
        rim = noder.arrangement().standing_for(2 * i);
    }
    if (rim == no_index || !is_in_box(faces.face_of(rim)))
      return owners;  // Rounding has closed the box.
    Winding_numbers windings = probe.windings;
    for (Index i = 0; i < pieces.size(); ++i) {
      const int crossing = label_of(noder, i).role == Role::border
                               ? ray_crossing(probe.drawn, pieces[i].from, pieces[i].to)
                               : 0;
      if (crossing != 0 && noder.arrangement().standing_for(2 * i) / 2 != rim / 2)
        windings.cross(label_of(noder, i).numbers, crossing);
    }
    const auto cross = [&](Index piece, int gain) {
      const auto& [shapes, role] = label_of(noder, piece);
      if (role == Role::border) windings.cross(shapes, -gain);
    };
    walk.from(faces.face_of(rim), is_in_box, cross, [&](Index face) {
      ensure(windings.owner() != no_index, "each face has an owner");
      if (places[face] == Face_place::kept) owners[face] = windings.owner();
    });
    return owners;
  }

  Box box_;
  Box clip_;
  Output_grid grid_;
  double resolution_;
  std::vector<Segment> segments_;
  std::vector<Label> labels_;
  bool has_outline_ = false;
  std::optional<Polygon_cover> polygons_;
  std::vector<Point> corners_on_sides_;
  /// What is not well inside the box, also beyond it. Borders are cut at its sides.
  std::vector<Segment> near_sides_;
};

}  // namespace orthosdg::detail
