"""Seeded shapes that do not overlap, and options for them, anywhere on the globe."""

from dataclasses import dataclass

import numpy as np
import shapely as sh

from ..space import METRES_IN_A_DEGREE

VERBS = (
    "cells",
    "cells",
    "cells",
    "borders",
    "build",
    "medial-axis",
    "centerline",
    "offset",
    "offset",
)


@dataclass
class World:
    verb: str
    shapes: np.ndarray
    """Their longitudes may pass 180."""
    options: dict
    goes_around: bool
    rng: np.random.Generator

    @property
    def written(self):
        """As a file has them."""
        return sh.transform(self.shapes, wrapped)

    def __str__(self):
        return "\n".join([f"# {self.verb} {self.options}", *sh.to_wkt(self.written, -1)])


def wrapped(xy):
    return xy - (xy[:, :1] > 180) * [360, 0]


def window_of(rng):
    """West, south, east and north. It does not hold both the antimeridian and the prime one."""
    kind = rng.choice(["anywhere", "antimeridian", "pole", "globe"], p=[0.35, 0.2, 0.2, 0.25])
    height = 10 ** rng.uniform(-3, 2)
    if kind == "globe":
        return -180, -90, 180, 90
    if kind == "pole":
        west, east = (-180, 180) if rng.random() < 0.7 else (20, 100)
        return (
            (west, 90 - height, east, 90) if rng.random() < 0.5 else (west, -90, east, height - 90)
        )
    south = rng.uniform(-89, 89 - height)
    width = min(170, height / np.cos(np.radians(south + height / 2)))
    west = rng.uniform(-180, 180 - width) if kind == "anywhere" else 180 - width * rng.random()
    return west, south, west + width, south + height


def star(rng, low, size):
    count = rng.integers(3, 9)
    angles = (np.arange(count) + rng.uniform(0, 0.45, count)) * 2 * np.pi / count
    corners = rng.uniform(0.1, 0.5, (count, 1)) * np.c_[np.cos(angles), np.sin(angles)]
    holes = [low + size * (0.5 + corners * 0.2)] if rng.random() < 0.2 else []
    return sh.Polygon(low + size * (0.5 + corners), holes)


def blocks(rng, low, size):
    """Rectangles that share walls and corners."""
    xs, ys = (np.linspace(low[i], low[i] + size[i], rng.integers(2, 5)) for i in (0, 1))
    boxes = sh.box(xs[:-1], ys[:-1, None], xs[1:], ys[1:, None]).ravel()
    return list(rng.permutation(boxes)[: rng.integers(1, 5)])


def close_pair(rng, low, size):
    """Two long lines with a narrow gap."""
    ends = low + size * np.array([[0, rng.random()], [1, rng.random()]]) * (1, 0.9)
    return [sh.LineString(ends), sh.LineString(ends + (0, size[1] * 10 ** rng.uniform(-4, -1.5)))]


def around_the_globe(rng, window):
    """What only a map of the whole width has: a cap, a belt, or a shape that is cut in two."""
    _, south, _, north = window
    low, high = np.sort(rng.uniform(south, north, 2))
    match rng.integers(3):
        case 0:
            pole, far = (
                (north, south)
                if north == 90 and rng.random() < 0.7 or south > -90
                else (south, north)
            )
            coast = pole + (far - pole) * rng.uniform(0.05, 0.4, 5)
            corners = zip(np.linspace(-180, 180, 6), [*coast, coast[0]], strict=True)
            return sh.Polygon([*corners, (180, pole), (-180, pole)])
        case 1:
            return sh.box(-180, low, 180, low + (high - low) / 4)
    west, east = rng.uniform(1, 60, 2)
    return sh.MultiPolygon(
        [sh.box(180 - west, low, 180, high), sh.box(-180, low, east - 180, high)]
    )


