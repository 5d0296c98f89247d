// Whether an input that is taken as planar is in longitudes and latitudes.
#pragma once

#include "layout/layout.h"

#include <algorithm>
#include <string>
#include <string_view>

namespace orthosdg::detail {

/// Its crs is CRS84 or one like it, or has an EPSG code from the block of geographic systems. A few
/// projected ones are in that block too, so the coordinates must agree.
inline bool names_degrees(const std::string& crs) {
  for (const std::string_view name : {"CRS84", "CRS83", "CRS27", "CRS:84"}) {
    if (crs.find(name) != std::string::npos) return true;
  }
  const std::size_t last = crs.find_last_of("0123456789");
  if (last == std::string::npos) return false;
  const std::size_t first = crs.find_last_not_of("0123456789", last) + 1;
  const std::string code = crs.substr(first, last + 1 - first);
  // NAD83(2011), JGD2011 and GDA2020 came after the block was full.
  return code.size() == 4 && (code[0] == '4' || code == "6318" || code == "6668" || code == "7844");
}

inline bool fits_on_globe(const io::Layout& layout) {
  const Box box = layout.shapes.extent();
  const Box globe = {{-181, -91}, {361, 91}};
  return !box.is_empty() && globe.contains(layout.units.to_user(box.low)) &&
         globe.contains(layout.units.to_user(box.high));
}

inline bool declares_degrees(const io::Layout& layout) {
  return names_degrees(layout.crs) && fits_on_globe(layout);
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
