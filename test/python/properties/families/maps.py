"""Maps of many shapes, which touch, overlap and nest. Each fills the square from 0 to 100."""

from itertools import pairwise

import numpy as np
import shapely as sh
from shapely import affinity


def blob(rng, centre, radius, corners, rough=0.3):
    turn = (np.arange(corners) + rng.uniform(0, 0.9, corners)) * 2 * np.pi / corners
    return centre + np.c_[np.cos(turn), np.sin(turn)] * radius * (
        1 - rough * rng.random((corners, 1))
    )


def points(rng):
    """On a grid, on a line, in clusters or on a circle."""
    grid = rng.integers(0, 11, (120, 2)) * 10.0
    line = np.outer(rng.integers(0, 100, 80), rng.integers(0, 4, 2) + (1, 0)) / 3
    towns = rng.uniform(0, 100, (4, 2))[rng.integers(0, 4, 150)] + rng.normal(0, 1, (150, 2))
    return list(sh.points([grid, line, towns, blob(rng, 50, 50, 60, 0)][rng.integers(4)]))


def streets(rng):
    """They cross, overlap, repeat, and may have no length."""
    starts = rng.integers(0, 21, (90, 2)) * 5.0
    steps = rng.integers(-2, 3, (90, 2)) * (5 if rng.random() < 0.7 else rng.uniform(0, 6, (90, 2)))
    return list(sh.linestrings(np.stack([starts, starts + steps], 1)))


def houses(rng):
    """They touch, overlap and nest, among points and lines."""
    low = rng.integers(0, 20, (45, 2)) * 5.0
    boxes = sh.box(*low.T, *(low + rng.integers(1, 4, (45, 2)) * 5).T)
    turned = [affinity.rotate(box, rng.choice([0, 0, rng.uniform(0, 90)])) for box in boxes]
    return turned + list(sh.points(low[:3])) + streets(rng)[: rng.integers(8)]


def parcels(rng):
    """Shared walls; some have extra corners, rounded, and so leave slivers."""
    plots = sh.get_parts(sh.voronoi_polygons(sh.multipoints(rng.uniform(0, 100, (30, 2)))))
    plots = sh.intersection(plots, sh.box(0, 0, 100, 100))
    return [sh.segmentize(p, 7) if rng.random() < 0.3 else p for p in plots if rng.random() < 0.9]


def lakes(rng):
    """Long rings, with holes and around each other."""
    shapes = []
    for radius in rng.uniform(4, 50, 5):
        centre = rng.uniform(radius, 100 - radius, 2)
        holes = [blob(rng, centre + (x * radius, 0), radius / 5, 36) for x in (-0.3, 0.3)]
        outer = blob(rng, centre, radius, rng.integers(20, 120))
        shapes.append(sh.Polygon(outer, holes[: rng.integers(3)]))
    return shapes + list(sh.points(rng.uniform(0, 100, (rng.integers(20), 2))))


def mazes(rng):
    """Unions of squares, which touch themselves at corners."""
    low = np.argwhere(rng.random((14, 14)) < rng.uniform(0.4, 0.8)) * 7.0
    whole = sh.union_all(sh.box(*low.T, *(low + 7).T)).simplify(0)
    return [whole] if rng.random() < 0.2 else list(sh.get_parts(whole))


def flawed(rng):
    """Rings that cross themselves, stray holes, and a copy."""

    def ring(centre):
        walk = np.cumsum(rng.integers(-2, 3, (rng.integers(4, 9), 2)), 0) * 5.0 + centre
        return sh.segmentize(sh.LineString([*walk, walk[0]]), rng.choice([2.5, 99])).coords

    rings = [ring(centre) for centre in rng.integers(4, 17, (14, 2)) * 5]
    shapes = [
        sh.Polygon(r, [rings[i - 1]] * (i % 5 == 0)) for i, r in enumerate(rings) if len(r) > 3
    ]
    return shapes + shapes[:1]


def slivers(rng):
    """Two fields, larger than the square, and between them a polygon a rounding wide."""
    left, right = np.c_[(-100, 200), rng.uniform(20, 80, 2)]
    middle = left + (right - left) * rng.random()
    lower, upper = (
        [(-100, -100), (200, -100), right, left],
        [left, middle, right, (200, 200), (-100, 200)],
    )
    return [sh.Polygon(ring) for ring in (lower, upper, [left, right, middle])]


def walls(rng):
    """A grid of plots, each with its own rounded points on the walls that it shares."""
    corners = np.stack(np.meshgrid(*[np.linspace(-10, 110, 5)] * 2), -1) + rng.uniform(
        -8, 8, (5, 5, 2)
    )
    plots = []
    for i, j in np.ndindex(4, 4):
        ring = corners[[i, i, i + 1, i + 1], [j, j + 1, j + 1, j]]
        shares = [np.r_[0, np.sort(rng.uniform(0.1, 0.9, rng.integers(3)))] for _ in ring]
        sides = zip(ring, np.roll(ring, -1, 0), shares, strict=True)
        plots.append(sh.Polygon(np.concatenate([a + np.outer(s, b - a) for a, b, s in sides])))
    return plots


def bricks(rng):
    """They touch, and one's corner lies on another's edge."""
    rows = [np.unique([0, 96, *rng.integers(0, 97, rng.integers(4))]) for _ in range(6)]
    plots = [
        sh.box(a, 16 * y, b, 16 * y + 16) for y, xs in enumerate(rows) for a, b in pairwise(xs)
    ]
    shear = rng.choice([0, 0.125])
    return [
        affinity.affine_transform(p, [1, 0, shear, 1, 0, 0]) for p in plots if rng.random() < 0.9
    ]
