#include "engine/shape_distances.h"

#include <orthosdg/diagram/exact_turn.h>
#include <orthosdg/geometry/segment.h>

#include "store/parallel.h"

#include <algorithm>
#include <vector>

namespace orthosdg::detail {
namespace {

double distance_between(const Step& a, const Step& b) {
  if (meet(box_between(a.from, a.to), box_between(b.from, b.to)) &&
      turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) == NEGATIVE &&
      turn(b.from, b.to, a.from) * turn(b.from, b.to, a.to) == NEGATIVE)
    return 0;
  return std::min(
      {distance_to_segment(a.from, b.from, b.to), distance_to_segment(a.to, b.from, b.to),
       distance_to_segment(b.from, a.from, a.to), distance_to_segment(b.to, a.from, a.to)});
}

/// Lowers `least` to the distance from some steps of a path to any later shape.
void close_in(const Outline_index& index, const Stored_path& path, Outline_index::Run run,
              double& least) {
  Box span;
  for (Index i = run.first; i < run.last; ++i)
    span = joined(span, box_between(path.step(i).from, path.step(i).to));
  const auto is_within_reach = [&](const Box& a, const Box& b) {
    const Box overlap = shared_by(a, b);
    return std::min(overlap.width(), overlap.height()) > -least && least > 0;
  };
  const auto is_near = [&](const Box& box) { return is_within_reach(span, box); };
  index.visit_paths(is_near, [&](const Outline_index::Entry& other) {
    if (index.path_of(other).shape() <= path.shape()) return;
    index.visit_steps_of(other, is_near, [&](Index /*number*/, const Step& step) {
      const Box box = box_between(step.from, step.to);
      for (Index i = run.first; i < run.last && is_near(box); ++i) {
        const Step own = path.step(i);
        if (is_within_reach(box, box_between(own.from, own.to)))
          least = std::min(least, distance_between(own, step));
      }
    });
  });
}

}  // namespace

std::optional<double> least_outline_spacing(const Outline_index& index) {
  const std::vector<Stored_path>& paths = index.shapes().paths();
  constexpr std::size_t batch_size = 8192;
  std::vector<double> least((paths.size() + batch_size - 1) / batch_size, HUGE_VAL);
  for_each_in_parallel(least.size(), [&](std::size_t batch) {
    double own = HUGE_VAL;
    for (std::size_t i = batch * batch_size; i < std::min(paths.size(), (batch + 1) * batch_size);
         ++i) {
      const Stored_path& path = paths[i];
      if (own == HUGE_VAL && path.size() > 0) {
        const auto other = index.nearest(path[0], path.shape());
        if (!other) return;
        own = other->distance;
      }
      for (Index first = 0; first < path.steps(); first += 8)
        close_in(index, path, {first, std::min(first + 8, path.steps())}, own);
    }
    least[batch] = own;
  });
  const auto found = std::min_element(least.begin(), least.end());
  return found == least.end() || *found == HUGE_VAL ? std::nullopt : std::optional(*found);
}

double second_nearest_distance(const Outline_index& index, Point p) {
  const auto first = index.nearest(p);
  const auto second = first ? index.nearest(p, first->shape) : std::nullopt;
  return second ? second->distance : HUGE_VAL;
}

}  // namespace orthosdg::detail
