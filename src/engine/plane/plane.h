#pragma once

#include "engine/coordinates/workspace.h"

namespace orthosdg::detail {

/// The input's own coordinates, in steps of its grid if it has one.
class Plane_workspace : public Workspace {
 public:
  /// `within` holds polygons in the user's coordinates, which the default box grows to hold.
  Plane_workspace(Statistics statistics, const engine::Options& options,
                  const std::vector<Polygon>& within, Result_area area);

  using Workspace::from_user;
  using Workspace::to_user;
  Point to_user(Point p) const final { return length_units_.to_user(p); }
  Point from_user(Point p) const final { return length_units_.from_user(p); }

  Shape_store placed(const Shape_store& shapes) const override { return shapes; }
  Shape_store unrolled(const Shape_store& shapes) const override { return shapes; }

  Box box_for(const Box& user_box, double margin, const Outline_index* /*shapes*/) const final {
    return Box{from_user(user_box.low), from_user(user_box.high)}.grown(margin);
  }

  Pointer part(const Shape_store& shapes, const Box& user_box) const final;
  const Drawer& drawer() const final;

 protected:
  void set_box(const Box& box, const Box& user_box);
  /// The default box of degrees stays on the globe.
  void keep_on_globe();
};

}  // namespace orthosdg::detail
