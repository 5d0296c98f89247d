#pragma once

#include "engine/coordinates/workspace.h"
#include "engine/globe/conformal_map.h"

#include <GeographicLib/TransverseMercator.hpp>

namespace orthosdg::detail {

/// Degrees on a transverse Mercator projection, which is then taken as a plane. It serves critical
/// area, whose integrals are those of the plane, and so only up to about 900 km east and west of
/// its centre. Lengths are at most 1% too long there.
class Local_map final : public Workspace, Conformal_map {
 public:
  /// Throws engine::Error for a larger extent.
  Local_map(Statistics statistics, const engine::Options& options);

  using Workspace::from_user;
  using Workspace::to_user;
  Point to_user(Point p) const override;
  Point from_user(Point p) const override;

  Shape_store placed(const Shape_store& shapes) const override;
  Shape_store unrolled(const Shape_store& shapes) const override {
    return unrolled_degrees(shapes, statistics_.units, unwrapping_, statistics_.body);
  }

  Box box_for(const Box& user_box, double margin, const Outline_index* shapes) const override;
  Pointer part(const Shape_store& shapes, const Box& user_box) const override;

  detail::Window outline_of(const Box& user_box) const override;
  double stretch_in_box() const override;

  const Drawer& drawer() const override;

 private:
  Point from_degrees(Point degrees) const override { return from_user(degrees); }
  double scale_at(Point p) const override { return std::cosh(p.x / statistics_.body.radius); }
  double curvature_at(Point p) const override {
    return std::abs(p.x) / (statistics_.body.radius * statistics_.body.radius);
  }

  void require_true_in(const Box& degrees) const;

  GeographicLib::TransverseMercator mercator_;
  Point centre_;
  double northing_ = 0;
  /// To this, the edges of the input are followed.
  double edge_tolerance_ = 0;
};

}  // namespace orthosdg::detail
