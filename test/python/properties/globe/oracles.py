"""What each job's result must be, by geodesics."""

import numpy as np
import shapely as sh

from ..fault import require
from .geodesics import Distances, between, covered, edges_of, moved, to_edges

SHARE = 0.005
"""Of a distance, that lengths, limits and owners may be off by besides the tolerance."""
FLOOR = 0.003
"""In metres: the finest that an edge and then a border is followed to."""
MOST_POINTS = 40


class Judge:
    def __init__(self, world, result):
        self.world, self.result, self.rng = world, result, world.rng
        self.options = world.options
        self.distances = Distances(world.shapes, world.goes_around)
        west, south, east, north = self.options.get("clip", result.summary["clip"])
        self.box = sh.box(west, south, east + 360 * (east < west), north)
        self.tolerance = result.summary["tolerance"]
        self.within = [sh.transform(p, self.unwrapped) for p in self.options.get("within", [])]

    def unwrapped(self, xy):
        return xy + (np.ptp(xy[:, 0]) > 180) * (xy[:, :1] < 0) * [360, 0]

    def slack(self, distance):
        return SHARE * distance + self.tolerance + FLOOR

    def some(self, count, most=MOST_POINTS):
        return self.rng.permutation(count)[:most]

    def on(self, edges, count):
        """Seeded points of the edges, in degrees."""
        if not len(edges):
            return np.empty((0, 2))
        first, last = edges[self.rng.integers(len(edges), size=count)].transpose(1, 0, 2)
        return first + (last - first) * self.rng.random((count, 1))

    def is_shown(self, points, margin=1e-9):
        """With a margin in degrees, but none where a box goes on around the globe."""
        west, south, east, north = self.box.bounds
        inner = sh.box(west + margin, south + margin, east - margin, north - margin)
        is_shown = covered([inner], points)[:, 0]
        return is_shown & covered(self.within, points).any(1) if self.within else is_shown

    def all_lines(self):
        parts = sh.get_parts(self.result.geometry)
        return sh.MultiLineString(list(parts[~sh.is_empty(parts)]))

    def probes(self, reach=None):
        """All over the box, beside the result's outlines, and at the reach from the shapes."""
        bounds = self.box.bounds
        outline = self.on(edges_of(sh.union_all(sh.boundary(self.result.geometry))), 20)
        own = self.on(self.distances.edges, 20)
        size = reach or between(np.array(bounds[:2]), np.array(bounds[2:]))

        def around(points, metres):
            return moved(points, self.rng.uniform(0, 360, len(points)), metres)

        return np.r_[
            self.rng.uniform(bounds[:2], bounds[2:], (15, 2)),
            around(outline, self.slack(size) * 10 ** self.rng.uniform(-2, 0.7, len(outline))),
            around(own, size * self.rng.uniform(0.9, 1.1, len(own))),
            around(own[:10], size * 10 ** self.rng.uniform(-4, 0, len(own[:10]))),
        ]


def check_areas(judge):
    geometry = judge.result.geometry
    require(sh.is_valid(geometry), "an area is not valid", reason=sh.is_valid_reason(geometry))
    require(abs(sh.get_coordinates(geometry)) <= (180, 90), "an area is off the map")


def check_owners(judge, points, limit):
    """Each point is in its nearest shape's area if it is within the limit, and else in none."""
    distances, is_in = judge.distances.to_shapes(points), covered(judge.result.geometry, points)
    least, is_shown = distances.min(1), judge.is_shown(points)
    own = np.where(is_in, distances, 0).max(1)
    details = {"point": points, "least": least, "own": own}
    require(own <= least + 2 * judge.slack(least / 2), "a point has a wrong owner", **details)
    require(own <= limit + judge.slack(limit), "a limit is passed", **details)
    # A default box holds a limit.
    if "clip" not in judge.options and not judge.within and limit < np.inf:
        is_shown[:] = True
    is_due = is_shown & (
        least < limit - judge.slack(min(limit, 2e7)) if limit < np.inf else is_shown
    )
    require(is_in.any(1) | ~is_due, "a point is in no area", **details)
    require(judge.is_shown(points, -1e-9) | ~is_in.any(1), "an area leaves its box", **details)


