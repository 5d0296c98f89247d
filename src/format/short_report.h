// What the writers are given about critical area, in the user's units.
#pragma once

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <tuple>
#include <vector>

namespace orthosdg::detail::io {

/// Two neighbouring shapes.
struct Hot_spot {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shapes, self.area, self.spacing, self.nearest, self.stretches, self.layer);
  }

  std::array<Index, 2> shapes;
  /// Their share of the average critical area.
  double area;
  double spacing;
  /// Where they come closest.
  std::array<Point, 2> nearest;
  /// The parts of their border where most of the risk lies, the greatest first.
  std::vector<Polyline> stretches = {};
  /// Its place in Short_report::layers.
  Index layer = 0;
};

/// Adds more hot spots to a list, and keeps only the worst, in order.
inline void keep_worst(std::vector<Hot_spot>& spots, const std::vector<Hot_spot>& more) {
  constexpr std::ptrdiff_t most_hot_spots = 100;
  spots.insert(spots.end(), more.begin(), more.end());
  // Copies of one cell differ only by rounding, and should go by their numbers.
  const auto rank_of = [](const Hot_spot& spot) {
    return std::tuple(-static_cast<float>(spot.area), spot.layer, spot.shapes);
  };
  const auto kept = spots.begin() + std::min(most_hot_spots, spots.end() - spots.begin());
  std::partial_sort(spots.begin(), kept, spots.end(),
                    [&](const Hot_spot& a, const Hot_spot& b) { return rank_of(a) < rank_of(b); });
  spots.erase(kept, spots.end());
}

/// The rings or lines of one shape near a hot spot.
struct Nearby_shape {
  Index shape;
  std::vector<Polyline> rings;
  std::vector<Polyline> lines;
};

struct Short_report {
  std::vector<double> radii;
  double peak;
  Critical_area critical;
  /// The worst first.
  std::vector<Hot_spot> hot_spots;
  /// For a picture of the box with this many columns and rows, from the top left: the chance that a
  /// defect there makes a short.
  std::function<std::vector<double>(std::size_t columns, std::size_t rows)> chances;
  /// The shapes of a spot's layer that meet a box.
  std::function<std::vector<Nearby_shape>(Index layer, const Box& box)> shapes_near;
  /// The conductors of a stack, whose hot spots are between nets. Otherwise it is empty.
  std::vector<std::string> layers = {};
};

}  // namespace orthosdg::detail::io
