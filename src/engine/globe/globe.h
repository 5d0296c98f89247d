// Degrees, computed on a chart of the globe (docs/globe.md).
#pragma once

#include "engine/coordinates/workspace.h"
#include "engine/globe/chart.h"
#include "engine/globe/flattening.h"

namespace orthosdg::detail {

/// The box that a job's options give, or its default, in the longitudes of the data.
Box box_of_degrees(const Box& data, const engine::Options& options, const io::Ellipsoid& body);

class Globe final : public Workspace {
 public:
  /// Statistics::on_globe must hold the polygons that limit the cells too. Throws engine::Error.
  Globe(Statistics statistics, const engine::Options& options, Result_area area);

  const Chart& chart() const { return chart_; }

  /// In radians: for results, if they may stray by this many metres with the input's edges.
  Globe_tolerance tolerance_for(double metres) const;

  /// In metres: no chord of a limit's parallel is longer. A tile is right that far beyond its box.
  double longest_parallel(double distance) const;

  /// In metres of the chart: how far a segment there may be from the edge that it follows.
  double straying_of(const Segment& followed) const;

  using Workspace::from_user;
  using Workspace::to_user;
  Point to_user(Point p) const override { return unwrapping_(chart_.to_degrees(p)); }
  Point from_user(Point p) const override { return chart_.from_degrees(p); }

  Shape_store placed(const Shape_store& shapes) const override;
  double reach_of_edges(Point p) const override;
  Shape_store unrolled(const Shape_store& shapes) const override {
    return unrolled_degrees(shapes, statistics_.units, unwrapping_, statistics_.body);
  }

  Box box_for(const Box& user_box, double margin, const Outline_index* shapes) const override;
  Pointer part(const Shape_store& shapes, const Box& user_box) const override;

  double straying_at(double clearance) const override;
  double straying_of_points(double clearance) const override { return straying_at(clearance); }
  double error_share() const override { return chart_.error_share(); }

  const Metric& metric() const override { return chart_; }
  const Drawer& drawer() const override;

 private:
  /// On the unit plane.
  struct Image {
    Box box;
    /// In radians, from the chart's centre.
    double farthest;
  };

  /// Nothing if the box comes near the chart's pole.
  std::optional<Image> image_of(const Box& degrees) const;
  void choose_box();

  /// Of the input and the polygons that limit the cells.
  Box data_;
  Point chart_pole_;
  Chart chart_;
  /// All results lie inside the shapes.
  bool is_inner_;
  bool has_limit_;
  /// The user did not choose the tolerance, so it grows with the clearance.
  bool has_default_tolerance_;
  /// Of the user's box, in metres.
  double size_ = 0;
};

}  // namespace orthosdg::detail
