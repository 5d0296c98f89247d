#include "engine/globe/local_map.h"

#include <orthosdg/geometry/resolution.h>

#include "engine/globe/flattening.h"
#include "engine/globe/geographic_edges.h"
#include "engine/globe/globe.h"
#include "layout/errors.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {

Local_map::Local_map(Statistics statistics, const engine::Options& options)
    : Workspace(std::move(statistics)),
      mercator_(statistics_.body.radius, statistics_.body.flattening, 1) {
  Box data = user_extent_ = statistics_.on_globe.box();
  if (data.is_empty()) data.include(options.clip ? options.clip->low : Point());
  centre_ = centre_of(data);
  northing_ = from_user(centre_).y;
  unwrapping_ = Unwrapping(data);
  const Box shown = takes_extent(Result_area::measured_extent, user_extent_) && !options.clip
                        ? data
                        : box_of_degrees(data, options, statistics_.body);
  require_true_in(options.clip ? joined(data, shown) : data);
  // The margin around a line of shapes must not take the box beyond what the projection shows.
  constexpr double widest = 80;
  set_user_box(shared_by(shown, {{centre_.x - widest, -90}, {centre_.x + widest, 90}}));
  box_ = box_for(user_box_, 0, nullptr);
  resolution_ = resolution_in(box_);
  choose_tolerance(options, box_);
  // The default is meant for drawing. Here the gaps between edges are the result itself.
  constexpr double share_for_gaps = 1.0 / 256;
  edge_tolerance_ = options.tolerance ? tolerance_
                                      : std::max(share_for_gaps * tolerance_,
                                                 std::min(tolerance_, finest_tolerance));
}

void Local_map::require_true_in(const Box& degrees) const {
  const auto refuse = [](const std::string& cause) {
    throw Job_error((option_name("geographic") + ": the extent is too large: " + cause +
                     "; project the data first, as with ogr2ogr -t_srs, or take it in parts")
                        .of_kind("not projectable"));
  };
  constexpr double greatest_scale = 1.01;
  constexpr double widest = 80;
  const Box metres = box_for(degrees, 0, nullptr);
  if (std::max(centre_.x - degrees.low.x, degrees.high.x - centre_.x) > widest ||
      std::max(scale_at(metres.low), scale_at(metres.high)) > greatest_scale)
    refuse("it is " + io::number_text(std::round(degrees.width() * 10) / 10) +
           " degrees wide, and one conformal projection would distort lengths by over 1%");
  // Edges are followed a little beyond the box, and longitude jumps behind a pole.
  const Box around = metres.grown(std::max(metres.width(), metres.height()) / 8);
  if (!(around.high.y < from_user({centre_.x, 90}).y &&
        around.low.y > from_user({centre_.x, -90}).y))
    refuse("it comes too near to a pole");
}

Point Local_map::from_user(Point p) const {
  Point metres;
  mercator_.Forward(centre_.x, p.y, p.x, metres.x, metres.y);
  return {metres.x, metres.y - northing_};
}

Point Local_map::to_user(Point p) const {
  Point degrees;
  mercator_.Reverse(centre_.x, p.x, p.y + northing_, degrees.y, degrees.x);
  return unwrapping_(degrees);
}

Shape_store Local_map::placed(const Shape_store& shapes) const {
  return with_edges_followed(unwrapped_shapes(shapes, statistics_.units, unwrapping_), statistics_,
                             *this, {edge_tolerance_, user_box_});
}

/// The image bulges most at the central meridian, and nearest to the equator.
Box Local_map::box_for(const Box& user_box, double margin, const Outline_index* /*shapes*/) const {
  const auto& [low, high] = user_box;
  Box metres;
  for (const double x : {low.x, std::clamp(centre_.x, low.x, high.x), high.x}) {
    for (const double y : {low.y, std::clamp(0.0, low.y, high.y), high.y})
      metres.include(from_user(Point{x, y}));
  }
  return metres.grown(margin);
}

detail::Window Local_map::outline_of(const Box& user_box) const {
  const Box all = joined(user_box_, user_extent_);
  const double latitude = std::max(-all.low.y, all.high.y) * radians_in_a_degree;
  const double curvature = 2 * (std::tan(latitude) + 1) / statistics_.body.radius;
  const Box metres = box_for(user_box, 0, nullptr);
  const double chord =
      std::sqrt(8 * outline_accuracy * std::min(metres.width(), metres.height()) / curvature);
  const double pieces =
      std::clamp(std::ceil(std::max(metres.width(), metres.height()) / chord), 1.0, 4096.0);
  return {user_box, [this](Point p) { return from_user(p); }, static_cast<int>(pieces)};
}

double Local_map::stretch_in_box() const {
  const Point middle = centre_of(user_box_);
  Point metres;
  double convergence = 0;
  double scale = 1;
  mercator_.Forward(centre_.x, middle.y, middle.x, metres.x, metres.y, convergence, scale);
  return scale;
}

Workspace::Pointer Local_map::part(const Shape_store& /*shapes*/, const Box& /*user_box*/) const {
  fail_assertion("critical area has no enclosures");
}

const Drawer& Local_map::drawer() const { fail_assertion("critical area draws no diagram"); }

}  // namespace orthosdg::detail
