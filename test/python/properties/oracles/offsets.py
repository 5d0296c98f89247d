"""Offsets are valid and nest. Their loops lie at the distance, and any other place on the right side.

Where only exact arithmetic could tell whether two walls are one, or a polygon has area, the truth
lies between a least and a most signed distance.
"""

from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely as sh

from ..fault import require
from ..outlines import Outlines, as_complex, as_pairs, segments_of
from .cells import places_in

# Of the shapes that have offsets of their own, so many are judged.
MOST_SHAPES = 3
MOST_POINTS = 150


def clearance(geometries, places):
    has_points = len(sh.get_coordinates(geometries))
    return Outlines(geometries).clearance(places) if has_points else np.full(len(places), np.inf)


class Source:
    """Some shapes, whose union is offset."""

    def __init__(self, scene, numbers):
        self.scene, self.numbers = scene, numbers
        self.shapes = scene.shapes[numbers]
        self.sure_shapes = scene.shapes[np.setdiff1d(numbers, scene.flat_shapes)]
        parts = scene.part_insides[np.isin(scene.part_owners, numbers)]
        self.parts = sh.make_valid(parts, method="structure", keep_collapsed=False)  # As mapped.
        self.is_known = True
        if not scene.is_solid[np.setdiff1d(numbers, scene.flat_shapes)].any():
            self.enclose_by_lines()

    def enclose_by_lines(self):
        segments = segments_of(self.shapes[sh.get_dimensions(self.shapes) == 1])[0]
        ends = segments.reshape(-1, 2)
        if not len(ends):
            return
        if (np.unique(ends, axis=0, return_counts=True)[1] % 2).any():
            # Ends that miss each other by a rounding are joined, and a repeated side is dropped.
            points = sh.points(ends)
            near = sh.STRtree(points).query(points, "dwithin", self.scene.slack)[0]
            has_repeats = len(np.unique(np.sort(as_complex(segments)), axis=0)) < len(segments)
            self.is_known = (np.bincount(near) % 2).any() and not has_repeats
            return
        self.is_known = not len(self.parts)
        faces = sh.get_parts(sh.polygonize([sh.union_all(sh.linestrings(segments))]))
        x, y = sh.get_coordinates(sh.point_on_surface(faces)).T[:, :, None]
        (ax, ay), (bx, by) = segments.transpose(1, 2, 0)
        passes = ((ay > y) != (by > y)) & (
            ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) == (by > ay)
        )
        self.parts = faces[passes.sum(1) % 2 == 1]

    @cached_property
    def union(self):
        return sh.union_all(self.parts)

    @cached_property
    def closed_union(self):
        """Without the gaps that a rounding could close."""
        return sh.union_all(sh.buffer(self.parts, self.scene.precision, quad_segs=1))

    @cached_property
    def possible_outline(self):
        """On integers, shared walls are seen to be shared."""
        if self.scene.is_integral:
            return sh.get_rings(sh.get_parts(self.union))
        is_valid = self.scene.is_valid[self.numbers].all() and self.scene.is_solid.all()
        cores = sh.buffer(self.parts, -self.scene.precision, quad_segs=1) if is_valid else []
        walls = sh.multilinestrings(sh.linestrings(segments_of(self.shapes)[0]))
        return sh.get_parts(sh.difference(walls, sh.union_all(cores)) if len(cores) else walls)

    def signed_distances(self, places, is_outwards):
        """The least and the most. Inwards, all that is outside is at 0 or more."""
        is_inside = sh.intersects_xy(self.union, *places.T)
        if is_outwards:
            bounds = clearance(self.shapes, places), clearance(self.sure_shapes, places)
            return np.where(is_inside, -np.inf, bounds)
        if not len(self.parts):
            return np.full((2, len(places)), np.inf)
        walls = clearance(self.possible_outline, places)
        depths = clearance(sh.get_rings(sh.get_parts(self.closed_union)), places)
        may_be_inside = sh.intersects_xy(self.closed_union, *places.T)
        least = np.where(may_be_inside, -depths - self.scene.precision, walls)
        return least, np.where(is_inside, -walls, np.inf)


def distances_due(options, shape, found):
    if "distance_from" in options:
        return [options["distance_from"][shape % len(options["distance_from"])]]
    if "distance" in options:
        return options["distance"]
    return options["step"] * np.arange(1, options.get("count", found) + 1)


def check(scene, result, run):
    options, everyone = scene.options, np.arange(len(scene.shapes))
    require(sh.is_valid(result.geometry), "an offset is not valid", row=result.labels)
    is_apart = "apart" in options
    is_alone = not is_apart and bool(options.keys() & {"each", "distance_from"})
    owners = result.labels[:, 0]
    require((owners >= 0) == (is_apart or is_alone), "a row has the wrong shape")
    union = None if is_alone else Source(scene, everyone)
    for shape in scene.some(len(everyone), MOST_SHAPES) if is_apart or is_alone else [-1]:
        rows = np.flatnonzero(owners == shape)
        distances, areas = result.returned["distances"][rows], scene.mapped(result.geometry[rows])
        due = distances_due(options, shape, len(rows))
        is_due = len(due) == len(rows) and np.allclose(distances, due, 1e-14, 0)
        require(is_due, "the distances are wrong", found=distances, due=due)
        source = union or Source(scene, np.array([shape]))
        if not source.is_known:
            continue
        cell = shape if is_apart else None
        for row, distance, area in zip(rows, distances, areas, strict=True):
            check_sides(scene, source, cell, distance, area)
            check_loops(scene, source, cell, distance, area)
            if "tile_segments" not in options:
                check_arcs(scene, source, distance, area, result.returned, row)
        if "step" in options and "count" not in options:
            require(~sh.is_empty(areas[-1:]), "the last pass is empty")
            check_sides(scene, source, None, options["step"] * (len(rows) + 1), sh.Polygon())
        check_nesting(scene, distances, areas)


