// Distances between different shapes, from the index alone.
#pragma once

#include "store/outline_index.h"

#include <optional>

namespace orthosdg::detail {

/// The least distance between the outlines of two shapes, or nothing if there are not two.
std::optional<double> least_outline_spacing(const Outline_index& index);

/// To the outline of the second nearest shape; infinite if there is none.
double second_nearest_distance(const Outline_index& index, Point p);

}  // namespace orthosdg::detail