def check_cells(judge):
    cells, limit = judge.result.geometry, judge.options.get("max_distance", np.inf)
    check_areas(judge)
    check_owners(judge, judge.probes(judge.options.get("max_distance")), limit)
    total = sh.area(cells).sum()
    require(np.isclose(sh.union_all(cells).area, total, rtol=1e-7), "cells overlap")
    if limit == np.inf and not judge.within:
        require(np.isclose(total, judge.box.area, rtol=1e-7), "cells do not tile the box")

    edges = judge.distances.edges
    picked = judge.some(len(edges))
    points = edges[picked, 0] + (edges[picked, 1] - edges[picked, 0]) * judge.rng.random(
        (len(picked), 1)
    )
    owners = judge.distances.owners[picked]
    is_out = ~covered(cells, points)[np.arange(len(points)), owners] & judge.is_shown(points, 1e-6)
    if limit < 2 * judge.tolerance:
        return
    for point, owner in zip(points[is_out], owners[is_out], strict=True):
        rim = edges_of(cells[owner])
        nearby = np.argsort(
            sh.distance(sh.linestrings(rim), sh.Point((point[0] + 180) % 360 - 180, point[1]))
        )[:4]
        gap = to_edges(point[None], rim[nearby]).min(initial=np.inf)
        length = between(rim[nearby, 0], rim[nearby, 1]).max(initial=0)
        require(
            gap <= FLOOR + 1e-7 * length, "a cell does not hold its shape", point=point, gap=gap
        )


def check_offset(judge):
    (distance,) = judge.options["distance"]
    check_areas(judge)
    points = judge.probes(abs(distance))
    if "apart" in judge.options:
        return check_owners(judge, points, distance)
    is_in = covered(judge.result.geometry, points)
    if "each" in judge.options:
        distances = judge.distances
    else:
        solid = judge.world.shapes[judge.distances.is_solid]
        rest = [] if distance < 0 else list(judge.world.shapes[~judge.distances.is_solid])
        distances = Distances(np.array([sh.union_all(solid), *rest]), judge.world.goes_around)
    signed = distances.to_outlines(points) * np.where(distances.covers(points), -1, 1)
    if "each" not in judge.options:
        signed = signed.min(1, keepdims=True)
    slack = judge.slack(abs(distance))
    is_shown = judge.is_shown(points) | ("clip" not in judge.options)
    # No conservative chord is nearer to the outline than the distance.
    is_strict = "conservative" in judge.options
    inner, outer = (0 if is_strict and sense * distance > 0 else slack for sense in (1, -1))
    details = {"point": points, "signed": signed}
    require(
        is_in | (signed >= distance - inner) | ~is_shown[:, None], "an offset lacks area", **details
    )
    require(~is_in | (signed <= distance + outer), "an offset has too much area", **details)


def sampled(judge):
    """Some points of the lines and between them, the row of each, and their places among all."""
    parts, rows = sh.get_parts(judge.result.geometry, return_index=True)
    points, part = sh.get_coordinates(parts, return_index=True)
    require(abs(points) <= (180, 90), "a line is off the map")
    require(judge.is_shown(points, -1e-9), "a line leaves its box", point=points)
    picked = judge.some(len(points), 25)
    starts = picked[picked + 1 < len(points)]
    starts = starts[part[starts] == part[starts + 1]]
    middles = (points[starts] + points[starts + 1]) / 2
    return np.r_[points[picked], middles], rows[part[np.r_[picked, starts]]], picked


def check_equally_far(judge, points, rows):
    distances = judge.distances.to_outlines(points)
    least = distances.min(1)
    own = np.take_along_axis(distances, judge.result.labels[rows], 1).max(1)
    details = {"point": points, "least": least, "own": own}
    require(
        own <= least + 2 * judge.slack(least / 2), "a line is nearer to another shape", **details
    )
    clearance = judge.result.returned.clearance[rows]
    require(clearance <= least + judge.slack(least), "a clearance is too large", **details)
    below = judge.options.get("below", np.inf) / 2
    require(least <= below + judge.slack(least), "a line is too wide", **details)
    return least


