// Whether an input that is taken as planar is in longitudes and latitudes.
#pragma once

#include "layout/layout.h"

#include <algorithm>
#include <string>
#include <string_view>

namespace orthosdg::detail {

inline bool fits_on_globe(const io::Layout& layout) {
  const Box box = layout.shapes.extent();
  const Box globe = {{-181, -91}, {361, 91}};
  return !box.is_empty() && globe.contains(layout.units.to_user(box.low)) &&
         globe.contains(layout.units.to_user(box.high));
}

inline bool declares_degrees(const io::Layout& layout) {
  return layout.has_geographic_crs && fits_on_globe(layout);
}

inline bool could_be_degrees(const io::Layout& layout) {
  return layout.crs.empty() && layout.may_be_degrees && fits_on_globe(layout);
}

/// Data that counts longitudes from 0 to 360 has its globe there.
inline Box kept_on_globe(const Box& box, const Box& data) {
  const bool counts_from_zero = data.high.x > 181;
  const Box globe = {{counts_from_zero && data.low.x > -1 ? 0.0 : -180.0, -90},
                     {counts_from_zero ? 360.0 : 180.0, 90}};
  const Box kept = {clamped(box.low, globe), clamped(box.high, globe)};
  return kept.width() > 0 && kept.height() > 0 ? kept : box;
}

}  // namespace orthosdg::detail
