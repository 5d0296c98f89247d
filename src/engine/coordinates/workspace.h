// The coordinates that a job computes on. They are the input's own (plane/plane.h) or, for degrees,
// those of a chart of the globe (globe/globe.h). Callers do not ask which.
#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/impl/critical_area/window.h>
#include <orthosdg/planar/output_grid.h>

#include "engine/coordinates/metric.h"
#include "engine/coordinates/statistics.h"
#include "store/outline_index.h"

#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Drawer;

/// Where a job's results lie. That sets the box when none is given, and the workspace for degrees.
enum class Result_area : std::uint8_t {
  around_shapes,
  /// The default box has no margin, and areas are measured in it as in a plane.
  measured_extent,
  /// Each result lies in one shape, and depends on no other.
  inside_each_shape,
  inside_shapes,
  /// As `around_shapes`, but the default box holds all within Options::max_distance of them.
  offset_of_all,
  /// The same, and each result depends on one shape.
  offset_of_each
};

/// Whether the default box is just the extent of the data.
inline bool takes_extent(Result_area area, const Box& extent) {
  return area == Result_area::measured_extent && extent.width() > 0 && extent.height() > 0;
}

/// "User" means the coordinates of the input and the output, with lengths in metres for degrees.
/// It never changes, and threads may share it.
class Workspace {
 public:
  using Pointer = std::shared_ptr<const Workspace>;

  /// A box of the output. Results in it are moved by `shift` in x, to come back onto the globe.
  struct Window {
    Box written() const { return {box.low + Point{shift, 0}, box.high + Point{shift, 0}}; }

    Box box;
    double shift;
  };

  virtual ~Workspace() = default;

  const Statistics& statistics() const { return statistics_; }
  /// Of the input, and the same in the user's coordinates.
  const Box& extent() const { return statistics_.placed_extent; }
  const Box& user_extent() const { return user_extent_; }

  /// Holds all of the diagram that the user's box shows.
  const Box& box() const { return box_; }
  /// No bounded box does. The job then needs one diagram, with all its edges.
  bool is_endless() const { return is_endless_; }
  const Box& user_box() const { return user_box_; }
  /// The user's box, in two parts if it passes the antimeridian.
  const std::vector<Window>& windows() const { return windows_; }

  double tolerance() const { return tolerance_; }
  /// Points this close may be drawn as one.
  double resolution() const { return resolution_; }

  const io::Units& length_units() const { return length_units_; }
  double to_user(double length) const { return length_units_.to_user(length); }
  double from_user(double length) const { return length_units_.from_user(length); }

  /// The most that a step of a grid of the user's coordinates measures here.
  double length_of_step(const Output_grid& grid) const;

  /// After how much the user's x repeats, or 0 if it does not.
  double period() const { return period_; }
  const Unwrapping& unwrapping() const { return unwrapping_; }
  /// As to_user(), but a longitude is brought back to within 180°.
  Point to_written(Point p) const;
  /// The way through a projection and back leaves noise in the last digits. This rounds degrees to
  /// about a tenth of a millimetre.
  Point without_noise(Point shown) const;
  /// Polygons of the user as a window has them, when it is written.
  std::vector<Polygon> in_window(const std::vector<Polygon>& polygons, const Window& window) const;

  /// A longitude may come out past 180°, to lie with the others.
  virtual Point to_user(Point p) const = 0;
  virtual Point from_user(Point p) const = 0;

  /// Brings shapes here from their file. Edges in degrees are followed to the tolerance, so this
  /// needs the median length. It may throw engine::Error.
  virtual Shape_store placed(const Shape_store& shapes) const = 0;
  /// How placed() follows an edge depends on nothing that is farther from it, at this point here.
  virtual double reach_of_edges(Point /*p*/) const { return 0; }
  /// Shapes whose segments are as long as those of the file are here, for that median.
  virtual Shape_store unrolled(const Shape_store& shapes) const = 0;

  /// Holds all of the diagram that a part of the user's box shows, and all within the margin of it.
  /// It may be smaller if some of the shapes are given.
  virtual Box box_for(const Box& user_box, double margin, const Outline_index* shapes) const = 0;

  /// The same coordinates and tolerance, for some of the shapes and what the user's box shows of
  /// another box. Null if that is nothing.
  virtual Pointer part(const Shape_store& shapes, const Box& user_box) const = 0;

  /// The shapes lie too far apart for one workspace to be true to each. This one serves only to
  /// find their flaws.
  virtual bool takes_shapes_alone() const { return false; }
  /// Then: the workspace for one of them, and that shape in it. Nothing if it misses the box.
  virtual std::optional<std::pair<Pointer, Shape>> for_shape(
      Shape&& /*shape*/, const engine::Options& /*options*/) const {
    return std::nullopt;
  }

  /// How far a line that is written may be from the true one, at this distance from the shapes.
  virtual double straying_at(double /*clearance*/) const { return tolerance_; }
  /// The same for its points. They are off only where a chord was cut.
  virtual double straying_of_points(double /*clearance*/) const { return 0; }

  /// By what share of itself a length of metric() may be off.
  virtual double error_share() const { return 0; }

  /// For Result_area::measured_extent: a part of the user's box, as the polygon that it is here.
  virtual detail::Window outline_of(const Box& user_box) const {
    return detail::Window(box_for(user_box, 0, nullptr));
  }
  /// The chords of that polygon stray by at most this share of the box's smaller side.
  static constexpr double outline_accuracy = 1e-8;
  /// Also for it: by what factor lengths are too long in the middle of the box.
  virtual double stretch_in_box() const { return 1; }

  virtual const Metric& metric() const { return plane_metric; }
  /// What turns a diagram here into results.
  virtual const Drawer& drawer() const = 0;

 protected:
  explicit Workspace(Statistics statistics) : statistics_(std::move(statistics)) {}
  Workspace(const Workspace&) = default;

  /// For a box that is as long, in the workspace's units, as this one.
  void choose_tolerance(const engine::Options& options, const Box& box);

  /// For degrees. It sets the windows too.
  void set_user_box(const Box& degrees);
  /// For part(). False if nothing is left.
  bool narrow_to(const Shape_store& shapes, const Box& user_box);

  Statistics statistics_;
  Box user_extent_;
  Box user_box_;
  std::vector<Window> windows_;
  Box box_;
  bool is_endless_ = false;
  double tolerance_ = 0;
  double resolution_ = 0;
  io::Units length_units_;
  double period_ = 0;
  Unwrapping unwrapping_;
};

}  // namespace orthosdg::detail
