// The bodies of enclosed_cells.h.
#pragma once

#include <orthosdg/enclosed_cells.h>
#include <orthosdg/planar/coverage.h>
#include <orthosdg/planar/enclosure.h>

#include <algorithm>
#include <numeric>

namespace orthosdg {
namespace detail {

/// With a margin, so that only the enclosure cuts the cells.
inline Box box_for_enclosure(const Multi_polygon& enclosure) {
  Box box;
  for (const Polygon& polygon : enclosure) visit_corners(polygon, [&](Point p) { box.include(p); });
  return box.is_empty() ? box : box.grown(box.width() / 16);
}

/// Only the shapes with these numbers are asked whether they reach in.
inline std::vector<Enclosed_cell> cells_among(const std::vector<Shape>& shapes,
                                              const std::vector<Index>& numbers,
                                              const Multi_polygon& enclosure, double tolerance,
                                              std::optional<double> max_distance) {
  Enclosure inside(enclosure);
  std::vector<Enclosed_cell> cells;
  std::vector<Shape> reaching;
  for (const Index i : numbers) {
    if (!inside.is_reached_by(shapes[i])) continue;
    cells.push_back({i, {}});
    reaching.push_back(shapes[i]);
  }
  if (cells.empty()) return cells;
  std::vector<Multi_polygon> polygons =
      shape_cells(make_diagram(reaching, On_flaw::resolve), box_for_enclosure(enclosure), tolerance,
                  {max_distance, enclosure});
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i].polygons = std::move(polygons[i]);
  return cells;
}

}  // namespace detail

ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY std::vector<Enclosed_cell> enclosed_cells(const std::vector<Shape>& shapes,
                                                        const Multi_polygon& enclosure,
                                                        double tolerance,
                                                        std::optional<double> max_distance) {
  std::vector<Index> all(shapes.size());
  std::iota(all.begin(), all.end(), 0);
  return detail::cells_among(shapes, all, enclosure, tolerance, max_distance);
}

ORTHOSDG_BODY std::vector<std::vector<Enclosed_cell>> cells_by_enclosure(
    const std::vector<Shape>& shapes, const std::vector<Multi_polygon>& enclosures,
    double tolerance, std::optional<double> max_distance) {
  const auto tree = detail::Box_tree::sorted(shapes.size(), [&](Index i) {
    Box box;
    detail::visit_points(shapes[i], [&](Point p) { box.include(p); });
    return box;
  });
  std::vector<std::vector<Enclosed_cell>> cells;
  for (const Multi_polygon& enclosure : enclosures) {
    const Box box = detail::box_for_enclosure(enclosure);
    std::vector<Index> nearby;
    tree.visit_meeting(box, [&](Index i) { nearby.push_back(i); });
    std::sort(nearby.begin(), nearby.end());
    cells.push_back(detail::cells_among(shapes, nearby, enclosure, tolerance, max_distance));
    if (!cells.back().empty() || !(box.width() > 0 && box.height() > 0)) continue;
    // The cell of one stand-in point is the whole enclosure, made valid.
    const Diagram stand_in = make_diagram({Shape{{box.low}, {}, {}}});
    cells.back().push_back({no_index, shape_cells(stand_in, box, tolerance, {{}, enclosure})[0]});
  }
  if (detail::have_a_common_corner(enclosures))
    detail::Coverage_maker(enclosures, cells, {}).run([](std::size_t count, const auto& work) {
      for (std::size_t i = 0; i < count; ++i) work(i);
    });
  return cells;
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
