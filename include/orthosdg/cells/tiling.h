#pragma once

#include <orthosdg/cells/owner_election.h>
#include <orthosdg/cells/ring_loops.h>
#include <orthosdg/cells/seam_finder.h>
#include <orthosdg/cells/untangler.h>
#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Cuts a box into valid cells along straight borders, whatever rounding has done to those.
///
/// The borders are first untangled, so that they form a subdivision of the plane. Each of its faces
/// then goes to the shape that most of its outline names. Cells are unions of these faces, so they
/// are valid, tile the box and share their borders point for point.
class Tiling {
 public:
  /// Cells keep only the ground that lies inside every mask in use.
  enum class Mask : std::uint8_t { distance, boundary };

  explicit Tiling(const Pane& pane)
      : pane_(pane), box_(pane.box), resolution_(resolution_in(pane.window)) {}

  /// Points this close are drawn as one.
  static double resolution_in(const Box& box) {
    return std::min(0x1p-38 * magnitude(box), 0x1p-16 * std::min(box.width(), box.height()));
  }

  /// Clips side by side. Whether a point is inside then depends on that point alone, so borders
  /// that meet still meet.
  void add_border(Point from, Point to, const std::array<Index, 2>& shapes) {
    const Box well_inside = box_.grown(-2 * resolution_);
    if (well_inside.contains(from) && well_inside.contains(to))
      return add({from, to}, {shapes, Role::border});
    for (const auto axis : {&Point::x, &Point::y}) {
      if (!clip(from, to, axis, pane_.window.low.*axis, 1, resolution_) ||
          !clip(from, to, axis, pane_.window.high.*axis, -1, resolution_))
        return;
    }
    note_ends(from, to);
    for (const auto axis : {&Point::x, &Point::y}) {
      if (!clip(from, to, axis, box_.low.*axis, 1, 0) ||
          !clip(from, to, axis, box_.high.*axis, -1, 0))
        return;
    }
    add({clamped(from, box_), clamped(to, box_)}, {shapes, Role::border});
  }

  void reserve(std::size_t pieces) {
    arrows_.reserve(pieces);
    labels_.reserve(pieces);
  }

  void use_mask(Mask mask) { is_used_[static_cast<std::size_t>(mask)] = true; }

  /// The mask is what its edges wind around. They must form closed loops.
  void add_mask_edge(Mask mask, Point from, Point to) {
    note_ends(from, to);
    add({from, to}, {{static_cast<Index>(mask), no_index}, Role::mask});
  }

  /// Adds each shape's polygons to its cell. sole_owner() is asked if no border parts the box.
  /// Returns the pane's mendable_cuts().
  template <class Sole_owner>
  std::vector<Point> add_to(std::vector<Multi_polygon>& cells, const Sole_owner& sole_owner) && {
    add_rim();
    std::optional<Subdivision> subdivision(std::in_place, arrows_);
    if (!subdivision->clashing().empty()) {
      untangle(subdivision->clashing());
      subdivision.emplace(arrows_);
    }
    Disjoint_sets faces = subdivision->faces();
    std::vector<Index> owners = elect_owners(*subdivision, faces, sole_owner);
    if (is_used_[0] || is_used_[1]) apply_masks(*subdivision, faces, owners);
    trace_cells(*subdivision, std::move(faces), owners, cells);
    if (pane_.is_whole()) return {};
    return mendable_cuts(arrows_, pane_, ends_on_seams_, 4 * resolution_);
  }

 private:
  enum class Role : std::uint8_t { border, rim, mask };

  struct Label {
    /// For a border, the shapes to its left and right; for a mask's edge, first the mask.
    std::array<Index, 2> numbers;
    Role role;
  };

  void add(const Arrow& arrow, const Label& label) {
    if (arrow.from == arrow.to) return;
    arrows_.push_back(arrow);
    labels_.push_back(label);
  }

  void note_ends(Point from, Point to) {
    for (const Point end : {from, to}) {
      if (pane_.is_on_seam(end)) ends_on_seams_.push_back(end);
    }
  }

  /// False if nothing is left strictly inside this side. An end within `snap` moves onto it.
  static bool clip(Point& a, Point& b, double Point::*axis, double side, double inwards,
                   double snap) {
    const auto depth = [&](Point& p) {
      if (std::abs(p.*axis - side) <= snap) p.*axis = side;
      return (p.*axis - side) * inwards;
    };
    const double depth_a = depth(a);
    const double depth_b = depth(b);
    if (depth_a <= 0 && depth_b <= 0) return false;
    if (depth_a >= 0 && depth_b >= 0) return true;
    Point& outer = depth_a < 0 ? a : b;
    const Point inner = depth_a < 0 ? b : a;
    outer = inner + (outer - inner) * (std::max(depth_a, depth_b) / std::abs(depth_a - depth_b));
    outer.*axis = side;
    return true;
  }

  /// The sides of the box, counter-clockwise, cut wherever a border ends on them.
  void add_rim() {
    const std::array<Point, 4> corners = corners_of(box_);
    std::array<Polyline, 4> stops;
    for (std::size_t i = 0; i < arrows_.size(); ++i) {
      if (labels_[i].role != Role::border) continue;
      for (const Point end : {arrows_[i].from, arrows_[i].to}) {
        for (std::size_t side = 0; side < 4; ++side) {
          if (side % 2 == 0 ? end.y == corners[side].y : end.x == corners[side].x)
            stops[side].push_back(end);
        }
      }
    }
    for (std::size_t side = 0; side < 4; ++side) {
      Polyline& path = stops[side];
      path.insert(path.end(), {corners[side], corners[(side + 1) % 4]});
      side < 2 ? std::sort(path.begin(), path.end()) : std::sort(path.rbegin(), path.rend());
      for (std::size_t i = 1; i < path.size(); ++i) add({path[i - 1], path[i]}, {{}, Role::rim});
    }
  }

