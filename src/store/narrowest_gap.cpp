#include "store/narrowest_gap.h"

#include <orthosdg/planar/segment_intersection.h>

#include "store/parallel.h"

#include <algorithm>
#include <tuple>
#include <vector>

namespace orthosdg::detail {
namespace {

/// For segments that do not cross.
double gap_between(const Segment& a, const Segment& b) {
  return std::min(
      {distance_to_segment(a.from, b.from, b.to), distance_to_segment(a.to, b.from, b.to),
       distance_to_segment(b.from, a.from, a.to), distance_to_segment(b.to, a.from, a.to)});
}

/// From a point of the first to one of the second.
Segment shortest_way(const Segment& a, const Segment& b) {
  if (cross_properly(a, b)) {
    const double before = cross(b.to - b.from, a.from - b.from);
    const double after = cross(b.to - b.from, a.to - b.from);
    const Point crossing =
        a.from + (a.to - a.from) * (before == after ? 0 : before / (before - after));
    return {crossing, crossing};
  }
  const std::array<Segment, 4> ways = {{{a.from, nearest_on_segment(a.from, b.from, b.to)},
                                        {a.to, nearest_on_segment(a.to, b.from, b.to)},
                                        {nearest_on_segment(b.from, a.from, a.to), b.from},
                                        {nearest_on_segment(b.to, a.from, a.to), b.to}}};
  return *std::min_element(ways.begin(), ways.end(), [](const Segment& p, const Segment& q) {
    return length(p.to - p.from) < length(q.to - q.from);
  });
}

/// Searches from the first shape, a few of its segments at a time.
std::optional<Segment> gap_from(const Outline_index& index, Index own, Index other, double bound) {
  constexpr Index segments_at_a_time = 16;
  // Of equal gaps the least in the order of points wins, whatever order the index has.
  std::tuple<double, Point, Point> least = {bound, {-HUGE_VAL, 0}, {}};
  const auto is_within_reach = [&](const Box& a, const Box& b) {
    return meet(a.grown(std::get<0>(least)), b);
  };
  for (const Stored_path& path : index.shapes().paths_of(own)) {
    for (Index first = 0; first < path.segment_count(); first += segments_at_a_time) {
      const Index last = std::min(path.segment_count(), first + segments_at_a_time);
      Box span;
      for (Index i = first; i < last; ++i) span = joined(span, path.segment(i).box());
      const auto is_near = [&](const Box& box) { return is_within_reach(span, box); };
      const auto try_segment = [&](Index /*number*/, const Segment& b) {
        for (Index i = first; i < last && is_near(b.box()); ++i) {
          if (!is_within_reach(path.segment(i).box(), b.box())) continue;
          const auto [from, to] = shortest_way(path.segment(i), b);
          least = std::min(least, std::tuple(length(to - from), from, to));
        }
      };
      index.visit_paths(is_near, [&](const Outline_index::Entry& entry) {
        if (index.path_of(entry).shape() == other)
          index.visit_segments_of(entry, is_near, try_segment);
      });
    }
  }
  const auto [gap, from, to] = least;
  return gap < bound ? std::optional(Segment{from, to}) : std::nullopt;
}

/// From some paths to those of later shapes.
std::optional<double> narrowest_gap_from(const Outline_index& index,
                                         Range<Outline_index::Entry> paths) {
  // A diagram costs about a thousand tests of a box for each segment.
  constexpr std::size_t tests_for_a_segment = 500;
  constexpr std::size_t tests_for_a_gap = 16;
  std::size_t allowance = 0;
  for (const Outline_index::Entry& own : paths)
    allowance += tests_for_a_segment * index.path_of(own).segment_count();
  const Stored_path& first = index.path_of(paths[0]);
  const std::optional<Outline_index::Found_segment> any = index.nearest(first[0], first.shape());
  if (!any) return HUGE_VAL;
  double least = any->distance;
  std::size_t tests = 0;
  const auto is_near = [&](const Box& box) {
    return [&, reach = box.grown(least)](const Box& other) {
      return ++tests < allowance && meet(reach, other);
    };
  };
  for (const Outline_index::Entry& own : paths) {
    const auto is_near_own = is_near(own.box);
    const auto try_segment = [&](Index /*number*/, const Segment& a) {
      if (!is_near_own(a.box())) return;
      const auto is_near_a = is_near(a.box());
      index.visit_segments_of(own, is_near_a, [&](Index /*number*/, const Segment& b) {
        if (!is_near_a(b.box())) return;
        tests += tests_for_a_gap;
        least = std::min(least, gap_between(a, b));
      });
    };
    index.visit_paths(is_near_own, [&](const Outline_index::Entry& other) {
      if (index.path_of(other).shape() > index.path_of(own).shape())
        index.visit_segments_of(other, is_near_own, try_segment);
    });
  }
  return tests < allowance ? std::optional(least) : std::nullopt;
}

}  // namespace

std::optional<Segment> gap_under(const Outline_index& index, std::array<Index, 2> shapes,
                                 double bound) {
  // A supply net meets thousands of small ones, so the search starts from the smaller.
  const auto size_of = [&](Index shape) {
    const Range<Stored_path> paths = index.shapes().paths_of(shape);
    return paths.empty() ? 0 : paths.size() * 4 + paths[0].size();
  };
  if (size_of(shapes[0]) <= size_of(shapes[1])) return gap_from(index, shapes[0], shapes[1], bound);
  const std::optional<Segment> gap = gap_from(index, shapes[1], shapes[0], bound);
  return gap ? std::optional(Segment{gap->to, gap->from}) : std::nullopt;
}

std::optional<double> narrowest_gap(const Outline_index& index) {
  constexpr std::size_t paths_in_a_task = 4096;
  const Range<Outline_index::Entry> paths = index.entries();
  std::vector<std::optional<double>> gaps((paths.size() + paths_in_a_task - 1) / paths_in_a_task);
  for_each_in_parallel(gaps.size(), [&](std::size_t i) {
    gaps[i] = narrowest_gap_from(
        index, {paths.begin() + i * paths_in_a_task,
                paths.begin() + std::min(paths.size(), (i + 1) * paths_in_a_task)});
  });
  // An empty optional is less than any other.
  return gaps.empty() ? HUGE_VAL : *std::min_element(gaps.begin(), gaps.end());
}

}  // namespace orthosdg::detail
