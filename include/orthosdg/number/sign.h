#pragma once

#include <CGAL/enum.h>

namespace orthosdg::detail {

using CGAL::NEGATIVE;
using CGAL::POSITIVE;
using CGAL::Sign;
using CGAL::ZERO;

/// The sign of a − b.
template <class Number>
Sign compare_values(const Number& a, const Number& b) {
  return static_cast<Sign>(static_cast<int>(b < a) - static_cast<int>(a < b));
}

inline bool are_opposite(Sign a, Sign b) { return a * b == NEGATIVE; }

}  // namespace orthosdg::detail
