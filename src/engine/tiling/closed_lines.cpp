#include "engine/tiling/closed_lines.h"

#include "store/parallel.h"

#include <orthosdg/geometry/chain_joiner.h>
#include <utility>

namespace orthosdg::detail {

std::optional<Closed_lines> closed_lines_of(const Shape_store& shapes) {
  Closed_lines closed;
  std::vector<Shape> loops;
  // Segment i has the ends 2i and 2i + 1.
  std::vector<Point> ends;
  std::vector<Index> shape_of;
  for (const Stored_path& path : shapes.paths()) {
    visit_segments(path, [&](Point from, Point to) {
      if (from == to) {
        loops.push_back({{from}, {}, {}});
        return closed.sources.push_back({{path.shape(), false}});
      }
      ends.insert(ends.end(), {from, to});
      shape_of.push_back(path.shape());
    });
  }
  std::vector<std::pair<Point, std::size_t>> sorted(ends.size());
  for (std::size_t end = 0; end < ends.size(); ++end) sorted[end] = {ends[end], end};
  sort_in_parallel(sorted.begin(), sorted.end(), std::less());
  std::vector<std::size_t> partner(ends.size());
  for (std::size_t i = 0; i < sorted.size(); i += 2) {
    if (sorted[i].first != sorted[i + 1].first) return std::nullopt;
    partner[sorted[i].second] = sorted[i + 1].second;
    partner[sorted[i + 1].second] = sorted[i].second;
  }
  // A segment is entered at one of its ends, which uses up the other too.
  std::vector<bool> is_used(ends.size());
  const auto next = [&](Index /*first*/, Index end) {
    is_used[end ^ 1] = true;
    return static_cast<Index>(partner[end ^ 1]);
  };
  follow_chains(
      is_used, [](Index /*end*/) { return true; }, next,
      [&](const std::vector<Index>& loop) {
        Ring& ring = loops.emplace_back().polygons.emplace_back().outer;
        closed.sources.emplace_back();
        for (const Index end : loop) {
          ring.push_back(ends[end]);
          closed.sources.back().push_back({shape_of[end / 2], end % 2 == 1});
        }
      });
  closed.loops = Shape_store(std::move(loops));
  return closed;
}

}  // namespace orthosdg::detail
