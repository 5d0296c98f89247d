#pragma once

#include <orthosdg/cells/border_collector.h>
#include <orthosdg/geometry/ring_tracer.h>

#include <algorithm>
#include <array>
#include <deque>
#include <stdexcept>
#include <vector>

namespace orthosdg {

namespace detail {

/// A border's end on the rim of the box, or a corner of the box.
struct Rim_stop {
  Point point;
  Point inwards;
  /// The shape that follows counter-clockwise; no_index for a corner, which changes nothing.
  Index next_shape;
};

/// The borders along the rim, with nothing on their right; none if no border reaches it.
inline std::vector<Border> rim_borders(const std::deque<Border>& borders, const Box& box) {
  const auto place = [&](Point p) -> std::pair<int, double> {
    if (p.y == box.low.y && p.x != box.high.x) return {0, p.x};
    if (p.x == box.high.x && p.y != box.high.y) return {1, p.y};
    if (p.y == box.high.y && p.x != box.low.x) return {2, -p.x};
    return {p.x == box.low.x ? 3 : -1, -p.y};
  };
  std::vector<Rim_stop> stops;
  for (const Border& b : borders) {
    if (place(b.from).first >= 0) stops.push_back({b.from, unit(b.to - b.from), b.shapes[1]});
    if (place(b.to).first >= 0) stops.push_back({b.to, unit(b.from - b.to), b.shapes[0]});
  }
  if (stops.empty()) return {};
  const auto corners = corners_of(box);
  for (const Point corner : corners) stops.push_back({corner, {}, no_index});
  const auto key = [&](const Rim_stop& stop) {
    static constexpr std::array<Point, 4> forwards = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    const Point forward = forwards[static_cast<std::size_t>(place(stop.point).first)];
    return std::pair(place(stop.point), -std::atan2(std::abs(cross(forward, stop.inwards)),
                                                    dot(forward, stop.inwards)));
  };
  std::sort(stops.begin(), stops.end(),
            [&](const Rim_stop& a, const Rim_stop& b) { return key(a) < key(b); });
  Index shape = std::find_if(stops.rbegin(), stops.rend(), [](const Rim_stop& s) {
                  return s.next_shape != no_index;
                })->next_shape;
  std::vector<Border> rim;
  for (std::size_t i = 0; i < stops.size(); ++i) {
    if (stops[i].next_shape != no_index) shape = stops[i].next_shape;
    const Point next = stops[(i + 1) % stops.size()].point;
    if (next != stops[i].point) rim.push_back({stops[i].point, next, {shape, no_index}});
  }
  return rim;
}

/// With no border on the rim, the shape around all others is the one whose rings are mostly holes.
inline Index surrounding_shape(const Diagram& diagram, const std::deque<Border>& borders,
                               const Box& box) {
  if (borders.empty()) return Border_collector::shape_at(diagram, box.low * 0.5 + box.high * 0.5);
  std::vector<double> areas(diagram.number_of_shapes());
  for (const Border& border : borders) {
    const double swept = cross(border.from - borders[0].from, border.to - border.from);
    areas[border.shapes[0]] += swept;
    areas[border.shapes[1]] -= swept;
  }
  return static_cast<Index>(std::min_element(areas.begin(), areas.end()) - areas.begin());
}

}  // namespace detail

/// Calls visit(shape, cell) for each shape in order. The cells tile the box, and one that misses
/// the box is empty. Arcs become chords within the tolerance.
///
/// Throws Shape_error, before any call, if shapes overlap or a polygon crosses itself.
template <class Visitor>
void visit_shape_cells(const Diagram& diagram, const Box& box, double tolerance,
                       const Visitor& visit) {
  using detail::Border;
  if (!(std::min(box.width(), box.height()) > 1e-140 && detail::magnitude(box) < 1e140)) {
    throw std::invalid_argument(
        "orthosdg: cells need a box with sides over 1e-140 and coordinates under 1e140");
  }
  std::deque<Border> borders = detail::Border_collector(diagram, box, tolerance).collect();
  std::vector<Border> rim = detail::rim_borders(borders, box);
  if (rim.empty() && !diagram.sites().empty() && diagram.number_of_shapes() != 0) {
    const Index shape = detail::surrounding_shape(diagram, borders, box);
    const auto corners = detail::corners_of(box);
    for (unsigned i = 0; i < 4; ++i)
      rim.push_back({corners[i], corners[(i + 1) % 4], {shape, no_index}});
  }
  borders.insert(borders.end(), rim.begin(), rim.end());
  const detail::Lists<const Border*> borders_of(diagram.number_of_shapes(), [&](const auto& add) {
    for (const Border& border : borders) {
      for (const Index shape : border.shapes) {
        if (shape != no_index) add(shape, &border);
      }
    }
  });
  for (Index shape = 0; shape < diagram.number_of_shapes(); ++shape) {
    std::vector<detail::Arrow> arrows;
    arrows.reserve(borders_of[shape].size());
    for (const Border* b : borders_of[shape]) {
      arrows.push_back(b->shapes[0] == shape ? detail::Arrow{b->from, b->to}
                                             : detail::Arrow{b->to, b->from});
    }
    visit(shape, detail::nest_rings(detail::trace_rings(std::move(arrows))));
  }
}

/// The cells of visit_shape_cells, by shape.
inline std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box,
                                              double tolerance) {
  std::vector<Multi_polygon> cells;
  visit_shape_cells(diagram, box, tolerance,
                    [&](Index /*shape*/, Multi_polygon cell) { cells.push_back(std::move(cell)); });
  return cells;
}

}  // namespace orthosdg