def check_complete(judge, run):
    """Wherever two cells meet there is a line, unless it is too wide."""
    shared = {name: judge.options[name] for name in judge.options.keys() & {"clip", "tolerance"}}
    cells = run("cells", **shared).geometry
    corners, counts = np.unique(
        np.concatenate([np.unique(sh.get_coordinates(cell), axis=0) for cell in cells]),
        axis=0,
        return_counts=True,
    )
    corners = corners[(counts > 1) & judge.is_shown(corners, 1e-7) & (abs(corners[:, 0]) < 180)]
    corners = corners[judge.some(len(corners), 12)]
    least = judge.distances.to_outlines(corners).min(1, initial=np.inf)
    is_due = least < judge.options.get("below", np.inf) / 2 - judge.slack(least)
    if judge.world.verb != "borders":  # A wall is no edge, and nor is the ray that halves a wedge.
        to_edge = to_edges(corners, judge.distances.edges)
        owners = np.where(
            to_edge <= least[:, None] * (1 + 1e-9) + FLOOR, judge.distances.owners, -1
        )
        is_due &= np.array([len(set(row) - {-1}) == 1 for row in owners], bool) & (
            least > judge.tolerance
        )
        # Between two edges that continue each other, the ray is a little off the exact tie.
        ends = judge.distances.edges[:, 0]
        shared = ends[(judge.distances.to_outlines(ends) < FLOOR).sum(1) > 1]
        is_due &= between(corners[:, None], shared).min(1, initial=np.inf) > least * (1 + 1e-5)
    lines = judge.all_lines()
    for corner, clearance in zip(corners[is_due], least[is_due], strict=True):
        require(not lines.is_empty, "a line is missing", point=corner)
        nearest = sh.get_coordinates(sh.shortest_line(lines, sh.Point(corner)))[0]
        if between(corner, nearest) > judge.slack(clearance):
            gap = to_edges(corner[None], edges_of(lines)).min()
            require(gap <= 2 * judge.slack(clearance), "a line is missing", point=corner, gap=gap)


def check_borders(judge, run):
    check_equally_far(judge, *sampled(judge)[:2])
    check_complete(judge, run)
    lines = judge.result.returned
    picked = judge.some(len(lines), 8)
    for side in (0, 1):
        nearest = lines.nearest[picked, side]
        gaps = judge.distances.to_outlines(nearest)[
            np.arange(len(picked)), lines.shapes[picked, side]
        ]
        require(
            gaps <= judge.slack(lines.clearance[picked]),
            "a nearest point is off its shape",
            gap=gaps,
        )


def check_build(judge, run):
    check_equally_far(judge, *sampled(judge)[:2])
    check_complete(judge, run)


def check_radii(judge, points, rows, picked):
    options, distances = judge.options, judge.distances
    if "connect" in options:
        distances = Distances(np.array([sh.union_all(judge.world.shapes)]), judge.world.goes_around)
    least = distances.to_outlines(points).min(1)
    radii = judge.result.radii[picked]
    own = least[: len(picked)]
    require(
        abs(radii - own) <= judge.slack(own),
        "a radius is false",
        point=points[: len(picked)],
        radius=radii,
        own=own,
    )
    is_covered = distances.covers(points).any(1)
    is_right = (is_covered != ("outside" in options)) | (least <= FLOOR)
    require(is_right, "a line is on the wrong side", point=points, least=least)
    return least


def check_medial_axis(judge, run):
    points, rows, picked = sampled(judge)
    check_equally_far(judge, points, rows)
    check_radii(judge, points, rows, picked)
    if "outside" in judge.options and "min_angle" not in judge.options:
        check_complete(judge, run)
    elif not judge.options.keys() & {"outside", "clip", "below", "min_angle"}:
        has_axis = np.isin(np.arange(len(judge.world.shapes)), judge.result.labels)
        require(has_axis, "a polygon has no axis")


def check_centerline(judge, _run):
    points, rows, picked = sampled(judge)
    least = check_radii(judge, points, rows, picked)[: len(picked)]
    if "min_width" in judge.options and "extend" not in judge.options:
        slack = judge.slack(least) + judge.options.get("simplify", 0)
        require(
            least >= judge.options["min_width"] / 2 - slack, "a line is too narrow", least=least
        )
    edges = edges_of(sh.segmentize(judge.all_lines(), 0.5))
    length = between(edges[:, 0], edges[:, 1]).sum()
    require(
        np.isclose(judge.result.summary["length"], length, 1e-4, FLOOR),
        "the length is false",
        length=length,
    )


ORACLES = {
    "cells": lambda judge, _run: check_cells(judge),
    "offset": lambda judge, _run: check_offset(judge),
    "borders": check_borders,
    "build": check_build,
    "medial-axis": check_medial_axis,
    "centerline": check_centerline,
}
