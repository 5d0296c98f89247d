"""A few shapes that were snapped to each other, and so meet or miss by a rounding.

Each family lies in the square from 0 to 100, or nearly.
"""

from itertools import pairwise

import numpy as np
import shapely as sh


def shape_through(*corners):
    """A point or a line."""
    return sh.Point(corners[0]) if len(corners) == 1 else sh.LineString(corners)


def anywhere(rng):
    return rng.uniform(0, 100, 2)


def between(start, end, share):
    return start + share * (end - start)


def polar(centre, radius, angle):
    return centre + radius * np.array([np.cos(angle), np.sin(angle)])


def strays(rng, most):
    """Points and segments in general position."""
    sizes = rng.integers(1, 3, rng.integers(most + 1))
    return [shape_through(*rng.uniform(0, 100, (size, 2))) for size in sizes]


def stops(rng):
    """A road, and points on it."""
    start, end = rng.uniform(0, 100, (2, 2))
    shares = [[0.5], rng.uniform(0.02, 0.98, rng.integers(1, 8))][rng.integers(2)]
    return [sh.LineString([start, end]), *sh.points(start + np.outer(shares, end - start))]


def snapped(rng):
    """Points and ends of lines that lie on lines, on crossings and on other ends."""
    shapes = list(sh.linestrings(rng.uniform(0, 100, (rng.integers(1, 5), 2, 2))))

    def spot():
        first, second = rng.choice([shape for shape in shapes if shape.length > 0], 2)
        kind, crossing = rng.random(), first & second
        if kind < 0.3 and not crossing.is_empty:
            return sh.get_coordinates(crossing)[0]
        if kind < 0.75:
            return between(*sh.get_coordinates(first), rng.random())
        return rng.choice(sh.get_coordinates(shapes))

    for _ in range(rng.integers(2, 10)):
        rest = [[], [], [spot()], [anywhere(rng)], [anywhere(rng)]][rng.integers(5)]
        shapes.append(shape_through(spot(), *rest))
    return shapes


def addresses(rng):
    """A grid of streets with T-junctions, and points on them."""
    shapes = []
    for _ in range(rng.integers(4, 15)):
        (start, end), row = np.sort(rng.choice(6, 2, replace=False)), 20.0 * rng.integers(6)
        corners = [(20 * start, row), (20 * end, row)] if rng.random() < 0.75 else [(10 * end, row)]
        shapes.append(shape_through(*np.array(corners)[:, :: rng.choice([1, -1])]))
    return shapes


def pencil(rng):
    """Several lines through nearly one point."""
    centre, shapes = anywhere(rng), []
    for _ in range(rng.integers(3, 8)):
        angle = rng.choice([rng.uniform(0, 2 * np.pi), rng.integers(12) * np.pi / 6])
        reaches = rng.uniform(5, 50), rng.choice([0, -rng.uniform(5, 50), -30])
        shapes.append(sh.LineString([polar(centre, reach, angle) for reach in reaches]))
    return shapes + [sh.Point(centre)] * rng.integers(2) + strays(rng, 2)


def collinear(rng):
    """Pieces of nearly one line, which overlap, abut or leave gaps."""
    start, end = rng.uniform(0, 100, (2, 2))
    scatter = rng.choice([0, 0, 0, 1e-12, 1e-9, 1e-6])

    def spot():
        share = rng.choice([rng.random(), rng.integers(9) / 8])
        return between(start, end, share) + scatter * rng.uniform(-1, 1, 2)

    sizes = rng.choice([1, 2, 2, 2, 3], rng.integers(2, 8))
    return [shape_through(*(spot() for _ in range(size))) for size in sizes] + strays(rng, 3)


def terraces(rng):
    """Rows of plots with T-junctions."""
    rows = [np.sort(rng.choice(11, rng.integers(2, 6), replace=False)) for _ in range(3)]
    plots = [
        sh.box(10 * left, 20 * y, 10 * right, 20 * y + 20)
        for y, cuts in enumerate(rows[: rng.integers(1, 4)])
        for left, right in pairwise(cuts)
    ]
    return plots[:1] + [plot for plot in plots[1:] if rng.random() < 0.85]


def annexes(rng):
    """Triangles that may overlap, with corners, lines and points on their walls."""
    triangles, others = [sh.Polygon(rng.uniform(0, 100, (3, 2)))], []

    def spot():
        ring, side = sh.get_coordinates(rng.choice(triangles)), rng.integers(3)
        return between(ring[side], ring[side + 1], rng.choice([0, 0.5, rng.random()]))

    for kind in rng.random(rng.integers(1, 7)):
        first = anywhere(rng) if kind < 0.3 else spot()
        corners = [first, spot() if 0.5 < kind < 0.7 else anywhere(rng), anywhere(rng)]
        if kind < 0.7 and sh.Polygon(corners).area > 5:
            triangles.append(sh.Polygon(corners))
        else:
            others.append(shape_through(*corners[: rng.integers(1, 3)]))
    return triangles + others


def junction(rng):
    """Lines, corners and points that meet in one place."""
    centre, first, spread = anywhere(rng), rng.uniform(0, 2 * np.pi), rng.integers(1, 4)

    def arm():
        share = rng.choice([rng.random(), rng.integers(5) / 4])
        return polar(centre, rng.uniform(10, 50), first + spread * share)

    def member():
        kinds = [
            sh.Point(centre),
            sh.LineString([centre, arm()]),
            sh.Polygon([centre, arm(), arm()]),
        ]
        return rng.choice(kinds, p=[0.2, 0.6, 0.2])

    return [member() for _ in range(rng.integers(3, 6))] + strays(rng, 2)


def forks(rng):
    """Pairs of lines that leave a third from one point, as mirror images."""
    shapes = [sh.LineString([(0, 50), (100, 50)])]
    for x in 10 * rng.choice(range(1, 10), rng.integers(1, 4), replace=False):
        run, rise = rng.integers(1, 21), rng.choice([-1, 1]) * rng.integers(1, 31)
        shapes += [sh.LineString([(x, 50), (x + side * run, 50 + rise)]) for side in (-1, 1)]
    return shapes + strays(rng, 2)


SMALL_FAMILIES = [snapped, addresses, pencil, collinear, terraces, annexes, junction, forks]


def town(rng):
    """Several of the others side by side, which is enough for many tiles."""
    count = rng.integers(2, 5)
    return [
        sh.transform(shape, lambda xy, block=block: (xy + 128 * np.array(block)) / 4)
        for block in np.ndindex(count, count)
        for shape in rng.choice(SMALL_FAMILIES)(rng)
    ]