  void untangle(const std::vector<Index>& clashing) {
    const std::vector<Arrow> arrows = std::exchange(arrows_, {});
    const std::vector<Label> labels = std::exchange(labels_, {});
    Untangler(arrows).visit_pieces(clashing,
                                   [&](Index i, const Arrow& piece) { add(piece, labels[i]); });
  }

  /// For each side, the owner of its face; no_index outside the box.
  template <class Sole_owner>
  std::vector<Index> elect_owners(const Subdivision& subdivision, Disjoint_sets& faces,
                                  const Sole_owner& sole_owner) const {
    // A mask's edges do not part owners, unless they lie on a border or on the rim.
    Disjoint_sets plots = faces;
    std::vector<bool> parts_owners(arrows_.size());
    for (Index i = 0; i < arrows_.size(); ++i) {
      if (labels_[i].role != Role::mask) parts_owners[subdivision.standing_for(2 * i) / 2] = true;
    }
    for (Index i = 0; i < arrows_.size(); ++i) {
      if (!parts_owners[subdivision.standing_for(2 * i) / 2]) plots.join(2 * i, 2 * i + 1);
    }
    const auto visit_borders = [&](const auto& visit) {
      for (Index side = 0; side < subdivision.outside(); ++side) {
        const auto& [shapes, role] = labels_[side / 2];
        if (role == Role::border) visit(side, shapes[side % 2], shapes[1 - side % 2]);
      }
    };
    std::vector<Index> owners =
        Owner_election(subdivision, plots, resolution_, visit_borders).owners();
    std::optional<Index> sole;
    for (Index side = 0; side < subdivision.outside(); ++side) {
      const Index plot = plots.find(side);
      if (owners[plot] != no_index || plot == plots.find(subdivision.outside())) continue;
      if (!sole) sole = sole_owner();
      owners[plot] = *sole;
    }
    owners[plots.find(subdivision.outside())] = no_index;
    for (Index side = subdivision.outside() + 1; side-- > 0;)
      owners[side] = owners[plots.find(side)];
    return owners;
  }

  /// Counts the windings of the masks from face to face, and disowns the faces outside them.
  void apply_masks(const Subdivision& subdivision, Disjoint_sets& faces,
                   std::vector<Index>& owners) const {
    using Windings = std::array<int, 2>;
    std::vector<Windings> gains(subdivision.outside());  // on crossing to a side from its twin
    for (Index i = 0; i < arrows_.size(); ++i) {
      if (labels_[i].role != Role::mask) continue;
      ++gains[subdivision.standing_for(2 * i)][labels_[i].numbers[0]];
      --gains[subdivision.standing_for(2 * i + 1)][labels_[i].numbers[0]];
    }
    const Lists<Index> sides_of(owners.size(), [&](const auto& add) {
      for (const Index side : subdivision.sides()) add(faces.find(side), side);
    });
    std::vector<std::pair<Index, Windings>> queue = {{faces.find(subdivision.outside()), {}}};
    std::vector<bool> is_reached(owners.size());
    is_reached[queue[0].first] = true;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const auto [face, windings] = queue[next];
      const bool is_kept = (windings[0] > 0 || !is_used_[0]) && (windings[1] != 0 || !is_used_[1]);
      for (const Index side : sides_of[face]) {
        if (!is_kept) owners[side] = no_index;
        const Index across = Subdivision::twin(side);
        if (is_reached[faces.find(across)]) continue;
        is_reached[faces.find(across)] = true;
        queue.push_back(
            {faces.find(across), {windings[0] + gains[across][0], windings[1] + gains[across][1]}});
      }
    }
  }

  /// Neighbouring faces with one owner make one polygon. Its rings start at their least points.
  static void trace_cells(const Subdivision& subdivision, Disjoint_sets polygons,
                          const std::vector<Index>& owners, std::vector<Multi_polygon>& cells) {
    const auto is_inner = [&](Index side) {
      return owners[side] == owners[Subdivision::twin(side)];
    };
    for (const Index side : subdivision.sides()) {
      if (is_inner(side)) polygons.join(side, Subdivision::twin(side));
    }
    std::vector<Index> place_in_cell(owners.size(), no_index);
    std::vector<bool> is_traced(owners.size());
    Ring walk;
    for (const Index first : subdivision.sides()) {
      if (is_traced[first] || owners[first] == no_index || is_inner(first)) continue;
      walk.clear();
      bool may_touch_itself = false;
      for (Index side = first; !is_traced[side];) {
        is_traced[side] = true;
        walk.push_back(subdivision.start_of(side));
        may_touch_itself |= subdivision.has_four_at_start(side);
        side = subdivision.clockwise_from(Subdivision::twin(side));
        while (is_inner(side)) side = subdivision.clockwise_from(side);
      }
      Multi_polygon& cell = cells[owners[first]];
      Index& place = place_in_cell[polygons.find(first)];
      if (place == no_index) {
        place = static_cast<Index>(cell.size());
        cell.emplace_back();
      }
      const auto add_ring = [&](Ring ring) { add_simple_ring(std::move(ring), cell[place]); };
      may_touch_itself ? visit_loops(walk, add_ring) : add_ring(walk);
    }
  }

  Pane pane_;
  Box box_;
  double resolution_;
  std::vector<Arrow> arrows_;
  std::vector<Label> labels_;
  std::array<bool, 2> is_used_{};
  /// Where a border or a mask's edge has a corner on a seam.
  std::vector<Point> ends_on_seams_;
};

}  // namespace orthosdg::detail
