"""Cells are valid, tile what the limits leave of the box, and go to the nearest shape."""

from dataclasses import replace

import numpy as np
import shapely as sh

from ..fault import require
from ..outlines import segments_of
from ..owners import owners_of
from ..scene import Scene, size_of

# Exact fractions are slow, so only so many of the places that need them are judged.
MOST_EXACT_PLACES = 25
# Small inputs are quick, so they are also seen in close-ups.
MOST_SEGMENTS_TO_ZOOM = 60


def check(scene, result, run):
    check_cells(scene, result)
    if not scene.is_geographic and len(scene.outlines.segments) <= MOST_SEGMENTS_TO_ZOOM:
        for case in close_ups(scene, result.geometry):
            close_up = run(case)
            check_cells(Scene(case, close_up.summary), close_up)


def close_ups(scene, cells):
    """Cases with tiny windows, where three cells meet or anywhere on the side of one."""
    rings = sh.get_rings(sh.get_parts(cells))
    if not len(rings) or size_of(scene.box.bounds) < 1e7 * scene.resolution:
        return
    corners, counts = np.unique(segments_of(cells)[0][:, 0], axis=0, return_counts=True)
    on_sides = sh.line_interpolate_point(
        scene.rng.choice(rings, 2), scene.rng.random(2), normalized=True
    )
    junctions = scene.rng.permutation(corners[counts > 2])[:2]
    for place in np.r_[junctions, sh.get_coordinates(on_sides)]:
        half = scene.resolution * 10 ** scene.rng.uniform(2, 6)
        options = {
            "clip": [*(place - half), *(place + half)],
            "tolerance": half / 1000,
            "threads": 1,
        }
        yield replace(scene.case, options=options)


def check_cells(scene, result):
    require(sh.is_valid(result.geometry), "a cell is not valid", shape=result.labels[:, 0])
    options, shapes = scene.options, result.labels[:, 0]
    cells, everyone = scene.mapped(result.geometry), np.ones(len(scene.shapes), bool)
    if not options.keys() & {"max_distance", "within", "enclosures"}:
        check_tiling(scene, sh.transform(result.geometry, scene.space.unwrapped))
    if "enclosures" not in options:
        require(len(cells) == len(scene.shapes), "not every shape has a row")
        limit = sh.union_all(scene.mapped(options["within"])) if "within" in options else None
        check_sharing(scene, cells, shapes, limit, everyone)
        return
    check_coverage(scene.case, result.geometry, 8 * scene.resolution / scene.unit, scene.box)
    enclosures = result.labels[:, 1]
    require(
        (enclosures >= 0).all() and (np.diff(enclosures) >= 0).all(), "enclosures are out of order"
    )
    for number, enclosure in enumerate(options["enclosures"]):
        rows = enclosures == number
        surely, perhaps = shapes_reaching(scene, enclosure)
        has_row = np.isin(np.arange(len(everyone)), shapes[rows])
        require(~has_row | perhaps, "a shape has a cell in an enclosure that it does not reach")
        # Shapes that may reach in have no row if they get nothing, and then they do not matter.
        is_empty = (shapes[rows] < 0).any()
        require(not (is_empty and surely.any()), "an enclosure with a shape comes back whole")
        if is_empty or (surely | has_row).any() or not perhaps.any():
            check_sharing(
                scene, cells[rows], shapes[rows], scene.mapped(enclosure), surely | has_row
            )


def check_coverage(case, cells, margin, box):
    """If the enclosures are one, so are the cells, and it has no crack along a street."""
    if not len(cells) or not sh.coverage_is_valid(case.options["enclosures"]):
        return
    if sh.bounds(case.options["enclosures"])[:, 2].max() > 179 and "geographic" in case.options:
        return  # They may go the short way across the antimeridian.
    require(sh.coverage_is_valid(cells), "enclosed cells are no coverage")
    if "max_distance" not in case.options:
        rims = [box.boundary, sh.union_all(case.options["enclosures"]).boundary]
        middles = lone_middles(cells)
        is_on_rim = sh.dwithin(rims, sh.points(middles)[:, None], margin).any(1)
        require(is_on_rim, "enclosed cells do not meet edge for edge", place=middles)


def lone_middles(cells):
    """Of the sides that no neighbour has too."""
    sides = segments_of(cells)[0].reshape(-1, 4)
    lone = np.array(
        [*set(map(tuple, sides.tolist())) - set(map(tuple, np.roll(sides, 2, 1).tolist()))]
    )
    return lone[:, :2] / 2 + lone[:, 2:] / 2


