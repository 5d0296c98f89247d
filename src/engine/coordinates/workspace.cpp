#include "engine/coordinates/workspace.h"

#include "engine/coordinates/defaults.h"
#include "engine/coordinates/geographic_edges.h"
#include "layout/errors.h"
#include "store/shape_block.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

/// The shares of the way between which the chord is inside the box; in the wrong order if nowhere.
std::pair<double, double> span_inside(Point from, Point to, const Box& box) {
  double first = 0;
  double last = 1;
  for (const auto axis : {&Point::x, &Point::y}) {
    const double run = to.*axis - from.*axis;
    if (run == 0 && (from.*axis < box.low.*axis || from.*axis > box.high.*axis)) return {1, 0};
    if (run == 0) continue;
    const auto [enters, leaves] =
        std::minmax({(box.low.*axis - from.*axis) / run, (box.high.*axis - from.*axis) / run});
    first = std::max(first, enters);
    last = std::min(last, leaves);
  }
  return {first, last};
}

/// Appends the place a share of the way from point i − 1 to point i.
void append_between(Axis_path& target, const Axis_path& path, std::size_t i, double share) {
  const auto mixed = [&](const auto& values) {
    return share == 1 ? values[i] : values[i - 1] + (values[i] - values[i - 1]) * share;
  };
  target.points.push_back(mixed(path.points));
  if (!path.radii.empty()) target.radii.push_back(mixed(path.radii));
}

void add_parts_inside(const Axis_path& path, const Workspace::Window& window,
                      std::vector<Axis_path>& parts) {
  const std::size_t first_part = parts.size();
  bool is_open = false;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    const auto [first, last] = span_inside(path.points[i - 1], path.points[i], window.box);
    if (first < last && !is_open) append_between(parts.emplace_back(), path, i, first);
    if (first < last) append_between(parts.back(), path, i, last);
    is_open = first < last && last == 1;
  }
  for (std::size_t k = first_part; k < parts.size(); ++k) {
    for (Point& p : parts[k].points) p = clamped(p, window.box) + Point{window.shift, 0};
  }
}

/// Data that counts longitudes from 0 to 360 has its globe there.
Box kept_on_globe(const Box& box, const Box& data) {
  const bool counts_from_zero = data.high.x > 181;
  const Box globe = {{counts_from_zero && data.low.x > -1 ? 0.0 : -180.0, -90},
                     {counts_from_zero ? 360.0 : 180.0, 90}};
  const Box kept = {clamped(box.low, globe), clamped(box.high, globe)};
  return kept.width() > 0 && kept.height() > 0 ? kept : box;
}

}  // namespace

Workspace::Workspace(Statistics statistics, const engine::Options& options,
                     const std::vector<Polygon>& within, Default_box default_box)
    : statistics_(std::move(statistics)), default_box_(default_box) {
  if (options.geographic) {
    lay_out_globe(options, within);
  } else {
    Box boundary;
    for (const Polygon& polygon : within)
      visit_corners(polygon, [&](Point p) { boundary.include(from_user(p)); });
    lay_out_plane(options, boundary);
  }
  tolerance_ = options.tolerance ? from_user(*options.tolerance)
                                 : default_tolerance(statistics_.median_length, box_);
  if (!options.tolerance && options.max_distance)
    tolerance_ = std::min(tolerance_, from_user(*options.max_distance) / 200);
  if (projection_) bending_.emplace(joined(user_box_, user_extent_), tolerance_);
}

Shape_store Workspace::placed(const Shape_store& shapes) const {
  return projection_ ? with_edges_followed(shapes, units(), *projection_, *bending_) : shapes;
}

Shape_store Workspace::with_ends_placed(const Shape_store& shapes) const {
  if (!projection_) return shapes;
  std::vector<Shape_block> block(1);
  for (const Stored_path& path : shapes.paths()) block[0].add(path);
  for (Point& p : block[0].points) p = from_user(units().to_user(p));
  return store_of_blocks(std::move(block));
}

void Workspace::lay_out_plane(const engine::Options& options, const Box& within) {
  const Box& data = statistics_.extent;
  user_extent_ = {to_user(data.low), to_user(data.high)};
  if (options.clip) {
    user_box_ = *options.clip;
    box_ = {from_user(user_box_.low), from_user(user_box_.high)};
    return;
  }
  box_ = takes_extent() ? data
                        : default_box(data, within, from_user(options.max_distance.value_or(0)),
                                      from_user(1.0));
  user_box_ = {to_user(box_.low), to_user(box_.high)};
  if (data.is_empty() || !statistics_.declares_degrees()) return;
  user_box_ = kept_on_globe(user_box_, user_extent_);
  box_ = {from_user(user_box_.low), from_user(user_box_.high)};
}

