/// \file
/// The jobs of the orthosdg command as a compiled library (docs/engine.md). It needs no CGAL.
///
/// Each job throws Error or Cancelled, and passes on whatever a callback throws. A job that does
/// not finish leaves an existing output file as it was.
///
///     namespace engine = orthosdg::engine;
///     std::cout << engine::cells(engine::Input::file("houses.geojson"), {"cells.geojson"}).text();
#pragma once

#include <orthosdg/engine/diagram_arrays.h>
#include <orthosdg/engine/input.h>
#include <orthosdg/engine/options.h>
#include <orthosdg/engine/output.h>
#include <orthosdg/engine/summary.h>

/// Whole jobs, from a file or shapes to a file or callbacks, in tiles and on all cores.
namespace orthosdg::engine {

/// All Voronoi edges.
Summary edges(const Input& input, const Output& output = {}, const Options& options = {});

/// The edges inside the polygons or, with Options::outside, in the free space.
Summary medial_axis(const Input& input, const Output& output = {}, const Options& options = {});

/// One region for each shape.
Summary cells(const Input& input, const Output& output = {}, const Options& options = {});

/// The pruned and joined medial axis, with its radii.
Summary centerlines(const Input& input, const Output& output = {}, const Options& options = {});

/// Each border between two shapes, once.
Summary borders(const Input& input, const Output& output = {}, const Options& options = {});

/// How likely round defects are to short two shapes. Output::on_line gets the hot spots, the worst
/// first.
Summary critical_area(const Input& input, const Output& output = {}, const Options& options = {});

/// The passes of an offset, at Options::distance or by Options::step.
Summary offsets(const Input& input, const Output& output = {}, const Options& options = {});

/// As `edges`, but in one piece, and it also gives the diagram's structure.
Diagram_arrays diagram(const Input& input, const Output& output = {}, const Options& options = {});

/// The extent and the segments by direction; for a chip, its cells and layers.
Summary info(const Input& input, const Options& options = {});

}  // namespace orthosdg::engine
