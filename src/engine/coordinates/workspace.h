#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/impl/cells/probe.h>
#include <orthosdg/impl/critical_area/window.h>

#include "engine/coordinates/statistics.h"

#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Where a job's results lie. That sets the box when none is given, and what a projection must
/// offer.
enum class Result_area : std::uint8_t {
  around_shapes,
  /// The default box has no margin, and the scale must be true all over it.
  measured_extent,
  /// Each result depends on one shape. Degrees that no projection is true to are left as they are,
  /// and each shape gets a workspace of its own.
  inside_each_shape,
  /// Such a workspace, or any other whose results are inside the polygons.
  inside_shapes,
  /// As `around_shapes`, but the default box holds all within Options::max_distance of them.
  offset_of_all,
  /// The same, and each result depends on one shape, as with `inside_each_shape`.
  offset_of_each
};

/// The coordinates that a job computes on: the input's grid, or for degrees a projection.
/// Here "user" means the coordinates of the input and the output, with lengths in metres for
/// degrees.
class Workspace {
 public:
  /// A box of the output. Results in it are moved by `shift` in x, to come back onto the globe.
  struct Window {
    Box box;
    double shift;
  };

  /// `within` holds polygons in the user's coordinates, which the default box grows to hold.
  Workspace(Statistics statistics, const engine::Options& options,
            const std::vector<Polygon>& within, Result_area area);

  const Statistics& statistics() const { return statistics_; }
  /// Of the input, and the same in the user's coordinates.
  const Box& extent() const { return statistics_.placed_extent; }
  const Box& user_extent() const { return user_extent_; }
  const io::Units& units() const { return statistics_.units; }

  /// Brings shapes here from their file's units. Edges in degrees are followed to the tolerance, so
  /// this needs the median length.
  Shape_store placed(const Shape_store& shapes) const;
  /// Brings just the ends of the edges, which is enough for that median.
  Shape_store with_ends_placed(const Shape_store& shapes) const;
  bool is_geographic() const { return projection_.has_value(); }
  /// See Result_area::inside_each_shape. The workspace is then that of planar degrees.
  bool leaves_degrees() const { return leaves_degrees_; }
  /// Set where the scale is not true, so that lengths are corrected by scale_at().
  const std::optional<Projection::Distortion>& distortion() const { return distortion_; }

  /// The same coordinates and tolerance, for some of the shapes and a part of the user's box.
  Workspace part(const Shape_store& shapes, const Box& user_box) const;

  /// For one of the shapes, if leaves_degrees(); and that shape in it. Nothing if it misses the
  /// box.
  std::optional<std::pair<Workspace, Shape>> for_shape(Shape shape,
                                                       const engine::Options& options) const;

  /// Throws engine::Error, with the subject in front, if the projection does not reach this many
  /// metres from the shapes.
  void require_room(double distance, const std::string& subject) const;

  /// Holds all that the user's box shows.
  const Box& box() const { return box_; }
  const Box& user_box() const { return user_box_; }
  /// The user's box, in two parts if it passes the antimeridian.
  std::vector<Window> windows() const;
  double tolerance() const { return tolerance_; }

  /// A longitude may come out past 180°.
  ORTHOSDG_INLINED Point to_user(Point p) const {
    return projection_ ? projection_->to_degrees(p) : units().to_user(p);
  }
  /// As to_user, but a longitude is brought back to within 180°.
  Point to_globe(Point p) const {
    const Point shown = to_user(p);
    return projection_ ? Point{std::remainder(shown.x, 360), shown.y} : shown;
  }
  /// The way through a projection and back leaves noise in the last digits. This rounds degrees to
  /// about a tenth of a millimetre.
  Point without_noise(Point shown) const {
    constexpr double steps_in_a_degree = 1e9;
    const auto rounded = [](double x) {
      return std::round(x * steps_in_a_degree) / steps_in_a_degree;
    };
    return projection_ ? Point{rounded(shown.x), rounded(shown.y)} : shown;
  }
  Point from_user(Point p) const;
  /// Holds the box's image.
  Box from_user(const Box& box) const {
    return projection_ ? projection_->to_metres(box) : Box{from_user(box.low), from_user(box.high)};
  }
  double to_user(double length) const { return projection_ ? length : units().to_user(length); }
  double from_user(double length) const { return projection_ ? length : units().from_user(length); }
  /// The length here of a true metre at a point; 1 unless there is distortion(). Far from the box
  /// the projection means nothing, so beyond it the scale stays as it is on the nearest side.
  double scale_at(Point p) const {
    return distortion_ ? projection_->scale_at(to_user(clamped(p, box_))) : 1;
  }
  double greatest_scale() const { return distortion_ ? distortion_->greatest_scale : 1; }
  /// For a length around this point.
  double to_user(double length, Point place) const { return to_user(length) / scale_at(place); }

  /// How the user's coordinates, moved by `shift` in x, relate to the workspace's.
  Drawing_frame user_frame(double shift = 0) const;

  /// For degrees: a box of them, as the polygon that it is in the workspace.
  detail::Window window_of(const Box& box) const;
  /// The chords of that polygon stray by at most this share of the box's smaller side.
  static constexpr double window_accuracy = 1e-8;

  /// What a longitude gains, in whole turns, to lie with the others and not across the antimeridian
  /// from them. It is 0 in the plane.
  double unwrapping_of(double x) const {
    return projection_ ? 360 * std::round((projection_->unwrapped(x) - x) / 360) : 0;
  }

  /// For degrees, with no jump at the antimeridian, and moved by `shift` in x.
  Polygon in_window(Polygon polygon, double shift) const;

  /// By what factor the projection, if any, makes lengths too long in the middle of the user's box.
  double stretch_in_box() const {
    return projection_ ? projection_->scale_at(centre_of(user_box_)) : 1;
  }

  /// Into how many pieces a straight line is cut before it goes to the user's coordinates.
  int pieces_between(Point from, Point to) const {
    return projection_ ? static_cast<int>(std::ceil(length(to - from) / bending_->longest_chord))
                       : 1;
  }

  /// The radius at a point of the workspace.
  using Radius_at = std::function<double(Point)>;
  /// The parts of a path inside box() that the user's box shows, in the user's coordinates. If the
  /// path has radii, `radius_at` gives those of the points that are added.
  std::vector<Axis_path> to_user(Axis_path path, const Radius_at& radius_at = {}) const;

  /// Of a path in the user's coordinates.
  double length_of(Axis_path path) const;

 private:
  void lay_out_plane(const engine::Options& options, const Box& within);
  /// False if the degrees are left as they are.
  bool lay_out_globe(const engine::Options& options, const std::vector<Polygon>& within);
  void choose_projection(const Box& degrees);

  bool takes_extent() const {
    return area_ == Result_area::measured_extent && user_extent_.width() > 0 &&
           user_extent_.height() > 0;
  }

  Statistics statistics_;
  Result_area area_;
  std::optional<Projection> projection_;
  std::optional<Projection::Distortion> distortion_;
  bool leaves_degrees_ = false;
  Box user_extent_;
  Box box_;
  Box user_box_;
  double tolerance_ = 0;
  /// In metres: how far from the shapes a box of degrees could be taken.
  double room_ = HUGE_VAL;

  std::optional<Bending> bending_;
};

}  // namespace orthosdg::detail
