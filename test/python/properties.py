"""Checks the package against brute force on seeded inputs: properties.py FIRST_SEED COUNT [FAMILY]

Tiles change nothing. Cells are valid, tile the box and go to the nearest shape. Borders agree with
cells. Centre lines stay inside, keep the topology and have true radii. Critical area is what two
buffers cover, and its shares add up. In degrees, edges are straight in longitude and latitude
and distances are geodesic.
"""

import sys
import warnings
from collections import Counter
from unittest import mock

import numpy as np
import property_cases
import pyproj
import shapely as sh
from property_cases import Case

import orthosdg
from orthosdg._call import Call

GLOBE = pyproj.Geod(ellps="WGS84")


def winds(ring, places):
    (ax, ay), (bx, by) = ((end[:, None] - places).T for end in (ring[:-1], ring[1:]))
    side = ax * by - ay * bx
    return ((ay <= 0) & (by > 0) & (side > 0)).sum(1) != ((ay > 0) & (by <= 0) & (side < 0)).sum(1)


def ground_of(polygon):  # What the outer ring winds around, and no hole does.
    faces = sh.get_parts(sh.polygonize([sh.union_all(sh.get_rings(polygon))]))
    places = sh.get_coordinates(sh.point_on_surface(faces))
    outer, *holes = (winds(sh.get_coordinates(ring), places) for ring in sh.get_rings(polygon))
    return sh.union_all(faces[outer & ~np.any([outer & False, *holes], 0)])


def steps_of(lines):  # Their segments, and the line that each is from.
    xy, line = sh.get_coordinates(lines, return_index=True)
    return np.stack([xy[:-1], xy[1:]], 1)[line[:-1] == line[1:]], line[1:][line[:-1] == line[1:]]


def differ(a, b, eps):  # By more than slivers, or than rounding.
    if a.equals_exact(b, 0) or max(a.length, b.length) <= 8 * eps:
        return False
    if sh.get_dimensions(a) == 2:
        return a.symmetric_difference(b).area > eps * (a.length + b.length)
    return a.is_empty != b.is_empty or a.hausdorff_distance(b) > eps


def by_pair(lines):
    pairs, which = np.unique(np.sort(lines.shapes, 1), axis=0, return_inverse=True)
    return {
        tuple(p): sh.multilinestrings(lines.geometry[which == i]).normalize()
        for i, p in enumerate(pairs)
    }


def check_tiles(case):
    jobs = [(orthosdg.cells, case.limits), (orthosdg.borders, case.maybe(below=5))]
    jobs += [
        (orthosdg.medial_axis, {"outside": True}),
        (orthosdg.critical_area, {"radii": [1, 4, 2000]}),
    ]
    if case.has_polygons:
        jobs += [(orthosdg.medial_axis, {})]
        jobs += [(orthosdg.centerlines, case.maybe(main=True, extend=True, simplify=2))]
    for verb, options in jobs:
        a, b = case.run(verb, **options), case.run(verb, tile_segments=case.tile, **options)
        if verb is orthosdg.critical_area:
            is_wrong = not np.allclose(
                a.critical_area, b.critical_area, 1e-7, case.eps * case.box.length
            )
        elif isinstance(a, orthosdg.Lines):
            a, b, none = by_pair(a), by_pair(b), sh.LineString()
            is_wrong = any(differ(a.get(k, none), b.get(k, none), case.eps) for k in {*a, *b})
        else:
            is_wrong = any(differ(x, y, case.eps) for x, y in zip(a, b, strict=True))
        if is_wrong:
            yield f"{verb.__name__} {list(options)} differs with tile_segments={case.tile}"


def check_cells(case):
    cells = case.run(orthosdg.cells, **case.limits, **case.maybe(tile_segments=case.tile))
    if not sh.is_valid(cells).all():
        yield "a cell is not valid"
    if not case.limits:
        sides = steps_of(sh.get_rings(sh.get_parts(cells)))[0].reshape(-1, 4)
        lone = np.array([*set(map(tuple, sides)) - set(map(tuple, np.roll(sides, 2, 1)))])
        is_rim = sh.dwithin(
            sh.points(lone[:, :2] / 2 + lone[:, 2:] / 2), case.box.boundary, case.eps
        )
        if (
            not is_rim.all()
            or abs(sh.area(cells).sum() - case.box.area) > case.eps * case.box.length
        ):
            yield "the cells do not tile the box edge for edge"
    parts, owners = sh.get_parts(case.shapes, return_index=True)
    is_solid = sh.get_dimensions(parts) == 2
    grounds = np.array(
        [ground_of(p) if s and not p.is_valid else p for p, s in zip(parts, is_solid, strict=True)]
    )
    outlines = np.where(is_solid, sh.boundary(parts), parts)
    is_exact = np.array([p.is_valid and not (sh.get_coordinates(p) % 1).any() for p in parts])
    is_flat = sh.is_empty(grounds)  # Only exact arithmetic could say whether these have an area.
    areas, limit = sh.area(grounds), case.limits.get("max_distance", np.inf)
    places = sh.points(case.rng.uniform(case.clip[:2], case.clip[2:], (300, 2)))
    found = dict(sh.STRtree(cells).query(places, "intersects").T.tolist())
    for k, place in enumerate(places):
        fits, gaps = sh.intersects(grounds, place), sh.distance(outlines, place)
        if (
            min(gaps.min(), abs(gaps.min() - limit), case.within.boundary.distance(place))
            < case.slack
        ):
            continue
        if is_flat[gaps.argmin()] and not fits.any():
            continue
        is_kept = fits.any() or gaps.min() < limit
        if fits.any():  # The smallest; and the earliest, where the areas are exact.
            fits &= areas <= areas[fits].min() + 100 * case.eps
            right = owners[fits][[areas[fits].argmin()]] if is_exact[fits].all() else owners[fits]
        else:
            right = owners[gaps <= gaps.min() + case.slack]
        if not is_kept or "within" in case.limits and not case.within.contains(place):
            right = [None]
        if found.get(k) not in list(right):
            yield f"{place} went to {found.get(k)}, not to {right}"
            return


