// Seeded inputs whose density varies wildly. Each has about `segments` segments.
#pragma once

#include <orthosdg/geometry/shape.h>

#include <array>
#include <cmath>
#include <random>
#include <string_view>
#include <vector>

namespace orthosdg::test {

inline constexpr std::array<std::string_view, 4> uneven_families = {"pad-ring", "far-point",
                                                                    "long-wires", "holes"};

inline std::vector<Shape> uneven_input(std::string_view family, std::size_t segments,
                                       unsigned seed) {
  std::mt19937 random(seed);
  const auto up_to = [&](unsigned limit) { return static_cast<double>(random() % limit); };
  const auto box = [](double x, double y, double width, double height) {
    return Ring{{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
  };
  std::vector<Shape> shapes;
  const auto add = [&](Ring ring) { shapes.push_back({{}, {}, {{std::move(ring), {}}}}); };
  const auto count = static_cast<int>(std::sqrt(static_cast<double>(segments) / 4));
  const double side = 20.0 * count;
  if (family == "holes") add(box(-5, -5, side + 10, side + 10));
  for (int row = 0; row < count; ++row) {
    // Some pairs of wires have nothing between them, or just one via.
    const bool is_bare = family == "long-wires" && row % 4 != 0;
    if (family == "long-wires") add(box(-up_to(9), 20.0 * row + 16, side + up_to(9), 2));
    for (int column = 0; column < count; ++column) {
      if (is_bare && random() % static_cast<unsigned>(count) != 0) continue;
      Ring ring = box(20.0 * column + up_to(8), 20.0 * row + up_to(7), 1 + up_to(10), 1 + up_to(8));
      family == "holes" ? shapes[0].polygons[0].holes.push_back(ring) : add(ring);
    }
  }
  if (family == "far-point") shapes.push_back({{{1000 * side, 700 * side}}, {}, {}});
  for (int pad = 0; family == "pad-ring" && pad < 12; ++pad) {
    const double along = (pad - 5.5) * side;
    for (const double across : {-7 * side, 8 * side}) {
      add(box(along, across, side / 2, side / 2));
      add(box(across, along, side / 2, side / 2));
    }
  }
  return shapes;
}

}  // namespace orthosdg::test
