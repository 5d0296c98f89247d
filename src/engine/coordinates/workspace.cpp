#include "engine/coordinates/workspace.h"

#include "engine/coordinates/defaults.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {
namespace {

constexpr std::array<double, 3> whole_turns = {360, 0, -360};

Box moved_east(const Box& box, double shift) { return Workspace::Window{box, shift}.written(); }

bool has_area(const Box& box) { return box.width() > 0 && box.height() > 0; }

}  // namespace

Point Workspace::to_written(Point p) const {
  const Point shown = to_user(p);
  return period_ == 0 ? shown : Point{std::remainder(shown.x, period_), shown.y};
}

double Workspace::length_of_step(const Output_grid& grid) const {
  // A degree is longest at the poles, where the ellipsoid is flattest.
  const io::Ellipsoid& body = statistics_.body;
  const double unit = period_ == 0 ? 1 : 2 * M_PI / period_ * body.radius / (1 - body.flattening);
  return from_user(grid.step() * unit);
}

Point Workspace::without_noise(Point shown) const {
  constexpr double steps_in_a_degree = 1e9;
  const auto rounded = [](double x) {
    return std::round(x * steps_in_a_degree) / steps_in_a_degree;
  };
  return period_ == 0 ? shown : Point{rounded(shown.x), rounded(shown.y)};
}

std::vector<Polygon> Workspace::in_window(const std::vector<Polygon>& polygons,
                                          const Window& window) const {
  if (period_ == 0) return polygons;
  std::vector<Polygon> copies;
  for (const Polygon& polygon : polygons) {
    Box box;
    visit_corners(polygon, [&](Point p) { box.include(unwrapping_(p)); });
    for (const double shift : whole_turns) {
      if (!meet(moved_east(box, shift), window.written())) continue;
      // A corner that ends up where it was keeps its very coordinates.
      visit_corners(copies.emplace_back(polygon),
                    [&](Point& p) { p.x += unwrapping_.gain_of(p.x) + shift; });
    }
  }
  return copies;
}

void Workspace::choose_tolerance(const engine::Options& options, const Box& box) {
  tolerance_ = options.tolerance ? from_user(*options.tolerance)
                                 : default_tolerance(statistics_.median_length, box);
  if (!options.tolerance && options.max_distance)
    tolerance_ = std::min(tolerance_, from_user(*options.max_distance) / 200);
}

void Workspace::set_user_box(const Box& degrees) {
  period_ = 360;
  user_box_ = degrees;
  if (degrees.width() >= 360) user_box_ = {{-180, degrees.low.y}, {180, degrees.high.y}};
  windows_.clear();
  for (const double shift : whole_turns) {
    const Box side = shared_by(user_box_, moved_east(whole_globe, -shift));
    if (side.width() > 0) windows_.push_back({side, shift});
  }
}

bool Workspace::narrow_to(const Shape_store& shapes, const Box& user_box) {
  // A box that overlaps itself on the globe must still show each place once.
  const bool goes_around = period_ != 0 && user_box.width() >= period_;
  const Box wanted =
      goes_around ? Box{{-HUGE_VAL, user_box.low.y}, {HUGE_VAL, user_box.high.y}} : user_box;
  std::vector<Window> kept;
  Box all;
  for (const Window& window : windows_) {
    for (const double turn : whole_turns) {
      const Box side = shared_by(wanted, moved_east(window.box, turn));
      if (!has_area(side) || (turn != 0 && (period_ == 0 || goes_around))) continue;
      kept.push_back({side, window.shift - turn});
      all = joined(all, side);
    }
  }
  statistics_.placed_extent = shapes.extent();
  user_extent_ = user_box_ = all;
  windows_ = std::move(kept);
  return !windows_.empty();
}

}  // namespace orthosdg::detail
