"""Moves shapes to where rounding matters: turned, far from the origin, or on the globe."""

import numpy as np
import shapely as sh
from shapely import affinity

OFFSETS = [(0, 0), (0, 0), (1000, -300), (5e5, -3.75e5), (5e5, 5e6), (385123, 6672456)]
OFFSETS += [(0, 10000), (2.0**30, -0.75 * 2**30)]
# A chip's coordinates must fit in 32 bits.
CHIP_OFFSETS = [(0, 0), (0, 10000), (5e5, -3.75e5)]


def nudged(rng, shapes, share):
    """Moves that share of the distinct corners by up to four doubles."""

    def move(xy):
        corners, which = np.unique(xy, axis=0, return_inverse=True)
        steps = rng.integers(-4, 5, corners.shape) * (rng.random(corners.shape) < share)
        return (corners + steps * np.spacing(np.maximum(abs(corners), 1)))[which.ravel()]

    return sh.transform(shapes, move)


def with_tiny_copy(shapes, more):
    """Mixed scales: more shapes, in a speck of the first."""
    return shapes + [affinity.scale(shape, 2**-12, 2**-12, origin=(40, 60)) for shape in more]


def in_the_plane(rng, shapes, stays_integral, needs_nudging):
    offset = rng.choice(OFFSETS)
    if stays_integral:
        return sh.transform(shapes, lambda xy: xy + offset)
    angle = rng.choice(
        [0, 0, *rng.uniform(0, 2 * np.pi, 2), np.arctan2(3, 4), np.pi / 4, np.pi / 2]
    )
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    shapes = sh.transform(shapes, lambda xy: xy @ turn + offset)
    spoiling = 0 if needs_nudging else rng.random()
    if spoiling < 0.15:  # Each shape has its own roundings of the corners that it shares.
        share = rng.choice([0.2, 0.6])
        return np.array([nudged(rng, shape, share) for shape in shapes])
    if spoiling < 0.3:  # A tie is broken by about one corner.
        return nudged(rng, shapes, 1 / len(sh.get_coordinates(shapes)))
    if spoiling < 0.45:
        digits = rng.choice([2, 3, 6])
        return sh.transform(shapes, lambda xy: xy.round(digits))
    return shapes


def on_a_chip(rng, shapes, is_geographic):
    if is_geographic:
        origin = (rng.choice([-70, 10]), rng.choice([-45, -1, 60]))
        return sh.transform(shapes, lambda xy: (origin + 1e-4 * xy).round(6))
    offset = rng.choice(CHIP_OFFSETS)
    return sh.transform(shapes, lambda xy: xy + offset)


def on_the_globe(rng, shapes, may_be_wide):
    """A town of 0.7 or 3 km, or else a province of 20 or 350 km. It may lie across the
    antimeridian. Powers of two keep corners exactly on the edges that they lie on."""
    bounds = sh.total_bounds(shapes)
    size = 2 ** np.ceil(np.log2(max(*(bounds[2:] - bounds[:2]), 100)))
    degrees = 2.0 ** rng.choice([2, -2, -5, -7] if may_be_wide else [-5, -7])
    origin = (rng.choice([-70, 10, 180 - degrees / 2]), rng.choice([-45, -1, 60]))
    return sh.transform(shapes, lambda xy: wrapped(origin + (xy - bounds[:2]) * (degrees / size)))


def wrapped(xy):
    return xy - (xy[:, :1] > 180) * [360, 0]