def shapes_in(rng, window, needs_polygons):
    low, size = np.array(window[:2], float), np.subtract(window[2:], window[:2])
    goes_around = size[0] == 360
    shapes = [around_the_globe(rng, window)] if goes_around and rng.random() < 0.6 else []
    kinds = ["star", "blocks"] if needs_polygons else ["point", "line", "star", "blocks", "pair"]
    kinds = ["point"] if not needs_polygons and rng.random() < 0.25 else kinds
    for _ in range(rng.integers(1, 8)):
        own = size * 10 ** rng.uniform(-2, -0.4)
        corner = low + (size - own) * rng.random(2)
        match rng.choice(kinds):
            case "point":
                # Round places make ties, and lie on the poles and on the antimeridian.
                place = low + size * rng.integers(5, size=2) / 4 if rng.random() < 0.3 else corner
                more = [sh.Point(np.clip(place, window[:2], window[2:]))]
            case "line":
                more = [
                    sh.LineString(corner + own * np.sort(rng.random((rng.integers(2, 5), 2)), 0))
                ]
            case "star":
                more = [star(rng, corner, own)]
            case "blocks":
                more = blocks(rng, corner, own)
            case _:
                more = close_pair(rng, corner, own)
        if sh.is_valid(more).all() and not meets(shapes, more):
            shapes += more
    return np.array(shapes or [star(rng, low, size / 3)]), goes_around


def meets(shapes, more):
    """Also across the antimeridian, and on a pole."""
    first, second = sh.GeometryCollection(shapes), sh.GeometryCollection(more)
    places = [sh.transform(second, lambda xy, x=x: xy + (x, 0)) for x in (0, 360, -360)]
    poles = sh.linestrings([[(-400, y), (400, y)] for y in (-90, 90)])
    on_pole = sh.intersects(first, poles) & sh.intersects(second, poles)
    return sh.intersects(first, places).any() or on_pole.any()


def clip_for(rng, window):
    west, south, east, north = window
    match rng.integers(4):
        case 0:
            return (-180, -90, 180, 90)
        case 1:  # Anywhere, and perhaps across the antimeridian.
            low, high = np.sort(rng.uniform(-90, 90, 2))
            first, last = rng.uniform(-180, 180, 2)
            return (first, low, last, high)
    share = 10 ** rng.uniform(-2, 0) * 0.99
    size = np.array([east - west, north - south])
    low = (west, south) + size * (1 - share) * rng.random(2)
    return tuple(wrapped(np.array([low, low + size * share])).ravel().tolist())


def world_of(seed):
    rng = np.random.default_rng(seed)
    verb, window = VERBS[seed % len(VERBS)], window_of(rng)
    size = (window[3] - window[1]) * METRES_IN_A_DEGREE
    options = {}

    def perhaps(name, chance, value=True):
        if rng.random() < chance:
            options[name] = value

    def length(least, most):
        return float(np.clip(size * 10 ** rng.uniform(least, most), 1, 5e6))

    is_axis = verb in ("medial-axis", "centerline")
    perhaps("outside", 0.4 * is_axis)
    shapes, goes_around = shapes_in(rng, window, is_axis and not options)
    perhaps("clip", 0.35, clip_for(rng, window))
    perhaps("tolerance", 0.4, size * 10 ** rng.uniform(-4.5, -2))
    perhaps("verify", 0.3)
    if verb == "cells":
        perhaps(
            "max_distance",
            0.5,
            length(-2.5, 1) if rng.random() < 0.8 else 10 ** rng.uniform(0, 6.7),
        )
        low, span = np.array(window[:2]), np.subtract(window[2:], window[:2]) * (0.45, 1)
        perhaps(
            "within",
            0.2,
            [sh.transform(star(rng, low + (span[0] * rng.random(), 0), span), wrapped)],
        )
    if verb in ("borders", "medial-axis"):
        perhaps("below", 0.4, length(-2, 0.3))
    if verb == "medial-axis":
        perhaps("min_angle", 0.3, rng.uniform(20, 170))
    if verb == "centerline":
        perhaps("extend", 0.5)
        perhaps("main", 0.3)
        perhaps("connect", 0.3 * ("outside" not in options))
        perhaps("simplify", 0.3, length(-3, -1))
        perhaps("min_width", 0.2, length(-3, -1.3))
        perhaps("min_branch", 0.2, length(-3, -1))
    if verb == "offset":
        kind = rng.choice(["union", "each", "apart"], p=[0.6, 0.2, 0.2])
        is_inward = kind != "apart" and rng.random() < 0.35
        options["distance"] = [-length(-3, -1.3) if is_inward else length(-2.5, 1)]
        options |= {} if kind == "union" else {str(kind): True}
        perhaps("conservative", 0.3)
    far = max(options.get("max_distance", 0), *options.get("distance", [0]))
    if "tolerance" in options:  # One that suits a street would make millions of points far away.
        options["tolerance"] = max(options["tolerance"], far / 1e5, 30 * ("clip" in options))
    return World(verb, shapes, options, goes_around, rng)