def check_borders(case):
    cells, borders = case.run(orthosdg.cells), case.run(orthosdg.borders)
    steps, line = steps_of(borders.geometry)
    pairs, walls = borders.shapes[line], sh.STRtree(sh.linestrings(steps))
    rows = np.c_[pairs, steps.reshape(-1, 4)][sh.length(walls.geometries) > case.eps]
    if len(np.unique(rows, axis=0)) < len(rows):
        yield "a border comes twice"
    parts, owners = sh.get_parts(cells, return_index=True)
    rings, part = sh.get_rings(parts, return_index=True)
    sides, ring = steps_of(rings)
    owners, middles = owners[part[ring]], sh.points(sides.mean(1))
    side, step = walls.query(middles, "dwithin", case.slack)
    is_lost = ~sh.dwithin(middles, case.box.boundary, case.slack)
    is_lost[side[(pairs[step] == owners[side, None]).any(1)]] = False
    if is_lost.any():
        yield f"cell {owners[is_lost][0]} has a side without a border at {middles[is_lost][0]}"
    middles = sh.points(steps.mean(1))
    for i in np.flatnonzero(~sh.dwithin(cells[pairs], middles[:, None], case.slack).all(1)):
        is_sliver = (
            len(walls.query(middles[i], "dwithin", case.eps)) > 1
        )  # It may go to a neighbour.
        if not is_sliver and not case.box.boundary.dwithin(middles[i], case.slack):
            yield f"border {pairs[i]} is off its cells at {middles[i]}"
            return


def check_centerlines(case):
    if not case.has_polygons:
        return
    options = case.maybe(extend=True, simplify=2, main=True, tile_segments=case.tile)
    lines, radii = case.run(orthosdg.centerlines, clip=None, return_radii=True, **options)
    for i, (shape, line, radius) in enumerate(zip(case.shapes, lines, radii, strict=True)):
        if shape.area == 0 or not shape.is_valid or sh.minimum_clearance(shape) < 8 * case.eps:
            continue
        ends = [{path.coords[0], path.coords[-1]} for path in sh.get_parts(line) if path]
        euler = sum(1 - len(part.interiors) for part in sh.get_parts(shape))
        if line.is_empty or not shape.buffer(case.eps).covers(line):
            yield f"centre line {i} is missing or leaves its shape with {options}"
        elif (
            np.abs(shape.boundary.distance(sh.points(sh.get_coordinates(line))) - radius).max()
            > case.eps
        ):
            yield f"centre line {i} has false radii with {options}"
        elif (
            "main" not in options
            and shape.boundary.is_simple
            and len(set.union(*ends)) - len(ends) != euler
        ):
            yield f"centre line {i} has other parts or loops than its shape with {options}"


def check_critical_area(case):
    if not sh.is_valid(case.shapes).all() or (case.has_polygons and case.eps > 1e-4):
        return
    radius = case.rng.choice([0.5, 3])
    found = case.run(
        orthosdg.critical_area, radii=[radius, 0], peak=1, **case.maybe(tile_segments=case.tile)
    )
    # GEOS is surer near the origin, and its buffers are right to a hundredth of the radius.
    shapes = sh.transform(case.shapes, lambda xy: xy - case.clip[:2])
    window = sh.box(0, 0, *(case.clip[2:] - case.clip[:2]))
    areas = []
    for share in (0.98, 1.02):
        reach = sh.buffer(shapes, share * radius, quad_segs=6)
        first, second = sh.STRtree(reach).query(reach, "intersects")
        pairs = sh.intersection(reach[first[first < second]], reach[second[first < second]])
        areas.append(sh.union_all(pairs).intersection(window).area)
    slack = case.eps * window.length
    if not areas[0] - slack <= found.critical_area[0] <= areas[1] + slack:
        yield f"the critical area is {found.critical_area[0]}, not between {areas}"
    # Only the worst 100 pairs are listed, and the area inside two polygons is in no share.
    shared = found.hot_spots.critical_area.sum() + found.critical_area[1]
    if len(found.hot_spots) < 100 and not np.isclose(
        shared, found.average_critical_area, 1e-7, slack
    ):
        yield f"the shares add up to {shared}, not to {found.average_critical_area}"