def lead_of(scene, shape, places):
    """How much nearer each place is to the shape than to any other."""
    distances = scene.distances(places)
    own = distances[:, shape].copy()
    distances[:, shape] = np.inf
    return np.where(scene.is_certain(places), distances.min(1) - own, 0)


def check_sides(scene, source, cell, distance, area):
    margin, rng = scene.slack, scene.rng
    corners = rng.choice(sh.get_coordinates(source.shapes), 50)
    around = corners + rng.normal(size=(50, 2)) * (abs(distance) + margin)
    places = np.r_[places_in(scene, [area], segments_of([area])[0], margin), around]
    least, most = source.signed_distances(places, distance > 0)
    must = (most < distance - margin) & scene.is_in_window(places, margin)
    may = (least < distance + margin) & scene.is_in_window(places, -margin)
    if cell is not None:
        lead = lead_of(scene, cell, places)
        must, may = must & (lead > 2 * margin), may & (lead > -2 * margin)
    is_drawn = sh.intersects_xy(area, *places.T)
    require(is_drawn | ~must, "an offset lacks area", place=places, distance=distance)
    require(~is_drawn | may, "an offset has too much area", place=places, distance=distance)


def check_loops(scene, source, cell, distance, area):
    """Inscribed chords fall short of the distance, and conservative ones go beyond it."""
    sides = segments_of([area])[0]
    sides = sides[scene.some(len(sides), MOST_POINTS)]
    places = np.r_[sides[:, 0], sides.mean(1)]
    places = places[scene.is_in_window(places, scene.slack)]
    if scene.is_geographic:  # Results are cut there.
        antimeridian = scene.mapped(sh.LineString([(180, y) for y in scene.box.bounds[1::2]]))
        places = places[~sh.dwithin(antimeridian, sh.points(places), scene.slack)]
    if cell is not None:
        places = places[lead_of(scene, cell, places) > 2 * scene.slack]
    goes_beyond = ("conservative" in scene.options) == (distance > 0)
    tolerance = scene.options.get("tolerance", abs(distance) / 1000)
    low, high = distance - tolerance * (not goes_beyond), distance + tolerance * goes_beyond
    check_distances(scene, source, places, distance, low, high)


def check_distances(scene, source, places, distance, low, high):
    least, most = source.signed_distances(places, distance > 0)
    error = 3 * scene.precision
    # A loop that is this near to the outline may be found on either side of it.
    is_right = (most >= low - error) & (least <= high + error) | (abs(distance) <= scene.slack)
    require(is_right, "a loop is off its distance", place=places, found=least, distance=distance)


def check_arcs(scene, source, distance, area, results, row):
    rows, sizes, holes = results["loops"].T
    loop = np.repeat(np.arange(len(rows)), sizes)
    own = rows[loop] == row
    start, end, first, second = as_complex(results["piece_points"][own]).T
    sweep, shape, loop = results["sweeps"][own], results["piece_shapes"][own], loop[own]
    if scene.is_geographic:
        require((sweep == 0) & (shape < 0), "an arc in degrees is not flattened")
        return
    origin = start[np.searchsorted(loop, loop)]
    is_last = np.diff(loop, append=-1) != 0
    require(end == np.where(is_last, origin, np.roll(start, -1)), "a loop has a gap")

    swept = ((start - origin).conj() * (end - origin)).imag + distance**2 * (sweep - np.sin(sweep))
    areas = np.bincount(loop, swept / 2, len(rows))
    lengths = np.bincount(loop, np.maximum(abs(end - start), abs(distance * sweep)), len(rows))
    is_turned = areas * (1 - 2 * holes) >= -scene.slack * lengths
    require(is_turned, "a loop runs the wrong way", area=areas)
    error = abs(areas.sum() - area.area)
    require(error <= scene.slack * (lengths.sum() + area.length), "the arcs bound another area")

    has_site = shape >= 0
    is_cut = scene.options.keys() & {"apart", "clip"}
    require(has_site | bool(is_cut), "a piece has no site")
    chosen = np.flatnonzero(has_site)[scene.some(has_site.sum(), MOST_POINTS)]
    start, end, first, second, sweep, shape = (
        column[chosen] for column in (start, end, first, second, sweep, shape)
    )
    middle = np.where(sweep, first + (start - first) * np.exp(0.5j * sweep), (start + end) / 2)
    places = as_pairs(np.r_[start, middle])
    check_distances(scene, source, places, distance, distance, distance)
    sites = sh.linestrings(as_pairs(np.c_[first, second]))
    gaps = sh.distance(sh.points(as_pairs(middle)), sites)
    require(abs(gaps - abs(distance)) <= scene.precision, "a piece has the wrong site", gap=gaps)
    on_sites = scene.outlines.to_shapes(as_pairs(first / 2 + second / 2))
    is_its_own = on_sites[np.arange(len(shape)), shape] <= scene.precision
    require(is_its_own, "a piece has the wrong shape", shape=shape, place=as_pairs(middle))


def check_nesting(scene, distances, areas):
    # Parts that the antimeridian has cut meet again on the map.
    joined = [sh.union_all(sh.make_valid(sh.get_parts(areas[i]))) for i in np.argsort(distances)]
    for inner, outer in pairwise(joined):
        beyond = sh.difference(inner, outer).area
        require(beyond <= scene.slack * inner.length, "passes do not nest", area=beyond)
