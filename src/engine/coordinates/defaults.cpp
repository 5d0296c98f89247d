#include "engine/coordinates/defaults.h"

#include "layout/read_number.h"
#include "layout/units.h"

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
      std::max({size > 0 ? size / 10 : unit, room_for_limit * distance, 1e-12 * magnitude(box)}));
}

double default_tolerance(std::optional<double> median_length, const Box& box) {
  const double size = std::max(box.width(), box.height());
  return median_length ? std::clamp(*median_length / 100, size / 1e8, size / 1000) : size / 1000;
}

double rounding_gap(const Box& extent, bool is_on_grid) {
  const double size = std::max(extent.width(), extent.height());
  constexpr double diagonal_step = 1.5;
  return std::max(
      {size / 1e6, 0x1p-48 * magnitude(extent), is_on_grid && size > 5e3 ? diagonal_step : 0});
}

double smallest_harmful_radius(double spacing, std::optional<double> median_length,
                               const Box& box) {
  const double usual = median_length.value_or(std::max(box.width(), box.height()) / 100);
  return std::isfinite(spacing) && spacing > usual / 1e4 ? spacing / 2 : usual / 20;
}

std::vector<double> default_radii(double smallest) {
  std::vector<double> radii(16);
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const std::string digits =
        io::short_number(smallest * std::exp2(static_cast<double>(i) / 3), 3);
    io::read_number(digits, radii[i]);
  }
  return radii;
}

}  // namespace orthosdg::detail
