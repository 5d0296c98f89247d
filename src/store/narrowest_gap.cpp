#include "store/narrowest_gap.h"

#include "store/parallel.h"

#include <algorithm>
#include <vector>

namespace orthosdg::detail {
namespace {

/// For segments that do not cross.
double gap_between(const Segment& a, const Segment& b) {
  return std::min(
      {distance_to_segment(a.from, b.from, b.to), distance_to_segment(a.to, b.from, b.to),
       distance_to_segment(b.from, a.from, a.to), distance_to_segment(b.to, a.from, a.to)});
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
