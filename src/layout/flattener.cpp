#include "layout/flattener.h"

#include "layout/errors.h"
#include "layout/hierarchy.h"
#include "layout/path.h"
#include "layout/ring_merger.h"

#include <boost/math/constants/constants.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace orthosdg::detail::io {
namespace {

Point as_point(Grid_point p) { return {static_cast<double>(p.x), static_cast<double>(p.y)}; }

/// `offset` is the element to blame.
Grid_point on_grid(Point p, std::size_t offset) {
  const Point rounded = {std::round(p.x), std::round(p.y)};
  if (!Box{{-0x1p31, -0x1p31}, {0x1p31 - 1, 0x1p31 - 1}}.contains(rounded)) {
    throw Content_error::at_byte(offset, "coordinate overflow: this element reaches (" +
                                             number_text(rounded.x) + ", " +
                                             number_text(rounded.y) + "), beyond GDSII's 32 bits");
  }
  return {static_cast<std::int64_t>(rounded.x), static_cast<std::int64_t>(rounded.y)};
}

/// p goes to origin + p.x·x_axis + p.y·y_axis.
struct Placement {
  Point origin;
  Point x_axis = {1, 0};
  Point y_axis = {0, 1};

  Point turn(Point v) const { return x_axis * v.x + y_axis * v.y; }
  Point operator()(Point p) const { return origin + turn(p); }
  bool is_reflection() const { return cross(x_axis, y_axis) < 0; }
};

bool is_right_angle(const Reference& reference) { return std::fmod(reference.degrees, 90) == 0; }

/// Reflection comes before rotation.
Placement orientation_of(const Reference& reference) {
  const double radians = std::fmod(reference.degrees, 360) * boost::math::double_constants::degree;
  Point axis = {std::cos(radians), std::sin(radians)};
  if (is_right_angle(reference)) axis = {std::round(axis.x), std::round(axis.y)};
  axis = axis * reference.magnification;
  return {{}, axis, left_normal(axis) * (reference.is_reflected ? -1 : 1)};
}

/// True only for a ring that is convex and goes around once, so that it cannot cross itself.
bool is_plainly_simple(const Ring& ring) {
  if (ring.size() > 4) return false;
  bool turns_left = false;
  bool turns_right = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point corner = ring[(i + 1) % ring.size()];
    const double turn = cross(corner - ring[i], ring[(i + 2) % ring.size()] - corner);
    turns_left |= turn >= 0;
    turns_right |= turn <= 0;
  }
  return turns_left != turns_right;
}

struct Outline {
  Ring ring;
  std::size_t offset;
};

/// An element covers what it winds around in either direction, as in KLayout.
void add_outlines(const Element& element, std::uint64_t max_segments,
                  std::vector<Outline>& outlines) {
  Grid_ring points = element.points;
  if (element.kind == Element::Kind::path) {
    points.clear();
    for (const Point p : path_outline(element)) points.push_back(on_grid(p, element.offset));
  }
  if (points.size() > 1 && points.front() == points.back()) points.pop_back();
  Ring ring(points.size());
  std::transform(points.begin(), points.end(), ring.begin(), as_point);
  if (is_plainly_simple(ring)) {
    if (signed_area(ring) < 0) std::reverse(ring.begin(), ring.end());
    outlines.push_back({std::move(ring), element.offset});
    return;
  }
  for (int direction = 0; direction < 2; ++direction) {
    Ring_merger merger(is_manhattan(points), static_cast<double>(points.size()), max_segments);
    merger.add(points);
    for (Polygon& polygon : std::move(merger).polygons()) {
      outlines.push_back({std::move(polygon.outer), element.offset});
      for (Ring& hole : polygon.holes) outlines.push_back({std::move(hole), element.offset});
    }
    std::reverse(points.begin(), points.end());
  }
}

/// One layer of a cell.
struct Layer_cell {
  std::vector<Outline> outlines;
  /// Only those that lead to something on the layer.
  std::vector<std::pair<const Reference*, const Layer_cell*>> references;
  /// After flattening; a double cannot wrap around.
  double segments = 0;
  bool is_manhattan = true;
};

