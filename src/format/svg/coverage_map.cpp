// Each edge notes, for each row of pixels that it passes, by how much the cover changes there. Sums
// along the rows then give the cover.
#include "format/svg/coverage_map.h"

#include <orthosdg/geometry/polygon.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace orthosdg::detail::io {

std::vector<float> coverage_map(const Shape_store& shapes, std::size_t columns, std::size_t rows,
                                const std::function<Point(Point)>& to_pixels) {
  const auto width = static_cast<double>(columns);
  const auto height = static_cast<double>(rows);
  std::vector<float> cover(columns * rows);
  const auto add_change = [&](std::size_t row, double x, double change) {
    if (!(x < width)) return;
    const auto column = static_cast<std::size_t>(std::max(x, 0.0));
    const double share_before = std::max(x, 0.0) - static_cast<double>(column);
    cover[row * columns + column] += static_cast<float>(change * (1 - share_before));
    if (column + 1 < columns)
      cover[row * columns + column + 1] += static_cast<float>(change * share_before);
  };
  Ring ring;
  for (const Stored_path& path : shapes.paths()) {
    if (!path.is_ring()) continue;
    ring.clear();
    for (Index i = 0; i < path.size(); ++i) ring.push_back(to_pixels(path[i]));
    const double inwards = (signed_area(ring) > 0) == (path.kind() == Path_role::hole) ? 1 : -1;
    visit_ring_edges(ring, [&](Point from, Point to) {
      const double top = std::max(std::min(from.y, to.y), 0.0);
      const double bottom = std::min(std::max(from.y, to.y), height);
      for (double y = top; y < bottom;) {
        const double next = std::min(bottom, std::floor(y) + 1);
        const double x = from.x + (to.x - from.x) * (((y + next) / 2 - from.y) / (to.y - from.y));
        add_change(static_cast<std::size_t>(y), x,
                   (next - y) * (to.y > from.y ? inwards : -inwards));
        y = next;
      }
    });
  }
  for (float* row = cover.data(); row != cover.data() + cover.size(); row += columns) {
    std::partial_sum(row, row + columns, row);
    std::for_each(row, row + columns, [](float& share) { share = std::clamp(share, 0.0F, 1.0F); });
  }
  return cover;
}

}  // namespace orthosdg::detail::io
