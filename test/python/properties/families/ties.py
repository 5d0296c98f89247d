"""Exact ties: many sites on one circle, and mirror images. Some of these are very large."""

import math

import numpy as np
import shapely as sh

from .snapped import shape_through

# No smaller circle around the origin has as many lattice points.
RICH_RADIUS = 65
RICH_RIM = [
    (x, y)
    for x in range(-RICH_RADIUS, RICH_RADIUS + 1)
    for y in range(-RICH_RADIUS, RICH_RADIUS + 1)
    if x * x + y * y == RICH_RADIUS**2
]


def circles(rng):
    """Circles rounded to a grid or to doubles, as points, chords or rings."""
    shapes, is_on_grid = [], rng.random() < 0.7
    for _ in range(rng.integers(1, 3)):
        count = rng.choice([4, 6, 8, 12, 16])
        radius = rng.choice([25, 65, 10 ** rng.uniform(1, 9)] if is_on_grid else [25, 65])
        turn = (np.arange(count) + (count == 8) / 2) * 2 * np.pi / count
        ring = radius * np.c_[np.cos(turn), np.sin(turn)]
        ring = ring.round() if is_on_grid else ring
        chords = sh.linestrings(np.stack([np.roll(ring, 1, 0), ring], 1))
        shapes.extend([sh.points(ring), chords, chords[::2], [sh.Polygon(ring)]][rng.integers(4)])
    return shapes + [sh.Point(0, 0)] * rng.integers(2)


def pythagoras(rng):
    """Lattice points and tangents of one circle."""
    shapes, scale = [], float(rng.choice([1, 1, 3, 2**27 - 1, 10**9 + 7]))
    for x, y in rng.choice(RICH_RIM, rng.integers(4, 11), replace=False):
        tangent = np.array([-y, x]) // math.gcd(x, y)
        steps = [[0], [-rng.integers(2), rng.integers(1, 4)]][rng.integers(2)]
        shapes.append(shape_through(*scale * ((x, y) + np.outer(steps, tangent))))
    return shapes


def lattice(rng):
    """Points and segments on a coarse grid."""
    side, sizes = rng.choice([3, 4, 6, 10]), rng.choice([1, 2, 2, 2], rng.integers(3, 10))
    return [shape_through(*10.0 * rng.integers(0, side + 1, (size, 2))) for size in sizes]


def mirrored(rng):
    """Mirror images in an axis or a diagonal."""
    reach = rng.choice([8, 50, 2**20, 2**33, 2**36, 2**50])
    unit = 1.0 if reach < 100 or rng.random() < 0.5 else 64 / reach
    sizes = rng.integers(1, 3, rng.integers(2, 4))
    paths = [unit * rng.integers(-reach, reach + 1, (size, 2)) for size in sizes]
    mirrors = [[[-1, 0], [0, 1]], [[1, 0], [0, -1]], [[0, 1], [1, 0]]]
    for mirror in rng.choice(mirrors, rng.integers(1, 3), replace=False):
        paths += [path @ mirror for path in paths]
    return [shape_through(*path) for path in paths]