Grid_ring placed(const Outline& outline, const Placement& placement) {
  Grid_ring ring;
  ring.reserve(outline.ring.size());
  for (const Point p : outline.ring) ring.push_back(on_grid(placement(p), outline.offset));
  if (placement.is_reflection()) std::reverse(ring.begin(), ring.end());
  return ring;
}

void expand(const Layer_cell& cell, const Placement& placement, Ring_merger& merger) {
  for (const Outline& outline : cell.outlines) merger.add(placed(outline, placement));
  for (const auto& [reference, child] : cell.references) {
    const Placement own = orientation_of(*reference);
    const Point origin = as_point(reference->origin);
    const auto step = [&](Grid_point end, int i, int count) {
      const Point span = (as_point(end) - origin) * i;
      return Point{std::round(span.x / count), std::round(span.y / count)};
    };
    for (int column = 0; column < reference->columns; ++column) {
      for (int row = 0; row < reference->rows; ++row) {
        const Point at = origin + step(reference->columns_end, column, reference->columns) +
                         step(reference->rows_end, row, reference->rows);
        expand(*child, {placement(at), placement.turn(own.x_axis), placement.turn(own.y_axis)},
               merger);
      }
    }
  }
}

/// A cell that is missing counts as empty, as in KLayout.
void report_flaws(const Library& library, const Cell& cell, Layer layer,
                  std::vector<engine::Warning>& warnings) {
  for (const Cell::Flaw& flaw : cell.flaws) {
    if (flaw.layer && *flaw.layer != layer) continue;
    if (flaw.is_fatal) throw Content_error::at_byte(flaw.offset, flaw.cause);
    warnings.push_back(
        {"malformed elements", Content_error::at_byte(flaw.offset, flaw.cause).what()});
  }
  std::set<std::string_view> missing;
  for (const Reference& reference : cell.references) {
    if (library.cells.count(reference.cell) != 0 || !missing.insert(reference.cell).second)
      continue;
    const std::string cause = "cell " + in_quotes(cell.name) + " refers to the missing cell " +
                              in_quotes(reference.cell) + ", which is taken as empty";
    warnings.push_back({"missing cells", Content_error::at_byte(reference.offset, cause).what()});
  }
}

}  // namespace

Layout flatten_layer(const Library& library, const std::string& cell, Layer layer,
                     std::uint64_t max_segments) {
  Layout layout;
  std::map<const Cell*, Layer_cell> cells;
  for (const Cell* source : cells_below(library, cell)) {
    Layer_cell& current = cells[source];
    report_flaws(library, *source, layer, layout.warnings);
    if (const auto elements = source->elements.find(layer); elements != source->elements.end()) {
      for (const Element& element : elements->second)
        add_outlines(element, max_segments, current.outlines);
    }
    for (const Outline& outline : current.outlines) {
      current.segments += static_cast<double>(outline.ring.size());
      current.is_manhattan &= is_manhattan(placed(outline, {}));
    }
    for (const Reference& reference : source->references) {
      const auto found = library.cells.find(reference.cell);
      if (found == library.cells.end()) continue;
      const Layer_cell& child = cells.at(&found->second);
      if (child.segments == 0) continue;
      current.references.emplace_back(&reference, &child);
      current.segments += child.segments * reference.columns * reference.rows;
      current.is_manhattan &= child.is_manhattan && is_right_angle(reference);
    }
  }
  const Layer_cell& top = cells.at(&library.cells.at(cell));
  if (top.segments > static_cast<double>(max_segments)) {
    throw Content_error::anywhere("layer " + layer_name(layer) + " of cell " + in_quotes(cell) +
                                  " flattens to " + number_text(top.segments) +
                                  " segments, over the limit of " + std::to_string(max_segments) +
                                  "; raise it with --max-segments");
  }
  Ring_merger merger(top.is_manhattan, top.segments, max_segments);
  expand(top, {}, merger);
  layout.shapes = connected_shapes(std::move(merger).polygons());
  layout.units = Units::grid(library.steps_per_micron);
  return layout;
}

}  // namespace orthosdg::detail::io
