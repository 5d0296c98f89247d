"""The areas that have a medial axis: each polygon on its own, or the free space."""

from dataclasses import dataclass

import numpy as np
import shapely as sh

from ..discs import Discs, largest_discs
from ..fault import require
from ..outlines import Outlines
from .lines import SAMPLE_SIZE

# Of the polygons, so many get discs of their own.
MOST_POLYGONS = 4


@dataclass
class Region:
    outlines: Outlines
    paths: np.ndarray
    """Which of the drawn paths belong to it."""
    discs: Discs
    """With their centres in the window."""
    shape: int | None = None


def is_sound(scene):
    """Which shapes are valid polygons in which no rounding could join or part anything."""
    is_sound = scene.is_solid & scene.is_valid
    is_sound[is_sound] = (
        sh.minimum_clearance(scene.given[is_sound]) * scene.unit > 8 * scene.precision
    )
    return is_sound


def inner_discs(scene, polygon, outlines):
    shown = np.array([polygon.bounds, scene.window.bounds])
    bounds = np.r_[shown[:, :2].max(0), shown[:, 2:].min(0)]
    points = (
        scene.scatter(SAMPLE_SIZE, bounds) if (bounds[:2] < bounds[2:]).all() else np.zeros((0, 2))
    )
    discs = largest_discs(outlines, points[sh.contains_xy(polygon, *points.T)], scene.noise)
    return discs[scene.is_in_window(discs.centres, scene.slack + discs.doubts.max(initial=0))]


def enclosed_by_lines(scene):
    """If there are no polygons and all lines close up, some of this is no free space. Ends that
    miss each other by a rounding are joined."""
    segments, gap = scene.outlines.segments[scene.outlines.lengths > 0], scene.slack
    if scene.is_solid.any() or not len(segments):
        return sh.Polygon()
    ends = sh.points(segments.reshape(-1, 2))
    if (np.bincount(sh.STRtree(ends).query(ends, "dwithin", gap)[0]) % 2).any():
        return sh.Polygon()
    return sh.multipoints(ends).convex_hull


def regions_of(scene, drawn):
    if "outside" in scene.options:
        discs = scene.free_discs(2 * SAMPLE_SIZE)
        discs = discs[~sh.intersects_xy(enclosed_by_lines(scene), *discs.centres.T)]
        yield Region(scene.outlines, np.ones(len(drawn.paths), bool), discs)
        return
    shapes = np.flatnonzero(is_sound(scene) & sh.intersects(scene.window, scene.shapes))
    for shape in shapes[scene.some(len(shapes), MOST_POLYGONS)]:
        outlines = Outlines(scene.shapes[[shape]])
        discs = inner_discs(scene, scene.shapes[shape], outlines)
        yield Region(outlines, drawn.labels[:, 0] == shape, discs, shape)


def check_sides_and_radii(scene, drawn):
    """Each point is in its own polygon, or in none, and its radius reaches the outline there."""
    chosen = scene.some(len(drawn.points), 4 * SAMPLE_SIZE)
    points, radii = drawn.points[chosen], drawn.radii[chosen]
    shapes = drawn.labels[drawn.path_of_point[chosen], 0]
    if "outside" in scene.options:
        is_certain = scene.is_certain(points)
        points, radii = points[is_certain], radii[is_certain]
        true = scene.outlines.clearance(points)
        is_free = ~scene.covers(points).any(1) | (true <= scene.precision)
        require(is_free, "a line of the free space enters a polygon", place=points)
    else:
        require(scene.is_solid[shapes], "a point or a line has an axis", shape=shapes)
        true = sh.distance(sh.boundary(scene.shapes)[shapes], sh.points(points))
        is_inside = scene.covers(points)[np.arange(len(points)), shapes] | (true <= scene.precision)
        require(is_inside, "a line leaves its polygon", place=points, shape=shapes)
        # Some sides of a flawed polygon lie inside it, and are no part of its outline.
        true = np.where(scene.is_valid[shapes], true, np.maximum(true, radii))
    is_right = abs(true - radii) <= scene.precision
    require(is_right, "a radius is wrong", place=points, radius=radii, true=true)
