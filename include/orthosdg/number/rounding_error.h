#pragma once

#include <orthosdg/number/float_flags.h>

namespace orthosdg::detail {

/// What a + b loses when rounded; not finite after an overflow.
inline double rounding_error(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

}  // namespace orthosdg::detail
