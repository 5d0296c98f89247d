#include "layout/manhattan_merger.h"

#include <orthosdg/geometry/point_sort.h>

#include <algorithm>
#include <utility>

namespace orthosdg::detail::io {

/// Clamping a ring to the box keeps its winding numbers inside.
void Manhattan_merger::add(const Ring& ring) {
  Point from = clamped(ring.back(), box_);
  for (const Point corner : ring) {
    const Point to = clamped(corner, box_);
    if (from.y != to.y)
      edges_.push_back(
          {to.x, std::min(from.y, to.y), std::max(from.y, to.y), to.y < from.y ? 1 : -1});
    from = to;
  }
}

Merged_part Manhattan_merger::finish() && {
  sweep();
  Merged_part part;
  part.points.reserve(2 * sides_.size());
  for (Index side = 0; side < sides_.size(); ++side) {
    if (sides_[side].next != no_index) trace(side, part);
  }
  return part;
}

void Manhattan_merger::sweep() {
  std::vector<double> heights;
  heights.reserve(2 * edges_.size());
  for (const Vertical_edge& edge : edges_) heights.insert(heights.end(), {edge.low, edge.high});
  // By edge and end. Points on a diagonal sort by their one value.
  std::vector<Index> level_of(heights.size());
  const auto on_diagonal = [&](Index i) { return Point{heights[i], heights[i]}; };
  for (const Index i : sorted_by_point(static_cast<Index>(heights.size()), on_diagonal)) {
    if (levels_.empty() || levels_.back() != heights[i]) levels_.push_back(heights[i]);
    level_of[i] = static_cast<Index>(levels_.size() - 1);
  }
  windings_.resize(levels_.size());
  was_inside_.resize(levels_.size());
  open_ends_.resize(levels_.size());
  closers_.resize(levels_.size());
  const std::vector<Index> order = sorted_by_point(static_cast<Index>(edges_.size()), [&](Index i) {
    return Point{edges_[i].x, edges_[i].low};
  });
  // Edges that overlap or meet on one line are taken together.
  for (auto edge = order.begin(); edge != order.end();) {
    const double x = edges_[*edge].x;
    const auto level_at = [&](std::size_t end) { return level_of[std::size_t{2} * *edge + end]; };
    const Index first = level_at(0);
    Index last = first;
    for (; edge != order.end() && edges_[*edge].x == x && level_at(0) <= last; ++edge) {
      const int gain = edges_[*edge].gain;
      std::for_each(&windings_[level_at(0)], &windings_[level_at(1)],
                    [&](int& sum) { sum += gain; });
      last = std::max(last, level_at(1));
    }
    // Where two corners touch, the edge that ends here belongs to the area that ends here.
    add_sides(x, first, last, false);
    add_sides(x, first, last, true);
  }
}

void Manhattan_merger::add_sides(double x, Index first, Index last, bool enters) {
  const auto changes = [&](Index gap) {
    return (windings_[gap] > 0) == enters && (was_inside_[gap] != 0) != enters;
  };
  for (Index gap = first; gap < last; ++gap) {
    if (!changes(gap)) continue;
    const Index low = gap;
    for (; gap < last && changes(gap); ++gap) was_inside_[gap] = enters ? 1 : 0;
    const Segment rising = {{x, levels_[low]}, {x, levels_[gap]}};
    const auto side = static_cast<Index>(sides_.size());
    sides_.push_back({enters ? Segment{rising.to, rising.from} : rising});
    connect(low, x, {side, enters});
    connect(gap, x, {side, !enters});
  }
}

void Manhattan_merger::connect(Index level, double x, Open_end end) {
  const Open_end left = std::exchange(open_ends_[level], {});
  if (left.side != no_index) {
    end.is_its_target ? sides_[end.side].next = left.side : sides_[left.side].next = end.side;
    closers_[level] = end;
    return;
  }
  open_ends_[level] = end;
  const Open_end closer = closers_[level];
  if (closer.side == no_index || sides_[closer.side].segment.from.x != x) return;
  for (const auto& [side, is_target] : {closer, end})
    (is_target ? sides_[side].ends_at_touch : sides_[side].starts_at_touch) = true;
}

void Manhattan_merger::trace(Index first, Merged_part& part) {
  ring_.clear();
  touches_.clear();
  for (Side* side = &sides_[first]; side->next != no_index;
       side = &sides_[std::exchange(side->next, no_index)]) {
    ring_.push_back(side->segment.from);
    ring_.push_back(side->segment.to);
    touches_.push_back(side->starts_at_touch ? 1 : 0);
    touches_.push_back(side->ends_at_touch ? 1 : 0);
  }
  const auto is_on_rim = [&](Point p, double Point::*axis) {
    return p.*axis == box_.low.*axis || p.*axis == box_.high.*axis;
  };
  const auto is_break = [&](std::size_t i) {
    return touches_[i] != 0 || is_on_rim(ring_[i], &Point::x) || is_on_rim(ring_[i], &Point::y);
  };
  std::size_t start = 0;
  while (start < ring_.size() && !is_break(start)) ++start;
  if (start == ring_.size()) return part.add_ring(ring_);
  for (std::size_t k = 0; k < ring_.size(); ++k) {
    const std::size_t i = (start + k) % ring_.size();
    const Point from = ring_[i];
    const Point to = ring_[(i + 1) % ring_.size()];
    if (is_on_rim(from, from.x == to.x ? &Point::x : &Point::y)) continue;
    if (is_break(i)) part.chains.push_back({from});
    part.chains.back().push_back(to);
  }
}

}  // namespace orthosdg::detail::io
