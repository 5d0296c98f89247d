#include "engine/coordinates/workspace.h"

#include <orthosdg/planar/clipping.h>

#include "engine/coordinates/defaults.h"
#include "engine/coordinates/geographic_edges.h"
#include "engine/coordinates/median_search.h"
#include "layout/errors.h"
#include "store/shape_block.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Appends the place a share of the way from point i − 1 to point i.
void append_between(Axis_path& target, const Axis_path& path, std::size_t i, double share,
                    const Workspace::Radius_at& radius_at) {
  const bool is_end = share == 0 || share == 1;
  const std::size_t end = share == 0 ? i - 1 : i;
  const Point from = path.points[i - 1];
  const Point place = is_end ? path.points[end] : from + (path.points[i] - from) * share;
  target.points.push_back(place);
  if (!path.radii.empty()) target.radii.push_back(is_end ? path.radii[end] : radius_at(place));
}

/// Clips the path to the window, and shifts the parts to the longitudes that are written.
void add_parts_inside(const Axis_path& path, const Workspace::Window& window,
                      const Workspace::Radius_at& radius_at, std::vector<Axis_path>& parts) {
  const std::size_t first_part = parts.size();
  bool is_open = false;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    const auto [first, last] = span_inside(path.points[i - 1], path.points[i], window.box);
    if (first < last && !is_open) append_between(parts.emplace_back(), path, i, first, radius_at);
    if (first < last) append_between(parts.back(), path, i, last, radius_at);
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
                     const std::vector<Polygon>& within, Result_area area)
    : statistics_(std::move(statistics)), area_(area) {
  // Lines enclose an inside only together.
  if (area_ == Result_area::inside_each_shape && !statistics_.has_polygons)
    area_ = Result_area::inside_shapes;
  if (!options.geographic || !lay_out_globe(options, within)) {
    leaves_degrees_ = options.geographic;
    Box boundary;
    for (const Polygon& polygon : within)
      visit_corners(polygon, [&](Point p) { boundary.include(from_user(p)); });
    lay_out_plane(options, boundary);
  }
  tolerance_ = options.tolerance ? from_user(*options.tolerance)
                                 : default_tolerance(statistics_.median_length, box_);
  if (!options.tolerance && options.max_distance)
    tolerance_ = std::min(tolerance_, from_user(*options.max_distance) / 200);
  if (projection_)
    bending_.emplace(joined(user_box_, user_extent_), tolerance_,
                     distortion_ ? std::optional(distortion_->least_scale) : std::nullopt);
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
    if (user_box_.width() < 0) user_box_.high.x += 360;
    box_ = {from_user(user_box_.low), from_user(user_box_.high)};
    return;
  }
  box_ = takes_extent() ? data
                        : default_box(data, within, from_user(options.max_distance.value_or(0)),
                                      from_user(1.0));
  user_box_ = {to_user(box_.low), to_user(box_.high)};
  if (data.is_empty() || !(statistics_.declares_degrees() || leaves_degrees_)) return;
  if ((area_ == Result_area::offset_of_all || area_ == Result_area::offset_of_each) &&
      !leaves_degrees_)
    return;
  user_box_ = kept_on_globe(user_box_, user_extent_);
  if (area_ == Result_area::offset_of_each) {  // It may come back from beyond the antimeridian.
    user_box_.low.x = -180;
    user_box_.high.x = 180;
  }
  box_ = {from_user(user_box_.low), from_user(user_box_.high)};
}

Workspace Workspace::part(const Shape_store& shapes, const Box& user_box) const {
  Workspace own = *this;
  own.statistics_.placed_extent = shapes.extent();
  own.user_extent_ = own.user_box_ = user_box;
  own.box_ = from_user(user_box);
  return own;
}

