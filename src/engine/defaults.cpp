#include "engine/defaults.h"

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

Box default_box(const Box& data, const Box& boundary, double distance, double unit) {
  Box box = data;
  if (!boundary.is_empty()) {
    box.include(boundary.low);
    box.include(boundary.high);
  }
  if (box.is_empty()) box.include({});
  const double size = std::max(box.width(), box.height());
  return box.grown(
      std::max({size > 0 ? size / 10 : unit, 1.05 * distance, 1e-12 * magnitude(box)}));
}

double default_tolerance(const std::vector<Shape>& shapes, const Box& box) {
  std::vector<double> lengths;
  visit_steps(shapes, [&](Point a, Point b) {
    if (a != b) lengths.push_back(length(b - a));
  });
  const double size = std::max(box.width(), box.height());
  if (lengths.empty()) return size / 1000;
  const auto median = lengths.begin() + static_cast<std::ptrdiff_t>(lengths.size() / 2);
  std::nth_element(lengths.begin(), median, lengths.end());
  return std::clamp(*median / 100, size / 1e8, size / 1000);
}

}  // namespace orthosdg::detail
