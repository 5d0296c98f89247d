"""The box and the tolerance are those that were asked for, or the manual's defaults."""

import numpy as np
import shapely as sh

from ..fault import require
from ..scene import size_of


def check(scene, result, run):
    options, summary = scene.options, result.summary
    require(summary.get("valid") == options.get("verify"), "verify gives no verdict, or a bad one")
    # A box that was given is judged by what is drawn in it. Where degrees are declared, the default
    # box ends with the globe.
    if not options.keys() & {"clip", "planar"}:
        check_default_box(scene)
    if "tolerance" in options:
        require(
            np.isclose(summary["tolerance"], scene.tolerance, 1e-9, 0), "another tolerance is used"
        )
    elif "tolerance" in summary and scene.case.verb != "offset":  # Its oracle knows its default.
        coarsest = 1.05 * size_of(scene.window.bounds) / 1000
        require(summary["tolerance"] <= coarsest, "the default tolerance is too coarse")


def check_default_box(scene):
    corners = sh.points(sh.get_coordinates(np.delete(scene.shapes, scene.flat_shapes)))
    is_inside = sh.dwithin(scene.window, corners, scene.precision)
    require(is_inside, "the default box cuts the input", corner=corners)
    if scene.case.verb != "critical-area" and len(corners):
        extent = size_of(sh.total_bounds(corners))
        least = max(0.04 * extent, scene.options.get("max_distance", 0))
        margin = sh.distance(scene.window.boundary, corners).min()
        require(margin >= least - scene.precision, "the default box is too tight", margin=margin)