std::optional<std::pair<Workspace, Shape>> Workspace::for_shape(
    Shape shape, const engine::Options& options) const {
  const Shape_store alone({std::move(shape)});
  Statistics own = {
      units(), "", true, false, alone.extent(), true, extent_on_globe(alone, units())};
  const auto workspace = [&] { return Workspace(own, options, {}, Result_area::inside_shapes); };
  const Workspace first = workspace();
  const double reach = area_ == Result_area::offset_of_each ? options.max_distance.value_or(0) : 0;
  if (!meet(first.user_box(), grown_on_globe(first.user_extent(), reach))) return std::nullopt;
  own.median_length = median_length(first.with_ends_placed(alone));
  Workspace last = workspace();
  Shape placed = last.placed(alone)[0];
  return std::pair(std::move(last), std::move(placed));
}

void Workspace::choose_projection(const Box& degrees) {
  const bool needs_surroundings = area_ != Result_area::inside_shapes;
  const bool is_true = projection_->is_true_in(degrees);
  if (is_true && projection_->can_show(degrees, needs_surroundings)) return;
  const std::string width =
      "it is " + io::number_text(std::round(degrees.width() * 10) / 10) + " degrees wide";
  const std::string polar = "it comes too near to a pole";
  if (area_ == Result_area::measured_extent)
    refuse_extent(is_true
                      ? polar
                      : width + ", and one conformal projection would distort lengths by over " +
                            io::number_text(100 * Projection::most_distortion) + "%");
  projection_ = Projection::best_for(degrees, needs_surroundings);
  if (!projection_)
    refuse_extent(std::max(-degrees.low.y, degrees.high.y) >= 90
                      ? polar
                      : width + ", which is nearly the whole globe");
  distortion_.emplace();
}

bool Workspace::lay_out_globe(const engine::Options& options, const std::vector<Polygon>& within) {
  Globe_extent on_globe = statistics_.on_globe;
  for (const Polygon& polygon : within)
    visit_corners(polygon, [&](Point p) { on_globe.include(p, no_index); });
  Box data = on_globe.box();
  user_extent_ = data;
  if (data.is_empty()) data.include(options.clip ? options.clip->low : Point());
  projection_.emplace(data.low * 0.5 + data.high * 0.5);
  Box needed = data;
  if (options.clip) {
    const double shift = projection_->unwrapped(options.clip->low.x) - options.clip->low.x;
    user_box_ = {options.clip->low + Point{shift, 0}, options.clip->high + Point{shift, 0}};
    if (user_box_.width() < 0) user_box_.high.x += 360;
    if (std::max(-user_box_.low.y, user_box_.high.y) > 90)
      throw Job_error(
          (option_name("geographic") + ": " + option_name("clip") + " must be in degrees")
              .of_kind("not projectable"));
    // A box that goes far around may meet the data only on its way back.
    if (user_box_.high.x - 360 > data.low.x)
      user_box_ = {user_box_.low - Point{360, 0}, user_box_.high - Point{360, 0}};
    if (area_ != Result_area::inside_shapes) needed = joined(data, user_box_);
  }
  if (area_ == Result_area::inside_each_shape &&
      !(projection_->is_true_in(needed) && projection_->can_show(needed, true))) {
    projection_.reset();
    return false;
  }
  if (area_ == Result_area::offset_of_each) {
    const Box reached = grown_on_globe(needed, room_for_limit * options.max_distance.value_or(0));
    if (!(projection_->is_true_in(reached) && projection_->can_show(reached, true))) {
      projection_.reset();
      return false;
    }
  }
  choose_projection(needed);
  std::optional<Box> drawn;
  if (takes_extent() && !options.clip) {
    user_box_ = data;
  } else if (!options.clip || area_ == Result_area::inside_shapes) {
    const double size = size_on_globe(data);
    double margin =
        std::max(size > 0 ? size / 10 : 1, room_for_limit * options.max_distance.value_or(0));
    const auto fits = [&] {
      return projection_->can_show(grown_on_globe(data, margin),
                                   area_ != Result_area::inside_shapes);
    };
    for (int tries = 0; margin > 0 && !fits(); ++tries) margin = tries < 30 ? margin / 2 : 0;
    room_ = margin;
    const Box around = grown_on_globe(data, margin);
    const Box shown = options.clip ? shared_by(user_box_, around) : around;
    // A box that misses the shapes shows nothing, and the projection need not reach it.
    const bool misses = options.clip && !(shown.width() > 0 && shown.height() > 0);
    if (misses) drawn = around;
    if (!misses) user_box_ = shown;
    // The default margin alone changes nothing about the result, but a long limit does.
    if (options.max_distance &&
        !projection_->is_true_in(grown_on_globe(data, std::min(margin, *options.max_distance))))
      distortion_.emplace();
  }
  if (distortion_)
    distortion_ = projection_->distortion_in(joined(data, drawn.value_or(user_box_)));
  box_ = projection_->to_metres(drawn.value_or(user_box_));
  return true;
}

