#include "store/outline_index.h"

#include <orthosdg/geometry/segment.h>

#include "store/parallel_box_tree.h"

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
    const auto box_of_run = [&](Index item) {
      const auto [first, last] = run_of(path, item, 1);
      Box box = {path[first], path[first]};
      for (Index k = first; k < last; ++k) box.include(path.segment(k).to);
      return box;
    };
    runs_.push_back(Box_tree::in_order(
        (path.segment_count() + segments_in_a_run - 1) / segments_in_a_run, box_of_run));
    entries.push_back({runs_.back().extent(), i, static_cast<Index>(runs_.size() - 1)});
  }
  paths_ = parallel_box_tree(std::move(entries));
}

std::optional<Outline_index::Found_segment> Outline_index::nearest(Point p, Index left_out) const {
  std::optional<Found_segment> found;
  double least_square = HUGE_VAL;
  std::size_t tests = 0;
  const auto square_to = [&](Point q) {
    ++tests;
    return dot(q - p, q - p);
  };
  const auto cost = [&](const Box& box) { return square_to(clamped(p, box)); };
  paths_.visit_cheapest(cost, least_square, [&](const Entry& entry) {
    const Stored_path& path = path_of(entry);
    if (path.shape() == left_out) return;
    const auto try_run = [&](Run run) {
      for (Index i = run.first; i < run.last; ++i) {
        const Segment segment = path.segment(i);
        const double square = square_to(nearest_on_segment(p, segment.from, segment.to));
        if (!(square < least_square)) continue;
        least_square = square;
        found = {segment, path.shape(), 0, 0};
      }
    };
    if (!is_long(path)) return try_run({0, path.segment_count()});
    runs_[entry.note].visit_cheapest(cost, least_square, [&](const Box_tree::Entry& run) {
      try_run(run_of(path, run.item, 1));
    });
  });
  if (found) found = {found->segment, found->shape, std::sqrt(least_square), tests};
  return found;
}

int Outline_index::winding(const Entry& entry, const Nudged_point& p) const {
  int count = 0;
  const Box ray = p.ray();
  visit_segments_of(
      entry, [&](const Box& box) { return meet(box, ray); },
      [&](Index /*number*/, const Segment& segment) {
        count += ray_crossing(p, segment.from, segment.to);
      });
  return count;
}

}  // namespace orthosdg::detail
