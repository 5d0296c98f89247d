#include "store/outline_index.h"

#include <orthosdg/diagram/exact_turn.h>
#include <orthosdg/geometry/segment.h>

#include <cmath>
#include <utility>

namespace orthosdg::detail {

Outline_index::Outline_index(Shape_store shapes) : shapes_(std::move(shapes)) {
  std::vector<Entry> entries;
  entries.reserve(shapes_.paths().size());
  for (Index i = 0; i < shapes_.paths().size(); ++i) {
    const Stored_path& path = shapes_.paths()[i];
    if (!is_long(path)) {
      if (path.size() > 0) entries.push_back({path.box(), i});
      continue;
    }
    const std::size_t root = run_boxes_.size();
    std::size_t nodes = 1;
    for (Run run = {0, path.steps()}; !is_leaf(run); run = right_of(run)) nodes = 2 * nodes + 1;
    run_boxes_.resize(root + nodes);
    entries.push_back(
        {fill_boxes(path, &run_boxes_[root], 0, {0, path.steps()}), i, static_cast<Index>(root)});
  }
  paths_ = Box_index(std::move(entries));
}

Box Outline_index::fill_boxes(const Stored_path& path, Box* boxes, std::size_t node, Run run) {
  if (!is_leaf(run)) {
    return boxes[node] = joined(fill_boxes(path, boxes, 2 * node + 1, left_of(run)),
                                fill_boxes(path, boxes, 2 * node + 2, right_of(run)));
  }
  boxes[node].include(path[run.first]);
  for (Index i = run.first; i < run.last; ++i) boxes[node].include(path.step(i).to);
  return boxes[node];
}

template <class Cost, class Visitor>
void Outline_index::descend_cheapest(const Box* boxes, std::size_t node, Run run, const Cost& cost,
                                     const double& bound, const Visitor& visit) {
  if (is_leaf(run)) return visit(run);
  const std::array<double, 2> costs = {cost(boxes[2 * node + 1]), cost(boxes[2 * node + 2])};
  const std::size_t first = costs[1] < costs[0] ? 1 : 0;
  for (const std::size_t child : {first, 1 - first}) {
    if (costs[child] < bound)
      descend_cheapest(boxes, 2 * node + 1 + child, child == 0 ? left_of(run) : right_of(run), cost,
                       bound, visit);
  }
}

std::optional<Outline_index::Found_step> Outline_index::nearest(Point p, Index left_out) const {
  std::optional<Found_step> found;
  double least_square = HUGE_VAL;
  const auto square_to = [&](Point q) { return dot(q - p, q - p); };
  const auto cost = [&](const Box& box) { return square_to(clamped(p, box)); };
  paths_.visit_cheapest(cost, least_square, [&](const Entry& entry) {
    const Stored_path& path = path_of(entry);
    if (path.shape() == left_out) return;
    const auto try_run = [&](Run run) {
      for (Index i = run.first; i < run.last; ++i) {
        const Step step = path.step(i);
        const double square = square_to(nearest_on_segment(p, step.from, step.to));
        if (!(square < least_square)) continue;
        least_square = square;
        found = {step, path.shape(), 0};
      }
    };
    const Run all = {0, path.steps()};
    is_long(path) ? descend_cheapest(&run_boxes_[entry.note], 0, all, cost, least_square, try_run)
                  : try_run(all);
  });
  if (found) found->distance = std::sqrt(least_square);
  return found;
}

int Outline_index::winding(const Entry& entry, Point p) const {
  int count = 0;
  const Box ray = {p, {HUGE_VAL, p.y}};
  visit_steps_of(
      entry, [&](const Box& box) { return meet(box, ray); },
      [&](Index /*number*/, const Step& step) { count += ray_crossing(p, step.from, step.to); });
  return count;
}

}  // namespace orthosdg::detail