void Workspace::require_room(double distance, const std::string& subject) const {
  // A conservative chord goes up to 2% beyond its arc.
  if (1.03 * distance <= room_) return;
  throw Job_error((subject + ": " + option_name("geographic") + ": an offset of " +
                   io::number_text(distance) +
                   " metres comes too near to a pole, or goes too far around the globe")
                      .of_kind("not projectable"));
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

double Workspace::length_of(Axis_path path) const {
  if (projection_) {
    for (Point& p : path.points) p = from_user(p);
  }
  if (!distortion_) return path.length();
  double sum = 0;
  for (std::size_t i = 1; i < path.points.size(); ++i)
    sum += to_user(length(path.points[i] - path.points[i - 1]),
                   centre_of(box_between(path.points[i - 1], path.points[i])));
  return sum;
}

Point Workspace::from_user(Point p) const {
  return projection_ ? projection_->to_metres(p) : units().from_user(p);
}

Drawing_frame Workspace::user_frame(double shift) const {
  Drawing_frame frame;
  frame.to_diagram = [this, shift](Point p) { return from_user(p - Point{shift, 0}); };
  if (bending_) frame.straying = [this](double size) { return bending_->straying(size); };
  if (distortion_) frame.scale = [this](Point p) { return scale_at(p); };
  return frame;
}

detail::Window Workspace::window_of(const Box& box) const {
  const Box metres = from_user(box);
  const double chord = std::sqrt(8 * window_accuracy * std::min(metres.width(), metres.height()) /
                                 bending_->curvature);
  const double pieces =
      std::clamp(std::ceil(std::max(metres.width(), metres.height()) / chord), 1.0, 4096.0);
  return {box, user_frame().to_diagram, static_cast<int>(pieces)};
}

Polygon Workspace::in_window(Polygon polygon, double shift) const {
  // A corner that ends up where it was keeps its very coordinates.
  if (projection_) visit_corners(polygon, [&](Point& p) { p.x += unwrapping_of(p.x) + shift; });
  return polygon;
}

std::vector<Axis_path> Workspace::to_user(Axis_path path, const Radius_at& radius_at) const {
  if (projection_) {
    Axis_path dense;
    append_between(dense, path, 1, 0, radius_at);
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const int pieces = pieces_between(path.points[i - 1], path.points[i]);
      for (int k = 1; k <= pieces; ++k) append_between(dense, path, i, 1.0 * k / pieces, radius_at);
    }
    path = std::move(dense);
  }
  for (std::size_t i = 0; i < path.radii.size(); ++i)
    path.radii[i] = to_user(path.radii[i], path.points[i]);
  for (Point& p : path.points) p = to_user(p);
  std::vector<Axis_path> parts;
  const auto is_inside = [&](Point p) { return user_box_.contains(p); };
  if (!projection_ && std::all_of(path.points.begin(), path.points.end(), is_inside)) {
    parts.push_back(std::move(path));
  } else {
    const auto users_radius_at = [&](Point p) {
      return to_user(radius_at(from_user(p)), from_user(p));
    };
    for (const Window& window : windows()) add_parts_inside(path, window, users_radius_at, parts);
  }
  return parts;
}

}  // namespace orthosdg::detail
