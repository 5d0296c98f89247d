/// \file
/// Pruned centre lines with their radii.
///
///     const orthosdg::Diagram diagram = orthosdg::make_diagram(rivers);
///     orthosdg::Centerline_options options;
///     options.extend = true;
///     for (const orthosdg::Centerline& line : orthosdg::centerlines(diagram, 0.01, options))
///       for (const orthosdg::Axis_path& path : line.paths) draw(path.points, path.radii);
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/diagram.h>
#include <orthosdg/geometry/axis_path.h>

#include <optional>
#include <vector>

namespace orthosdg {

/// How a medial axis becomes a centre line. By default it is pruned by the local width.
struct Centerline_options {
  /// Prune the branches shorter than this, instead of judging them by the local width.
  std::optional<double> min_branch;
  /// Keep one path from end to end of each polygon, by the wider channel around an island.
  bool main = false;
  /// Continue the loose ends to the outline.
  bool extend = false;
  /// How far a line may move to lose points. It stays clear of the outline.
  std::optional<double> simplify;
  /// Give the routes through the free space inside this box, instead of the polygons' lines.
  std::optional<Box> outside;
  /// Leave out, before pruning, whatever is narrower than this.
  std::optional<double> min_width = {};
  /// Instead of pruning, keep only the lines that join these points, and run them out to each. A
  /// point in no polygon and on no outline is passed over. With `main`, no loop is kept.
  std::optional<std::vector<Point>> through = {};
};

/// The centre line of one shape, or one connected part of another line.
struct Centerline {
  /// The shape's place in the input. It is no_index in the free space, and where lines enclose the
  /// inside.
  Index shape;
  /// Each runs between junctions or ends. A loop repeats its first point.
  std::vector<Axis_path> paths;
};

ORTHOSDG_BEGIN_LINKED

/// The pruned medial axis: one line for each shape that has one, in order; without a shape, one for
/// each connected part.
///
/// Each line stays inside its shape, and has that shape's parts and loops unless the options say
/// otherwise. Its radii are true distances to the outline. Arcs become chords within the tolerance.
/// Throws, or leaves shapes out, as medial_axis() does.
std::vector<Centerline> centerlines(const Diagram& diagram, double tolerance,
                                    const Centerline_options& options = {});

/// As centerlines(), but polygons that touch or overlap count as one, so that the reaches of a
/// river join. Each shape gets the part that lies in it. Centerline_options::outside is not heeded.
std::vector<Centerline> connected_centerlines(const std::vector<Shape>& shapes, double tolerance,
                                              Centerline_options options = {});

ORTHOSDG_END_LINKED
}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/centerline/bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
