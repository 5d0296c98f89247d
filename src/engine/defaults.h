// What a job uses where its options are silent.
#pragma once

#include "layout/layout.h"

namespace orthosdg::detail {

/// The input's extent with a tenth of its larger side around it.
Box default_box(const io::Layout& layout);

/// A hundredth of the median segment, and at most a thousandth of the box.
double default_tolerance(const io::Layout& layout, const Box& box);

}  // namespace orthosdg::detail
