"""With `through`, the lines of a region are a part of its axis that joins its points, and no more."""

from collections import Counter

import numpy as np
import shapely as sh

from ..fault import require
from . import lines, regions

WARNINGS = {"stray points", "lone points"}


def check(scene, result):
    """For whole lines."""
    options, drawn = scene.options, lines.Drawn(scene, result)
    given = np.unique(sh.get_coordinates(options["through"]), axis=0)
    points = scene.space.points(given)
    nodes, ends = graph_of(scene, drawn.paths)
    is_loose = np.bincount(ends.ravel(), minlength=len(nodes)) == 1
    is_loose &= scene.is_in_window(nodes, scene.slack) & (not scene.meets_antimeridian)
    gaps = sh.distance(sh.multipoints(points), sh.points(nodes[is_loose]))
    require(gaps <= scene.precision, "a line leads to no point", place=nodes[is_loose])
    if "outside" in options:
        return
    is_apart = ~sh.dwithin(sh.convex_hull(scene.shapes), sh.points(points)[:, None], scene.slack)
    is_shown = scene.is_in_window(points, scene.slack)
    is_due = (is_apart.all(1) & is_shown).any() and scene.is_solid.any()
    require(not is_due or "stray points" in result.warnings, "a stray point gets no warning")
    written = set(map(tuple, sh.get_coordinates(sh.boundary(parts_of(result))).tolist()))
    for shape in np.flatnonzero(regions.is_sound(scene)):
        is_own = (drawn.labels[:, 0] == shape) | ("connect" in options)
        for polygon in sh.get_parts(scene.given[shape]):
            is_held = sh.intersects_xy(polygon, *scene.space.unwrapped(given).T)
            if "min_width" in options or is_held.sum() < 2 or scene.meets_antimeridian:
                continue
            missed = set(map(tuple, given[is_held].tolist())) - written
            require(not missed, "a line does not reach a point", place=missed)
            check_joined(scene, drawn.paths[is_own], points[is_held])
        if "connect" not in options:
            check_alone(scene, drawn.paths[is_own], scene.shapes[shape], points)


def parts_of(result):
    parts = sh.get_parts(result.geometry)
    return parts[~sh.is_empty(parts)]


def graph_of(scene, paths):
    """The places where paths end, and the two of each path. Ends within a rounding are one."""
    ends = np.stack([sh.get_point(paths, 0), sh.get_point(paths, -1)], 1).ravel()
    gap = scene.resolution / 2
    own, other = sh.STRtree(ends).query(ends, "dwithin", gap)
    first = np.arange(len(ends))
    np.minimum.at(first, own, other)
    kept, numbers = np.unique(first, return_inverse=True)
    return sh.get_coordinates(ends[kept]), numbers.reshape(-1, 2)


def parts_by_node(count, ends):
    parts = np.arange(count)
    for first, second in ends:
        parts[parts == parts[first]] = parts[second]
    return parts


def check_joined(scene, paths, points):
    nodes, ends = graph_of(scene, paths)
    nearest = np.hypot(*(points[:, None] - nodes).T).argmin(0)
    parts = parts_by_node(len(nodes), ends)[nearest]
    require(parts == parts[0], "two points of a polygon are not joined", place=points)


def check_alone(scene, paths, polygon, points):
    count = sh.dwithin(polygon, sh.points(points), scene.slack).sum()
    require(count > 1 or not len(paths), "a polygon with no two points has a line")
    if not len(paths) or scene.is_geographic:
        return
    require(sh.covers(polygon.buffer(scene.precision), paths), "a line leaves its polygon")
    if polygon.boundary.is_simple:
        paths = paths[sh.length(paths) > scene.resolution / 2]
        nodes, ends = graph_of(scene, paths)
        loops = len(paths) - len(nodes) + len(Counter(parts_by_node(len(nodes), ends)))
        holes = sh.get_num_interior_rings(sh.get_parts(polygon)).sum()
        require(loops <= holes * ("main" not in scene.options), "a line has too many loops")
