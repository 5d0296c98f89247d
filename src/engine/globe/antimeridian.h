// A polygon that files draw on a flat map of degrees may not be one polygon on a chart.
//
// It may be cut in two at the antimeridian, or have a slit along that to reach a pole. On the globe
// those edges are not there. And if it covers the chart's pole, it is the outside of its ring.
#pragma once

#include "engine/coordinates/statistics.h"
#include "store/shape_store.h"

#include <optional>

namespace orthosdg::detail {

/// Whether the shapes leave neither pole of the globe free to be that of a chart.
bool needs_other_chart_pole(const Globe_extent& extent);

/// The first of some fixed places that no polygon covers. Nothing if all are covered.
std::optional<Point> uncovered_chart_pole(const Shape_store& shapes, const Statistics& input);

/// `placed` has the paths of the unwrapped shapes `degrees` on a chart. The pole is given if a
/// polygon may cover it, which then gets `frame` as its outer ring.
Shape_store without_cuts(const Shape_store& placed, const Shape_store& degrees,
                         const io::Units& units, std::optional<Point> pole, const Box& frame);

}  // namespace orthosdg::detail
