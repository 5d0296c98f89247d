#include "engine/job/input_figures.h"

#include "store/parallel_batches.h"

#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace orthosdg::detail {
namespace {

/// measure(ring) gives an area and a perimeter. They are summed in order, so that the totals do not
/// depend on the number of threads.
template <class Measure>
Input_figures summed_over_rings(const Shape_store& shapes, const io::Units& units,
                                const Measure& measure) {
  Input_figures figures = {units, static_cast<double>(shapes.size()), shapes.has_polygons()};
  if (!figures.has_polygons) return figures;
  const std::vector<Stored_path>& paths = shapes.paths();
  std::vector<std::array<double, 2>> measures(paths.size());
  constexpr std::size_t paths_in_a_task = 4096;
  for_each_in_batches(paths.size(), paths_in_a_task, [&](std::size_t i) {
    if (paths[i].is_ring()) measures[i] = measure(paths[i]);
  });
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const auto [area, perimeter] = measures[i];
    figures.area += paths[i].kind() == Stored_path::Kind::hole ? -area : area;
    figures.perimeter += perimeter;
  }
  return figures;
}

}  // namespace

void Input_figures::add(const Input_figures& other) {
  units = other.units;
  shapes += other.shapes;
  has_polygons |= other.has_polygons;
  area += other.area;
  perimeter += other.perimeter;
  shape_with_long_edge = std::min(shape_with_long_edge, other.shape_with_long_edge);
}

void Input_figures::describe(engine::Summary& summary) const {
  summary.add("coordinates", std::string(units.is_grid() ? "integer grid" : "nearest doubles"));
  if (units.is_grid()) summary.add("grid", units.to_user(1.0));
  summary.add("shapes", shapes);
  if (!has_polygons) return;
  summary.add("area", units.area_to_user(area));
  summary.add("perimeter", units.to_user(perimeter));
}

Input_figures figures_of(const Shape_store& shapes, const io::Units& units) {
  return summed_over_rings(shapes, units, [](const Stored_path& ring) {
    double perimeter = 0;
    visit_segments(ring, [&](Point a, Point b) { perimeter += length(b - a); });
    return std::array{std::abs(signed_area_of(ring)), perimeter};
  });
}

Input_figures figures_on_globe(const Shape_store& shapes, const Statistics& input) {
  Input_figures figures = summed_over_rings(shapes, io::Units(), [&](const Stored_path& ring) {
    Ring degrees = ring.points();
    for (Point& p : degrees) p = input.units.to_user(p);
    Globe_extent extent;
    extent.include(degrees, true, ring.shape());
    const Unwrapping unwrap(input.on_globe.goes_around() ? extent : input.on_globe);
    for (Point& p : degrees) p = unwrap(p);
    return area_and_perimeter(degrees, input.body);
  });
  if (input.on_globe.goes_around())
    figures.shape_with_long_edge = extent_on_globe(shapes, input.units).shape_with_long_edge();
  return figures;
}

void describe_columns(const io::Layout& layout, engine::Summary& summary) {
  if (!layout.geometry_columns.empty()) summary.add("geometry_columns", layout.geometry_columns);
}

}  // namespace orthosdg::detail
