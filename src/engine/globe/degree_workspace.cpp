#include "engine/globe/degree_workspace.h"

#include "engine/coordinates/defaults.h"
#include "engine/globe/antimeridian.h"
#include "engine/globe/geographic_edges.h"
#include "engine/globe/globe.h"
#include "engine/globe/local_map.h"
#include "engine/plane/plane.h"
#include "layout/errors.h"

#include <utility>

namespace orthosdg::detail {
namespace {

/// The degrees stay as they are, and each shape gets a globe of its own, fitted to it.
class Separate_shapes final : public Plane_workspace {
 public:
  Separate_shapes(Statistics statistics, const engine::Options& options, Result_area area)
      : Plane_workspace(std::move(statistics), options, {}, Result_area::offset_of_all),
        is_offset_(area == Result_area::offset_of_each) {
    const double size = size_on_globe(
        box_of_degrees(statistics_.on_globe.box(), options, statistics_.body), statistics_.body);
    // It is in metres, and that of each shape is at most as coarse.
    tolerance_ = from_user(options.tolerance.value_or(
        default_tolerance(statistics_.median_length, {{0, 0}, {size, size}})));
    period_ = 360;
    if (options.clip) return;
    keep_on_globe();
    // A result may come back from beyond the antimeridian.
    const Box all = {{-180, is_offset_ ? -90 : user_box_.low.y},
                     {180, is_offset_ ? 90 : user_box_.high.y}};
    if (is_offset_ || statistics_.on_globe.shape_with_long_edge() != no_index)
      set_box(box_for(joined(all, user_box_), 0, nullptr), joined(all, user_box_));
  }

  /// Each shape comes into one piece, as it will on its own globe.
  Shape_store placed(const Shape_store& shapes) const override {
    const io::Units& units = statistics_.units;
    const Globe_extent& extent = statistics_.on_globe;
    if (!extent.goes_around() || extent.shape_with_long_edge() == no_index)
      return unwrapped_shapes(shapes, units, Unwrapping(extent));
    std::vector<Shape> unwrapped;
    for (Index i = 0; i < shapes.size(); ++i) {
      const Shape_store alone({shapes[i]});
      unwrapped.push_back(
          unwrapped_shapes(alone, units, Unwrapping(extent_on_globe(alone, units)))[0]);
    }
    return Shape_store(unwrapped);
  }

  Shape_store unrolled(const Shape_store& shapes) const override {
    return unrolled_degrees(shapes, statistics_.units, Unwrapping(statistics_.on_globe),
                            statistics_.body);
  }

  bool takes_shapes_alone() const override { return true; }

  std::optional<std::pair<Pointer, Shape>> for_shape(
      Shape&& shape, const engine::Options& options) const override {
    const Shape_store alone({std::move(shape)});
    const io::Units& units = statistics_.units;
    Statistics own = {units,
                      "",
                      true,
                      false,
                      alone.extent(),
                      true,
                      statistics_.body,
                      extent_on_globe(alone, units)};
    own.chart_pole = uncovered_chart_pole(alone, own);
    own.median_length = statistics_.median_length;
    const auto globe = std::make_shared<Globe>(
        own, options, is_offset_ ? Result_area::offset_of_all : Result_area::inside_shapes);
    const double reach = is_offset_ ? options.max_distance.value_or(0) : 0;
    // The margin gives a single point a box.
    if (options.clip && !globe->part({}, grown_on_globe(globe->user_extent(), reach + 1, own.body)))
      return std::nullopt;
    return std::pair<Pointer, Shape>(globe, globe->placed(alone)[0]);
  }

 private:
  bool is_offset_;
};

}  // namespace

void require_degrees(const Statistics& input, const std::string& name) {
  if (input.other_angles.empty()) return;
  throw Job_error((name + ": its CRS is not in degrees of longitude and latitude (it has " +
                   io::in_quotes(input.other_angles) +
                   "); bring it to one that is, as with ogr2ogr -t_srs, or use " +
                   option_name("planar"))
                      .of_kind("not projectable"));
}

Workspace::Pointer degree_workspace(Statistics statistics, const engine::Options& options,
                                    const std::vector<Polygon>& within, Result_area area) {
  for (const Polygon& polygon : within) {
    visit_rings(polygon, [&](const Ring& ring, Path_role /*role*/) {
      statistics.on_globe.include(ring, true, no_index);
    });
  }
  if (area == Result_area::measured_extent)
    return std::make_shared<Local_map>(std::move(statistics), options);
  // Up to this many degrees of latitude, one sphere is true to a hundred-thousandth.
  constexpr double widest_for_all = 12;
  const Box data = statistics.on_globe.box();
  const bool is_wide = !data.is_empty() && size_on_globe(data, statistics.body) >
                                               widest_for_all * metres_in_a_degree(statistics.body);
  // Lines enclose an inside only together.
  const bool are_independent = area == Result_area::offset_of_each ||
                               (area == Result_area::inside_each_shape && statistics.has_polygons);
  if (is_wide && are_independent)
    return std::make_shared<Separate_shapes>(std::move(statistics), options, area);
  return std::make_shared<Globe>(std::move(statistics), options, area);
}

}  // namespace orthosdg::detail
