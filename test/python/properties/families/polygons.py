"""Sound polygons with necks, corners and parallel sides, for the widths and angles of an axis."""

import numpy as np
import shapely as sh


def outline_of(rng, whole):
    """The first part without its holes, and perhaps with extra points on its sides."""
    polygon = sh.Polygon(sh.get_parts(whole)[0].exterior)
    return [polygon.segmentize(rng.uniform(15, 60)) if rng.random() < 0.4 else polygon]


def rooms(rng):
    """A union of boxes."""
    spans = [np.sort(rng.choice(21, 2, replace=False)) * 5 for _ in range(2 * rng.integers(1, 6))]
    (left, right), (bottom, top) = np.transpose(spans[::2]), np.transpose(spans[1::2])
    return outline_of(rng, sh.union_all(sh.box(left, bottom, right, top)))


def star(rng):
    """A regular polygon with some corners pushed in."""
    count = rng.integers(5, 17)
    turn = np.arange(count) * 2 * np.pi / count
    radii = np.where(rng.random(count) < 2 / 3, 50, rng.uniform(5, 50, count))
    return outline_of(rng, sh.Polygon(50 + radii[:, None] * np.c_[np.cos(turn), np.sin(turn)]))


def river(rng):
    """A buffered line."""
    count = rng.integers(2, 6)
    course = sh.LineString(10 * rng.integers(0, 11, (count, 2)) + np.outer(range(count), (0, 1)))
    banks = course.buffer(
        rng.choice([2, 5, 9]),
        quad_segs=rng.integers(1, 4),
        join_style=str(rng.choice(["round", "mitre", "bevel"])),
        cap_style=str(rng.choice(["round", "flat"])),
    )
    return outline_of(rng, banks)


def bus(rng):
    """Long wires of one width and pitch on integers, with a step at each end, in any direction
    that keeps their widths whole."""
    width, gap = rng.integers(2, 300, 2)
    wires = []
    for row in range(rng.integers(1, 4)):
        length, (first, last) = width * rng.integers(8, 30), rng.integers(1, width, 2)
        bottom = row * (width + gap)
        body = sh.box(0, bottom, length, bottom + width)
        head = sh.box(-rng.integers(1, 40), bottom, 0, bottom + first)
        tail = sh.box(length, bottom + last, length + rng.integers(1, 40), bottom + width)
        wires.append(sh.union_all([head, body, tail]).simplify(0))
    x, y = rng.choice([(1, 0), (1, 0), (0, 1), (3, 4), (12, -5)])
    return list(sh.transform(wires, lambda xy: xy @ [[x, y], [-y, x]]))


def wires(rng):
    """A chip's layer: boxes and diamonds on a grid, merged with all that they touch."""
    low = rng.integers(0, 46, (rng.integers(4, 30), 2)) * 2
    sizes = rng.permuted(np.c_[rng.integers(1, 4, len(low)), rng.integers(2, 16, len(low))], axis=1)
    diamonds = [sh.Polygon(centre + [(4, 0), (0, 4), (-4, 0), (0, -4)]) for centre in low[::5] + 6]
    merged = sh.union_all([*sh.box(*low.T, *(low + 2 * sizes).T), *diamonds]).simplify(0)
    parts = sh.get_parts(merged)
    return [sh.union_all(parts[sh.intersects(parts, zone)]) for zone in zones_around(parts)]


def zones_around(parts):
    """One for each group of parts that touch, if only at a corner."""
    return sh.get_parts(sh.union_all(sh.buffer(parts, 0.01, quad_segs=1)))
