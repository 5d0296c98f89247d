"""With `decimals`, a result is the one without, moved onto the grid. The other oracles judge that."""

import numpy as np
import pytest
import shapely as sh

import orthosdg

from ..fault import require
from ..outlines import segments_of
from .cells import check_coverage

# docs/command.md allows an outline of an area so many steps.
MOST_STEPS = 2
MOST_STEPS_FROM_ZERO = 2.0**47


def check(case, plain, run):
    scale = 10.0 ** case.options["decimals"]
    if abs(np.array(plain.summary["clip"])).max() * scale >= MOST_STEPS_FROM_ZERO:
        with pytest.raises(orthosdg.Error, match="doubles hold"):
            run(case)
        return plain
    rounded = run(case)
    points = sh.get_coordinates(rounded.geometry)
    require(np.rint(points * scale) / scale == points, "a point is off the grid", place=points)
    require(
        rounded.summary.get("valid") == case.options.get("verify"), "verify objects to the grid"
    )
    if case.verb in ("cells", "offset"):
        check_areas(case, rounded, plain, 1 / scale)
    else:
        check_lines(case, rounded, plain, scale)
    return rounded


def check_lines(case, rounded, plain, scale):
    paths, rows = sh.get_parts(plain.geometry, return_index=True)
    paths = sh.transform(paths, lambda xy: np.rint(xy * scale) / scale)
    is_kept = sh.length(paths) > 0
    found, found_rows = sh.get_parts(rounded.geometry, return_index=True)
    # A place that is too small for the grid stays as a dot.
    is_dot = ("by_place" in case.options) & (sh.length(found) == 0)
    is_drawn = ~sh.is_empty(found) & ~is_dot
    require(is_drawn.sum() == is_kept.sum(), "the grid changes the number of lines")
    due = sh.remove_repeated_points(paths[is_kept])
    require(sh.equals_exact(found[is_drawn], due, 0), "a line is not at its nearest grid points")
    labels = plain.labels[rows[is_kept]]
    is_same = np.array_equal(rounded.labels[found_rows[is_drawn]], labels)
    require(is_same, "the grid changes whose lines they are")
    if rounded.radii is not None:
        require(len(rounded.radii) == sh.get_num_coordinates(found).sum(), "points lack radii")


def check_areas(case, rounded, plain, step):
    require(sh.is_valid(rounded.geometry), "an area on the grid is not valid")
    before, after = (
        dict(zip(map(tuple, r.labels), r.geometry, strict=True)) for r in (plain, rounded)
    )
    # A cell of no width, between two walls that are nearly one, may open up on the grid.
    outlines = np.r_[
        sh.boundary(plain.geometry),
        sh.boundary(case.shapes),
        case.shapes[sh.area(case.shapes) == 0],
    ]
    tree = sh.STRtree(sh.linestrings(segments_of(outlines[~sh.is_empty(outlines)])[0]))

    def is_near(points):
        return np.isin(np.arange(len(points)), tree.query(points, "dwithin", MOST_STEPS * step)[0])

    corners = sh.points(sh.get_coordinates(rounded.geometry))
    require(is_near(corners), "the grid moves an outline too far", place=corners)
    for label in before.keys() | after.keys():
        old, new = (areas.get(label, sh.Polygon()) for areas in (before, after))
        places = sh.point_on_surface(
            sh.get_parts([area for area in (old, new) if not area.is_empty])
        )
        is_kept = is_near(places) | (sh.intersects(old, places) & sh.intersects(new, places))
        require(is_kept, "the grid changes an owner", place=places, label=label)
        error = abs(new.area - old.area)
        is_close = error <= MOST_STEPS * step * max(old.length, new.length)
        require(is_close, "the grid changes an area", label=label)
    if "enclosures" in case.options:
        box = sh.box(*plain.summary["clip"])
        check_coverage(case, rounded.geometry, 2 * MOST_STEPS * step, box)
    elif case.verb == "cells":
        check_sharing(case, rounded.geometry[~sh.is_empty(rounded.geometry)])


def check_sharing(case, cells):
    first, second = sh.STRtree(cells).query(cells, "intersects")
    pairs = cells[first[first < second]], cells[second[first < second]]
    require(sh.touches(*pairs), "cells on the grid overlap")
    if not len(cells) or case.options.keys() & {"geographic", "max_distance", "within"}:
        return
    sides = segments_of(cells)[0].reshape(-1, 4)
    lone = np.array([*set(map(tuple, sides)) - set(map(tuple, np.roll(sides, 2, 1)))])
    low, high = np.reshape(sh.total_bounds(cells), (2, 2))
    is_on_rim = ((lone[:, :2] == lone[:, 2:]) & ((lone[:, :2] == low) | (lone[:, :2] == high))).any(
        1
    )
    require(is_on_rim, "cells on the grid do not meet edge for edge", side=lone)
