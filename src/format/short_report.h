// What the writers are given about critical area, in the user's units.
#pragma once

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/shape.h>

#include "store/shape_store.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <map>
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

/// Keeps only so many of the worst, in order.
inline void keep_worst(std::vector<Hot_spot>& spots, std::size_t most) {
  // Copies of one cell differ only by rounding, and should go by their numbers.
  const auto rank_of = [](const Hot_spot& spot) {
    return std::tuple(-static_cast<float>(spot.area), spot.layer, spot.shapes);
  };
  std::sort(spots.begin(), spots.end(),
            [&](const Hot_spot& a, const Hot_spot& b) { return rank_of(a) < rank_of(b); });
  spots.resize(std::min(spots.size(), most));
}

/// The rings or lines of one shape near a hot spot.
struct Nearby_shape {
  Index shape;
  std::vector<Polyline> rings;
  std::vector<Polyline> lines;
};

/// One conductor of a stack.
struct Reported_layer {
  std::string name;
  /// By radius.
  std::vector<double> areas;
  /// In steps of the chip's grid.
  Shape_store shapes;
};

struct Short_report {
  /// The hot spots that get a marker.
  Range<Hot_spot> marked() const {
    return {hot_spots.data(), hot_spots.data() + std::min(marker_count, hot_spots.size())};
  }

  /// Null for a shape, or a net that has no label.
  const std::string* name_of(Index net) const {
    const auto found = names.find(net);
    return found == names.end() ? nullptr : &found->second;
  }

  /// The name, or else the number.
  std::string called(Index net) const {
    return name_of(net) != nullptr ? *name_of(net) : std::to_string(net);
  }

  std::vector<double> radii;
  double peak;
  Critical_area critical;
  /// The worst first. If a file of pairs is wanted, it is all of them.
  std::vector<Hot_spot> hot_spots;
  /// For a picture of the box with this many columns and rows, from the top left: the chance that a
  /// defect there makes a short.
  std::function<std::vector<double>(std::size_t columns, std::size_t rows)> chances;
  /// The shapes of a spot's layer that meet a box.
  std::function<std::vector<Nearby_shape>(Index layer, const Box& box)> shapes_near;
  /// The conductors of a stack, whose hot spots are between nets. Otherwise it is empty.
  std::vector<Reported_layer> layers = {};
  std::size_t marker_count = 0;
  /// By net.
  std::map<Index, std::string> names = {};
};

}  // namespace orthosdg::detail::io
