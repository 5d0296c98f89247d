"""Whose area a place is, by the manual's rules and in exact fractions where doubles cannot tell."""

from fractions import Fraction

import numpy as np
import shapely as sh


def winds(ring, places):
    (ax, ay), (bx, by) = ((end[:, None] - places).T for end in (ring[:-1], ring[1:]))
    side = ax * by - ay * bx
    return ((ay <= 0) & (by > 0) & (side > 0)).sum(1) != ((ay > 0) & (by <= 0) & (side < 0)).sum(1)


def inside_of(polygon):
    """What the outer ring winds around, and no hole does."""
    faces = sh.get_parts(sh.polygonize([sh.union_all(sh.get_rings(polygon))]))
    places = sh.get_coordinates(sh.point_on_surface(faces))
    outer, *holes = (winds(sh.get_coordinates(ring), places) for ring in sh.get_rings(polygon))
    return sh.union_all(faces[outer & ~np.any([outer & False, *holes], 0)])


def exact_rank(segment, place, exact):
    """Sorts segments by their distance. At a corner that they share, a point comes first, and then
    the segment whose direction is nearer."""
    ends = [[exact(v) - Fraction(w) for v, w in zip(end, place, strict=True)] for end in segment]
    (ax, ay), (bx, by) = sorted(ends, key=lambda end: end[0] ** 2 + end[1] ** 2)
    dx, dy = bx - ax, by - ay
    run, square = ax * dx + ay * dy, dx * dx + dy * dy
    if run < 0:
        return (ax * dy - ay * dx) ** 2 / square, 0
    return ax * ax + ay * ay, run * run / square if square else -1


def smallest_cover(scene, place, among):
    """The shapes that may be the smallest polygon over the place; where areas are exact, only the
    earliest of them."""
    covers = among[scene.part_owners] & sh.intersects_xy(scene.part_insides, *place)
    if not covers.any():
        return set()
    insides = scene.part_insides[covers]
    areas, errors = sh.area(insides), scene.precision * sh.length(insides)
    is_smallest = areas - errors <= (areas + errors).min()
    owners = scene.part_owners[covers]
    if scene.is_integral and scene.is_valid[owners[is_smallest]].all():
        return {owners[areas.argmin()]}
    return set(owners[is_smallest])


def owners_of(scene, place, among):
    """Several only if they are equal there, or on the globe within the slack."""
    if covering := smallest_cover(scene, place, among):
        return covering
    outlines = scene.outlines
    distances = np.where(among[outlines.owners], outlines.to_segments(place[None])[0], np.inf)
    near = np.flatnonzero(distances <= distances.min() + scene.precision)
    owners = outlines.owners[near]
    if scene.is_geographic or len(set(owners)) == 1:
        return set(owners)
    ranks = [
        exact_rank(side, place.tolist(), scene.exact) for side in outlines.segments[near].tolist()
    ]
    best = {owner for owner, rank in zip(owners, ranks, strict=True) if rank == min(ranks)}
    # Of equal points the earliest gets the cell. Lines that lie on each other get a side each.
    return best if sh.length(scene.shapes[list(best)]).any() else {min(best)}
