"""The medial axis has the centre of each largest disc that its limits keep, and nothing else."""

import numpy as np

from ..fault import require
from . import lines, regions


def check(scene, result, run):
    drawn = lines.Drawn(scene, result)
    lines.check_in_window(scene, drawn)
    regions.check_sides_and_radii(scene, drawn)
    limit = scene.options.get("below", np.inf) / 2
    is_narrow = drawn.radii <= limit + scene.precision
    require(is_narrow, "the axis is wider than the limit", place=drawn.points, radius=drawn.radii)
    is_wide = drawn.radii >= scene.options.get("above", 0) / 2 - scene.slack
    require(is_wide, "the axis is narrower than the limit", place=drawn.points, radius=drawn.radii)
    if "least_width" in result.summary and len(drawn.paths):
        least = 2 * result.returned.clearance.min()
        is_least = result.summary["least_width"] <= least + scene.precision
        require(is_least, "the least width is too large", drawn=least)
    for region in regions.regions_of(scene, drawn):
        check_nothing_else(scene, drawn, region)
        check_kept_discs(scene, drawn, region)


def check_nothing_else(scene, drawn, region):
    # In degrees a side is followed in pieces, and the axis has spokes to their corners.
    if not scene.is_geographic:
        for points, margin in drawn.samples(region.paths):
            lines.check_on_edges(region.outlines, points, margin)
    if "min_angle" not in scene.options:
        return
    is_judged = region.paths.copy()
    if "below" in scene.options:
        is_judged[paths_from_touching_corners(scene, drawn, region)] = False
    for points, margin in drawn.samples(is_judged):
        radii = region.outlines.clearance(points)
        is_clear = radii > 20 * margin  # Nearer to the outline, no angle can be measured.
        points, error = points[is_clear], np.degrees(4 * margin / radii[is_clear])
        angles = region.outlines.widest_angle(points, margin)
        is_wide = angles >= scene.options["min_angle"] - error
        require(is_wide, "the axis has a smaller angle than the limit", place=points, angle=angles)


def paths_from_touching_corners(scene, drawn, region):
    """They start where more meets than the two sides of one corner. That is a place of width 0,
    which `below` keeps at any angle."""
    ends = np.flatnonzero(region.paths[drawn.path_of_point] & (drawn.radii <= scene.precision))
    outlines, places = region.outlines, drawn.points[ends]
    is_met = outlines.to_segments(places) <= scene.precision
    is_ending = (abs(outlines.segments - places[:, None, None]).max(3) <= scene.precision).any(2)
    is_plain = (is_met.sum(1) == 2) & (is_ending.sum(1) == 2)
    is_plain &= (outlines.to_shapes(places) <= scene.precision).sum(1) == 1
    return drawn.path_of_point[ends[~is_plain]]


def check_kept_discs(scene, drawn, region):
    options, discs = scene.options, region.discs
    is_kept = discs.radii < options.get("below", np.inf) / 2 - scene.precision - discs.doubts
    if "above" in options:
        is_kept &= discs.radii > options["above"] / 2 + scene.precision + discs.doubts
    if "min_angle" in options:
        error = np.degrees(4 * (discs.doubts + scene.precision) / discs.radii)
        is_wide = discs.angles > options["min_angle"] + error + 1e-4
        if scene.is_integral:
            is_wide |= discs.has_angle(options["min_angle"])
        is_kept &= is_wide
    lines.check_covered(scene, drawn, discs[is_kept], "a part of the axis is missing", region.paths)
    for limit in options.keys() & {"below", "above"}:
        lines.check_none_as_wide(scene, drawn, discs, options[limit], region.paths)
