// The lines along which the cells of neighbouring tiles are cut, and later joined again.
#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/polygonizer.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// A coarse picture of where some boxes are in a larger one.
class Box_marks {
 public:
  explicit Box_marks(const Box& all)
      : low_(all.low), scale_{side / all.width(), side / all.height()} {}

  void mark(const Box& box) {
    const std::uint64_t columns = (~std::uint64_t{0} << column_of(box.low)) &
                                  (~std::uint64_t{0} >> (side - 1 - column_of(box.high)));
    for (unsigned row = row_of(box.low); row <= row_of(box.high); ++row) rows_[row] |= columns;
  }

  /// It is true for all points of the boxes.
  bool may_hold(Point p) const { return (rows_[row_of(p)] >> column_of(p) & 1) != 0; }

 private:
  static constexpr unsigned side = 64;

  static unsigned step_at(double place) {
    return static_cast<unsigned>(static_cast<int>(std::min(std::max(0.0, place), side - 1.0)));
  }
  unsigned column_of(Point p) const { return step_at((p.x - low_.x) * scale_.x); }
  unsigned row_of(Point p) const { return step_at((p.y - low_.y) * scale_.y); }

  Point low_;
  Point scale_;
  std::array<std::uint64_t, side> rows_ = {};
};

inline bool is_cut_by_seam(const Segment& piece, const Clip_window& window) {
  return (window.is_on_seam(piece.from) || window.is_on_seam(piece.to)) &&
         !window.runs_along_seam(piece.from, piece.to);
}

/// At least the pieces that have an end within the margin of one that a seam has cut.
inline std::vector<Segment> pieces_near_cuts(const Polygonizer::Outline& outline,
                                             const Clip_window& window, double margin) {
  Box_marks marks(window.box);
  const Box box = window.box;
  const auto is_on_side = [box](Point p) {
    return std::min(std::min(p.x - box.low.x, box.high.x - p.x),
                    std::min(p.y - box.low.y, box.high.y - p.y)) <= 0;
  };
  outline.visit_pieces_with_end(is_on_side, [&](const Segment& piece) {
    if (is_cut_by_seam(piece, window)) marks.mark(piece.box().grown(margin));
  });
  std::vector<Segment> pieces;
  outline.visit_pieces_with_end([&](Point p) { return marks.may_hold(p); },
                                [&](const Segment& piece) { append(pieces, piece); });
  return pieces;
}

/// The points, sorted, where a segment was merely cut by a seam. No other point is within a few
/// resolutions of that segment, so it stays clear of all others when the cut is taken out again.
inline std::vector<Point> mendable_cuts(const Polygonizer::Outline& outline,
                                        const Clip_window& window) {
  if (window.is_whole()) return {};
  const std::vector<Point>& real_ends = outline.corners_on_sides;
  const double margin = 4 * window.resolution();
  const std::vector<Segment> segments = pieces_near_cuts(outline, window, margin);
  const auto tree = Box_tree::in_order(segments.size(), [&](Index i) { return segments[i].box(); });
  // Noding may have moved a side of the clip box a little, but no seam.
  Box inside = window.box.grown(margin);
  for (const auto corner : {&Box::low, &Box::high}) {
    for (const auto axis : {&Point::x, &Point::y}) {
      if (window.is_on_seam(window.box.*corner, axis))
        inside.*corner.*axis = window.box.*corner.*axis;
    }
  }
  const auto is_inside = [&](const Segment& a) {
    return inside.contains(a.from) && inside.contains(a.to);
  };
  std::vector<Point> cuts;
  for (const Segment& segment : segments) {
    if (!is_cut_by_seam(segment, window) || !is_inside(segment)) continue;
    bool is_clear = length(segment.to - segment.from) > margin;
    tree.visit_meeting(segment.box().grown(margin), [&](Index i) {
      const auto [from, to] = segments[i];
      if (!is_inside(segments[i])) return;
      for (const auto& [end, other] : {Segment{from, to}, Segment{to, from}}) {
        if (end != segment.from && end != segment.to) {
          is_clear &= distance_to_segment(end, segment.from, segment.to) > margin;
        } else if (window.is_on_seam(end)) {
          is_clear &=
              other == segment.from || other == segment.to || window.runs_along_seam(end, other);
        }
      }
    });
    for (const Point end : {segment.from, segment.to}) {
      const auto is_here = [&](Point corner) { return magnitude(corner - end) <= margin; };
      if (is_clear && window.is_on_seam(end) &&
          std::none_of(real_ends.begin(), real_ends.end(), is_here))
        cuts.push_back(end);
    }
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

/// What the outlines of a window's cells have only because of its seams.
struct Seam_points {
  Seam_points(const Polygonizer::Outline& outline, const Clip_window& window)
      : cuts(mendable_cuts(outline, window)) {
    for (const Point corner : corners_of(window.box)) {
      const auto is_here = [&](Point end) { return window.grid.snapped(end) == corner; };
      if (std::any_of(outline.corners_on_sides.begin(), outline.corners_on_sides.end(), is_here))
        continue;
      for (const std::size_t way : {0U, 1U}) {
        const std::vector<Point>& crossed = outline.crossed_corners[way];
        if (std::find(crossed.begin(), crossed.end(), corner) == crossed.end())
          corners[way].push_back(corner);
      }
    }
  }

  /// See mendable_cuts().
  std::vector<Point> cuts;
  /// For an outline that runs upright along a seam, and for a level one: those of the window's
  /// corners that a tile beyond that seam has no reason to have. It has one where a border or a
  /// limit has a corner too, or crosses the seam.
  std::array<std::vector<Point>, 2> corners;
};

}  // namespace orthosdg::detail