void Workspace::lay_out_globe(const engine::Options& options, const std::vector<Polygon>& within) {
  Globe_extent on_globe = statistics_.on_globe;
  for (const Polygon& polygon : within)
    visit_corners(polygon, [&](Point p) { on_globe.include(p, no_index); });
  Box data = on_globe.box();
  user_extent_ = data;
  if (data.is_empty()) data.include(options.clip ? options.clip->low : Point());
  projection_.emplace(data.low * 0.5 + data.high * 0.5);
  projection_->check_fit(data);
  if (options.clip) {
    const double shift = projection_->unwrapped(options.clip->low.x) - options.clip->low.x;
    user_box_ = {options.clip->low + Point{shift, 0}, options.clip->high + Point{shift, 0}};
    if (user_box_.width() < 0) user_box_.high.x += 360;
    if (std::max(-user_box_.low.y, user_box_.high.y) > 90)
      throw Job_error(
          (option_name("geographic") + ": " + option_name("clip") + " must be in degrees")
              .of_kind("not projectable"));
  } else if (takes_extent()) {
    user_box_ = data;
  } else {
    const double size = size_on_globe(data);
    user_box_ = grown_on_globe(
        data, std::max(size > 0 ? size / 10 : 1, 1.05 * options.max_distance.value_or(0)));
  }
  projection_->check_fit(user_box_);
  box_ = projection_->to_metres(user_box_);
}

std::vector<Workspace::Window> Workspace::windows() const {
  if (!projection_) return {{user_box_, 0}};
  std::vector<Window> windows;
  for (const double shift : {360.0, 0.0, -360.0}) {
    Box part = user_box_;
    part.low.x = std::max(part.low.x, -180 - shift);
    part.high.x = std::min(part.high.x, 180 - shift);
    if (part.width() > 0) windows.push_back({part, shift});
  }
  return windows;
}

Point Workspace::from_user(Point p) const {
  return projection_ ? projection_->to_metres(p) : units().from_user(p);
}

Drawing_frame Workspace::user_frame(double shift) const {
  Drawing_frame frame;
  frame.to_diagram = [this, shift](Point p) { return from_user(p - Point{shift, 0}); };
  if (bending_) frame.straying = [this](double size) { return bending_->straying(size); };
  return frame;
}

detail::Window Workspace::window_of(const Box& box) const {
  // The chords stray by at most this share of the box's smaller side.
  constexpr double accuracy = 1e-8;
  const Box metres = from_user(box);
  const double chord =
      std::sqrt(8 * accuracy * std::min(metres.width(), metres.height()) / bending_->curvature);
  const double pieces =
      std::clamp(std::ceil(std::max(metres.width(), metres.height()) / chord), 1.0, 4096.0);
  return {box, {user_frame().to_diagram}, static_cast<int>(pieces)};
}

Polygon Workspace::in_window(Polygon polygon, double shift) const {
  if (projection_) {
    // A corner that ends up where it was keeps its very coordinates.
    visit_corners(polygon, [&](Point& p) {
      p.x += 360 * std::round((projection_->unwrapped(p.x) + shift - p.x) / 360);
    });
  }
  return polygon;
}

std::vector<Axis_path> Workspace::to_user(Axis_path path) const {
  if (projection_) {
    Axis_path dense;
    append_between(dense, path, 1, 0);
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const int pieces = pieces_between(path.points[i - 1], path.points[i]);
      for (int k = 1; k <= pieces; ++k) append_between(dense, path, i, 1.0 * k / pieces);
    }
    path = std::move(dense);
  }
  for (Point& p : path.points) p = to_user(p);
  for (double& radius : path.radii) radius = to_user(radius);
  std::vector<Axis_path> parts;
  const auto is_inside = [&](Point p) { return user_box_.contains(p); };
  if (!projection_ && std::all_of(path.points.begin(), path.points.end(), is_inside)) {
    parts.push_back(std::move(path));
  } else {
    for (const Window& window : windows()) add_parts_inside(path, window, parts);
  }
  return parts;
}

}  // namespace orthosdg::detail
