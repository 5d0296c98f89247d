#include "engine/coordinates/defaults.h"

#include "layout/units.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <numeric>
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

static std::size_t length_class(double size) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &size, sizeof bits);
  return bits >> 49;
}

double default_tolerance(std::optional<double> median_length, const Box& box) {
  const double size = std::max(box.width(), box.height());
  return median_length ? std::clamp(*median_length / 100, size / 1e8, size / 1000) : size / 1000;
}

double smallest_harmful_radius(std::optional<double> spacing, std::optional<double> median_length,
                               const Box& box) {
  const double usual = median_length.value_or(std::max(box.width(), box.height()) / 100);
  return spacing && *spacing > usual / 1e4 ? *spacing / 2 : usual / 20;
}

std::vector<double> default_radii(double smallest) {
  std::vector<double> radii(16);
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const std::string digits =
        io::short_number(smallest * std::exp2(static_cast<double>(i) / 3), 3);
    std::from_chars(digits.data(), digits.data() + digits.size(), radii[i]);
  }
  return radii;
}

std::optional<double> median_length(const Shape_store& shapes) {
  // Counting by class first saves holding all lengths.
  std::vector<std::size_t> counts(length_class(HUGE_VAL) + 1);
  visit_lengths(shapes, [&](double size) { ++counts[length_class(size)]; });
  const std::size_t total = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
  if (total == 0) return std::nullopt;
  std::size_t rank = total / 2;
  std::size_t middle_class = 0;
  while (rank >= counts[middle_class]) rank -= counts[middle_class++];
  std::map<double, std::size_t> lengths;
  visit_lengths(shapes, [&](double size) {
    if (length_class(size) == middle_class) ++lengths[size];
  });
  auto median = lengths.begin();
  for (; rank >= median->second; ++median) rank -= median->second;
  return median->first;
}

}  // namespace orthosdg::detail