def shapes_reaching(scene, enclosure):
    """Those that surely do, and those that may. On integers it is decided: a house that only abuts
    does not reach in, and a point on the outline does."""
    block, shapes = scene.mapped(enclosure), scene.shapes
    core = block.buffer(-scene.precision, quad_segs=1)
    surely = sh.intersects(core, shapes) & ~scene.is_solid
    surely[scene.part_owners[sh.intersects(core, scene.part_insides)]] = True
    surely[scene.flat_shapes] = False
    perhaps = sh.dwithin(block, shapes, scene.precision)
    perhaps |= sh.dwithin(block, sh.boundary(shapes), scene.precision)  # A stray hole.
    if scene.is_integral and not (sh.get_coordinates(block) * 8 % 1).any():
        reaches = sh.intersects(block, shapes) & (
            ~sh.touches(block, shapes) | (sh.length(shapes) == 0)
        )
        surely, perhaps = (np.where(scene.is_valid, reaches, guess) for guess in (surely, perhaps))
    return surely, perhaps


def check_tiling(scene, cells):
    """In the input's coordinates: each side is a neighbour's too, or on the box."""
    margin = 8 * scene.resolution / scene.unit
    error = abs(sh.area(cells).sum() - scene.box.area)
    allowed = margin / 2 * scene.box.length + 1e-6 * scene.box.area * scene.is_geographic
    require(error <= allowed, "the cells do not fill the box", error=error)
    if scene.is_geographic:
        return
    middles = lone_middles(cells)
    is_on_rim = sh.dwithin(scene.box.boundary, sh.points(middles), margin)
    require(is_on_rim, "the cells do not meet edge for edge", place=middles)


def places_in(scene, cells, sides, margin):
    """Anywhere in the window, in cells however small, and at all distances from their sides."""
    places = [scene.scatter(100)]
    if len(sides):
        chosen = sides[scene.rng.integers(len(sides), size=100)]
        along = chosen[:, 0] + scene.rng.random((100, 1)) * (chosen[:, 1] - chosen[:, 0])
        reach = margin * 3.0 ** (1 + np.arange(100) % 6)
        places.append(along + scene.rng.normal(size=(100, 2)) * reach[:, None])
        parts = sh.get_parts(cells)
        places.append(sh.get_coordinates(sh.point_on_surface(parts[scene.some(len(parts), 50)])))
    return scene.rng.permutation(np.concatenate(places))


def check_sharing(scene, cells, numbers, limit, among):
    """The cells of the numbered shapes share out what lies in the window and the limit."""
    margin = 2 * (scene.tolerance + scene.resolution + scene.noise)
    sides = segments_of(cells)[0]
    places = places_in(scene, cells, sides, margin)
    rims = [scene.window.boundary] + ([] if limit is None else [limit.boundary])
    is_clear = scene.is_certain(places, among)
    is_clear[
        sh.STRtree([*rims, *sh.linestrings(sides)]).query(sh.points(places), "dwithin", margin)[0]
    ] = False
    places = places[is_clear]

    place, row = sh.STRtree(cells).query(sh.points(places), "intersects")
    counts = np.bincount(place, minlength=len(places))
    require(counts <= 1, "cells overlap", place=places)
    is_due = sh.intersects_xy(scene.window, *places.T)
    if limit is not None:
        is_due &= sh.intersects_xy(limit, *places.T)
    distances = np.where(among, scene.distances(places), np.inf)
    nearest = distances.min(1, initial=np.inf)
    reach = scene.options.get("max_distance", np.inf) if among.any() else np.inf
    is_near, is_far = (nearest < reach - margin) | (reach == np.inf), nearest > reach + margin
    require(~(is_due & is_near) | (counts == 1), "a place is in no cell", place=places)
    require((is_due & ~is_far) | (counts == 0), "a cell passes its limit", place=places)
    if not among.any():
        return

    places, found, distances = places[place], numbers[row], distances[place]
    own = distances[np.arange(len(found)), found]
    distances[np.arange(len(found)), found] = np.inf
    lead = distances.min(1, initial=np.inf) - own
    doubtful = np.flatnonzero(lead <= scene.precision)
    for i in doubtful[np.argsort(lead[doubtful] >= -scene.precision, kind="stable")][
        :MOST_EXACT_PLACES
    ]:
        # A strip that is thinner than the resolution may go to a neighbour.
        # In degrees a chord may by default also stray by a thousandth of its clearance.
        is_relative = scene.is_geographic and "tolerance" not in scene.options
        reach = margin + is_relative * own[i] / 1000
        nearby = places[i] + reach * np.array([(0, 0), (0.3, 0.1), (-0.2, 0.3), (-0.1, -0.3)])
        is_right = any(found[i] in owners_of(scene, place, among) for place in nearby)
        require(is_right, "a place has the wrong owner", place=places[i], owner=found[i])
