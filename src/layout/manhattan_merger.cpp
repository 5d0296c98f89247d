#include "layout/manhattan_merger.h"

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/point_sort.h>

#include <algorithm>
#include <utility>

namespace orthosdg::detail::io {

/// Clamping a ring to the box keeps its winding numbers inside.
void Manhattan_merger::add(const Ring& ring, Index operand) {
  Point from = clamped(ring.back(), box_);
  for (const Point corner : ring) {
    const Point to = clamped(corner, box_);
    if (from.y != to.y)
      append(edges_, {to.x, std::min(from.y, to.y), std::max(from.y, to.y), to.y < from.y ? 1 : -1,
                      operand});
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

/// Many ends share each height, so the heights are made distinct before they are sorted.
std::vector<Index> Manhattan_merger::find_levels() {
  // A table of the latest heights finds most repeats, and the sort finds the rest. Its size is a
  // prime, since heights are multiples of a pitch.
  constexpr std::size_t remembered = 4093;
  std::vector<Index> latest(remembered);
  std::vector<double> heights = {edges_[0].low};
  std::vector<Index> level_of;
  level_of.reserve(2 * edges_.size());
  for (const Vertical_edge& edge : edges_) {
    for (const double y : {edge.low, edge.high}) {
      Index& known = latest[static_cast<std::size_t>(static_cast<std::int64_t>(y)) % remembered];
      if (heights[known] != y) {
        known = static_cast<Index>(heights.size());
        heights.push_back(y);
      }
      level_of.push_back(known);
    }
  }
  std::vector<Index> rank(heights.size());
  // Points on a diagonal sort by their one value.
  const auto on_diagonal = [&](Index i) { return Point{heights[i], heights[i]}; };
  for (const Index i : sorted_by_point(static_cast<Index>(heights.size()), on_diagonal)) {
    if (levels_.empty() || levels_.back() != heights[i]) levels_.push_back(heights[i]);
    rank[i] = static_cast<Index>(levels_.size() - 1);
  }
  for (Index& level : level_of) level = rank[level];
  return level_of;
}

void Manhattan_merger::sweep() {
  if (edges_.empty()) return;
  const std::vector<Index> level_of = find_levels();
  windings_.resize(levels_.size() * formula_.operands.size());
  is_inside_.resize(levels_.size());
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
      int* const own = &windings_[edges_[*edge].operand * levels_.size()];
      std::for_each(own + level_at(0), own + level_at(1), [&](int& sum) { sum += gain; });
      last = std::max(last, level_at(1));
    }
    find_inside(first, last);
    // Where two corners touch, the edge that ends here belongs to the area that ends here.
    add_sides(x, first, last, false);
    add_sides(x, first, last, true);
  }
}

void Manhattan_merger::find_inside(Index first, Index last) {
  if (formula_.steps.size() == 1) {
    std::transform(&windings_[first], &windings_[last], &is_inside_[first],
                   [](int sum) { return sum > 0; });
    return;
  }
  for (Index gap = first; gap < last; ++gap) {
    const auto winding_of = [&](std::size_t operand) {
      return windings_[operand * levels_.size() + gap];
    };
    is_inside_[gap] = formula_.holds(winding_of) ? 1 : 0;
  }
}

void Manhattan_merger::add_sides(double x, Index first, Index last, bool enters) {
  const auto changes = [&](Index gap) {
    return (is_inside_[gap] != 0) == enters && (was_inside_[gap] != 0) != enters;
  };
  for (Index gap = first; gap < last; ++gap) {
    if (!changes(gap)) continue;
    const Index low = gap;
    for (; gap < last && changes(gap); ++gap) was_inside_[gap] = enters ? 1 : 0;
    const Segment rising = {{x, levels_[low]}, {x, levels_[gap]}};
    const auto side = static_cast<Index>(sides_.size());
    append(sides_, {enters ? Segment{rising.to, rising.from} : rising});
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
