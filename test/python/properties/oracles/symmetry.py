"""Changes of the input that must not matter: a mirror, a quarter turn, another order, extra points
on the sides, a power of two as the scale, or one very distant point."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import shapely as sh

import orthosdg

from ..case import GEOMETRY_OPTIONS
from ..fault import require
from ..option_table import READING_OPTIONS
from ..scene import size_of

LENGTH_OPTIONS = ("tolerance", "max_distance", "below", "min_width", "min_branch", "simplify")
LENGTH_OPTIONS += ("above", "radii", "peak", "largest", "distance", "step", "distance_from")
POWERS = [-900, -560, -400, -300, -200, -100, -40, -10, 10, 45, 100, 200, 300, 430, 520, 900]
# Beyond this power of two, a scale may be refused.
LARGEST_SERVED_POWER = 100


@dataclass
class Variant:
    case: object
    factor: float = 1
    """Of its lengths."""
    numbers: np.ndarray | None = None
    """The old number of each of its shapes."""
    needs_doubles: bool = False
    """It is the same input only if neither is read as decimals that differ from their doubles."""


def mapped(case, move):
    options = dict(case.options)
    corners = move(np.reshape(options["clip"], (2, 2)))
    options["clip"] = [*corners.min(0).tolist(), *corners.max(0).tolist()]
    for name in options.keys() & GEOMETRY_OPTIONS:
        options[name] = list(sh.transform(options[name], move))
    return case.with_shapes(sh.transform(case.shapes, move)).given(**options)


def mirrored(scene, case):
    return Variant(mapped(case, lambda xy: xy * (-1, 1)))


def turned(scene, case):
    return Variant(mapped(case, lambda xy: xy[:, ::-1] * (-1, 1)))


def scaled(scene, case):
    factor = 2.0 ** scene.rng.choice(POWERS)
    names = case.options.keys() & LENGTH_OPTIONS
    lengths = {name: (np.array(case.options[name]) * factor).tolist() for name in names}
    return Variant(
        mapped(case, lambda xy: xy * factor).given(**lengths), factor, needs_doubles=True
    )


def reordered(scene, case):
    order = scene.rng.permutation(len(case.shapes))
    return Variant(case.with_shapes(sh.reverse(case.shapes[order])), numbers=order)


def halved(scene, case):
    """The middle of each side becomes a corner. On integers, it is exactly on that side."""

    def halve(shape):
        if shape.geom_type == "Polygon":
            outer, *holes = (halve(ring).coords for ring in sh.get_rings(shape))
            return sh.Polygon(outer, holes)
        if shape.length == 0 or shape.geom_type.startswith("Multi"):
            return shape
        corners = np.repeat(sh.get_coordinates(shape), 2, 0)
        return sh.LineString((corners[:-1] + corners[1:]) / 2)

    if not scene.is_integral or case.verb == "build":
        return None
    return Variant(case.with_shapes(map(halve, case.shapes)), needs_doubles=True)


def with_distant_point(scene, case):
    """Such as a NoData value. It is nearest to no place in the box, nor second nearest."""
    magnitude = abs(np.r_[sh.total_bounds(case.shapes), case.options["clip"]]).max()
    distance = 10.0 ** scene.rng.choice([9, 12, 15, 20, 38])
    if len(case.shapes) - len(scene.flat_shapes) < 2 or distance < 100 * magnitude:
        return None
    point = sh.Point(scene.rng.choice([-1, 1]) * distance, scene.rng.choice([0, 1e9]))
    return Variant(case.with_shapes([*case.shapes, point]), needs_doubles=True)


def may_have_equal_shapes(scene):
    """Whether a point or a line may lie along another shape. Their order then says which is the
    owner, and for lines their direction says on which side."""
    segments, owners = scene.outlines.segments, scene.outlines.owners
    ends = sh.points(segments.reshape(-1, 2))
    end, side = sh.STRtree(sh.linestrings(segments)).query(ends, "dwithin", scene.precision)
    own, others = owners[end // 2], owners[side]
    is_polygon = scene.is_solid & scene.is_valid  # A stray hole is as a line.
    is_judged = (own != others) & ~(is_polygon[own] & is_polygon[others])
    # Two segments overlap if their ends lie on each other in two places, or are the same point.
    pairs = np.sort(np.c_[end // 2, side], 1)[is_judged]
    places = segments.reshape(-1, 2)[end[is_judged]]
    meetings = np.unique(np.c_[pairs, places], axis=0)[:, :2]
    has_two_meetings = len(np.unique(meetings, axis=0)) < len(meetings)
    return has_two_meetings or (scene.outlines.lengths[pairs] == 0).all(1).any()


def is_read_as_doubles(case, result):
    coordinates = np.unique(sh.get_coordinates(case.shapes)).tolist()
    is_on_grid = result.summary["coordinates"] == "integer grid"
    return not is_on_grid or all(Fraction(repr(x)) == x for x in coordinates)


def measures(result, variant, count):
    """The area of each cell, or the figures, or the length of all lines; at the first scale."""
    if len(result.figures):
        return result.figures / variant.factor / variant.factor
    geometry = sh.transform(result.geometry, lambda xy: xy / variant.factor)
    if variant.case.verb == "offset":
        return np.array([sh.area(geometry).sum()])
    if variant.case.verb != "cells":
        return np.array([sh.length(geometry).sum()])
    numbers = np.arange(count + 1) if variant.numbers is None else variant.numbers
    return np.bincount(np.r_[numbers, count][result.labels[:, 0]], sh.area(geometry), count + 1)


def check(scene, result, run):
    # In a window of a few resolutions, the slack would hide any change.
    is_tiny = size_of(scene.window.bounds) < 1e5 * scene.resolution
    if scene.is_geographic or is_tiny or scene.options.keys() & READING_OPTIONS:
        return
    settings = result.summary.keys() & {"clip", "tolerance", "radii", "peak"}
    defaults = {name: result.summary[name] for name in settings - scene.options.keys()}
    if defaults.get("tolerance") == 0:  # That of an offset by 0.
        del defaults["tolerance"]
    case = scene.case.without("verify", "strict", "planar", "density").given(**defaults, threads=1)
    changes = [scaled, with_distant_point]
    # The pruning of centre lines breaks ties by the place.
    if case.verb != "centerline" and not may_have_equal_shapes(scene):
        changes += [mirrored, turned, halved] + [reordered] * (
            not result.warnings and "distance_from" not in case.options
        )
    change = scene.rng.choice(changes)
    if not (variant := change(scene, case)):
        return
    try:
        other = run(variant.case)
    except orthosdg.Error:
        if abs(np.log2(variant.factor)) > LARGEST_SERVED_POWER:
            return
        raise
    runs = [(case, result), (variant.case, other)]
    if variant.needs_doubles and not all(is_read_as_doubles(*pair) for pair in runs):
        return
    count = len(case.shapes)
    before, after = measures(result, Variant(case), count), measures(other, variant, count)
    if len(result.figures):
        margin = 1e-7 * before + scene.precision * scene.window.length
    elif case.verb == "offset":
        margin = 2 * scene.slack * (sh.length(result.geometry).sum() + scene.window.length)
    elif case.verb == "cells":
        margin = 2 * scene.slack * sh.length(result.geometry).max(initial=scene.window.length)
    else:
        margin = 4 * scene.slack * (len(result.geometry) + len(other.geometry) + 10)
    kind = f"the result changes with the input {change.__name__.replace('_', ' ')}"
    require(abs(before - after) <= margin, kind, before=before, after=after, factor=variant.factor)