def flaws_of(job):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = job()
    return result, {flaw.kind for warning in caught for flaw in warning.message.flaws}


def check_degrees(case):
    rng = case.rng
    family = rng.choice(
        [property_cases.mazes, property_cases.bricks, property_cases.lakes, property_cases.points]
    )
    # Powers of two keep corners exactly on the edges that they lie on.
    step = 2.0 ** rng.choice([-5, -9, -14])
    origin = np.array([rng.choice([-70, 10, 180 - 64 * step]), rng.choice([-45, -1, 60])])
    plane = sh.transform(np.array(family(rng)), lambda xy: origin + step * xy)
    shapes = sh.transform(plane, lambda xy: xy - (xy[:, :1] > 180) * [360, 0])
    low, high = origin + step * rng.uniform(-10, 40, 2), origin + step * rng.uniform(60, 110, 2)
    tolerance = (
        2000 * step
    )  # In metres: 0.02 of the family's units to the north, and 0.04 to the east.
    options = {"geographic": True, "clip": (*low, *high), "tolerance": tolerance, "threads": 1}
    cells, flaws = flaws_of(
        lambda: orthosdg.cells(shapes, **options, **case.maybe(tile_segments=case.tile))
    )
    if (
        family is not property_cases.lakes
        and flaws != flaws_of(lambda: orthosdg.cells(plane, planar=True))[1]
    ):
        yield f"{family.__name__} in degrees have other flaws than in the plane: {flaws}"
    if not sh.is_valid(cells).all() or not np.isclose(
        sh.area(cells).sum(), np.prod(high - low), 1e-6, 0
    ):
        yield f"the cells of {family.__name__} in degrees do not tile their box"
    outlines = np.where(sh.get_dimensions(plane) == 2, sh.boundary(plane), plane)
    samples, sampled = sh.get_coordinates(sh.segmentize(outlines, step / 4), return_index=True)
    for x, y in rng.uniform(low, high, (20, 2)):
        near = np.flatnonzero((gaps := np.hypot(*(samples - (x, y)).T)) <= 2.5 * gaps.min() + step)
        metres = GLOBE.inv(np.full(len(near), x), np.full(len(near), y), *samples[near].T)[2]
        fits = sh.intersects_xy(plane, x, y)
        if sh.distance(outlines, sh.Point(x, y)).min() < 0.1 * step or fits.sum() > 1:
            continue
        right = (
            np.flatnonzero(fits)
            if fits.any()
            else sampled[near][metres < 1.01 * metres.min() + 25_000 * step]
        )
        found = np.flatnonzero(sh.intersects_xy(cells, x - 360 * (x > 180), y))
        if len(found) != 1 or found[0] not in right:
            yield f"({x}, {y}) among {family.__name__} went to {found}, not to {right}"
            return
    if len(plane) > 1:
        area = abs(GLOBE.geometry_area_perimeter(sh.box(*low, *high).segmentize(step))[0])
        found = orthosdg.critical_area(
            shapes, radii=[1e7], peak=1, **options, **case.maybe(tile_segments=case.tile)
        )
        if not np.isclose(found.critical_area[0], area, 1e-3, 0):
            yield f"the window of {area} square metres is measured as {found.critical_area[0]}"


CHECKS = [
    check_tiles,
    check_cells,
    check_borders,
    check_centerlines,
    check_critical_area,
    check_degrees,
]


def faults_of(seeds, family=None, tiles=None):
    """Yields a line for each fault. `tiles` counts the runs by their number of tiles."""
    report = Call.report

    def count_tiles(call, summary):
        if tiles is not None and call.options.tile_segments:
            tiles[summary["tiles"]] += 1
        report(call, summary)

    for seed in seeds:
        case = Case(seed, family)
        for check in CHECKS:
            with warnings.catch_warnings(), mock.patch.object(Call, "report", count_tiles):
                warnings.simplefilter("ignore")
                try:
                    faults = list(check(case))
                except (orthosdg.Error, RuntimeError) as error:
                    faults = [f"raised {error}"]
            for fault in faults:
                yield f"seed {seed} ({case.family.__name__}), {check.__name__}: {fault}"


def main(first, count, family=None):
    tiles = Counter()
    failures = 0
    for fault in faults_of(
        range(int(first), int(first) + int(count)),
        family and getattr(property_cases, family),
        tiles,
    ):
        print(fault, flush=True)
        failures += 1
    print(
        f"{count} seeds, {failures} faults; {tiles.total() - tiles[1]} of {tiles.total()} runs with small tiles had several"
    )
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
