#include "engine/plane/plane.h"

#include <orthosdg/geometry/resolution.h>

#include "engine/coordinates/defaults.h"
#include "engine/plane/plane_drawer.h"

#include <utility>

namespace orthosdg::detail {

Plane_workspace::Plane_workspace(Statistics statistics, const engine::Options& options,
                                 const std::vector<Polygon>& within, Result_area area)
    : Workspace(std::move(statistics)) {
  length_units_ = statistics_.units;
  const Box& data = statistics_.extent;
  user_extent_ = {to_user(data.low), to_user(data.high)};
  if (options.clip) {
    Box clip = *options.clip;
    if (clip.width() < 0) clip.high.x += 360;
    set_box(box_for(clip, 0, nullptr), clip);
  } else {
    Box boundary;
    for (const Polygon& polygon : within)
      visit_corners(polygon, [&](Point p) { boundary.include(from_user(p)); });
    const Box box = takes_extent(area, user_extent_)
                        ? data
                        : default_box(data, boundary, from_user(options.max_distance.value_or(0)),
                                      from_user(1.0));
    set_box(box, {to_user(box.low), to_user(box.high)});
    if (statistics_.declares_degrees() && area != Result_area::offset_of_all &&
        area != Result_area::offset_of_each)
      keep_on_globe();
  }
  choose_tolerance(options, box_);
}

void Plane_workspace::set_box(const Box& box, const Box& user_box) {
  box_ = box;
  user_box_ = user_box;
  windows_ = {{user_box, 0}};
  resolution_ = resolution_in(box);
}

/// Data that counts longitudes from 0 to 360 has its globe there.
void Plane_workspace::keep_on_globe() {
  const bool counts_from_zero = user_extent_.high.x > 181;
  const Box globe = {{counts_from_zero && user_extent_.low.x > -1 ? 0.0 : -180.0, -90},
                     {counts_from_zero ? 360.0 : 180.0, 90}};
  const Box kept = {clamped(user_box_.low, globe), clamped(user_box_.high, globe)};
  const Box chosen = kept.width() > 0 && kept.height() > 0 ? kept : user_box_;
  set_box(box_for(chosen, 0, nullptr), chosen);
}

Workspace::Pointer Plane_workspace::part(const Shape_store& shapes, const Box& user_box) const {
  auto own = std::make_shared<Plane_workspace>(*this);
  if (!own->narrow_to(shapes, user_box)) return nullptr;
  own->set_box(box_for(own->user_box_, 0, nullptr), own->user_box_);
  return own;
}

const Drawer& Plane_workspace::drawer() const {
  static const Plane_drawer drawer;
  return drawer;
}

}  // namespace orthosdg::detail
