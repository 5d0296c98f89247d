/// \file
/// Offsets: any number of passes from one diagram, with true arcs.
///
///     const orthosdg::Offsetter pocket(shapes);
///     for (double depth = 1.5; depth < pocket.depth(); depth += 1.5) {
///       for (const orthosdg::Offset_region& region : pocket.regions(-depth)) mill(region);
///     }
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/diagram.h>
#include <orthosdg/geometry/offset_region.h>

#include <memory>
#include <vector>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

/// The offsets of the union of some shapes: outwards for a positive distance, and inwards for a
/// negative one. At 0 it is the union's own area.
///
/// Joins and ends are round. Points and open lines only grow. Lines that all close up have an
/// inside if there are no polygons. Flawed shapes are resolved, and diagram() lists them. Where an
/// offset just meets itself, no part of zero width remains.
///
/// Copies share the diagram, and so may threads.
class Offsetter {
 public:
  /// Throws std::invalid_argument if a coordinate is not finite.
  explicit Offsetter(const std::vector<Shape>& shapes);

  /// The offset with its true arcs. Pieces under 2⁻³⁸ of the coordinates are left out. Throws
  /// std::invalid_argument unless the distance and the coordinates are under 1e140.
  std::vector<Offset_region> regions(double distance) const;

  /// The same as valid polygons, whose chords stay within the tolerance of the arcs. Also throws
  /// std::invalid_argument if the tolerance is too small for the distance.
  Multi_polygon polygons(double distance, double tolerance,
                         Chords chords = Chords::inscribed) const;

  /// The radius of the largest disc in the union. Nothing is left that far inwards.
  double depth() const;

  /// That of the shapes.
  const Diagram& diagram() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

ORTHOSDG_END_LINKED
}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/offset/bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
