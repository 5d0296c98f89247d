// What a job uses where its options are silent.
#pragma once

#include <orthosdg/geometry/shape.h>

#include <vector>

namespace orthosdg::detail {

/// The data's extent with a tenth of its larger side around it, or `unit` around a single point. It
/// grows to hold the boundary, and all that is within `distance` of the data, with room to spare.
Box default_box(const Box& data, const Box& boundary, double distance, double unit);

/// A hundredth of the median segment, and at most a thousandth of the box.
double default_tolerance(const std::vector<Shape>& shapes, const Box& box);

}  // namespace orthosdg::detail
